"""Matrices as they are written in programs, as a list or as a call, turned into rows of cells."""

import re
from math import isqrt
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from matpow_core.errors import MatpowError
from matpow_core.exact.matrices import rows_of
from matpow_core.reading.code import lists
from matpow_core.reading.splitting import closing
from matpow_core.reading.square import Rows, transposed
from matpow_core.reading.tables.matching import Labelled
from matpow_core.words import excerpt, plural

# A function that makes a matrix, up to its bracket: np.array, sympy.ImmutableMatrix, rbind, …
CALL = re.compile(
    r"(?:\w+\.)?(?:(?:Immutable|Mutable)?(?:Dense)?Matrix|matrix|mat|(?:as)?array|tensor|DataFrame|[rc]bind"
    r"|sym|MatrixForm)\s*(?=[(\[])"
)
# Each match ends just before the bracket that opens a list.
BEFORE_LIST = re.compile(
    r"^[-0-9./]+(?=\[.*;|\[\[|\{\{)"  # A factor with no sign after it, as in 2[1 2; 3 4].
    r"|^[a-z]+\^?(?=\[[^][]*;)"  # Or a letter or a function, as in p[1 2; 3 4].
    r"|(?<![\w\\^}\]])(?=[\[{])"  # Nothing, unless the bracket belongs to an entry, as in Sqrt[2] or 2^{3}.
)
# An argument that only says what kind of numbers the entries are: QQ, float or dtype=int.
NUMBER_TYPE = re.compile(r"[A-Z]{2,3}|QQbar|float|int|complex|(?:dtype|ring|sparse|base_ring)\s*=.*", re.DOTALL)
OPTION = re.compile(r"(?s)(\w+)\s*=\s*(.*)")  # nrow = 2
STRING = re.compile(r"""(?s)(['"])(.*)\1""")
SHAPE_OPTIONS = {"nrow", "ncol", "nrows", "ncols", "nr", "nc", "byrow"}


class CodeMatrix(NamedTuple):
    """A list or a call, and the text on either side of it."""

    before: str
    code: str
    after: str


class Call(NamedTuple):
    """A call in a program: matrix(1:4, nrow = 2) has the function matrix, an argument and the option nrow."""

    function: str
    arguments: list[str]
    options: dict[str, str]


def find_matrix(text: str) -> CodeMatrix | None:
    """Finds the first call or list in the text; None if there is none, or if further cells stand beside it."""
    if call := CALL.search(text):
        start, bracket = call.span()
    elif before_list := BEFORE_LIST.search(text):
        start = bracket = before_list.end()
    elif text.startswith("(") and text.endswith(")") and closing(text, 0) == len(text) - 1:
        start = bracket = 0
    else:
        return None
    end = closing(text, bracket)
    if end < 0:
        return None
    found = CodeMatrix(before=text[:start], code=text[start : end + 1], after=text[end + 1 :])
    has_neighbours = re.search(r"[,;\t\n]", found.before.strip()) or re.search(r"[;\t\n]", found.after.strip())
    return None if has_neighbours else found


def code_rows(code: str, shape: str = "") -> Labelled | str:
    """Returns the rows of a call or a list, with any names; or, as for [1 2; 3 4], text that is still to be split.

    `shape` is what stood within any .reshape(…) after the call.

    >>> code_rows("matrix(1:4, nrow = 2)").body
    [['1', '3'], ['2', '4']]
    """
    name = CALL.match(code)
    if not name:
        return _with_names(lists.list_rows(code), header=[], index=[])
    call = _parsed_call(name[0].strip(), code[name.end() + 1 : -1])
    header, index = _take_names(call.options)
    if call.function.endswith("bind") and not call.arguments:  # rbind(a = c(…), b = c(…))
        if call.function == "rbind":
            index = list(call.options)
        else:
            header = list(call.options)
        call = Call(call.function, arguments=list(call.options.values()), options={})
    return _with_names(_call_rows(call, shape), header, index)


def _with_names(rows: Rows | str, header: list[str], index: list[str]) -> Labelled | str:
    if not isinstance(rows, str):
        return Labelled(header, index, rows)
    if header or index:
        raise MatpowError("A matrix with names needs a list of rows, such as [[1, 2], [3, 4]].")
    return rows


def _parsed_call(function: str, within_brackets: str) -> Call:
    arguments = []
    options = {}
    for item in lists.items(within_brackets):
        if NUMBER_TYPE.fullmatch(item):
            continue
        if option := OPTION.fullmatch(item):
            options[option[1]] = option[2]
        else:
            arguments.append(item)
    if "data" in options:
        arguments.insert(0, options.pop("data"))
    if function == "matrix" and len(arguments) == 5:  # R's matrix(data, nrow, ncol, byrow, dimnames).
        options["dimnames"] = arguments.pop()
    return Call(function, arguments, options)


def _take_names(options: dict[str, str]) -> tuple[list[str], list[str]]:
    """Returns the names of the columns and of the rows. The options of R or pandas that give them are removed."""
    index = options.pop("rownames", options.pop("index", "NULL"))
    header = options.pop("colnames", options.pop("columns", "NULL"))
    if "dimnames" in options:
        sides = lists.items(lists.inside(options.pop("dimnames").removeprefix("list")) or "")
        if len(sides) not in (1, 2):
            raise MatpowError('dimnames must be two lists of names, as in list(c("a", "b"), c("a", "b")).')
        sides = [re.sub(r"^\w+\s*=\s*", "", side) for side in sides]  # Each may have a title: from = c(…).
        index = sides[0]
        header = sides[1] if len(sides) == 2 else "NULL"
    return _name_list(header), _name_list(index)


def _name_list(text: str) -> list[str]:
    if text == "NULL":
        return []
    if span := re.fullmatch(r"(letters|LETTERS)\[1:([0-9]{1,2})\]", text):
        alphabet = ascii_lowercase if span[1] == "letters" else ascii_uppercase
        return list(alphabet[: int(span[2])])
    names = lists.vector(text)
    if names is None:
        raise MatpowError(f'{excerpt(text)} is not a list of names. Write them out, as in c("a", "b") or ["a", "b"].')
    quoted = re.findall(r"""(["'])(.*?)\1""", text)
    return [name for _, name in quoted] or names


def _call_rows(call: Call, shape: str) -> Rows | str:
    """Returns the rows of a call, from a vector of R's, a single string or list, or an argument for each row."""
    if unknown := call.options.keys() - SHAPE_OPTIONS:
        raise MatpowError(f"The option {excerpt(min(unknown))} is not understood; leave it out.")
    if not call.arguments:
        return []
    first = call.arguments[0]
    if lists.is_from_r(first) and call.function.lower() == "matrix" and not first.startswith("["):
        return _r_matrix(call)
    data = [argument for argument in call.arguments if not argument.isdigit()]
    sizes = [argument for argument in call.arguments if argument.isdigit()] + re.findall("[0-9]+", shape)
    if len(data) == 1:
        if string := STRING.fullmatch(data[0]):  # np.matrix("1 2; 3 4")
            return string[2]
        if CALL.match(data[0]) or lists.inside(data[0]) is not None:
            return _rows_of_argument(data[0], sizes)
    rows = [row for row in map(lists.vector, data) if row]
    if sizes or len(rows) < len(data):
        raise MatpowError(f"{call.function}(…) needs a list of rows, such as [[1, 2], [3, 4]].")
    return transposed(rows) if call.function == "cbind" else rows


def _rows_of_argument(argument: str, sizes: list[str]) -> Rows | str:
    """Returns the rows of a list of lists, of one inner call, or of a flat list whose `sizes` are given."""
    inner_call = CALL.match(argument)
    has_third_call = inner_call and CALL.search(argument, inner_call.end())
    if has_third_call or closing(argument, 0) != len(argument) - 1:
        raise MatpowError(f"{excerpt(argument)} is not a list of rows.")
    found = code_rows(argument)
    if not isinstance(found, str):
        return found.body
    return _folded(lists.items(found), sizes) if sizes else found


def _r_matrix(call: Call) -> Rows:
    """Follows R's matrix(data, nrow, ncol, byrow), which fills its columns first unless it is told otherwise."""
    data, *rest = call.arguments
    by_row = call.options.get("byrow", rest[2] if len(rest) > 2 else "FALSE")
    if by_row not in ("TRUE", "T", "FALSE", "F"):
        raise MatpowError(f"byrow must be TRUE or FALSE, not {excerpt(by_row)}.")
    sizes = rest[:2] + [value for name, value in call.options.items() if name != "byrow"]
    if (cells := lists.vector(data)) is None:
        raise MatpowError(
            f"{excerpt(data)} is not understood. List the entries, as in c(1, 2, 3, 4) or c(1, 2, 3, 4)/10."
        )
    if unknown := [size for size in sizes if not re.fullmatch("[0-9]+L?", size)]:
        raise MatpowError(f"The size {excerpt(unknown[0])} is not understood. Give it as a number, as in nrow = 2.")
    rows = _folded(cells, sizes)
    return rows if by_row in ("TRUE", "T") else transposed(rows)


def _folded(cells: list[str], sizes: list[str]) -> Rows:
    """Cuts a flat list into a square, whose side each of the given sizes must be."""
    size = isqrt(len(cells))
    if size**2 != len(cells) or {given.rstrip("L") for given in sizes} != {str(size)}:
        raise MatpowError(_why_no_square(len(cells), sizes))
    return [list(row) for row in rows_of(cells, size)] if cells else []


def _why_no_square(count: int, sizes: list[str]) -> str:
    shape = excerpt("×".join(sizes))
    if not sizes:
        return plural(
            count,
            "1 entry is given, but no size. Add nrow = 1.",
            f"{count} entries in one column do not make a square matrix.",
        )
    return plural(
        count,
        f"1 entry with the shape {shape} does not make a square matrix.",
        f"{count} entries with the shape {shape} do not make a square matrix.",
    )

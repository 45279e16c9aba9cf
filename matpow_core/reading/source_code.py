"""Matrices as they are written in programs, turned into rows of cells."""

import re
from math import isqrt
from string import ascii_lowercase, ascii_uppercase

from matpow_core.errors import MatpowError
from matpow_core.reading.matching import Labelled
from matpow_core.reading.splitting import closing, split_outside, split_spaces
from matpow_core.reading.square import Rows, transposed
from matpow_core.words import excerpt

CALL = re.compile(
    r"(?:\w+\.)?(?:(?:Immutable|Mutable)?(?:Dense)?Matrix|matrix|mat|(?:as)?array|tensor|DataFrame|[rc]bind"
    r"|sym|MatrixForm)\s*(?=[(\[])"
)
RING = re.compile(r"[A-Z]{2,3}|QQbar|float|int|complex|(?:dtype|ring|sparse|base_ring)\s*=.*", re.DOTALL)
SIZES = {"nrow", "ncol", "nrows", "ncols", "nr", "nc"}
NAMES = {"dimnames", "rownames", "colnames", "index", "columns"}
MOST_STATEMENTS = 12


def as_one_call(code: str) -> str | None:
    """A few statements that build a matrix, with their vectors and names put into the call that makes it."""
    statements = [part.strip() for part in split_outside(code, ";\n") if part.strip()]
    if not 1 < len(statements) <= MOST_STATEMENTS:
        return None
    vectors: dict[str, str] = {}
    calls: dict[str, str] = {}
    options = []
    for statement in statements:
        found = re.fullmatch(r"(?s)((?:[\w.]+(?:\(\w+\))? *(?:<-|=) *)*)(.*)", statement)
        assert found
        targets, value = re.findall(r"([\w.]+)(\(\w+\))?", found[1]), found[2]
        if targets and all(name in NAMES and matrix[1:-1] in calls for name, matrix in targets):
            options += [f"{name}={value}" for name, _ in targets]
        elif len(targets) == 1 and _inside(value) is not None and not calls:
            vectors[targets[0][0]] = value
        elif CALL.match(value) and value.endswith(")") and not calls:
            calls[targets[0][0] if targets else ""] = value
        elif targets or re.sub(r"^print\((.*)\)$", r"\1", value) not in calls:
            return None
    if not calls:
        return None
    call = next(iter(calls.values()))[:-1] + "".join(f", {option}" for option in options) + ")"
    argument = r"(?<=[(,=]) *([\w.]+) *(?=[,)])"
    if sum(len(vectors.get(name, "")) for name in re.findall(argument, call)) > 4 * len(code):
        return None
    return re.sub(argument, lambda found: vectors.get(found[1], found[0]), call)


def bracketed(text: str) -> tuple[str, str, str] | None:
    """The text before a call or a list, the call or list itself, and the text after it."""
    found = CALL.search(text) or re.search(r"^[-0-9./]+(?=\[.*;|\[\[|\{\{)|(?<![\w\\^}\]])(?=[\[{])", text)
    if not found:
        found = re.match(r"(?=\()", text) if text.endswith(")") else None
        if not found or closing(text, 0) != len(text) - 1:
            return None
    end = closing(text, found.end())
    start = found.start() if found.re is CALL else found.end()
    before, after = text[:start], text[end + 1 :]
    if re.search(r"[,;\t\n]", before.strip()) or re.search(r"[;\t\n]", after.strip()) or end < 0:
        return None
    return before, text[start : end + 1], after


def _inside(text: str) -> str | None:
    """What is in `[…]`, `{…}`, `(…)` or R's `c(…)`, if that is the whole text."""
    text = text.strip()
    text = text[1:] if text.startswith("c(") else text
    return text[1:-1] if text[:1] in ("(", "[", "{") and closing(text, 0) == len(text) - 1 else None


def _items(text: str) -> list[str]:
    items = [item.strip() for item in split_outside(text, ",")]
    return items[:-1] if not items[-1] else items


def _row(text: str, size: int) -> list[str]:
    """A row of a nested list. NumPy prints no commas, and pads a complex number before its sign."""
    cells = _items(text)
    if len(cells) == 1 and size > 1:
        cells = split_spaces(
            re.sub(r"(?<=[0-9.]) +(?=[-+][0-9.e+-]+j)(?![-+][0-9.]+[-+])", "", text.replace("\n", " "))
        )
    return [re.sub(r"""^(['"])(.*)\1$""", r"\2", cell) for cell in cells]


def code_rows(code: str, shape: str = "") -> Labelled | str:
    """The rows of a call or a list, with any names; or text, where its inside is just delimited rows."""
    names: tuple[list[str], list[str]] = [], []
    if call := CALL.match(code):
        arguments = [argument for argument in _items(code[call.end() + 1 : -1]) if not RING.fullmatch(argument)]
        options = {found[1]: found[2] for a in arguments if (found := re.fullmatch(r"(?s)(\w+)\s*=\s*(.*)", a))}
        plain = [argument for argument in arguments if not re.match(r"\w+\s*=", argument)]
        plain = [options.pop("data"), *plain] if "data" in options else plain
        name = call[0].strip()
        if name == "matrix" and len(plain) == 5:  # R's fifth argument.
            options["dimnames"] = plain.pop()
        names = _names(options)
        if name.endswith("bind") and not plain:  # rbind(a = c(…), b = c(…))
            names = (names[0], list(options)) if name == "rbind" else (list(options), names[1])
            plain, options = list(options.values()), {}
        rows = _call_rows(name, plain, options, shape)
    else:
        rows = _list_rows(code)
    if isinstance(rows, str) and any(names):
        raise MatpowError("A matrix with names needs a list of rows, such as [[1, 2], [3, 4]].")
    return rows if isinstance(rows, str) else Labelled(*names, rows)


def _names(options: dict[str, str]) -> tuple[list[str], list[str]]:
    """Takes the names of the columns and of the rows out of the options of R's or pandas' call."""
    index = options.pop("rownames", options.pop("index", "NULL"))
    header = options.pop("colnames", options.pop("columns", "NULL"))
    if "dimnames" in options:
        both = _items(_inside(options.pop("dimnames").removeprefix("list")) or "")
        if len(both) not in (1, 2):
            raise MatpowError('dimnames must be two lists of names, as in list(c("a", "b"), c("a", "b")).')
        index, header = (re.sub(r"^\w+\s*=\s*", "", side) for side in [*both, "NULL"][:2])
    return _name_list(header), _name_list(index)


def _name_list(text: str) -> list[str]:
    if text == "NULL":
        return []
    if span := re.fullmatch(r"(letters|LETTERS)\[1:([0-9]{1,2})\]", text):
        return list((ascii_lowercase if span[1].islower() else ascii_uppercase)[: int(span[2])])
    if (names := _vector(text)) is None:
        raise MatpowError(f'{excerpt(text)} is not a list of names. Write them out, as in c("a", "b") or ["a", "b"].')
    quoted = re.findall(r"""(["'])(.*?)\1""", text)
    return [name for _, name in quoted] or names


def _vector(text: str) -> list[str] | None:
    """The items of a list, or of R's 1:4. R joins the vectors within a vector."""
    if span := re.fullmatch("([0-9]{1,3}):([0-9]{1,3})", text):
        return [str(i) for i in range(int(span[1]), int(span[2]) + 1)]
    if (inside := _inside(text)) is None:
        return None
    return [cell for item in _items(inside) for cell in (item.startswith("c(") and _vector(item)) or [item]]


def _list_rows(code: str) -> Rows | str:
    inside = _inside(code) or ""
    if "," in inside and "\\" not in inside:  # A forgotten comma between rows; in LaTeX }{ is a fraction's.
        inside = inside.replace("][", "],[").replace("}{", "},{")
    rows = [_inside(part) for part in split_outside(inside, ",; \n\t") if part.strip()]
    if rows and None not in rows and (code[0] != "[" or inside.lstrip()[0] != "(" or "," in (rows[0] or "")):
        return [_row(row or "", len(rows)) for row in rows]
    return re.sub(r"\.\.\. *\n", " ", inside)


def _call_rows(name: str, plain: list[str], options: dict[str, str], shape: str) -> Rows | str:
    if unknown := options.keys() - {*SIZES, "byrow"}:
        raise MatpowError(f"The option {excerpt(min(unknown))} is not understood; leave it out.")
    if not plain:
        return []
    if (plain[0].startswith("c(") and name.lower() == "matrix") or re.fullmatch("[0-9]+:[0-9]+", plain[0]):
        return _r_matrix(plain, options)
    lists = [argument for argument in plain if not argument.isdigit()]
    sizes = [argument for argument in plain if argument.isdigit()] + re.findall("[0-9]+", shape)
    if len(lists) == 1 and (quoted := re.fullmatch(r"""(?s)(['"])(.*)\1""", lists[0])):
        return quoted[2]
    if len(lists) == 1 and (CALL.match(lists[0]) or _inside(lists[0]) is not None):
        inner = CALL.match(lists[0])
        if (inner and CALL.search(lists[0], inner.end())) or closing(lists[0], 0) != len(lists[0]) - 1:
            raise MatpowError(f"{excerpt(lists[0])} is not a list of rows.")
        found = code_rows(lists[0])
        rows = found if isinstance(found, str) else found.body
        return _folded(_items(rows), sizes) if isinstance(rows, str) and sizes else rows
    if sizes or not all(map(_inside, lists)):
        raise MatpowError(f"{name}(…) needs a list of rows, such as [[1, 2], [3, 4]].")
    rows = [_items(_inside(row) or "") for row in lists]
    return transposed(rows) if name == "cbind" else rows


def _r_matrix(plain: list[str], options: dict[str, str]) -> Rows:
    by_row = options.pop("byrow", plain[3] if len(plain) > 3 else "FALSE")
    if by_row not in ("TRUE", "T", "FALSE", "F"):
        raise MatpowError(f"byrow must be TRUE or FALSE, not {excerpt(by_row)}.")
    rows = _folded(_vector(plain[0]) or [], [*plain[1:3], *options.values()])
    return rows if by_row[0] == "T" else transposed(rows)


def _folded(cells: list[str], sizes: list[str]) -> Rows:
    size = isqrt(len(cells))
    if not sizes or size**2 != len(cells) or {given.rstrip("L") for given in sizes} != {str(size)}:
        shape = excerpt("×".join(sizes)) if sizes else "one column"
        raise MatpowError(f"{len(cells)} entries with the shape {shape} do not make a square matrix.")
    return [cells[i * size : (i + 1) * size] for i in range(size)]

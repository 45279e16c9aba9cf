"""A few lines of a program, which give values or vectors as well as the matrix: `p = 0.3; P = [1-p p; 0 1]`."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact import arithmetic
from matpow_core.reading.code import lists
from matpow_core.reading.code.source_code import CALL
from matpow_core.reading.formulas.expression import read_entry
from matpow_core.reading.spelling import spelt
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.reading.square import Reading, read_cells
from matpow_core.words import excerpt

MOST_ASSIGNMENTS = 40
NAME = r"[^\W\d][\w.]{0,30}"
ASSIGNMENT = re.compile(
    rf"(?s)(?:[Ll]et )?(?P<names>{NAME}(?: *, *{NAME})*) *(?:<-(?!-?>)|:?=(?![=>])|:)\s*(?P<value>.+)"
)
NEXT_ON_THE_LINE = re.compile(rf"(?<=[0-9\])}}])(?:,? and |, *| +)(?={NAME} *=[^=])")  # The comma of a = 1, b = 2
NEXT_ROW = re.compile(r"\s*[(\[{][^;[{]*[)\]}][,.]?\s*")  # The [3 4] under A = [1 2]
DECLARATION = re.compile(r"(?:\w+\.)?(?:symbols|Symbol|var)\(.*\)")  # Of SymPy's or Sage's parameters
ARRAY_CALL = re.compile(r"^(?:\w+\.)?(?:array|Matrix|vector)(?=\()|(?:\.?'|\.T)$")  # Around np.array([1, 0]).T


class Script(NamedTuple):
    """The `rest` of a text, without the statements that give `values`, and without the `unused` ones."""

    rest: str
    values: dict[str, str]
    unused: list[str]

    @property
    def with_values(self) -> str:
        """The rest, with each value in place of its name."""
        return _with_values(self.rest, self.values)

    def keeping(self, names: Collection[str]) -> "Script":
        """Returns a copy in which the values of any other names are unused."""
        unused = [f"{name} = {value}" for name, value in self.values.items() if name not in names]
        return Script(self.rest, {name: x for name, x in self.values.items() if name in names}, self.unused + unused)

    def applied_to(self, reading: Reading) -> Reading:
        """Adds the script's notes to the reading, and gives values to letters that are left, as in pq."""
        if reading.matrix.rows == 1 and self.unused:
            raise MatpowError(f"{excerpt(self.unused[0])} is not a square matrix, and the rest is only one number.")
        missed = {x: read_entry(self.values[x.name]) for x in reading.matrix.free_symbols if x.name in self.values}
        if missed:
            result = read_cells(spelt(reading.matrix.applyfunc(lambda x: arithmetic.substitute(x, missed))))
            reading = replace(reading, matrix=result.matrix, cells=result.cells)
        given = (f"The value {excerpt(f'{name} = {value}')} was used." for name, value in self.values.items())
        return reading.noting(*given, *(f"{excerpt(statement)} was set aside." for statement in self.unused))


def as_script(code: str) -> Script | None:
    """Takes the values and vectors out of the code; returns None unless it has one of those, and something else too.

    >>> as_script("p = 0.3; x = [1; 0]; P = [1-p p; 0 1]")
    Script(rest='P = [1-p p; 0 1]', values={'p': '0.3'}, unused=['x = [1; 0]'])
    """
    if not 0 < len(re.findall("=|<-|:", code)) <= MOST_ASSIGNMENTS:
        return None
    values: dict[str, str] = {}
    statements, rest, oblongs = _statements(code), "", []
    for (statement, ending), (following, _) in pairwise([*statements, ("", "")]):
        is_first_entry = re.match(";[-0-9.]", ending + following)  # The 1 of A = 1;2
        found = None if is_first_entry else ASSIGNMENT.fullmatch(statement.strip())
        if DECLARATION.fullmatch(found["value"] if found else statement.strip()):
            continue
        if found and (given := _values(found, values, code)) and not _is_assigned(found["names"], rest):
            values |= given
        elif found and not NEXT_ROW.fullmatch(following) and _is_spare(found, code.replace(statement, "")):
            oblongs.append(statement.strip())
        else:
            rest += statement + ending
    if len(statements) < 2 or rest == "".join(map("".join, statements)):
        return None
    if not rest.strip(";$ \n") and not (rest := max(oblongs, key=len, default="")):  # Its shape is then the fault.
        return None
    return Script(rest.strip(" \n"), values, oblongs).keeping([name for name in values if _may_occur(name, rest)])


def _statements(code: str) -> list[tuple[str, str]]:
    """Splits the code into statements, each with its last character. An option in brackets is no statement."""
    code = NEXT_ON_THE_LINE.sub("\0", re.sub(r"=\s+(?=[\[{])", "= ", code))
    statements = split_outside(code, ";\n$\0")
    ends = accumulate(len(statement) + 1 for statement in statements)
    return [(x.replace("\0", ", "), code[end - 1 : end].replace("\0", ";")) for x, end in zip(statements, ends)]


def _is_assigned(name: str, code: str) -> bool:
    return re.search(rf"(?m)(?:^|;) *{re.escape(name)} *(?:<-|=)", code) is not None


def _values(assignment: re.Match[str], earlier: dict[str, str], code: str) -> dict[str, str]:
    """Returns what `p = 0.3` or `p, q = 0.3, 0.2` gives to each name; nothing unless those are single numbers."""
    names, texts = lists.items(assignment["names"]), lists.items(assignment["value"])
    if re.fullmatch("[0-9]+,[0-9]+", assignment["value"]) and re.search(_as_word(assignment["names"]), code):
        texts = [".".join(texts)]  # The comma of p = 0,3 is a decimal point, since p is used.
    if len(names) != len(texts) or any("[" in text or len(split_spaces(text)) != 1 for text in texts):
        return {}
    texts = [_with_values(text, earlier) for text in texts]
    if not all(map(_is_number, texts)):
        return {}
    if twice := [name for name in names if name in earlier]:
        raise MatpowError(f"{excerpt(twice[0])} is given more than one value. Keep the one that you mean.")
    return dict(zip(names, texts))


def _is_number(text: str) -> bool:
    """Says whether the text is an entry with no capital in it. The A of P = A/10 is a matrix."""
    with suppress(MatpowError):
        return not any(x.name.isupper() for x in read_entry(text).free_symbols)
    return False


def _is_spare(assignment: re.Match[str], others: str) -> bool:
    """Says whether the assigned list is not the matrix, is no part of it, and is not made of other lists."""
    name, value = assignment.groups()
    has_lists = any(re.search(rf"\b{re.escape(x)} *(?:<-|=) *(?:\[|c\()", others) for x in re.findall(NAME, value)[:9])
    return _is_oblong(value) and not has_lists and not _is_used(name, others)


def _is_oblong(value: str) -> bool:
    """Says whether the value is a list of numbers that is no square, such as a row or a column."""
    value = ARRAY_CALL.sub("", value)
    value = value[1:-1] if value.startswith("([") else value
    if lists.inside(value) is None:
        return False
    rows = lists.list_rows(value)
    if isinstance(rows, str):
        lines = filter(str.strip, split_outside(rows, ";\n"))
        rows = [[cell for item in lists.items(line) for cell in split_spaces(item)] for line in lines]
    return len(set(map(len, rows))) == 1 and len(rows) != len(rows[0])


def _is_used(name: str, code: str) -> bool:
    """Says whether a list or a call that makes a matrix has the name as an item, as matrix(v, 2) has v."""
    opening = re.search(rf"{CALL.pattern}|= *(?=\[)", code)
    item = re.compile(rf"(?<=[(\[,;=]) *{re.escape(name)} *[)\],;]|(?m:<- *{re.escape(name)} *(?:;|$))")
    return opening is not None and item.search(code, opening.end()) is not None


def _as_word(name: str) -> str:
    """Makes a pattern for the name, but not within a longer name, or where it is assigned to."""
    return rf"(?<![^\W\d])(?<![\\_])(?<![^\W\d]\.){re.escape(name)}(?!\w|\.[a-z]| *=|\(.*,)"


def _may_occur(name: str, text: str) -> bool:
    in_product = rf"(?<![A-Za-z.])(?:[a-z]{name}|{name}[a-z])(?![A-Za-z.])" if len(name) == 1 else _as_word(name)
    return re.search(f"{_as_word(name)}|{in_product}", text) is not None


def _with_values(text: str, values: dict[str, str]) -> str:
    """Puts each value in place of its name.

    A value gets brackets unless it is a plain number. In Mathematica's lists it always does: a b is a product.
    """
    has_spaced_products = "{{" in text

    def value(found: re.Match[str]) -> str:
        number, start, end = values[found[0]], found.start(), found.end()
        if has_spaced_products or text.startswith("(", end) or not re.fullmatch("[0-9.]+", number):
            number = f"({number})"
        return f"*{number}" if text[start - 1 : start].isdigit() else number

    with_values = re.sub("|".join(map(_as_word, values)), value, text) if values else text
    if len(with_values) > limits.TEXT_LENGTH:
        raise MatpowError(
            f"With its values put in, the text is too long: the limit is {limits.TEXT_LENGTH:,} characters."
        )
    return with_values

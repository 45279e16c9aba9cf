"""A typed list of values."""

import re
from collections.abc import Sequence

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.characters import plain_layout
from matpow_core.reading.formulas.expression import read_in
from matpow_core.reading.number_marks import THOUSANDS, ungrouped
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.words import excerpt, plural

VECTOR_ENDING = re.compile(r"(\^\{?T\}?|[,;'ᵀ])$")  # A transpose, or a last comma
VECTOR_NAME = re.compile(r"^\w+ *(?:<-|=) *(?=c\(|[\[{])")  # The x0 <- of x0 <- c(0, 3)
VECTOR_CALL = re.compile(r"^c(?=\(.*,)|^(?:np\.)?array\((.*)\)$")  # The c of c(0, 3), or np.array([0, 3])
NAMED_VALUE = re.compile(r"""\s*['"]?(.*?)['"]?\s*[:=]([^:=]*)""")  # 'Down': 3 or Down = 3
# What an error calls one value, and what it calls the whole list.
FIELDS = {"Start value": "Start values", "Starting value": "Starting values", "Starting weight": "Starting weights"}


def read_vector(
    text: str, length: int, noun: str, names: Sequence[str] = (), notes: list[str] | None = None
) -> list[Expr]:
    """Reads a list in any usual brackets, or a dictionary by state name, in which a state that is left out has 0.

    Errors call each of the values a `noun`, from `FIELDS`. Choices that the writer should hear of are added to `notes`.

    >>> read_vector("(0.5, p)", 2, "Start value")
    [1/2, p]
    >>> read_vector("Wet: 1", 2, "Start value", names=["Dry", "Wet"])
    [0, 1]
    """
    notes = [] if notes is None else notes
    if names and re.search("[:=]", bare := _bare_vector(text, length)):
        return _by_name(ungrouped(bare, notes), names, noun)
    cells = cells_of(text, length)
    if len(cells) != length or any(re.fullmatch("0[0-9]{2}", cell) for cell in cells):  # 1,000 is not 1 and 000.
        joined = cells_of(THOUSANDS.sub("1", text), length)
        cells = cells_of(ungrouped(text, notes), length) if length in (len(joined), len(cells)) else cells
    if len(cells) != length:
        one = f"{FIELDS[noun]}: 1 is needed, but {len(cells)} found."
        raise MatpowError(plural(length, one, f"{FIELDS[noun]}: {length} are needed, but {len(cells)} found."))
    return [read_in(f"{noun} {i}", cell) for i, cell in enumerate(cells, 1)]


def cells_of(text: str, length: int) -> list[str]:
    """Splits the list at commas; and at spaces too, unless the commas have given `length` cells."""
    cells = split_outside(_bare_vector(text, length), ",;\n")
    return cells if len(cells) == length else [cell for part in cells for cell in split_spaces(part)]


def _bare_vector(text: str, length: int) -> str:
    """Returns the values alone, without a name, a call, brackets or a transpose."""
    text = plain_layout(text[: limits.TEXT_LENGTH]).strip()
    text = VECTOR_ENDING.sub("", text)
    text = VECTOR_NAME.sub("", text)
    text = VECTOR_CALL.sub(lambda found: found[1] or "", text)
    is_bracketed = (
        text.startswith(tuple("([{")) and text.endswith(tuple(")]}")) and len(split_outside(text, ",; \n\t")) == 1
    )
    if is_bracketed and (length > 1 or text[0] != "("):  # A single value may need its brackets, as (1+p)(1-p) does.
        return text[1:-1]
    return text


def _by_name(text: str, names: Sequence[str], noun: str) -> list[Expr]:
    values: dict[str, Expr] = {}
    for item in split_outside(text, ",;\n"):
        found = NAMED_VALUE.fullmatch(item)
        if not found or found[1] not in names or found[1] in values:
            raise MatpowError(
                f"{FIELDS[noun]}: {excerpt(item)} must be a new state and its value, such as {names[0]}: 1."
            )
        name, value = found.groups()
        values[name] = read_in(f"{noun} {name}", value)
    return [values.get(name, sympy.S.Zero) for name in names]

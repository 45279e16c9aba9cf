"""Row operations as a student types them."""

import re

import sympy
from sympy import Expr

from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import parameter
from matpow_core.exact.balls import vanishes
from matpow_core.marking.typed.expression import formula, short
from matpow_core.reading.formulas.characters import plain_maths
from matpow_core.reading.splitting import split_outside
from matpow_core.words import plural

Replacement = tuple[int, dict[int, Expr]]  # A row, and how much of each row takes its place.
ARROW = r"<-|←|:=|=|->|→|\\to|\\leftarrow"
SWAP = r"\s*(R\d+\s*(<->|<=>|↔|⇔|<>)\s*R\d+|[Ss]wap\s*R\d+\s*(,|and|with)?\s*R\d+)\s*"
ROW = r"[Rr](?:ow)? ?_?\{?([0-9]{1,4})\}?"  # R2, r_2 or row 2.
IN_WORDS = {r"rows ([0-9]+)\s*(?:and|,)\s*([0-9]+)": r"R\1 R\2", "minus": "-", "plus": "+", r"\btimes\b": "*"}


def read_operations(text: str, height: int) -> list[list[Replacement]]:
    """Reads each of the operations on one line, in turn.

    >>> read_operations("R2 - 3R1, then swap R1, R3", 4)
    [[(1, {1: 1, 0: -3})], [(0, {2: 1}), (2, {0: 1})]]
    """
    text = plain_maths(short(text, "The row operation") if text.strip() else "")
    for words, signs in IN_WORDS.items():
        text = re.sub(words, signs, text)
    text = re.sub(ROW, r" R\1 ", text)
    text = re.sub(r"([Ss]wap\s*R\d+)\s*(,|and)", r"\1 ", text)
    parts = [part for part in split_outside(re.sub(r"\b(and|then)\b", ";", text), ",;\n") if part.strip()]
    return [_operation(part, height) for part in parts or [""]]


def _operation(text: str, height: int) -> list[Replacement]:
    """Reads one operation. `R2 - 3R1` changes the first row named; `R1 <-> R2` gives two replacements made at once."""
    rows = [int(number) - 1 for number in re.findall("R([0-9]+)", text)]
    if not rows or not all(0 <= row < height for row in rows):
        advice = f"Name the rows R1 to R{height}, as in R2 - 3R1, R1/2 or R1 <-> R2."
        raise MatpowError(plural(height, "Name the only row R1, as in R1/2.", advice))
    if re.fullmatch(SWAP, text):
        return [(rows[0], {rows[1]: sympy.S.One}), (rows[1], {rows[0]: sympy.S.One})]
    sides, target = re.split(ARROW, text), rows[0]
    if len(sides) > 2:
        raise MatpowError("Put a comma between one row operation and the next.")
    if len(sides) == 2 and re.fullmatch(r"\s*R\d+\s*", sides[0]):
        text = sides[1]
    elif len(sides) == 2 and re.fullmatch(r"\s*R\d+\s*", sides[1]):
        text, target = sides[0], rows[-1]
    elif len(sides) == 2:
        raise MatpowError("One side must be just the row that changes, as in R2 = R2 - 3R1.")
    weights = _weights_of_rows(text, rows)
    if vanishes(weights[target]):
        raise MatpowError(f"That would wipe out row {target + 1}, and could not be undone. Keep some of it.")
    return [(target, weights)]


def _weights_of_rows(text: str, rows: list[int]) -> dict[int, Expr]:
    symbols = {row: parameter(f"R{row + 1}") for row in rows}
    expr = formula(text, symbols.values(), "The row operation").value
    weights = {row: expr.diff(symbol) for row, symbol in symbols.items()}
    constant = expr.xreplace(dict.fromkeys(symbols.values(), sympy.S.Zero))
    if any(weight.free_symbols for weight in weights.values()) or constant != 0:
        raise MatpowError("A row operation adds up multiples of rows, as in R2 - 3R1.")
    return weights

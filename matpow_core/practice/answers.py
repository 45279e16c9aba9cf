"""What a student types, read by the same grammar and under the same limits as a matrix."""

import re
from collections.abc import Collection

import sympy
from sympy import Expr, Symbol

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import parameter, substitute
from matpow_core.exact.balls import vanishes
from matpow_core.reading.characters import plain_maths
from matpow_core.reading.expression import read_formula, read_in
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.words import excerpt, listed

Replacement = tuple[int, dict[int, Expr]]  # A row, and how much of each row takes its place.
MOST_EQUATIONS = 20
ARROW = r"<-|←|:=|=|->|→|\\to|\\leftarrow"
SWAP = r"\s*(R\d+\s*(<->|<=>|↔|⇔|<>)\s*R\d+|[Ss]wap\s*R\d+\s*(,|and|with)?\s*R\d+)\s*"
ROW = r"[Rr](?:ow)? ?_?\{?([0-9]{1,4})\}?"  # R2, r_2 or row 2.
ENCLOSED_LIST = r"^\s*[{\[](.*)[}\]]\s*$|^\s*\(([^()]*,[^()]*)\)\s*$"  # {1, 2}, [1, 2] or (1, 2).
# After an eigenvalue: (x2), ×2, multiplicity 2, or a bare (2).
MULTIPLICITY = (
    r"(?:\(\s*[x×]|\s[x×](?=[0-9])|[,(]?\s*(?:with )?multiplicity|(?<=[0-9] )\((?=[0-9]+\)))\s*([0-9]{1,2})\)?"
)


def formula(
    text: str, allowed: Collection[Symbol], place: str = "Your answer", meanings: dict[Symbol, Expr] | None = None
) -> Expr:
    """An expression in the `allowed` letters, and in any that have `meanings`. Errors begin with `place`.

    A name such as `a =` in front, and a remark such as `for n ≥ 1` behind, are dropped.
    """
    text = re.sub(r"(,|\bfor\b)\s*(all )?n\s*(≥|>=?|\\geq?)\s*[0-9]+\s*$", "", text)
    expr = read_in(place, text.rpartition("=")[2], read_formula)
    meanings = {parameter("e"): sympy.E} | (meanings or {})
    expr = substitute(expr, {s: x for s, x in meanings.items() if s not in allowed})
    if strangers := sorted(map(str, expr.free_symbols - set(allowed))):
        known = f"use only {listed(sorted(map(str, allowed)))}" if allowed else "use numbers only"
        raise MatpowError(f"{place} has the letter {strangers[0]}, which means nothing here; {known}.")
    return expr


def eigenvalues(text: str) -> list[Expr]:
    """A list with repeats; `3 (x2)`, `3 twice` and `1 ± i` are short for two items."""
    text = re.sub(ENCLOSED_LIST, r"\1\2", text[: limits.ENTRY_LENGTH])
    text = re.sub(r"\(?(twice|double)( root)?\)?", "(x2)", text)
    text = plain_maths(re.sub(MULTIPLICITY, r"#\1", text))  # From here on, 3#2 is a double root 3.
    text = re.sub(r"\b(and|or)\b", ",", text)
    items = split_outside(text, ",;\n")
    if len(items) == 1 and not re.search("[#±=]|\\+-", text):
        items = split_spaces(text)
    found = [value for item in items if item.strip() for value in _values_in(item)]
    if not found:
        raise MatpowError("List the eigenvalues, with commas between them.")
    return found


def _values_in(item: str) -> list[Expr]:
    """One item of that list. λ₁ = λ₂ = 3 counts once for each = sign."""
    value, _, count = item.partition("#")
    if count and not count.strip().isdecimal():
        raise MatpowError(f"Cannot read the multiplicity in {excerpt(item.replace('#', ' x'))}.")
    spellings = dict.fromkeys(re.sub(r"±|\+/?-|\\pm", sign, value) for sign in "+-")
    values = [formula(spelling, (), "An eigenvalue") for spelling in spellings]
    return values * min(int(count or value.count("=") or 1), limits.SIZE)


def equations(text: str, allowed: Collection[Symbol], meanings: dict[Symbol, Expr]) -> list[tuple[Expr, Expr]]:
    """The two sides of the equation on each line."""
    text = re.sub(r"(?m)^\s*(\([0-9]\)|[0-9][.)])\s+(?=[-(\w])", "", text)  # Numbered lines.
    text = re.sub(r"(?<![A-Za-z])([a-df-g])(\(n\)|_n|_\{n\}|ₙ)", r"\1 ", text)  # a(n) is just a.
    lines = [line for line in split_outside(text, ",;\n") if line.strip()]
    if not 0 < len(lines) <= MOST_EQUATIONS:
        raise MatpowError("Write one equation on each line.")
    found = []
    for number, line in enumerate(lines, 1):
        if line.count("=") != 1:
            raise MatpowError(f"Equation {number} needs exactly one = sign.")
        left, right = (formula(side, allowed, f"Equation {number}", meanings) for side in line.split("="))
        found.append((left, right))
    return found


def row_operation(text: str, height: int) -> list[Replacement]:
    """`R2 - 3R1` changes the first row named; `R1 <-> R2` gives two replacements made at once."""
    text = re.sub(ROW, r" R\1 ", plain_maths(text[: limits.ENTRY_LENGTH]))
    rows = [int(number) - 1 for number in re.findall("R([0-9]+)", text)]
    if not rows or not all(0 <= row < height for row in rows):
        raise MatpowError(f"Name the rows R1 to R{height}, as in R2 - 3R1, R1/2 or R1 <-> R2.")
    if re.fullmatch(SWAP, text):
        return [(rows[0], {rows[1]: sympy.S.One}), (rows[1], {rows[0]: sympy.S.One})]
    sides, target = re.split(ARROW, text), rows[0]
    if len(sides) == 2 and re.fullmatch(r"\s*R\d+\s*", sides[0]):
        text = sides[1]
    elif len(sides) == 2 and re.fullmatch(r"\s*R\d+\s*", sides[1]):
        text, target = sides[0], rows[-1]
    weights = _weights_of_rows(text, rows)
    if vanishes(weights[target]):
        raise MatpowError(f"That would wipe out row {target + 1}, and could not be undone. Keep some of it.")
    return [(target, weights)]


def _weights_of_rows(text: str, rows: list[int]) -> dict[int, Expr]:
    symbols = {row: parameter(f"R{row + 1}") for row in rows}
    expr = formula(text, symbols.values(), "The row operation")
    weights = {row: expr.diff(symbol) for row, symbol in symbols.items()}
    constant = expr.xreplace(dict.fromkeys(symbols.values(), sympy.S.Zero))
    if any(weight.free_symbols for weight in weights.values()) or constant != 0:
        raise MatpowError("A row operation adds up multiples of rows, as in R2 - 3R1.")
    return weights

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

Combination = tuple[int, dict[int, Expr]]  # A row, and how much of each row replaces it.
ARROW = r"<-|←|:=|=|->|→|\\to|\\leftarrow"


def formula(
    text: str,
    allowed: Collection[Symbol],
    place: str = "Your answer",
    meanings: dict[Symbol, Expr] | None = None,
) -> Expr:
    """A name such as `a =` in front, and a remark such as `for n ≥ 1` behind, are dropped."""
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
    text = re.sub(r"^\s*[{\[](.*)[}\]]\s*$|^\s*\(([^()]*,[^()]*)\)\s*$", r"\1\2", text[: limits.ENTRY_LENGTH])
    text = re.sub(r"\(?(twice|double)( root)?\)?", "(x2)", text)
    marks = r"\(\s*[x×]|\s[x×](?=[0-9])|[,(]?\s*(?:with )?multiplicity|(?<=[0-9] )\((?=[0-9]+\))"
    text = re.sub(r"\b(and|or)\b", ",", plain_maths(re.sub(rf"(?:{marks})\s*([0-9]{{1,2}})\)?", r"#\1", text)))
    items = split_outside(text, ",;\n")
    if len(items) == 1 and not re.search("[#±=]|\\+-", text):
        items = split_spaces(text)
    found = []
    for item in filter(str.strip, items):
        value, _, count = item.partition("#")
        spellings = dict.fromkeys(re.sub(r"±|\+/?-|\\pm", sign, value) for sign in "+-")
        if count and not count.strip().isdecimal():
            raise MatpowError(f"Cannot read the multiplicity in {excerpt(item.replace('#', ' x'))}.")
        found += [formula(spelling, (), "An eigenvalue") for spelling in spellings] * min(
            int(count or value.count("=") or 1), limits.SIZE
        )
    if not found:
        raise MatpowError("List the eigenvalues, with commas between them.")
    return found


def equations(text: str, allowed: Collection[Symbol], meanings: dict[Symbol, Expr]) -> list[tuple[Expr, Expr]]:
    text = re.sub(r"(?m)^\s*(\([0-9]\)|[0-9][.)])\s+(?=[-(\w])", "", text)  # Numbered lines.
    text = re.sub(r"(?<![A-Za-z])([a-df-g])(\(n\)|_n|_\{n\}|ₙ)", r"\1 ", text)  # a(n) is just a.
    lines = [line for line in split_outside(text, ",;\n") if line.strip()]
    if not 0 < len(lines) <= 20:
        raise MatpowError("Write one equation on each line.")
    found = []
    for number, line in enumerate(lines, 1):
        if line.count("=") != 1:
            raise MatpowError(f"Equation {number} needs exactly one = sign.")
        left, right = (formula(side, allowed, f"Equation {number}", meanings) for side in line.split("="))
        found.append((left, right))
    return found


def row_operation(text: str, height: int) -> list[Combination]:
    """`R2 - 3R1` changes the first row named; `R1 <-> R2` gives two replacements made at once."""
    text = re.sub(r"[Rr](?:ow)? ?_?\{?([0-9]{1,4})\}?", r" R\1 ", plain_maths(text[: limits.ENTRY_LENGTH]))
    rows = [int(number) - 1 for number in re.findall("R([0-9]+)", text)]
    if not rows or not all(0 <= row < height for row in rows):
        raise MatpowError(f"Name the rows R1 to R{height}, as in R2 - 3R1, R1/2 or R1 <-> R2.")
    if re.fullmatch(r"\s*(R\d+\s*(<->|<=>|↔|⇔|<>)\s*R\d+|[Ss]wap\s*R\d+\s*(,|and|with)?\s*R\d+)\s*", text):
        return [(rows[0], {rows[1]: sympy.S.One}), (rows[1], {rows[0]: sympy.S.One})]
    sides, target = re.split(ARROW, text), rows[0]
    if len(sides) == 2 and re.fullmatch(r"\s*R\d+\s*", sides[0]):
        text = sides[1]
    elif len(sides) == 2 and re.fullmatch(r"\s*R\d+\s*", sides[1]):
        text, target = sides[0], rows[-1]
    symbols = {row: parameter(f"R{row + 1}") for row in rows}
    expr = formula(text, symbols.values(), "The row operation")
    weights = {row: expr.diff(symbol) for row, symbol in symbols.items()}
    if (
        any(w.free_symbols for w in weights.values())
        or expr.xreplace(dict.fromkeys(symbols.values(), sympy.S.Zero)) != 0
    ):
        raise MatpowError("A row operation adds up multiples of rows, as in R2 - 3R1.")
    if vanishes(weights[target]):
        raise MatpowError(f"That would wipe out row {target + 1}, and could not be undone. Keep some of it.")
    return [(target, weights)]

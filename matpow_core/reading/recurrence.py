"""A typed recurrence such as a(n) = a(n-1) + a(n-2), and lists of values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.reading.characters import GREEK, plain_layout, plain_maths
from matpow_core.reading.expression import read_formula, read_in
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.reading.tokens import FUNCTIONS, SYNONYMS
from matpow_core.words import excerpt

EXAMPLE = "such as a(n) = a(n-1) + a(n-2)"
SHIFT = r"\s*n\s*(?:([-+])\s*([0-9]{1,3}))?\s*"


@dataclass(frozen=True)
class Recurrence:
    """a_n = weights[0]·a_(n−1) + weights[1]·a_(n−2) + … + constant, with `start` = a_first, a_(first+1), …."""

    name: str
    weights: tuple[Expr, ...]
    constant: Expr
    start: tuple[Expr, ...]
    first: int


def read_recurrence(text: str, values: str) -> Recurrence:
    text = plain_maths(plain_layout(text[: limits.ENTRY_LENGTH + 1]))
    found = re.search(rf"(?<![A-Za-z])([A-Za-z])(?:_?[(\[{{]{SHIFT}[)\]}}]|_n)", text)
    if found:
        _require_one_sequence(text, found[1])
    if not found or text.count("=") != 1:
        raise MatpowError(f"Write the recurrence as one equation in n, {EXAMPLE}.")
    if re.search(rf"{found[1]}_n[-+][0-9]", text):
        raise MatpowError(f"Put a shifted index in brackets, as in {found[1]}(n-1); or leave spaces around the sign.")
    terms, rest = _linear_parts(text, found[1])
    newest, order = max(terms, default=0), max(terms, default=0) - min(terms, default=0)
    if not 1 <= order < limits.SIZE:
        raise MatpowError(f"A recurrence needs terms from 1 to {limits.SIZE - 1} steps apart, {EXAMPLE}.")
    weights = tuple(-terms.get(newest - i, sympy.S.Zero) / terms[newest] for i in range(1, order + 1))
    first, start = _starting_values(values, found[1], order)
    return Recurrence(found[1], weights, -rest / terms[newest], start, first)


def _require_one_sequence(text: str, name: str) -> None:
    """b_n would otherwise pass for a constant with a subscript, and so would a_k."""
    for found in re.finditer(rf"([^\W\d_]+)(?:_?[(\[{{]{SHIFT}[)\]}}]|_\{{?[0-9]*n(?![A-Za-z]))", text):
        letters = found[1] if found[1] in GREEK.values() else found[1][-1]
        if letters != name and found[1] not in (*FUNCTIONS - {"S"}, *SYNONYMS.keys() - GREEK.keys() - {"I"}):
            raise MatpowError(
                f"{excerpt(found[0])} is a second sequence, {letters}, and only one can be solved at a time. "
                "For a system, enter its matrix as P and choose “A vector moved by P”."
            )
    if other := re.search(rf"(?<![A-Za-z]){name}_\{{?[A-Za-mo-z]\b\}}?", text):
        raise MatpowError(f"{excerpt(other[0])} is not indexed by n. Write every term in n, {EXAMPLE}.")


def _linear_parts(text: str, name: str) -> tuple[dict[int, Expr], Expr]:
    """left − right = Σ terms[shift]·a(n + shift) + rest"""
    shifts: dict[sympy.Symbol, int] = {}

    def stand_in(found: re.Match[str]) -> str:
        shift = int(found[1] + found[2]) if found[1] else 0
        shifts[parameter(label := f"Z_{10_000 + shift}")] = shift
        return f"({label})"

    sides = re.sub(rf"{name}(?:_?[(\[{{]{SHIFT}[)\]}}]|_n(?![A-Za-z]))", stand_in, text).split("=")
    try:
        left, right = map(read_formula, sides)
    except MatpowError as error:
        raise MatpowError(f"Cannot read the recurrence {excerpt(text, 60)}: {error}.") from None
    terms = {shift: (left - right).diff(symbol) for symbol, shift in shifts.items()}
    rest = (left - right).xreplace(dict.fromkeys(shifts, sympy.S.Zero))
    if any(x.has(*shifts) for x in terms.values()) or parameter(name) in (left - right).free_symbols:
        raise MatpowError(f"The recurrence must be linear in terms like {name}(n-1): no products or powers of them.")
    if any(x.has(n) for x in [*terms.values(), rest]):
        raise MatpowError("The coefficients and the constant term cannot depend on n.")
    return {shift: x for shift, x in terms.items() if x != 0}, rest


def _starting_values(text: str, name: str, order: int) -> tuple[int, tuple[Expr, ...]]:
    """The first index and the values, from `0, 1`, from `a(0) = 0, a(1) = 1` or from a dictionary of either."""
    term = rf"(?:{name}_?[(\[{{]?|(?<![\w./^])(?=[0-9]+['\"]?\s*(?::|->)))([0-9]{{1,3}})(?:[)\]}}])?"
    label = rf"['\"]?{term}['\"]?\s*(?:==?|:=?|->)\s*"
    text = plain_maths(text[: limits.TEXT_LENGTH]).strip()
    text = text[1:-1] if text[:1] + text[-1:] in ("{}", "[]") and re.match(label, text[1:].lstrip()) else text
    indices = [int(index) for index in re.findall(label, text)]
    values = read_vector(re.sub(label, "", text), order, "Starting value")
    if indices and sorted(indices) != list(range(min(indices), min(indices) + order)):
        raise MatpowError(f"The starting values must be consecutive terms, such as {name}(0) = 0, {name}(1) = 1.")
    ordered = [value for _, value in sorted(zip(indices or range(order), values), key=lambda pair: pair[0])]
    return min(indices, default=0), tuple(ordered)


def read_vector(text: str, length: int, noun: str, names: Sequence[str] = ()) -> list[Expr]:
    """A list in any usual brackets, or a dictionary by state name, in which a state that is left out has 0."""
    text = re.sub(r"(\^\{?T\}?|[,;'ᵀ])$", "", plain_layout(text[: limits.TEXT_LENGTH]).strip())
    text = re.sub(r"^\w+ *(?:<-|=) *(?=c\(|[\[{])", "", text)
    text = re.sub(r"^c(?=\(.*,)|^(?:np\.)?array\((.*)\)$", lambda found: found[1] or "", text)
    if text[:1] in "([{" and len(split_outside(text, ",; \n\t")) == 1 and text[-1:] in ")]}":
        text = text[1:-1] if length > 1 or text[0] != "(" else text
    if names and re.search("[:=]", text):
        return _by_name(text, names, noun)
    cells = split_outside(text, ",;\n")
    cells = cells if len(cells) == length else [cell for part in cells for cell in split_spaces(part)]
    if len(cells) != length:
        raise MatpowError(f"{noun}s: {length} {'is' if length == 1 else 'are'} needed, but {len(cells)} found.")
    return [read_in(f"{noun} {i}", cell) for i, cell in enumerate(cells, 1)]


def _by_name(text: str, names: Sequence[str], noun: str) -> list[Expr]:
    values: dict[str, Expr] = {}
    for item in split_outside(text, ",;\n"):
        found = re.fullmatch(r"""\s*['"]?(.*?)['"]?\s*[:=]([^:=]*)""", item)
        if not found or found[1] not in names or found[1] in values:
            raise MatpowError(f"{noun}s: {excerpt(item)} must be a new state and its value, such as {names[0]}: 1.")
        values[found[1]] = read_in(f"{noun} {found[1]}", found[2])
    return [values.get(name, sympy.S.Zero) for name in names]

"""What a student types, read by the same grammar and under the same limits as a matrix."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import parameter, substitute
from matpow_core.practice.cards import Texts
from matpow_core.reading.characters import plain_maths
from matpow_core.reading.expression import read_formula, read_in
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.typeset.as_typed import as_typed
from matpow_core.words import excerpt, listed

Meanings = Mapping[Symbol, Expr]
MOST_EQUATIONS = 20
REMARK = r"(,|\bfor\b)\s*(all )?[nN]\s*(≥|>=?|\\geq?)\s*[0-9]+\s*$"  # for n ≥ 1
LONE_CAPITAL = r"(?<![A-Za-z\\])[A-Z](?![A-Za-z])"
LONE_I = r"(?<![A-Za-z])I(?![A-Za-z])"
VARIABLE = r"(?<![A-Za-z])[kxt](?![A-Za-z])|λ|lambda"
OF_N = r"(?:\(n\)|_n|_\{n\}|ₙ)"  # As in a(n) or aₙ.
ENCLOSED_LIST = r"^\s*[{\[](.*)[}\]]\s*$|^\s*\(([^()]*,[^()]*)\)\s*$"  # {1, 2}, [1, 2] or (1, 2).
# After an eigenvalue: (x2), ×2, multiplicity 2, or a bare (2).
MULTIPLICITY = (
    r"(?:\(\s*[x×]|\s[x×](?=[0-9])|[,(]?\s*(?:with )?multiplicity|(?<=[0-9] )\((?=[0-9]+\)))\s*([0-9]{1,2})\)?"
)


class Typed(NamedTuple):
    """One expression: its value, and the text that was read."""

    value: Expr
    text: str

    @property
    def tex(self) -> str:
        return as_typed(self.text)


def formula(
    text: str,
    allowed: Collection[Symbol],
    place: str = "Your answer",
    meanings: Meanings | None = None,
    unknowns: Collection[Symbol] = (),
) -> Typed:
    """An expression in the `allowed` letters, and in any that have `meanings`. Errors begin with `place`.

    The `unknowns` are letters that should have been replaced by their values.
    """
    meanings = {parameter("e"): sympy.E, **(meanings or {})}
    text = bare(text, [*allowed, *meanings])
    expr = substitute(read_in(place, text, read_formula), {s: x for s, x in meanings.items() if s not in allowed})
    if strangers := sorted(expr.free_symbols - set(allowed), key=str):
        if strangers[0] in unknowns:
            raise MatpowError(f"{place} still has {strangers[0]} in it. Put in its value, and tidy up.")
        raise MatpowError(f"{place} has {_stranger(strangers[0].name, sorted(map(str, allowed)))}.")
    return Typed(expr, text)


def _stranger(name: str, allowed: list[str]) -> str:
    if (stem := name.rstrip("0123456789")) in allowed:
        number = name.removeprefix(stem)
        return f"{name}, which is unclear: type {stem}^{number} for a power, or {number}{stem} for a product"
    return f"the letter {name}, which means nothing here; use only {listed(allowed) or 'numbers'}"


def bare(text: str, letters: Collection[Symbol]) -> str:
    """In the grammar's spelling: with no name in front, no remark behind, and no capital that a phone has made.

    >>> bare("A = N x 2^N root 3 for n ≥ 1", [parameter("n")])
    'n * 2^n sqrt 3'
    """
    names = {letter.name for letter in letters}

    def as_meant(capital: re.Match[str]) -> str:
        is_slip = capital[0].lower() in names - {"e"} and capital[0] not in names
        return capital[0].lower() if is_slip else capital[0]

    text = re.sub(LONE_CAPITAL, as_meant, re.sub(REMARK, "", text).rpartition("=")[2]).strip()
    text = re.sub(r"\b[Rr]oot(?=\s*[0-9]|\([^,()]*\)(?!\s*[({]))", "sqrt", text)
    text = re.sub(r"\bi(?=[0-9])", "i ", text)
    return text if "x" in names else re.sub(r"(?<=\s)x(?=\s+[(\w])|(?<=[0-9)])x(?=[0-9(])", "*", text)


def by_name(texts: Texts, names: Sequence[str]) -> Texts:
    """One text for each name, even if they were all typed into one box.

    >>> by_name(("b = 2^n, A=1", ""), "ab"), by_name(("1, 2^n", ""), "ab")
    (('1', '2^n'), ('1', '2^n'))
    """
    naming = rf"(?i)(?:^|[,;\s])\s*(?:and\s+)?({'|'.join(map(re.escape, names))}){OF_N}?\s*="
    found = dict(zip(map(str.lower, names), texts))
    for own, text in list(found.items()) if len(names) > 1 else ():
        first, *rest = re.split(naming, text)
        parts = [*([(own, first)] if first.strip() else []), *zip(map(str.lower, rest[::2]), rest[1::2])]
        if not rest and "".join(texts) == text:
            items = split_outside(text, ",;")
            parts = list(zip(found, items)) if len(items) == len(names) else []
        if len(dict(parts)) == len(parts) > 1:
            found |= {own: ""} | {name: part.strip(" ,;") for name, part in parts}
    return tuple(found.values())


def roots(text: str) -> list[Typed]:
    """A list with repeats; `3 (x2)`, `3 twice` and `1 ± i` are short for two items."""
    text = re.sub(ENCLOSED_LIST, r"\1\2", text[: limits.ENTRY_LENGTH])
    text = re.sub(r"\(?(twice|double|repeated)( root)?\)?", "(x2)", text)
    text = plain_maths(re.sub(MULTIPLICITY, r"#\1", text))  # From here on, 3#2 is a double root 3.
    text = re.sub(r"\b(and|or)\b", ",", text)
    items = split_outside(text, ",;\n")
    if len(items) == 1 and not re.search("[#±=]|\\+/?-", text):
        items = split_spaces(text)
    found = [value for item in items if item.strip() for value in _roots_in(item)]
    if not found:
        raise MatpowError("List the roots, with commas between them.")
    return found


def _roots_in(item: str) -> list[Typed]:
    """One item of that list. λ₁ = λ₂ = 3 counts once for each = sign."""
    value, _, count = item.partition("#")
    if count and not count.strip().isdecimal():
        raise MatpowError(f"Cannot read the multiplicity in {excerpt(item.replace('#', ' x'))}.")
    spellings = dict.fromkeys(re.sub(r"±|\+/?-|\\pm", sign, value) for sign in "+-")
    values = [formula(spelling, (), "A root") for spelling in spellings]
    return values * min(int(count or value.count("=") or 1), limits.FORMULA_SIZE)


def lines(texts: Texts) -> list[str]:
    """Each equation in them, without any number in front."""
    text = re.sub(r"(?m)^\s*(\([0-9]\)|[0-9][.)])\s+(?=[-(\w])", "", "\n".join(texts))
    return [line.strip() for line in split_outside(text, ",;\n") if line.strip()]


def equations(texts: Texts, allowed: Collection[Symbol], meanings: Meanings) -> list[tuple[Typed, Typed]]:
    """The two sides of each."""
    found, written = [], lines(texts)
    if not 0 < len(written) <= MOST_EQUATIONS:
        raise MatpowError("Write one equation on each line.")
    for number, line in enumerate(written, 1):
        if line.count("=") != 1:
            raise MatpowError(f"Equation {number} needs both of its sides, with one = sign between them.")
        sides = re.sub(rf"(?<![A-Za-z])([a-df-g]){OF_N}", r"\1 ", line).split("=")  # a(n) is just a.
        left, right = (formula(side, allowed, f"Equation {number}", meanings) for side in sides)
        found.append((left, right))
    return found


class Polynomial(NamedTuple):
    """Its coefficients from the top, its LaTeX as it was typed, and whether that was an equation."""

    coefficients: list[Expr]
    tex: str
    is_equation: bool


def polynomial(text: str, variable: str, matrix: str) -> Polynomial:
    """In any usual variable, or in the matrix and I. An equation stands for its left side less its right.

    >>> polynomial("P^2 = 4P - 4I", "k", "P").coefficients, polynomial("q(x) = (x - 2)^2 = 0", "k", "P").coefficients
    ([1, -4, 4], [1, -4, 4])
    """
    *before, last = text.split("=")
    sides = []
    for side in before:
        with suppress(MatpowError):  # What cannot be read, such as det(kI − P), is its name.
            if not _is_name(side.strip(), last):
                sides.append(_side(side, variable, matrix))
    sides.append(_side(last, variable, matrix))
    left, right = sides[0][0], sides[-1][0]
    is_equation = not (left - right).is_zero
    found = left - right if is_equation else right
    return Polynomial(found.all_coeffs(), " = ".join(tex for _, tex in sides), is_equation)


def _is_name(side: str, last: str) -> bool:
    """As p(k) is, and the p of p = k² − 1; but not the P of P = 5I."""
    is_lone = side.isalpha() and side not in last and re.search(VARIABLE, last)
    return bool(is_lone or re.fullmatch(r"\\?[^\W\d]\w*\s*\(\s*\\?[^\W\d]+\s*\)", side))


def _side(text: str, variable: str, matrix: str) -> tuple[sympy.Poly, str]:
    k, capitals = parameter(variable), {matrix, "P", "A", "M"}
    others = {parameter(name): k for name in ("k", "x", "t", "lambda", matrix.lower(), *capitals)}
    identity = "[Ii]" if re.search(f"(?<![A-Za-z]){matrix.lower()}(?![A-Za-z])", text) else "I"
    if re.search(VARIABLE, text):  # Beside k there is no matrix, so I is the imaginary unit.
        text = re.sub(LONE_I, "i", text)
    text = bare(re.sub(rf"(?<![A-Za-z]){identity}(_?[0-9]|[₀-₉])?(?![A-Za-z])", "I", text), [k, *others])
    value = formula(re.sub(LONE_I, "(1)", text), [k], meanings=others).value
    if not value.is_polynomial(k):
        raise MatpowError("Your answer must be a polynomial, with no letter below a line or in an exponent.")
    names = {parameter(name): name for name in capitals} | ({sympy.I: "I"} if "I" in text else {})
    return sympy.Poly(value, k), as_typed(text, names)

"""One expression, with no = sign in it."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from matpow_core.document.blocks import Text
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import parameter, substitute
from matpow_core.reading.formulas.characters import plain_maths
from matpow_core.reading.formulas.expression import read_formula, read_in, require_short
from matpow_core.reading.formulas.tokens import FUNCTIONS, WORD_OR_LETTER, is_word, tokens
from matpow_core.typeset.as_typed import as_typed
from matpow_core.typeset.tex import atom
from matpow_core.words import listed

Meanings = Mapping[Symbol, Expr]
ANSWER = "Your answer"
RESERVED = "EiIS"  # To the grammar these are e, i, i and a function. A question may need them as plain letters.
SHIELD = "z_plain"  # In front of such a letter, it makes a name that the grammar leaves alone.
LETTERS_TOGETHER = r"(?<![\\_A-Za-z])(?<!_\{)[A-Za-z]{2,}"  # But not \frac, or the ab of p_ab.


class Typed(NamedTuple):
    """A typed expression or chain of equal sides, with its value and the text that gave that value."""

    value: Expr
    text: str
    sides: tuple[str, ...]  # In LaTeX, as they were typed.
    flaw: Text | None = None  # The verdict if the value is right, but another side is not equal to it.
    start: int | None = None  # The 1 of "for n ≥ 1".

    @property
    def tex(self) -> str:
        return " = ".join(self.sides)


def symbol_of(tex: str) -> Symbol:
    """Returns the symbol that a student's text gives for a letter that we write in LaTeX."""
    return parameter(re.sub(r"[\\{}]", "", tex))


def lone_letter(letters: str) -> str:
    """Makes a pattern for any of these letters, where it is not part of a longer name."""
    return rf"(?<![A-Za-z\\_])[{letters}](?![A-Za-z])"


def formula(
    text: str, allowed: Collection[Symbol], place: str = ANSWER, meanings: Meanings | None = None, respelt: str = ""
) -> Typed:
    """Reads an expression in the `allowed` letters, and in any that have `meanings`.

    Errors begin with `place`, and quote the text, even where a `respelt` copy of it is what is read.
    """
    meanings = {parameter("e"): sympy.E, **(meanings or {})}
    names = {letter.name for letter in (*allowed, *meanings)}
    meant, reserved = _as_meant(respelt or text, names), "".join(names & set(RESERVED))
    shielded = re.sub(lone_letter(reserved) + "(?![0-9_])", rf" {SHIELD}\g<0> ", meant) if reserved else meant
    plain = {parameter(SHIELD + name): name for name in reserved}
    expr = read_in(place, text, lambda _: read_formula(shielded))
    expr = expr.xreplace({symbol: parameter(name) for symbol, name in plain.items()})
    expr = substitute(expr, {symbol: x for symbol, x in meanings.items() if symbol not in allowed})
    if unknown := sorted(expr.free_symbols - set(allowed), key=str):
        raise _unknown_letter(place, unknown[0].name, sorted(map(str, allowed)))
    capitals = {parameter(name): name for name in names if len(name) == 1 and name.isupper()}
    return Typed(expr, meant, (as_typed(shielded, {x: atom(name) for x, name in (capitals | plain).items()}),))


def _unknown_letter(place: str, name: str, allowed: list[str]) -> MatpowError:
    if (stem := name.rstrip("0123456789")) in allowed:
        number = name.removeprefix(stem)
        power, product = f"{stem}^{number}", number + stem
        return MatpowError(f"{place}: {name} is unclear; type {power} for a power, or {product} for a product.")
    if not allowed:
        return MatpowError(f"{place}: the letter {name} means nothing here; use only numbers.")
    return MatpowError(f"{place}: the letter {name} means nothing here; use only {listed(allowed)}.")


def _as_meant(text: str, names: Collection[str]) -> str:
    """Respells the text for the grammar, and lowers any capital that a phone has made.

    >>> _as_meant("N x 2^N root 3", ["n"])
    'n * 2^n sqrt 3'
    """

    def small(capital: re.Match[str]) -> str:
        is_slip = capital[0].lower() in names and capital[0] not in ("E", *names)
        return capital[0].lower() if is_slip else capital[0]

    text = re.sub(r"(?<![A-Za-z\\])[A-Z](?![A-Za-z])", small, text).strip()
    text = re.sub(r"\b[Rr]oot(?=\s*[0-9]|\([^,()]*\)(?!\s*[({]))", "sqrt", text)
    text = re.sub(r"\bi(?=[0-9])", "i ", text)
    return text if "x" in names else re.sub(r"(?<=\s)x(?=\s+[(\w])|(?<=[0-9)])x(?=[0-9(])", "*", text)


def spaced(text: str, most: int) -> str:
    """Puts a space between the factors of a product, for where any letter may be one of them.

    A run of more than `most` letters or functions is left as a word.

    >>> spaced("4L + Bcos(npi) - 1e-3iI", most=2)
    '4 L + B cos(n pi) - 1e-3 i I'
    """

    def apart(run: re.Match[str]) -> str:
        pieces = WORD_OR_LETTER.findall(run[0])
        return " ".join(pieces) if len(pieces) <= most else run[0]

    text = re.sub(r"(?<=[0-9])(?=[A-Za-z])(?!(?:e[-+]?|x)[0-9])", " ", plain_maths(text))
    return re.sub(LETTERS_TOGETHER, apart, text)


def letters_in(text: str, respelt: str) -> set[str]:
    """Finds the names of the letters in a text, once it is spaced. The grammar's own π, e and i are not among them."""
    words = read_in(ANSWER, text, lambda _: set(filter(is_word, tokens(respelt, notes=[]))))
    return words - (FUNCTIONS - {"S"}) - {"pi", "e", "E", "i"}


def short(text: str, place: str = ANSWER) -> str:
    """Returns the text, or raises if it is empty or too long."""
    read_in(place, text, require_short)
    return text

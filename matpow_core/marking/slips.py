"""Mistakes that have a name. Each is recognised by making it on purpose, or by undoing it."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

import sympy
from sympy import Expr

from matpow_core.document.blocks import Text
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.marking.answer import not_yet, wrong
from matpow_core.marking.equivalence import equal
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.modes import Formula, Mode, sums_over_roots

Mending = str | Callable[[re.Match[str]], str]
MOST_TRIED = 4  # Places in one text where brackets may be missing.
NEGATIVE_BASE = (
    "A negative number needs brackets before it is raised to a power. "
    "$-5^{{n}}$ means $-(5^{{n}})$ and is always negative, while $(-5)^{{n}}$ changes sign at every step."
)
EXPONENT = "An exponent needs brackets, or only its first letter is raised. Type {mended} for {typed}."
FRACTION_BASE = "A fraction needs brackets, or only its bottom is raised to the power. Type {mended} for {typed}."
TOP = "The top of the fraction needs brackets, or only its last term is divided."
BOTTOM = "The bottom of the fraction needs brackets, or only its first number divides. Type {mended} for {typed}."
DOT = "A dot between digits is read as a decimal point. Type {mended} for {typed}."
NUMBERED = "The digit after a letter is read as part of the number. If it is part of the name, type * after it."
DEGREES = r"The angle seems to be in degrees. Use radians, in which 180° is $\pi$; type pi for $\pi$."
DROPPED_N = (
    "A factor $n$ seems to be missing. "
    "Differentiating an $n$th power brings down a factor $n$, which stays in the answer."
)
NOT_LOWERED = "The exponent was not lowered. Differentiating brings down the $n$, and also takes 1 from the exponent."
BY_N = (
    "A logarithm comes from differentiating with respect to $n$. But $n$ is fixed here, and the base is the variable: "
    "bring down the exponent and lower it by 1, as for a cube."
)
QUADRANT = (
    r"The angle is in the wrong quadrant. $\arctan(y/x)$ is the angle of $x + iy$ only when $x > 0$; "
    "sketch the root to see where it points."
)
UNPROVEN = (
    "It agrees at every $n$ that was tried, but in this form it cannot be proved for all $n$. "
    r"Write it as a sum of terms like $n \cdot 2^{n}$."
)


def _negative_base(found: re.Match[str]) -> str:
    return f"{'-' if found[1] == '+' else '+'}(-{found[2]})"  # A plus may be two minuses, already cancelled.


# The verdict, a pattern for what was mistyped, and what was meant. Only −5ⁿ would be wrong on paper too.
MISTYPINGS: list[tuple[Text, str, Mending]] = [
    (not_yet(EXPONENT), r"(\^|\*\*)\s*([nN]\s*[-+/]\s*[0-9]+)", r"^(\2)"),
    (wrong(NEGATIVE_BASE), r"([-−+])\s*([0-9.]+(?:/[0-9]+)?|\([0-9./]+\))\s*(?=\^|\*\*|ⁿ)", _negative_base),
    (wrong(NEGATIVE_BASE), r"(?<=[A-Za-z)])\s*[-−]\s*([0-9.]+)(?=\^|\*\*|ⁿ)", r"(-\1)"),
    (not_yet(FRACTION_BASE), r"([0-9]+/[0-9]+)(?=\^|\*\*|ⁿ)", r"(\1)"),
    (not_yet(TOP), r"([^=]+)/\s*([\w√]+|\([^()]*\))\s*(?=$|=)", r"(\1)/\2"),
    (not_yet(BOTTOM), r"/\s*([0-9]+\s*\*?\s*(?:i|(?:√|sqrt)\s*(?:[0-9]+|\([0-9]+\))))", r"/(\1)"),
    (not_yet(DOT), r"([0-9]+)\.([0-9]+)(?=\^|\*\*|ⁿ)", r"\1*\2"),
    (not_yet(NUMBERED), r"\b(?!n)([A-Za-z]) ([0-9])\.?(?=[0-9.]*[0-9](\^|\*\*))", r"\1\2*"),
]


def mistyped(text: str, is_right: Callable[[str], bool]) -> Text | None:
    """Gives the verdict if the text would be right with some brackets put in."""
    for verdict, pattern, mending in MISTYPINGS:
        with suppress(MatpowError):
            for found, respelt in _respellings(text, re.compile(pattern), mending):
                if is_right(respelt):
                    typed, mended = (verbatim(f"“{x}”") for x in (found[0], _mended(found, mending)))
                    return Text(verdict.prose.format(typed=typed, mended=mended), verdict.style)
    return None


def _mended(found: re.Match[str], mending: Mending) -> str:
    return mending(found) if callable(mending) else found.expand(mending)


def _respellings(text: str, pattern: re.Pattern[str], mending: Mending) -> Iterator[tuple[re.Match[str], str]]:
    """Yields each place, and the text with it mended; then the first place, and the text with all of them mended."""
    places = list(pattern.finditer(text))
    for found in places[:MOST_TRIED]:
        yield found, text[: found.start()] + _mended(found, mending) + text[found.end() :]
    if len(places) > 1:
        yield places[0], pattern.sub(mending, text)


# What a student gets in place of a mode that comes of differentiating.
DERIVATIVES: dict[str, Callable[[Mode], Expr]] = {
    DROPPED_N: lambda mode: mode.of_n() / sympy.binomial(n, mode.order),
    NOT_LOWERED: lambda mode: mode.of_n() * mode.root.base**mode.order,
    BY_N: lambda mode: mode.root.base**n * sympy.log(abs(mode.root.base)) ** mode.order / sympy.factorial(mode.order),
}


def bad_derivatives(formula: Formula) -> dict[str, Expr]:
    """Finds what the formula becomes by each wrong way of differentiating k^n."""
    derived = [mode for mode in formula if mode.order and not mode.is_transient]
    if not derived or sums_over_roots([formula]) or any(mode.root.base.free_symbols for mode in derived):
        return {}
    return {
        words: sympy.Add(*(c * (slip(mode) if mode in derived else mode.of_n()) for mode, c in formula.items()))
        for words, slip in DERIVATIVES.items()
    }


def bad_angle(form: ClosedForm, expr: Expr) -> str:
    """Says so if some angle is a root's in degrees, or has the right tangent up to sign and yet is no root's."""
    true = [pair.angle for pair in form.pairs]
    cosines = [sympy.cos(angle, evaluate=False) for angle in true]
    angles = [wave.args[0].diff(n) for wave in expr.atoms(sympy.cos, sympy.sin) if wave.has(n)]
    for angle in (angle for angle in angles if not angle.has(n)):
        cosine = sympy.cos(angle, evaluate=False)
        if any(equal(angle * sympy.pi / 180, x) for x in true):
            return DEGREES
        if any(equal(cosine, -x) for x in cosines) and not any(equal(cosine, x) for x in cosines):
            return QUADRANT
    return ""

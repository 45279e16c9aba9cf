"""Mistakes that have a name. Each is recognised by making it on purpose, or by undoing it."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

import sympy
from sympy import Expr

from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.modes import Formula, Mode, sums_over_roots
from matpow_core.practice.marking.equivalence import equal

MOST_TRIED = 4  # Places in one text where brackets may be missing.
NEGATIVE_BASE = (
    "A negative number needs brackets before it is raised to a power. "
    "$-5^{n}$ means $-(5^{n})$ and is always negative, while $(-5)^{n}$ changes sign at every step."
)
EXPONENT = f"An exponent needs brackets. {verbatim('2^n-1')} is read as $2^{{n}} - 1$; type {verbatim('2^(n-1)')}."
FRACTION_BASE = r"A fraction needs brackets before it is raised to a power: $3/4^{n}$ raises only the 4."
TOP = r"The top of the fraction needs brackets: $x - y/4$ divides only $y$ by 4."
BOTTOM = r"The bottom of the fraction needs brackets: $x/2y$ divides by 2, and multiplies by $y$."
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


# What to say, where brackets may be missing, and the text with them put in.
BRACKETS: list[tuple[str, str, str | Callable[[re.Match[str]], str]]] = [
    (EXPONENT, r"(\^|\*\*)\s*([nN]\s*[-+/]\s*[0-9]+)", r"^(\2)"),
    (NEGATIVE_BASE, r"([-−+])\s*([0-9.]+(?:/[0-9]+)?|\([0-9./]+\))\s*(?=\^|\*\*|ⁿ)", _negative_base),
    (FRACTION_BASE, r"([0-9]+/[0-9]+)(?=\^|\*\*|ⁿ)", r"(\1)"),
    (TOP, r"([^=]+)/\s*([\w√]+|\([^()]*\))\s*(?=$|=)", r"(\1)/\2"),
    (BOTTOM, r"/\s*([0-9]+\s*\*?\s*(?:i|(?:√|sqrt)\s*(?:[0-9]+|\([0-9]+\))))", r"/(\1)"),
]


def lost_brackets(text: str, is_right: Callable[[str], bool]) -> str:
    """What to say if the text would be right with some brackets put in; and else nothing."""
    for words, pattern, mended in BRACKETS:
        with suppress(MatpowError):
            if any(map(is_right, _respellings(text, re.compile(pattern), mended))):
                return words
    return ""


def _respellings(text: str, pattern: re.Pattern[str], mended: str | Callable[[re.Match[str]], str]) -> Iterator[str]:
    """With one of the places mended, or all of them."""
    places = list(pattern.finditer(text))
    for found in places[:MOST_TRIED]:
        yield (
            text[: found.start()] + (mended(found) if callable(mended) else found.expand(mended)) + text[found.end() :]
        )
    if len(places) > 1:
        yield pattern.sub(mended, text)


# What a student gets in place of a mode that comes of differentiating.
DERIVATIVES: dict[str, Callable[[Mode], Expr]] = {
    DROPPED_N: lambda mode: mode.of_n() / sympy.binomial(n, mode.order),
    NOT_LOWERED: lambda mode: mode.of_n() * mode.root.base**mode.order,
    BY_N: lambda mode: mode.root.base**n * sympy.log(abs(mode.root.base)) ** mode.order / sympy.factorial(mode.order),
}


def bad_derivatives(formula: Formula) -> dict[str, Expr]:
    """What the formula becomes by each wrong way of differentiating k^n."""
    derived = [mode for mode in formula if mode.order and not mode.is_transient]
    if not derived or sums_over_roots([formula]) or any(mode.root.base.free_symbols for mode in derived):
        return {}
    return {
        words: sympy.Add(*(c * (slip(mode) if mode in derived else mode.of_n()) for mode, c in formula.items()))
        for words, slip in DERIVATIVES.items()
    }


def wrong_quadrant(form: ClosedForm, expr: Expr) -> bool:
    """Some angle has the right tangent up to sign, and yet is no root's angle."""
    cosines = [sympy.cos(root.angle, evaluate=False) for root, _ in form.roots if isinstance(root, Pair)]
    angles = [wave.args[0].diff(n) for wave in expr.atoms(sympy.cos, sympy.sin) if wave.has(n)]
    for cosine in (sympy.cos(angle, evaluate=False) for angle in angles if not angle.has(n)):
        if any(equal(cosine, -x) for x in cosines) and not any(equal(cosine, x) for x in cosines):
            return True
    return False

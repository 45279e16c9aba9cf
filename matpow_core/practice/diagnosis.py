"""What probably happened, when a formula in n is wrong."""

import re
from collections.abc import Callable, Iterator

import sympy
from flint import acb, ctx
from sympy import Expr

from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball
from matpow_core.method.eigenvalues import Named, Pair, Single
from matpow_core.method.modes import Formula
from matpow_core.practice.equivalence import Outcome, Recurrent, equal
from matpow_core.typeset.printer import complex_decimal, letter
from matpow_core.words import listed
from matpow_core.working.subject import Subject

BRACKETS = (
    "A negative eigenvalue needs brackets. $-5^{n}$ means $-(5^{n})$ and is always negative, while "
    "$(-5)^{n}$ changes sign at every step."
)
DROPPED_N = (
    r"A factor $n$ seems to be missing. The derivative of $k^{n}$ is $n\,k^{n - 1}$, and that $n$ stays in "
    r"the answer."
)
QUADRANT = (
    r"The angle is in the wrong quadrant. $\arctan(y/x)$ is the angle of $x + iy$ only when $x > 0$; sketch "
    r"the eigenvalue to see where it points."
)
EVERY_ENTRY = (
    "It looks as if the constant coefficient was added to every entry. It multiplies $I$, so it adds to the "
    "diagonal only."
)
ENTRYWISE = (
    "That is the entry of $P$ raised to the power $n$. Matrix powers do not work entry by entry: each "
    "product mixes a row with a column."
)
UNPROVEN = (
    "It agrees at every $n$ that was tried, but in this form it cannot be proved for all $n$. Write it as a "
    "sum of terms like $n \\cdot 2^{n}$."
)


def bracketed_spellings(text: str) -> Iterator[str]:
    """The text with one, or all, of its powers like -5^n read as (-5)^n."""
    pattern = re.compile(r"([-−+])\s*([0-9.]+(?:/[0-9]+)?|\([0-9./]+\))\s*(?=\^|\*\*|ⁿ)")

    def mended(found: re.Match[str]) -> str:
        return f"{'-' if found[1] == '+' else '+'}(-{found[2]})"  # A plus may be two minuses, already cancelled.

    for found in list(pattern.finditer(text))[:4]:
        yield text[: found.start()] + mended(found) + text[found.end() :]
    if len(pattern.findall(text)) > 1:
        yield pattern.sub(mended, text)


def lost_brackets(subject: Subject, text: str, is_right: Callable[[str], bool]) -> bool:
    values = [root.value for root in subject.writer.roots if isinstance(root, Single)]
    try:
        return any(value.is_negative for value in values) and any(map(is_right, bracketed_spellings(text)))
    except MatpowError:
        return False


def without_n(formula: Formula) -> Expr | None:
    """The formula that comes out if n·k^(n−1) is taken to be k^(n−1)."""
    if any(isinstance(mode.root, Named) for mode in formula) or not any(mode.order for mode in formula):
        return None
    return sympy.Add(
        *(c * mode.of_n() / (1 if mode.is_transient else sympy.binomial(n, mode.order)) for mode, c in formula.items())
    )


def wrong_quadrant(subject: Subject, expr: Expr) -> bool:
    """Some angle has the right tangent up to sign, and yet is no eigenvalue's angle."""
    true = [root.angle for root in subject.writer.roots if isinstance(root, Pair)]
    typed = [wave.args[0].diff(n) for wave in expr.atoms(sympy.cos, sympy.sin) if wave.has(n)]
    cosines = [sympy.cos(angle, evaluate=False) for angle in true]
    for cosine in (sympy.cos(angle, evaluate=False) for angle in typed if not angle.has(n)):
        if any(equal(cosine, -x) for x in cosines) and not any(equal(cosine, x) for x in cosines):
            return True
    return False


def value_at(subject: Subject, expr: Expr, step: int, outcome: Outcome) -> str:
    """Exact if it is a fraction, else in decimals."""
    with ctx.workprec(400):
        value = ball(expr, outcome.point | {n: acb(step)})
        if not value.is_finite():
            return "no value"
        return f"${_number(subject, value)}$"


def _number(subject: Subject, z: acb) -> str:
    guess = sympy.Rational(z.real.mid().str(40, radius=False)).limit_denominator(10**6) if abs(z) < 10**20 else None
    if guess is not None and abs(z - ball(guess)) < 10.0**-60:
        return subject.numbers.expr(guess)
    return complex_decimal(z, 10)


def first_failure(subject: Subject, expr: Expr, truth: Recurrent, outcome: Outcome, step: int) -> str:
    with ctx.workprec(400):
        right = _number(subject, truth.values(step + 1, outcome.point)[step])
    where = listed([f"${letter(s.name)} \\approx {complex_decimal(x, 4)}$" for s, x in outcome.point.items()])
    return (
        f"It first fails at $n = {step}${f', with {where}' * bool(where)}: your formula gives "
        f"{value_at(subject, expr, step, outcome)}, and the true value is ${right}$."
    )

"""What probably happened, when a formula in n is wrong."""

import re
from collections.abc import Callable, Iterator

import sympy
from flint import acb, ctx
from sympy import Expr

from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball
from matpow_core.method.eigenvalues import Pair, Single
from matpow_core.method.modes import Formula, sums_over_roots
from matpow_core.practice.equivalence import Point, Recurrent, equal
from matpow_core.typeset.decimals import rounded_complex
from matpow_core.typeset.letters import letter
from matpow_core.words import listed
from matpow_core.working.subject import Subject

BRACKETS = (
    "A negative eigenvalue needs brackets. "
    "$-5^{n}$ means $-(5^{n})$ and is always negative, while $(-5)^{n}$ changes sign at every step."
)
DROPPED_N = (
    "A factor $n$ seems to be missing. "
    "Differentiating an $n$th power brings down a factor $n$, which stays in the answer."
)
QUADRANT = (
    r"The angle is in the wrong quadrant. $\arctan(y/x)$ is the angle of $x + iy$ only when $x > 0$; "
    "sketch the eigenvalue to see where it points."
)
EVERY_ENTRY = (
    "It looks as if the constant coefficient was added to every entry. "
    "It multiplies $I$, so it adds to the diagonal only."
)
ENTRYWISE = (
    "That is the entry of the matrix raised to the power $n$. "
    "Matrix powers do not work entry by entry: each product mixes a row with a column."
)
UNPROVEN = (
    "It agrees at every $n$ that was tried, but in this form it cannot be proved for all $n$. "
    r"Write it as a sum of terms like $n \cdot 2^{n}$."
)


def _bracketed_spellings(text: str) -> Iterator[str]:
    """The text with one, or all, of its powers like -5^n read as (-5)^n."""
    pattern = re.compile(r"([-−+])\s*([0-9.]+(?:/[0-9]+)?|\([0-9./]+\))\s*(?=\^|\*\*|ⁿ)")

    def mended(found: re.Match[str]) -> str:
        return f"{'-' if found[1] == '+' else '+'}(-{found[2]})"  # A plus may be two minuses, already cancelled.

    for found in list(pattern.finditer(text))[:4]:
        yield text[: found.start()] + mended(found) + text[found.end() :]
    if len(pattern.findall(text)) > 1:
        yield pattern.sub(mended, text)


def lost_brackets(subject: Subject, text: str, is_right: Callable[[str], bool]) -> bool:
    """Whether the text would be right with brackets round a negative eigenvalue."""
    values = [root.value for root, _ in subject.power.form.roots if isinstance(root, Single)]
    try:
        return any(value.is_negative for value in values) and any(map(is_right, _bracketed_spellings(text)))
    except MatpowError:
        return False


def without_n(formula: Formula) -> Expr | None:
    """The formula that comes out if n·k^(n−1) is taken to be k^(n−1)."""
    if sums_over_roots([formula]) or not any(mode.order for mode in formula):
        return None
    counts = {mode: 1 if mode.is_transient else sympy.binomial(n, mode.order) for mode in formula}
    return sympy.Add(*(c * mode.of_n() / counts[mode] for mode, c in formula.items()))


def wrong_quadrant(subject: Subject, expr: Expr) -> bool:
    """Some angle has the right tangent up to sign, and yet is no eigenvalue's angle."""
    true = [root.angle for root, _ in subject.power.form.roots if isinstance(root, Pair)]
    typed = [wave.args[0].diff(n) for wave in expr.atoms(sympy.cos, sympy.sin) if wave.has(n)]
    cosines = [sympy.cos(angle, evaluate=False) for angle in true]
    for cosine in (sympy.cos(angle, evaluate=False) for angle in typed if not angle.has(n)):
        if any(equal(cosine, -x) for x in cosines) and not any(equal(cosine, x) for x in cosines):
            return True
    return False


def value_at(subject: Subject, expr: Expr, step: int, point: Point) -> str:
    """The value at n = step, as prose: exact if it is a fraction, and else in decimals."""
    with ctx.workprec(precision.FEEDBACK):
        value = ball(expr, point | {n: acb(step)})
        if not value.is_finite():
            return "no value"
        return f"${_number(subject, value)}$"


def _number(subject: Subject, z: acb) -> str:
    guess = sympy.Rational(z.real.mid().str(40, radius=False)).limit_denominator(10**6) if abs(z) < 10**20 else None
    if guess is not None and abs(z - ball(guess)) < 10.0**-60:
        return subject.notation.expr(guess)
    return rounded_complex(z, 10)


def first_failure(subject: Subject, expr: Expr, truth: Recurrent, point: Point, step: int) -> str:
    """A sentence with the typed value and the true one at n = step."""
    with ctx.workprec(precision.FEEDBACK):
        true = _number(subject, truth.values(step + 1, point)[step])
    values = [rf"${letter(p.name)} \approx {rounded_complex(x, 4)}$" for p, x in point.items()]
    where = f"$n = {step}$, with {listed(values)}" if values else f"$n = {step}$"
    typed = value_at(subject, expr, step, point)
    return f"It first fails at {where}: your formula gives {typed}, and the true value is ${true}$."

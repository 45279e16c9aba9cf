"""The test of whether a typed formula equals a sequence for all n.

A sum of terms n^j λ^n obeys a linear recurrence, whose order can be bounded from its spelling.
If such a sequence is 0 for that many n in a row, it is 0 from there on. So finitely many
comparisons decide, each made in ball arithmetic to at least 2,400 decimal places.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import comb, prod

import sympy
from flint import acb, acb_mat, arb, ctx
from sympy import Expr, Symbol

from matpow_core.exact import precision
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball, general_point
from matpow_core.marking.sampling import Point, points
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.power import Power

HIGHEST_ORDER = 200  # Past this, a proof would take too long.
UNPROVEN_RANGE = 60  # The n that are tried when there can be no proof.
ANY_N = 101  # Where a number that holds n is taken, to find a rank.
FEWEST_RESIDUALS = 12  # Twice the degree of the largest matrix that is practised on.


@dataclass(frozen=True)
class Recurrent:
    """The sequence with these first values that obeys the monic polynomial with these lower coefficients."""

    first: tuple[Expr, ...]
    polynomial: tuple[Expr, ...]

    def values(self, count: int, point: Point) -> list[acb]:
        """Returns at least the first `count` terms."""
        found, weights = ([ball(x, point) for x in part] for part in (self.first, self.polynomial))
        while len(found) < count:
            found.append(-sum(w * x for w, x in zip(weights, found[-len(weights) :])))
        return found


def obeying(form: ClosedForm, first: Sequence[Expr]) -> Recurrent:
    """Makes the sequence that obeys the form's polynomial. It is known by stepping, and not from any formula."""
    return Recurrent(tuple(first), tuple(form.field.descending(form.polynomial)[:0:-1]))


@dataclass(frozen=True)
class Outcome:
    """The values of n for which an equation holds."""

    failures: tuple[int, ...]  # Among those that were tried.
    holds_from: int | None  # Proven for every n from here on.
    point: Point  # The values of the parameters at the first failure.

    @property
    def is_proven(self) -> bool:
        """Says whether it holds from some n on."""
        return self.holds_from is not None

    def is_proven_from(self, start: int) -> bool:
        return self.holds_from is not None and self.holds_from <= start

    def first_failure_from(self, start: int) -> int | None:
        return next((step for step in self.failures if step >= start), None)


def _linear_in_n(expr: Expr) -> bool:
    return not expr.has(n) or not expr.diff(n).has(n, sympy.Derivative)


def order(expr: Expr, known: Mapping[Symbol, Recurrent]) -> float:
    """Finds a bound on the order of a recurrence that the expression obeys; infinite if none is evident."""
    if expr in known:
        return len(known[expr].polynomial)
    if not expr.has(n, *known):
        return 1
    if expr == n:
        return 2
    if expr.is_Add or expr.is_Mul:
        return (sum if expr.is_Add else prod)([order(part, known) for part in expr.args])
    if expr.is_Pow or expr.func is sympy.exp:
        return _order_of_power(expr, known)
    if expr.func in (sympy.cos, sympy.sin) and _linear_in_n(expr.args[0]):
        return 2
    if expr.func is sympy.binomial and _linear_in_n(expr.args[0]):
        return int(expr.args[1]) + 1
    if expr.func is sympy.KroneckerDelta and n in expr.args and sum(expr.args, -n).is_Integer:
        return int(sum(expr.args, -n)) + 1
    return float("inf")


def _order_of_power(power: Expr, known: Mapping[Symbol, Recurrent]) -> float:
    base, exponent = power.as_base_exp()
    if not base.has(n, *known) and _linear_in_n(exponent):
        if not base.is_zero:
            return 1
        j = ball(exponent.subs(n, 0), general_point(exponent.free_symbols))
        return 2 + abs(float(j.real))  # 0^(n − j) is a Kronecker delta in disguise.
    inner = order(base, known)
    if exponent.is_Integer and inner < HIGHEST_ORDER and (exponent > 0 or inner == 1):
        return comb(int(inner) + abs(int(exponent)) - 1, abs(int(exponent)))
    return float("inf")


def vanishing(power: Power, expr: Expr, known: Mapping[Symbol, Recurrent]) -> Outcome:
    """Finds for which n the expression is 0, with the known sequences put in for their letters."""
    return _vanishing(lambda: points(power, expr), expr, known)


def _vanishing(tried: Callable[[], Iterable[Point]], expr: Expr, known: Mapping[Symbol, Recurrent]) -> Outcome:
    """Finds for which n it is 0 at the `tried` points, which are made here, where the precision is known."""
    bound = order(expr, known)
    count = 2 * int(bound) + 4 if bound <= HIGHEST_ORDER else UNPROVEN_RANGE
    failures: dict[int, Point] = {}
    with ctx.workprec(2 * precision.AGREEMENT + precision.LOSS_PER_TERM * count):
        for point in tried():
            sequences = {symbol: sequence.values(count, point) for symbol, sequence in known.items()}
            for step in range(count):
                value = ball(expr, point | {n: acb(step)} | {s: found[step] for s, found in sequences.items()})
                if not (value.contains(0) and abs(value) < arb(2) ** -precision.AGREEMENT):
                    failures.setdefault(step, point)
                if len(failures) > count - min(bound, count // 2):
                    break
    start = max(failures, default=-1) + 1
    proven = bound <= HIGHEST_ORDER and count - start >= bound and len(failures) <= count - bound
    return Outcome(tuple(sorted(failures)), start if proven else None, failures[min(failures)] if failures else {})


def is_eventually_zero(power: Power, expr: Expr) -> bool:
    """Says whether the expression is proven to be 0 from some n on."""
    return vanishing(power, expr, {}).is_proven


def compare(power: Power, formula: Expr, truth: Recurrent) -> Outcome:
    """Finds for which n the formula gives the true sequence."""
    stand_in = sympy.Dummy()
    return vanishing(power, formula - stand_in, {stand_in: truth})


def agree(x: Expr, y: Expr) -> bool:
    """Says whether two sides of a chain are equal from n = 1 on, at a general value of each other letter."""
    outcome = _vanishing(lambda: [general_point((x - y).free_symbols - {n})], x - y, {})
    return outcome.first_failure_from(1) is None


def residuals(expr: Expr, known: Mapping[Symbol, Recurrent] | None = None, start: int = 0) -> list[complex]:
    """Lists the first values in floats, at a general value of each letter, and with any known sequences put in."""
    known = known or {}
    end = start + max([FEWEST_RESIDUALS, *(2 * len(sequence.polynomial) for sequence in known.values())])
    parts = (x for sequence in known.values() for x in (*sequence.first, *sequence.polynomial))
    with ctx.workprec(precision.FEEDBACK):
        point = general_point(expr.free_symbols.union(*(x.free_symbols for x in parts)) - {n, *known})
        terms = {symbol: sequence.values(end, point) for symbol, sequence in known.items()}
        steps = ({n: acb(t)} | {s: x[t] for s, x in terms.items()} for t in range(start, end))
        return [complex(ball(expr, point | step)) for step in steps]


def equal(x: Expr, y: Expr) -> bool:
    """Says whether two expressions agree to 2,400 decimal places, at a general value of each letter."""
    with ctx.workprec(2 * precision.AGREEMENT):
        return bool(abs(ball(x - y, general_point((x - y).free_symbols))) < arb(2) ** -precision.AGREEMENT)


def same(xs: Sequence[Expr], ys: Sequence[Expr]) -> bool:
    return len(xs) == len(ys) and all(map(equal, xs, ys))


def occurrences(value: Expr, values: Sequence[Expr]) -> int:
    return sum(equal(value, other) for other in values)


def same_in_any_order(xs: Sequence[Expr], ys: Sequence[Expr]) -> bool:
    return len(xs) == len(ys) and all(occurrences(y, xs) == occurrences(y, ys) for y in ys)


def rank(rows: Sequence[Sequence[Expr]]) -> int:
    """Adds a row at a time while the Gram determinant stays provably non-zero."""
    kept: list[list[acb]] = []
    with ctx.workprec(precision.INDEPENDENCE):
        for row in rows:
            trial = acb_mat([*kept, [ball(x, {n: acb(ANY_N)}) for x in row]])
            if not (trial * trial.conjugate().transpose()).det().contains(0):
                kept = trial.tolist()
    return len(kept)

"""xₙ = Pⁿx₀: its formulas, the eigenvalue that takes over, and when it passes a level."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import ctx
from sympy import Poly
from sympy.polys.matrices import DomainMatrix

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.exact.balls import sign
from matpow_core.exact.field import Element
from matpow_core.exact.polynomials import inverse_mod
from matpow_core.method.closed_form import Weights
from matpow_core.method.iteration import ball_products
from matpow_core.method.power import Power
from matpow_core.method.spectrum import Eigenvalue

MOST_EXACT_CHECKS = 100


def orbit(P: DomainMatrix, start: Sequence[Element], count: int) -> list[list[Element]]:
    """Finds x₀, x₁, …, by multiplying."""
    states = [DomainMatrix([[x] for x in start], (len(start), 1), P.domain)]
    while len(states) < count:
        states.append(P * states[-1])
    return [state.to_list_flat() for state in states]


def component_weights(power: Power, start: Sequence[Element], step: DomainMatrix | None = None) -> list[Weights]:
    """Returns each component of Pⁿx₀ as a sequence in n; or of stepⁿx₀, where `step` is the transpose of P."""
    return power.form.weights(list(zip(*orbit(power.P if step is None else step, start, power.form.degree))))


def total(components: Sequence[Weights]) -> Weights:
    return {term: sum((x[term] for x in components[1:]), top) for term, top in components[0].items()}


class Growth(NamedTuple):
    """The terms C(n, order)·λⁿ that are largest in the end. There are none if xₙ becomes 0."""

    leaders: list[Eigenvalue]
    order: int

    @property
    def is_steady(self) -> bool:
        """True if one term outgrows all the others, so that xₙ settles into one direction."""
        return len(self.leaders) == 1 and not self.leaders[0].is_paired


def growth(power: Power, components: Sequence[Weights]) -> Growth:
    """Finds the leading terms, among the eigenvalues that this start brings in. They must have no letters."""
    orders = {factor: j for factor, j in power.form.terms if any(not x[factor, j].is_zero for x in components)}
    with ctx.workprec(precision.TIE):
        present = [x for x in power.spectrum.eigenvalues() if x.factor in orders and not x.factor.is_k]
        tied = [x for x in present if not any(abs(other.value) > abs(x.value) for other in present)]
    order = max((orders[x.factor] for x in tied), default=0)
    return Growth([x for x in tied if orders[x.factor] == order], order)


def proportions(components: Sequence[Weights], found: Growth) -> list[Poly] | None:
    """Returns each component's share in the end, as a polynomial in the leading root, unless the total is 0."""
    factor = found.leaders[0].factor
    if (whole := total(components)[factor, found.order]).is_zero:
        return None
    return [(x[factor, found.order] * inverse_mod(whole, factor.f)).rem(factor.f) for x in components]


class Passing(NamedTuple):
    """The first n that is past the level; or, if that is not `found`, the last n that was tried."""

    n: int
    found: bool
    is_rising: bool  # Whether it starts at or below the level.


def passing(power: Power, start: Sequence[Element], which: Sequence[int], level: Element) -> Passing:
    """Finds when a sum of components first passes the level: by balls, or by the formula if that is close."""
    field, components = power.field, component_weights(power, start)
    if not field.is_real:
        raise MatpowError("Complex numbers cannot pass a level.")

    def exact_side(n: int) -> int:
        return sign(field.expr(power.form.values([total([components[i] for i in which])], n)[0] - level))

    is_rising, checks, done = exact_side(0) <= 0, 0, 0
    for last in (50, limits.PLOT_N // 10, limits.PLOT_N):
        counts = range(done + 1, last + 1)
        for done, state in zip(counts, ball_products(field, field.matrix([start]), power.P.transpose(), counts)):
            gap = (sum(state[i] for i in which) - field.ball(level)).real
            checks += gap.contains(0)
            if checks > MOST_EXACT_CHECKS:
                return Passing(done - 1, found=False, is_rising=is_rising)
            if (exact_side(done) if gap.contains(0) else gap.sgn()) == (1 if is_rising else -1):
                return Passing(done, found=True, is_rising=is_rising)
    return Passing(done, found=False, is_rising=is_rising)

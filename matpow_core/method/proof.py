"""The exact checks behind "never wrong": q(P) = 0, and both halves of the induction."""

from sympy import Poly

from matpow_core.exact.matrices import rows_of
from matpow_core.method.eigenvalues import Root
from matpow_core.method.power import Power


def require(holds: bool) -> None:  # noqa: FBT001  It is what is tested, and not a flag.
    """Raises unless the check holds, since a fault in this program must never be shown as a pass."""
    if not holds:
        raise ArithmeticError("A result failed its own check.")


def annihilates(power: Power, polynomial: Poly) -> bool:
    """Says whether the polynomial gives 0 when P is put in."""
    return bool(power.polynomial_of(polynomial).is_zero_matrix)


def base_case_holds(power: Power) -> bool:
    """Says whether the formula gives I at n = 0."""
    identity = (x for row in power.small_power(0) for x in row)
    return not any(x - y for x, y in zip(power.form.values(power.all_weights, 0), identity))


def inductive_step_holds(power: Power, root: Root) -> bool:
    """Checks in K[λ]/(f) that P H_j = λ H_j + H_(j+1) for the root's constant matrices, where H_μ = 0."""
    field, factor = power.field, power.form.factor_of(root)
    for j in range(factor.multiplicity):
        here = [weights[factor, j] for weights in power.all_weights]
        following = [weights.get((factor, j + 1), factor.f.zero) for weights in power.all_weights]
        right = [(field.k * h + later).rem(factor.f) for h, later in zip(here, following)]
        # Each row lists the coefficients of its entries' powers of λ, so one product serves them all.
        left_rows, right_rows = (
            [[c for h in row for c in field.ascending(h, factor.f.degree())] for row in rows_of(side, power.size)]
            for side in (here, right)
        )
        if not (power.P * field.matrix(left_rows) - field.matrix(right_rows)).is_zero_matrix:
            return False
    return True

"""The exact checks behind "never wrong": q(P) = 0, and both halves of the induction."""

from sympy import Poly

from matpow_core.method.eigenvalues import Root
from matpow_core.method.power import Power


def annihilates(power: Power, polynomial: Poly) -> bool:
    return bool(power.polynomial_at(power.field.ascending(polynomial)).is_zero_matrix)


def base_case_holds(power: Power) -> bool:
    """Σ H_0 = I"""
    identity = (x for row in power.small_power(0) for x in row)
    return not any(x - y for x, y in zip(power.form.values(power.all_weights, 0), identity))


def inductive_step_holds(power: Power, written: Root) -> bool:
    """P H_j = λ H_j + H_(j+1) for the root's factor and each order, in K[λ]/(f), where H_μ = 0."""
    field, m = power.field, power.size
    root = field.poly([field.zero, field.one])
    for block, j in (slot for slot in power.form.slots if written in slot[0].roots.written):
        here = [weights[block, j] for weights in power.all_weights]
        following = [weights.get((block, j + 1), block.f.zero) for weights in power.all_weights]
        right = [(root * h + later).rem(block.f) for h, later in zip(here, following)]
        # Each row lists the coefficients of its entries' powers of λ, so one product serves them all.
        left_rows, right_rows = (
            [[c for h in side[i * m : (i + 1) * m] for c in field.ascending(h, block.f.degree())] for i in range(m)]
            for side in (here, right)
        )
        if not (power.P * field.matrix(left_rows) - field.matrix(right_rows)).is_zero_matrix:
            return False
    return True

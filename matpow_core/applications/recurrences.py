"""Linear recurrences as powers of a companion matrix, and x_n = P^n x_0."""

from collections.abc import Sequence

import sympy
from sympy import Expr
from sympy.polys.matrices import DomainMatrix

from matpow_core.exact.field import Element
from matpow_core.method.closed_form import Weights
from matpow_core.method.power import Power
from matpow_core.reading.recurrence import Recurrence


def companion(recurrence: Recurrence) -> sympy.ImmutableMatrix:
    """Moves (a_n, …, a_(n+d−1)) on by one; a constant term adds a last component that stays 1."""
    order = len(recurrence.weights)
    rows = [[int(j == i + 1) for j in range(order)] for i in range(order - 1)] + [list(recurrence.weights[::-1])]
    if recurrence.constant != 0:
        rows = [*([*row, 0] for row in rows[:-1]), [*rows[-1], recurrence.constant], [0] * order + [1]]
    return sympy.ImmutableMatrix(rows)


def first_state(recurrence: Recurrence) -> list[Expr]:
    return [*recurrence.start, *([sympy.S.One] if recurrence.constant != 0 else [])]


def orbit(P: DomainMatrix, start: Sequence[Element], count: int) -> list[list[Element]]:
    """x_0, x_1, …, by multiplying."""
    states = [DomainMatrix([[x] for x in start], (len(start), 1), P.domain)]
    while len(states) < count:
        states.append(P * states[-1])
    return [state.to_list_flat() for state in states]


def component_weights(power: Power, start: Sequence[Element], step: DomainMatrix | None = None) -> list[Weights]:
    """Each component of P^n x_0 obeys q, so its first values fix its formula. `step` may be the transpose."""
    return power.form.weights(list(zip(*orbit(power.P if step is None else step, start, power.form.degree))))


def stepped_back(power: Power, state: Sequence[Element], steps: int) -> list[Element]:
    return list((power.exact(-steps) * power.field.matrix([[x] for x in state])).to_list_flat())

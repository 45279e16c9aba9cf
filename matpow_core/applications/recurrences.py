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
    """The matrix that moves (a_n, …, a_(n+d−1)) on by one. A constant term adds a last component that stays 1.

    >>> from matpow_core.reading.recurrence import read_recurrence
    >>> companion(read_recurrence("a(n) = 5a(n-1) - 6a(n-2)", "0, 1")).tolist()
    [[0, 1], [-6, 5]]
    """
    order = len(recurrence.weights)
    rows = [[int(j == i + 1) for j in range(order)] for i in range(order - 1)] + [list(recurrence.weights[::-1])]
    if recurrence.constant != 0:
        rows = [*([*row, 0] for row in rows[:-1]), [*rows[-1], recurrence.constant], [0] * order + [1]]
    return sympy.ImmutableMatrix(rows)


def first_state(recurrence: Recurrence) -> list[Expr]:
    """The column that the companion matrix starts from."""
    return [*recurrence.start, *([sympy.S.One] if recurrence.constant != 0 else [])]


def orbit(P: DomainMatrix, start: Sequence[Element], count: int) -> list[list[Element]]:
    """x_0, x_1, …, by multiplying."""
    states = [DomainMatrix([[x] for x in start], (len(start), 1), P.domain)]
    while len(states) < count:
        states.append(P * states[-1])
    return [state.to_list_flat() for state in states]


def component_weights(power: Power, start: Sequence[Element], step: DomainMatrix | None = None) -> list[Weights]:
    """Each component of P^n x_0 as a sequence in n; or of step^n x_0, where `step` is the transpose of P."""
    return power.form.weights(list(zip(*orbit(power.P if step is None else step, start, power.form.degree))))


def stepped_back(power: Power, state: Sequence[Element], steps: int) -> list[Element]:
    """The state that many steps earlier. P must be invertible."""
    return list((power.exact(-steps) * power.field.matrix([[x] for x in state])).to_list_flat())

"""A matrix as a Markov chain: its classes, and what the closed form says of each."""

from dataclasses import dataclass
from functools import cached_property
from math import gcd

import sympy
from sympy import Expr
from sympy.utilities.iterables import strongly_connected_components

from matpow_core.applications.long_run import average
from matpow_core.exact.balls import ball, sign, vanishes
from matpow_core.exact.matrices import Place, both_ways, row_sums
from matpow_core.method.power import Power

ROUNDING = sympy.Rational(1, 20)  # How far from 1 a sum of rounded probabilities may be.


def first_improper(matrix: sympy.ImmutableMatrix) -> Place | None:
    """The place of an entry that is negative or not real."""
    places = ((i, j) for i in range(matrix.rows) for j in range(matrix.cols))
    return next((p for p in places if matrix[p].has(sympy.I) or sign(matrix[p]) < 0), None)


def is_stochastic(matrix: sympy.ImmutableMatrix) -> bool:
    """Whether every row sums to exactly 1."""
    return all(vanishes(total - 1) for total in row_sums(matrix))


def nearly_stochastic(matrix: sympy.ImmutableMatrix) -> list[str]:
    """The ways in which a matrix that is no chain would be one but for rounding: "rows", "columns", both or neither."""
    if matrix.rows == 1 or not all(x.is_Rational and x >= 0 for x in matrix):
        return []
    errors = {way: max(abs(total - 1) for total in row_sums(rows)) for way, rows in both_ways(matrix).items()}
    return [] if 0 in errors.values() else [way for way, error in errors.items() if error <= ROUNDING]


def are_counts(matrix: sympy.ImmutableMatrix) -> bool:
    """Whether the rows could be counts of transitions, or percentages."""
    totals = row_sums(matrix)
    if not all(x.is_Rational for x in matrix) or 0 in totals:
        return False
    return all(x.is_Integer for x in matrix) or all(abs(total / 100 - 1) <= ROUNDING for total in totals)


def normalised(matrix: sympy.ImmutableMatrix) -> sympy.ImmutableMatrix:
    """Each row divided by its sum."""
    return sympy.ImmutableMatrix([[x / total for x in row] for row, total in zip(matrix.tolist(), row_sums(matrix))])


@dataclass(frozen=True)
class CommunicatingClass:
    """States that can all reach one another. A recurrent class is one that cannot be left."""

    states: tuple[int, ...]
    recurrent: bool
    period: int  # 0 if there is no way back.


class Chain:
    """A Markov chain. `power` holds the matrix as typed, but all here is indexed (from, to), whichever way that runs.

    >>> chain = Chain(Power(sympy.ImmutableMatrix([[2, 2], [1, 3]]) / 4), by_columns=False)
    >>> chain.stationary
    [[1/3, 2/3]]
    """

    def __init__(self, power: Power, *, by_columns: bool) -> None:
        self.power, self.by_columns, self.field = power, by_columns, power.field
        self.step = power.P.transpose() if by_columns else power.P
        self.arrows = [(i, j) for i, row in enumerate(self.step.to_list()) for j, x in enumerate(row) if x]

    def place(self, source: int, target: int) -> Place:
        """Where the matrix as typed holds the chance of a step from source to target."""
        return (target, source) if self.by_columns else (source, target)

    @cached_property
    def classes(self) -> list[CommunicatingClass]:
        """In the order of their first states."""
        found = []
        for states in sorted(map(sorted, strongly_connected_components((range(self.power.size), self.arrows)))):
            leaving = [(i, j) for i, j in self.arrows if i in states]
            inside = [(i, j) for i, j in leaving if j in states]
            found.append(CommunicatingClass(tuple(states), leaving == inside, _period(states[0], inside)))
        return found

    @property
    def closed(self) -> list[CommunicatingClass]:
        """The recurrent classes."""
        return [found for found in self.classes if found.recurrent]

    @property
    def transient(self) -> list[int]:
        """The states that are left for good sooner or later."""
        return sorted(i for found in self.classes if not found.recurrent for i in found.states)

    @cached_property
    def average(self) -> sympy.ImmutableMatrix:
        """The long-run share of time in each state, from each state."""
        return average(self.power).T if self.by_columns else average(self.power)

    @property
    def stationary(self) -> list[list[Expr]]:
        """One for each closed class; every stationary distribution is a mixture of these."""
        return [list(self.average.row(found.states[0])) for found in self.closed]

    def absorption(self, state: int) -> list[Expr]:
        """The chance of ending in each closed class, from this state."""
        return [sympy.Add(*(self.average[state, j] for j in found.states)) for found in self.closed]

    @cached_property
    def expected_steps(self) -> list[Expr]:
        """From each transient state, until a closed class is reached: the solution of (I − Q)x = 1."""
        states = self.transient
        staying = self.field.identity(len(states)) - self.step.extract(states, states)
        return self.field.exprs(staying.lu_solve(self.field.matrix([[self.field.one]] * len(states)))).flat()

    def simulate(self, start: list[Expr], last: int, walkers: int, seed: int) -> list[list[float]]:
        """The share of the walkers in each state at n = 0, …, last."""
        import numpy  # Slow to load, and needed for nothing else.

        random, first = numpy.random.default_rng(seed), list(map(float, start))
        step = numpy.array([[float(ball(x).real) for x in row] for row in self.field.exprs(self.step).tolist()])
        step /= step.sum(axis=1, keepdims=True)  # The floats may sum to a little more than 1.
        counts = [random.multinomial(walkers, numpy.array(first) / sum(first))]
        for _ in range(last):
            counts.append(random.multinomial(counts[-1], step).sum(axis=0))
        return [[int(count) / walkers for count in row] for row in counts]


def _period(start: int, arrows: list[tuple[int, int]]) -> int:
    """The gcd of the cycle lengths, from the distances that one search finds."""
    distance, reached = {start: 0}, [start]
    for state in reached:
        for _, target in (arrow for arrow in arrows if arrow[0] == state and arrow[1] not in distance):
            distance[target] = distance[state] + 1
            reached.append(target)
    return gcd(*(distance[i] + 1 - distance[j] for i, j in arrows))

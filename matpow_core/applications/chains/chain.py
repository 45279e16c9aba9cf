"""A Markov chain: its classes, its stationary distributions, where it ends, and its limits."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd, lcm

from sympy import Expr
from sympy.polys.matrices import DomainMatrix
from sympy.utilities.iterables import strongly_connected_components

from matpow_core.exact.field import Element, Field
from matpow_core.method.power import Power


@dataclass(frozen=True)
class CommunicatingClass:
    """A set of states that can all reach one another. A recurrent class is one that cannot be left."""

    states: tuple[int, ...]
    recurrent: bool
    period: int  # 0 if there is no way back.


class Chain:
    """A Markov chain.

    `step` has a row for each state that is left, and so has every matrix here, whichever way P was typed.

    >>> import sympy
    >>> chain = Chain.of(Power(sympy.ImmutableMatrix([[2, 2], [1, 3]]) / 4), "rows")
    >>> chain.stationary
    [[1/3, 2/3]]
    """

    def __init__(self, field: Field, step: DomainMatrix) -> None:
        self.field, self.step, self.size = field, step, step.shape[0]
        self.rows: list[list[Element]] = step.to_list()
        self.arrows = [(i, j) for i, row in enumerate(self.rows) for j, x in enumerate(row) if x]
        for i, j in self.arrows:
            field.require_nonzero(self.rows[i][j])

    @staticmethod
    def of(power: Power, way: str) -> "Chain":
        """Makes the chain whose chances out of a state are in the "rows" or the "columns" of P."""
        return Chain(power.field, power.P if way == "rows" else power.P.transpose())

    @cached_property
    def classes(self) -> list[CommunicatingClass]:
        """The communicating classes, in the order of their first states."""
        found = []
        for states in sorted(map(sorted, strongly_connected_components((range(self.size), self.arrows)))):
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

    @property
    def period(self) -> int:
        """The number of steps after which all the recurrent classes have come round together."""
        return lcm(*(found.period for found in self.closed))

    def class_of(self, state: int) -> CommunicatingClass:
        return next(found for found in self.classes if state in found.states)

    def leading_to(self, goal: Iterable[int], barred: Collection[int] = ()) -> set[int]:
        """Returns the states from which a path gets to the goal, without passing through one that is `barred`."""
        found = set(goal)
        while more := {i for i, j in self.arrows if j in found and i not in found and i not in barred}:
            found |= more
        return found

    def identity_minus(self, states: Sequence[int]) -> DomainMatrix:
        """Returns I − Q for the steps Q among these states. It has an inverse if each can lead to another state."""
        return self.field.identity(len(states)) - self.step.extract(states, states)

    @cached_property
    def stationary(self) -> list[list[Element]]:
        """A stationary distribution for each closed class. Every stationary distribution is a mixture of these."""
        return list(map(self._stationary_on, self.closed))

    def _stationary_on(self, found: CommunicatingClass) -> list[Element]:
        """Solves πP = π on a closed class for multiples of the first entry, and then makes their sum 1."""
        field, (first, *others) = self.field, found.states
        weights = {first: field.one}
        if others:
            inflow = self.step.extract([first], others).transpose()
            weights |= zip(others, field.solved(self.identity_minus(others).transpose(), inflow).to_list_flat())
        total = sum(weights.values(), field.zero)
        return [weights.get(state, field.zero) / total for state in range(self.size)]

    @cached_property
    def return_times(self) -> dict[int, Element]:
        """The mean number of steps back to each recurrent state."""
        return {i: self.field.one / pi[i] for found, pi in zip(self.closed, self.stationary) for i in found.states}

    @cached_property
    def visits(self) -> DomainMatrix:
        """The fundamental matrix (I − Q)⁻¹: the expected visits to each transient state, from each."""
        return self.field.solved(self.identity_minus(self.transient), self.field.identity(len(self.transient)))

    @cached_property
    def exits(self) -> DomainMatrix:
        """The chance of a step from each transient state into each closed class."""
        zero, rows = self.field.zero, (self.rows[i] for i in self.transient)
        return self.field.matrix([[sum((row[j] for j in x.states), zero) for x in self.closed] for row in rows])

    @cached_property
    def endings(self) -> list[list[Element]]:
        """The chance of ending in each closed class, from each state."""
        units = self.field.identity(len(self.closed)).to_list()
        if len(self.closed) == 1:
            return units * self.size
        found = {i: unit for x, unit in zip(self.closed, units) for i in x.states}
        if self.transient:
            found |= zip(self.transient, self.field.solved(self.identity_minus(self.transient), self.exits).to_list())
        return [found[state] for state in range(self.size)]

    @cached_property
    def average(self) -> DomainMatrix:
        """The long-run share of time in each state, from each state. If the period is 1, it is the limit."""
        return self.field.matrix(self.endings) * self.field.matrix(self.stationary)

    def watched_every(self, steps: int) -> "Chain":
        """Returns the chain of a power. At a multiple of a class's period, that class falls into aperiodic ones."""
        return Chain(self.field, self.step**steps) if steps > 1 else self

    def limits(self, period: int) -> list[DomainMatrix]:
        """Returns the limit along each remainder of n, in the columns whose class's period divides this one."""
        found = [self.watched_every(period).average]
        while len(found) < period:
            found.append(found[-1] * self.step)
        return found

    def simulate(self, start: Sequence[Expr], last: int, walkers: int, seed: int) -> list[list[float]]:
        """Returns the share of the walkers in each state at n = 0, …, last."""
        import numpy  # Slow to load, and needed for nothing else.

        random, first = numpy.random.default_rng(seed), list(map(float, start))
        step = numpy.array([[float(self.field.ball(x).real) for x in row] for row in self.rows])
        step /= step.sum(axis=1, keepdims=True)  # The floats may sum to a little more than 1.
        counts = [random.multinomial(walkers, numpy.array(first) / sum(first))]
        for _ in range(last):
            counts.append(random.multinomial(counts[-1], step).sum(axis=0))
        return [[int(count) / walkers for count in row] for row in counts]


def _period(start: int, arrows: list[tuple[int, int]]) -> int:
    """Returns the gcd of the cycle lengths, from the distances that one search finds."""
    distance, reached = {start: 0}, [start]
    for state in reached:
        for _, target in (arrow for arrow in arrows if arrow[0] == state and arrow[1] not in distance):
            distance[target] = distance[state] + 1
            reached.append(target)
    return gcd(*(distance[i] + 1 - distance[j] for i, j in arrows))

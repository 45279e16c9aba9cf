"""The chance of reaching some states before others, and the time that takes, from the first-step equations."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from matpow_core.applications.chains.chain import Chain
from matpow_core.errors import MatpowError
from matpow_core.exact.field import Element


@dataclass(frozen=True)
class FirstSteps:
    """The equations xᵢ = gain + Σ pᵢⱼ xⱼ, one for each state i of `gains`.

    Each other state that they lead to has a `known` x.
    """

    chain: Chain
    gains: dict[int, Element]
    known: dict[int, Element]

    @property
    def unknown(self) -> list[int]:
        return sorted(self.gains)

    @property
    def constants(self) -> list[Element]:
        """The right sides of (I − Q)x = …."""
        rows = self.chain.rows
        return [sum((rows[i][j] * x for j, x in self.known.items()), self.gains[i]) for i in self.unknown]

    @cached_property
    def values(self) -> dict[int, Element]:
        """The x of each state, known or unknown."""
        if not self.gains:
            return self.known
        field = self.chain.field
        found = field.solved(self.chain.identity_minus(self.unknown), field.matrix([self.constants]).transpose())
        return self.known | dict(zip(self.unknown, found.to_list_flat()))


class Reaching:
    """The arrows alone say from which states the target is `certain`, and from which it is `hopeless`.

    >>> import sympy
    >>> from matpow_core.method.power import Power
    >>> walk = Chain.of(Power(sympy.ImmutableMatrix([[3, 0, 0], [1, 0, 2], [0, 0, 3]]) / 3), "rows")
    >>> Reaching(walk, target=[2]).chances.values
    {0: 0, 2: 1, 1: 2/3}
    """

    def __init__(self, chain: Chain, target: Iterable[int], avoid: Iterable[int] = ()) -> None:
        self.chain, self.target, self.avoid = chain, _states(chain, target), _states(chain, avoid)
        if not self.target:
            raise MatpowError("Give at least one state to reach.")
        if self.target & self.avoid:
            raise MatpowError("A state cannot be both a target and one to avoid.")
        everywhere = set(range(chain.size))
        self.hopeless = everywhere - chain.leading_to(self.target, barred=self.avoid)
        self.certain = everywhere - chain.leading_to(self.hopeless, barred=self.target)
        self.doubtful = everywhere - self.hopeless - self.certain

    @cached_property
    def chances(self) -> FirstSteps:
        field = self.chain.field
        known = dict.fromkeys(self.hopeless, field.zero) | dict.fromkeys(self.certain, field.one)
        return FirstSteps(self.chain, dict.fromkeys(self.doubtful, field.zero), known)

    @cached_property
    def times(self) -> FirstSteps:
        """The expected steps from where the target is certain. From anywhere else they are infinite."""
        field = self.chain.field
        gains = dict.fromkeys(self.certain - self.target, field.one)
        return FirstSteps(self.chain, gains, dict.fromkeys(self.target, field.zero))

    @cached_property
    def successful_times(self) -> FirstSteps:
        """The expected steps, with a run that fails counted as 0. Over the chance, it is the time of a success."""
        known = self.times.values | dict.fromkeys(self.hopeless, self.chain.field.zero)
        return FirstSteps(self.chain, {i: self.chances.values[i] for i in self.doubtful}, known)


def _states(chain: Chain, given: Iterable[int]) -> set[int]:
    try:
        states = set(map(operator.index, given if isinstance(given, Iterable) else [given]))
    except TypeError:
        states = {-1}
    if not states <= set(range(chain.size)):
        raise MatpowError(f"Give states as a list of whole numbers from 0 to {chain.size - 1}.")
    return states

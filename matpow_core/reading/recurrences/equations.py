"""What a recurrence is read into."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

import sympy
from sympy import Expr, Symbol

from matpow_core.exact.arithmetic import substitute
from matpow_core.exact.balls import vanishes

EXAMPLE = "a(n) = a(n-1) + a(n-2)"  # For messages.

Key = TypeVar("Key")


class SequenceTerm(NamedTuple):
    """The term of the named sequence at n + `shift`. Among starting values, n is 0."""

    name: str
    shift: int

    def __str__(self) -> str:
        return f"{self.name}({self.shift})"


class Driver(NamedTuple):
    """The function n^degree · base^n. Whatever is no term of a sequence is a sum of multiples of these."""

    base: Expr
    degree: int


def collected(pairs: list[tuple[Key, Expr]]) -> dict[Key, Expr]:
    """Adds up the coefficients of like things, and drops any that come to 0."""
    totals = {key: sympy.Add(*(c for other, c in pairs if other == key)) for key in dict(pairs)}
    return {key: c for key, c in totals.items() if not vanishes(c)}


class Side(NamedTuple):
    """The coefficients in one side of an equation."""

    terms: dict[SequenceTerm, Expr]
    drivers: dict[Driver, Expr]

    def at(self, values: Mapping[Symbol, Expr]) -> "Side":
        """Returns the side with numbers for the parameters."""
        terms = [(term, substitute(c, values)) for term, c in self.terms.items()]
        drivers = [(Driver(substitute(b, values), j), substitute(c, values)) for (b, j), c in self.drivers.items()]
        return Side(collected(terms), collected(drivers))


@dataclass(frozen=True)
class RecurrenceEquation:
    """An equation, with its sides as they were typed. Rearranged, it says that the `terms` add up to the `drivers`."""

    left: Side
    right: Side

    @cached_property
    def terms(self) -> dict[SequenceTerm, Expr]:
        """The coefficient of each term once all are on the left, newest first."""
        found = collected([*self.left.terms.items(), *((term, -c) for term, c in self.right.terms.items())])
        return dict(sorted(found.items(), key=lambda item: -item[0].shift))

    @cached_property
    def drivers(self) -> dict[Driver, Expr]:
        return collected([*self.right.drivers.items(), *((x, -c) for x, c in self.left.drivers.items())])

    @property
    def numbers(self) -> list[Expr]:
        """All the coefficients and bases in the equation."""
        return [*self.terms.values(), *self.drivers.values(), *(driver.base for driver in self.drivers)]


@dataclass(frozen=True)
class Recurrence:
    """One equation for each sequence. `values` are those that were given by index, and `listed` any that were not."""

    names: tuple[str, ...]
    equations: tuple[RecurrenceEquation, ...]
    values: dict[SequenceTerm, Expr]
    listed: str = ""
    is_in_decimals: bool = False
    notes: tuple[str, ...] = ()  # On the choices made in reading it.

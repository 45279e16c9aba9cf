"""The limit of a chain's powers; or, if it is periodic, the limit along each remainder of n."""

from functools import cached_property

from matpow_core.applications.chains.chain import Chain
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Fold, Step, Text
from matpow_core.document.calculation import Calculation
from matpow_core.method.elimination import Rows
from matpow_core.words import listed
from matpow_core.working.by_hand.products import worked_powers
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation

LIMIT = r"\lim_{n \to \infty}"
AVERAGE = r"\lim_{N \to \infty} \frac{1}{N} \sum_{n=0}^{N - 1}"
LONGEST_PERIOD = 40  # For which the limits are listed.
MOST_ENTRIES = 64_000  # In all of those together.
MOST_IN_SIGHT = 4


def exponent(period: int, remainder: int) -> str:
    """2n + 1"""
    return "n" if period == 1 else f"{period}n + {remainder}" if remainder else f"{period}n"


class LimitSteps:
    def __init__(self, states: States) -> None:
        self.states, self.chain = states, states.chain
        self.period, self.P = states.chain.period, states.subject.letters.P
        self.is_by_hand = sizes.is_shown_whole(self.chain.size)

    @cached_property
    def limits(self) -> list[Rows]:
        return [limit.to_list() for limit in self.chain.limits(self.period)]

    def _name(self, remainder: int) -> str:
        return f"{LIMIT} {self.P}^{{{exponent(self.period, remainder)}}}"

    def answer(self) -> Blocks:
        """The limit; or else the average, and the limits along the remainders."""
        states, Pn, average = self.states, self.states.subject.letters.Pn, self.chain.average.to_list()
        if self.period == 1:
            return (states.matrix(self._name(0), average),)
        words = f"${Pn}$ has **no limit**: it keeps cycling with period {self.period}."
        ending = Text("The average over time does converge:"), states.matrix(f"{AVERAGE} {Pn}", average)
        if self.period > LONGEST_PERIOD or self.period * self.chain.size**2 > MOST_ENTRIES:
            return Text(f"{words} That is too many to list the limit along each remainder of $n$."), *ending
        found: Blocks = tuple(states.matrix(self._name(r), limit) for r, limit in enumerate(self.limits))
        if self.period > MOST_IN_SIGHT or not self.is_by_hand:
            found = (Fold(f"The {self.period} limits", found),)
        return Text(f"{words} But it has one along each remainder of $n$:"), *found, *ending

    def derivation(self) -> Derivation:
        if self.period == 1:
            return {"limit": self.limit}
        each: Derivation = {"period": self.watched, "limit": self.remainders} if self.period <= LONGEST_PERIOD else {}
        return each | {"average": self.average}

    def average(self) -> Step:
        """Which a periodic chain has in place of a limit."""
        lead = Text(
            f"The {self.period} limits come round in turn, so the long-run share of time in each state is their "
            "average. It is made of the stationary distributions, as the limit of an aperiodic chain is."
        )
        return Step("The average over time", (lead,), self.answer()[-1:])

    def _settled(self, chain: Chain, name: str) -> Blocks:
        """The limit of an aperiodic chain."""
        states, limit = self.states, chain.average.to_list()
        if len(chain.closed) == 1:
            words = f"There is one recurrent class, so every {states.line} of the limit is its stationary distribution."
            return Text(words), states.matrix(name, limit)
        words = (
            f"So a {states.line} of the limit is the chance of ending in each class, times the stationary distribution "
            "of that class, added up."
        )
        if chain.transient:
            words += " From a transient state those chances are found as under **Absorption**."
        if not self.is_by_hand:
            return Text(words), states.matrix(name, limit)
        factors, product, beneath = states.product(chain.endings, chain.stationary)
        return Text(words), Calculation(name, factors, product), beneath

    def limit(self) -> Step:
        """Of an aperiodic chain."""
        lead = Text(
            "No recurrent class is periodic. By the convergence theorem, once the chain is in such a class it forgets "
            "where it came in, and its distribution tends to the stationary one."
        )
        return Step("The limit", (lead,), self._settled(self.chain, self._name(0)))

    def watched(self) -> Step:
        """The chain of P^period is aperiodic."""
        states, d, power = self.states, self.period, f"{self.P}^{{{self.period}}}"
        chain = self.chain.watched_every(d)
        lead = Text(f"Look at the chain only every {d} steps. That is a chain too, with the matrix")
        matrix: Blocks = (states.matrix(power, chain.rows),)
        if sizes.is_by_hand(chain.size):
            matrix = worked_powers(states.notation, d)
        classes = listed([f"({states.names(found.states)})" for found in chain.closed])
        words = (
            f"Its recurrent classes are {classes}. None is periodic, so it has a limit. On each of them, the "
            "stationary distribution is the one found above, scaled so that its sum there is 1."
        )
        return Step(f"Every {d} steps", (lead, *matrix), (Text(words), *self._settled(chain, self._name(0))))

    def remainders(self) -> Step:
        """Each limit is one step on from the one before."""
        states, result = self.states, list[Blocks]()
        for r in range(1, self.period):
            if self.is_by_hand and self.period <= MOST_IN_SIGHT:
                factors, product, beneath = states.product(self.limits[r - 1], self.chain.rows)
                result.append((Calculation(self._name(r), factors, product), beneath))
            else:
                result.append((states.matrix(self._name(r), self.limits[r]),))
        lead = Text(f"One more step is one more factor ${self.P}$. So multiply each limit by it, to get the next.")
        return Step("The other remainders", (lead,), sum(result, ()))

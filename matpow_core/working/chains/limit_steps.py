"""The limit of a chain's powers; or, if it is periodic, the limit along each remainder of n."""

from functools import cached_property

from matpow_core.applications.chains.chain import Chain
from matpow_core.document.blocks import Block, Blocks, Fold, Step, Text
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
    """Writes period·n + remainder, as in 2n + 1."""
    return "n" if period == 1 else f"{period}n + {remainder}" if remainder else f"{period}n"


class LimitSteps:
    def __init__(self, states: States) -> None:
        self.states, self.chain, self.subject = states, states.chain, states.subject
        self.period, self.P = states.chain.period, states.subject.letters.P

    @cached_property
    def limits(self) -> list[Rows]:
        return [limit.to_list() for limit in self.chain.limits(self.period)]

    def _name(self, remainder: int) -> str:
        return f"{LIMIT} {self.P}^{{{exponent(self.period, remainder)}}}"

    def _average_matrix(self) -> Block:
        return self.states.matrix(f"{AVERAGE} {self.subject.letters.Pn}", self.chain.average.to_list())

    def answer(self) -> Blocks:
        """States the limit; or else the average, and the limits along the remainders."""
        states, Pn = self.states, self.subject.letters.Pn
        if self.period == 1:
            return (states.matrix(self._name(0), self.chain.average.to_list()),)
        words = f"${Pn}$ has **no limit**: it keeps cycling with period {self.period}."
        ending = Text("The average over time does converge:"), self._average_matrix()
        if self.period > LONGEST_PERIOD or self.period * self.chain.size**2 > MOST_ENTRIES:
            return Text(f"{words} That is too many to list the limit along each remainder of $n$."), *ending
        found: Blocks = tuple(states.matrix(self._name(r), limit) for r, limit in enumerate(self.limits))
        if self.period > MOST_IN_SIGHT or not self.subject.is_shown_whole:
            found = (Fold(f"The {self.period} limits", found),)
        return Text(f"{words} But it has one along each remainder of $n$:"), *found, *ending

    def derivation(self) -> Derivation:
        if self.period == 1:
            return {"limit": self.limit}
        each: Derivation = (
            {"period": self.every_period, "limit": self.remainders} if self.period <= LONGEST_PERIOD else {}
        )
        return each | {"average": self.average}

    def average(self) -> Step:
        """Gives the average over time, which a periodic chain has in place of a limit."""
        lead = Text(
            f"The {self.period} limits come round in turn, so the long-run share of time in each state is their "
            "average. It is made of the stationary distributions, as the limit of an aperiodic chain is."
        )
        return Step("The average over time", (lead,), (self._average_matrix(),))

    def _aperiodic_limit(self, chain: Chain) -> Blocks:
        states, name, limit = self.states, self._name(0), chain.average.to_list()
        if len(chain.closed) == 1:
            words = states.either_way(
                "There is one recurrent class, so every row of the limit is its stationary distribution.",
                "There is one recurrent class, so every column of the limit is its stationary distribution.",
            )
            return Text(words), states.matrix(name, limit)
        words = states.either_way(
            "So a row of the limit is the chance of ending in each class, times the stationary distribution of that "
            "class, added up.",
            "So a column of the limit is the chance of ending in each class, times the stationary distribution of that "
            "class, added up.",
        )
        if chain.transient:
            words += " From a transient state those chances are found as under **Absorption**."
        if not self.subject.is_shown_whole:
            return Text(words), states.matrix(name, limit)
        factors, product, beneath = states.product(chain.endings, chain.stationary)
        return Text(words), Calculation(name, factors, product), beneath

    def limit(self) -> Step:
        """Finds the limit of an aperiodic chain."""
        lead = Text(
            "No recurrent class is periodic. By the convergence theorem, once the chain is in such a class it forgets "
            "where it came in, and its distribution tends to the stationary one."
        )
        return Step("The limit", (lead,), self._aperiodic_limit(self.chain))

    def every_period(self) -> Step:
        """Finds the limit of the chain of P^period, which is aperiodic."""
        states, d, power = self.states, self.period, f"{self.P}^{{{self.period}}}"
        chain = self.chain.watched_every(d)
        lead = Text(f"Look at the chain only every {d} steps. That is a chain too, with the matrix")
        matrix: Blocks = (states.matrix(power, chain.rows),)
        if self.subject.is_by_hand:
            matrix = worked_powers(states.notation, d)
        classes = listed([f"({states.names(found.states)})" for found in chain.closed])
        words = (
            f"Its recurrent classes are {classes}. None is periodic, so it has a limit. On each of them, the "
            "stationary distribution is the one found above, scaled so that its sum there is 1."
        )
        return Step(f"Every {d} steps", (lead, *matrix), (Text(words), *self._aperiodic_limit(chain)))

    def remainders(self) -> Step:
        """Finds each of the other limits as one step on from the one before."""
        states, result = self.states, list[Blocks]()
        for r in range(1, self.period):
            if self.subject.is_shown_whole and self.period <= MOST_IN_SIGHT:
                factors, product, beneath = states.product(self.limits[r - 1], self.chain.rows)
                result.append((Calculation(self._name(r), factors, product), beneath))
            else:
                result.append((states.matrix(self._name(r), self.limits[r]),))
        lead = Text(f"One more step is one more factor ${self.P}$. So multiply each limit by it, to get the next.")
        return Step("The other remainders", (lead,), sum(result, ()))

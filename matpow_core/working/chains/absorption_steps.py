"""The fundamental matrix: the visits to transient states, the time until they are left, and where the chain ends."""

from functools import cached_property

from matpow_core.applications.chains.reaching import Reaching
from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Table, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.field import Element
from matpow_core.method.elimination import Rows
from matpow_core.typeset import matrices, sums
from matpow_core.typeset.tex import Precedence, Tex
from matpow_core.words import plural
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.by_hand.inverting import Inverting, only_stated
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation


class AbsorptionSteps:
    """The steps of absorption, which need the chain to have a transient state."""

    def __init__(self, states: States) -> None:
        self.states, self.chain, self.transient = states, states.chain, states.chain.transient
        self.Q, self.N, self.R = map(states.letter, ("Q T", "N F", "R E U"))
        self.is_by_hand = sizes.is_by_hand(len(self.transient))
        self.names = states.names(self.transient)

    @cached_property
    def times(self) -> dict[int, Element]:
        """The expected steps from each transient state until a recurrent class is reached."""
        found = Reaching(self.chain, set(range(self.chain.size)) - set(self.transient)).times.values
        return {i: found[i] for i in self.transient}

    def table(self) -> Table:
        """Tabulates where the chain ends from each transient state, and when."""
        titles = (f"Ends in {self.states.names(found.states, joint='or')}" for found in self.chain.closed)
        columns = {title: dict(enumerate(column)) for title, column in zip(titles, zip(*self.chain.endings))}
        return self.states.table("Start", self.transient, columns | {"Expected steps": self.times}, "")

    def _fundamental(self) -> Block:
        return self._among_transients(self.N, self.chain.visits.to_list())

    def _among_transients(self, name: str, rows: Rows) -> Block:
        return self.states.matrix(name, rows, self.transient, self.transient)

    def answer(self) -> Blocks:
        visits = plural(
            len(self.transient),
            f"The **fundamental matrix** has the expected visits to the transient state, {self.names}.",
            f"The **fundamental matrix** has the expected visits to each transient state, in the order {self.names}.",
        )
        layout = self.states.either_way(
            "Its row is the start, which counts as a visit, and its column is the state visited.",
            "Its column is the start, which counts as a visit, and its row is the state visited.",
        )
        return self.table(), Text(f"{visits} {layout}"), self._fundamental()

    def derivation(self) -> Derivation:
        ends: Derivation = {"endings": self.endings} if len(self.chain.closed) > 1 else {}
        return {"transient": self.transient_part, **self._inverse(), "times": self.expected_times, **ends}

    def transient_part(self) -> Step:
        """States Q, and shows why N is the inverse of I − Q."""
        Q, N, count = self.Q, self.N, len(self.transient)
        keep = plural(
            count,
            f"Keep only the row and column of the transient state, {self.names}:",
            f"Keep only the rows and columns of the transient states, in the order {self.names}:",
        )
        lead = Text(keep), self._among_transients(Q, self.chain.step.extract(self.transient, self.transient).to_list())
        chances = plural(
            count,
            f"${Q}^{{n}}$ has the chance of being in it after $n$ steps.",
            f"${Q}^{{n}}$ has the chances of being in each of them after $n$ steps.",
        )
        words = (
            f"{chances} Adding those over all $n$ counts the expected visits. "
            f"Since ${Q}^{{n}}$ tends to 0, this geometric series has the sum"
        )
        result = (
            Text(words),
            Equation(N, rf"I + {Q} + {Q}^{{2}} + \cdots", f"(I - {Q})^{{-1}}"),
            self._among_transients(f"I - {Q}", self.chain.identity_minus(self.transient).to_list()),
        )
        why = Text(f"Multiply the series by $I - {Q}$, and every term cancels but the first, which is $I$.")
        return Step("The transient states", lead, result, why=(why,))

    def _inverse(self) -> Derivation:
        if len(self.transient) == 1 or not self.is_by_hand:
            return {"inverse": self._stated_inverse}
        rows = self.states.as_typed(self.chain.identity_minus(self.transient).to_list())
        return Inverting(
            self.states.reducing, rows, Tex(f"I - {self.Q}", Precedence.SUM), self._tidy_inverse
        ).derivation()

    def _stated_inverse(self) -> Step:
        return only_stated(f"I - {self.Q}", len(self.transient), (self._fundamental(),))

    def _tidy_inverse(self) -> Math:
        states = self.states
        entries = [states.field.expr(x) for row in states.as_typed(self.chain.visits.to_list()) for x in row]
        return Math(*matrices.with_factor_in_front(states.notation.expr, entries))

    def _recall(self) -> Blocks:
        matrix = self._fundamental()
        return recalled([matrix]) if isinstance(matrix, Math) else ()

    def expected_times(self) -> Step:
        """Adds up the expected visits from each state, which gives its expected time."""
        states, N, t = self.states, self.N, self.states.letter("t k y")
        so = states.either_way(
            f"So the expected number of them, ${t}$, is the sum of the visits in the starting state's row of ${N}$.",
            f"So the expected number of them, ${t}$, is the sum of the visits in the starting state's column of ${N}$.",
        )
        lead = Text(f"Every step before a recurrent class is reached starts from a transient state. {so}")
        lines = [
            Calculation(
                states.at(t, i),
                *([sums.added(map(states.notation.element, filter(None, row)))] if self.is_by_hand else []),
                states.notation.element(time),
            )
            for (i, time), row in zip(self.times.items(), self.chain.visits.to_list())
        ]
        result = together([line.whole for line in lines])
        return Step("The expected time", (lead, *states.key()), result, recall=self._recall())

    def endings(self) -> Step:
        """Multiplies N by R, which gives the chances of ending in each class."""
        states, chain = self.states, self.chain
        firsts = [found.states[0] for found in chain.closed]
        classes = "; ".join(states.names(found.states) for found in chain.closed)
        lead = (
            Text(
                f"${self.R}$ has the chances of one step from a transient state into each recurrent class ({classes}):"
            ),
            states.matrix(self.R, chain.exits.to_list(), self.transient, firsts),
            Text(
                "Each visit to a state is one opportunity for such a step. So the chances of ending in each class are"
            ),
        )
        name, found = states.in_order(self.N, self.R), [chain.endings[i] for i in self.transient]
        result: Blocks = (states.matrix(name, found, self.transient, firsts),)
        if self.is_by_hand:
            factors, product, beneath = states.product(chain.visits.to_list(), chain.exits.to_list())
            result = Calculation(name, factors, product), beneath
        return Step("Where it ends", lead, result)

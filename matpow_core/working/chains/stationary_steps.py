"""The stationary distributions, from πP = π and a sum of 1; and the mean return times."""

from functools import cached_property

import sympy

from matpow_core.applications.chains.chain import CommunicatingClass
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Table, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.exact.field import Element
from matpow_core.typeset.sums import added, as_base, multiplied
from matpow_core.words import plural
from matpow_core.working.by_hand.equations import together
from matpow_core.working.chains.linear import MOST_LISTED, Balance, BalanceEquations
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation

WHY_RETURN = Text(
    "If the chain comes back to a state every 4 steps on average, in the long run it spends 1/4 of its time there. "
    "That share of the time is the stationary probability."
)


class StationarySteps:
    def __init__(self, states: States) -> None:
        self.states, self.chain = states, states.chain
        self.pi = states.letter("w" if states.subject.reading.matrix.has(sympy.pi) else "pi")
        self.equation = f"{states.in_order(f'{self.pi} ', f'{states.subject.letters.P} ')}= {self.pi}"

    def derivation(self) -> Derivation:
        steps: Derivation = {"stationary": self.definition}
        for number, (found, pi) in enumerate(zip(self.chain.closed, self.chain.stationary), 1):
            if len(found.states) > 1:
                steps |= OneClass(self, found, pi).derivation(f"class-{number}")
        return steps | {"return-times": self.return_times}

    def table(self) -> Table:
        """Tabulates the stationary distributions and the mean return times."""
        states, chain = self.states, self.chain
        titles = [f"Staying in {states.names(found.states)}" for found in chain.closed]
        columns = {title: dict(enumerate(pi)) for title, pi in zip(titles, chain.stationary)}
        if len(titles) == 1:
            columns = {"Probability": columns[titles[0]]}
        return states.table("State", range(chain.size), columns | {"Mean return time": chain.return_times}, r"$\infty$")

    def as_vector(self, pi: list[Element]) -> Blocks:
        """Writes π = (…), as an exam answer ends, if it is short and the only one."""
        if len(self.chain.closed) > 1 or self.chain.size == 1 or not self.states.subject.is_shown_whole:
            return ()
        return (self.states.matrix(self.pi, [pi]),)

    def definition(self) -> Step:
        """Defines a stationary distribution, and says where it can be other than 0."""
        states, chain, pi, equation = self.states, self.chain, self.pi, self.equation
        meaning = states.either_way(
            f"A **stationary distribution** is a row of chances ${pi}$ that a step leaves unchanged: ${equation}$.",
            f"A **stationary distribution** is a column of chances ${pi}$ that a step leaves unchanged: ${equation}$.",
        )
        lead = Text(f"{meaning} Its entries sum to 1.")
        words = ["Every state can reach every other, so there is exactly one."] if len(chain.classes) == 1 else []
        if chain.transient:
            which = states.names(chain.transient, joint="or")
            words.append(f"A transient state is left for good, so the chance of being in {which} is 0.")
        if len(chain.closed) > 1:
            words.append(
                f"Each of the {len(chain.closed)} recurrent classes is a chain in itself, and has one. "
                "All the others are weighted averages of those."
            )
        for found in chain.closed:
            if len(found.states) == 1:
                is_one = f"${states.at(self.pi, found.states[0])} = 1$"
                words.append(f"The chain never leaves {states.names(found.states)}, so that class has {is_one}.")
        return Step("The stationary distribution", (lead, *states.key()), (Text(" ".join(words)),))

    def return_times(self) -> Step:
        states, mu = self.states, self.states.letter("mu m tau")
        lead = Text(
            f"The **mean return time** ${mu}$ of a recurrent state is the expected number of steps until the chain is "
            "next there. It is 1 divided by the state's stationary probability, within its class."
        )
        lines = [
            Calculation(
                states.at(mu, state),
                rf"\frac{{1}}{{{states.at(self.pi, state)}}}",
                rf"1 \div {as_base(states.notation.element(states.field.one / time))}",
                states.notation.element(time),
            ).whole
            for state, time in sorted(self.chain.return_times.items())
        ]
        result: Blocks = together(lines) if sizes.is_shown_whole(len(lines)) else (self.table(),)
        if self.chain.transient:
            result += (Text("A transient state may never be returned to, so its mean return time is infinite."),)
        return Step("Mean return times", (lead,), result, why=(WHY_RETURN,))


class OneClass:
    """The steps for one class: each entry is found as a multiple of the first, and then their sum is made 1."""

    def __init__(self, steps: StationarySteps, found: CommunicatingClass, pi: list[Element]) -> None:
        self.steps, self.states, self.members, self.pi = steps, steps.states, found.states, pi
        self.field, self.rows, self.first = self.states.field, steps.chain.rows, found.states[0]
        self.names = {state: self.states.at(steps.pi, state) for state in self.members}
        self.left_out = max(reversed(self.members), key=lambda j: sum(bool(self.rows[i][j]) for i in self.members))
        self.is_only_class, self.member_names = len(steps.chain.closed) == 1, self.states.names(self.members)

    def derivation(self, name: str) -> Derivation:
        return {f"{name}-equations": self.equations, **self.linear.derivation(name), f"{name}-sum": self.normalised}

    def _balance(self, j: int) -> Balance:
        field, inflow = self.field, {i: self.rows[i][j] for i in self.members}
        right = self.states.notation.combination((field.expr(inflow[i]), name) for i, name in self.names.items())
        first, *row = ((field.one if i == j else field.zero) - inflow[i] for i in self.members)
        return Balance(Equation(self.names[j], right), row, -first)

    @cached_property
    def linear(self) -> BalanceEquations:
        unit, *unknowns = self.names.values()
        return BalanceEquations(
            self.states, unknowns, [self._balance(j) for j in self.members if j != self.left_out], unit
        )

    def equations(self) -> Step:
        """Writes out πP = π, entry by entry."""
        states, P, equation = self.states, self.states.subject.letters.P, self.steps.equation
        each = states.either_way(
            f"Each column of ${P}$ gives one equation of ${equation}$.",
            f"Each row of ${P}$ gives one equation of ${equation}$.",
        )
        if states.chain.transient:
            each = states.either_way(
                f"Each recurrent state’s column of ${P}$ gives one equation of ${equation}$.",
                f"Each recurrent state’s row of ${P}$ gives one equation of ${equation}$.",
            )
        lead = Text(
            f"{each} The chance of being in a state is the sum, over the states, of being there and stepping in."
        )
        lines = [self._balance(j).written for j in self.members] if len(self.members) <= MOST_LISTED else []
        plan = Text(
            "Added up, they say only that the total is unchanged, so any one follows from the rest. "
            f"Leave out that for ${self.names[self.left_out]}$, and find each entry as a multiple of "
            f"${self.names[self.first]}$."
        )
        title = "The equations" if self.is_only_class else f"The equations on {self.member_names}"
        return Step(title, (lead,), (*lines, plan))

    def normalised(self) -> Step:
        """Finds the entries from the fact that they add up to 1."""
        states, unit, first = self.states, self.names[self.first], self.pi[self.first]
        ratios = {state: self.pi[state] / first for state in self.members}
        multiples = {i: states.notation.scaled(self.field.expr(x), unit) for i, x in ratios.items()}
        found = [Equation(self.names[i], multiples[i]) for i in self.members[1:]]
        title = "Make the sum 1" if self.is_only_class else f"Make the sum 1 on {self.member_names}"
        if len(self.members) > MOST_LISTED:
            return Step(title, (self.linear.solution_lead(),), (self.steps.table(),))
        total = states.notation.scaled(self.field.expr(self.field.one / first), unit)
        others = [self._entry(i, ratios[i]) for i in self.members[1:]]
        result = (
            Calculation("1", added(self.names.values()), added(multiples.values()), total),
            Equation(unit, states.notation.element(first)),
            Text(plural(len(others), "That gives the other:", "That gives the others:")),
            *together(others),
            *self.steps.as_vector(self.pi),
        )
        lead = self.linear.solution_lead(), *together(found), Text("The chances must add up to 1:")
        return Step(title, lead, result)

    def _entry(self, state: int, ratio: Element) -> Equation:
        """Works out one entry from its ratio to the first."""
        element = self.states.notation.element
        product = [multiplied(element(ratio), element(self.pi[self.first]))] if ratio - self.field.one else []
        return Calculation(self.names[state], *product, element(self.pi[state])).whole

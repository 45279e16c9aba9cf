"""Equations of the form x = … + (chances times the x's), brought into shape and solved."""

from collections.abc import Sequence
from functools import cached_property
from math import lcm
from typing import NamedTuple

from matpow_core.document.blocks import Block, Blocks, Step, Substeps, Text
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.field import Element
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.by_hand.solving import Solving
from matpow_core.working.by_hand.system import Equations
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation

MOST_LISTED = 12  # Equations that are written out.


class Balance(NamedTuple):
    """An equation as the chain gives it, and with the unknowns on the left: `row` times them is `value`."""

    written: Math
    row: Sequence[Element]
    value: Element


class BalanceEquations:
    """The balances as a system in the `unknowns`, whose values are multiples of any `unit`."""

    def __init__(self, states: States, unknowns: Sequence[str], balances: Sequence[Balance], unit: str = "") -> None:
        self.states, self.field = states, states.field
        self.unknowns, self.balances, self.unit = unknowns, balances, unit
        self.is_by_hand = 0 < len(unknowns) <= (6 if self.field.is_rational else 4)

    def _multiplier(self, balance: Balance) -> int:
        """Finds the number that clears the fractions, and leaves some coefficient positive."""
        numbers = [self.field.expr(x) for x in (*balance.row, balance.value)]
        at_samples = (x.xreplace(self.states.subject.samples) for x in numbers[:-1])
        bottom = lcm(*(x.q for x in numbers)) if all(x.is_Rational for x in numbers) else 1
        return bottom if any(x.is_positive for x in at_samples) else -bottom

    @cached_property
    def system(self) -> Equations:
        scales = (self.field.integer(self._multiplier(balance)) for balance in self.balances)
        cleared = [([x * scale for x in row], value * scale) for (_, row, value), scale in zip(self.balances, scales)]
        states = self.states
        return Equations(states.notation, self.field, self.unknowns, cleared, unit=self.unit, positive=states.entries)

    def derivation(self, name: str) -> Derivation:
        """Returns no steps if a person would not solve the equations."""
        if not self.is_by_hand:
            return {}
        return {f"{name}-collect": self.collected, **Solving(self.system).derivation(f"{name}-solve")}

    def collected(self) -> Step:
        """Writes the equations as a numbered system."""
        lead = Text("Take the unknowns to the left of each equation:")
        if any(abs(self._multiplier(balance)) > 1 for balance in self.balances):
            lead = Text("Take the unknowns to the left of each equation, and clear the fractions:")
        written = [balance.written for balance in self.balances]
        result: Blocks = *self.system.lines, Substeps(tuple(map(self._rearranged, range(len(self.balances)))))
        if self.unit:
            return Step("Collect the unknowns", (lead,), result, recall=recalled(written))
        known = Text("Put in the values that are known:"), *together(written)
        return Step("Collect the unknowns", (*known, lead), result)

    def _rearranged(self, index: int) -> Step:
        balance, multiplier = self.balances[index], self._multiplier(self.balances[index])
        right = self.states.notation.combination([(self.field.expr(balance.value), self.unit)])
        blocks: list[Block] = [balance.written, Equation(self.system.in_unknowns(balance.row), right)]
        if multiplier != 1:
            blocks += [Text(f"Multiply by ${multiplier}$:"), self.system.lines[index]]
        return Step(f"Equation ({index + 1})", tuple(blocks))

    def solution_lead(self) -> Text:
        """Introduces the solution, and says so if a computer found it."""
        if self.is_by_hand:
            return Text("Altogether:")
        return Text(f"Nobody would solve these {len(self.unknowns)} equations by hand. A computer does:")

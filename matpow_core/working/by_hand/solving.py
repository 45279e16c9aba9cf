"""A linear system solved by subtracting and substituting."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from matpow_core.document.blocks import Block, Blocks, Step, Substeps, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.exact.field import Element
from matpow_core.method.substitution import Finding, Line, Removal, Subtraction
from matpow_core.typeset.sums import Multiple, added, multiplied, operand, scaled_by_dot
from matpow_core.typeset.tex import Tex
from matpow_core.words import listed
from matpow_core.working.by_hand.equations import recalled
from matpow_core.working.by_hand.system import System
from matpow_core.working.conditions import qualified
from matpow_core.working.derivation import Derivation


class Solving:
    def __init__(self, system: System) -> None:
        self.system, self.notation, self.field, self.unknowns = system, system.notation, system.field, system.unknowns

    def derivation(self, name: str = "solve") -> Derivation:
        """Makes a step for each move. They are numbered after the name."""
        moves = enumerate(self.system.solved.moves, 1)
        return {f"{name}-{number}": partial(self.move, move) for number, move in moves}

    def beneath(self) -> Substeps:
        """Makes a substep for each move, to go under How?"""
        return Substeps(tuple(replace(self.move(move), recall=()) for move in self.system.solved.moves))

    def move(self, move: Removal | Finding) -> Step:
        """Makes the step in which one unknown is removed from some equations, or found from one."""
        solved = self.system.solved
        before = solved.moves[: solved.moves.index(move)]
        known = [earlier.unknown for earlier in before if isinstance(earlier, Finding)]
        made = [x.result for earlier in before if isinstance(earlier, Removal) for x in earlier.subtractions]
        lines = sorted([*solved.given, *made], key=lambda line: line.number)
        recall = recalled([*map(self.system.written, lines), *map(self.value, known)])
        step = self._removal(move) if isinstance(move, Removal) else self._finding(move)
        return replace(step, recall=recall)

    def value(self, unknown: int) -> Equation:
        """States one unknown, once it is found."""
        return Equation(self.unknowns[unknown], self.system.in_sides(self.system.solved.solution[unknown]))

    def _removal(self, removal: Removal) -> Step:
        name, pivot = self.unknowns[removal.unknown], removal.pivot
        others = listed([f"({x.line.number})" for x in removal.subtractions])
        lead = Text(f"To get closer to one unknown, use ({pivot.number}) to remove ${name}$ from {others}.")
        result = tuple(block for x in removal.subtractions for block in self.subtracted(removal, x))
        return Step(f"Solve the system: remove ${name}$", (lead,), result)

    def subtracted(self, removal: Removal, subtraction: Subtraction) -> Blocks:
        """Makes one new equation of a removal: the recipe, the equation, and its arithmetic."""
        needs = self.system.assumed(subtraction.divisor) if subtraction.divisor - self.field.one else []
        words = qualified(f"Combine the equations as ${self.recipe(removal, subtraction)}$:", needs)
        return Text(words), self.system.written(subtraction.result), self._each_side(removal.pivot, subtraction)

    def _combined(self, subtraction: Subtraction, line: str, pivot: str) -> Tex:
        multiples = map(self.field.expr, (subtraction.own, -subtraction.other))
        terms = (scaled_by_dot(self.notation.expr, c, thing) for c, thing in zip(multiples, (line, pivot)))
        return added(terms)

    def recipe(self, removal: Removal, subtraction: Subtraction) -> str:
        """Writes how two equations are combined, as in (4) + 8·(3)."""
        numbers = (rf"\text{{({line.number})}}" for line in (subtraction.line, removal.pivot))
        combined = self._combined(subtraction, *numbers)
        if not subtraction.divisor - self.field.one:
            return combined
        return rf"\frac{{{combined}}}{{{self.notation.expr(self.field.expr(subtraction.divisor))}}}"

    def _each_side(self, pivot: Line, subtraction: Subtraction) -> Substeps:
        system, line, result = self.system, subtraction.line, subtraction.result
        multiples = (subtraction.own, line), (-subtraction.other, pivot)

        def calculation(written: Callable[[Line], Tex], terms: list[Multiple]) -> Calculation:
            combined = self._combined(subtraction, operand(written(line)), operand(written(pivot)))
            last = written(result)
            if subtraction.divisor - self.field.one:
                last = multiplied(self.notation.expr(self.field.expr(subtraction.divisor)), last)
            like = len({name for c, name in terms if c != 0}) < sum(c != 0 for c, _ in terms)
            return Calculation(combined, *([self.notation.combination(terms)] if like else []), last)

        left = [term for c, x in multiples for term in system.terms([c * y for y in x.sides])]
        right = [(self.field.expr(c * y), name) for c, x in multiples for y, name in zip(x.row, self.unknowns)]
        sides = (
            calculation(lambda x: system.in_sides(x.sides), left),
            calculation(lambda x: system.in_unknowns(x.row), right),
        )
        return how("Multiplied out", *(side for side in sides if len(side.sides) > 1))

    def _finding(self, finding: Finding) -> Step:
        line, name = finding.line, self.unknowns[finding.unknown]
        used = [f"${self.unknowns[i]}$" for i, x in enumerate(self._moved_across(finding)) if x]
        words = f"In ({line.number}) the only unknown is ${name}$."
        if used:
            words = f"Now that we know {listed(used)}, ({line.number}) gives ${name}$."
        if needs := self.system.assumed(line.row[finding.unknown]):
            words += f" Assume {listed(needs)}."
        result: list[Block] = [self.isolated(finding)]
        if (coefficient := self.field.expr(line.row[finding.unknown])) != 1:
            result += [Text(f"Divide by ${self.notation.scaled(coefficient, '')}$:"), self.value(finding.unknown)]
        return Step(f"Solve the system: find ${name}$", (Text(words),), tuple(result))

    def _moved_across(self, finding: Finding) -> list[Element]:
        """Returns the multiples of the other unknowns, which are all found, once they are on the other side."""
        return [self.field.zero if i == finding.unknown else -x for i, x in enumerate(finding.line.row)]

    def isolated(self, finding: Finding) -> Calculation:
        """Works out the term with the unknown, from the other terms of its equation."""
        system, line, others = self.system, finding.line, self._moved_across(finding)
        own, expr = line.row[finding.unknown], self.field.expr
        moved = self.notation.combination([*system.terms(line.sides), *zip(map(expr, others), self.unknowns)])
        sides = [moved, *system.substituted(others, start=line.sides)] if any(others) else []
        collected = system.in_sides([x * own for x in system.solved.solution[finding.unknown]])
        return Calculation(self.notation.scaled(expr(own), self.unknowns[finding.unknown]), *sides, collected)

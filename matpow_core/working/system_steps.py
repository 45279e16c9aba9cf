"""The interpolation equations as one system, and its solution worked out."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Substeps, Text, how, introduced, main_lines
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from matpow_core.exact.field import Element
from matpow_core.method.interpolation import is_solved_by_hand
from matpow_core.method.substitution import Finding, Line, Removal, Subtraction
from matpow_core.typeset.sums import Term, added, multiplied, operand, scaled_by_dot
from matpow_core.words import counted, listed
from matpow_core.working import conditions, lagrange, results, tidying
from matpow_core.working.conditions import provided
from matpow_core.working.equations import recalled, together
from matpow_core.working.plan import Derivation
from matpow_core.working.route import Route
from matpow_core.working.system import System


class SystemSteps:
    """By subtracting and substituting where a person could, and otherwise by the interpolation formula."""

    def __init__(self, route: Route) -> None:
        self.route, self.subject, self.form, self.field = route, route.subject, route.form, route.form.field
        self.notation, self.unknowns = route.subject.eigenvalue_notation, route.unknowns
        self.is_by_hand = is_solved_by_hand(route.form)

    @cached_property
    def system(self) -> System:
        return System(self.route)

    def derivation(self) -> Derivation:
        if self.form.degree == 1:
            return {"coefficients": self.coefficients}
        return {"system": self.gathered, **self._solving(), "coefficients": self.coefficients}

    def _solving(self) -> Derivation:
        if not self.is_by_hand:
            return {"solve": partial(lagrange.by_interpolation, self.route)}
        moves = enumerate(self.system.solved.moves, 1)
        return {f"solve-{number}": partial(self.move, move) for number, move in moves}

    def exam(self) -> Blocks:
        """The lines that earn marks."""
        if not self.is_by_hand or self.form.degree == 1:
            solving = self._solving()["solve"]().result if 1 < self.form.degree <= sizes.MOST_COEFFICIENTS else ()
            return *main_lines(solving), *results.coefficients(self.subject, self.form)
        blocks = list(main_lines(self._preparation()))
        for move in self.system.solved.moves:
            if isinstance(move, Removal):
                blocks += [
                    Math(self._recipe(move, x), r":\quad ", self.system.written(x.result)) for x in move.subtractions
                ]
            else:
                blocks.append(Math(rf"\text{{From ({move.line.number}):}}\quad ", self._value(move.unknown)))
        return tuple(blocks)

    def gathered(self) -> Step:
        """All the equations together, and made ready."""
        count = self.form.degree
        lead = Text(
            f"Together these are {counted(count, 'linear equation')} in {counted(count, 'unknown')}. "
            "The left sides depend on $n$, but we treat them as known numbers."
        )
        lines = self.route.numbered(range(len(self.route.equations)))
        why = Text(
            f"The system has exactly one solution{provided(conditions.distinct_eigenvalues(self.subject))}. "
            "If two polynomials of this degree met all the conditions, their difference would have more roots, "
            "counting multiplicity, than its degree allows."
        )
        result = *lines, *(self._preparation() if self.is_by_hand else ())
        return Step("The linear system", (lead,), result, why=(why,))

    def _preparation(self) -> Blocks:
        working, names = [block for given in self.system.given for block in given.working], self.system.definitions()
        return *working, *introduced("Where a left side is long, name it after its equation:", together(names))

    def move(self, move: Removal | Finding) -> Step:
        """One unknown is removed from some equations, or found from one."""
        solved = self.system.solved
        before = solved.moves[: solved.moves.index(move)]
        known = [earlier.unknown for earlier in before if isinstance(earlier, Finding)]
        made = [x.result for earlier in before if isinstance(earlier, Removal) for x in earlier.subtractions]
        lines = sorted([*solved.given, *made], key=lambda line: line.number)
        recall = recalled([*map(self.system.written, lines), *map(self._value, known)])
        step = self._removal(move) if isinstance(move, Removal) else self._finding(move, known)
        return replace(step, recall=recall)

    def _value(self, unknown: int) -> Math:
        return Math(f"{self.unknowns[unknown]} = {self.system.in_sides(self.system.solved.solution[unknown])}")

    def _removal(self, removal: Removal) -> Step:
        name, pivot = self.unknowns[removal.unknown], removal.pivot
        others = listed([f"({x.line.number})" for x in removal.subtractions])
        lead = Text(f"To get closer to one unknown, use ({pivot.number}) to remove ${name}$ from {others}.")
        result: list[Block] = []
        for subtraction in removal.subtractions:
            words = f"Combine the equations as ${self._recipe(removal, subtraction)}$"
            if subtraction.divisor - self.field.one:
                words += provided(conditions.nonzero(self.notation, [self.field.expr(subtraction.divisor)]))
            result += [Text(f"{words}:"), self.system.written(subtraction.result), self._each_side(pivot, subtraction)]
        return Step(f"Solve the system: remove ${name}$", (lead,), tuple(result))

    def _combined(self, subtraction: Subtraction, line: str, pivot: str) -> str:
        multiples = map(self.field.expr, (subtraction.own, -subtraction.other))
        terms = (scaled_by_dot(self.notation.expr, c, thing) for c, thing in zip(multiples, (line, pivot)))
        return added(terms)

    def _recipe(self, removal: Removal, subtraction: Subtraction) -> str:
        """(4) + 8·(3)"""
        numbers = (rf"\text{{({line.number})}}" for line in (subtraction.line, removal.pivot))
        combined = self._combined(subtraction, *numbers)
        if not subtraction.divisor - self.field.one:
            return combined
        return rf"\frac{{{combined}}}{{{self.notation.element(subtraction.divisor)}}}"

    def _each_side(self, pivot: Line, subtraction: Subtraction) -> Substeps:
        system, line, result = self.system, subtraction.line, subtraction.result
        multiples = (subtraction.own, line), (-subtraction.other, pivot)

        def calculation(written: Callable[[Line], str], terms: list[Term]) -> Calculation:
            combined = self._combined(subtraction, operand(written(line)), operand(written(pivot)))
            last = written(result)
            if subtraction.divisor - self.field.one:
                last = multiplied(self.notation.element(subtraction.divisor), last)
            like = len({name for c, name in terms if c != 0}) < sum(c != 0 for c, _ in terms)
            return Calculation(combined, *([self.notation.combination(terms)] if like else []), last)

        left = [term for c, x in multiples for term in system.terms([c * y for y in x.sides])]
        right = [(self.field.expr(c * y), name) for c, x in multiples for y, name in zip(x.row, self.unknowns)]
        sides = (
            calculation(lambda x: system.in_sides(x.sides), left),
            calculation(lambda x: system.in_unknowns(x.row), right),
        )
        return how("Multiplied out", *(side for side in sides if len(side.sides) > 1))

    def _finding(self, finding: Finding, known: list[int]) -> Step:
        system, line, name = self.system, finding.line, self.unknowns[finding.unknown]
        coefficient, solution = self.field.expr(line.row[finding.unknown]), system.solved.solution
        others = [-x if i in known else self.field.zero for i, x in enumerate(line.row)]
        used = [f"${self.unknowns[i]}$" for i, x in enumerate(others) if x]
        words = f"In ({line.number}) the only unknown is ${name}$."
        if used:
            words = f"Now that we know {listed(used)}, ({line.number}) gives ${name}$."
        if needs := conditions.nonzero(self.notation, [coefficient]):
            words += f" Assume {listed(needs)}."
        moved = self.notation.combination(
            [*system.terms(line.sides), *zip(map(self.field.expr, others), self.unknowns)]
        )
        collected = system.in_sides([x * line.row[finding.unknown] for x in solution[finding.unknown]])
        sides = [moved, *system.substituted(others, start=line.sides), collected] if used else [collected]
        result: list[Block] = [Calculation(self.notation.scaled(coefficient, name), *sides)]
        if coefficient != 1:
            result += [Text(f"Divide by ${self.notation.scaled(coefficient, '')}$:"), self._value(finding.unknown)]
        return Step(f"Solve the system: find ${name}$", (Text(words),), tuple(result))

    def coefficients(self) -> Step:
        """The solution of the system, as formulas in n."""
        lead = Text(f"Written out and tidied, each coefficient of ${self.subject.letters.v}$ is a formula in $n$.")
        result = results.coefficients(self.subject, self.form)
        if not self.is_by_hand or self.form.degree == 1:
            return Step("The coefficients", (lead,), result)
        rows = zip(self.unknowns, self.field.identity(self.form.degree).to_list())
        lines = (block for name, row in rows for block in self.worked([name], row))
        note = Text("For the entries, it is easier to put in the forms that the system gave.", "caption")
        result = *result, how("From the solution", *lines), note
        return Step("The coefficients", (lead,), result, recall=self.recall())

    def recall(self) -> Blocks:
        """The coefficients as the system left them, and the names in them."""
        if not self.is_by_hand:
            formulas = (self.subject.writer.formula(self.form.formula(x)) for x in reversed(self.form.coefficients))
            return recalled([Math(f"{name} = {formula}") for name, formula in zip(self.unknowns, formulas)])
        return recalled([*map(self._value, range(self.form.degree)), *self.system.definitions()])

    def worked(self, start: list[str], row: Sequence[Element]) -> Blocks:
        """From some first sides, which equal `row` times the unknowns, to the formula in n."""
        formula = self.form.combination(row)
        if not self.is_by_hand:
            return tidying.tidied(self.subject, [*start, self._by_formulas(row)], formula)
        system, total = self.system, self.system.total(row)
        sides = *system.substituted(row), system.in_sides(total), system.in_sides(total, in_full=True)
        return tidying.tidied(self.subject, [*start, *sides], formula)

    def _by_formulas(self, row: Sequence[Element]) -> str:
        formulas = (self.subject.writer.spread(self.form.formula(x)) for x in reversed(self.form.coefficients))
        return added(
            scaled_by_dot(self.notation.expr, self.field.expr(x), operand(f)) for x, f in zip(row, formulas) if x
        )

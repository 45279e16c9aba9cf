"""The interpolation equations as one system, and its solution worked out."""

from collections.abc import Sequence
from functools import cached_property, partial

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text, how, introduced, main_lines
from matpow_core.document.maths import Equation
from matpow_core.exact.field import Element
from matpow_core.method.interpolation import is_solved_by_hand
from matpow_core.method.substitution import Removal
from matpow_core.typeset.sums import added, operand, scaled_by_dot
from matpow_core.typeset.tex import Tex
from matpow_core.working import conditions, results, tidying
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.by_hand.solving import Solving
from matpow_core.working.by_hand.system import System
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation import lagrange
from matpow_core.working.interpolation.interpolation_system import InterpolationSystem
from matpow_core.working.interpolation.route import Route


class SystemSteps:
    """The steps that solve the equations: by subtracting where a person could, and else by interpolation."""

    def __init__(self, route: Route) -> None:
        self.route, self.subject, self.form, self.field = route, route.subject, route.form, route.form.field
        self.notation, self.unknowns = route.subject.eigenvalue_notation, route.unknowns
        self.is_by_hand = is_solved_by_hand(route.form)

    @cached_property
    def system(self) -> System:
        return InterpolationSystem(self.route)

    @property
    def solving(self) -> Solving:
        return Solving(self.system)

    def derivation(self) -> Derivation:
        gathering: Derivation = {"system": self.gathered} if self.form.degree > 1 else {}
        return gathering | self.solution()

    def solution(self) -> Derivation:
        """Returns the steps from the gathered equations to the coefficients."""
        ending: Derivation = {"coefficients": self.coefficients}
        if self.form.degree == 1:
            return ending
        if not self.is_by_hand:
            return {"solve": partial(lagrange.by_interpolation, self.route), **ending}
        return self.solving.derivation() | ending

    def exam(self) -> Blocks:
        """Gives the lines that earn marks."""
        if not self.is_by_hand or self.form.degree == 1:
            is_shown = self.form.degree > 1 and sizes.lists_every_coefficient(self.form.degree)
            solving = lagrange.by_interpolation(self.route).result if is_shown else ()
            return *main_lines(solving), *results.coefficients(self.subject, self.form)
        blocks = list(main_lines(self.preparation()))
        for move in self.system.solved.moves:
            if isinstance(move, Removal):
                blocks += [
                    self.system.written(x.result).because(f"{self.solving.recipe(move, x)}:") for x in move.subtractions
                ]
            else:
                blocks.append(self.solving.value(move.unknown).because(rf"\text{{From ({move.line.number}):}}"))
        return tuple(blocks)

    def gathered(self) -> Step:
        """Puts all the equations together, and makes them ready for solving."""
        count = self.form.degree  # At least 2: one equation is not gathered.
        lead = Text(
            f"Together these are {count} linear equations in {count} unknowns. "
            "The left sides depend on $n$, but we treat them as known numbers."
        )
        lines = self.route.numbered(range(len(self.route.equations)))
        apart = conditions.distinct_eigenvalues(self.subject)
        why = Text(
            f"{conditions.qualified('The system has exactly one solution.', apart)} "
            "If two polynomials of this degree met all the conditions, their difference would have more roots, "
            "counting multiplicity, than its degree allows."
        )
        result = *lines, *(self.preparation() if self.is_by_hand else ())
        return Step("The linear system", (lead,), result, why=(why,))

    def preparation(self) -> Blocks:
        """Takes surds out of the right sides, and gives long left sides names."""
        working, names = [block for given in self.system.given for block in given.working], self.system.definitions()
        return *working, *introduced("Where a left side is long, name it after its equation:", together(names))

    def coefficients(self) -> Step:
        """States the solution of the system, as formulas in n."""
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
        """Recalls the coefficients as the system left them, and the names in them."""
        if not self.is_by_hand:
            formulas = (self.subject.writer.formula(self.form.formula(x)) for x in reversed(self.form.coefficients))
            return recalled([Equation(name, formula) for name, formula in zip(self.unknowns, formulas)])
        return recalled([*map(self.solving.value, range(self.form.degree)), *self.system.definitions()])

    def worked(self, start: list[str], row: Sequence[Element]) -> Blocks:
        """Calculates from the sides in `start`, which equal `row` times the unknowns, to the formula in n."""
        formula = self.form.combination(row)
        if not self.is_by_hand:
            return tidying.tidied(self.subject, [*start, self._by_formulas(row)], formula)
        return tidying.tidied(self.subject, [*start, *self.system.put_in(row)], formula)

    def _by_formulas(self, row: Sequence[Element]) -> Tex:
        formulas = (self.subject.writer.spread(self.form.formula(x)) for x in reversed(self.form.coefficients))
        return added(
            scaled_by_dot(self.notation.expr, self.field.expr(x), operand(f)) for x, f in zip(row, formulas) if x
        )

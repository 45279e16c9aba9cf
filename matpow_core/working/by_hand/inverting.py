"""The inverse of a small matrix: by the formula for a 2×2, or by reducing it with I beside it."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math, Matrix
from matpow_core.exact.field import Element
from matpow_core.method.elimination import Rows
from matpow_core.method.row_reduction import Reduction
from matpow_core.typeset.sums import fraction, multiplied, operand
from matpow_core.typeset.tex import Precedence, Tex
from matpow_core.working import conditions
from matpow_core.working.by_hand.expanding import term_by_term
from matpow_core.working.by_hand.reducing import Reducing
from matpow_core.working.derivation import Derivation


def only_stated(name: str, size: int, inverse: Blocks) -> Step:
    """Makes the step for an inverse that has no working: it is too easy, or too hard."""
    words = "It is one over the only entry." if size == 1 else "Nobody would invert this by hand. A computer does."
    return Step(f"The inverse of ${name}$", (Text(words),), inverse)


class Inverting:
    """The steps that invert a matrix with these `rows` and this `name`. `tidy` writes the final inverse."""

    def __init__(self, reducing: Reducing, rows: Rows, name: Tex, tidy: Callable[[], Math]) -> None:
        self.reducing, self.numbers, self.rows, self.size = reducing, reducing.numbers, rows, len(rows)
        self.name, self.inverse, self.tidy = name, f"{operand(name)}^{{-1}}", tidy
        self.title = f"The inverse of ${name}$"

    def derivation(self) -> Derivation:
        if self.size == 2:
            return {"inverse": self.by_formula}
        count = sum(bool(stage.operations) for stage in self._reduction.stages)
        steps: Derivation = {f"inverse-pivot-{i + 1}": partial(self.pivot, i) for i in range(count)}
        return steps | {"inverse": self.read_off}

    def by_formula(self) -> Step:
        reducing, ((a, b), (c, d)) = self.reducing, self.rows
        entry, expr, determinant = reducing.entry, self.numbers.expr, a * d - b * c
        needs = conditions.nonzero(reducing.notation, [expr(determinant)])
        rule = "Swap the two entries on the diagonal, change the signs of the others, and divide by that:"
        bars = Matrix(reducing.matrix(self.rows).cells, has_bars=True)
        products = f"{multiplied(entry(a), entry(d))} - {multiplied(entry(b), entry(c))}"
        terms = term_by_term(reducing.notation, [(expr(a), expr(d)), (-expr(b), expr(c))])
        swapped = Math(self._one_over(determinant), reducing.matrix([[d, -b], [-c, a]]))
        result = (
            Calculation(bars, products, *terms, entry(determinant)),
            Text(conditions.qualified(rule, needs)),
            *self._reciprocal(determinant),
            Calculation(self.inverse, *([swapped] if determinant - self.numbers.one else []), self.tidy()),
        )
        return Step(self.title, (Text("A 2×2 has a formula for its inverse. First find its determinant."),), result)

    def _one_over(self, x: Element) -> str:
        """Writes 1/x. A fraction is turned over at once."""
        written = self.reducing.entry(x)
        is_fraction = self._is_rational(x) and written.is_exact and written.precedence is Precedence.PRODUCT
        return self.reducing.entry(self.numbers.one / x) if is_fraction else fraction("1", written)

    def _is_rational(self, x: Element) -> bool:
        return bool(self.numbers.expr(x).is_Rational)

    def _reciprocal(self, determinant: Element) -> Blocks:
        """Works out 1 over the determinant, where a surd or i is to leave the denominator."""
        is_needed = self.numbers.expr(determinant).is_number and not self._is_rational(determinant)
        written = self.reducing.entry(self.numbers.one / determinant)
        return (Calculation(self._one_over(determinant), written),) if is_needed else ()

    @cached_property
    def _reduction(self) -> Reduction:
        one, zero = self.numbers.one, self.numbers.zero
        identity = [[one if i == j else zero for j in range(self.size)] for i in range(self.size)]
        return Reduction(self.numbers, [left + right for left, right in zip(self.rows, identity)])

    @cached_property
    def _pivots(self) -> list[Step]:
        return self.reducing.pivots(self._reduction, self.size, lambda j: f"Invert ${self.name}$: column {j}")

    def pivot(self, index: int) -> Step:
        name, step = self.name, self._pivots[index]
        opening = Text(
            f"Write $I$ beside ${name}$. The row operations that turn ${name}$ into $I$ turn $I$ into ${self.inverse}$."
        )
        return step if index else replace(step, lead=(opening, *step.lead))

    def read_off(self) -> Step:
        right = self.reducing.matrix(row[self.size :] for row in self._reduction.rows)
        words = "The left half is now $I$, so the right half is the inverse."
        if not any(stage.operations for stage in self._reduction.stages):
            words = f"${self.name}$ is $I$, which is its own inverse."
        return Step(self.title, (Text(words),), (Calculation(self.inverse, right, self.tidy()),))

"""The value of a question that has no n and no exp, sin or cos."""

from functools import cached_property

from matpow_core.applications.functions.evaluation import Constant
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.field import TERM_BITS, Element
from matpow_core.exact.matrices import Place
from matpow_core.method.modes import denominators
from matpow_core.typeset import factoring, matrices, sums
from matpow_core.typeset.printer import upright
from matpow_core.working import conditions
from matpow_core.working.by_hand.equations import together
from matpow_core.working.functions.asked import Asked
from matpow_core.working.functions.values import Row, ValueWriter
from matpow_core.working.interpolation import one_matrix

LONGEST = 16 * TERM_BITS  # Bits in a number that is multiplied out: about 16 terms, if it has parameters.


class NumberWriter(ValueWriter):
    def __init__(self, asked: Asked, value: Constant) -> None:
        super().__init__(asked)
        self.value, self.notation = value, asked.notation

    @cached_property
    def entries(self) -> list[Element]:
        return list(self.asked.power.polynomial_of(self.value.remainder).to_list_flat())

    def is_long(self, x: Element) -> bool:
        """Says whether a number tells less when it is multiplied out, as 3²⁰²⁵ does."""
        return self.field.bits(x) > LONGEST or not self.notation.element(x).is_exact

    @cached_property
    def has_long_numbers(self) -> bool:
        return any(map(self.is_long, [*self.field.ascending(self.value.remainder), *self.entries]))

    def terms(self, row: Row) -> list[sums.Multiple]:
        return [(x, "") for x in self.value.exprs([row])]

    def worked(self, sides: list[str], row: Row) -> Blocks:
        (x,) = self.value.elements([row])
        return (Calculation(*sides, *([] if self.is_long(x) else [self.notation.element(x)])),)

    def equations(self, rows: dict[str, Row], *, decimal: bool = False) -> Blocks:
        values = map(self.notation.element, self.value.elements(list(rows.values())))
        return together([Equation(name, value) for name, value in zip(rows, values)])

    def answer(self, place: Place = (0, 0), *, decimal: bool = False) -> Blocks:
        """Numbers fit a table at any size."""
        return self.matrix()

    def matrix(self, *, decimal: bool = False) -> Blocks:
        """States the matrix; and in lower powers too, if they are few and their coefficients short."""
        asked, remainder = self.asked, self.value.remainder
        is_brief = sizes.lists_every_coefficient(remainder.length()) and not self.has_long_numbers
        lower = [asked.in_powers(remainder)] if is_brief or self._is_typeset_in_full() else []
        if not self._is_typeset_in_full():
            matrix = one_matrix.exact_or_rounded(self.subject, asked.tex, self.entries)
            return *(Calculation(asked.tex, x) for x in lower), *matrix, *self._conditions_note()
        return Calculation(asked.tex, *lower, self.in_one_matrix()), *self._conditions_note()

    def _is_typeset_in_full(self) -> bool:
        numbers = [*self.field.ascending(self.value.remainder), *self.entries]
        return self.subject.is_shown_whole and all(self.notation.element(x).is_exact for x in numbers)

    def in_one_matrix(self) -> Math:
        """Writes the matrix with a common denominator in front."""
        printer, entries = self.notation.expr, list(map(self.field.expr, self.entries))
        factor = 1 / upright(factoring.common_factor(printer, entries).as_numer_denom()[1])
        return Math(*sums.scaled_matrix(printer, factor, matrices.without(printer, entries, factor)))

    def _conditions_note(self) -> Blocks:
        if not self.subject.parameters:
            return ()
        bottoms = [bottom for x in self.entries for bottom in denominators(self.field.expr(x))]
        return conditions.as_note(conditions.nonzero(self.notation, bottoms) + self.asked.assumptions)

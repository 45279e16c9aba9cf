"""A particular solution of one equation, by undetermined coefficients."""

from itertools import count

from sympy import Expr, Poly, S

from matpow_core.exact.field import Element, Field
from matpow_core.reading.recurrences.equations import Driver, RecurrenceEquation


class Trial:
    """The multiples of nʲ·baseⁿ, for j in `degrees`, that give the equation's drivers with this base.

    A polynomial here is one in n. Put into the terms, nʲ·baseⁿ gives its `image` times baseⁿ.
    """

    def __init__(self, field: Field, equation: RecurrenceEquation, base: Expr) -> None:
        self.field, self.base, self.ratio = field, base, field.element(base)
        self.scales = {
            term.shift: field.element(c) * field.power(self.ratio, term.shift) for term, c in equation.terms.items()
        }
        highest = max(driver.degree for driver in equation.drivers if driver.base == base)
        self.wanted = [field.element(equation.drivers.get(Driver(base, j), S.Zero)) for j in range(highest, -1, -1)]
        self.resonance = next(j for j in count() if not self.image(j).is_zero)  # How often the base is a root.
        self.degrees = range(self.resonance + highest, self.resonance - 1, -1)
        self.rows = list(zip(*(field.ascending(self.image(j), highest + 1)[::-1] for j in self.degrees)))
        self.multiples = field.solved(field.matrix(self.rows), field.matrix([self.wanted]).transpose()).to_list_flat()

    def moved(self, degree: int, shift: int) -> Poly:
        """Returns the polynomial (n + shift)^degree."""
        return self.field.poly([self.field.integer(shift), self.field.one]) ** degree

    def image(self, degree: int) -> Poly:
        parts = (self.moved(degree, shift) * self.field.poly([scale]) for shift, scale in self.scales.items())
        return sum(parts, self.field.poly([]))

    def value(self, n: int) -> Element:
        powers = [self.field.integer(n**j) for j in self.degrees]
        return self.field.dot(self.multiples, powers) * self.field.power(self.ratio, n)

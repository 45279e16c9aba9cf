"""The numbers, matrices and polynomials of one matrix in LaTeX. Nothing here needs its eigenvalues."""

from collections.abc import Callable, Iterable
from functools import partial

from sympy import Expr, Poly

from matpow_core.document import sizes
from matpow_core.document.maths import Matrix
from matpow_core.exact.field import Element
from matpow_core.exact.trees import INDEX
from matpow_core.method.eigenvalues import ROOT
from matpow_core.method.power import Power
from matpow_core.typeset import sums
from matpow_core.typeset.letters import Letters, subscripted
from matpow_core.typeset.printer import USUAL_DIGITS, Printer
from matpow_core.typeset.sums import Multiple, raised
from matpow_core.typeset.tex import Tex, atom


class Notation:
    """The LaTeX of one matrix: `expr(x)` writes a SymPy expression, and `element(x)` a member of the field.

    `decimals` and `longest` are as for a `Printer`.
    """

    def __init__(self, power: Power, letters: Letters, *, decimals: bool, longest: int = USUAL_DIGITS) -> None:
        self.power, self.field, self.letters = power, power.field, letters
        self.expr = Printer(decimals=decimals, longest=longest)
        self.expr.names[ROOT] = subscripted(self.letters.named_root, self.letters.index)
        self.expr.names[INDEX] = self.letters.index

    def element(self, x: Element) -> Tex:
        """Writes a member of the field. A fraction skips SymPy, since a large B has thousands."""
        return self.expr.fraction(x) if self.field.is_rational else self.expr(self.field.expr(x))

    def matrix(self, rows: Iterable[Iterable[Element]]) -> Matrix:
        return Matrix(tuple(tuple(map(self.element, row)) for row in rows))

    def scaled(self, coefficient: Expr, thing: str) -> Tex:
        return sums.scaled(self.expr, coefficient, thing)

    def combination(self, terms: Iterable[Multiple]) -> Tex:
        return sums.combination(self.expr, terms)

    def polynomial(self, poly: Poly, power: Callable[[int], str] | None = None) -> Tex:
        """Writes a polynomial from its highest power down. `power(j)` is written in place of k^j, if it is given."""
        power = power or partial(raised, self.letters.k)
        terms = [(self.field.expr(c), power(j)) for j, c in enumerate(self.field.ascending(poly))]
        return self.combination(reversed(terms))

    def operand(self, x: Expr) -> Tex:
        """Writes x, in brackets if it is negative or a sum."""
        return sums.operand(self.expr(x))

    def remainder(self, degree: int, power: Callable[[int], str]) -> Tex:
        """Writes v with its unknown coefficients, such as aP² + bP + cI, for a divisor of this degree."""
        terms = [sums.times(name, power(j)) for name, j in zip(self.letters.unknowns(degree), reversed(range(degree)))]
        return sums.added(terms if sizes.writes_every_term(degree) else [*terms[:2], atom(r"\cdots"), *terms[-2:]])

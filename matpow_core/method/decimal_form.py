"""The closed form rounded to decimals, every digit of which is certain."""

from collections.abc import Sequence
from functools import cached_property

import sympy
from flint import acb, acb_mat, arb, ctx
from sympy import Expr
from sympy.polys.matrices import DomainMatrix

from matpow_core.exact import precision
from matpow_core.exact.balls import sharpened, to_digits
from matpow_core.exact.matrices import rows_of
from matpow_core.method.closed_form import Weights
from matpow_core.method.eigenvalues import Pair, Root, Single
from matpow_core.method.modes import Formula, Mode, ModePart
from matpow_core.method.spectrum import Eigenvalue, Spectrum

LEAST_DIGITS = 6
MOST_EXTRA_DIGITS = 60


class DecimalForm:
    """A source of roots and formulas of the same types as a `ClosedForm` has, with SymPy floats for their numbers."""

    def __init__(self, spectrum: Spectrum) -> None:
        self.spectrum, self.field = spectrum, spectrum.field

    @cached_property
    def digits(self) -> int:
        """The digits to show: six, or more if six would hide that eigenvalues differ from each other or from 1."""
        with ctx.workprec(precision.GAPS):
            values = [z for eigenvalue in self.spectrum.eigenvalues() for z in eigenvalue.values]
            gaps = [abs(z - w) / abs(z) for z in values for w in [*values, acb(1)] if not (z * (z - w)).contains(0)]
            closest = min((float(gap.log() / arb(10).log()) for gap in gaps), default=0)
        return LEAST_DIGITS + min(MOST_EXTRA_DIGITS, max(0, -int(closest) - 1))

    @cached_property
    def roots(self) -> list[Root]:
        """A root for each eigenvalue of the spectrum. None is `Named`."""

        def with_polar_forms() -> list[acb]:
            values = (eigenvalue.value for eigenvalue in self.spectrum.eigenvalues())
            return [part for z in values for part in (z, acb(abs(z)), acb(z.arg() if z.imag > 0 else 0))]

        parts = sharpened(with_polar_forms, precision.to_show(self.digits))
        return [self._root(z, modulus.real, angle.real) for z, modulus, angle in rows_of(parts, 3)]

    def _root(self, z: acb, modulus: arb, angle: arb) -> Root:
        if self.field.is_real and z.imag > 0:
            return Pair(*map(self._real, (z.real, z.imag, modulus, angle)))
        return Single(sympy.S.One if z.is_exact() and z == 1 else self._complex(z))

    @cached_property
    def modes(self) -> list[Mode]:
        """Every mode that a formula can have, in the order in which they are written."""
        return [mode for eigenvalue, j in self.spectrum.terms() for mode in self._modes_of(eigenvalue, j)]

    def _modes_of(self, eigenvalue: Eigenvalue, order: int) -> list[Mode]:
        root = self.roots[eigenvalue.index]
        return [Mode(root, order, part) for part in ModePart.of(root)]

    def formulas(self, sequences: Sequence[Weights]) -> list[Formula]:
        """Returns the formula of each sequence."""
        goal, terms = precision.to_show(self.digits), self.spectrum.terms()
        found = sharpened(lambda: [c for weights in sequences for c in self.spectrum.coefficients(weights)], goal)
        formulas = []
        for coefficients in rows_of(found, len(terms)):
            pairs = [
                (mode, self._part(c, mode)) for term, c in zip(terms, coefficients) for mode in self._modes_of(*term)
            ]
            formulas.append({mode: c for mode, c in pairs if c != 0})
        return formulas

    def mode_entries(self, P: DomainMatrix, mode: Mode) -> list[Expr]:
        """Returns the constant matrix h_j(λ, P) of one mode, row by row, without working out any of the others."""
        term = next(i for i, (e, j) in enumerate(self.spectrum.terms()) if mode in self._modes_of(e, j))

        def by_horners_rule() -> list[acb]:
            balls, total = self.field.ball_matrix(P), acb_mat(*P.shape)
            for weights in self.spectrum.form.coefficients[::-1]:
                total = total * balls + self.spectrum.coefficients(weights)[term]
            return list(total.entries())

        return [self._part(z, mode) for z in sharpened(by_horners_rule, precision.to_show_many(self.digits))]

    def _part(self, c: acb, mode: Mode) -> Expr:
        """Returns what the complex coefficient c gives this mode: Re(c e^(inθ)) is Re c · cos nθ − Im c · sin nθ."""
        if mode.part is ModePart.SIN:
            return -self._real(c.imag)
        return self._real(c.real) if self.field.is_real else self._complex(c)

    def _real(self, x: arb) -> Expr:
        """Returns a SymPy number that remembers how many digits to show; exactly 0 if the ball holds 0."""
        return sympy.S.Zero if x.contains(0) else sympy.Float(to_digits(x, self.digits), self.digits)

    def _complex(self, z: acb) -> Expr:
        return self._real(z.real) + sympy.I * self._real(z.imag)

"""A sequence of remainders, handed to the closed form."""

from collections.abc import Sequence

from sympy import Poly

from matpow_core.exact.field import Element
from matpow_core.exact.residues import Residue
from matpow_core.method.closed_form import Weights
from matpow_core.method.power import Companion, Power


class Sequences:
    """Remainders that start with these `values` and obey the `polynomial`, whose roots are those of `power`."""

    def __init__(self, origin: Power, polynomial: Poly, values: Sequence[Residue]) -> None:
        self.field, degree = origin.field, values[0].modulus.degree()
        self.power = origin if (polynomial - origin.minimal).is_zero else Companion(origin, polynomial)
        self._values = self.field.matrix([self.field.ascending(x.polynomial, degree)[::-1] for x in values])

    def weights(self, rows: Sequence[Sequence[Element]]) -> list[Weights]:
        """Returns the weights of a sequence for each row of multiples of the remainder's coefficients, from the top."""
        return self.power.form.weights((self.field.matrix(rows) * self._values.transpose()).to_list())

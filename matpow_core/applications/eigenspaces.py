"""The eigenvectors of one eigenvalue, and the Jordan chains that make up for any that are missing."""

from functools import cached_property
from itertools import count
from math import gcd, lcm

import sympy

from matpow_core.exact.field import Element
from matpow_core.exact.matrices import rows_of
from matpow_core.method.closed_form import Factor
from matpow_core.method.elimination import Rows
from matpow_core.method.power import Power
from matpow_core.method.root_field import root_fields
from matpow_core.method.row_reduction import Reduction, Vector, product, transposed

Chain = list[Vector]  # An eigenvector first. P − λI takes each of the others to the one before it.


class Eigenspace:
    """The eigenspace for a factor of q. It is worked out at the first root, and holds for each of the `roots`.

    >>> power = Power(sympy.ImmutableMatrix([[3, -4], [1, -1]]))
    >>> Eigenspace(power, power.form.factors[0]).chains
    [[[2, 1], [1, 0]]]
    """

    def __init__(self, power: Power, factor: Factor) -> None:
        self.power, self.factor, self.roots = power, factor, root_fields(power.field, factor)
        self.numbers, self.longest = self.roots[0], factor.multiplicity  # The longest chain has that many vectors.
        self.algebraic = next(
            j for j in count(self.longest) if not power.characteristic.rem(factor.f ** (j + 1)).is_zero
        )

    @property
    def geometric(self) -> int:
        return len(self.chains)

    @property
    def is_row_reduced(self) -> bool:
        """False for a simple named root, whose eigenvector can be had without the long numbers of dividing."""
        return not (self.factor.named_roots and self.algebraic == 1)

    @cached_property
    def shifted(self) -> list[Rows]:
        """The matrices P − λI, its square, and so on for as long as they have new solutions."""
        first = [list(map(self.numbers.lift, row)) for row in self.power.small_power(1)]
        for i, row in enumerate(first):
            row[i] = row[i] - self.numbers.eigenvalue
        found = [first]
        while len(found) < self.longest:
            found.append(product(self.numbers, found[-1], first))
        return found

    @cached_property
    def reductions(self) -> list[Reduction]:
        return [Reduction(self.numbers, rows) for rows in self.shifted]

    @cached_property
    def projection(self) -> Rows:
        """The constant matrix of λⁿ in P^n; for named roots, a multiple of it."""
        entries = [self.numbers.of(weights[self.factor, 0]) for weights in self.power.all_weights]
        return list(map(list, rows_of(entries, self.power.size)))

    @cached_property
    def chains(self) -> list[Chain]:
        """The Jordan chains, longest first, each from a solution that lower powers and longer chains miss."""
        if not self.is_row_reduced:
            columns = (column for column in transposed(self.projection) if any(column))
            return [self.in_small_integers([min(columns, key=lambda column: sum(map(self.numbers.bits, column)))])]
        found: list[Chain] = []
        for length in range(self.longest, 0, -1):
            known = self.reductions[length - 2].solutions() if length > 1 else []
            known += [chain[length - 1] for chain in found]
            candidates = known + self.reductions[length - 1].solutions()
            new = Reduction(self.numbers, transposed(candidates)).pivots[len(known) :]
            found += [self.in_small_integers(self._chain_from(candidates[i], length)) for i in new]
        return found

    def _chain_from(self, last: Vector, length: int) -> Chain:
        chain = [last]
        while len(chain) < length:
            chain.insert(0, transposed(product(self.numbers, self.shifted[0], transposed(chain[:1])))[0])
        return chain

    def in_small_integers(self, chain: Chain) -> Chain:
        """Scales the chain to have no denominator, no common factor, and no minus first in its last vector."""
        numbers, field = self.numbers, self.power.field
        entries = [x for vector in reversed(chain) for x in vector if x]
        scale = numbers.lift(self._denominator(entries))
        written = [numbers.expr(x * scale) for x in entries]
        contents = [x.as_content_primitive()[0] for x in written]
        number = sympy.Rational(lcm(*(c.q for c in contents)), gcd(*(c.p for c in contents)))
        is_backwards = not written[0].is_Add and written[0].could_extract_minus_sign()
        scale *= numbers.lift(field.element(-number if is_backwards else number))
        return [[x * scale for x in vector] for vector in chain]

    def _denominator(self, entries: list[Element]) -> Element:
        """Returns the common denominator of entries with letters; or 1 with an angle, to keep half angles out."""
        field = self.power.field
        if not field.has_unknowns or field.unknowns.angles:
            return field.one
        return field.common_denominator(c for x in entries for c in field.ascending(self.numbers.polynomial(x)))

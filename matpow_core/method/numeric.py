"""Decimals with proven error bounds. Floats on the closed form would cancel and overflow."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import sympy
from flint import acb, acb_mat, arb, ctx
from sympy import Expr
from sympy.polys.matrices import DomainMatrix

from matpow_core.exact.balls import ball, binomial
from matpow_core.exact.field import Field
from matpow_core.exact.roots import as_ball, ball_poly, root_balls
from matpow_core.method.closed_form import Block, ClosedForm, Weights
from matpow_core.method.eigenvalues import Named, Pair, Root, Single
from matpow_core.method.modes import Formula, Mode, Part
from matpow_core.method.power import Power

GOOD_BITS = 56


def is_sharp(z: acb, bits: int = GOOD_BITS) -> bool:
    return bool(z.is_exact() or z.rel_accuracy_bits() >= bits)


def sharpened(compute: Callable[[], list[acb]], bits: int = GOOD_BITS, most: int = 4096) -> list[acb]:
    """Raises the precision until every ball is narrow. A true 0 never is, so past `most` small will do."""
    work = 2 * bits + 16
    while True:
        with ctx.workprec(work):
            values = compute()
            small = arb(2) ** -(most // 2)
            if all(is_sharp(z, bits) or (work >= most and abs(z) < small) for z in values) or work > 64 * most:
                return values
        work *= 4


def ball_matrix(field: Field, matrix: DomainMatrix) -> acb_mat:
    return acb_mat([[as_ball(field, x) for x in row] for row in matrix.to_list()])


def as_float(x: arb, digits: int) -> Expr:
    """A SymPy number that remembers how many digits to show; exactly 0 if the ball holds 0."""
    return sympy.S.Zero if x.contains(0) else sympy.Float(x.mid().str(digits + 3, radius=False), digits)


def as_decimal(z: acb, digits: int) -> Expr:
    return as_float(z.real, digits) + sympy.I * as_float(z.imag, digits)


@dataclass(frozen=True)
class Eigenvalue:
    block: Block
    value: acb
    colour: int  # The place of its written root among all written roots; named roots count one by one.
    mirrored: bool  # The lower one of a conjugate pair.


class Spectrum:
    """The closed form of a matrix of numbers, as balls."""

    def __init__(self, form: ClosedForm) -> None:
        self.form, self.field = form, form.field
        self._found: dict[int, list[Eigenvalue]] = {}

    def eigenvalues(self) -> list[Eigenvalue]:
        """At the current precision."""
        if ctx.prec not in self._found:
            self._found[ctx.prec] = list(self._isolate())
        return self._found[ctx.prec]

    def _isolate(self) -> Iterator[Eigenvalue]:
        colour = 0
        for block in self.form.blocks:
            for z in _in_written_order(block, root_balls(self.field, block.f, ctx.prec), self.field.is_real):
                yield Eigenvalue(block, z, colour, False)
                if self.field.is_real and z.imag > 0:
                    yield Eigenvalue(block, z.conjugate(), colour, True)
                colour += 1

    def upper(self) -> list[Eigenvalue]:
        """One of each conjugate pair, and the rest."""
        return [found for found in self.eigenvalues() if not found.mirrored]

    def is_paired(self, eigenvalue: Eigenvalue) -> bool:
        return self.field.is_real and not eigenvalue.value.imag.is_zero()

    def slots(self) -> list[tuple[Eigenvalue, int]]:
        return [(found, j) for found in self.upper() for j in range(found.block.multiplicity)]

    def coefficients(self, weights: Weights) -> list[acb]:
        """One for each slot; doubled for a pair, so that the real part of the sum is the whole."""
        tops = {slot: ball_poly(self.field, top) for slot, top in weights.items()}
        bottoms = {block: ball_poly(self.field, block.denominator) for block in self.form.blocks}
        return [
            tops[e.block, j](e.value) / bottoms[e.block](e.value) * (1 + self.is_paired(e)) for e, j in self.slots()
        ]

    def shapes(self, x: acb) -> list[acb]:
        """Each slot's C(x,j) λ^(x−j); x need not be whole."""
        return [acb(int(x == j)) if e.value.is_zero() else binomial(x, j) * e.value ** (x - j) for e, j in self.slots()]

    def evaluate(self, sequences: Sequence[Weights], points: Sequence[float], colour: int | None = None) -> list[acb]:
        """Each sequence at each point, sequence by sequence; or only the part due to one eigenvalue."""
        kept = [int(colour in (None, e.colour)) for e, _ in self.slots()]
        coefficients = acb_mat([[c * keep for c, keep in zip(self.coefficients(w), kept)] for w in sequences])
        values = (coefficients * acb_mat([self.shapes(acb(x)) for x in points]).transpose()).entries()
        return [acb(z.real) for z in values] if self.field.is_real else values

    def digits(self) -> int:
        """Six, and more where eigenvalues are so close to each other or to 1 that six would hide it."""
        with ctx.workprec(1024):
            values = [e.value for e in self.eigenvalues()]
            gaps = [abs(z - w) / abs(z) for z in values for w in [*values, acb(1)] if not (z * (z - w)).contains(0)]
            closest = min((float(gap.log() / arb(10).log()) for gap in gaps), default=0)
        return 6 + min(60, max(0, -int(closest) - 1))

    def decimal_roots(self, digits: int) -> list[Root]:
        def parts() -> list[acb]:
            values = (e.value for e in self.upper())
            return [part for z in values for part in (z, acb(abs(z)), acb(z.arg() if z.imag > 0 else 0))]

        found = sharpened(parts, 4 * digits + 16)
        roots: list[Root] = []
        for z, modulus, angle in zip(found[::3], found[1::3], found[2::3]):
            polar = (as_float(x, digits) for x in (z.real, z.imag, modulus.real, angle.real))
            exact = z.is_exact() and (z.is_zero() or z == 1)
            value = sympy.Integer(int(z == 1)) if exact else as_decimal(z, digits)
            roots.append(Pair(*polar) if self.field.is_real and z.imag > 0 else Single(value))
        return roots

    def decimal_formulas(self, sequences: Sequence[Weights], roots: list[Root], digits: int) -> list[Formula]:
        found = iter(sharpened(lambda: [c for w in sequences for c in self.coefficients(w)], 4 * digits + 16))
        formulas = []
        for _ in sequences:
            formula = {}
            for (eigenvalue, j), c in zip(self.slots(), found):
                root = roots[eigenvalue.colour]
                if isinstance(root, Pair):
                    formula[Mode(root, j, Part.COS)] = as_float(c.real, digits)
                    formula[Mode(root, j, Part.SIN)] = -as_float(c.imag, digits)
                else:
                    formula[Mode(root, j, Part.WHOLE)] = as_decimal(c, digits)
            formulas.append({mode: c for mode, c in formula.items() if c != 0})
        return formulas

    def mode_matrix(self, power: Power, colour: int, mode: Mode, digits: int) -> list[Expr]:
        """The entries of one mode's matrix h_j(λ, P), without working out any of the others."""

        def entries() -> list[acb]:
            slot = next(i for i, (e, j) in enumerate(self.slots()) if (e.colour, j) == (colour, mode.order))
            P, total = ball_matrix(self.field, power.P), acb_mat(power.size, power.size)
            for weights in self.form.coefficients[::-1]:
                total = total * P + self.coefficients(weights)[slot]
            return list(total.entries())

        found = sharpened(entries, 4 * digits + 16, 1024)
        if mode.part is Part.SIN:
            return [-as_float(z.imag, digits) for z in found]
        return [as_float(z.real, digits) if self.field.is_real else as_decimal(z, digits) for z in found]


def _in_written_order(block: Block, roots: list[acb], real: bool) -> list[acb]:
    upper = [z for z in roots if not (real and z.imag < 0)]
    explicit = [root for root in block.roots.written if not isinstance(root, Named)]
    if len(explicit) < 2:
        return upper
    targets = [ball(r.value if isinstance(r, Single) else r.real + sympy.I * r.imaginary) for r in explicit]
    return [min(upper, key=lambda z: abs(z - target).mid()) for target in targets]

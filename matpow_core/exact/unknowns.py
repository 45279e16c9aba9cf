"""Rewrites entries as rational functions of independent unknowns.

cos θ and sin θ are not independent, and nor are p and √p; a field that took them to be would
miss zeros. So an angle becomes u = tan(θ/2), and powers of one base become powers of its root.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import comb

import sympy
from sympy import Dummy, Expr, Poly, pi

from matpow_core.exact import arithmetic
from matpow_core.exact.number_field import is_algebraic

MULTIPLE_LIMIT = 24


def leaves(expr: Expr) -> Iterator[Expr]:
    """Yields the parts that +, ×, ÷ and whole powers join together."""
    if expr.is_Add or expr.is_Mul:
        for part in expr.args:
            yield from leaves(part)
    elif expr.is_Pow and expr.exp.is_Integer:
        yield from leaves(expr.base)
    elif not expr.is_Rational:
        yield expr


def _as_powers(leaf: Expr) -> list[tuple[Expr, Expr]]:
    """Writes the leaf as a product of (base, rational exponent): exp(2t − 1) is exp(t)² · E⁻¹."""
    base, exponent = leaf.as_base_exp()
    terms = (term.as_coeff_Mul() for term in sympy.Add.make_args(exponent))
    return [(base**rest, count) for count, rest in terms]


def _as_angles(leaf: Expr) -> list[tuple[Expr, Expr]]:
    """Writes the angle of a cosine or sine as a sum of (angle, rational multiple): 2t − s gives (t, 2) and (s, −1)."""
    return [term.as_coeff_Mul()[::-1] for term in sympy.Add.make_args(leaf.args[0])]


class Unknowns:
    """The unknowns that some entries need. `values` says which power each stands for, and `angles` which angle."""

    def __init__(self, entries: Iterable[Expr]) -> None:
        found = sorted({leaf for entry in entries for leaf in leaves(entry) if not is_algebraic(leaf)}, key=str)
        waves = [leaf for leaf in found if leaf.func in (sympy.cos, sympy.sin)]
        self._powers = _units(pair for leaf in found if leaf not in waves for pair in _as_powers(leaf))
        self._angles = _units(pair for leaf in waves for pair in _as_angles(leaf) if pair[0] != pi)
        self.values = {u: base**unit for (base, _), (unit, u) in self._powers.items()}
        self.angles = {u: unit * base for (base, _), (unit, u) in self._angles.items()}
        self.typed_angles = list(dict.fromkeys(leaf.args[0] for leaf in waves))
        waves += [sympy.cos(angle) for angle in self.typed_angles]
        self.spelling = {leaf: self._product(leaf) for leaf in found if leaf not in waves}
        self.spelling |= {leaf: self._wave(leaf) for leaf in waves}
        self.symbols = [*self.values, *self.angles]
        are_letters = all(base.is_Atom and group == 1 for base, group in [*self._powers, *self._angles])
        self.may_be_related = len(self.symbols) > 1 and not are_letters  # As p and √(1 − p²) are.

    def rewrite(self, expr: Expr) -> Expr:
        """Writes the expression as a rational function of the unknowns."""
        return expr.xreplace(self.spelling)

    def _product(self, leaf: Expr) -> Expr:
        """Writes a power, a letter or a constant, in the unknowns."""
        factors = []
        for base, count in _as_powers(leaf):
            if is_algebraic(base):
                factors.append(base**count)
            else:
                unit, u = self._powers[_key(base, count)]
                factors.append(u ** (count / unit))
        return sympy.Mul(*factors)

    def _wave(self, leaf: Expr) -> Expr:
        """Writes a cosine or sine in the unknowns, by the addition formulas."""
        c, s = sympy.S.One, sympy.S.Zero
        for base, count in _as_angles(leaf):
            if base == pi:
                dc, ds = arithmetic.cos(count * pi), arithmetic.sin(count * pi)
            else:
                unit, u = self._angles[_key(base, count)]
                dc, ds = _multiple_angle(u, int(count / unit))
            c, s = c * dc - s * ds, s * dc + c * ds
        return c if leaf.func is sympy.cos else s

    def in_cos_and_sin(self, top: Expr, bottom: Expr) -> tuple[Expr, Expr]:
        """Writes a quotient of polynomials in the unknowns, with the user's own angles again."""
        if self.angles and bottom.has(sympy.I):  # A real denominator turns (u + i)/(u − i) into cos + i sin.
            mirror = bottom.xreplace({sympy.I: -sympy.I})
            missing = sympy.quo(mirror, sympy.gcd(mirror, bottom, extension=True), extension=True)
            top, bottom = sympy.expand(top * missing), sympy.expand(bottom * missing)
        for u, angle in self.angles.items():
            if top.has(u) or bottom.has(u):
                top, bottom = _in_cos_and_sin(top, bottom, u, angle)
        return top, bottom


def _key(base: Expr, count: Expr) -> tuple[Expr, Expr]:
    """Returns the key of a multiple of a base.

    Multiples with the same key share an unknown. An outlandish one gets its own, rather than a huge degree.
    """
    plain = base.is_Symbol and count.is_Integer
    return base, 1 if plain or max(abs(count.p), count.q) <= MULTIPLE_LIMIT else abs(count)


def _units(pairs: Iterable[tuple[Expr, Expr]]) -> dict[tuple[Expr, Expr], tuple[Expr, Dummy]]:
    """Finds for each base the largest unit that its multiples are whole numbers of, and an unknown for it."""
    counts = defaultdict(list)
    for base, count in pairs:
        counts[_key(base, count)].append(abs(count))
    return {key: (sympy.gcd_list(found), Dummy("u", real=True)) for key, found in counts.items()}


def _multiple_angle(u: Dummy, count: int) -> tuple[Expr, Expr]:
    """Returns cos and sin of count·θ: the parts of (1 + iu)^(2·count) / (1 + u²)^count."""
    size = 2 * abs(count)
    terms = [(-1) ** (j // 2) * comb(size, j) * u**j for j in range(size + 1)]
    scale = (1 + u**2) ** abs(count)
    return sympy.Add(*terms[::2]) / scale, sympy.sign(count) * sympy.Add(*terms[1::2]) / scale


def _in_cos_and_sin(top: Expr, bottom: Expr, u: Dummy, angle: Expr) -> tuple[Expr, Expr]:
    """Divides both by (1 + u²)^half, after which each is a polynomial in cos and sin."""
    c, s = Dummy("c"), Dummy("s")
    half = (max(sympy.degree(top, u), sympy.degree(bottom, u)) + 1) // 2

    def converted(polynomial: Expr) -> Expr:
        terms = (
            weight * s ** (j % 2) * (1 - c) ** (j // 2) * (1 + c) ** (half - (j + 1) // 2)
            for (j,), weight in Poly(polynomial, u).terms()
        )
        in_cos = sympy.expand(sympy.Add(*terms) / 2**half)
        in_sin = sympy.expand(sympy.rem(in_cos, c**2 + s**2 - 1, c))
        return min(in_cos, in_sin, key=lambda form: len(sympy.Add.make_args(form)))

    back = {c: sympy.cos(angle), s: sympy.sin(angle)}
    return converted(top).xreplace(back), converted(bottom).xreplace(back)

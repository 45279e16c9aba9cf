"""The field of a few algebraic numbers, with a basis that people would write."""

from collections.abc import Iterable
from math import lcm
from typing import Any

import sympy
from flint import fmpq_mat, fmpq_poly, fmpz_poly
from sympy import QQ, Expr, Poly, pi

from matpow_core.errors import TooHardError
from matpow_core.exact.arithmetic import cos

DEGREE_LIMIT = 64


def is_algebraic(expr: Expr) -> bool:
    """Says whether expr is built from fractions, i, radicals, and cosines and sines of rational multiples of π."""
    if expr.is_Rational or expr is sympy.I:
        return True
    if expr.is_Pow:
        return expr.exp.is_Rational and is_algebraic(expr.base)
    if expr.func in (sympy.cos, sympy.sin):
        return (expr.args[0] / pi).is_Rational
    return (expr.is_Add or expr.is_Mul) and all(map(is_algebraic, expr.args))


class NumberField:
    """The smallest field that holds the `atoms`: radicals, i, and cosines and sines of rational multiples of π.

    `domain` is SymPy's form of the field, and `images` has each atom as a member of it.
    """

    def __init__(self, atoms: Iterable[Expr]) -> None:
        atoms = sorted(atoms, key=lambda atom: (sympy.count_ops(atom), str(atom)))
        waves = [atom for atom in atoms if atom.is_Function]
        # Every one of the waves is a Chebyshev polynomial in the single number cos(π/parts).
        parts = lcm(*(_as_cosine(wave).q for wave in waves))
        generators = [atom for atom in atoms if atom not in waves] + ([cos(pi / parts)] if waves else [])
        _require_degree(parts // 6)  # Refuses a tiny angle before any work on it.
        self.domain, images = _generated_by(generators, parts if waves and len(generators) == 1 else 0)
        self.images = dict(zip(generators, images))
        for wave in waves:
            chebyshev = fmpz_poly.chebyshev_t(abs(int(_as_cosine(wave) * parts))).coeffs()
            self.images[wave] = _horner([self.domain.convert(int(c)) for c in chebyshev], images[-1])
        self.degree = self.domain.mod.degree()
        self._find_basis([atoms, atoms + generators])

    def _coordinates(self, x: Any) -> list[Any]:
        return [0] * (self.degree - len(x.to_list())) + x.to_list()

    def _find_basis(self, stages: list[list[Expr]]) -> None:
        """Finds the simplest independent products of the atoms, such as 1, √2, √3, √6."""
        basis = [(sympy.S.One, self.domain.one)]
        rows = [self._coordinates(self.domain.one)]
        for atoms in stages:
            for expr, value in basis:  # The list grows as it is walked.
                for atom in atoms:
                    row = self._coordinates(product := value * self.images[atom])
                    if len(basis) < self.degree and fmpq_mat([*rows, row]).rank() > len(rows):
                        basis.append((sympy.expand_mul(expr * atom), product))
                        rows.append(row)
        self._basis = [expr for expr, _ in basis]
        self._to_basis = fmpq_mat(rows).inv()

    def expr(self, x: Any) -> Expr:
        """Writes a member of the field as a combination of that basis."""
        weights = (fmpq_mat([self._coordinates(x)]) * self._to_basis).entries()
        return sympy.Add(*(QQ.to_sympy(weight) * unit for weight, unit in zip(weights, self._basis) if weight))


def _as_cosine(wave: Expr) -> sympy.Rational:
    """Returns the x with wave = cos(πx)."""
    turn = wave.args[0] / pi
    return turn if wave.func is sympy.cos else sympy.S.Half - turn


def _horner(ascending: list[Any], x: Any) -> Any:
    """Evaluates the polynomial with these coefficients, at x."""
    value = ascending[-1]
    for coefficient in ascending[-2::-1]:
        value = value * x + coefficient
    return value


def _require_degree(degree: int) -> None:
    if degree > DEGREE_LIMIT:
        raise TooHardError(
            "These roots and angles are too intricate for exact arithmetic together. "
            "Write a letter or a decimal in place of some of them."
        )


def _generated_by(generators: list[Expr], cosine_parts: int) -> tuple[Any, list[Any]]:
    """Returns the field and each generator in it. A lone cosine's polynomial is known without a search."""
    x = sympy.Dummy("x")
    if cosine_parts:
        doubled = fmpq_poly(fmpz_poly.cos_minpoly(2 * cosine_parts))(fmpq_poly([0, 2]))
        minimal, primitive, images = Poly(doubled.coeffs()[::-1], x, domain=QQ), generators[0], [[1, 0]]
    else:
        minimal, weights, images = sympy.primitive_element(generators, x, ex=True, polys=True)
        primitive = sympy.Add(*(weight * generator for weight, generator in zip(weights, generators)))
    _require_degree(minimal.degree())
    domain = QQ.algebraic_field((minimal.set_domain(QQ), primitive))
    return domain, [domain.new([QQ.convert(c) for c in image]) for image in images]

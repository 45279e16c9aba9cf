"""The public face of the core."""

import operator
from functools import cached_property
from typing import Any

import sympy

from matpow_core.applications import long_run
from matpow_core.errors import MatpowError
from matpow_core.method.power import Power
from matpow_core.reading.arithmetic import n
from matpow_core.reading.matrix import read
from matpow_core.reading.table import Reading

__all__ = ["Solution", "n", "solve"]


class Solution:
    """A matrix and its powers. Made by `solve`; nothing is worked out until it is asked for."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading

    @cached_property
    def _power(self) -> Power:
        return Power(self.matrix)

    @property
    def matrix(self) -> sympy.ImmutableMatrix:
        return self._reading.matrix

    @property
    def labels(self) -> tuple[str, ...] | None:
        """State names, if the input had them."""
        return self._reading.labels

    @cached_property
    def minimal_polynomial(self) -> sympy.Poly:
        return self._in_k(self._power.minimal)

    @cached_property
    def characteristic_polynomial(self) -> sympy.Poly:
        return self._in_k(self._power.characteristic)

    def _in_k(self, polynomial: sympy.Poly) -> sympy.Poly:
        field, taken = self._power.field, {symbol.name for symbol in self.matrix.free_symbols}
        variable = sympy.Symbol(next(name for name in "kxzwsuyabcdfghjlm" if name not in taken))
        return sympy.Poly([field.expr(c) for c in field.ascending(polynomial)[::-1]], variable)

    def closed_form(self) -> sympy.ImmutableMatrix:
        """P^n in terms of `n`, for every n ≥ 0; with parameters, wherever it is defined."""
        return self._power.closed_form()

    def power(self, exponent: int) -> sympy.ImmutableMatrix:
        """P^exponent, exactly. The exponent may be negative if P is invertible."""
        try:
            exponent = operator.index(exponent)
        except TypeError:
            raise MatpowError("The exponent must be a whole number; closed_form() gives P^n for all n.") from None
        return self._power.field.exprs(self._power.exact(exponent))

    def limit(self) -> sympy.ImmutableMatrix | None:
        """The limit of P^n, or None if there is none."""
        return long_run.limit(self._power)

    def _repr_latex_(self) -> str:
        """Jupyter shows this."""
        from matpow_core.explain.exports import notebook_latex

        return notebook_latex(self._reading)

    def __repr__(self) -> str:
        return f"Solution({self.matrix.tolist()})"


def solve(source: Any) -> Solution:
    """Reads text, a `pathlib.Path`, nested lists, or a SymPy, NumPy or pandas matrix."""
    return Solution(read(source))

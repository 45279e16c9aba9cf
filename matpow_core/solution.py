"""The library: `solve` reads a matrix, and its `Solution` gives the powers."""

import logging
import operator
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import sympy
from flint import ctx

from matpow_core.applications import long_run, markov
from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.exact.arithmetic import n
from matpow_core.method.power import Power
from matpow_core.reading.floats import FLOAT_NOTE
from matpow_core.reading.matrix import read
from matpow_core.reading.square import Reading
from matpow_core.views import exports
from matpow_core.working.subject import Subject

__all__ = ["Solution", "n", "solve"]

NOTES = logging.getLogger("matpow")  # Unlike a warning, a log record cannot stop a program that forbids warnings.
_TURN = threading.RLock()


@contextmanager
def _alone() -> Iterator[None]:
    """FLINT has one precision for the whole process, so threads take turns, and each starts from the default."""
    with _TURN, ctx.workprec(precision.DEFAULT):
        yield


class Solution:
    """A matrix P and its powers. Made by `solve`; nothing is worked out until it is asked for.

    Every result is an exact SymPy object. A letter in P is a real parameter, and stays in the results.

    >>> solution = solve("-3 6 0; 2 1 0; 0 0 3")
    >>> solution.minimal_polynomial.as_expr()
    k**2 + 2*k - 15
    >>> solution.closed_form()[0, 0]
    3*(-5)**n/4 + 3**n/4
    """

    def __init__(self, reading: Reading) -> None:
        self._reading = reading

    @cached_property
    def _power(self) -> Power:
        return Power(self.matrix)

    @property
    def matrix(self) -> sympy.ImmutableMatrix:
        """P as it was read, with decimals as exact fractions."""
        return self._reading.matrix

    @property
    def labels(self) -> tuple[str, ...] | None:
        """The names of the states, in the order of the rows; None if the input had none."""
        return self._reading.labels

    @property
    @_alone()
    def minimal_polynomial(self) -> sympy.Poly:
        """The monic polynomial of least degree that P obeys. It is in k, unless k is a parameter."""
        return self._in_k(self._power.minimal)

    @property
    @_alone()
    def characteristic_polynomial(self) -> sympy.Poly:
        """det(kI − P), in the same variable."""
        return self._in_k(self._power.characteristic)

    def _in_k(self, polynomial: sympy.Poly) -> sympy.Poly:
        taken = {symbol.name for symbol in self.matrix.free_symbols}
        variable = sympy.Symbol(next(name for name in "kxzwsuyabcdfghjlm" if name not in taken))
        return sympy.Poly(self._power.field.descending(polynomial), variable)

    @_alone()
    def closed_form(self) -> sympy.ImmutableMatrix:
        """P^n in terms of `matpow_core.n`, for every n ≥ 0; with parameters, wherever it is defined.

        The eigenvalue 0 gives a `KroneckerDelta`, and eigenvalues with no short form give a `RootSum`.

        >>> solve("2 1; 0 2").closed_form().subs(n, 5).tolist()
        [[32, 80], [0, 32]]
        """
        return self._power.closed_form()

    @_alone()
    def power(self, exponent: int) -> sympy.ImmutableMatrix:
        """P^exponent, exactly. The exponent may be negative if P is invertible.

        Raises `MatpowError` if it is not, or if the entries would be too long to write out.

        >>> solve("0 1; 1 1").power(-1).tolist()
        [[-1, 1], [1, 0]]
        """
        try:
            exponent = operator.index(exponent)
        except TypeError:
            raise MatpowError("The exponent must be a whole number; closed_form() gives P^n for all n.") from None
        return self._power.field.exprs(self._power.exact(exponent))

    @_alone()
    def limit(self) -> sympy.ImmutableMatrix | None:
        """The limit of P^n, or None if there is none. Raises `MatpowError` if parameters would decide which.

        >>> solve("1/2 1/2; 1/4 3/4").limit().tolist()
        [[1/3, 2/3], [1/3, 2/3]]
        """
        if ways := markov.nearly_stochastic(self.matrix):
            NOTES.warning(
                f"The {ways[0]} sum to nearly 1, but not exactly. If this is a Markov chain with rounded entries, "
                f"the rounding decides its limit: divide each {ways[0].removesuffix('s')} by its sum first."
            )
        return long_run.limit(self._power)

    @_alone()
    def _repr_latex_(self) -> str:
        """Jupyter shows this."""
        return exports.for_notebook(Subject(self._reading))

    def __repr__(self) -> str:
        return f"Solution({self.matrix.tolist()})"


@_alone()
def solve(source: Any, *, keep_digits: bool = False) -> Solution:
    """Reads text, a `pathlib.Path`, nested lists, a dictionary by state, or a SymPy, NumPy or pandas matrix.

    Numbers of 15 or more digits are taken for saved floats, so that 0.3333333333333333 is 1/3, unless `keep_digits`.
    Any such choice is logged, under the name "matpow". Input that cannot be read raises `MatpowError`.

    >>> solve([[0, 1], [1, 1]]).matrix == solve("0 1; 1 1").matrix
    True
    """
    reading = read(source, keep_digits=keep_digits)
    for note in reading.notes:
        NOTES.warning(f"{note} To keep the digits, pass keep_digits=True." if note.startswith(FLOAT_NOTE) else note)
    return Solution(reading)

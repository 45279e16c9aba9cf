"""The library: `solve` reads a matrix, and its `Solution` gives the powers; `solve_recurrence` solves a recurrence."""

import logging
import operator
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import sympy
from flint import ctx

from matpow_core.applications import long_run
from matpow_core.applications.chains import stochastic
from matpow_core.applications.chains.chain import Chain
from matpow_core.applications.chains.reaching import Reaching
from matpow_core.applications.functions.algebra import constants
from matpow_core.applications.functions.evaluation import evaluated
from matpow_core.applications.jordan import jordan
from matpow_core.applications.recurrences import formulas
from matpow_core.applications.recurrences.matrix_form import MatrixForm
from matpow_core.document import sizes
from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.method.power import Power
from matpow_core.reading.matrix import read
from matpow_core.reading.matrix_function import read_question
from matpow_core.reading.recurrences.rule import read_recurrence
from matpow_core.reading.square import Reading
from matpow_core.typeset.letters import first_free
from matpow_core.views import code
from matpow_core.working.subject import Subject

__all__ = ["Solution", "n", "solve", "solve_recurrence"]

NOTES = logging.getLogger("matpow")  # Unlike a warning, a log record cannot stop a program that forbids warnings.
_TURN = threading.RLock()


@contextmanager
def _alone() -> Iterator[None]:
    """Makes threads take turns, since FLINT has one precision for the whole process. Each starts from the usual one."""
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
        """The matrix P as it was read, with decimals as exact fractions."""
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
        """The polynomial det(kI − P), in the variable of the minimal polynomial."""
        return self._in_k(self._power.characteristic)

    def _in_k(self, polynomial: sympy.Poly) -> sympy.Poly:
        taken = {symbol.name for symbol in self.matrix.free_symbols}
        variable = sympy.Symbol(first_free("k x z w s u y a b c d f g h j l m", taken))
        return sympy.Poly(self._power.field.descending(polynomial), variable)

    @_alone()
    def closed_form(self) -> sympy.ImmutableMatrix:
        """Returns P^n in terms of `matpow_core.n`, for every n ≥ 0; with parameters, wherever it is defined.

        The eigenvalue 0 gives a `KroneckerDelta`, and eigenvalues with no short form give a `RootSum`.

        >>> solve("2 1; 0 2").closed_form().subs(n, 5).tolist()
        [[32, 80], [0, 32]]
        """
        return self._power.closed_form()

    @_alone()
    def power(self, exponent: int) -> sympy.ImmutableMatrix:
        """Returns P^exponent, exactly. The exponent may be negative if P is invertible.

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
        """Returns the limit of P^n, or None if there is none. Raises `MatpowError` if parameters would decide which.

        >>> solve("1/2 1/2; 1/4 3/4").limit().tolist()
        [[1/3, 2/3], [1/3, 2/3]]
        """
        if ways := stochastic.nearly_stochastic(self.matrix):
            NOTES.warning(
                f"The {ways[0]} sum to nearly 1, but not exactly. If this is a Markov chain with rounded entries, "
                f"the rounding decides its limit: divide each {ways[0].removesuffix('s')} by its sum first."
            )
        return long_run.limit(self._power)

    @_alone()
    def evaluate(self, text: str) -> sympy.ImmutableMatrix:
        """Works out an expression in the matrix, which is called A, P, M or its own name.

        It may hold I, n, t and parameters.

        Raises `MatpowError` if that cannot be read, or needs an inverse or an endless sum that does not exist.

        >>> solve("1 2; 0 1").evaluate("A + A^2 + ... + A^10").tolist()
        [[10, 110], [0, 10]]
        >>> solve("0 -1; 1 0").evaluate("exp(tA)").tolist()
        [[cos(t), -sin(t)], [sin(t), cos(t)]]
        """
        tree, _, notes = read_question(text, self._reading)
        for note in notes:
            NOTES.warning(note)
        return evaluated(Power(self.matrix, list(constants(tree))), tree)

    @_alone()
    def jordan(self) -> tuple[sympy.ImmutableMatrix, sympy.ImmutableMatrix]:
        """Returns S and J with P = S J S⁻¹, where J is the Jordan form, and so is diagonal if it can be.

        An eigenvalue with no short form is a `CRootOf`; if it has a parameter in it too, this raises `MatpowError`.

        >>> [matrix.tolist() for matrix in solve("3 -4; 1 -1").jordan()]
        [[[2, 1], [1, 0]], [[1, 1], [0, 1]]]
        """
        return jordan(self._power)

    @_alone()
    def chain(self, by: str | None = None) -> "MarkovChain":
        """Takes P as a Markov chain whose chances out of a state are in its "rows" or its "columns".

        Left out, that is detected, and it is rows if both would do. Raises `MatpowError` if P is no chain.

        >>> solve("1-p p; q 1-q").chain().stationary()
        [[q/(p + q), p/(p + q)]]
        """
        if by is not None and by not in stochastic.WAYS:
            raise MatpowError('A chain goes by "rows" or by "columns".')
        return MarkovChain(Chain.of(self._power, stochastic.way_round(self.matrix, (by,) if by else stochastic.WAYS)))

    @_alone()
    def _repr_latex_(self) -> str | None:
        """Writes P^n for Jupyter."""
        return code.for_notebook(Subject(self._reading)) if sizes.has_formula(self.matrix.rows) else None

    def __repr__(self) -> str:
        return f"Solution({self.matrix.tolist()})"


class MarkovChain:
    """A matrix as a Markov chain, made by `Solution.chain`.

    States count from 0, and each result is a list with an exact entry for each state.

    Parameters stay letters. The results hold where every entry that is not identically 0 is positive.
    """

    def __init__(self, chain: Chain) -> None:
        self._chain = chain

    def _by_state(self, values: Mapping[int, Element]) -> list[sympy.Expr]:
        return [self._chain.field.expr(values[i]) if i in values else sympy.oo for i in range(self._chain.size)]

    @_alone()
    def stationary(self) -> list[list[sympy.Expr]]:
        """Returns one distribution for each closed class, in the order of their first states."""
        return [self._by_state(dict(enumerate(found))) for found in self._chain.stationary]

    @_alone()
    def hitting_probabilities(self, target: Iterable[int], avoid: Iterable[int] | None = ()) -> list[sympy.Expr]:
        """Finds each state's chance of reaching a target state, without first being in one to avoid.

        >>> solve("1 0 0; 1/3 0 2/3; 0 0 1").chain().hitting_probabilities(target=[0])
        [1, 1/3, 0]
        """
        return self._by_state(Reaching(self._chain, target, () if avoid is None else avoid).chances.values)

    @_alone()
    def hitting_times(self, target: Iterable[int], avoid: Iterable[int] | None = ()) -> list[sympy.Expr]:
        """Finds each state's expected number of steps to a target state; `oo` if it may never get there."""
        return self._by_state(Reaching(self._chain, target, () if avoid is None else avoid).times.values)

    @_alone()
    def return_times(self) -> list[sympy.Expr]:
        """Finds the mean number of steps back to each state; `oo` for a transient one."""
        return self._by_state(self._chain.return_times)


@_alone()
def solve_recurrence(rule: str, values: str | None = "") -> dict[str, sympy.Expr]:
    """Solves for each sequence, by its name, in terms of `matpow_core.n`, from the index at which it starts.

    The rule has a linear equation with constant coefficients for each sequence, one to a line. With no starting
    values, the first terms are letters such as `a0`. Anything that cannot be solved raises `MatpowError`.

    >>> solve_recurrence("a(n) = 2a(n-1) + 1", "a(0) = 0")
    {'a': 2**n - 1}
    """
    if not isinstance(rule, str) or not isinstance(values, str | None):
        raise MatpowError('Give the recurrence and its starting values as text, such as "a(0) = 0, a(1) = 1".')
    matrix = MatrixForm(read_recurrence(rule, values or ""))
    for note in matrix.notes:
        NOTES.warning(note)
    return {name: formulas.solved(matrix, name).expr(matrix.power.form) for name in matrix.recurrence.names}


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
        NOTES.warning(f"{note} To keep the digits, pass keep_digits=True." if note == reading.float_note else note)
    return Solution(reading)

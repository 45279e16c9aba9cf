"""An expression in the matrix in LaTeX: as it was asked, as a function of k, or with a number put in."""

from collections.abc import Callable
from functools import reduce

import sympy
from sympy import Expr

from matpow_core.exact import trees
from matpow_core.exact.trees import IDENTITY, MATRIX, Series
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import sign_and_size
from matpow_core.typeset.sums import added, applied, as_base, bracketed, fraction, operand, raised, times, with_sign
from matpow_core.typeset.tex import Tex, atom

Known = Callable[[Expr], Tex | None]  # What to write in place of a branch, if anything.


def of_matrix(notation: Notation, tree: Expr, known: Known = lambda branch: None) -> Tex:
    """Writes the tree with the matrix's own letter, and I."""
    return _TreeWriter(notation, notation.letters.P, atom("I"), known).tex(tree)


def of_number(notation: Notation, tree: Expr, number: Tex, known: Known = lambda branch: None) -> Tex:
    """Writes the tree with this LaTeX for the matrix and 1 for I. An inverse goes below the line."""
    return _TreeWriter(notation, number, atom("1"), known).tex(tree)


class _TreeWriter:
    def __init__(self, notation: Notation, matrix: Tex, identity: Tex, known: Known) -> None:
        self.notation, self.known = notation, known
        self.names, self.has_fractions = {MATRIX: matrix, IDENTITY: identity}, identity == "1"

    def tex(self, tree: Expr) -> Tex:
        if trees.is_scalar(tree):
            return self.notation.expr(tree)
        if tex := self.known(tree) or self.names.get(tree):
            return tex
        if tree.is_Add:
            return added(self._term(term, is_first=not i) for i, term in enumerate(tree.args))
        if tree.is_Mul or self._is_below(tree):
            return self._product(*trees.scalar_and_matrices(tree))
        if tree.is_Pow:
            return raised(as_base(self.tex(tree.base)), self.notation.expr(tree.exp))
        return self._series(tree) if isinstance(tree, Series) else applied(tree.func.__name__, self.tex(tree.args[0]))

    def _term(self, term: Expr, *, is_first: bool) -> Tex:
        """Writes one term of a sum. A number that has been put in keeps its own sign, in brackets."""
        is_put_in = term == MATRIX or self.known(term)
        return operand(self.tex(term)) if term.is_Add or (is_put_in and not is_first) else self.tex(term)

    def _is_below(self, factor: Expr) -> bool:
        is_inverse = factor.is_Pow and factor.exp.is_Integer and factor.exp < 0
        return bool(self.has_fractions and is_inverse and not self.known(factor))

    def _product(self, scalar: Expr, factors: list[Expr]) -> Tex:
        below = [trees.raised(factor.base, -factor.exp) for factor in factors if self._is_below(factor)]
        if below:
            sign, size = sign_and_size(scalar)
            top = trees.times(size, *(factor for factor in factors if not self._is_below(factor)))
            above, bottom = self.tex(top), self.tex(trees.times(*below))
            return with_sign(sign, operand(above) if bottom == "1" else fraction(above, bottom))
        if factors == [IDENTITY] and self.has_fractions:
            return self.notation.scaled(scalar, "")
        written = (
            bracketed(self.tex(x)) if isinstance(x, Series) and len(factors) > 1 else operand(self.tex(x))
            for x in factors
        )
        return self.notation.scaled(scalar, reduce(times, written))

    def _series(self, series: Series) -> Tex:
        body, first, last = series.args
        end = r"\infty" if last is sympy.oo else self.notation.expr(last)
        return Tex(rf"\sum_{{{self.notation.letters.index}={first}}}^{{{end}}} {operand(self.tex(body))}")

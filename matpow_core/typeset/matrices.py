"""A whole matrix of formulas: entry by entry where that fits a line, and otherwise term by term."""

from collections.abc import Iterable, Sequence
from math import isqrt

import sympy
from sympy import Expr

from matpow_core.document.calculation import width
from matpow_core.document.maths import Math, Matrix
from matpow_core.exact.matrices import rows_of
from matpow_core.exact.products import product
from matpow_core.method.eigenvalues import Named, Pair
from matpow_core.method.modes import Formula, Mode, sums_over_roots
from matpow_core.typeset import factoring, sums
from matpow_core.typeset.printer import Printer
from matpow_core.typeset.sums import MatrixTerm
from matpow_core.typeset.writer import Writer

LINE = 96  # Characters that fit across a laptop's page.


def laid_out(by_entries: MatrixTerm | None, by_terms: Iterable[MatrixTerm]) -> Math:
    """Sets a matrix entry by entry if that is offered and fits a line, and else as a sum with constant matrices."""
    if by_entries and width(Math(by_entries.matrix)) <= LINE:
        return Math(*by_entries)
    return sums.added_matrices(list(by_terms))


def of_formulas(writer: Writer, formulas: list[Formula], *, by_modes: bool = False) -> Math:
    """Sets the matrix whose entries, row by row, are these formulas in n."""
    modes = _modes_in(writer, formulas)
    by_modes = by_modes or sums_over_roots(formulas) or (len(modes) == 1 and len(formulas) > 1)
    if len(formulas) == 1 and not by_modes:
        return Math(writer.formula(formulas[0]))
    by_entries = None if by_modes else _by_entries(writer, formulas, modes)
    return laid_out(by_entries, (_mode_term(writer, formulas, mode) for mode in modes))


def factored(printer: Printer, entries: Sequence[Expr]) -> tuple[Expr, Matrix]:
    """Finds the common factor of a square of entries, and the matrix that is left."""
    factor = factoring.common_factor(printer, entries)
    return factor, without(printer, entries, factor)


def with_factor_in_front(printer: Printer, entries: Sequence[Expr]) -> MatrixTerm:
    return sums.scaled_matrix(printer, *factored(printer, entries))


def without(printer: Printer, entries: Sequence[Expr], factor: Expr) -> Matrix:
    """Writes a square of entries without a factor that stands in front of it."""
    return square([printer(factoring.without(c, factor)) for c in entries])


def square(cells: Sequence[str]) -> Matrix:
    return Matrix(rows_of(cells, isqrt(len(cells))))


def _modes_in(writer: Writer, formulas: list[Formula]) -> list[Mode]:
    found = {mode for formula in formulas for mode in formula}
    return sorted(found, key=lambda mode: (writer.notation.roots.index(mode.root), mode.order, mode.part.value))


def _by_entries(writer: Writer, formulas: list[Formula], modes: list[Mode]) -> MatrixTerm:
    """Puts the common factor in front; and the growth of a lone complex pair too, as for a rotation."""
    factor = writer.common_factor(formulas)
    is_rotation = len(modes) == 2 and modes[0].root == modes[1].root and isinstance(modes[0].root, Pair)
    is_rotation = is_rotation and not any(mode.order for mode in modes)
    matrix = square([writer.entry(formula, factor, waves_only=is_rotation) for formula in formulas])
    growth = writer.modes.painted(modes[0]).growth if is_rotation else ""
    return sums.scaled_matrix(writer.notation.expr, factor, matrix, growth)


def _mode_term(writer: Writer, formulas: list[Formula], mode: Mode) -> MatrixTerm:
    """Writes a mode times its constant matrix. A cosine or sine goes behind, so as not to seem to act on it."""
    printer = writer.notation.expr
    factor, matrix = factored(printer, [product(formula.get(mode, sympy.S.Zero)) for formula in formulas])
    factor, shift = writer.modes.take_power(mode, factor)
    growth, wave = writer.modes.painted(mode, shift)
    if isinstance(mode.root, Named):
        return MatrixTerm(writer.notation.summed(mode.root, sums.over(printer, factor, growth)), matrix)
    if not wave:
        return sums.scaled_matrix(printer, factor, matrix, growth)
    behind = sums.times(growth, wave)
    return sums.scaled_matrix(printer, factor, matrix)._replace(after=sums.between(Math(matrix).tex, behind) + behind)

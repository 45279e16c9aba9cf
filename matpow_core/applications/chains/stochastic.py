"""Whether a matrix is a Markov chain, and how one that is not might be mended.

A `way` is "rows" or "columns": whichever holds the chances out of a state.
"""

from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.applications.chains.chances import as_chances
from matpow_core.errors import MatpowError
from matpow_core.exact.balls import sign, vanishes
from matpow_core.exact.matrices import Place, both_ways, row_sums
from matpow_core.reading.floats import SUM_TOLERANCE

ROUNDING = sympy.Rational(1, 20)  # How far from 1 a sum of rounded probabilities may be.
WAYS = "rows", "columns"
NO_VALUES = "No values of the parameters were found that make every entry positive, apart from the zeros."
NOT_A_CHAIN: dict[tuple[str, ...], str] = {
    ("rows",): "This is not a Markov chain by rows, which must each sum to 1.",
    ("columns",): "This is not a Markov chain by columns, which must each sum to 1.",
    WAYS: "This is not a Markov chain by rows or by columns: every row, or else every column, must sum to 1.",
}


def first_improper(matrix: sympy.ImmutableMatrix) -> Place | None:
    """Finds the place of an entry that is not real, or is a negative number."""
    entries = matrix.flat()
    improper = next((x for x in dict.fromkeys(entries) if x.has(sympy.I) or (x.is_number and sign(x) < 0)), None)
    return None if improper is None else divmod(entries.index(improper), matrix.cols)


class WrongSum(NamedTuple):
    """A row or a column, numbered from 1, whose total is not 1."""

    number: int
    total: Expr


def first_wrong_sum(matrix: sympy.ImmutableMatrix, way: str) -> WrongSum | None:
    """Finds the first row or column whose sum is not 1. One that only rounding spoils comes last."""
    totals = enumerate(row_sums(both_ways(matrix)[way]), 1)
    faults = [WrongSum(i, total) for i, total in totals if not vanishes(total - 1)]
    return min(faults, key=lambda fault: _nearness(fault.total), default=None)


def _nearness(total: Expr) -> int:
    """Returns 1 for a sum that rounded entries could explain, 2 if the last digits of floats could, and otherwise 0."""
    return sum(bool(total.is_Rational and abs(total - 1) <= gap) for gap in (ROUNDING, SUM_TOLERANCE))


def _described(fault: WrongSum, way: str) -> str:
    """Says what the line sums to. A sum of floats is a fraction of 30 digits, which says less than a decimal."""
    i, total = fault
    if total.is_Rational and total.q > 10**9 and abs(total - 1) > 1e-5:
        rounded = total.evalf(6)
        return f"Row {i} sums to about {rounded!s}." if way == "rows" else f"Column {i} sums to about {rounded!s}."
    return f"Row {i} sums to {total}." if way == "rows" else f"Column {i} sums to {total}."


def way_round(matrix: sympy.ImmutableMatrix, ways: tuple[str, ...] = WAYS) -> str:
    """Returns the first of these ways in which the matrix is a chain. If there is none, the error says why."""
    if place := first_improper(matrix):
        i, j = place
        raise MatpowError(f"Row {i + 1}, column {j + 1} is {matrix[place]}, which is no probability.")
    faults = {way: first_wrong_sum(matrix, way) for way in ways}
    if all(faults.values()):
        sums = (_described(fault, way) for way, fault in faults.items() if fault)
        raise MatpowError(" ".join([NOT_A_CHAIN[ways], *sums]))
    if as_chances(matrix, {}) is None:
        raise MatpowError(NO_VALUES)
    return next(way for way, fault in faults.items() if not fault)


def missing_relation(matrix: sympy.ImmutableMatrix, way: str) -> tuple[sympy.Symbol, Expr] | None:
    """Finds a parameter and the value, such as 1 − p for q, that would make every sum 1."""
    excesses = [total - 1 for total in row_sums(both_ways(matrix)[way]) if not vanishes(total - 1)]
    for parameter in sorted(excesses[0].free_symbols, key=str, reverse=True) if excesses else ():
        if (slope := excesses[0].diff(parameter)).is_Rational and slope:
            value = -excesses[0].xreplace({parameter: sympy.S.Zero}) / slope
            if all(vanishes(excess.xreplace({parameter: value})) for excess in excesses):
                return parameter, value
    return None


def nearly_stochastic(matrix: sympy.ImmutableMatrix) -> list[str]:
    """Lists the ways in which a matrix that is no chain would be one but for rounding: "rows", "columns" or both."""
    if matrix.rows == 1 or not all(x.is_Rational and x >= 0 for x in matrix):
        return []
    errors = {way: max(abs(total - 1) for total in row_sums(rows)) for way, rows in both_ways(matrix).items()}
    return [] if 0 in errors.values() else [way for way, error in errors.items() if error <= ROUNDING]


def are_counts(matrix: sympy.ImmutableMatrix) -> bool:
    """Says whether the rows could be counts of transitions, or percentages."""
    totals = row_sums(matrix)
    if not all(x.is_Rational for x in matrix) or 0 in totals:
        return False
    return all(x.is_Integer for x in matrix) or all(abs(total / 100 - 1) <= ROUNDING for total in totals)


def normalised(matrix: sympy.ImmutableMatrix) -> sympy.ImmutableMatrix:
    """Divides each row by its sum."""
    return sympy.ImmutableMatrix([[x / total for x in row] for row, total in zip(matrix.tolist(), row_sums(matrix))])

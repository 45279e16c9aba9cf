"""Small things that every part does with a matrix."""

from collections.abc import Sequence
from typing import TypeVar

import sympy
from sympy import Expr

Entry = TypeVar("Entry")
Place = tuple[int, int]  # A row and a column, each counted from 0.


def rows_of(entries: Sequence[Entry], width: int) -> tuple[tuple[Entry, ...], ...]:
    """Cuts a flat list into rows.

    >>> rows_of([1, 2, 3, 4], 2)
    ((1, 2), (3, 4))
    """
    return tuple(tuple(entries[i : i + width]) for i in range(0, len(entries), width))


def row_sums(matrix: sympy.ImmutableMatrix) -> list[Expr]:
    return [sympy.Add(*row) for row in matrix.tolist()]


def both_ways(matrix: sympy.ImmutableMatrix) -> dict[str, sympy.ImmutableMatrix]:
    """Returns the matrix under "rows" and its transpose under "columns", so that code for rows serves for both."""
    return {"rows": matrix, "columns": matrix.T}

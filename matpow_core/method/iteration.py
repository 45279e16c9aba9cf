"""Rows of P^n by plain multiplication: the independent witness that plots set beside the formula."""

from collections.abc import Iterator, Sequence

from flint import acb, acb_mat
from sympy.polys.matrices import DomainMatrix

from matpow_core.exact import precision
from matpow_core.exact.balls import sharpened
from matpow_core.exact.field import Element, Field
from matpow_core.exact.matrices import rows_of

LONGEST_EXACT = 120  # Characters in an entry.


def _walk(start: acb_mat, step: acb_mat, counts: Sequence[int]) -> Iterator[acb_mat]:
    """Yields start·step^n for each n in `counts`, from the one before. All gaps share the same squares."""
    squares, done = [step], 0
    for count in counts:
        for bit in range((count - done).bit_length()):
            if bit == len(squares):
                squares.append(squares[-1] * squares[-1])
            if (count - done) >> bit & 1:
                start = start * squares[bit]
        done = count
        yield start


def ball_products(
    field: Field,
    start: DomainMatrix,
    P: DomainMatrix,
    counts: Sequence[int],
    goal: precision.Goal = precision.CHART_DOT,
) -> Sequence[Sequence[acb]]:
    """Returns the entries of start·P^n for each n in ascending `counts`."""

    def entries() -> list[acb]:
        return [z for rows in _walk(field.ball_matrix(start), field.ball_matrix(P), counts) for z in rows.entries()]

    return rows_of(sharpened(entries, goal), start.shape[0] * start.shape[1])


def exact_products(start: DomainMatrix, P: DomainMatrix, last: int) -> Iterator[list[Element]]:
    """Yields the entries of start·P^n for n = 0, 1, …, `last`, for as long as they are short enough to read."""
    for _ in range(last + 1):
        entries = start.to_list_flat()
        if max(len(str(x)) for x in entries[:50]) > LONGEST_EXACT:
            return
        yield entries
        start *= P

"""Rows of P^n by plain multiplication: the independent witness that plots set beside the formula."""

from collections.abc import Iterator, Sequence

from flint import acb, acb_mat
from sympy.polys.matrices import DomainMatrix

from matpow_core.exact.field import Field
from matpow_core.exact.matrices import rows_of
from matpow_core.method.numeric import ball_matrix, sharpened


def _walk(start: acb_mat, step: acb_mat, counts: Sequence[int]) -> Iterator[acb_mat]:
    powers, done = {}, 0
    for count in counts:
        if count - done not in powers:
            powers[count - done] = step ** (count - done)
        start, done = start * powers[count - done], count
        yield start


def ball_products(field: Field, start: DomainMatrix, P: DomainMatrix, counts: Sequence[int]) -> Sequence[Sequence[acb]]:
    """The entries of start·P^n for each n in ascending `counts`."""

    def entries() -> list[acb]:
        return [z for rows in _walk(ball_matrix(field, start), ball_matrix(field, P), counts) for z in rows.entries()]

    return rows_of(sharpened(entries, 24, 1024), start.shape[0] * start.shape[1])


def exact_products(start: DomainMatrix, P: DomainMatrix, last: int) -> Iterator[list]:
    """The entries of start·P^n for n = 0, 1, …, `last`, for as long as some of them are short enough to read."""
    for _ in range(last + 1):
        entries = start.to_list_flat()
        if max(len(str(x)) for x in entries[:50]) > 120:
            return
        yield entries
        start *= P

"""The values of a picture with every digit. They can run to megabytes, so they are found only when asked for."""

import pickle
import time
from collections.abc import Iterator, Sequence

import sympy
from flint import arb
from sympy.polys.matrices import DomainMatrix

from matpow_core import limits
from matpow_core.document.terms import Origin, Value
from matpow_core.exact import precision
from matpow_core.exact.field import Element, Field
from matpow_core.method.iteration import ball_products

DIGITS = 15  # As many as a spreadsheet keeps.
LONGEST = 32_000  # Characters, which is about what a spreadsheet's cell holds.
MOST_IN_ALL = 20_000_000
SECONDS = limits.SECONDS / 3


def packed(field: Field, start: DomainMatrix, step: DomainMatrix) -> bytes:
    """Packs the `products` of a `FirstTerm`. They never come from a user, nor leave the server."""
    found = [(x.shape, {place: field.expr(y) for place, y in x.to_dok().items()}) for x in (start, step)]
    return pickle.dumps(found)


def in_full(products: bytes, wanted: tuple[Origin, ...]) -> dict[Origin, Value]:
    matrices = [sympy.SparseMatrix(*shape, entries) for shape, entries in pickle.loads(products)]
    field = Field(x for matrix in matrices for x in matrix.values())
    start, step = (field.matrix([list(map(field.element, row)) for row in x.tolist()]) for x in matrices)
    counts, parts = sorted({n for n, _ in wanted}), dict.fromkeys(wanted, ("", ""))
    if not any(matrix.free_symbols for matrix in matrices):
        balls = dict(zip(counts, ball_products(field, start, step, counts, precision.to_show_many(DIGITS))))
        parts = {(n, i): (_decimal(balls[n][i].real), _decimal(balls[n][i].imag)) for n, i in wanted}
    exact = dict(_exact(field, start, step, sorted(wanted)))
    return {origin: Value(*parts[origin], exact.get(origin, "")) for origin in wanted}


def _decimal(x: arb) -> str:
    """Writes a decimal with no zeros at its end."""
    figures, e, exponent = ("0" if x.contains(0) else x.mid().str(DIGITS, radius=False)).partition("e")
    return (figures.rstrip("0").rstrip(".") if "." in figures else figures) + e + exponent


def _exact(
    field: Field, state: DomainMatrix, step: DomainMatrix, wanted: Sequence[Origin]
) -> Iterator[tuple[Origin, str]]:
    """Finds the exact values in the order of n, for as long as there is room and time."""
    room, deadline, done, entries = MOST_IN_ALL, time.monotonic() + SECONDS, 0, state.to_list_flat()
    for n, entry in wanted:
        while done < n and time.monotonic() < deadline:
            state, done = state * step, done + 1
            entries = state.to_list_flat() if done == n else entries
        if done < n or time.monotonic() > deadline or (room := room - len(text := _text(field, entries[entry]))) < 0:
            return
        yield (n, entry), text if len(text) <= LONGEST else ""


def _text(field: Field, x: Element) -> str:
    return str(x if field.is_rational else field.expr(x))

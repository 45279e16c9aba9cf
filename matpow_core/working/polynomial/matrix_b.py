"""B as a grid, at any stage of its reduction."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Grid, Text
from matpow_core.document.colours import power_colour
from matpow_core.typeset.notation import Notation
from matpow_core.words import counted
from matpow_core.working.by_hand.pivoting import Frame, SomeRows

WINDOW = 24  # Rows of a large B that are worked out for one step.


class Layout(NamedTuple):
    """The way that the reduction of B is cut into steps, and which of its rows are shown."""

    by_operation: bool = False  # A step for each row operation, and not for each pivot.
    fold_zeros: bool = True
    first_row: int = 0  # Where the shown rows of a large B start; 0 for at the pivot.


USUAL_LAYOUT = Layout()


def rows_in_view(size: int, first: int = 0, also: Iterable[int] = ()) -> list[int]:
    """Picks all the rows of a small B; of a large one, a window from `first`, and `also` some others."""
    if sizes.has_whole_b(size):
        return list(range(size**2))
    first = min(first, size**2 - WINDOW)
    return sorted({*range(first, first + WINDOW), *also})


def rows_to_fold(rows: SomeRows, kept: Collection[int] = ()) -> set[int]:
    """Picks the rows of zeros that come two or more together. Dots for a lone one would save nothing."""
    zeros = {i for i, row in rows.items() if not any(row) and i not in kept}
    return {i for i in zeros if {i - 1, i + 1} & zeros}


def frame_of_b(notation: Notation, rows: SomeRows, hidden: Collection[int] = (), bar: int = 0) -> Frame:
    """Lays out these rows of B. Each run of rows that is hidden or missing becomes one line of dots."""
    size, columns = notation.power.size, range(len(next(iter(rows.values()))))
    header, colours = tuple(map(notation.letters.power, columns)), tuple(map(power_colour, columns))
    return Frame(notation, notation.field, _lines(size, rows, hidden), bar, header, colours, sizes.has_whole_b(size))


def grid_of_b(notation: Notation, rows: SomeRows, title: str = "") -> Grid:
    return frame_of_b(notation, rows).grid(rows, title)


def dots_note(size: int, hidden: Collection[int] = ()) -> Blocks:
    """Says what the dots in a grid of B stand for, if it has any."""
    if not sizes.has_whole_b(size):
        return (
            Text(f"There are {size**2:,} rows; dots stand for those not shown. Long numbers are cut short.", "caption"),
        )
    return (Text(f"Dots stand for {counted(len(hidden), 'row', 'rows')} of zeros.", "caption"),) if hidden else ()


def _lines(size: int, rows: Iterable[int], hidden: Collection[int]) -> list[int | None]:
    """Lists the number in B of each row that a grid shows, with one None wherever some are left out."""
    shown = [i for i in rows if i not in hidden]
    lines: list[int | None] = []
    for before, i in zip([-1, *shown], [*shown, size**2]):
        if i > before + 1:
            lines.append(None)
        lines.append(i)
    return lines[:-1]

"""Which values of n a picture has: all of them if there is room, and otherwise some, with a sentence that says so."""

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.views.request import Window

MOST_DOTS = 6000  # On one chart.
MOST_FOUND = 20_000  # Entries, since a whole row is multiplied for the sake of one.


def room(curves: int, size: int) -> int:
    """Says for how many values of n a chart has room, if its curves come from a matrix of this size."""
    return min(MOST_DOTS // curves, max(MOST_FOUND // size, 250))


def whole_numbers(window: Window, most: int) -> list[int]:
    """Picks every n; or else both ends, and one from each of many equal stretches between.

    That one is picked by lot, since at even gaps a cycle whose period divides the gap would seem to stand still.
    """
    first, last = _ends(window)
    if last - first < most:
        return list(range(first, last + 1))
    lot, edges = Random(0), (first + 1 + (last - first - 1) * i // (most - 2) for i in range(most - 1))
    return [first, *(lot.randrange(start, stop) for start, stop in pairwise(edges)), last]


def spreading(window: Window, most: int) -> list[int]:
    """Picks values of n that start close together and then spread out, for an animation with few frames.

    >>> spreading(Window(0, 64), 5)
    [0, 1, 4, 16, 64]
    """
    first, last = _ends(window)
    if last - first < most:
        return list(range(first, last + 1))
    return sorted({first, *(first + round((last - first) ** (i / (most - 2))) for i in range(most - 1))})


def _ends(window: Window) -> tuple[int, int]:
    first, last, _ = window
    if not 0 <= first < last <= limits.PLOT_N:
        raise MatpowError(
            f"The range of n must go upwards, from 0 at the least to {limits.PLOT_N:,} at the most. "
            f"Here it goes from {first:,} to {last:,}."
        )
    return first, last


def omission(counts: Sequence[float]) -> str:
    """Says in a caption that some n are skipped, if any is.

    >>> omission([0, 1, 4])
    ' Only 3 of the 5 values of n are drawn, at uneven gaps. Choose a shorter range to see them all.'
    """
    if len(counts) == (span := counts[-1] - counts[0] + 1):
        return ""
    return (
        f" Only {len(counts):,} of the {span:,} values of n are drawn, at uneven gaps. "
        "Choose a shorter range to see them all."
    )

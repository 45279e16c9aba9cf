"""Whether two sides of an equation agree: exactly, or as nearly as their rounded decimals allow."""

import re
from collections import namedtuple
from decimal import Decimal
from itertools import repeat
from random import Random

from mpmath import mp

from tests.read_back import evaluate

EXACT = mp.mpf("1e-30")
FEWEST_DIGITS = 4  # A shorter decimal has lost only zeros.
DECIMAL = re.compile(r"(?<![0-9.])([0-9]+\.[0-9]+|[0-9]{4,})(\\ldots)?")
TRIES = 40

Side = namedtuple("Side", "tex is_rounded value")


def holds(tex, names):
    """Whether each side of a = b ≈ c agrees with the first."""
    first, *rest = re.split(r"(?= = |\\approx)", tex)
    left, is_rounded = Side(first, False, evaluate(first, names)), False
    for side in rest:
        is_rounded |= side.startswith(r"\approx")
        side = side.removeprefix(" = ").removeprefix(r"\approx")
        if not _agree(left, Side(side, is_rounded, evaluate(side, names)), names):
            return False
    return True


def _agree(left, right, names):
    """Moves the decimals about within their rounding, until that explains the gap in each entry."""
    x, y = _entries(left.value), _entries(right.value)
    if y == [0]:
        y *= len(x)
    if x == y:
        return True
    size = max(map(abs, x + y))
    floor = size * 1e-3 if names.get("is rough") else 0  # Some of its letters were given in decimals.
    gaps = [abs(a - b) - floor - EXACT * max(1, size) for a, b in zip(x, y, strict=True)]
    if right.is_rounded and not DECIMAL.search(right.tex):  # As in 0.9999999 ≈ 1.
        gaps = [gap - abs(b) / 2 / 10**FEWEST_DIGITS for gap, b in zip(gaps, y)]
    random = Random(0)
    for _ in range(TRIES):
        if all(gap <= 0 for gap in gaps):
            return True
        moves = zip(_moves(*left, names, random), _moves(*right, names, random))
        gaps = [0 if gap <= sum(move) else gap for gap, move in zip(gaps, moves)]
    return all(gap <= 0 for gap in gaps)


def _entries(value):
    return list(value) if isinstance(value, mp.matrix) else [value]


def _moves(tex, is_rounded, value, names, random):
    """How far each entry moves when each inexact decimal goes to one end of its range, chosen at random."""

    def moved(found):
        number = Decimal(found[1])
        unit = Decimal(10) ** min(number.as_tuple().exponent, number.adjusted() + 1 - FEWEST_DIGITS)
        error = unit if found[2] else unit / 2 if is_rounded else 0
        return f"{number + random.choice([-1, 1]) * error:f}"

    shifted = DECIMAL.sub(moved, tex)
    if shifted == tex:
        return repeat(0)
    slack = 1 if len(DECIMAL.findall(tex)) == 1 else 2  # Chance may never pick the worst ends of several.
    return [slack * abs(x) for x in _entries(evaluate(shifted, names) - value)]

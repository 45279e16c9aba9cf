"""The test of whether an answer is right but for its rounded decimals.

It works in floats, and never makes a result right. It only lets a rounded side stand in a chain, as in 2/3 = 0.667.
"""

import re
from collections.abc import Callable
from decimal import Decimal, localcontext

import numpy

from matpow_core.errors import MatpowError
from matpow_core.marking.answer import not_yet

DECIMAL = r"(?:(?<![0-9_.])[0-9]+|(?<![\w.)]))\.[0-9]+(?![0-9]*[eE][-+]?[0-9])"
ROUNDED = not_yet(
    "That is right but for rounding; now give it exactly, with fractions or square roots for the decimals."
)
MOST_DECIMALS = 12
MOST_STEPS = 8
NUDGE = 1e-6  # Of a last place. It is the step for a derivative, and also what counts as no error.


def decimals(text: str) -> list[str]:
    """Lists the different decimal numerals in the text."""
    return list(dict.fromkeys(re.findall(DECIMAL, text)))


def places(numeral: str) -> int:
    return len(numeral.partition(".")[2])


def is_rounded(text: str, errors: Callable[[str], list[complex]]) -> bool:
    """Says whether the text's decimals come from rounding other numbers, with which all its `errors` would be 0.

    Newton's method looks for those numbers. Each is its decimal plus a shift, in units of the last place.

    >>> [is_rounded(text, lambda text: [float(text) ** 2 - 2]) for text in ("1.41", "1.42")]
    [True, False]
    """
    numerals = decimals(text)
    if not 0 < len(numerals) <= MOST_DECIMALS:
        return False

    def errors_at(shifts: numpy.ndarray) -> numpy.ndarray:
        moved = dict(zip(numerals, map(_shifted, numerals, shifts)))
        found = numpy.array(errors(re.sub(DECIMAL, lambda numeral: moved[numeral[0]], text)), dtype=complex)
        return numpy.concatenate([found.real, found.imag])

    try:
        with numpy.errstate(all="raise", under="ignore"):
            shifts = _solved(errors_at, len(numerals))
    except (MatpowError, ArithmeticError, ValueError):  # Such as 2^0.5001, which cannot be read, or an overflow.
        return False
    return shifts is not None and any(abs(shifts) > NUDGE) and all(map(_rounds_back, numerals, shifts))


def _shifted(numeral: str, shift: float) -> str:
    with localcontext(prec=len(numeral) + 20):
        return f"{Decimal(numeral) + Decimal(f'{shift:.12f}').scaleb(-places(numeral)):f}"


def _rounds_back(numeral: str, shift: float) -> bool:
    """Says whether the shifted number gives the numeral. From two places on it may be cut off, as 0.66 is from 2/3."""
    return -0.5 - NUDGE <= shift <= (0.99 if places(numeral) > 1 else 0.5 + NUDGE)


def _solved(errors_at: Callable[[numpy.ndarray], numpy.ndarray], count: int) -> numpy.ndarray | None:
    """Finds the smallest shifts with no errors, if there are any nearby."""
    shifts = numpy.zeros(count)
    for _ in range(MOST_STEPS):
        errors = errors_at(shifts)
        slopes = numpy.array([(errors_at(shifts + NUDGE * unit) - errors) / NUDGE for unit in numpy.eye(count)]).T
        sizes = numpy.maximum(abs(slopes).max(axis=1), 1e-60)  # So that each error is in last places too.
        errors, slopes = errors / sizes, slopes / sizes[:, None]
        if all(abs(errors) < NUDGE):
            return shifts
        if not all(abs(errors) < 10 * count):
            return None
        shifts = numpy.linalg.lstsq(slopes, slopes @ shifts - errors, rcond=1e-9)[0]
    return None

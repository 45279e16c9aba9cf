"""Every precision of the ball arithmetic, in bits. A decimal digit takes about 3.3 of them.

A ball is right at any precision, so too few bits cost a retry or a vaguer answer, and never a wrong one.
"""

from typing import NamedTuple

DEFAULT = 53  # FLINT's own.
ORDERING = 48  # Roots are rounded to this before sorting, so that equal moduli tie at every precision.
ROUGH = 128  # For a guess that is then confirmed exactly, a count or a magnitude.
LONG_NUMBER = 200  # For the first digits of a number that is too long to show.
CHART = 256
GAPS = 1024  # For how close two eigenvalues are.
MOST = 1 << 17  # Eigenvalues that cannot be told apart with this many are refused.

# Each of these is tried in turn until the answer is certain.
ZERO_TEST = (64, 8192)
SIGN_TEST = (64, 1024, 65536)

# For the long run: whether two moduli are equal, and whether one is 1.
TIE = 2048
TIE_IN_HIGH_DEGREE = 256
UNIT_CIRCLE_REAL = MOST // 4
UNIT_CIRCLE_COMPLEX = 16384

# For marking a student's answer.
AGREEMENT = 8000  # Two values that agree to this many bits are equal.
LOSS_PER_TERM = 1400  # Each term of a sequence may cancel this many, as an entry has at most 400 digits.
INDEPENDENCE = 4000
FEEDBACK = 400


class Goal(NamedTuple):
    """The aim of `sharpened`: this many good `bits`. A true 0 never gets any, so from `patience` on it is taken."""

    bits: int
    patience: int = 4096


SHOWN_VALUE = Goal(56)
CHART_DOT = Goal(44, patience=1024)  # Its label has seven digits.
CHART_CURVE = Goal(24, patience=256)


def to_show(digits: int) -> Goal:
    """Returns the goal for a number that is to be rounded to this many digits."""
    return Goal(4 * digits + 16)


def to_show_many(digits: int) -> Goal:
    """Returns the goal for rounding a large matrix to this many digits. Its zeros would be slow to confirm."""
    return to_show(digits)._replace(patience=1024)


def for_eigenvalues(digits: int) -> int:
    """Returns enough bits to round an eigenvalue to this many digits at the first try."""
    return 4 * digits + 104

"""What a matrix of each size has room for. Every page and export decides by these, so that they agree."""

from matpow_core import limits

LARGEST_BY_HAND = 4
LARGEST_SHOWN_WHOLE = 6
LARGEST_WHOLE_B = 8
LARGEST_TYPESET_INPUT = 8
MOST_TERMS = 6
MOST_COEFFICIENTS = 8


def is_by_hand(size: int) -> bool:
    """Says whether sums and products of matrices are written out, as a student would write them."""
    return size <= LARGEST_BY_HAND


def is_shown_whole(size: int) -> bool:
    """Says whether a matrix of results is shown at once. A larger one comes an entry at a time, or in a table."""
    return size <= LARGEST_SHOWN_WHOLE


def has_whole_b(size: int) -> bool:
    """Says whether all size² rows of B are shown, and so whether the full working can be written down."""
    return size <= LARGEST_WHOLE_B


def has_formula(size: int) -> bool:
    """Says whether a matrix gets eigenvalues, steps and a formula. A larger one is only multiplied, and solved with."""
    return size <= limits.FORMULA_SIZE


def is_drawn_first(size: int) -> bool:
    """Says whether a page shows a picture of a matrix or a distribution, and folds its numbers away."""
    return size > LARGEST_TYPESET_INPUT


def writes_every_term(count: int) -> bool:
    """Says whether a sum of this many terms needs no dots in the middle."""
    return count <= MOST_TERMS


def lists_every_coefficient(degree: int) -> bool:
    """Says whether each coefficient of v gets a line. Otherwise they come one at a time."""
    return degree <= MOST_COEFFICIENTS

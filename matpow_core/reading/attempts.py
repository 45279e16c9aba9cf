"""Trying several ways to read the same input, and choosing the error to show if none of them works."""

from collections.abc import Iterator
from contextlib import contextmanager

from matpow_core.errors import AmbiguousError, LabelledError, LabelledShapeError, MatpowError, ShapeError


@contextmanager
def keeping_error_in(errors: list[MatpowError]) -> Iterator[None]:
    """Adds a failure within the block to `errors`. An ambiguity is still raised: only the user can settle it."""
    try:
        yield
    except AmbiguousError:
        raise
    except MatpowError as error:
        errors.append(error)


def clearest(errors: list[MatpowError]) -> MatpowError:
    """Chooses, among the errors of several ways of reading, the first from the way that understood the most."""
    return min(errors, key=_vagueness)


def _vagueness(error: MatpowError) -> int:
    """Ranks an error, with 0 for the clearest.

    Recognising state names counts for most; a wrong shape may only mean that the cells were split wrongly.
    """
    if isinstance(error, LabelledError):
        return 0
    if isinstance(error, LabelledShapeError):
        return 1
    if isinstance(error, ShapeError):
        return 3 if error.is_sure else 4
    return 2

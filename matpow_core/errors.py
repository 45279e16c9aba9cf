"""Errors that a user can cause. Their messages are plain text, never markup.

They all live here because they cross from a worker to the server, which must unpickle them without SymPy.
"""


class MatpowError(ValueError):
    """An error whose message says what is wrong with the input, and where."""


class AmbiguousError(MatpowError):
    """The text means more than one matrix; `readings` spells out each of them."""

    def __init__(self, message: str, readings: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.readings = readings


class ShapeError(MatpowError):
    """The cells are not a square, which may only mean that they were split the wrong way."""

    is_sure = True  # False if some cell is no entry, so that the shape may not be the cause.


class VectorError(ShapeError):
    """The cells are a single row or column."""


class LabelledError(MatpowError):
    """A fault in a table whose state names were recognised."""


class LabelledShapeError(ShapeError):
    """The entries of a table whose state names were recognised are not a square."""


class IncompleteError(LabelledError):
    """A table that lacks a row or a column. `completed` is the matrix with those filled in, for the states `names`."""

    def __init__(self, message: str, completed: str = "", names: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.completed = completed
        self.names = names


class TooHardError(MatpowError):
    """The input is valid, but the work would outgrow a limit."""


class UndefinedError(MatpowError):
    """The thing that is asked of the matrix does not exist: an inverse, or the sum of a series."""

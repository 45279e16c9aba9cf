"""Errors that a user can cause. Their messages are plain text, never markup."""


class MatpowError(ValueError):
    """Says what is wrong with the input, and where."""


class AmbiguousError(MatpowError):
    """The text means more than one matrix; `readings` spells out each of them."""

    def __init__(self, message: str, readings: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.readings = readings


class TooHardError(MatpowError):
    """The input is valid, but the work would outgrow a limit."""


def excerpt(text: str, length: int = 30) -> str:
    """A user's text, quoted and short enough for a message."""
    text = " ".join(text.split())
    return f"“{text if len(text) <= length else text[:length] + '…'}”"

"""Bits of English that messages and explanations share."""

from collections.abc import Sequence


def listed(items: Sequence[str], joint: str = "and") -> str:
    """The items as “a, b and c”."""
    return f"{', '.join(items[:-1])} {joint} {items[-1]}" if len(items) > 1 else "".join(items)


def counted(count: int, noun: str) -> str:
    """As in “1 row” and “2 rows”."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def excerpt(text: str, length: int = 30) -> str:
    """A user's text, quoted and short enough for a message."""
    text = " ".join(text.split())
    return f"“{text if len(text) <= length else text[:length] + '…'}”"


def excerpts(texts: Sequence[str], most: int = 6) -> str:
    """Several of them in a list, of which any past `most` are only counted."""
    quoted = [excerpt(text) for text in texts]
    return listed(quoted if len(quoted) <= most else [*quoted[: most - 1], f"{len(quoted) - most + 1} more"])

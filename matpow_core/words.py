"""The plurals, lists and quotations that go into messages.

A message is one whole sentence in one string, so that it can be translated. Its slots hold numbers, maths, a user's
text and lists of those, and never a piece of English. Where the words differ, the code chooses between whole sentences.
"""

from collections.abc import Sequence


def plural(count: int, one: str, many: str) -> str:
    """Chooses the whole sentence that agrees with the count."""
    return one if count == 1 else many


def counted(count: int, one: str, many: str) -> str:
    """Writes a number with its noun, for a sentence in which no other word has to agree with it.

    >>> counted(1, "entry", "entries"), counted(1200, "entry", "entries")
    ('1 entry', '1,200 entries')
    """
    return f"{count:,} {plural(count, one, many)}"


def listed(items: Sequence[str], joint: str = "and") -> str:
    """Lists the items as “a, b and c”."""
    return f"{', '.join(items[:-1])} {joint} {items[-1]}" if len(items) > 1 else "".join(items)


def excerpt(text: str, length: int = 30) -> str:
    """Quotes a user's text, cut short enough for a message."""
    text = " ".join(text.split())
    return f"“{text if len(text) <= length else text[:length] + '…'}”"


def excerpts(texts: Sequence[str], most: int = 6) -> str:
    """Lists several texts in quotes. Any past `most` are only counted."""
    quoted = [excerpt(text) for text in texts]
    return listed(quoted if len(quoted) <= most else [*quoted[: most - 1], f"{len(quoted) - most + 1} more"])

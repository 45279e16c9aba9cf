"""Prose is our own words, with `$LaTeX$` and `**bold**` in them.

A user's text only ever enters through `verbatim`, and every format escapes those runs in its own way.
"""

import re
from collections.abc import Iterator

OPEN, CLOSE = "\ue000", "\ue001"  # Private characters, which no text of ours holds otherwise.
BOLD = rf"(?:{OPEN}[^{CLOSE}]*{CLOSE}|[^{OPEN}])+?"  # Stars in a user's text do not end it.
RUN = re.compile(rf"{OPEN}(?P<verbatim>.*?){CLOSE}|\$(?P<math>.+?)\$|\*\*(?P<bold>{BOLD})\*\*|(?P<plain>.[^{OPEN}$*]*)")


def verbatim(text: str) -> str:
    """Marks a user's text, so that it stays text within our prose."""
    return OPEN + " ".join(re.sub(f"[{OPEN}{CLOSE}]", "", text).split()) + CLOSE


def runs(prose: str) -> Iterator[tuple[str, str]]:
    """Yields each run of the prose with its kind: verbatim, math, bold or plain.

    >>> list(runs("The **rank** is $2$"))
    [('plain', 'The '), ('bold', 'rank'), ('plain', ' is '), ('math', '2')]
    """
    for found in RUN.finditer(prose):
        kind = found.lastgroup or "plain"
        yield kind, found[kind]

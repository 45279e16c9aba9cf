"""Changes that leave it the same matrix to its user, and so keep all else that they have typed about it."""

from collections.abc import Sequence
from contextlib import suppress
from difflib import SequenceMatcher

from matpow_core.errors import MatpowError
from matpow_core.reading.spelling import as_text
from matpow_core.views.request import Summary
from matpow_core.workers.remote import entered
from pages.widgets import url
from pages.widgets.jobs import call


def retype(text: str) -> None:
    """Puts the text in the link. A small change is a correction, and a large one is another matrix."""
    with suppress(MatpowError):  # The link may be damaged.
        if SequenceMatcher(None, url.source().text[:500], text[:500], autojunk=False).ratio() > 0.75:
            _correct(text)
            return
    url.set_matrix(text, ())


def set_cells(cells: Sequence[Sequence[str]], before: Summary | None) -> str:
    """Keeps what the text had beside its cells `before`: a letter, state names, an exponent. Gives the new text."""
    letter, exponent = (before.typed_letter, before.exponent) if before else ("", None)
    if before and before.size != len(cells):
        url.set_names(())
        url.put("work", "")
    elif before and before.labels:
        url.set_names(before.labels)
    if not _correct(text := as_text(cells, letter, exponent)):
        url.set_matrix(text := as_text(cells, letter))  # The error is then about the bad cell, and not the exponent.
    return text


def transpose() -> None:
    summary = call(entered.summary, url.source())
    set_cells(list(zip(*summary.cells)), summary)


def use_fractions() -> None:
    summary = call(entered.summary, url.source())
    set_cells(summary.fractions or summary.cells, summary)


def _correct(text: str) -> bool:
    """Says whether the text can be read. If it can, the value of any letter that it no longer has is dropped."""
    url.set_matrix(text)
    try:
        letters = {parameter.name for parameter in call(entered.summary, url.source()).parameters}
    except MatpowError:
        return False
    for name in dict(url.source().values).keys() - letters:
        url.put(url.VALUE + name, "")
    return True

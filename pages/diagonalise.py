"""P^n by eigenvectors: the diagonal form or the Jordan form, with our S or the student's own."""

from matpow_core.workers.remote import answer, parts
from pages.widgets import frame, sitemap, url
from pages.widgets.jobs import ask
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import stepper

WAYS = {"jordan": "By the Jordan form", "short": "The short way"}


def chosen_way(sheet: Sheet) -> "parts.Diagonalise":
    """Draws the controls, and returns the part that they choose."""
    if ask(answer.has_short_way, sheet.source):
        way = url.choice("Way", "view", WAYS, resets="step", label_visibility="collapsed")
        if way == "short":
            return parts.Diagonalise(short_way=True)
    hint = "Its columns are your eigenvectors, as in 1 1; 1 -1"
    label = "Your own matrix of eigenvectors, row by row"
    return parts.Diagonalise(basis=url.text(label, "s", resets="step", placeholder=hint, width=380))


@frame.page(sitemap.DIAGONALISE)
def body(sheet: Sheet) -> None:
    with sheet.options:
        part = chosen_way(sheet)
    stepper(sheet, part)

"""P^n by eigenvectors: the diagonal form or the Jordan form, with our S or the student's own."""

from matpow_core.workers.remote import diagonal
from matpow_core.working.plan import Plan
from pages.widgets import frame, sitemap, url
from pages.widgets.jobs import ask
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import stepper

WAYS = {"jordan": "By the Jordan form", "short": "The short way"}


def plan(sheet: Sheet) -> Plan:
    """Draws the controls, and returns the plan that they choose."""
    if ask(diagonal.has_short_way, sheet.source):
        way = url.choice("Way", "view", WAYS, resets="step", label_visibility="collapsed")
        if way == "short":
            return Plan("binomial")
    hint = "Its columns are your eigenvectors, as in 1 1; 1 -1"
    label = "Your own matrix of eigenvectors, row by row"
    return Plan("diagonal", basis=url.text(label, "s", resets="step", placeholder=hint, width=380))


@frame.page(sitemap.DIAGONALISE)
def body(sheet: Sheet) -> None:
    with sheet.options:
        chosen = plan(sheet)
    stepper(sheet, chosen)

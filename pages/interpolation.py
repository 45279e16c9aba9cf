"""From the polynomial to the equations, the coefficients and P^n."""

from matpow_core.views.request import Source
from matpow_core.workers.remote import parts, plots
from pages.widgets import display, events, frame, settings, sitemap, url
from pages.widgets.jobs import ask
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import stepper


@events.section
def picture(source: Source, size: int) -> None:
    """Draws k^n beside v(k), at any n. A link with `n` keeps it under every step."""
    n = url.slider("The exponent $n$", "n", default=-1, low=0, high=size + 12)
    display.show(ask(plots.remainder, source, n, characteristic=url.is_characteristic()))


@frame.page(sitemap.INTERPOLATION)
def body(sheet: Sheet) -> None:
    with sheet.options:
        part = parts.Interpolation(characteristic=settings.route())
    stepper(sheet, part)
    if url.get("n"):
        picture(sheet.source, sheet.summary.size)

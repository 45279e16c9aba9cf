"""From P to a polynomial that it obeys: through B = (C|D) and each pivot, or through a determinant."""

from matpow_core.document import sizes
from matpow_core.workers.remote import parts
from pages.widgets import frame, settings, sitemap, url
from pages.widgets.sheet import Sheet
from pages.widgets.stepper import stepper


def row_reduction(size: int) -> "parts.MinimalPolynomial":
    """Draws the controls for how B is shown, and returns the part that they choose."""
    by_operation, first_row = False, 0
    if sizes.has_whole_b(size):
        by_operation = url.toggle("One row operation at a time", "operations")
    else:
        label = "Show from row (0: at the pivot)"
        first_row = url.number(label, "row", default=0, low=0, high=size**2, width=240)
    fold_zeros = url.toggle("Fold zero rows", "fold", default=size > 3)
    return parts.MinimalPolynomial(by_operation=by_operation, fold_zeros=fold_zeros, first_row=first_row)


@frame.page(sitemap.MINIMAL_POLYNOMIAL)
def body(sheet: Sheet) -> None:
    with sheet.options:
        part = parts.CharacteristicPolynomial() if settings.route() else row_reduction(sheet.summary.size)
    stepper(sheet, part)

"""Home: enter a matrix, see its nth power, go on to the steps."""

from matpow_core.document import sizes
from matpow_core.document.blocks import Text
from matpow_core.workers.remote import answer, one_power
from pages.widgets import display, frame, sitemap, url
from pages.widgets.jobs import ask, guarded
from pages.widgets.sheet import Sheet

INVITATION = "Enter any square matrix, and get its exact $n$th power. **Next** shows the working."
NEWCOMER = "New to this? Start with the lessons"


def nth_power(sheet: Sheet) -> None:
    heading = Text("The $n$th power", "heading")
    if sizes.is_shown_whole(sheet.summary.size):
        sheet.show((heading, *ask(answer.nth_power, sheet.source)))
        display.caption(INVITATION)
    else:
        with sheet.options:
            place = url.place(sheet.summary.names)
        choose = Text("The whole matrix of formulas would fill many screens. Choose an entry.", "caption")
        sheet.show((heading, *ask(answer.entry, sheet.source, place), choose))


@frame.page(sitemap.HOME)
def body(sheet: Sheet) -> None:
    if sheet.summary.exponent is not None:
        with guarded():
            asked = ask(one_power.at, sheet.source, sheet.summary.exponent)
            sheet.show((Text("The power that was asked for", "heading"), *asked))
    if sheet.has_formula:
        sheet.below.page_link(
            sitemap.LEARN.script, label=NEWCOMER, icon=":material/school:", query_params=url.carried()
        )
        nth_power(sheet)
    else:
        sheet.offer_what_needs_no_formula()

"""Home: enter a matrix, see its nth power, go on to the steps."""

from matpow_core.document import sizes
from matpow_core.document.blocks import Text
from matpow_core.views.request import Source, Summary
from matpow_core.workers.remote import answer, one_power
from pages.widgets import display, frame, sitemap, url
from pages.widgets.jobs import ask, guarded


@frame.page(sitemap.HOME)
def body(source: Source, summary: Summary) -> None:
    if summary.exponent is not None:
        with guarded():
            asked = ask(one_power.at, source, summary.exponent)
            display.show((Text("The power that was asked for", "heading"), *asked))
    heading = Text("The $n$th power", "heading")
    if sizes.is_shown_whole(summary.size):
        display.show((heading, *ask(answer.nth_power, source)))
    else:
        display.show((heading, Text("The whole matrix of formulas would fill many screens. Choose an entry.")))
        display.show(ask(answer.entry, source, url.place(summary.names)))

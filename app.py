"""Home: enter a matrix, see its nth power, go on to the steps."""

from matpow_core.document.blocks import Text
from matpow_core.document.sizes import SMALL
from matpow_core.views.request import Source, Summary
from pages.widgets import display, frame, url
from pages.widgets.jobs import ask, guarded


@frame.page("app.py")
def body(source: Source, summary: Summary) -> None:
    if summary.exponent is not None:
        with guarded():
            asked = ask("views.one_power:at", source, summary.exponent)
            display.show((Text("The power that was asked for", "heading"), *asked))
    heading = Text("The $n$th power", "heading")
    if summary.size <= SMALL:
        display.show((heading, *ask("working.results:answer", source)))
    else:
        display.show((heading, Text("The whole matrix of formulas would fill many screens. Choose an entry.")))
        display.show(ask("working.results:entry", source, *url.place(summary.names)))

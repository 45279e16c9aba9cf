"""The app through Streamlit's AppTest: the real pages and workers, but no browser, and so no layout or scripts."""

import html
import json
import re

from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest

from harness.server import HOME
from pages.widgets.sitemap import PAGES

COMPONENTS = BidiComponentManager()  # One for all sessions, as on a server, since each component registers only once.
INNERMOST_FOLD = re.compile(r"<details[^>]*>(<summary>.*?</summary>)(?:(?!<details).)*?</details>", re.DOTALL)


class Screen:
    """One person's session, with the words of the browser tests' `Visitor`. No run may show an exception."""

    def open(self, path="", **query):
        self.app = AppTest.from_file(HOME / "app.py", default_timeout=60)
        self.app._bidi_component_manager = COMPONENTS
        self.app.query_params = {name: str(value) for name, value in query.items()}
        return self._after(self.app.switch_page(next(page.script for page in PAGES if page.path == path)))

    def _after(self, change):
        change.run()
        assert not self.app.exception and "a fault in the app" not in self.text
        return self

    def sees(self, words):
        """As in the browser, LaTeX may be in a closed fold. Spaces do not count, since typesetting drops them."""
        text = _without_tags(self.markup) if re.search(r"[\\^&]", words) else self.text
        assert words.replace(" ", "") in text.replace(" ", ""), f"{words!r} is not in\n{text}"
        return self

    def is_at(self, **wanted):
        assert {name: self.app.query_params.get(name) for name in wanted} == wanted
        return self

    def widget(self, label, *kinds):
        """The first of these kinds that has these words in its label."""
        return next(found for kind in kinds for found in self.app.get(kind) if label in found.label)

    def click(self, label):
        return self._after(self.widget(label, "button").click())

    def type(self, label, value):
        return self._after(self.widget(label, "text_input", "text_area", "number_input").set_value(value))

    @property
    def markup(self):
        """The page as HTML, with only the current step of a deck."""
        stepper = [part for part in self.app.get("bidi_component") if part.key == "stepper"]
        return "\n".join(_markup(self.app.main, stepper and _data(stepper[0])["step"]))

    @property
    def text(self):
        """What is in sight. Its maths is LaTeX."""
        markup = self.markup
        while INNERMOST_FOLD.search(markup):
            markup = INNERMOST_FOLD.sub(r"\1", markup)
        return _without_tags(markup)


def _data(component):
    return json.loads(component.proto.bytes)


def _markup(part, step):
    key = getattr(part, "key", None) or ""
    if key.startswith("part-step-") and not key.startswith(f"part-step-{step}-"):
        return
    yield from map(html.escape, _words(part))
    if part.type == "html":
        yield part.proto.body
    elif part.type == "bidi_component" and part.proto.component_name == "pieces":
        yield from (piece for i, piece in _data(part) if key != "steps" or i + 1 == step)
    elif part.type not in ("expander", "popover") or getattr(part.proto, "expanded", False):
        for child in getattr(part, "children", {}).values():
            yield from _markup(child, step)


def _words(part):
    """Of one of Streamlit's own elements."""
    match part.type:
        case "plotly_chart":
            figure = json.loads(part.proto.spec)
            axis = figure["layout"].get("yaxis", {}).get("title", "")
            return [str(axis), *(trace.get("name", "") for trace in figure["data"])]
        case "button_group":
            return part.options
        case "title" | "markdown" | "caption" | "error" | "warning" | "info":
            return [re.sub(r"\\(?=\W)", "", part.value)]
    return [getattr(part, "label", "")]


def _without_tags(markup):
    return html.unescape(re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", "", markup))

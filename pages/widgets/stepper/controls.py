"""Previous and Next, and the map of the method. They lead through a page's steps, and from one page to another."""

from pathlib import Path
from typing import Any, NamedTuple

import streamlit as st

from matpow_core.workers.remote import steps
from matpow_core.working.plan import Outline, Plan
from pages.widgets import display, share, url
from pages.widgets.jobs import ask, guarded, section
from pages.widgets.sheet import Sheet
from pages.widgets.sitemap import PAGES, Page

COMPONENT = st.components.v2.component(
    "stepper",
    html=Path(__file__).with_name("stepper.html").read_text(encoding="utf-8"),
    js=Path(__file__).with_name("stepper.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


class Sent(NamedTuple):
    """The steps that the browser has: the number of the first, their titles, and which have a result to hide."""

    first: int
    titles: list[str]
    results: list[bool]


def between_pages(sheet: Sheet) -> None:
    """For a page that has no steps."""
    with st.container(key="onward"), guarded():
        _draw(sheet, {"step": 1, "total": 1, "stations": [], **Sent(1, [], [])._asdict()})


@section
def of_steps(sheet: Sheet, outline: Outline, sent: Sent) -> None:
    """A fragment of its own, so that a step costs the server no more than noting it in the link."""

    def moved() -> None:
        place = st.session_state["stepper"]["place"]
        st.session_state.update({"last move": place["at"], "qr": place["qr"]})
        go_to(outline, place["step"] - 1)
        url.put("ask", place["asking"], default=False)
        url.put("shown", place["shown"], default=False)
        if not 0 <= place["step"] - sent.first < len(sent.titles):
            st.rerun("deck")

    index, is_presenting = outline.find(url.get("step")), url.is_presenting()
    stations = [station._asdict() for station in outline.stations]
    place = {"step": index + 1, "total": len(outline.names), "stations": stations}
    with st.container(horizontal=True, vertical_alignment="center", key="map"):
        _draw(sheet, place | sent._asdict(), on_place_change=moved)
        if stations and not is_presenting:
            _so_far(sheet, sum(station.found <= index for station in outline.stations))
    if is_presenting and st.session_state.get("qr"):
        with st.container(key="code"):
            share.qr_code(share.link(sheet))


def go_to(outline: Outline, index: int) -> None:
    url.put("step", outline.names[max(0, min(index, len(outline.names) - 1))], default=outline.names[0])


def stop_presenting() -> None:
    """Back to the page as it was; or, from a link to a slide, to the page that the link names."""
    kept = {name: value for name, value in st.query_params.items() if name not in ("present", "step", "ask", "shown")}
    st.query_params.from_dict(st.session_state.pop("before presenting", kept))
    st.session_state.pop("qr", None)


def _draw(sheet: Sheet, data: dict[str, Any], **callbacks: Any) -> None:
    previous, following = (sheet.page.neighbour(by) for by in (-1, 1))
    is_presenting = url.is_presenting()
    data |= {
        "presenting": is_presenting,
        "asking": is_presenting and url.is_on("ask"),
        "shown": url.is_on("shown"),
        "qr": st.session_state.get("qr", False),
        "heard": st.session_state.get("last move", 0),
        "previous": previous.title if previous else "",
        "next": following.title if following else "",
    }
    match COMPONENT(key="stepper", data=data, on_leave_change=lambda: None, **callbacks).get("leave"):
        case "exit":
            stop_presenting()
            st.rerun()
        case "next" if following:
            _open(following)
        case "previous" if previous:
            _open(previous, _outline_of(sheet, previous).names[-1] if previous.part and sheet.reading else "")
        case {"station": int(number), "part": part}:
            page = next(page for page in PAGES if page.part == part)
            outline = _outline_of(sheet, page)
            _open(page, outline.names[outline.stations[number].first])


def _outline_of(sheet: Sheet, page: Page) -> Outline:
    assert page.part, "only a page of steps has an outline"
    return ask(steps.outline, sheet.source, Plan(page.part, characteristic=url.is_characteristic()))


def _open(page: Page, step: str = "") -> None:
    st.switch_page(page.script, query_params=url.carried() | ({"step": step} if step else {}))


def _so_far(sheet: Sheet, count: int) -> None:
    popover = st.popover("So far", key="so-far", on_change="rerun")
    if popover.open and isinstance(sheet.plan, Plan):
        with popover, guarded():
            display.show(ask(steps.so_far, sheet.source, sheet.plan, count), "so far")

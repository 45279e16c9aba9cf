"""Previous and Next, and the map of the method. They lead through a page's steps, and from one page to another."""

from functools import partial
from typing import Any

import streamlit as st

from matpow_core.document.deck import LaidOut
from matpow_core.workers.remote import answer, runs
from matpow_core.working.outline import Outline
from pages.widgets import display, events, links, markup, share, url
from pages.widgets.jobs import ask, call, guarded
from pages.widgets.sheet import Sheet
from pages.widgets.sitemap import PAGES, Page

COMPONENT = markup.component(__file__, "stepper")


def near(outline: Outline, index: int) -> list[int]:
    """Lists this step, and those that the browser should have beside it, by how soon they may be wanted."""
    return [other for other in (index, index + 1, index + 2, index - 1) if 0 <= other < len(outline.names)]


def between_pages(sheet: Sheet) -> None:
    """Draws Previous and Next for a page that has no steps."""
    with st.container(key="onward"), guarded():
        _draw(sheet, {"step": 1, "total": 1, "stations": [], "sent": {}})


def of_steps(sheet: Sheet, outline: Outline, sent: dict[int, LaidOut]) -> None:
    """Draws the controls and the map for a page of steps. `sent` has the steps that the browser is given."""
    with st.container(horizontal=True, vertical_alignment="center", key="map"):
        _controls_for_steps(sheet, outline, sent)
        if outline.stations and not url.is_presenting():
            _so_far(sheet, outline)


@events.section
def _controls_for_steps(sheet: Sheet, outline: Outline, sent: dict[int, LaidOut]) -> None:
    """Draws the controls, and notes each move in the link. It redraws the page when more steps are needed."""

    def move() -> object:
        place = st.session_state["stepper"]["place"]
        st.session_state.update({"last move": place["at"], "qr": place["qr"]})
        go_to(outline, place["step"] - 1)
        url.put("ask", place["asking"], default=False)
        url.put("shown", place["shown"], default=False)
        # A step that was sent may not have arrived, and one that the browser had may have been taken away since.
        in_browser = sent.keys() & {number - 1 for number in place["has"]}
        return events.LOCAL if in_browser.issuperset(near(outline, place["step"] - 1)) else None

    data = {
        "step": outline.find(url.get("step")) + 1,
        "total": len(outline.names),
        "stations": [station._asdict() for station in outline.stations],
        "sent": {i + 1: {"title": step.title, "canBeAsked": step.can_be_asked} for i, step in sent.items()},
    }
    _draw(sheet, data, on_place_change=events.noting(move))
    if st.session_state.get("qr") and url.is_presenting():
        with st.container(key="code"):
            share.qr_code(share.link(sheet))


def go_to(outline: Outline, index: int) -> None:
    url.put("step", outline.names[max(0, min(index, len(outline.names) - 1))], default=outline.names[0])


def stop_presenting(*, is_finished: bool = False) -> None:
    """Goes back to the page as it was; or, from a link to a slide, to the page that the link names."""
    place = {name: url.query().pop(name) for name in ("step", *links.OF_SLIDES) if name in url.query()}
    before = st.session_state.pop("before presenting", dict(url.query()))
    if not is_finished:
        st.session_state["presentation left at"] = before, place
    events.tab().link = dict(before)
    st.session_state.pop("qr", None)


def _draw(sheet: Sheet, data: dict[str, Any], **callbacks: Any) -> None:
    previous, following = (sheet.neighbour(by) for by in (-1, 1))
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
    COMPONENT("stepper", data, on_leave_change=events.noting(partial(_leave, sheet), is_press=True), **callbacks)


def _leave(sheet: Sheet) -> None:
    """Leaves the slides, or goes on to another page. The link may be newer than the sheet."""
    match st.session_state["stepper"]["leave"]["to"]:
        case "exit" | "finish" as how if url.is_presenting():
            stop_presenting(is_finished=how == "finish")
        case "next" if following := sheet.neighbour(1):
            links.go(following)
        case "previous" if previous := sheet.neighbour(-1):
            has_steps = previous.half and sheet.summary_if_read
            links.go(previous, {"step": _outline_of(previous).names[-1]} if has_steps else {})
        case {"station": int(number), "half": half}:
            page = next(page for page in PAGES if page.half == half)
            outline = _outline_of(page)
            links.go(page, {"step": outline.names[outline.stations[number].first]})


def _outline_of(page: Page) -> Outline:
    assert page.half, "only a page of steps has an outline"
    return call(runs.outline, url.source(), page.part())


def _so_far(sheet: Sheet, outline: Outline) -> None:
    """Draws the popover of the results so far. Opening it runs the page again, so it knows the step."""
    popover = st.popover("So far", key="so-far", on_change="rerun")
    if popover.open:
        count = sum(station.found <= outline.find(url.get("step")) for station in outline.stations)
        with popover, guarded():
            display.show(ask(answer.so_far, sheet.source, count, characteristic=url.is_characteristic()), "so far")

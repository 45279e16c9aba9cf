"""Share and Take away. Each does its work only while it is open."""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar
from urllib.parse import urlencode, urlsplit

import streamlit as st

from matpow_core.reading.spelling import for_link
from matpow_core.views.request import Language, Length, Source
from matpow_core.workers.remote import exports
from pages.widgets import url
from pages.widgets.jobs import ask, guarded, section


class FileType(NamedTuple):
    label: str
    extension: str


DOCUMENTS = {
    "html": FileType("HTML", "html"),
    "latex": FileType("LaTeX", "tex"),
    "markdown": FileType("Markdown", "md"),
}
LANGUAGES: dict[Language, FileType] = {
    "latex": FileType("LaTeX", "tex"),
    "sympy": FileType("SymPy", "py"),
    "matlab": FileType("MATLAB", "m"),
    "mathematica": FileType("Mathematica", "wl"),
}
LENGTHS: dict[Length | None, str] = {"answer": "Answer", "exam": "Exam length", "full": "Everything", None: "Code"}
SHOWN_CHARACTERS = 20_000
LONGEST_LINK = 64_000  # The server takes addresses of up to 65,535 characters.
THIS_COMPUTER = ("localhost", "127.0.0.1", "::1", "0.0.0.0")
Name = TypeVar("Name", bound=str)


def link(source: Source) -> str:
    """The address of what is on the screen.

    It has the server's network address, if it has one, even for a lecturer who opened it as localhost.
    """
    page, public = urlsplit(st.context.url or ""), st.get_option("browser.serverAddress")
    if page.hostname in THIS_COMPUTER and public not in THIS_COMPUTER:
        page = page._replace(netloc=f"{public}:{page.port}" if page.port else public)
    query = st.query_params.to_dict() | {"m": for_link(source.text)}
    return f"{page.geturl()}?{urlencode(query, safe=':/,')}"


def _share(source: Source) -> None:
    menu = st.popover("Share", icon=":material/link:", key="share", on_change="rerun")
    if not menu.open:
        return
    address = link(source)
    if len(address) > LONGEST_LINK:
        menu.warning(f"This link would have {len(address):,} characters, too many to open. Send the matrix as a file.")
        return
    menu.markdown("This link opens exactly what is on your screen. The button at its right end copies it.")
    menu.code(address, language=None, width=420)
    if urlsplit(address).hostname in THIS_COMPUTER:
        menu.markdown("> It works on this computer only. For a room, start with `matpow --host 0.0.0.0`.")
    with menu:
        _qr_code(address)


def _qr_code(address: str) -> None:
    import segno  # Slow to load, and needed for nothing else.

    try:
        code = segno.make(address, error="l", micro=False)
    except segno.DataOverflowError:
        st.info("This link is too long for a QR code. Copy it instead.")
    else:
        st.image(code.png_data_uri(scale=8), width=300 if len(address) < 600 else 560, alt="QR code of the link")


def pick(label: str, choices: Mapping[Name, FileType], key: str) -> Name:
    """Radio buttons for a type of file."""
    return st.radio(label, list(choices), format_func=lambda name: choices[name].label, horizontal=True, key=key)


def _take_away(source: Source) -> None:
    menu = st.popover("Take away", icon=":material/download:", key="take away", on_change="rerun")
    if not menu.open:
        return
    with menu, guarded():
        length = st.radio("What", list(LENGTHS), index=1, format_func=LENGTHS.__getitem__, horizontal=True)
        text, kind = _handout(source, length) if length else _result(source)
        name = f"matrix_power.{kind.extension}"  # MATLAB cannot run, nor Python import, a name with a hyphen.
        st.download_button("Download", text, name, on_click="ignore", type="primary")


def _result(source: Source) -> tuple[str, FileType]:
    language = pick("Format", LANGUAGES, "language")
    text = ask(exports.result, source, language)
    st.code(text if len(text) < SHOWN_CHARACTERS else "Too long to show; download it.", language=None, width=420)
    return text, LANGUAGES[language]


def _handout(source: Source, length: Length) -> tuple[str, FileType]:
    form = pick("Format", DOCUMENTS, "format")
    return ask(exports.handout, source, form, length, characteristic=url.is_characteristic()), DOCUMENTS[form]


@section
def menus(source: Source) -> None:
    """The two buttons."""
    with st.container(horizontal=True, width="content"):
        _share(source)
        _take_away(source)

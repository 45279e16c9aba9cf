"""Take away: the page, the worked solution, slides or code, as a file."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

import streamlit as st

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Choice, Step
from matpow_core.document.formats import FORMATS
from matpow_core.errors import TooHardError
from matpow_core.views.request import Language, Length
from matpow_core.workers.remote import code, exports, parts
from pages.widgets import display, links, url
from pages.widgets.jobs import ask
from pages.widgets.sheet import Sheet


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
SHOWN_CHARACTERS = 20_000
Name = TypeVar("Name", bound=str)
File = tuple[str | Callable[[], str], FileType]  # A function makes the text only if the button is pressed.


def pick(label: str, choices: Mapping[Name, FileType], key: str) -> Name:
    """Draws radio buttons for a type of file, and returns the chosen one."""
    return st.radio(label, list(choices), format_func=lambda name: choices[name].label, horizontal=True, key=key)


def offer(sheet: Sheet) -> None:
    """Draws the choices of what to take away, and the button. The first choice is what the page is about."""
    of_matrix = ["exam", "full", "answer", "code"]
    if sheet.is_of_the_lecture:
        names = [*of_matrix, "lecture", "page"]
    else:
        names = ["page", "slides", *(of_matrix if sheet.summary_if_read and sheet.has_formula else ())]
    export = EXPORTS[st.radio("What", names, format_func=lambda name: EXPORTS[name].label, horizontal=True)]
    text, kind = export.make(sheet)
    name = f"{export.stem}.{kind.extension}"
    links.download("Download", text if callable(text) else lambda: text, name, type="primary")


def _code(sheet: Sheet) -> File:
    language = pick("Format", LANGUAGES, "language")
    text = ask(code.as_file, sheet.source, language)
    st.code(text if len(text) < SHOWN_CHARACTERS else "Too long to show; download it.", language=None)
    return text, LANGUAGES[language]


def _handout(length: Length, sheet: Sheet) -> File:
    form = pick("Format", DOCUMENTS, "format")
    n, characteristic = sheet.summary.exponent, url.is_characteristic()
    return ask(exports.handout, sheet.source, form, length, n, characteristic=characteristic), DOCUMENTS[form]


def _page(sheet: Sheet) -> File:
    from pages.widgets import offline  # Plotly loads only for a page that draws.

    form = pick("Format", DOCUMENTS, "format")
    if form != "html":
        display.caption("Only HTML draws the charts. The other formats say what they show.")
    write = offline.page if form == "html" else FORMATS[form]
    return partial(write, sheet.page.title, sheet.blocks()), DOCUMENTS[form]


def _slides(sheet: Sheet) -> File:
    from pages.widgets import offline

    display.caption("One file that steps on the arrow keys, with no server and no network.")
    return partial(offline.slides, sheet.page.title, list(map(_as_chosen, sheet.slides()))), DOCUMENTS["html"]


def _as_chosen(step: Step) -> Step:
    """Makes the link's option the default of each choice, since a downloaded slide has only that one."""

    def chosen(block: Block) -> Block:
        if isinstance(block, Choice) and url.get(block.parameter) in (option.name for option in block.options):
            return replace(block, default=url.get(block.parameter))
        return block

    return replace(step, lead=tuple(map(chosen, step.lead)), result=tuple(map(chosen, step.result)))


def _lecture(sheet: Sheet) -> File:
    if not sizes.has_whole_b(sheet.summary.size):
        raise TooHardError(f"Slides are written up to {sizes.LARGEST_WHOLE_B}×{sizes.LARGEST_WHOLE_B}.")
    part = parts.NthPower(characteristic=url.is_characteristic())
    return _slides(replace(sheet, page=replace(sheet.page, name="The $n$th power of a matrix"), part=part))


class Export(NamedTuple):
    label: str
    make: Callable[[Sheet], File]
    stem: str = "matrix_power"  # Of the file's name. MATLAB cannot run, nor Python import, a name with a hyphen.


EXPORTS = {
    "exam": Export("Exam length", partial(_handout, "exam")),
    "full": Export("Everything", partial(_handout, "full")),
    "answer": Export("Answer", partial(_handout, "answer")),
    "code": Export("Code", _code),
    "lecture": Export("Slides", _lecture, "matrix_power_slides"),
    "page": Export("This page", _page),
    "slides": Export("Slides of this page", _slides, "matrix_power_slides"),
}

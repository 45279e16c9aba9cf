"""The link holds all that a reload must keep. Each control here shows one parameter of it, and writes it back."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from matpow_core.document import sizes
from matpow_core.reading.spelling import for_link, unpacked
from matpow_core.views.request import LETTERS, VARIABLES, Source
from pages.widgets import events
from pages.widgets.events import Query

DEFAULT_MATRIX = "-3 6 0; 2 1 0; 0 0 3"
LONGEST_LINK = 64_000  # The server takes addresses of up to 65,535 characters.
VALUE = "let."  # Followed by the name of a parameter.
CARRIED = ("m", "names", "digits", "work")  # From page to page, with the values, until there is another matrix.
SETTINGS = ("route", "letter", "variable", "answers")  # These are carried too, and outlast the matrix.
PLACES = ("step", "shown", "row", "which", "entry", "exponent")  # In one matrix's working. A correction drops them.
# What the user has typed or chosen about one matrix. A correction keeps it, and another matrix does not.
ABOUT_IT = ("start", "x0", "entries", "formula", "way", "s", "target", "avoid", "watch")
View = TypeVar("View")


def query() -> Query:
    """Returns the whole link. A change to it reaches the address bar with the next event."""
    return events.tab().link


def get(name: str, default: str = "") -> str:
    return query().get(name, default)


def put(name: str, value: object, default: object = "") -> None:
    """Sets a parameter, or leaves it out of the link if it has its default."""
    if value == default:
        query().pop(name, None)
    else:
        query()[name] = str(int(value) if isinstance(value, bool) else value)


def integer(name: str, default: int, low: int, high: int) -> int:
    """Reads a parameter as a whole number from low to high, whatever the link says."""
    try:
        return max(low, min(high, int(get(name, str(default))[:15])))
    except ValueError:
        return max(low, min(high, default))


def is_on(name: str, *, default: bool = False) -> bool:
    return bool(integer(name, int(default), 0, 1))


def source() -> Source:
    """Returns the matrix that the link holds."""
    values = sorted((name.removeprefix(VALUE), get(name)) for name in query() if name.startswith(VALUE))
    names = unpacked(get("names"))
    text, keep_digits = unpacked(get("m", DEFAULT_MATRIX)), get("digits") == "1"
    letter = get("letter") if get("letter") in LETTERS else ""
    variable = get("variable") if get("variable") in VARIABLES else VARIABLES[0]
    return Source(text, tuple(values), tuple(names.split("\n")) if names else (), keep_digits, letter, variable)


def is_characteristic() -> bool:
    """Says whether the working goes by the characteristic polynomial."""
    return get("route") == "characteristic"


def is_presenting() -> bool:
    """Says whether slides are shown. `present` is 1 for the lecture on the method, and "page" for the page itself."""
    return get("present") in ("1", "page")


def is_carried(name: str) -> bool:
    """Says whether this parameter follows the user from page to page."""
    return name in CARRIED + SETTINGS or name.startswith(VALUE)


def carried() -> Query:
    return {name: value for name, value in query().items() if is_carried(name)}


def settings() -> Query:
    return {name: get(name) for name in SETTINGS if get(name)}


def matrix_number() -> int:
    """Tells one matrix from another within a session, and stays the same through corrections."""
    return events.tab().corrections.get(hash(get("m")), hash(get("m")))


def set_matrix(text: str, names: Sequence[str] | None = None) -> None:
    """Puts a corrected matrix in the link. With `names`, even none, it is another matrix, and inherits nothing."""
    is_correction, written = names is None, for_link(text)
    events.tab().corrections[hash(written)] = matrix_number() if is_correction else hash(written)
    for name in {*PLACES, *(() if is_correction else (*ABOUT_IT, *carried()))} - set(SETTINGS):
        put(name, "")
    query()["m"] = written
    if names:
        set_names(names)


def set_names(names: Sequence[str]) -> None:
    put("names", for_link("\n".join(names)))


def _bound(name: str, value: Any, resets: str = "", key: str = "") -> dict[str, Any]:
    """Returns the options that make a widget write to the link. A change also clears `resets`.

    What the user sets is written even if it is the default, since a default may change with another control.
    A `key` tells apart two widgets for one parameter.
    """

    def write(chosen: Any) -> None:
        put(name, ",".join(chosen) if isinstance(chosen, list) else chosen, default=None)
        put(resets, "")

    return events.control(f"url:{name}{key}", value, write)


def toggle(label: str, name: str, *, default: bool = False) -> bool:
    value = is_on(name, default=default)
    st.toggle(label, value, **_bound(name, value))
    return value


def number(label: str, name: str, *, default: int, low: int, high: int, width: int = 150) -> int:
    value = integer(name, default, low, high)
    st.number_input(label, low, high, value, width=width, **_bound(name, value))
    return value


def number_or_suggestion(label: str, name: str, *, default: int, low: int, high: int) -> int:
    """Draws a number box whose default follows other controls, in grey so that it disturbs no typing."""
    value = integer(name, default, low, high)
    typed = value if get(name) else None
    st.number_input(label, low, high, typed, placeholder=str(value), width=150, **_bound(name, typed))
    return value


def slider(label: str, name: str, *, default: int, low: int, high: int) -> int:
    value = integer(name, default, low, high)
    st.slider(label, low, high, value, **_bound(name, value))
    return value


def text(label: str, name: str, default: str = "", *, resets: str = "", **options: Any) -> str:
    value = get(name, default)
    st.text_input(label, value, autocomplete="off", **_bound(name, value, resets), **options)
    return value


def lines(label: str, name: str, default: str, *, resets: str = "", **options: Any) -> str:
    """Draws a box for text of several lines."""
    value = get(name, default)
    height = max(68, 48 + 20 * len(value.splitlines()[:12]))
    st.text_area(label, value, height, **_bound(name, value, resets), **options)
    return value


def vector(label: str, name: str, states: Sequence[str], *, width: int) -> str:
    """Draws a box for a number at each state."""
    return text(label, name, usual_vector(states), width=width)


def usual_vector(states: Sequence[str]) -> str:
    """Writes the vector 1 0 … 0, by the first state's name if there are many."""
    is_by_name = sizes.is_drawn_first(len(states)) and states[0].isalnum()
    return f"{states[0]}: 1" if is_by_name else first_unit_vector(len(states))


def first_unit_vector(size: int) -> str:
    return " ".join(["1"] + ["0"] * (size - 1))


def chosen(name: str, choices: Iterable[str], default: str = "") -> str:
    """Reads a parameter that must be one of the choices. Without a `default`, the first is used."""
    return get(name) if get(name) in choices else default or next(iter(choices))


def choice(
    label: str, name: str, choices: Mapping[str, str], *, default: str = "", resets: str = "", **options: Any
) -> str:
    """Draws a row of buttons. `choices` maps what the link says to what the user reads."""
    value = chosen(name, choices, default)
    options |= _bound(name, value, resets, options.get("key", ""))
    st.segmented_control(
        label, list(choices), default=value, format_func=choices.__getitem__, required=True, wrap=True, **options
    )
    return value


def menu(label: str, name: str, choices: Mapping[str, str], *, width: int, default: str = "") -> str:
    """Draws a list that drops down. `choices` maps what the link says to what the user reads."""
    value, names = chosen(name, choices, default), list(choices)
    st.selectbox(label, names, names.index(value), choices.__getitem__, width=width, **_bound(name, value))
    return value


def view(views: Mapping[str, tuple[str, View]], *, default: str = "", resets: str = "") -> View:
    """Draws the buttons for a page's views, each a label and a function. Gives the function of the chosen one."""
    labels = {name: label for name, (label, _) in views.items()}
    return views[choice("View", "view", labels, default=default, resets=resets, label_visibility="collapsed")][1]


def several(
    label: str, name: str, choices: Mapping[str, str], most: int, *, default: Sequence[str], width: int = 340
) -> list[str]:
    """Draws a box for some of the choices, which the link joins by commas. The user may remove them all."""
    named = [item for item in dict.fromkeys(get(name).split(",")) if item in choices][:most]
    value = [] if query().get(name) == "" else named or list(default)
    st.multiselect(
        label, list(choices), value, choices.__getitem__, max_selections=most, width=width, placeholder="none",
        **_bound(name, value),
    )  # fmt: skip
    return value


def state(label: str, name: str, names: Sequence[str], default: int = 0) -> int:
    """Asks for a row, column or state, counted from 1 in the link and from 0 in the result."""
    choices = {str(i): text for i, text in enumerate(names, 1)}
    return int(menu(label, name, choices, width=150, default=str(default + 1))) - 1


def states(label: str, name: str, names: Sequence[str], default: Sequence[int] = ()) -> tuple[int, ...]:
    """Asks for any number of states, counted from 1 in the link and from 0 in the result."""
    choices, usual = {str(i): text for i, text in enumerate(names, 1)}, [str(i + 1) for i in default]
    return tuple(int(item) - 1 for item in several(label, name, choices, len(names), default=usual, width=260))


def place(names: Sequence[str]) -> tuple[int, int]:
    """Asks for the row and the column of an entry."""
    with st.container(horizontal=True):
        return state("Row", "i", names), state("Column", "j", names)

"""The link holds all that a reload must keep. Each control here shows one parameter of it, and writes it back."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from matpow_core.document import sizes
from matpow_core.reading.spelling import for_link, unpacked
from matpow_core.views.request import LETTERS, VARIABLES, Source

DEFAULT_MATRIX = "-3 6 0; 2 1 0; 0 0 3"
LONGEST_LINK = 64_000  # The server takes addresses of up to 65,535 characters.
VALUE = "let."  # Followed by the name of a parameter.
CARRIED = ("m", "names", "digits", "work")
SETTINGS = ("route", "letter", "variable")  # These are carried too, and outlast the matrix.
# These describe a place in one matrix's working, so they mean nothing for the next matrix.
PLACES = (
    "step", "shown", "row", "work", "start", "x0", "entries", "formula", "which", "way", "entry", "exponent", "s",
    "target", "avoid", "watch",
)  # fmt: skip
View = TypeVar("View")


def get(name: str, default: str = "") -> str:
    return st.query_params.get(name, default)


def put(name: str, value: object, default: object = "") -> None:
    """Sets a parameter, or leaves it out of the link if it has its default."""
    if value == default:
        st.query_params.pop(name, None)
    elif st.query_params.get(name) != (text := str(int(value) if isinstance(value, bool) else value)):
        st.query_params[name] = text


def integer(name: str, default: int, low: int, high: int) -> int:
    """Whatever the link says, this is a whole number from low to high."""
    try:
        return max(low, min(high, int(get(name, str(default))[:15])))
    except ValueError:
        return max(low, min(high, default))


def is_on(name: str, *, default: bool = False) -> bool:
    return bool(integer(name, int(default), 0, 1))


def source() -> Source:
    """The matrix that the link holds."""
    values = sorted((name.removeprefix(VALUE), get(name)) for name in st.query_params if name.startswith(VALUE))
    names = unpacked(get("names"))
    text, keep_digits = unpacked(get("m", DEFAULT_MATRIX)), get("digits") == "1"
    letter = get("letter") if get("letter") in LETTERS else ""
    variable = get("variable") if get("variable") in VARIABLES else VARIABLES[0]
    return Source(text, tuple(values), tuple(names.split("\n")) if names else (), keep_digits, letter, variable)


def is_characteristic() -> bool:
    """Whether the working goes by the characteristic polynomial."""
    return get("route") == "characteristic"


def is_presenting() -> bool:
    """`present` is 1 for the lecture on the method, and "page" for slides of the page itself."""
    return get("present") in ("1", "page")


def carried() -> dict[str, str]:
    """What follows the user from page to page."""
    items = st.query_params.items()
    return {name: value for name, value in items if name in CARRIED + SETTINGS or name.startswith(VALUE)}


def settings() -> dict[str, str]:
    return {name: get(name) for name in SETTINGS if get(name)}


def set_matrix(text: str, names: Sequence[str] | None = None) -> None:
    """Puts this matrix in the link. With `names`, even none, it is a different one, and inherits no values."""
    dropped = {*PLACES, *(carried() if names is not None else ())} - set(SETTINGS)
    kept = {name: value for name, value in st.query_params.items() if name not in dropped}
    st.query_params.from_dict(kept | {"m": for_link(text)} | ({"names": for_link("\n".join(names))} if names else {}))


def set_names(names: Sequence[str]) -> None:
    put("names", for_link("\n".join(names)))


def synced_key(key: str, value: Any) -> str:
    """The key, once its widget is set to show the value. One that already does is left alone, to keep its typing."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return key


def resend() -> None:
    """For a run that follows the first at once. A widget that the browser had yet to draw would show its default."""
    for key in [key for key in st.session_state if str(key).startswith("url:")]:
        del st.session_state[key]


def _bound(
    widget: Callable[..., Any], label: str, name: str, value: Any, default: Any, resets: str = "", **options: Any
) -> Any:
    """Draws a widget that shows the value, and writes any change to the link. A change also clears `resets`.

    A `key` among the options tells apart two widgets for one parameter.
    """
    key = synced_key(f"url:{name}{options.pop('key', '')}", value)

    def write() -> None:
        put(name, default if st.session_state[key] is None else st.session_state[key], default)
        put(resets, "")

    widget(label, key=key, on_change=write, **options)
    return value


def toggle(label: str, name: str, *, default: bool = False) -> bool:
    return _bound(st.toggle, label, name, is_on(name, default=default), default)


def number(label: str, name: str, *, default: int, low: int, high: int, width: int = 150) -> int:
    value = integer(name, default, low, high)
    return _bound(st.number_input, label, name, value, default, min_value=low, max_value=high, width=width)


def slider(label: str, name: str, *, default: int, low: int, high: int) -> int:
    return _bound(st.slider, label, name, integer(name, default, low, high), default, min_value=low, max_value=high)


def text(label: str, name: str, default: str = "", **options: Any) -> str:
    return _bound(st.text_input, label, name, get(name, default), default, autocomplete="off", **options)


def lines(label: str, name: str, default: str, **options: Any) -> str:
    """Text of several lines."""
    height = max(68, 48 + 20 * len(get(name, default).splitlines()[:12]))
    return _bound(st.text_area, label, name, get(name, default), default, height=height, **options)


def vector(label: str, name: str, states: Sequence[str], *, width: int) -> str:
    """Text for a number at each state, which is 1 0 … 0 at first. For many states that is written by name."""
    is_by_name = sizes.is_drawn_first(len(states)) and states[0].isalnum()
    return text(label, name, f"{states[0]}: 1" if is_by_name else first_unit_vector(len(states)), width=width)


def first_unit_vector(size: int) -> str:
    return " ".join(["1"] + ["0"] * (size - 1))


def choice(label: str, name: str, choices: Mapping[str, str], *, default: str = "", **options: Any) -> str:
    """A row of buttons. `choices` maps what the link says to what the user reads; the default is the first."""
    return _one_of(st.segmented_control, label, name, choices, default, required=True, wrap=True, **options)


def menu(label: str, name: str, choices: Mapping[str, str], *, width: int, default: str = "") -> str:
    """The same as a list that drops down."""
    return _one_of(st.selectbox, label, name, choices, default, width=width)


def _one_of(
    widget: Callable[..., Any], label: str, name: str, choices: Mapping[str, str], default: str, **options: Any
) -> str:
    default = default or next(iter(choices))
    value = get(name) if get(name) in choices else default
    return _bound(widget, label, name, value, default, options=list(choices), format_func=choices.get, **options)


def view(views: Mapping[str, tuple[str, View]], *, default: str = "", resets: str = "") -> View:
    """The buttons for a page's views, each a label and a function. Gives the function of the chosen one."""
    labels = {name: label for name, (label, _) in views.items()}
    return views[choice("View", "view", labels, default=default, resets=resets, label_visibility="collapsed")][1]


def several(
    label: str, name: str, choices: Mapping[str, str], most: int, *, default: Sequence[str], width: int = 340
) -> list[str]:
    """Some of the choices, joined by commas in the link. If there are none, they are the default."""
    value = [item for item in dict.fromkeys(get(name).split(",")) if item in choices][:most] or list(default)
    key = synced_key(f"url:{name}", value)
    st.multiselect(
        label, list(choices), format_func=choices.__getitem__, key=key, max_selections=most, width=width,
        placeholder="none",
        on_change=lambda: put(name, ",".join(st.session_state[key])),
    )  # fmt: skip
    return value


def state(label: str, name: str, names: Sequence[str], default: int = 0) -> int:
    """A row, column or state, counted from 1 in the link and from 0 in the result."""
    choices = {str(i): text for i, text in enumerate(names, 1)}
    return int(menu(label, name, choices, width=150, default=str(default + 1))) - 1


def states(label: str, name: str, names: Sequence[str], default: Sequence[int] = ()) -> tuple[int, ...]:
    """Any number of them."""
    choices, usual = {str(i): text for i, text in enumerate(names, 1)}, [str(i + 1) for i in default]
    return tuple(int(item) - 1 for item in several(label, name, choices, len(names), default=usual, width=260))


def place(names: Sequence[str]) -> tuple[int, int]:
    """The row and the column of an entry."""
    with st.container(horizontal=True):
        return state("Row", "i", names), state("Column", "j", names)

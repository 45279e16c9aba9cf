"""The address bar is the only state. Each control here shows one parameter of it, and writes it back."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

from matpow_core.reading.spelling import for_link, unpacked
from matpow_core.views.request import Source

DEFAULT_MATRIX = "-3 6 0; 2 1 0; 0 0 3"
VALUE = "let."
# These describe a place in one matrix's working, so they mean nothing for the next matrix.
PLACES = ("step", "shown", "row", "work", "start", "x0", "entries", "formula", "which", "way")


def get(name: str, default: str = "") -> str:
    return st.query_params.get(name, default)


def put(name: str, value: object, default: object = "") -> None:
    if value == default:
        st.query_params.pop(name, None)
    elif st.query_params.get(name) != (text := str(int(value) if isinstance(value, bool) else value)):
        st.query_params[name] = text


def integer(name: str, default: int, low: int, high: int) -> int:
    try:
        return max(low, min(high, int(get(name, str(default))[:15])))
    except ValueError:
        return max(low, min(high, default))


def source() -> Source:
    values = sorted((name.removeprefix(VALUE), get(name)) for name in st.query_params if name.startswith(VALUE))
    names = unpacked(get("names"))
    text, keep_digits = unpacked(get("m", DEFAULT_MATRIX)), get("digits") == "1"
    return Source(text, tuple(values), tuple(names.split("\n")) if names else (), keep_digits)


def carried() -> dict[str, str]:
    """What follows the user from page to page."""
    return {
        name: value
        for name, value in st.query_params.items()
        if name in ("m", "names", "digits", "work") or name.startswith(VALUE)
    }


def set_matrix(text: str, names: Sequence[str] | None = None) -> None:
    """With `names`, it is a different matrix altogether, and takes no values from the last one."""
    dropped = {*PLACES, *(carried() if names is not None else ())}
    kept = {name: value for name, value in st.query_params.items() if name not in dropped}
    st.query_params.from_dict(kept | {"m": for_link(text)} | ({"names": for_link("\n".join(names))} if names else {}))


def set_names(names: Sequence[str]) -> None:
    put("names", for_link("\n".join(names)))


def show(key: str, value: Any) -> str:
    """Makes the widget with this key show the value. One that already does is left alone, to keep its typing."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return key


def _bound(
    widget: Callable[..., Any],
    label: str,
    name: str,
    value: Any,
    default: Any,
    resets: str = "",
    **options: Any,
) -> Any:
    key = show(f"url:{name}", value)

    def write() -> None:
        put(name, default if st.session_state[key] is None else st.session_state[key], default)
        put(resets, "")

    widget(label, key=key, on_change=write, **options)
    return value


def toggle(label: str, name: str, default: bool = False, **options: Any) -> bool:
    return _bound(st.toggle, label, name, bool(integer(name, default, 0, 1)), default, **options)


def number(label: str, name: str, default: int, low: int, high: int, slider: bool = False, **options: Any) -> int:
    widget, value = st.slider if slider else st.number_input, integer(name, default, low, high)
    options = {"min_value": low, "max_value": high} | ({} if slider else {"width": 150}) | options
    return _bound(widget, label, name, value, default, **options)


def text(label: str, name: str, default: str = "", **options: Any) -> str:
    return _bound(st.text_input, label, name, get(name, default), default, autocomplete="off", **options)


def choice(label: str, name: str, choices: Mapping[str, str], default: str = "", **options: Any) -> str:
    """`choices` maps what the link says to what the user reads."""
    default = default or next(iter(choices))
    value = get(name) if get(name) in choices else default
    options |= {"options": list(choices), "format_func": choices.get}
    if options.pop("menu", False):
        return _bound(st.selectbox, label, name, value, default, **options)
    return _bound(st.segmented_control, label, name, value, default, required=True, wrap=True, **options)


def several(label: str, name: str, choices: Mapping[str, str], most: int) -> list[str]:
    """At least one of the choices, joined by commas in the link."""
    value = [item for item in dict.fromkeys(get(name).split(",")) if item in choices][:most] or [next(iter(choices))]
    key = show(f"url:{name}", value)
    st.multiselect(
        label, list(choices), format_func=choices.__getitem__, key=key, max_selections=most, width=340,
        on_change=lambda: put(name, ",".join(st.session_state[key])),
    )  # fmt: skip
    return value


def state(label: str, name: str, names: Sequence[str]) -> int:
    """A row, column or state, counted from 1 in the link and from 0 in the result."""
    choices = {str(i): text for i, text in enumerate(names, 1)}
    return int(choice(label, name, choices, menu=True, width=150)) - 1


def place(names: Sequence[str]) -> tuple[int, int]:
    with st.container(horizontal=True):
        return state("Row", "i", names), state("Column", "j", names)

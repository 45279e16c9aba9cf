"""A chart or a diagram on the page, and the fold that has its data."""

from functools import lru_cache, partial
from typing import Any

import streamlit as st

from matpow_core.document.formats import diagram
from matpow_core.document.pictures import AnimatedChart, AnimatedValues, Chart, Diagram, Picture
from pages.widgets import figures, links, markup, url

# A whole room asks for the same pictures.
_svg = lru_cache(maxsize=32)(diagram.figure)


@lru_cache(maxsize=32)
def _figure(block: Chart | AnimatedChart | AnimatedValues) -> Any:
    from plotly.graph_objects import Figure  # Plotly loads only for a page that draws.

    return Figure(figures.figure(block), _validate=False)  # Validating an animation takes seconds. The tests do it.


def show(block: Picture, key: str) -> None:
    if isinstance(block, Diagram):
        markup.pieces(f"diagram:{key}".replace("__", "_"), {0: _svg(block)})
    else:
        # Frames are not replaced in a figure that is already on the page, so one with frames is always a new one.
        identity = f"chart:{key}:{'' if isinstance(block, Chart) else hash(block)}"
        draw = partial(st.plotly_chart, alt=block.description, key=identity, config={"displayModeBar": False})
        if url.is_presenting():  # The style sheet gives it its height.
            with st.container(key=f"picture-{key}", height="stretch"):
                draw(_figure(block), height="stretch")
        else:
            draw(_figure(block))


def offer_data(block: Picture, key: str) -> None:
    fold = st.expander("The data", key=f"fold:data:{key}", type="compact", on_change="rerun")
    if fold.open:
        from pages.widgets.chart_data import as_csv, is_complete, table  # pandas is slow to load.

        data = table(block)
        if not is_complete(data):
            fold.caption("**In full** is empty where the exact value is too long to write, or too slow to find.")
        fold.dataframe(data, hide_index=True, alt="The data of the chart above")
        with fold:
            links.download("Download CSV", partial(as_csv, data), "matrix-powers.csv", key=f"csv:{key}")

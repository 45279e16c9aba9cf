"""A chart on the page, with its text alternative and its data."""

import re
from functools import lru_cache, partial

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from matpow_core.document.formats import diagram
from matpow_core.document.pictures import Chart, Diagram, Film, Picture, Reel
from matpow_core.document.prose import verbatim
from pages.widgets import display, figures, markup, url

# A whole room asks for the same pictures, and Plotly is slow to check a figure.
_svg = lru_cache(maxsize=32)(diagram.figure)


@lru_cache(maxsize=32)
def _figure(block: Chart | Reel | Film) -> Figure:
    return Figure(figures.figure(block))


def show(block: Picture, key: str) -> None:
    """Draws it, with its description as a caption and its data in a fold."""
    key += block.description[:24]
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
    display.caption(verbatim(block.description))
    if not url.is_presenting():
        _data(block, key)


def _data(block: Picture, key: str) -> None:
    fold = st.expander("The data", key=f"fold:data:{key}", type="compact", on_change="rerun")
    if fold.open:
        data = table(block)
        fold.dataframe(data, hide_index=True, alt="The data of the chart above")
        csv = partial(as_csv, data)  # Made only if it is asked for.
        fold.download_button("Download CSV", csv, "matrix-powers.csv", "text/csv", key=f"csv:{key}", on_click="ignore")


def table(block: Picture) -> pd.DataFrame:
    """One line for each point, cell or arrow."""
    if isinstance(block, Diagram):
        arrows = [(block.names[i], block.names[j], chance) for i, j, chance in block.arrows]
        return pd.DataFrame(arrows, columns=["From", "To", "Probability"])
    if isinstance(block, Film):
        cells = [
            (n, block.names[i], name, text)
            for n, frame in zip(block.steps, block.hover)
            for i, row in enumerate(frame)
            for name, text in zip(block.names, row)
        ]
        data = pd.DataFrame(cells, columns=["n", "Row", block.x_title, "Value"])
        return data.drop(columns="Row") if block.bars else data
    if isinstance(block, Reel):
        return pd.concat(table(chart).assign(n=n) for n, chart in enumerate(block.charts))
    points = [
        (series.name, x, y, series.hover[i] if series.hover else "")
        for series in block.series
        for i, (x, y) in enumerate(zip(series.x, series.y))
    ]
    height = {"log": "log10 of the size", "signed": "Signed log10 of 1 + the size"}.get(block.scale, block.y_title)
    return pd.DataFrame(points, columns=["Series", block.x_title, height, "In full"])


def as_csv(data: pd.DataFrame) -> bytes:
    """A leading apostrophe keeps a spreadsheet from taking text for a formula, or 1/2 for a date."""

    def as_text(value: object) -> object:
        is_risky = isinstance(value, str) and re.match(r"[-=+@]|\d*/\d*$", value)
        return f"'{value}" if is_risky else value

    return data.map(as_text).to_csv(index=False).encode("utf-8-sig")

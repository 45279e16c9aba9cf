"""Chart data as Plotly figures. Every name is escaped on the way.

Colours are the light shades, for which the style sheet swaps in the others on a dark page.
"""

from collections.abc import Sequence
from html import escape
from math import ceil, copysign, floor, log10
from typing import Any

from matpow_core.document import sizes
from matpow_core.document.colours import BLUE, PALETTE, RED, sequence_colour
from matpow_core.document.pictures import AnimatedChart, AnimatedValues, Chart, Series, SeriesStyle

Json = dict[str, Any]
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "triangle-down", "star")
# For each style: what is drawn, the line's width and dash, and the size of a dot.
LOOKS: dict[SeriesStyle, tuple[str, float, str, int]] = {
    "dots": ("lines+markers", 1, "solid", 10),
    "samples": ("markers", 0, "solid", 13),
    "part": ("lines+markers", 1.5, "dash", 6),
    "guide": ("lines", 2, "dot", 0),
    "bold": ("lines", 3.5, "solid", 0),
    "path": ("lines+markers", 1.5, "solid", 8),
    "marks": ("markers", 0, "solid", 13),
    "shape": ("lines", 1.5, "solid", 0),
    "arrow": ("lines+markers", 3.5, "solid", 16),
    "axis": ("lines", 2, "dash", 0),
}
GREY = "#80868f"
MARGIN = {"l": 10, "r": 10, "t": 30, "b": 10}
HEIGHT = 400
PLAYER_HEIGHT = 500
MOST_IN_A_ROW = 9  # With more names than this, the legend goes down the side.
MANY_DOTS = 50
MOST_JOINED = 250  # Dots.
MOST_TICKS = 9
SHADES = 10
MOST_NAMED = 20  # States along an axis.


def _text(name: str) -> str:
    """Escapes a name, in which Plotly would read HTML, %{…} and $…$."""
    return escape(name, quote=False).replace("%{", "%\u2060{").replace("$", "&#36;")


def figure(block: Chart | AnimatedChart | AnimatedValues) -> Json:
    """Makes a Plotly figure, as the dictionary that Plotly takes."""
    match block:
        case Chart():
            return _chart(block)
        case AnimatedChart():
            return _animated_chart(block)
    return _animated_values(block)


def _chart(block: Chart) -> Json:
    names = [series.name for series in block.series]
    traces = [
        _trace(series, SYMBOLS[names.index(series.name) % len(SYMBOLS)]) | {"showlegend": names.index(series.name) == i}
        for i, series in enumerate(block.series)
    ]
    x, y = _axis(block.x_title, block.x_range), _axis(block.y_title, block.y_range)
    y |= _log_ticks(block) if block.scale in ("log", "signed") else {}
    if block.x_title == "n" and len(block.series[0].x) <= MOST_TICKS:
        x["dtick"] = 1  # There is no n = 1.5.
    if block.square:
        y["scaleanchor"] = "x"
    legend = {"orientation": "h", "yanchor": "bottom", "y": 1.02} if len(set(names)) <= MOST_IN_A_ROW else {}
    legend |= {"itemsizing": "constant"} if len(block.series[0].x) > MOST_JOINED else {}
    layout = {"xaxis": x, "yaxis": y, "margin": MARGIN, "legend": legend, "height": HEIGHT, "dragmode": False}
    size = 1 + max(max(series.panel) for series in block.series)
    return {"data": traces, "layout": layout | _panels(block, traces, size, x, y) if size > 1 else layout}


def _axis(title: str, ends: tuple[float, float] | None) -> Json:
    return {"title": {"text": _text(title), "standoff": 12}, "exponentformat": "power", "range": ends}


def _log_ticks(block: Chart) -> Json:
    """Puts a tick at powers of 10, each at its height on the chart's scale."""
    heights = [y for series in block.series for y in series.y if y is not None] or [0]
    low, high = floor(min(heights)), ceil(max(heights))
    stride = ceil((high - low + 1) / MOST_TICKS)
    exponents = range(low // stride * stride, high + stride, stride)
    if block.scale == "log":
        ticks = {float(k): f"10<sup>{k}</sup>".replace("-", "−") for k in exponents}
    else:
        ticks = {
            copysign(abs(k) + log10(1 + 10.0 ** -abs(k)), k): f"{'−' if k < 0 else ''}10<sup>{abs(k)}</sup>"
            for k in exponents
            if k
        } | {0: "0"}
    return {"tickvals": list(ticks), "ticktext": list(ticks.values())}


def _trace(series: Series, symbol: str) -> Json:
    """Makes Plotly's trace of a series. The symbol repeats what the colour says."""
    colour = PALETTE[series.colour].light if series.colour else GREY
    mode, width, dash, size = LOOKS[series.style]
    is_against_n = series.style in ("dots", "samples", "part")
    count = len(series.x)
    if is_against_n and (count > MOST_JOINED or count <= series.x[-1] - series.x[0]):
        mode = "markers"  # Lines would hide the dots, or what the skipped powers do.
    shrinkage = 1 if count < MANY_DOTS else 2 if count <= MOST_JOINED else 3
    marker = {"color": colour, "symbol": symbol, "size": size / shrinkage}
    trace: Json = {
        "type": "scatter",
        "name": _text(series.name),
        "legendgroup": _text(series.name),
        "x": series.x,
        "y": series.y,
        "mode": mode,
        "line": {"color": colour, "dash": dash, "width": width},
        "marker": marker,
    }
    match series.style:
        case "samples":
            marker["symbol"] = f"{symbol}-open"
        case "arrow":
            marker |= {"symbol": "arrow", "angleref": "previous"}
        case "shape":
            trace |= {"fill": "toself", "fillcolor": "rgba(128, 134, 143, 0.25)"}
    if not series.hover:
        return trace | {"hoverinfo": "skip"}
    template = "%{x}: %{text}" if is_against_n else "%{text}"
    return trace | {"text": list(map(_text, series.hover)), "hovertemplate": template}


def _panels(block: Chart, traces: list[Json], size: int, x: Json, y: Json) -> Json:
    """Puts each trace on the axes of its panel, and gives the layout of those: like the matrix, titled once each."""
    layout: Json = {"grid": {"rows": size, "columns": size, "pattern": "independent", "ygap": 0.4}}
    labels = {}
    for series, trace in zip(block.series, traces):
        i, j = series.panel
        axis = str(i * size + j + 1) if i or j else ""
        trace |= {"xaxis": f"x{axis}", "yaxis": f"y{axis}"}
        layout[f"xaxis{axis}"] = x if i == size - 1 else x | {"title": {}}
        layout[f"yaxis{axis}"] = y if (i, j) == (size // 2, 0) else y | {"title": {}}
        above = {"xref": f"x{axis} domain", "yref": f"y{axis} domain", "x": 0.5, "y": 1, "yanchor": "bottom"}
        labels[axis] = above | {"text": trace["name"], "showarrow": False}
    return layout | {"annotations": list(labels.values()), "showlegend": False, "height": max(HEIGHT, 170 * size)}


def _animated_chart(block: AnimatedChart) -> Json:
    """Makes a figure in which each frame is a chart with its own axes."""
    charts = list(map(_chart, block.charts))
    frames = [
        {"name": str(n), "data": chart["data"], "layout": {axis: chart["layout"][axis] for axis in ("xaxis", "yaxis")}}
        for n, chart in enumerate(charts)
    ]
    layout = charts[1]["layout"] | _player(range(len(charts)), 1) | {"height": PLAYER_HEIGHT}
    return {"data": charts[1]["data"], "frames": frames, "layout": layout}


def _animated_values(block: AnimatedValues) -> Json:
    """Makes a figure of bars or a heat map. It opens at its second frame, as the first is usually I or one bar."""
    places = list(range(len(block.names)))
    states: Json = {"tickvals": places, "ticktext": list(map(_text, block.names)), "showgrid": False, "zeroline": False}
    if len(places) > MOST_NAMED:
        states |= {key: states[key][:: ceil(len(places) / MOST_NAMED)] for key in ("tickvals", "ticktext")}
    frames = [_frame(block, index) for index in range(len(block.frames))]
    start = min(1, len(frames) - 1)
    if block.bars:
        look = {"x": places, "hoverinfo": "text", "marker": {"color": PALETTE[sequence_colour(4)].light}}
        x, y = states, frames[start]["layout"]["yaxis"]
    else:
        states |= {"showline": True, "mirror": "all", "linecolor": GREY}  # Or else an edge of zeros would not show.
        look, x, y = _heat_map_look(block), states | {"side": "top"}, states | {"autorange": "reversed"}
    layout: Json = {
        "xaxis": x | {"title": {"text": block.x_title}},
        "yaxis": y | {"title": {"text": block.y_title}},
        "margin": MARGIN,
        "dragmode": False,
        "height": HEIGHT if len(frames) == 1 else PLAYER_HEIGHT,
    }
    if block.imaginary:
        layout["yaxis"] = y | {"title": {"text": f"<b>Real parts</b><br>{block.y_title}"}, "domain": [0.53, 1]}
        layout["yaxis2"] = y | {"title": {"text": f"<b>Imaginary parts</b><br>{block.y_title}"}, "domain": [0, 0.47]}
        layout["height"] = PLAYER_HEIGHT + 100
    data = [trace | look for trace in frames[start]["data"]]
    if len(frames) == 1:
        return {"data": data, "layout": layout}
    return {"data": data, "frames": frames, "layout": layout | _player(block.steps, start)}


def _frame(block: AnimatedValues, index: int) -> Json:
    """Makes one frame. Bars bring their own axis, since a distribution that has spread out is low everywhere."""
    name, heights, hover = str(block.steps[index]), block.frames[index], block.hover[index]
    if not block.bars:
        rows = block.labels[index] if block.labels else ()
        labels = [[label.replace("×", "<br>×") for label in row] for row in rows]  # On one line it would be tiny.
        real = {"type": "heatmap", "z": heights, "customdata": hover, "text": labels[: len(heights)]}
        lower = {"text": labels[len(heights) :], "yaxis": "y2", "showscale": False}
        below = [real | lower | {"z": block.imaginary[index]}] if block.imaginary else []
        return {"name": name, "data": [real, *below]}
    bars = {"type": "bar", "y": heights[0], "hovertext": list(map(_text, hover[0]))}
    return {"name": name, "data": [bars], "layout": {"yaxis": {"range": [0, 1.05 * max(heights[0])]}}}


def _heat_map_look(block: AnimatedValues) -> Json:
    """Sets one colour scale for all the frames. The page shows through it, so it suits a light one and a dark one."""
    values = [value for frame in block.frames + block.imaginary for row in frame for value in row]
    largest, low = max(map(abs, values)) or 1, -1 if min(values) < 0 else 0
    root = 1 if sizes.has_formula(len(block.names)) else 2  # As in html_grid.py, to bring out tiny, faint squares.
    reds, blues = (
        [((sign * (i / SHADES) ** root - low) / (1 - low), f"rgba{(*rgb, i / SHADES)}") for i in range(SHADES + 1)]
        for sign, rgb in ((-1, RED), (1, BLUE))
    )
    scale = {"zmin": low * largest, "zmax": largest, "colorscale": reds[::-1] + blues if low else blues}
    look = scale | {"hovertemplate": "%{customdata}<extra></extra>"}
    numbers = {"texttemplate": "%{text}", "textfont": {"color": PALETTE[sequence_colour(0)].light}}
    return look | numbers if block.labels else look


def _player(steps: Sequence[int], start: int) -> Json:
    """Lays out a play button, and a slider that stands at the frame with the index `start`."""

    def animate(label: str, frames: list[str | None] | None, milliseconds: int) -> Json:
        timing = {"frame": {"duration": milliseconds, "redraw": True}, "transition": {"duration": 0}}
        options = timing | {"mode": "immediate", "fromcurrent": True}
        return {"label": label, "method": "animate", "args": [frames, options]}

    buttons = {
        "type": "buttons",
        "buttons": [animate("▶ Play", None, 400), animate("Pause", [None], 0)],
        "direction": "left",
        "showactive": False,
        "bgcolor": "#f3f1ea",
        "font": {"color": "#1f2328"},
    }
    stops = [animate(str(n), [str(n)], 0) for n in steps]
    slider = {
        "currentvalue": {"prefix": "n = ", "font": {"size": 18}},
        "pad": {"t": 55},
        "steps": stops,
        "active": start,
    }
    return {"updatemenus": [buttons | {"x": 1, "y": 0, "yanchor": "top", "pad": {"t": 40}}], "sliders": [slider]}

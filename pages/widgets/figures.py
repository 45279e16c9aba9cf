"""Chart data as Plotly figures and Graphviz source. Every name is escaped on the way.

Colours are the light shades, for which the style sheet swaps in the others on a dark page.
"""

from html import escape
from typing import Any

from matpow_core.document import sizes
from matpow_core.document.colours import PALETTE, eigenvalue_colour
from matpow_core.document.pictures import GREY, Chart, Diagram, Film, Series

Json = dict[str, Any]
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "triangle-down", "star")
DASHES = ("dash", "dashdot", "dot", "longdash")
MODES = {"dots": "markers", "marks": "markers", "path": "lines+markers"}
WIDTHS = {"bold": 3.5, "guide": 2}
GREY_SHADE = "#80868f"
MARGIN = {"l": 10, "r": 10, "t": 30, "b": 10}
HEIGHT = 420
MOST_IN_A_ROW = 9  # With more names than this, the legend goes down the side.
MANY_DOTS = 70


def _text(name: str) -> str:
    """Plotly would read HTML, %{…} and $…$ in it."""
    return escape(name, quote=False).replace("%{", "%\u2060{").replace("$", "&#36;")


def chart(block: Chart) -> Json:
    """A Plotly figure, as the dictionary that Plotly takes."""
    dotted = block.dotted_names
    traces = [_trace(series, has_dots=series.name in dotted) for series in block.series]
    x: Json = {"title": {"text": _text(block.x_title)}, "exponentformat": "power"}
    y: Json = {"title": {"text": _text(block.y_title)}, "exponentformat": "power", "range": block.y_range}
    if block.logarithmic:
        y |= {"tickprefix": "10<sup>", "ticksuffix": "</sup>", "exponentformat": "none"}
    if block.square:
        y["scaleanchor"] = "x"
    legend = {"orientation": "h", "yanchor": "bottom", "y": 1.02} if len(dotted) <= MOST_IN_A_ROW else {}
    layout = {"xaxis": x, "yaxis": y, "margin": MARGIN, "legend": legend, "height": HEIGHT}
    size = 1 + max(max(series.panel) for series in block.series)
    return {"data": traces, "layout": layout | _panels(block, traces, size, x, y) if size > 1 else layout}


def _trace(series: Series, *, has_dots: bool) -> Json:
    """Shape and dash repeat what colour says."""
    colour = GREY_SHADE if series.colour == GREY else PALETTE[eigenvalue_colour(series.colour)].light
    index, style = max(series.colour, 0), series.style
    dash = {"guide": "dot", "line": "solid" if has_dots else DASHES[index % len(DASHES)]}.get(style, "solid")
    dot_size = 8 if len(series.x) < MANY_DOTS else 4
    trace = {
        "type": "scatter",
        "name": _text(series.name),
        "legendgroup": _text(series.name),
        "showlegend": not (has_dots and style == "line"),
        "x": series.x,
        "y": series.y,
        "mode": MODES.get(style, "lines"),
        "line": {"color": colour, "dash": dash, "width": WIDTHS.get(style, 1.5)},
        "marker": {
            "color": colour,
            "symbol": SYMBOLS[index % len(SYMBOLS)],
            "size": 13 if style == "marks" else dot_size,
        },
    }
    if not series.hover:
        return trace | {"hoverinfo": "skip"}
    template = "%{x}: %{text}" if style == "dots" else "%{text}"
    return trace | {"text": list(map(_text, series.hover)), "hovertemplate": template}


def _panels(block: Chart, traces: list[Json], size: int, x: Json, y: Json) -> Json:
    """Puts each trace on the axes of its panel, and gives the layout of those: like the matrix, titled once each."""
    layout: Json = {"grid": {"rows": size, "columns": size, "pattern": "independent", "ygap": 0.4}}
    labels = {}
    for series, trace in zip(block.series, traces):
        i, j = series.panel
        axis = str(i * size + j + 1) if i or j else ""
        trace |= {"xaxis": f"x{axis}", "yaxis": f"y{axis}"}
        layout[f"xaxis{axis}"] = x if i == size - 1 else x | {"title": None}
        layout[f"yaxis{axis}"] = y if (i, j) == (size // 2, 0) else y | {"title": None}
        above = {"xref": f"x{axis} domain", "yref": f"y{axis} domain", "x": 0.5, "y": 1, "yanchor": "bottom"}
        labels[axis] = above | {"text": trace["name"], "showarrow": False}
    return layout | {"annotations": list(labels.values()), "showlegend": False, "height": max(HEIGHT, 170 * size)}


def film(block: Film) -> Json:
    """A Plotly figure with frames, a play button and a slider."""
    places = list(range(len(block.names)))
    states = {"tickvals": places, "ticktext": list(map(_text, block.names)), "showgrid": False, "zeroline": False}
    pairs = list(zip(block.frames, block.hover))
    if block.bars:
        frames = [{"type": "bar", "y": heights[0], "hovertext": hover[0]} for heights, hover in pairs]
        look = {"x": places, "hoverinfo": "text", "marker": {"color": PALETTE["royalblue"].light}}
    else:
        frames = [{"type": "heatmap", "z": heights, "text": hover} for heights, hover in pairs]
        look = _heat_map_look(block)
    y: Json = {"range": [0, 1]} if block.bars else states | {"autorange": "reversed"}
    axes = {
        "xaxis": states | {"title": {"text": block.x_title}, "side": "top"},
        "yaxis": y | {"title": {"text": block.y_title}},
    }
    return {
        "data": [frames[0] | look],
        "frames": [{"name": str(n), "data": [frame]} for n, frame in zip(block.steps, frames)],
        "layout": axes | _player(block.steps) | {"margin": MARGIN, "height": 480},
    }


def _heat_map_look(block: Film) -> Json:
    """One colour scale for all the frames."""
    values = [value for frame in block.frames for row in frame for value in row]
    largest = max(map(abs, values)) or 1
    scale = {"zmin": -largest, "colorscale": "RdBu"} if min(values) < 0 else {"zmin": 0, "colorscale": "Blues"}
    look = scale | {"zmax": largest, "hovertemplate": "%{text}<extra></extra>"}
    return look | {"texttemplate": "%{z:.3g}"} if sizes.is_shown_whole(len(block.names)) else look


def _player(steps: tuple[int, ...]) -> Json:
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
    slider = {"currentvalue": {"prefix": "n = "}, "pad": {"t": 25}, "steps": stops}
    return {"updatemenus": [buttons | {"x": 1, "y": -0.02, "yanchor": "top"}], "sliders": [slider]}


def diagram(block: Diagram) -> str:
    """Source text for Graphviz."""

    def quoted(text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'

    font = 'fontname="sans-serif", fontsize=12'
    lines = ["rankdir=LR", "bgcolor=transparent", f"node [shape=ellipse, {font}]", f"edge [{font}]"]
    for i, name in enumerate(block.names):
        lines.append(f"{i} [label={quoted(name)}, peripheries={2 if i in block.recurrent else 1}]")
    lines += [f"{i} -> {j} [label={quoted(label)}]" for i, j, label in sorted(block.arrows[: block.drawn])]
    return "digraph {\n" + "\n".join(lines) + "\n}"

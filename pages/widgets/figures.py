"""Chart data as Plotly figures and Graphviz source. Every name is escaped on the way."""

from html import escape
from typing import Any

from matpow_core.document.blocks import PALETTE, Chart, Diagram, Film, Series, eigenvalue_colour

Json = dict[str, Any]
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "triangle-down", "star")
DASHES = ("solid", "dash", "dashdot", "dot", "longdash")
LIGHT = 0  # Of the two shades of each colour; the style sheet swaps in the other on a dark page.
GREY = "#80868f"
MARGIN = {"l": 10, "r": 10, "t": 30, "b": 10}


def _text(name: str) -> str:
    return escape(name, quote=False).replace("%{", "%\u2060{").replace("$", "&#36;")


def _trace(series: Series, paired: bool) -> Json:
    """Shape and dash repeat what colour says."""
    colour = GREY if series.colour < 0 else PALETTE[eigenvalue_colour(series.colour)][LIGHT]
    index, style = max(series.colour, 0), series.style
    dash = "dot" if style == "guide" else "solid" if paired or style != "line" else DASHES[1 + index % 4]
    return {
        "type": "scatter",
        "name": _text(series.name),
        "legendgroup": _text(series.name),
        "showlegend": not (paired and style == "line"),
        "x": series.x,
        "y": series.y,
        "mode": {"dots": "markers", "marks": "markers", "path": "lines+markers"}.get(style, "lines"),
        "line": {"color": colour, "dash": dash, "width": {"bold": 3.5, "guide": 2}.get(style, 1.5)},
        "marker": {
            "color": colour,
            "symbol": SYMBOLS[index % len(SYMBOLS)],
            "size": 13 if style == "marks" else 8 if len(series.x) < 70 else 4,
        },
    } | (
        {
            "text": list(map(_text, series.hover)),
            "hovertemplate": "%{x}: %{text}" if style == "dots" else "%{text}",
        }
        if series.hover
        else {"hoverinfo": "skip"}
    )


def chart(block: Chart) -> Json:
    dotted = {series.name for series in block.series if series.style == "dots"}
    traces = [_trace(series, series.name in dotted) for series in block.series]
    x: Json = {"title": {"text": _text(block.x_title)}, "exponentformat": "power"}
    y: Json = {"title": {"text": _text(block.y_title)}, "exponentformat": "power", "range": block.y_range}
    y |= {"tickprefix": "10<sup>", "ticksuffix": "</sup>", "exponentformat": "none"} if block.logarithmic else {}
    y |= {"scaleanchor": "x"} if block.square else {}
    legend = {"orientation": "h", "yanchor": "bottom", "y": 1.02} if len(dotted) <= 9 else {}
    layout = {"xaxis": x, "yaxis": y, "margin": MARGIN, "legend": legend, "height": 420}
    size = 1 + max(max(series.panel) for series in block.series)
    return {"data": traces, "layout": layout | (_panels(block, traces, size, x, y) if size > 1 else {})}


def _panels(block: Chart, traces: list[Json], size: int, x: Json, y: Json) -> Json:
    """An m×m grid, laid out like the matrix, with the axes titled once each."""
    layout: Json = {
        "grid": {"rows": size, "columns": size, "pattern": "independent", "ygap": 0.4},
        "showlegend": False,
    }
    labels = {}
    for series, trace in zip(block.series, traces):
        i, j = series.panel
        axis = str(i * size + j + 1) if i or j else ""
        trace |= {"xaxis": f"x{axis}", "yaxis": f"y{axis}"}
        layout[f"xaxis{axis}"] = x | ({} if i == size - 1 else {"title": None})
        layout[f"yaxis{axis}"] = y | ({} if (i, j) == (size // 2, 0) else {"title": None})
        labels[axis] = {
            "text": trace["name"],
            "xref": f"x{axis} domain",
            "yref": f"y{axis} domain",
            "x": 0.5,
            "y": 1,
            "yanchor": "bottom",
            "showarrow": False,
        }
    return layout | {"annotations": list(labels.values()), "height": max(420, 170 * size)}


def film(block: Film) -> Json:
    names, places = list(map(_text, block.names)), list(range(len(block.names)))
    values = [value for frame in block.frames for row in frame for value in row]
    largest = max(map(abs, values)) or 1

    def frame(i: int) -> Json:
        if block.bars:
            return {"type": "bar", "y": block.frames[i][0], "hovertext": block.hover[i][0]}
        return {"type": "heatmap", "z": block.frames[i], "text": block.hover[i]}

    first: Json
    y: Json
    axis = {"tickvals": places, "ticktext": names, "showgrid": False, "zeroline": False}
    if block.bars:
        first, y = (
            {"x": places, "hoverinfo": "text", "marker": {"color": PALETTE["royalblue"][LIGHT]}},
            {"range": [0, 1]},
        )
    else:
        negative = min(values) < 0
        first = {
            "zmin": -largest * negative,
            "zmax": largest,
            "colorscale": "RdBu" if negative else "Blues",
            "hovertemplate": "%{text}<extra></extra>",
        }
        first |= {"texttemplate": "%{z:.3g}"} if len(names) <= 6 else {}
        y = axis | {"autorange": "reversed"}
    layout = {
        "xaxis": axis | {"title": {"text": block.x_title}, "side": "top"},
        "yaxis": y | {"title": {"text": block.y_title}},
    }
    return {
        "data": [frame(0) | first],
        "frames": [{"name": str(n), "data": [frame(i)]} for i, n in enumerate(block.steps)],
        "layout": layout | _player(block.steps) | {"margin": MARGIN, "height": 480},
    }


def _player(steps: tuple[int, ...]) -> Json:
    def animate(label: str, frames: list | None, milliseconds: int) -> Json:
        timing = {"frame": {"duration": milliseconds, "redraw": True}, "transition": {"duration": 0}}
        return {
            "label": label,
            "method": "animate",
            "args": [frames, timing | {"mode": "immediate", "fromcurrent": True}],
        }

    buttons = [animate("▶ Play", None, 400), animate("Pause", [None], 0)]
    menu = {
        "type": "buttons",
        "direction": "left",
        "buttons": buttons,
        "showactive": False,
        "x": 1,
        "y": -0.02,
        "yanchor": "top",
    }
    slider = {
        "currentvalue": {"prefix": "n = "},
        "pad": {"t": 25},
        "steps": [animate(str(n), [str(n)], 0) for n in steps],
    }
    return {"updatemenus": [menu | {"bgcolor": "#f3f1ea", "font": {"color": "#1f2328"}}], "sliders": [slider]}


def diagram(block: Diagram) -> str:
    def quoted(text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'

    style = 'fontname="sans-serif", fontsize=12'
    lines = ["rankdir=LR", "bgcolor=transparent", f"node [shape=ellipse, {style}]", f"edge [{style}]"]
    lines += [
        f"{i} [label={quoted(name)}, peripheries={1 + (i in block.recurrent)}]" for i, name in enumerate(block.names)
    ]
    lines += [f"{i} -> {j} [label={quoted(label)}]" for i, j, label in sorted(block.arrows[: block.drawn])]
    return "digraph {\n" + "\n".join(lines) + "\n}"

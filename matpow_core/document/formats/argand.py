"""An Argand sketch as SVG and as a LaTeX picture. Both draw the same strokes and labels."""

from base64 import b64encode
from html import escape
from itertools import pairwise
from math import copysign, cos, pi, sin
from typing import NamedTuple

from matpow_core.document.pictures import Argand
from matpow_core.document.plain import plain

Point = tuple[float, float]
RADIUS = 76  # All lengths are in points, from the origin.
ARC = 20
HALF_WIDTH = 190
HALF_HEIGHT = 90
INK = "#1f2328"  # An image cannot follow the theme, so a dark page inverts it.
ACCENT = "#0b63b0"
STYLE = "display: block; margin: auto; width: 23em; max-width: 100%"


class Stroke(NamedTuple):
    points: list[Point]
    is_main: bool = False


def _at(radius: float, angle: float) -> Point:
    return radius * cos(angle), radius * sin(angle)


def _strokes(sketch: Argand) -> list[Stroke]:
    """Lists the axes, the drop to the real axis, the line to the number, and the arc of its angle."""
    x, y = _at(RADIUS, sketch.angle)
    return [
        Stroke([(-HALF_HEIGHT, 0), (HALF_HEIGHT, 0)]),
        Stroke([(0, _bottom(sketch)), (0, HALF_HEIGHT)]),
        Stroke([(x, 0), (x, y)]),
        Stroke([(0, 0), (x, y)], is_main=True),
        Stroke([_at(ARC, sketch.angle * i / 12) for i in range(13)], is_main=True),
    ]


def _bottom(sketch: Argand) -> float:
    return -HALF_HEIGHT if sketch.angle < 0 else -ARC


def _labels(sketch: Argand) -> dict[str, Point]:
    x, y = _at(0.6 * RADIUS, sketch.angle)
    side = copysign(pi / 2, sketch.angle) * (1 if abs(sketch.angle) < 2 * pi / 3 + 0.01 else -1)
    (dx, dy), (tip_x, tip_y) = _at(9, sketch.angle + side), _at(RADIUS, sketch.angle)
    clear = 3.2 * len(plain(sketch.number)) + 14  # So that the number does not cover its dot.
    return {
        r"\mathrm{Re}": (HALF_HEIGHT + 12, 0),
        r"\mathrm{Im}": (0, HALF_HEIGHT + 8),
        sketch.modulus_name: (x + dx, y + dy),
        sketch.angle_name: _at(ARC + 11, sketch.angle / 2),
        **({sketch.number: (tip_x + copysign(clear, tip_x), tip_y + 8)} if 2 * clear < HALF_WIDTH - abs(tip_x) else {}),
    }


def image(sketch: Argand) -> str:
    """Puts the SVG within an HTML image, for a page that takes no SVG as it stands."""
    source = f"data:image/svg+xml;base64,{b64encode(svg(sketch).encode()).decode()}"
    return f'<img class="sketch" src="{source}" alt="{escape(sketch.description)}" style="{STYLE}">'


def svg(sketch: Argand) -> str:
    """Draws the sketch as SVG, for an HTML document or a file of its own."""
    top, height = -HALF_HEIGHT - 18, HALF_HEIGHT + 22 - _bottom(sketch)
    lines = [
        f'<polyline points="{" ".join(f"{x:.1f},{-y:.1f}" for x, y in stroke.points)}" fill="none" '
        f'stroke="{ACCENT if stroke.is_main else INK}" stroke-width="{1.8 if stroke.is_main else 0.8}"/>'
        for stroke in _strokes(sketch)
    ]
    words = [
        f'<text x="{x:.1f}" y="{5 - y:.1f}">{escape(plain(tex))}</text>' for tex, (x, y) in _labels(sketch).items()
    ]
    x, y = _at(RADIUS, sketch.angle)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-HALF_WIDTH} {top} {2 * HALF_WIDTH} {height}" '
        f'role="img" aria-label="{escape(sketch.description)}" style="{STYLE}" '
        f'font-family="serif" font-size="15" text-anchor="middle" fill="{INK}">{"".join(lines)}'
        f'<g translate="no">{"".join(words)}</g>'
        f'<circle cx="{x:.1f}" cy="{-y:.1f}" r="4" fill="{ACCENT}"/></svg>'
    )


def picture(sketch: Argand) -> str:
    """Draws the sketch in LaTeX's own picture environment, where a line at any slope must be a flat curve."""
    lines = [
        rf"\qbezier({x0:.1f},{y0:.1f})({(x0 + x1) / 2:.1f},{(y0 + y1) / 2:.1f})({x1:.1f},{y1:.1f})"
        for stroke in _strokes(sketch)
        for (x0, y0), (x1, y1) in pairwise(stroke.points)
    ]
    words = [rf"\put({x:.1f},{y:.1f}){{\makebox(0,0){{${tex}$}}}}" for tex, (x, y) in _labels(sketch).items()]
    x, y = _at(RADIUS, sketch.angle)
    frame = f"({2 * HALF_WIDTH},{HALF_HEIGHT + 16 - _bottom(sketch)})({-HALF_WIDTH},{_bottom(sketch)})"
    dot = rf"\put({x:.1f},{y:.1f}){{\circle*{{6}}}}"
    return "\n".join([rf"\begin{{picture}}{frame}", *lines, *words, dot, r"\end{picture}"])

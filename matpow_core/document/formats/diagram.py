"""A chain's diagram as SVG, with a player for its distribution. The pages and the HTML exports share it."""

import json
from html import escape
from pathlib import Path

from matpow_core.document.formats.ring import FONT, Ring, unit
from matpow_core.document.pictures import Diagram
from matpow_core.document.states import short_names

STYLE = Path(__file__).with_name("diagram.css").read_text(encoding="utf-8")
SCRIPT = Path(__file__).with_name("diagram.js").read_text(encoding="utf-8")
SMALLEST_FONT = 11
HEAD = 11


def figure(diagram: Diagram) -> str:
    """Draws the diagram as an HTML figure, and escapes every name on the way."""
    ring = Ring(diagram)
    fits = all(_font(name, ring) >= SMALLEST_FONT for name in diagram.names)
    names = diagram.names if fits else short_names(diagram.names)
    parts = [
        *(_arrow(ring, index) for index in range(len(ring.arrows))),
        *(_label(ring, index) for index in range(len(ring.arrows))),
        *(_state(diagram, ring, state, name) for state, name in enumerate(names)),
    ]
    box = " ".join(f"{x:.0f}" for x in ring.bounds())
    kind = "crowded" if ring.is_crowded else ""
    svg = (
        f'<svg class="{kind}" viewBox="{box}" style="--width: {ring.bounds()[2]:.0f}px" font-size="{FONT}" role="img" '
        f'aria-label="{escape(diagram.description)}"><g translate="no">{"".join(parts)}</g></svg>'
    )
    key = " · ".join(f"{short}&nbsp;{escape(name)}" for short, name in zip(names, diagram.names) if short != name)
    legend = f'<p translate="no">{key}</p>' if key else ""
    return f'<figure class="chain">{svg}{_player(diagram)}{legend}</figure>'


def _font(name: str, ring: Ring) -> float:
    """Finds the size of type at which a name fits within its state."""
    return min(FONT + 2, ring.radius * 0.9, 3 * ring.radius / max(len(name), 1))


def _picked(ring: Ring, source: int) -> str:
    """Picks the first state's arrows in a crowded diagram, so that some labels are seen."""
    return " picked" if ring.is_crowded and source == 0 else ""


def _point(z: complex) -> str:
    return f"{z.real:.1f},{z.imag:.1f}"


def _arrow(ring: Ring, index: int) -> str:
    (source, _, _), curve = ring.arrows[index], ring.curves[index]
    back = HEAD * unit(curve.at(0.9) - curve.end) * (1 if ring.is_large else 0.8)
    head = " ".join(_point(curve.end + x) for x in (0, back * (1 + 0.4j), back * (1 - 0.4j)))
    line = f"M{_point(curve.start)} C{' '.join(map(_point, curve[1:]))}"
    return (
        f'<g class="edge{_picked(ring, source)}" data-from="{source}"><path d="{line}"/><polygon points="{head}"/></g>'
    )


def _label(ring: Ring, index: int) -> str:
    (source, _, text), z = ring.arrows[index], ring.labels[index].centre
    place = f'x="{z.real:.1f}" y="{z.imag:.1f}"'
    return f'<text class="chance{_picked(ring, source)}" data-from="{source}" {place}>{escape(text)}</text>'


def _state(diagram: Diagram, ring: Ring, state: int, name: str) -> str:
    """Draws one state. diagram.js changes the disc and the number of its share."""
    r, has_number = ring.radius, bool(diagram.shares) and ring.is_large
    share = diagram.shares[0][state] if diagram.shares else float(state in diagram.marked)
    parts = [
        f"<title>{escape(diagram.names[state])}</title>",
        f'<circle r="{r}"/><circle class="share" r="{r}" style="transform: scale({share**0.5:.3f})"/>',
        f'<circle class="ring" r="{r - 4}"/>' if state in diagram.recurrent else "",
        f'<text y="{-7 if has_number else 0}" font-size="{_font(name, ring):.0f}">{escape(name)}</text>',
        f'<text class="number" y="11">{share:.2f}</text>' if has_number else "",
    ]
    place = f"translate({_point(ring.centres[state])})"
    return f'<g class="state" data-state="{state}" transform="{place}">{"".join(parts)}</g>'


def _player(diagram: Diagram) -> str:
    if not diagram.shares:
        return ""
    shares = json.dumps([[round(x, 4) for x in frame] for frame in diagram.shares], separators=(",", ":"))
    slider = f'<input type="range" min="0" max="{len(diagram.shares) - 1}" value="0" aria-label="Steps taken">'
    controls = f'<button type="button">▶ Play</button>{slider}<output translate="no">n = 0</output>'
    return f'<div data-shares="{shares}">{controls}</div>'

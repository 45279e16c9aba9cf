"""A grid as a real HTML table, which is quick to draw at any size and can be read out."""

import json
import re
import unicodedata
from base64 import b64encode
from collections.abc import Callable
from functools import lru_cache
from html import escape
from io import BytesIO
from pathlib import Path

from matpow_core.document import sizes
from matpow_core.document.blocks import Grid, Grids
from matpow_core.document.colours import BLUE, PALETTE, RED
from matpow_core.document.plain import plain

STYLE = Path(__file__).with_name("grid.css").read_text(encoding="utf-8") + "".join(
    f":root {{--{name}: {shades.light}}} .grid .{name} {{color: var(--{name})}}" for name, shades in PALETTE.items()
)
SCRIPT = Path(__file__).with_name("grid.js").read_text(encoding="utf-8")
WIDE = 6  # Past this many columns a grid may scroll, so its title starts at the left.
SCRIPTS = {"sup": "[⁰¹²³⁴-⁹⁺⁻ⁿ]+", "sub": "[₀-₉ₙ]+(?:,[₀-₉]+)?"}
Write = Callable[[str], str]  # From the LaTeX of a cell to its HTML.


@lru_cache(maxsize=4096)
def as_text(tex: str) -> str:
    """Writes LaTeX as HTML text, in which lone letters slant and scripts are raised or lowered."""
    text = re.sub(r"(?<![&#A-Za-z])[A-Za-z](?![a-z])", r"<i>\g<0></i>", escape(plain(tex)))
    for tag, script in SCRIPTS.items():
        text = re.sub(script, rf"<{tag}>\g<0></{tag}>", text)
    return re.sub("|".join(SCRIPTS.values()), lambda found: unicodedata.normalize("NFKC", found[0]), text)


def tables(block: Grids, write: Write = as_text) -> str:
    """Writes the grids side by side, with arrows between them, and their moves and sums as data for grid.js."""
    moves = json.dumps([move._replace(factor=_as_factor(plain(move.factor)))._asdict() for move in block.moves])
    data = f' data-moves="{escape(moves)}"' if block.moves else ""
    arrow = '<span class="arrow">→</span>'
    return f'<div class="grids"{data}>{arrow.join(_table(grid, write) for grid in block.grids)}</div>'


def _as_factor(text: str) -> str:
    """Puts a sum in brackets, since × follows it."""
    return f"({text})" if re.search(" [+−] ", re.sub(r"\([^()]*\)", "", text)) else text


def heat_map(grid: Grid) -> str:
    """Draws a square for each entry, coloured by its height. One that is large enough shows its entry too."""
    label = escape(f"A heat map of {plain(grid.title)}" if grid.title else "A heat map of the matrix")
    if not sizes.has_formula(grid.width):
        return f'<img class="heat" alt="{label}" src="data:image/png;base64,{_as_png(grid)}">'
    places = [(i, j) for i in range(len(grid.cells)) for j in range(grid.width)]
    squares = "".join(
        f'<i data-sum="{_place(grid, i, j)}: {escape(plain(grid.cells[i][j]))}" style="--height:{height:.2f}"></i>'
        for (i, j), height in zip(places, grid.heights)
    )
    return f'<div class="heat" role="img" aria-label="{label}" style="--size:{grid.width}">{squares}</div>'


def _place(grid: Grid, i: int, j: int) -> str:
    return escape(f"({grid.labels[i]}, {grid.header[j]})") if grid.labels else f"({i + 1}, {j + 1})"


def _as_png(grid: Grid) -> str:
    """Makes a PNG with a pixel for each entry, in base64. A square root brings out the faint ones."""
    from PIL import Image  # Slow to load, and needed for nothing else.

    pixels = (part for x in grid.heights for part in (*(BLUE if x > 0 else RED), round(255 * abs(x) ** 0.5)))
    file = BytesIO()
    Image.frombytes("RGBA", (grid.width, len(grid.cells)), bytes(pixels)).save(file, "png")
    return b64encode(file.getvalue()).decode()


def _table(grid: Grid, write: Write) -> str:
    caption = f"<caption>{write(grid.title)}</caption>" if grid.title else ""
    head = _head(grid, write) if grid.header else ""
    sums = {place: f' data-sum="{escape(plain(tex))}"' for place, tex in grid.sums}
    body = "".join(_row(grid, i, write, sums) for i in range(len(grid.cells)))
    name = escape(plain(grid.title) or "Matrix")
    table = f'<table translate="no">{caption}{head}<tbody>{body}</tbody></table>'
    return (
        f'<div class="grid{" wide" * (grid.width > WIDE)}" tabindex="0" role="group" aria-label="{name}">{table}</div>'
    )


def _head(grid: Grid, write: Write) -> str:
    corner = "<td></td>" if grid.labels else ""
    headings = (
        f'<th scope="col" class="{grid.colour(j)}">{write(tex)}</th>' if tex else "<td></td>"
        for j, tex in enumerate(grid.header)
    )
    return f"<thead><tr>{corner}{''.join(headings)}</tr></thead>"


def _row(grid: Grid, i: int, write: Write, sums: dict[tuple[int, int], str]) -> str:
    cells = [
        f'<td class="{_classes(grid, i, j)}"{sums.get((i, j), "")}>{write(tex)}</td>'
        for j, tex in enumerate(grid.cells[i])
    ]
    if grid.labels:
        cells.insert(0, f'<th scope="row">{write(grid.labels[i])}</th>' if grid.labels[i] else "<td></td>")
    if grid.notes:
        cells.append(f'<td class="note">{write(grid.notes[i])}</td>')
    return f"<tr>{''.join(cells)}</tr>"


def _classes(grid: Grid, i: int, j: int) -> str:
    marks = {
        "first": j == 0,
        "last": j == grid.width - 1,
        "bar": 0 < j == grid.bar,
        "boxed": (i, j) in grid.boxed,
        "shaded": (i, j) in grid.shaded,
        grid.colour(j): bool(grid.colours),
    }
    return " ".join(name for name, applies in marks.items() if applies)

"""What a picture shows, in words. A file has no controls to say that, and most formats cannot draw."""

from dataclasses import replace

from matpow_core.document.blocks import Blocks, Fold, Grid, Text
from matpow_core.document.pictures import AnimatedValues, Chart, Diagram, Picture
from matpow_core.document.prose import verbatim
from matpow_core.words import listed

MOST_NAMED = 16
HEAT_MAP = {  # By whether the matrix has a name, and whether it is complex.
    (True, False): "${P}$ as a heat map: blue is positive, red is negative, and the strongest is ${x}$.",
    (True, True): "${P}$ as a heat map: blue shows the size of each complex entry, and the strongest is ${x}$.",
    (False, False): "The matrix as a heat map: blue is positive, red is negative, and the strongest is ${x}$.",
    (False, True): "The matrix as a heat map: blue shows the size of each complex entry, and the strongest is ${x}$.",
}


def in_words(picture: Picture) -> Text:
    """Writes the caption that stands in place of a picture that the format cannot draw."""
    if isinstance(picture, Diagram):
        return Text("This format cannot draw the diagram of the states.", "caption")
    words = f"{picture.description} {_extent(picture)}".strip()
    return Text(f"This format cannot draw the chart. {verbatim(words)}", "caption")


def under_heat_map(grid: Grid) -> Blocks:
    """Says what a heat map's colours mean, and puts its numbers in a fold."""
    _, largest = max(zip(map(abs, grid.heights), (cell for row in grid.cells for cell in row)))
    words = HEAT_MAP[bool(grid.title), grid.is_complex].format(P=grid.title, x=largest)
    return Text(words, "caption"), Fold("The numbers", (replace(grid, heights=()),))


def _extent(picture: Picture) -> str:
    """Says what is drawn against n, on which scale and how far."""
    if isinstance(picture, AnimatedValues) and len(picture.steps) > 1:
        return f"It has n from {picture.steps[0]} to {picture.steps[-1]}."
    if not (isinstance(picture, Chart) and picture.x_title == "n"):
        return ""
    names, counts = list(dict.fromkeys(series.name for series in picture.series)), picture.series[0].x
    which = f" It shows {listed(names)}." if len(names) <= MOST_NAMED else ""
    return f"Up the side: {picture.y_title}. It has n from {counts[0]} to {counts[-1]}.{which}"

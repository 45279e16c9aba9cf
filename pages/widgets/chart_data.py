"""A picture's data as a table, and as CSV."""

import re

import pandas as pd

from matpow_core.document.pictures import Diagram, Film, Picture, Reel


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

"""A picture's data as a table, and as CSV."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain, product
from typing import NamedTuple

import pandas as pd

from matpow_core.document.pictures import AnimatedChart, AnimatedValues, Chart, Diagram, Picture
from matpow_core.document.terms import FirstTerm, Origin, Value
from matpow_core.workers.remote import chart_values
from pages.widgets.jobs import call

VALUE, EXACT, ROW = "Value", "In full", "Row"
NO_VALUE = Value("", "", "")
# What a spreadsheet would run as a formula, take for a date or a time, or round to 15 digits.
MISREAD = re.compile(r"(?!-[\d.]{1,15}$)[-=+@\t\r]|\d+([-/:]\d+)+$|\d{16,}$")


class ValueRequest(NamedTuple):
    """The data that a worker needs to find one value in full."""

    products: bytes
    origin: Origin


def table(block: Picture) -> pd.DataFrame:
    """Makes a table with one line for each point, cell or arrow. A value is given as a number, and in full as text."""
    if isinstance(block, Diagram):
        data = pd.DataFrame([(block.names[i], block.names[j]) for i, j, _ in block.arrows], columns=["From", "To"])
        return data.assign(**_values([_as_requests([chance])[0] for _, _, chance in block.arrows], "Probability"))
    if isinstance(block, AnimatedValues):
        return _cells(block)
    if isinstance(block, AnimatedChart):
        return pd.concat(table(chart).assign(n=n) for n, chart in enumerate(block.charts))
    return _points(block)


def _cells(animation: AnimatedValues) -> pd.DataFrame:
    places = product(animation.steps, animation.names[: len(animation.hover[0])], animation.names)
    data = pd.DataFrame(places, columns=["n", ROW, animation.x_title]).drop(columns=[ROW] if animation.bars else [])
    sequences = map(_as_requests, zip(*(chain(*frame) for frame in animation.hover)))
    return data.assign(**_values(list(chain(*zip(*sequences))), VALUE))


def _points(chart: Chart) -> pd.DataFrame:
    points = [(series.name, x, y) for series in chart.series for x, y in zip(series.x, series.y)]
    texts = [text for series in chart.series for text in _as_requests(series.hover or [""] * len(series.x))]
    height = {"log": "log10 of the size", "signed": "Signed log10 of 1 + the size"}.get(chart.scale, chart.y_title)
    data, columns = pd.DataFrame(points, columns=["Series", chart.x_title, height]), _values(texts, VALUE)
    if chart.scale == "linear" and not chart.exponent and VALUE in columns:  # The height is the value, less exactly.
        data[height] = pd.Series(columns.pop(VALUE)).fillna(data[height])
    return data.assign(**columns)


def _as_requests(texts: Sequence[str]) -> Sequence[ValueRequest | str]:
    """Turns each text of a sequence into a request for its value, if its origin is known."""
    if not (texts and isinstance(first := texts[0], FirstTerm)):
        return texts
    return [ValueRequest(first.products, (n, first.entry)) for n in first.counts]


def _values(items: Sequence[ValueRequest | str], heading: str) -> dict[str, list[object]]:
    """Makes the columns that come of a picture's texts, but for any that would be empty."""
    requests, found = [item for item in items if isinstance(item, ValueRequest)], {}
    for products in {request.products for request in requests}:
        origins = tuple(request.origin for request in requests if request.products == products)
        found[products] = call(chart_values.in_full, products, origins)
    values = [found[item.products][item.origin] if isinstance(item, ValueRequest) else NO_VALUE for item in items]
    columns: dict[str, list[object]] = {}
    if any(value.real for value in values):
        columns[heading] = _numbers(value.real for value in values)
    if any(value.imaginary not in ("", "0") for value in values):
        columns["Imaginary part"] = _numbers(value.imaginary for value in values)
    if requests:
        columns[EXACT] = [value.exact if isinstance(item, ValueRequest) else None for item, value in zip(items, values)]
    if any(notes := [item if isinstance(item, str) else "" for item in items]):
        columns["Note"] = list(notes)
    return columns


def _numbers(decimals: Iterable[str]) -> list[object]:
    """Turns decimals into floats, but for any that no float holds, whose chart has logarithms or a unit."""
    return [float(x) if x and abs(Decimal(x).adjusted()) < 308 else None for x in decimals]


def is_complete(data: pd.DataFrame) -> bool:
    """Says whether every value is there in full."""
    return EXACT not in data or not (data[EXACT] == "").any()


def as_csv(data: pd.DataFrame) -> bytes:
    """Writes the table as CSV. A leading apostrophe keeps as text what a spreadsheet would change."""

    def as_text(value: object) -> object:
        return f"'{value}" if isinstance(value, str) and MISREAD.match(value) else value

    return data.map(as_text).to_csv(index=False).encode("utf-8-sig")

import csv
import io

import plotly.graph_objects
import pytest

from matpow_core import parts
from matpow_core.document.pictures import AnimatedChart, AnimatedValues, Chart
from matpow_core.views import chain, plane, plots
from matpow_core.views.request import Source, Window
from matpow_core.views.sources import subject_of
from pages.widgets import chart_data, figures
from tests.workings import worked_out

NAMED = subject_of(Source("1/2 1/2; 1/4 3/4", names=("=1+1", '<a href="x">\\')))
EVERYTHING = tuple(NAMED.power.places)
BLOCKS = [
    *plots.entries(NAMED, EVERYTHING, Window(0, 5)),
    *plots.entries(NAMED, EVERYTHING, Window(0, 5, "log"), panels=True),
    *plots.modes(NAMED, (0, 1), Window(0, 5)),
    *plots.eigenvalues(NAMED),
    *plots.heat_map(NAMED, Window(0, 5)),
    *plots.remainder(NAMED, 4),
    *chain.movement(NAMED, "rows", "1 0", last=5, walkers=10, seed=1),
    *worked_out(NAMED, parts.Vector("1 0", Window(0, 5, "signed")), 0, 1)[0].glance,
    *plane.moved(NAMED),
]


@pytest.mark.parametrize(
    "block",
    [block for block in BLOCKS if isinstance(block, Chart | AnimatedChart | AnimatedValues)],
    ids=lambda block: block.description[:20],
)
def test_every_chart_has_titled_axes_a_description_and_data(block):
    figure = plotly.graph_objects.Figure(figures.figure(block))
    assert any(axis.title.text for axis in figure.select_xaxes()) and any(
        axis.title.text for axis in figure.select_yaxes()
    )
    assert block.description and "<a " not in str(figure.to_dict())
    rows = list(csv.reader(io.StringIO(chart_data.as_csv(chart_data.table(block)).decode("utf-8-sig"))))
    assert len(rows) > 2 and not any(cell.startswith("=") for row in rows for cell in row)

import pytest

from harness.samples import dense
from matpow_core import parts
from matpow_core.views import answer
from tests import workings
from tests.matrices import KINDS, PAPER_1, subject
from tests.truth import check, meanings

CASES = KINDS | {"9×9": dense(9)}


def test_the_map_of_the_papers_example():
    outline = workings.outline(subject(PAPER_1), parts.NthPower())
    assert [(s.label, outline.names[s.first], outline.names[s.found], s.result) for s in outline.stations] == [
        ("B", "plan", "column-4", "9 × 4"),
        ("q", "pivot-1", "minimal-polynomial", "k² + 2k − 15"),
        ("eigenvalues", "factors", "eigenvalues", "−5, 3"),
        ("equations", "division", "picture", "in 2 unknowns"),
        ("coefficients", "system", "coefficients", "a, b"),
        ("Pⁿ", "one-matrix", "power", "a P + b I"),
    ]


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("text", CASES.values(), ids=CASES)
@pytest.mark.parametrize("characteristic", [False, True])
def test_each_page_has_its_own_stations_in_order_and_true_results(text, characteristic):
    found = subject(text)
    method = parts.NthPower(characteristic)
    for half, part in {"polynomial": method.polynomial, "interpolation": method.interpolation}.items():
        outline = workings.outline(found, part)
        places = [index for station in outline.stations for index in (station.first, station.found)]
        assert places == sorted(places)
        assert all((0 <= s.first <= s.found < len(outline.names)) == (s.half == half) for s in outline.stations)
    if found.size < 9:
        results = answer.so_far(found, 6, characteristic=characteristic)
        assert check(results, meanings(found, 4, characteristic)) >= 4

import pytest

from matpow_core.document.plain import plain_prose
from matpow_core.views import chain, chain_limit
from tests.matrices import EHRENFEST, OZ, subject


@pytest.mark.parametrize(
    ("text", "ways"),
    [
        (OZ, ("rows",)),
        ("0.4 0.3; 0.6 0.7", ("columns",)),
        ("0 1; 1 0", ("rows", "columns")),
        ("1-p p; q 1-q", ("rows",)),
    ],
)
def test_the_way_round_is_detected(text, ways):
    assert chain.detect(subject(text)).ways == ways


@pytest.mark.parametrize(
    ("text", "words", "repairs"),
    [
        ("0.33 0.66; 0.1 0.9", "rounding", {"rows": "1/3 2/3\n1/10 9/10"}),
        ("3 1; 1 1", "counts", {"rows": "3/4 1/4\n1/2 1/2", "columns": "3/4 1/2\n1/4 1/2"}),
        ("2 -1; 0 1", "row 1, column 2 is −1", {}),
        ("0.5 0.2; 0.1 0.1", "row 1 sums to 0.7", {}),
    ],
)
def test_other_matrices_get_a_reason(text, words, repairs):
    verdict = chain.detect(subject(text))
    reason, *offers = verdict.blocks
    assert not verdict.ways and words in plain_prose(reason.prose)
    assert {f"{offer.label.split()[2]}s": offer.text for offer in offers} == repairs


def test_the_simulation_is_seeded_and_follows_the_formula():
    *_, film, chart = chain.movement(subject("0.4 0.3; 0.6 0.7"), "columns", "3 1", last=5, walkers=100_000, seed=7)
    assert film.frames[1] == (pytest.approx((0.375, 0.625)),)
    line, dots = chart.series[:2]
    assert dots.y == pytest.approx([line.y[line.x.index(n)] for n in dots.x], abs=0.01)
    charts = [
        chain.movement(subject("0.4 0.3; 0.6 0.7"), "columns", "3 1", last=5, walkers=100_000, seed=seed)[-1]
        for seed in (7, 8)
    ]
    assert charts[0] == chart != charts[1]


def test_a_periodic_chain_is_said_to_have_no_limit():
    assert "no limit" in chain_limit.long_term(subject(EHRENFEST), "rows")[1].prose

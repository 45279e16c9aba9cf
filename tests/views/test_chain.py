import pytest

from matpow_core.document.blocks import Fold, Grid
from matpow_core.document.pictures import Film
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
    chart, *_, film = chain.movement(subject("0.4 0.3; 0.6 0.7"), "columns", "3 1", last=5, walkers=100_000, seed=7)
    assert film.frames[1] == (pytest.approx((0.375, 0.625)),)
    exact, _, simulated, _ = chart.series
    assert simulated.y == pytest.approx(exact.y, abs=0.01) and simulated.y != exact.y
    charts = [
        chain.movement(subject("0.4 0.3; 0.6 0.7"), "columns", "3 1", last=5, walkers=100_000, seed=seed)[0]
        for seed in (7, 8)
    ]
    assert charts[0] == chart != charts[1]


def test_a_periodic_chain_is_said_to_have_no_limit():
    assert "no limit" in chain_limit.long_term(subject(EHRENFEST), "rows")[1].prose


def test_a_large_chain_is_drawn_before_its_numbers():
    stays = [f"{i}/10" for i in range(1, 10)]  # The states form a ring, so the time in each is 1/(1 − stay).
    rows = (
        [stay if j == i else f"1-{stay}" if j == (i + 1) % 9 else "0" for j in range(9)] for i, stay in enumerate(stays)
    )
    blocks = chain_limit.long_term(subject("; ".join(map(" ".join, rows))), "rows")
    limit, bars, numbers = (block for block in blocks if isinstance(block, Grid | Film | Fold))
    times = [1 / (10 - i) for i in range(1, 10)]
    assert bars.frames[0][0] == pytest.approx([time / sum(times) for time in times]) and numbers.title == "The numbers"
    assert limit.heights == pytest.approx(times * 9)

import math

import pytest

from matpow_core import parts
from matpow_core.document.blocks import Fold, Grid
from matpow_core.document.pictures import AnimatedValues
from matpow_core.document.plain import plain, plain_prose
from matpow_core.errors import MatpowError
from matpow_core.views import chain
from tests.matrices import OZ, subject
from tests.truth import check, meanings
from tests.workings import worked_out

EHRENFEST_OF_EIGHT = "; ".join(
    " ".join(f"{i}/8" if j == i - 1 else f"{8 - i}/8" if j == i + 1 else "0" for j in range(9)) for i in range(9)
)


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
        ("1-p p; -p 1+p", "No values", {}),
        ("0.5 0.2; 0.1 0.1", "row 1 sums to 0.7", {}),
    ],
)
def test_other_matrices_get_a_reason(text, words, repairs):
    verdict = chain.detect(subject(text))
    reason, *offers = verdict.blocks
    assert not verdict.ways and words in plain_prose(reason.prose)
    assert [offer.text for offer in offers] == list(repairs.values())
    assert all(way.removesuffix("s") in offer.label for way, offer in zip(repairs, offers))


def test_the_simulation_is_seeded_and_follows_the_formula():
    chart, *_, diagram = chain.movement(subject("0.4 0.3; 0.6 0.7"), "columns", "3 1", last=5, walkers=100_000, seed=7)
    assert diagram.shares[1] == pytest.approx((0.375, 0.625))
    exact, _, simulated, _ = chart.series
    assert simulated.y == pytest.approx(exact.y, abs=0.01) and simulated.y != exact.y
    charts = [
        chain.movement(subject("0.4 0.3; 0.6 0.7"), "columns", "3 1", last=5, walkers=100_000, seed=seed)[0]
        for seed in (7, 8)
    ]
    assert charts[0] == chart != charts[1]


def test_the_relation_that_a_question_takes_for_granted_is_offered():
    reason, offer = chain.detect(subject("q p 0; q 0 p; 0 q p")).blocks
    assert "row 1 sums to p + q" in plain_prose(reason.prose) and offer.label == "Put $q = 1 - p$"
    assert chain.detect(subject(offer.text)).ways == ("rows",)


def test_the_diagram_keeps_its_letters_and_moves_a_true_distribution():
    diagram, note, *_ = chain.structure(subject("1-6p 6p; q 1-q"), "rows", "a 1-a", 5)
    assert {label for *_, label in diagram.arrows} == {"1 − 6 p", "6 p", "q", "1 − q"} and "needs numbers" in note.prose
    assert all(min(frame) > 0 and sum(frame) == pytest.approx(1) for frame in diagram.shares)


@pytest.mark.parametrize("start", ["", " ", "[]"])
def test_an_empty_start_is_asked_for(start):
    with pytest.raises(MatpowError, match="Starting weights: 3 are needed"):
        chain.structure(subject(OZ), "rows", start, 5)


def test_a_late_chance_with_pi_in_it_is_rounded():
    part = parts.Chance("rows", 0, 1, n=5000)
    *_, formula, _ = worked_out(subject("1/pi 1-1/pi; 1/2 1/2"), part)
    assert plain(formula.result[-1].tex).endswith(f"≈ {(1 - 1 / math.pi) / (1.5 - 1 / math.pi):.6f}")


def test_a_large_chain_has_the_formula_of_any_state():
    found = subject(EHRENFEST_OF_EIGHT)
    blocks = chain.movement(found, "rows", "1 0 0 0 0 0 0 0 0", last=3, walkers=1, seed=1, state=3)
    names = meanings(found, 7)
    assert check(blocks, names | {"x_4": lambda n, _: (names["P"] ** 7)[0, 3]}) == 1


def test_a_large_chain_is_drawn_before_its_numbers():
    stays = [f"{i}/10" for i in range(1, 10)]  # The states form a ring, so the time in each is 1/(1 − stay).
    rows = (
        [stay if j == i else f"1-{stay}" if j == (i + 1) % 9 else "0" for j in range(9)] for i, stay in enumerate(stays)
    )
    (step,) = worked_out(subject("; ".join(map(" ".join, rows))), parts.LongRun("rows"), 0, 1)
    bars, numbers, limit = (block for block in step.with_reasons if isinstance(block, Grid | AnimatedValues | Fold))
    times = [1 / (10 - i) for i in range(1, 10)]
    assert bars.frames[0][0] == pytest.approx([time / sum(times) for time in times]) and numbers.title == "The numbers"
    assert limit.heights == pytest.approx(times * 9)


@pytest.mark.parametrize(("start", "is_still"), [("1 0 0", True), ("1 0 3", True), ("0 1 0", False)])
def test_it_says_when_a_start_will_not_move(start, is_still):
    ruin = subject("1 0 0; 1-p 0 p; 0 0 1")
    views = chain.structure(ruin, "rows", start, 3), chain.movement(ruin, "rows", start, last=3, walkers=1, seed=1)
    for blocks in views:
        assert any("never moves" in getattr(block, "prose", "") for block in blocks) == is_still

import pytest

from harness.samples import PAPER_2
from matpow_core import parts, solve
from matpow_core.document.plain import plain_prose
from matpow_core.views import behaviour, plots
from matpow_core.views.request import Window
from tests.matrices import KINDS, subject
from tests.workings import derivation


def test_the_sentence_gives_the_rate():
    assert "shrinks like (1/3)ⁿ" in plain_prose(behaviour.verdict(subject(PAPER_2))[0].prose)
    assert "grows like 1.000000001ⁿ" in plain_prose(behaviour.verdict(subject(KINDS["close eigenvalues"]))[-1].prose)


@pytest.mark.parametrize(
    ("text", "words", "mended"),
    [
        ("0.333 0.666; 0.5 0.5", "row 1 sums to 0.999", "1/3 2/3; 1/2 1/2"),
        ("0.5 0.334; 0.5 0.668", "column 2 sums to 1.002", "1/2 1/3; 1/2 2/3"),
    ],
)
def test_sums_of_nearly_one_are_mentioned_before_the_long_run(text, words, mended, caplog):
    rounded = subject(text)
    statements = (
        behaviour.verdict(rounded),
        plots.modes(rounded, (0, 0), Window(0, 5))[-3:],
        derivation(rounded, parts.NthPower())["plot"]().lead,
    )
    for caution, offer, *_ in statements:
        assert words in plain_prose(caution.prose)
        assert solve(offer.text).matrix == solve(mended).matrix
        assert "converges" in behaviour.verdict(subject(offer.text))[0].prose
    solve(text).limit()
    assert "nearly 1" in caplog.text


@pytest.mark.parametrize("text", ["0.99", "0.5 0.4; 0.3 0.3", "0.5 0.5; 0.49 0.51"])
def test_other_matrices_get_no_such_caution(text):
    assert "nearly" not in behaviour.verdict(subject(text))[0].prose

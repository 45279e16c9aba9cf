from harness.samples import PAPER_2
from matpow_core.views import one_power
from tests.matrices import subject


def test_huge_values_are_given_by_their_digits():
    matrix, note = one_power.at(subject("0 1; 1 1"), 10**6)
    assert r"1.953282129 \times 10^{208987}" in matrix.tex and "208,988 digits" in note.prose
    assert r"0.1428571429" in one_power.at(subject(PAPER_2), 10**9)[0].tex

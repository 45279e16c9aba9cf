"""Every equation that a page shows is read back from its LaTeX and must be true."""

from random import Random

import pytest

from harness import samples
from matpow_core.document.maths import Math
from matpow_core.views import answer, functions, one_power
from tests import matrices
from tests.matrices import KINDS
from tests.style import blocks_of, check_style
from tests.truth import check, check_steps, meanings
from tests.workings import exam_script, full_working


def sparse(seed):
    """Up to 4×4, with zeros in odd places; some have a letter, a surd or a fraction."""
    random = Random(seed)
    size, entries = random.choice([2, 3, 3, 4]), ["0", "0", "0", "1", "-1", "2", ("3", "p", "1/2", "sqrt(2)")[seed % 4]]
    return "; ".join(" ".join(random.choices(entries, k=size)) for _ in range(size))


CASES = KINDS | {f"seed {seed}": samples.as_text(samples.from_jordan_form(seed)[0]) for seed in range(12)}
BY_HAND = {
    "cycle of four": "0 1 0 0; 0 0 1 0; 0 0 0 1; 1 0 0 0",
    "roots of unity": "0 1 0 0; 0 0 1 0; 0 0 0 1; -1 0 0 0",
    "two quadratics": "0 1 0 0; 0 0 1 0; 0 0 0 1; -1 0 -1 0",
    "repeated surds": "0 1 0 0; 0 0 1 0; 0 0 0 1; -4 0 4 0",
    "a number and a cubic": "2 1 0 0; 0 0 1 0; 0 0 0 1; 0 1 1 1",
    "Chebyshev": "0 1; -1 2cos(t)",
    "a negative modulus": "-cos(t) sin(t); -sin(t) -cos(t)",
    "three letters": "a 1 0; 0 b 1; 0 0 c",
} | {f"sparse {seed}": sparse(seed) for seed in range(12)}
every_case = pytest.mark.parametrize("text", CASES.values(), ids=CASES)


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("text", (CASES | BY_HAND).values(), ids=CASES | BY_HAND)
@pytest.mark.parametrize("characteristic", [False, True])
def test_the_derivation_is_true_and_tidy_by_either_route(text, characteristic):
    subject = matrices.subject(text)
    full, exam = (steps(subject, characteristic=characteristic) for steps in (full_working, exam_script))
    for steps, n in zip((full, exam), (4, 1) if characteristic else (0, 5)):
        assert check_steps(steps, meanings(subject, n, characteristic)) >= 4
    check_style(blocks_of(full))


@pytest.mark.sampled(every=5)
@every_case
def test_every_spelling_of_the_answer_is_true(text):
    exact = matrices.subject(text)
    for subject, decimal in ((exact, False), (exact.numeric, True)):
        last, at_each_n = subject.size - 1, [meanings(subject, n) for n in (0, 1, 2, 5)]
        for blocks in (
            answer.nth_power(subject, decimal=decimal),
            answer.nth_power(subject, decimal=decimal, by_modes=True),
            answer.polynomial(subject, decimal=decimal),
            answer.entry(subject, (0, last), decimal=decimal),
            one_power.at(subject, 5, decimal=decimal),
        ):
            assert sum(check(blocks, dict(names)) for names in at_each_n)


@pytest.mark.sampled(every=5)
@every_case
def test_no_answer_is_one_that_a_lecturer_would_not_write(text):
    subject = matrices.subject(text)
    check_style(answer.nth_power(subject, by_modes=True))
    check_style(answer.nth_power(subject, decimal=True))
    check_style(functions.exponential(subject)[1])


def test_the_reader_of_latex_catches_a_false_equation():
    subject = matrices.subject("0 1; 1 1")
    (formula,) = answer.entry(subject, (0, 1))
    with pytest.raises(AssertionError):
        check([Math(formula.tex.replace(" - ", " + ", 1))], meanings(subject, 3))

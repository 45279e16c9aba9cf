"""Every equation in the working for a function of P is read back from its LaTeX, and must be true."""

import pytest
import sympy
from mpmath import mp

from harness import samples
from matpow_core import parts
from matpow_core.document.blocks import opened
from matpow_core.document.formats import FORMATS
from matpow_core.document.pictures import Chart
from matpow_core.views import functions
from tests import matrices, questions
from tests.matrices import KINDS, close, number, numbers
from tests.style import blocks_of, check_style
from tests.truth import check, check_steps, meanings, named_roots, polynomial
from tests.workings import outline, worked_out

SHARES = 10  # Each matrix gets two of the questions.
# Their numbers are cut short on the screen and then cancel, so what is shown cannot be worked out again.
CASES = {name: text for name, text in KINDS.items() if name not in ("close eigenvalues", "four-digit chain")}
TIME = sympy.Rational(3, 10)


def meanings_for(steps, direct, n):
    """f, v and the unknowns get their values from `direct`, on a Jordan block and on a companion matrix."""
    asked, subject = steps.asked, steps.subject
    at = {questions.T: TIME} | matrices.point(subject.reading.matrix)
    names, t = meanings(subject, n, asked.characteristic), number(at[questions.T], {})

    def f(x, order=0):
        if isinstance(x, mp.matrix):
            return direct(x, x**0, n, t)
        block = mp.matrix([[x if i == j else int(j == i + 1) for j in range(order + 1)] for i in range(order + 1)])
        return f(block)[0, order] * mp.factorial(order)

    _, *lower = (number(c, at) for c in asked.power.field.descending(asked.divisor))
    times_k = mp.matrix([[-c, *(int(j == i) for j in range(len(lower) - 1))] for i, c in enumerate(lower)])
    remainder = list(f(times_k)[:, len(lower) - 1])
    names |= dict(zip(subject.letters.unknown_names(len(lower)), remainder))
    for other in (getattr(steps.writer, "sequence", subject), *getattr(steps.writer, "subjects", ())):
        names |= named_roots(other, at)
    return names | {asked.f: f, subject.letters.v: polynomial(remainder), "t": t}


def check_question(subject, question, direct, **options):
    part = parts.Function(question, **options)
    found, steps = worked_out(subject, part), part.steps(subject)
    check_style(blocks_of(found))
    assert "\\" not in FORMATS["text"]("", tuple(blocks_of(found)))
    if questions.is_undefined(question, numbers(subject.reading.matrix, matrices.point(subject.reading.matrix))):
        assert "does not exist" in found[0].result[0].prose and "no inverse" in found[-1].title
        return check_steps(found, meanings(steps.subject, 2, steps.asked.characteristic))
    counts = (2, 6) if "n" in question.replace("sin", "") else (steps.asked.n or 2,)
    return min(check_steps(found, meanings_for(steps, direct, n)) for n in counts)


@pytest.mark.sampled(every=7)
@pytest.mark.parametrize(("share", "text"), list(enumerate(CASES.values())), ids=CASES)
def test_the_working_is_true(share, text):
    subject = matrices.subject(text)
    for question, direct in questions.share(share, SHARES).items():
        assert check_question(subject, question, direct, characteristic=share % 3 == 0) >= 3, question


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("text", ["2 1; 0 2", "1 -2; 2 1", "0 1; 1 1", "1 1 0; 0 1 0; 0 0 0"])
def test_every_question_is_true_of_the_usual_matrices(text):
    subject = matrices.subject(text)
    for question, direct in questions.QUESTIONS.items():
        assert check_question(subject, question, direct) >= 3, question


@pytest.mark.parametrize("text", ["1 -2; 2 1", "2 1; 0 2", "1-p p; q 1-q", KINDS["tribonacci"]])
def test_the_solution_of_the_differential_equation_and_its_chart(text):
    subject = matrices.subject(text)
    start = mp.matrix([2, mp.sqrt(2), -1][: subject.size])
    part = parts.Function("exp(tA)", start=" ".join(["2", "sqrt(2)", "-1"][: subject.size]))
    names = meanings_for(part.steps(subject), questions.QUESTIONS["exp(tA)"], 0)
    A, found = names["A"], worked_out(subject, part)
    names["x"] = lambda t, _: mp.expm(t * A) * start
    names |= {f"x_{i + 1}": lambda t, _, i=i: names["x"](t, 0)[i] for i in range(subject.size)}
    assert check_steps([found[0], *found[-3:]], names) > 3 * subject.size
    chart = next(block for block in opened(found[0].glance) if isinstance(block, Chart))
    end = mp.expm(chart.series[0].x[-1] * numbers(subject.numeric.reading.matrix, {})) * start
    assert close(mp.matrix([series.y[-1] for series in chart.series]), end, 1e-6)


@pytest.mark.parametrize("text", ["0 1; 1 1", KINDS["tribonacci"], "1 -2; 2 1", samples.dense(7)])
@pytest.mark.parametrize("decimal", [False, True])
def test_the_exponential_view_is_true(text, decimal):
    subject = matrices.subject(text)
    _, blocks = functions.exponential(subject, (0, 1), decimal=decimal)
    assert check(blocks, meanings(subject, 0) | {"t": mp.mpf("0.1")})


def text_of(matrix, question):
    return FORMATS["text"]("", tuple(blocks_of(worked_out(matrices.subject(matrix), parts.Function(question)))))


@pytest.mark.parametrize(
    ("matrix", "question", "lines"),
    [
        ("-1 2 12; 0 1 0; 0 0 3", "A^4", ["A⁴ = 10A² − 9I", "Long division", "Cayley–Hamilton"]),
        ("1 2 -2; 2 5 -4; 3 7 -5", "A⁻¹", ["(A² − A + 5I) · A = I", "A⁻¹ = A² − A + 5I"]),
        ("3 1; 0 2", "A^2025 - A^2020", ["(3²⁰²⁵ − 3²⁰²⁰)", "967 digits"]),
        ("1/2 1/4; 0 1/3", "I + A + A^2 + ...", ["= (I − A)⁻¹", "modulus below 1"]),
        ("2 1; 0 1/3", "I + A + A^2 + ...", ["does not converge", "modulus below 1"]),
        ("1 1; 1 1", "A^(n-1)", ["for n ≥ 2", "for n = 1"]),
    ],
)
def test_it_says_what_a_lecturer_would(matrix, question, lines):
    text = text_of(matrix, question)
    assert [line for line in lines if line not in text] == []


@pytest.mark.parametrize("text", ["0 1; 1 1", "1 -2; 2 1"])
@pytest.mark.parametrize("exponent", [25, -21])
def test_a_high_power_of_an_awkward_root_is_found_by_squaring(text, exponent):
    question = f"(A + I)^{exponent}"
    assert "Square again" in text_of(text, question)
    assert check_question(matrices.subject(text), question, lambda A, one, n, t: (A + one) ** exponent) > 20


def test_a_low_degree_goes_by_division_and_a_high_one_by_interpolation():
    low, high = (outline(matrices.subject("3 1; 0 2"), parts.Function(x)).names for x in ("A^6", "A^60"))
    assert "division" in low and "system" not in low and "system" in high and "division" not in high


def test_the_value_of_a_parameter_is_put_into_the_question_too():
    (first,) = worked_out(matrices.subject("p 0; 0 1", p="3"), parts.Function("A - pI"), 0, 1)
    assert first.title == "Find $A - 3I$"


def test_the_exponential_view_avoids_the_letters_of_parameters():
    question, blocks = functions.exponential(matrices.subject("[P, t; 0, 1]"))
    assert question == "exp(sM)" and r"\mathrm{e}^{sM}" in blocks[1].tex

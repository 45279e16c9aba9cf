"""Sentences that give a reason, a condition or some digits say only what is true of the matrix that was entered."""

import re
from random import Random

import pytest
import sympy
from flint import arb, ctx
from mpmath import mp

from matpow_core import MatpowError, parts, solve
from matpow_core.document.blocks import Text
from matpow_core.document.formats import FORMATS
from matpow_core.document.plain import plain, plain_prose
from matpow_core.typeset.decimals import cut_short, rounded
from matpow_core.views import answer, functions, plots
from matpow_core.views.request import Window
from tests.matrices import KINDS, subject
from tests.workings import derivation, worked_out

REAL_CUBIC = "0 1 0; 0 0 1; -1 3 0"
SERIES = "I + A + A^2 + ..."
ROOT_OUTSIDE = "because a characteristic root lies outside the unit circle."


def in_text(blocks):
    return " ".join(FORMATS["text"]("", tuple(blocks)).split())


def step_text(matrix, part, name):
    return in_text(derivation(subject(matrix), part)[name]().working)


def fates(rule, values):
    step = derivation(None, parts.Recurrence(rule, values, Window(0, 6)))["plot"]()
    return [plain_prose(block.prose) for block in step.result if isinstance(block, Text)]


@pytest.mark.parametrize(
    ("rule", "sentence"),
    [
        ("a(n-1)/2 + 3^n", "grows like 3ⁿ, because the recurrence adds a term with 3ⁿ at each step."),
        ("2a(n-1) + (-3)^n", "grows like 3ⁿ, because the recurrence adds a term with (−3)ⁿ at each step."),
        ("a(n-1)/2 + n^2", "grows like n², because the recurrence adds a polynomial in n at each step."),
        ("4a(n-1) + 3^n", f"grows like 4ⁿ, {ROOT_OUTSIDE}"),
        ("2a(n-1) + n", f"grows like 2ⁿ, {ROOT_OUTSIDE}"),
        (
            "2a(n-1) + 2^n",
            "adds a term with 2ⁿ at each step. Since 2 is a characteristic root, the power of n goes up.",
        ),
        ("a(n-1) + 5", "adds a constant at each step. Since 1 is a characteristic root, the power of n goes up."),
        ("a(n-1)/2 + n(-1)^n", "grows like n, because the recurrence adds a term with (−1)ⁿ at each step."),
        ("a(n-1)/2 + (-1)^n", "does not die away has a root of unity as its base. The difference shrinks like (1/2)ⁿ."),
        (
            "a(n-1)/2 + ((3+4i)/5)^n",
            "a term of its formula turns round the unit circle by an angle that never repeats.",
        ),
        ("a(n-1)/2 + (2/3)^n", "has a base inside the unit circle. The difference shrinks like (2/3)ⁿ."),
    ],
)
def test_the_reason_for_the_long_run_of_a_recurrence(rule, sentence):
    (fate,) = fates(f"a(n) = {rule}", "1")
    assert fate.endswith(sentence)


def test_a_repeated_root_is_the_reason_when_nothing_is_added():
    (fate,) = fates("a(n) = 2a(n-1) - a(n-2)", "0, 1")
    assert fate == "aₙ grows like n, because a characteristic root on the unit circle is repeated."


def test_each_sequence_of_a_system_has_its_own_reason():
    x, y = fates("x(n+1) = 2x(n)\ny(n+1) = y(n)/2 + 2^n", "1, 1")
    assert x.endswith(ROOT_OUTSIDE) and y.endswith("because the recurrence adds a term with 2ⁿ at each step.")


def test_an_entry_that_cycles_says_nothing_of_the_eigenvalues_that_it_lacks():
    *_, fate = plots.modes(subject("-1 0 0; 0 3/5 -4/5; 0 4/5 3/5"), (0, 0), Window(0, 4))
    assert "period 2" in fate.prose and "eigenvalue" not in fate.prose


def test_the_growth_rate_is_the_largest_only_among_the_eigenvalues_that_appear():
    text = step_text("3 1; 1 3", parts.Vector("1 -1", Window(0, 4)), "growth")
    assert "Of the eigenvalues that appear in the formulas" in text and "λ = 2" in text


def test_multiplicities_add_only_in_the_characteristic_polynomial():
    by_q, by_delta = (step_text("a 0; 0 b", parts.NthPower(characteristic=x), "eigenvalues") for x in (False, True))
    assert "add their multiplicities" in by_delta
    assert "add their" not in by_q and "find the minimal polynomial again" in by_q


def test_a_repeat_in_the_minimal_polynomial_needs_the_entry_that_causes_it():
    text = step_text("[a, c, 0; 0, a, 0; 0, 0, 2]", parts.NthPower(), "eigenvalues")
    assert "c ≠ 0" in re.search(r"These are the multiplicities.*?\.", text)[0]


@pytest.mark.parametrize(
    "text",
    ["1+p^2", "1+p^2 0; 0 1/2", "p^2-2p+3", "-1-p^2-q^2", "p+1/p", "2+cos(t)", "1+exp(t)", "1+i*p", "p 0; 0 1/p",
     "p 0; 0 p+3", "1 p; -p 1", "p 1; 1 0", "3 p; 1 0", "cos(t) -sin(t); sin(t) cos(t)"],
)  # fmt: skip
def test_a_series_that_converges_at_no_value_of_its_parameters_has_no_sum(text):
    with pytest.raises(MatpowError, match="does not converge"):
        solve(f"[{text}]").evaluate(SERIES)
    assert "No real values" in step_text(f"[{text}]", parts.Function(SERIES), "convergence")


@pytest.mark.parametrize(
    ("text", "value"),
    [("1-p^2", "1/2"), ("p^2+999/1000", "0"), ("p 0; 0 p+19/10", "-19/20"), ("p 1; -1/2 0", "1"), ("1+cos(p)", "3")],
)
def test_a_series_that_converges_at_some_value_has_its_sum(text, value):
    found = solve(f"[{text}]")
    at = dict.fromkeys(found.matrix.free_symbols, sympy.Rational(value))
    A, total = (mp.matrix(x.subs(at).evalf(40).tolist()) for x in (found.matrix, found.evaluate(SERIES)))
    assert mp.norm(A**10**6) < 1e-30 and mp.norm(total * (A**0 - A) - A**0) < 1e-30


@pytest.mark.parametrize(("text", "has_complex_roots"), [(REAL_CUBIC, False), (KINDS["tribonacci"], True)])
def test_complex_numbers_are_mentioned_only_if_a_root_is_complex(text, has_complex_roots):
    for said in (in_text(answer.nth_power(subject(text))), step_text(text, parts.NthPower(), "eigenvalues")):
        assert ("complex numbers" in said) == has_complex_roots


@pytest.mark.parametrize("text", ["P 1; 0 2", "P M; 0 2", "y 1; 0 t"])
def test_the_exponential_is_asked_for_in_letters_that_are_free(text):
    question, blocks = functions.exponential(subject(text))
    assert solve(text).evaluate(question).rows == 2 and ("y′" in in_text(blocks)) == ("y" not in text)


@pytest.mark.parametrize("name", "BCDFHJMNPRSk")
def test_none_of_our_letters_is_that_of_a_parameter(name):
    """The parameter has the subscript 7, so the letter without it is one of ours."""
    found = subject(f"[{name}_7, 1; 0, 2]")
    shown = [step for part in (parts.NthPower(), parts.Diagonalise()) for step in worked_out(found, part)]
    text = in_text(block for step in shown for block in (Text(step.title), *step.with_reasons))
    assert f"{name}₇" in text and not re.findall(rf".{{9}}(?<![A-Za-z]){name}(?![a-z₇]).{{9}}", text)


@pytest.mark.parametrize("seed", range(30))
def test_each_decimal_of_a_root_is_rounded_once(seed):
    """In one case out of a few dozen, a second rounding changes the last digit."""
    random = Random(seed)
    lower = [random.randint(1, 9), *(random.randint(-9, 9) for _ in range(4))]
    rows = [[int(j == i + 1) for j in range(5)] for i in range(4)] + [lower]
    found = subject("; ".join(" ".join(map(str, row)) for row in rows))
    text, digits = in_text(answer.entry(found, (0, 0), decimal=True)), found.power.decimal_form.digits
    for root in mp.polyroots([1, *(-x for x in lower[::-1])], maxsteps=500, extraprec=200):
        for number in (abs(root), *([mp.arg(root)] if mp.im(root) > 0 else [])):
            assert mp.nstr(number, digits).removesuffix(".0") in text or mp.isint(mp.chop(number - 1, 1e-30))


@pytest.mark.parametrize(
    ("value", "six", "cut"),
    [
        ("2.0486871", "2.04869", "2.048687…"),
        ("2.0486849999", "2.04868", "2.04868…"),
        ("0.66666666666666", "0.666667", "0.666666666…"),
        *((f"0.12345{last}5", f"0.12345{last + 1}", f"0.12345{last}5…") for last in range(9)),
    ],
)
def test_digits_that_are_cut_short_do_not_contradict_those_that_are_rounded(value, six, cut):
    with ctx.workprec(200):
        assert (rounded(arb(value)), plain(cut_short(arb(value)))) == (six, cut)

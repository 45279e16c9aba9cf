"""A sentence about a matrix with parameters must be true at every value that its own conditions allow."""

import re
from itertools import product

import pytest
import sympy
from mpmath import mp

from matpow_core import parts
from matpow_core.document.blocks import Text
from matpow_core.practice import tutor
from matpow_core.views import answer, functions, one_power, plots
from matpow_core.views.request import Window
from matpow_core.working.conditions import APART
from tests.matrices import subject
from tests.read_back import evaluate
from tests.workings import worked_out

TEXTS = [
    "a 1; 0 b", "a 0; 0 b", "a b; 0 a", "1-p p; q 1-q", "0 p; q 0", "1 h; -h 1", "0 p; 0 0", "a 1; b 0",
    "a b 0; 0 a 0; 0 0 1", "0 1 0; 0 0 1; c d 0", "0 -1 0; 1 0 0; 0 p 1",
]  # fmt: skip
k = sympy.Symbol("k")


def sentences(blocks):
    return [s for block in blocks if isinstance(block, Text) for s in re.split(r"(?<=\.) (?=[A-Z$])", block.prose)]


def working(text):
    steps = [
        step for part in (parts.MinimalPolynomial(), parts.Interpolation()) for step in worked_out(subject(text), part)
    ]
    return sentences(block for step in steps for block in (*step.lead, *step.result, *step.why))


def allowed(sentence, at, roots_apart):
    names = {symbol.name: mp.mpf(value) for symbol, value in at.items()}
    nonzero = re.findall(r"\$([^$]+) \\ne 0\$", sentence.partition("provided that")[2])
    return all(abs(evaluate(tex, names)) > 1e-20 for tex in nonzero) and (roots_apart or APART not in sentence)


def facts(P):
    """By SymPy alone: the degree of the minimal polynomial, and the number of different eigenvalues."""
    degree = sympy.Matrix.hstack(*((P**j).vec() for j in range(P.rows + 1))).rank()
    return degree, P.charpoly(k).sqf_part().degree()


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("text", TEXTS)
def test_each_claim_holds_wherever_its_conditions_do(text):
    matrix, said = subject(text).reading.matrix, working(text)
    symbols = sorted(matrix.free_symbols, key=str)
    general_degree, general_count = facts(matrix.subs(dict(zip(symbols, (17, 29)))))
    checked = 0
    for numbers in product((-1, 0, 1, 2, 3), repeat=len(symbols)):
        at = dict(zip(symbols, numbers))
        P = matrix.subs(at)
        degree, count = facts(P)
        claims = {
            "is diagonalisable": degree == count,
            "is not diagonalisable": degree > count,
            "the **rank** is": degree == general_degree,
            "are independent": degree == general_degree,
            "This is the minimal polynomial": degree == general_degree,
            "These are the multiplicities": count == general_count,
            "exactly one solution": count == general_count,
            "equations, one for each": count == general_count,
            "are a complex pair": P.charpoly(k).sqf_part().count_roots() < count,
        }
        for sentence, (words, true) in product(said, claims.items()):
            if words in sentence and allowed(sentence, at, count == general_count):
                checked += 1
                assert true, (sentence, at)
    assert checked > 10


def first_step(text, part):
    return worked_out(subject(text), part, 0, 1)[0].result


@pytest.mark.parametrize(
    ("blocks", "condition"),
    [
        (lambda: one_power.at(subject("a 1; 0 2"), -1), r"$a \ne 0$"),
        (lambda: one_power.at(subject("a 0; 0 2"), -5), r"$a \ne 0$"),
        (lambda: functions.exponential(subject("a 1; 0 b"))[1], r"$a - b \ne 0$"),
        (lambda: first_step("a 1; 0 2", parts.Function("A^-1 A")), r"$a \ne 0$"),
        (lambda: first_step("a 1; 0 2", parts.Function("A^(-n)")), r"$a \ne 0$"),
        (lambda: first_step("a 1; 0 2", parts.Function("I + A + ... + A^n")), r"$a - 1 \ne 0$"),
        (lambda: first_step("a 1; 0 0", parts.Function("I + A + ...")), "the sum converges"),
        (lambda: first_step("a 1; 0 b", parts.Diagonalise()), r"$a - b \ne 0$"),
        (lambda: answer.mode_matrix(subject("a 1; 0 b"), 0), r"$a - b \ne 0$"),
        (lambda: worked_out(subject("a 1; 0 b"), parts.Induction())[-2].result, r"$a - b \ne 0$"),
        (lambda: tutor.homework(subject("a 1; 0 b"), (0, 1), "(a^n - b^n)/(a - b)"), "for which it is defined"),
        (lambda: answer.nth_power(subject("log(p) 1; 0 2")), "$p > 0$"),
        (lambda: answer.nth_power(subject("log(p^2) 1; 0 2")), "$p^{2} > 0$"),
        (lambda: answer.nth_power(subject("sqrt(p) 1; 0 2")), r"$p \ge 0$"),
        (lambda: plots.modes(subject("p 1; 0 1"), (0, 0), Window(0, 5))[2:3], r"$p = \frac{1}{4}$"),
    ],
)
def test_results_outside_the_working_carry_their_conditions(blocks, condition):
    assert any(condition in sentence for sentence in sentences(blocks()))


def test_without_parameters_nothing_is_conditional():
    assert not any("provided" in sentence for text in ("2 1; 0 2", "1 -1; 1 1") for sentence in working(text))

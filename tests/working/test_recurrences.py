"""Every equation in the working for a recurrence, or for Pⁿx₀, is read back from its LaTeX, and must be true."""

import re
from functools import cache

import pytest
import sympy
from mpmath import mp

from matpow_core import n, parts, solve_recurrence
from matpow_core.document.blocks import Table, opened
from matpow_core.document.formats import FORMATS
from matpow_core.document.pictures import Chart
from matpow_core.views import recurrences
from matpow_core.views.request import Window
from tests import matrices
from tests.matrices import KINDS, close, number
from tests.read_back import evaluate
from tests.recurrences import RULES
from tests.style import blocks_of, check_style
from tests.truth import check_steps, equations, meanings, with_constants
from tests.workings import derivation

# These steps put numbers in, and so have 2⁰ and the like.
PUT_IN = "constants", "formula-2", "formula-3", "first-values", "recurrence-check", "term"


def sequence_names(rule, values, steps, by_matrix):
    """The library's formulas, which other tests check by stepping, give each term its value."""
    sequences = recurrences.sequences_of(rule, values)
    at = matrices.point(sympy.Matrix([*sequences.subject.parameters, 1]))
    names = meanings(sequences.bare if by_matrix else sequences.subject, 5, characteristic=True, at=at)
    for name, formula in solve_recurrence(rule, values).items():
        given = {index: number(x, at) for (other, index), x in sequences.matrix.values.items() if other == name}
        names[f"{name}_n"] = cache(
            lambda i, f=formula, given=given: given.get(i, number(f, at | {n: sympy.Integer(i)}))
        )
    names["X_n"] = lambda i: mp.matrix([evaluate(cell or "1", names | {"n": i}) for cell in sequences.cells()])
    return names


def worked(rule, values, by_matrix):
    part = parts.Recurrence(rule, values, Window(0, 8), by_matrix, n=40)
    return {name: step() for name, step in derivation(None, part).items()}


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("by_matrix", [False, True])
@pytest.mark.parametrize(("rule", "values"), RULES.values(), ids=RULES)
def test_the_working_is_true_either_way(rule, values, by_matrix):
    steps = worked(rule, values, by_matrix)
    check_style(blocks_of(step for name, step in steps.items() if name not in PUT_IN))
    assert "\\" not in FORMATS["text"]("", tuple(blocks_of(steps.values())))
    names, _ = with_constants(worked(rule, values, False), sequence_names(rule, values, steps, by_matrix))
    names, kept = with_constants(steps, names)
    if "roots" in steps:  # Here the variable is a root of the characteristic equation.
        polynomial = next(equations(steps["roots"].lead)).removesuffix(" = 0")
        root = min(names["eigenvalues"], key=lambda z: abs(evaluate(polynomial, names | {"k": z})))
        assert check_steps(kept[1:3], names | {"k": root}) >= 4
        del kept[1:3]
    assert check_steps(kept, names) > 10


@pytest.mark.parametrize("name", ["Fibonacci", "decimals", "before 0", "a new value", "terms to be found"])
def test_the_table_and_the_chart_have_the_terms(name):
    steps = worked(*RULES[name], False)
    names, blocks = sequence_names(*RULES[name], steps, False), steps["question"].glance
    (table,), (chart,) = ([block for block in blocks if isinstance(block, kind)] for kind in (Table, Chart))
    for series, (_, *cells) in zip(chart.series, table.rows, strict=True):
        term = names[f"{series.name[0]}_n"]
        assert all(close(mp.mpf(y), term(x), 1e-6) for x, y in zip(series.x, series.y)) and series.x[-1] == 8
        assert all(close(evaluate(x.strip("$"), {}), term(int(i)), 1e-5) for i, x in zip(table.header[1:], cells) if x)


@pytest.mark.parametrize(
    "text",
    [
        "0 1; 1 1",
        "0 6 8; 1/2 0 0; 0 1/2 0",
        "0 2; 1 0",
        "1 1; 1 1",
        "1 -2; 2 1",
        "1-p p; q 1-q",
        KINDS["tribonacci"],
        "3",
    ],
)
def test_a_vector_moved_by_the_matrix(text):
    subject = matrices.subject(text)
    start = ["2", "w", "sqrt(2)"][: subject.size]
    steps = {name: step() for name, step in derivation(subject, parts.Vector(", ".join(start), Window(0, 10))).items()}
    check_style(blocks_of(steps.values()))
    for count in (1, 4):
        names = meanings(subject, count) | {"w": mp.mpf(3) / 7}
        P, x = names["P"], mp.matrix([2, names["w"], mp.sqrt(2)][: subject.size])
        names |= {"x_n": lambda n, P=P, x=x: P**n * x, "T_n": lambda n, P=P, x=x: sum(P**n * x)}
        assert check_steps(steps.values(), names | {"y_n": lambda n, P=P: (P**n)[0, -1 % P.cols]}) > 2


@pytest.mark.parametrize("text", ["0 1; 1 1", "0 6 8; 1/2 0 0; 0 1/2 0", KINDS["tribonacci"], "-2 1; 0 1", "2 0; 1 2"])
def test_the_growth_rate_and_the_proportions_against_a_high_power(text):
    subject = matrices.subject(text)
    (step,) = [derivation(subject, parts.Vector(" ".join("1" * subject.size), Window(0, 5)))["growth"]()]
    P = matrices.numbers(subject.reading.matrix, {})
    late = P ** (10**8) * mp.ones(subject.size, 1)

    def shown(tex):
        return evaluate(re.split(r"=|\\approx", tex)[-1], {})

    (table,) = (block for block in opened(step.working) if isinstance(block, Table))
    assert close(mp.matrix([shown(row[1].strip("$")) for row in table.rows]), late / sum(late), 1e-5)
    assert close(shown(re.search(r"\$(.+?)\$", step.lead[1].prose)[1]), sum(P * late) / sum(late), 1e-5)


@pytest.mark.parametrize(
    ("text", "part", "lines"),
    [
        (
            "0 6 8; 1/2 0 0; 0 1/2 0",
            ("24 24 20", "10000"),
            ["T₆ = 7142", "T₇ = 15304", "first above 10000 at n = 7", "16/21"],
        ),
        ("0.9 0; 0.1 1", ("100 0", "50", 0), ["Component 1 is first below 50 at n = 7", "by logarithms"]),
        ("1/2 0; 1/2 1", ("1 0", "1", 1), ["is not above 1 at any n up to"]),
        ("0 2; 1 0", ("1 0",), ["never settles into one direction"]),
        ("3 1; 1 3", ("1 -1",), ["λ = 2", "no stable proportions"]),
        ("0 1; 0 0", ("1 1",), ["has no growth rate"]),
    ],
)
def test_it_says_what_a_lecturer_would(text, part, lines):
    steps = derivation(matrices.subject(text), parts.Vector(part[0], Window(0, 5), *part[1:])).values()
    shown = FORMATS["text"]("", tuple(blocks_of(step() for step in steps)))
    assert [line for line in lines if line not in shown] == []

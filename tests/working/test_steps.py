import re
from fractions import Fraction
from functools import partial

import pytest

from harness import samples
from matpow_core import parts
from matpow_core.document.blocks import Grids, Text
from matpow_core.document.plain import plain, plain_prose
from matpow_core.views import answer, chain, entered, plots
from tests import matrices
from tests.matrices import PAPER_1, close, subject
from tests.read_back import evaluate
from tests.truth import meanings
from tests.workings import derivation, worked_out


def rows_of(grid):
    return {
        plain(label): [Fraction(plain(c).replace("−", "-")) for c in row]
        for label, row in zip(grid.labels, grid.cells)
        if label
    }


def follow(note, rows):
    """Carries out one displayed operation."""
    if found := re.fullmatch(r"(R\w+) ↔ (R\w+)", note):
        rows[found[1]], rows[found[2]] = rows[found[2]], rows[found[1]]
        return
    target, combination = note.replace(" ", "").replace("−", "-").split("←")
    terms = [
        (Fraction(sign + (size or "1")), rows[name])
        for sign, size, name in re.findall(r"([-+]?)\(?([0-9/]*)\)?(R[₀-₉]+)", combination)
    ]
    rows[target] = [sum(weight * row[j] for weight, row in terms) for j in range(len(rows[target]))]


def pivots(found, part):
    return [step() for name, step in part.derivation(found).items() if name.startswith("pivot-")]


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("by_operation", [False, True])
def test_the_displayed_operations_turn_before_into_after(seed, by_operation):
    part = parts.MinimalPolynomial(by_operation=by_operation, fold_zeros=bool(seed % 2))
    steps = pivots(subject(samples.as_text(samples.from_jordan_form(seed)[0])), part)
    assert steps
    for step in steps:
        before, after = step.result[0].grids
        rows, notes = (
            rows_of(before),
            [plain(part) for note in after.notes if note for part in note.split(r",\ ")],
        )
        for note in sorted(dict.fromkeys(notes), key=lambda note: ("↔" not in note, note.count("R"))):
            follow(note, rows)
        assert rows == rows_of(after)
        assert {i for i, _ in after.shaded} == {i for i, note in enumerate(after.notes) if note}


@pytest.mark.parametrize(
    "text", [PAPER_1, samples.PAPER_2, "1-p p; q 1-q", "sqrt(2) 1/2; -3 1+i", "0 0 2; -1/2 0 0; 3 1 0"]
)
@pytest.mark.parametrize("by_operation", [False, True])
def test_the_moves_and_the_arithmetic_of_each_entry_turn_before_into_after(text, by_operation):
    found = subject(text)
    value = partial(evaluate, names=meanings(found, 0))
    for block in (step.result[0] for step in pivots(found, parts.MinimalPolynomial(by_operation=by_operation))):
        rows, after = ([[0 if x == r"\vdots" else value(x) for x in row] for row in grid.cells] for grid in block.grids)
        changed = set()
        for kind, source, target, factor in block.moves:
            if kind == "swap":
                rows[source], rows[target] = rows[target], rows[source]
                continue
            old = rows[target]
            rows[target] = [(kind == "add") * x + value(factor) * y for x, y in zip(old, rows[source])]
            changed |= {(target, j) for j, pair in enumerate(zip(old, rows[target])) if not close(*pair)}
        assert all(close(x, y) for pair in zip(rows, after) for x, y in zip(*pair))
        assert {place for place, _ in block.grids[1].sums} == changed
        for (i, j), tex in block.grids[1].sums:
            assert all(close(value(side), after[i][j]) for side in tex.replace(r" \div ", " / ").split(" = ")), tex


def test_the_bar_is_a_discovery():
    steps = worked_out(subject(PAPER_1), parts.MinimalPolynomial())
    bars = [
        [g.bar for b in s.result if not isinstance(b, Text) for g in getattr(b, "grids", [b]) if hasattr(g, "bar")]
        for s in steps
    ]
    first = next(i for i, found in enumerate(bars) if any(found))
    assert steps[first].title == "No more pivots" and bars[first] == [2]


def test_a_pivot_that_could_be_zero_is_an_assumption():
    steps = worked_out(subject("0 p; q 0"), parts.MinimalPolynomial())
    assert any(re.search("we assume [pq] ≠ 0", plain_prose(step.lead[0].prose)) for step in steps)


def test_a_sum_that_multiplies_a_row_is_in_brackets():
    step = derivation(subject("a 1; 0 b"), parts.MinimalPolynomial())["pivot-2"]()
    assert "Add (a − b) times row 2" in plain_prose(step.lead[0].prose)


def test_saved_floats_are_shown_as_fractions_or_as_decimals_but_not_both():
    assert "." not in answer.nth_power(subject("0.3333333333333333 0.6666666666666666; 1 0"))[0].tex
    assert plain(entered.echo(subject("0.27819161171299067"))[0].tex) == "P = [0.2781916…]"


def test_our_letters_give_way_to_parameters():
    step = derivation(subject("a k; t q"), parts.Interpolation())["division"]()
    assert [plain(block.tex) for block in step.result[:2]] == ["xⁿ = g(x) s(x) + v(x)", "v(x) = α x + β"]


def test_a_singular_matrix_leads_with_the_short_formula():
    formula, _, early = answer.nth_power(subject("0 1 0; 0 0 1; 0 0 2"))
    assert plain(formula.tex).endswith("for n ≥ 2") and "delta" not in formula.tex and "P¹" in plain(early.tex)


def test_every_page_has_something_for_the_largest_matrix():
    large = subject(samples.dense(40))
    for part, first in (
        (parts.MinimalPolynomial(), 60),
        (parts.MinimalPolynomial(), 82),
        (parts.Interpolation(), 0),
        (parts.Interpolation(), 4),
        (parts.Induction(), 1),
    ):
        (step,) = worked_out(large, part, first, first + 1)
        assert all(len(grid.cells) <= 42 for block in step.result if isinstance(block, Grids) for grid in block.grids)
    assert (
        answer.entry(large, (39, 39))
        and answer.mode_matrix(large, 3)
        and plots.eigenvalues(large)
        and chain.detect(large)
    )


@pytest.mark.parametrize("text", ["0 1 0; 0 0 1; 1 1 1", matrices.KINDS["repeated cubic"]])
def test_the_characteristic_route_never_speaks_of_q(text):
    blocks = [b for step in worked_out(subject(text), parts.Interpolation(characteristic=True)) for b in step.working]
    assert not any(re.search(r"\bq\b", getattr(b, "prose", "") + getattr(b, "tex", "")) for b in blocks)

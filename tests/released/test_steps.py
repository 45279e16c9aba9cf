"""The steps that released links open, by number and by name. No value may be changed to suit new code.

Where a step is replaced, its name stays here, with the title of the step that has taken its place.
"""

import json
from pathlib import Path

import pytest

from matpow_core import parts, runs
from matpow_core.document.plain import plain_prose
from matpow_core.views.request import Source
from tests.matrices import PAPER_1
from tests.released.runs import RUNS

NAMED_STEPS = json.loads(Path(__file__).with_name("steps.json").read_text(encoding="utf-8"))
COLUMNS = ["The plan", "Column 1 of B", "Column 2 of B", "Column 3 of B", "Column 4 of B"]
READING_OFF = [
    "No more pivots", "Read off the minimal polynomial", "Check that q(P) = 0", "Beside the characteristic polynomial",
]  # fmt: skip
MINIMAL = [*COLUMNS, "Pivot 1", "Pivot 2", *READING_OFF]
OPERATIONS = [f"Pivot {pivot}, operation {i + 1} of {count}" for pivot, count in ((1, 2), (2, 5)) for i in range(count)]
DIVIDING = ["Eigenvalues and multiplicities", "Divide, and keep the remainder", "Why Pⁿ = v(P)"]
ENDING = ["The coefficients", "The nth power"]


def solving(*moves):
    """The release had a step for each column of the system. Each number opens the move that took its place."""
    return ["The linear system", *(f"Solve the system: {move}" for move in moves)]


INTERPOLATION = [*DIVIDING, "The equation from −5", "The equation from 3", *solving("remove b", "find a"), *ENDING]
NUMBERED_STEPS = [
    (PAPER_1, parts.MinimalPolynomial(), MINIMAL),
    (PAPER_1, parts.MinimalPolynomial(by_operation=True), [*COLUMNS, *OPERATIONS, *READING_OFF]),
    (PAPER_1, parts.Interpolation(), INTERPOLATION),
    (PAPER_1, parts.Interpolation(characteristic=True), [
        *DIVIDING, "The first derivative", "The equation from −5", "The equation from 3",
        "The equation from 3, derivative 1", *solving("remove c", "remove b", "find a"), *ENDING,
    ]),
    (PAPER_1, parts.Induction(), [
        "The claim", "The base case", "The inductive step", "The inductive step", "Conclusion",  # For −5, and for 3.
        "Formula against multiplication",
    ]),
    (PAPER_1, parts.NthPower(), ["Find Pⁿ", *MINIMAL, *INTERPOLATION, "The powers, drawn"]),
    ("1 -1; 1 1", parts.Interpolation(), [
        *DIVIDING, "Polar form", "The equations from 1 ± i", *solving("find a", "find b"), *ENDING,
    ]),
    ("2 1; 0 2", parts.NthPower(characteristic=True), [  # The determinant has taken the place of B on this route.
        "Find Pⁿ", "The plan", *["The determinant"] * 9, *DIVIDING, "The first derivative", "The equation from 2",
        "The equation from 2, derivative 1", *solving("find a", "find b"), *ENDING, "The powers, drawn",
    ]),
    ("a 1; 0 b", parts.MinimalPolynomial(), [*COLUMNS[:4], "Pivot 1", "Pivot 2", *READING_OFF]),
    ("0 1 0; 0 0 1; 1 1 1", parts.Interpolation(), [
        *DIVIDING, "The equations from λ₁, λ₂, λ₃", "The linear system", "Solve the system", *ENDING,
    ]),
]  # fmt: skip


@pytest.mark.parametrize(("text", "part", "titles"), NUMBERED_STEPS)
def test_what_each_step_number_opens(text, part, titles):
    outline, found = runs.outline(Source(text), part), runs.worked_out(Source(text), part)
    opened = [plain_prose(found[outline.find(str(number))].title) for number in range(1, len(titles) + 2)]
    assert opened == [*titles, titles[-1]]


@pytest.mark.parametrize("link", NAMED_STEPS)
def test_what_each_step_name_opens(link):
    text, part = RUNS[link]
    outline, found = runs.outline(Source(text), part), runs.worked_out(Source(text), part)
    assert {name: plain_prose(found[outline.find(name)].title) for name in NAMED_STEPS[link]} == NAMED_STEPS[link]

"""Links name their steps, and the numbers in older links stay with the steps that they named."""

import re

import pytest

from matpow_core.document.blocks import Step
from matpow_core.document.plain import plain_prose
from matpow_core.views import steps
from matpow_core.working.plan import Plan
from matpow_core.working.polynomial.minimal_steps import MinimalSteps
from tests.matrices import KINDS, PAPER_1, subject

REPLACED = {"solve", *(f"solve-{t}" for t in range(1, 7))}
PLANS = [
    Plan("polynomial"),
    Plan("polynomial", by_operation=True),
    Plan("interpolation"),
    Plan("interpolation", characteristic=True),
    Plan("proof"),
    Plan("lecture"),
    Plan("lecture", characteristic=True),
]


def opened(text, plan, step):
    index = steps.outline(subject(text), plan).find(step)
    return plain_prose(steps.worked_out(subject(text), plan, index, index + 1)[0].title)


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_every_name_and_number_leads_to_a_step_of_its_own(text):
    for outline in (steps.outline(subject(text), plan) for plan in PLANS):
        assert all(re.fullmatch("[a-z][-a-z0-9]*", name) for name in outline.names)
        assert list(map(outline.find, outline.names)) == list(range(len(outline.names)))
        for name in outline.numbered:  # Its own step, or one of the same stem that has replaced it.
            assert outline.names[outline.find(name)].split("-")[:2] == name.split("-")[:2] or name in REPLACED


def test_the_lecture_loses_no_step_to_a_repeated_name():
    minimal, interpolation, lecture = (
        steps.outline(subject(PAPER_1), Plan(part)).names for part in ("polynomial", "interpolation", "lecture")
    )
    assert lecture[1:-1] == minimal + interpolation


@pytest.mark.parametrize(
    ("plan", "step", "title"),
    [
        (Plan("polynomial"), "pivot-2", "Pivot 2"),
        (Plan("lecture"), "pivot-2", "Pivot 2"),
        (Plan("polynomial"), "pivot-2-operation-3", "Pivot 2"),
        (Plan("polynomial", by_operation=True), "pivot-2", "Pivot 2, operation 1 of 5"),
        (Plan("interpolation", characteristic=True), "equation-2-derivative-1", "The equation from 3, derivative 1"),
        (Plan("interpolation"), "equation-2-derivative-1", "The equation from 3"),
        (Plan("proof"), "base-case", "The base case"),
        *((Plan("polynomial"), step, "The plan") for step in ("", "0", "-4", "1e3", "<b>", "-" * 5000, "base-case")),
    ],
)
def test_a_name_opens_its_step_or_the_nearest(plan, step, title):
    assert opened(PAPER_1, plan, step) == title


@pytest.mark.parametrize(("part", "number"), [("polynomial", "7"), ("lecture", "8")])
def test_an_added_step_moves_no_number(monkeypatch, part, number):
    derivation = MinimalSteps.derivation
    monkeypatch.setattr(MinimalSteps, "derivation", lambda self: {"new": lambda: Step("New", ()), **derivation(self)})
    monkeypatch.setattr(steps, "derivation", steps.derivation.__wrapped__)  # Past the cache.
    assert [opened(PAPER_1, Plan(part), step) for step in ("new", number)] == ["New", "Pivot 2"]

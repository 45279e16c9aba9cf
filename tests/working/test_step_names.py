"""Links name their steps, and the numbers in older links stay with the steps that they named."""

import re

import pytest

from matpow_core import parts
from matpow_core.document.blocks import Step
from matpow_core.document.plain import plain_prose
from matpow_core.working.polynomial.minimal_steps import MinimalSteps
from tests import workings
from tests.matrices import KINDS, PAPER_1, subject

REPLACED = {"solve", *(f"solve-{t}" for t in range(1, 7))}
PARTS = [
    parts.MinimalPolynomial(),
    parts.MinimalPolynomial(by_operation=True),
    parts.Interpolation(),
    parts.Interpolation(characteristic=True),
    parts.Induction(),
    parts.NthPower(),
    parts.NthPower(characteristic=True),
]


def opened(text, part, step):
    index = workings.outline(subject(text), part).find(step)
    return plain_prose(workings.worked_out(subject(text), part, index, index + 1)[0].title)


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_every_name_and_number_leads_to_a_step_of_its_own(text):
    for outline in (workings.outline(subject(text), part) for part in PARTS):
        assert all(re.fullmatch("[a-z][-a-z0-9]*", name) for name in outline.names)
        assert list(map(outline.find, outline.names)) == list(range(len(outline.names)))
        for name in outline.numbered:  # Its own step, or one of the same stem that has replaced it.
            assert outline.names[outline.find(name)].split("-")[:2] == name.split("-")[:2] or name in REPLACED


def test_the_lecture_loses_no_step_to_a_repeated_name():
    minimal, interpolation, lecture = (
        workings.outline(subject(PAPER_1), part).names
        for part in (parts.MinimalPolynomial(), parts.Interpolation(), parts.NthPower())
    )
    assert lecture[1:-1] == minimal + interpolation


@pytest.mark.parametrize(
    ("part", "step", "title"),
    [
        (parts.MinimalPolynomial(), "pivot-2", "Pivot 2"),
        (parts.NthPower(), "pivot-2", "Pivot 2"),
        (parts.MinimalPolynomial(), "pivot-2-operation-3", "Pivot 2"),
        (parts.MinimalPolynomial(by_operation=True), "pivot-2", "Pivot 2, operation 1 of 5"),
        (parts.Interpolation(characteristic=True), "equation-2-derivative-1", "The equation from 3, derivative 1"),
        (parts.Interpolation(), "equation-2-derivative-1", "The equation from 3"),
        (parts.Induction(), "base-case", "The base case"),
        *(
            (parts.MinimalPolynomial(), step, "The plan")
            for step in ("", "0", "-4", "1e3", "<b>", "-" * 5000, "base-case")
        ),
    ],
)
def test_a_name_opens_its_step_or_the_nearest(part, step, title):
    assert opened(PAPER_1, part, step) == title


@pytest.mark.parametrize(("part", "number"), [(parts.MinimalPolynomial(), "7"), (parts.NthPower(), "8")])
def test_an_added_step_moves_no_number(monkeypatch, part, number):
    derivation = MinimalSteps.derivation
    monkeypatch.setattr(MinimalSteps, "derivation", lambda self: {"new": lambda: Step("New", ()), **derivation(self)})
    monkeypatch.setattr(workings, "derivation", workings.derivation.__wrapped__)  # Past the cache.
    assert [opened(PAPER_1, part, step) for step in ("new", number)] == ["New", "Pivot 2"]

"""A question asks for its pieces of the working by name, so that a step or a block can be added without harm."""

import pytest

from matpow_core.document.blocks import Step, Text, opened
from matpow_core.document.calculation import Calculation
from matpow_core.practice import tutor
from matpow_core.working.interpolation.equation_steps import EquationSteps
from tests.practice.test_questions import GENERATED, LESSONS, each, names
from tests.practising import everything

EXTRA = Text("An extra sentence."), Calculation("w", "x", "y", "z")


def shown(problem):
    """The lines of each question, hints and working included. One that shows a whole step may show the extra ones."""
    return {name: [x for x in opened(everything(problem, name)) if x not in EXTRA] for name in names(problem)}


def add_a_first_step(monkeypatch):
    derivation = EquationSteps.derivation
    extra = {"extra": lambda: Step("An extra step", (Text("No question needs it."),))}
    monkeypatch.setattr(EquationSteps, "derivation", lambda steps: extra | derivation(steps))


def add_first_blocks_to_every_step(monkeypatch):
    make = Step.__init__

    def with_extra(step, title, lead, result=(), *others, **named):
        make(step, title, lead, (*EXTRA, *result), *others, **named)

    monkeypatch.setattr(Step, "__init__", with_extra)


@pytest.mark.sampled(every=3)
@each(GENERATED + LESSONS)
def test_a_step_or_a_block_in_front_changes_no_hint_and_no_working(problem, monkeypatch):
    monkeypatch.setattr(tutor, "question", tutor.question.__wrapped__)  # Its cache would hide the change.
    before = shown(problem)
    add_a_first_step(monkeypatch)
    add_first_blocks_to_every_step(monkeypatch)
    assert shown(problem) == before

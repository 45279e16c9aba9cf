"""A step laid out for the screen, on a page or as a slide."""

from typing import NamedTuple

from matpow_core.document.blocks import Step, Text, opened
from matpow_core.document.formats.screen import Part, as_html, needs_widget
from matpow_core.document.pictures import Picture
from matpow_core.document.plain import plain_prose


class LaidOut(NamedTuple):
    """Its `content` is HTML if that will do, which leaves the server nothing to do but send it."""

    title: str  # What a screen reader announces.
    has_result: bool  # Whether there is one to hide while the room is asked.
    has_picture: bool
    content: str | Part


def laid_out(step: Step, index: int, total: int, *, on_slides: bool) -> LaidOut:
    """The stepper finds it by its number, which counts from 1."""
    heading = Text(f"Step {index + 1} of {total}: {step.title}" if total > 1 else step.title, "heading")
    part = Part(f"step-{index + 1}-", (heading, _slide(step)) if on_slides else (heading, *step.with_reasons))
    has_picture = any(isinstance(block, Picture) for block in opened(step.with_reasons))
    content = part if needs_widget(part) else as_html((part,), on_slides=on_slides)
    return LaidOut(plain_prose(heading.prose), bool(step.result), has_picture, content)


def _slide(step: Step) -> Part:
    """The result and the question are both sent, and the stepper hides one."""
    recall = [Part("recall", step.recall)] if step.recall else []
    question = Part("question", (*step.given, Text("What do we get?", "note")))
    return Part("slide", (*recall, *step.lead, *([Part("result", step.result), question] if step.result else [])))

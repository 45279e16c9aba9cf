"""A step laid out for the screen, on a page or as a slide."""

from typing import NamedTuple

from matpow_core.document.blocks import Step, Text, opened
from matpow_core.document.formats.screen import Region, as_html, needs_widget
from matpow_core.document.pictures import Picture
from matpow_core.document.plain import plain_prose
from matpow_core.document.slides import legible


class LaidOut(NamedTuple):
    """A step that is ready to show. Its `content` is HTML if that will do, so the server has only to send it."""

    title: str  # What a screen reader announces.
    can_be_asked: bool  # Whether a room could find its result from the rest of the slide.
    has_picture: bool
    content: str | Region


def laid_out(step: Step, index: int, total: int, *, on_slides: bool) -> LaidOut:
    """Lays a step out under its heading. The stepper finds it by its number, which counts from 1."""
    heading = Text(f"Step {index + 1} of {total}: {step.title}" if total > 1 else step.title, "heading")
    has_picture = any(isinstance(block, Picture) for block in opened(step.with_reasons))
    has_data = bool(step.given or step.recall) or not all(isinstance(block, Text) for block in step.lead)
    can_be_asked = bool(step.result) and has_data and not has_picture
    blocks = (_slide(step, can_be_asked=can_be_asked),) if on_slides else step.with_reasons
    part = Region(f"step-{index + 1}-", (heading, *blocks))
    content = part if needs_widget(part) else as_html((part,), on_slides=on_slides)
    return LaidOut(plain_prose(heading.prose), can_be_asked, has_picture, content)


def _slide(step: Step, *, can_be_asked: bool) -> Region:
    """Lays a step out as a slide. The result and the question are both sent, and the stepper hides one."""
    recall = [Region("recall", step.recall)] if step.recall else []
    lead, result = tuple(legible(step.lead)), tuple(legible(step.result))
    if not can_be_asked:
        return Region("slide", (*recall, *lead, *result))
    question = Region("question", (*step.given, Text("What do we get?", "note")))
    return Region("slide", (*recall, *lead, Region("result", result), question))

"""The steps of any part, as the stepper, the slides and a page's handout ask for them."""

from dataclasses import replace
from functools import lru_cache, partial

from matpow_core.document import deck, slides
from matpow_core.document.blocks import Blocks, Step
from matpow_core.parts import Part
from matpow_core.views.problem import stated
from matpow_core.views.request import Source
from matpow_core.views.sources import subject_of
from matpow_core.working.derivation import Derivation
from matpow_core.working.outline import Outline
from matpow_core.working.subject import Subject


def given(source: Source, part: Part | None) -> Blocks:
    """States what a handout opens with. For a page with no part, that is the matrix."""
    return part.given(part.subject(source)) if part else stated(subject_of(source))


@lru_cache(maxsize=4)
def _steps(subject: Subject, part: Part) -> Derivation:
    return part.derivation(subject)


@lru_cache(maxsize=4)
def _slides(subject: Subject, part: Part) -> Derivation:
    """Puts the problem before the first step. That has the whole answer too, so it may run over several slides."""
    (name, first), *others = _steps(subject, part).items()
    opening = slides.run_over(name, slides.opening(part.given_on_slides(subject), first()))
    return {name: partial(replace, slide) for name, slide in opening.items()} | dict(others)


def _run(source: Source, part: Part, *, on_slides: bool) -> Derivation:
    return (_slides if on_slides else _steps)(part.subject(source), part)


def outline(source: Source, part: Part, *, on_slides: bool = False) -> Outline:
    subject = part.subject(source)
    found = part.outline(subject, tuple(_steps(subject, part)))
    return found.with_names(tuple(_slides(subject, part))) if on_slides else found


def worked_out(source: Source, part: Part, *, on_slides: bool = False) -> list[Step]:
    return [step() for step in _run(source, part, on_slides=on_slides).values()]


def laid_out(source: Source, part: Part, wanted: range, *, on_slides: bool) -> dict[int, deck.LaidOut]:
    """Works out the wanted steps alone, and returns them by index, ready for the screen."""
    found = list(_run(source, part, on_slides=on_slides).values())
    return {i: deck.laid_out(step(), i, len(found), on_slides=on_slides) for i, step in enumerate(found) if i in wanted}

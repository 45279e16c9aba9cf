"""A student's work so far, and its spelling in a link. Marks are not kept: they follow from the work."""

import json
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from matpow_core import limits
from matpow_core.document.blocks import Blocks
from matpow_core.errors import MatpowError
from matpow_core.reading import spelling

STAGES = ("column", "reduce", "polynomial", "eigenvalues", "equations", "coefficients", "entry")
KINDS = {
    "distinct": "Distinct eigenvalues",
    "repeated": "Repeated but diagonalisable",
    "defective": "Defective (not diagonalisable)",
    "complex": "Complex pair",
    "singular": "Singular",
    "markov": "Markov chain",
}
LEVELS = (1, 2, 3)
HINTS = ("A nudge", "The rule", "The step")
MOST_ANSWERS = 400
MOST_PROBLEMS = 30
VERSION = 1


@dataclass(frozen=True)
class Attempt:
    """What the student has done at one stage."""

    answers: tuple[str, ...] = ()  # One for each box; in the reduction, the row operations so far.
    hints: int = 0  # How many have been opened.
    skipped: bool = False


@dataclass(frozen=True)
class Work:
    """The stage on the screen, and the attempt at every stage."""

    stage: int = 0
    attempts: tuple[Attempt, ...] = (Attempt(),) * len(STAGES)

    @property
    def attempt(self) -> Attempt:
        """The one at the stage on the screen."""
        return self.attempts[self.stage]

    def amended(self, attempt: Attempt) -> "Work":
        """With this attempt at the stage on the screen."""
        return replace(self, attempts=(*self.attempts[: self.stage], attempt, *self.attempts[self.stage + 1 :]))

    def code(self) -> str:
        """Its spelling in a link: the version, the stage, and each attempt that has begun, as packed JSON."""
        attempts = {name: [a.answers, a.hints, a.skipped] for name, a in zip(STAGES, self.attempts) if a != Attempt()}
        return spelling.packed(json.dumps([VERSION, STAGES[self.stage], attempts], separators=(",", ":")))


def read_work(code: str) -> Work:
    """The work that a link holds."""
    if not code:
        return Work()
    try:
        version, stage, saved = json.loads(spelling.unpacked(code))
        if version != VERSION:
            raise ValueError
        return Work(STAGES.index(stage), tuple(_attempt(saved.get(name, ((), 0, False))) for name in STAGES))
    except (ValueError, TypeError, AttributeError, RecursionError, OverflowError):
        raise MatpowError("The work saved in this link is damaged, so the problem starts afresh.") from None


def _attempt(saved: Any) -> Attempt:
    """Kept within bounds, since anyone can write a link."""
    answers, hints, skipped = saved
    texts = tuple(str(answer)[: 8 * limits.ENTRY_LENGTH] for answer in answers[:MOST_ANSWERS])
    return Attempt(texts, max(0, min(int(hints), len(HINTS))), bool(skipped))


class Box(NamedTuple):
    """A place to type an answer, with an example of its spelling."""

    label: str
    example: str


@dataclass(frozen=True)
class Lesson:
    """One stage as the student sees it."""

    title: str
    task: Blocks
    boxes: tuple[Box, ...] = ()
    hints: tuple[Blocks, ...] = ()
    feedback: Blocks = ()
    solved: bool = False

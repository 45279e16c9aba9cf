"""A student's work on one problem or lesson, and its spelling in a link. Marks follow from it, and are not kept."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.marking.boxes import Texts
from matpow_core.practice.cards import HINTS
from matpow_core.reading import spelling
from matpow_core.words import counted, listed

Outcome = Literal["unaided", "helped", "skipped"]
MOST_ANSWERS = 400
MOST_MISSES = 99
VERSION = 2
STAGES_OF_VERSION_1 = "column", "reduce", "polynomial", "eigenvalues", "equations", "coefficients", "entry"
DAMAGED = "The work saved in this link is damaged, so it starts afresh."


@dataclass(frozen=True)
class Attempt:
    """The student's work at one question."""

    answers: Texts = ()
    hints: int = 0  # How many have been opened.
    skipped: bool = False  # Its working has been shown.
    misses: int = 0  # Wrong answers. One that could not be read, or was only rounded, is none.
    split: bool = False  # It has been broken into smaller questions.
    resumed: bool = False  # Those were left unfinished, for the question itself.
    peeked: bool = False  # A later stage, which states its answer, was opened first.
    retried: bool = False  # It had help on an earlier try, which Back or Start afresh has taken out of the link.

    @property
    def aids(self) -> str:
        """The aids that were used, in words; empty if there were none."""
        aids = {
            counted(self.misses, "wrong answer", "wrong answers"): self.misses,
            counted(self.hints, "hint", "hints"): self.hints,
            "smaller questions": self.split,
            "a look ahead": self.peeked,
            "help on an earlier try": self.retried,
        }
        return listed([words for words, is_used in aids.items() if is_used])

    @property
    def outcome(self) -> Outcome:
        """The result of the attempt, once it is solved or skipped."""
        return "skipped" if self.skipped else "helped" if self.aids else "unaided"


@dataclass(frozen=True)
class Work:
    """The task or lesson, the stage on the screen, and the attempt at each question that has been begun."""

    task: str
    stage: int = 0
    attempts: Mapping[str, Attempt] = field(default_factory=dict)
    first_entry: bool = False  # As for a `Problem`.

    def at(self, name: str) -> Attempt:
        return self.attempts.get(name, Attempt())

    def amended(self, name: str, **changes: Any) -> "Work":
        """Makes these changes to one attempt."""
        return replace(self, attempts={**self.attempts, name: replace(self.at(name), **changes)})

    def code(self) -> str:
        """Spells the work for a link, as packed JSON without the parts of an attempt that are still empty."""
        attempts = {name: {key: x for key, x in asdict(a).items() if x} for name, a in self.attempts.items()}
        saved = [VERSION, self.task, self.stage, attempts, self.first_entry]
        return spelling.packed(json.dumps(saved, separators=(",", ":")))


def read_work(code: str) -> Work:
    """Reads the work that a link holds, in any version of the format."""
    try:
        saved = json.loads(spelling.unpacked(code))
        version, task, stage, attempts, first_entry = _from_version_1(*saved[1:]) if saved[0] == 1 else saved
        if version != VERSION or not isinstance(task, str):
            raise ValueError
        found = {name: _bounded(Attempt(**attempt)) for name, attempt in attempts.items()}
        return Work(task, max(0, int(stage)), found, bool(first_entry))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError, OverflowError):
        raise MatpowError(DAMAGED) from None


def _from_version_1(stage: str, attempts: dict[str, Any]) -> list[Any]:
    """Migrates version 1, which knew one task, and had a list for each attempt."""
    named = {name: dict(zip(("answers", "hints", "skipped"), saved, strict=True)) for name, saved in attempts.items()}
    return [2, "minimal", STAGES_OF_VERSION_1.index(stage), named, True]


def _bounded(saved: Attempt) -> Attempt:
    """Keeps an attempt within limits, since anyone can write a link."""
    return Attempt(
        answers=tuple(str(answer)[: 8 * limits.ENTRY_LENGTH] for answer in saved.answers[:MOST_ANSWERS]),
        hints=max(0, min(int(saved.hints), len(HINTS))),
        skipped=bool(saved.skipped),
        misses=max(0, min(int(saved.misses), MOST_MISSES)),
        split=bool(saved.split),
        resumed=bool(saved.resumed),
        peeked=bool(saved.peeked),
        retried=bool(saved.retried),
    )

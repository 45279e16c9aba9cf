"""What a student has mastered, and what to do next. The browser keeps it, as JSON."""

import json
from dataclasses import dataclass, replace
from typing import NamedTuple

from matpow_core.errors import MatpowError
from matpow_core.practice.tasks import SKILLS
from matpow_core.practice.work import Outcome

VERSION = 1
RECENT = 3  # The results that a skill is judged by.
KEPT = 40  # For each skill. The older ones only stop a problem from coming again.
LONGEST = 200_000  # Characters of JSON.
SCORES: dict[Outcome, float] = {"unaided": 1, "helped": 0.5, "skipped": 0}
UNTRIED = 0.6  # So a new skill comes after one that mostly needs help, and before one that is mostly unaided.
NOT_PROGRESS = "That is not progress that this app saved, or it is damaged."


class Result(NamedTuple):
    """How one stage of one problem went. The problem is known by its `problems.fingerprint`."""

    problem: str
    stage: str
    skill: str
    outcome: Outcome


class Suggestion(NamedTuple):
    """The skill to work on, and the task that does so."""

    skill: str
    task: str
    level: int


@dataclass(frozen=True)
class Progress:
    """The results, oldest first, and the names of the lessons that are finished."""

    results: tuple[Result, ...] = ()
    lessons: tuple[str, ...] = ()

    def joined(self, later: "Progress") -> "Progress":
        """The first result at a stage stands, so that doing it again with the answer known earns nothing."""
        first: dict[tuple[str, ...], Result] = {}
        for result in (*self.results, *later.results):
            first.setdefault(result[:3], result)
        kept = {x for skill in SKILLS for x in [x for x in first.values() if x.skill == skill][-KEPT:]}
        lessons = dict.fromkeys((*self.lessons, *later.lessons))
        return Progress(tuple(x for x in first.values() if x in kept), tuple(lessons))

    @property
    def seen(self) -> frozenset[str]:
        return frozenset(result.problem for result in self.results)

    def recent(self, skill: str) -> list[Outcome]:
        return [result.outcome for result in self.results if result.skill == skill][-RECENT:]

    def mastery(self, skill: str) -> float:
        """From 0 to 1. A result that is still to come counts as an untried skill does."""
        scores = [SCORES[outcome] for outcome in self.recent(skill)]
        return (sum(scores) + UNTRIED * (RECENT - len(scores))) / RECENT

    def is_secure(self, skill: str) -> bool:
        return self.recent(skill) == ["unaided"] * RECENT

    def weakest(self) -> str:
        """Of equals, the one that has waited longest."""
        last = {result.skill: i for i, result in enumerate(self.results)}
        return min(SKILLS, key=lambda skill: (round(self.mastery(skill), 6), last.get(skill, -1)))

    def suggestion(self) -> Suggestion:
        """A drill for a skill that has just needed help; otherwise a whole problem that uses it."""
        skill = self.weakest()
        needed_help = self.recent(skill)[-1:] in (["helped"], ["skipped"])
        whole = "characteristic" if SKILLS[skill].characteristic else "minimal"
        task = whole if SKILLS[skill].is_drill and not needed_help else skill
        return Suggestion(skill, task, level=2 if self.is_secure(skill) else 1)

    def code(self) -> str:
        saved = {"version": VERSION, "lessons": self.lessons, "results": self.results}
        return json.dumps(saved, separators=(",", ":"))


def read_progress(code: str | bytes) -> Progress:
    """From the browser's storage, or from a file that was exported."""
    try:
        saved = json.loads(code[:LONGEST])
        if saved["version"] != VERSION:
            raise ValueError
        found = Progress(tuple(Result(*result) for result in saved["results"]))
        if not all(map(_is_sound, found.results)) or not _are_names(saved["lessons"]):
            raise ValueError
        return Progress().joined(replace(found, lessons=tuple(saved["lessons"])))
    except (ValueError, TypeError, LookupError, RecursionError):
        raise MatpowError(NOT_PROGRESS) from None


def _is_sound(result: Result) -> bool:
    return _are_names(list(result)) and result.skill in SKILLS and result.outcome in SCORES


def _are_names(saved: object) -> bool:
    return isinstance(saved, list) and all(isinstance(x, str) and x.isascii() and x.isalnum() for x in saved)

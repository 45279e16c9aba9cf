"""What a student has mastered, and what to do next. The browser keeps it, as JSON."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, get_args

from matpow_core.errors import MatpowError
from matpow_core.practice.tasks import Tasks
from matpow_core.practice.work import Outcome
from matpow_core.words import counted, listed

Finish = Literal["shown", "partly shown", "done"]  # How a lesson was got through, from the least to the most.
FINISHES: tuple[Finish, ...] = get_args(Finish)
VERSION = 2
RECENT = 3  # The results that a skill is judged by.
KEPT = 40  # For each skill. The older ones only stop a problem from coming again.
KEPT_AIDED = 500
LONGEST = 200_000  # Characters of JSON.
SCORES: dict[Outcome, float] = {"unaided": 1, "helped": 0.5, "skipped": 0}
UNTRIED = 0.6  # So a new skill comes after one that mostly needs help, and before one that is mostly unaided.
NOT_PROGRESS = "That is not progress that this app saved, or it is damaged."


class Result(NamedTuple):
    """The outcome of one stage of one problem. The problem is known by its `problems.fingerprint`."""

    problem: str
    stage: str
    skill: str
    outcome: Outcome
    time: int = 0  # In seconds since 1970. It is 0 if it is not known, which counts as long ago.


class Suggestion(NamedTuple):
    """The skill to work on, and the task that does so."""

    skill: str
    task: str
    level: int


@dataclass(frozen=True)
class Progress:
    """The results, oldest first; the lessons that are finished; and the stages at which help has been had.

    The last are kept here as well as in the link, because Back and Start afresh take them out of the link.
    """

    results: tuple[Result, ...] = ()
    lessons: Mapping[str, Finish] = field(default_factory=dict)
    aided: tuple[tuple[str, str], ...] = ()  # Each is a problem and a stage.

    def joined(self, later: "Progress") -> "Progress":
        """Adds later progress. A stage's first result stands, so that redoing it with the answer earns nothing."""
        first: dict[tuple[str, ...], Result] = {}
        for result in (*self.results, *later.results):
            first.setdefault(result[:3], result)
        results = sorted(first.values(), key=lambda result: result.time)
        skills = {result.skill for result in results}
        kept = {x for skill in skills for x in [x for x in results if x.skill == skill][-KEPT:]}
        lessons = dict(self.lessons)
        for name, finish in later.lessons.items():
            lessons[name] = max(finish, lessons.get(name, finish), key=FINISHES.index)
        aided = tuple(dict.fromkeys((*self.aided, *later.aided)))[-KEPT_AIDED:]
        return Progress(tuple(x for x in results if x in kept), lessons, aided)

    def with_imported(self, other: "Progress") -> "Progress":
        """Adds imported results by their times, before any of the same time, and replaces none that is here."""
        own = {result[:3] for result in self.results}
        new = tuple(result for result in other.results if result[:3] not in own)
        return Progress(new, other.lessons, other.aided).joined(self)

    def had_help(self, problem: str, stage: str) -> bool:
        """Says whether this stage has had a hint, a wrong answer or the like, on any try."""
        outcomes = {result.outcome for result in self.results if result[:2] == (problem, stage)}
        return (problem, stage) in self.aided or bool(outcomes - {"unaided"})

    @property
    def latest(self) -> int:
        """The time of the last result."""
        return self.results[-1].time if self.results else 0

    def next_lesson(self, names: Sequence[str]) -> str:
        """Picks the first lesson that is not finished; or else the first that was not all answered."""
        return min(names, key=lambda name: (name in self.lessons, self.lessons.get(name) == "done"))

    @property
    def seen(self) -> frozenset[str]:
        return frozenset(result.problem for result in self.results)

    def recent(self, skill: str) -> list[Outcome]:
        return [result.outcome for result in self.results if result.skill == skill][-RECENT:]

    def mastery(self, skill: str) -> float:
        """Scores a skill from 0 to 1. A result that is still to come counts as an untried skill does."""
        scores = [SCORES[outcome] for outcome in self.recent(skill)]
        return (sum(scores) + UNTRIED * (RECENT - len(scores))) / RECENT

    def is_secure(self, skill: str) -> bool:
        return self.recent(skill) == ["unaided"] * RECENT

    def weakest(self, skills: Tasks) -> str:
        """Picks the weakest skill; of equals, the one that has waited longest."""
        last = {result.skill: i for i, result in enumerate(self.results)}
        return min(skills, key=lambda skill: (round(self.mastery(skill), 6), last.get(skill, -1)))

    def suggestion(self, skills: Tasks) -> Suggestion:
        """Suggests a drill for a skill that has just needed help; otherwise a whole problem that uses it."""
        skill = self.weakest(skills)
        needed_help = self.recent(skill)[-1:] in (["helped"], ["skipped"])
        task = skill if needed_help else skills[skill].within or skill
        return Suggestion(skill, task, level=2 if self.is_secure(skill) else 1)

    def code(self) -> str:
        saved = {"version": VERSION, "lessons": self.lessons, "results": self.results, "aided": self.aided}
        return json.dumps(saved, separators=(",", ":"))


def finish_of(skipped: Sequence[bool]) -> Finish:
    """Says how a lesson was got through, from whether each of its questions was left to Show me."""
    return "shown" if all(skipped) else "partly shown" if any(skipped) else "done"


def what_was_added(before: Progress, after: Progress, skills: Tasks) -> str:
    """Says what an import has changed, in words."""
    results = set(after.results) - set(before.results)
    lessons = after.lessons.items() - before.lessons.items()
    added = [counted(len(results), "result", "results")] if results else []
    added += [counted(len(lessons), "lesson", "lessons")] if lessons else []
    if not added:
        return "That file has nothing new, so your progress is as it was."
    moved = [task.label for skill, task in skills.items() if after.recent(skill) != before.recent(skill)]
    effect = f"Your last results have changed for: {'; '.join(moved)}." if moved else "Your last results are the same."
    undated = " The file has no dates, so its results count as the oldest." if any(not x.time for x in results) else ""
    return f"Added {listed(added)}.{undated} {effect}"


def read_progress(code: str | bytes, skills: Tasks) -> Progress:
    """Reads progress from the browser's storage, or from a file that was exported, in any version of the format."""
    try:
        saved = json.loads(code[:LONGEST])
        saved = _from_version_1(saved) if saved["version"] == 1 else saved
        results, lessons, aided = (saved[part] for part in ("results", "lessons", "aided"))
        are_sound = all(_is_result(x, skills) for x in results) and all(_are_names(x) and len(x) == 2 for x in aided)
        if saved["version"] != VERSION or not are_sound or not _are_names(list(lessons.keys())):
            raise ValueError
        return Progress().joined(Progress(tuple(Result(*x) for x in results), lessons, tuple(map(tuple, aided))))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        raise MatpowError(NOT_PROGRESS) from None


def _from_version_1(saved: dict[str, Any]) -> dict[str, Any]:
    """Migrates version 1, which had no times, and did not say how a lesson was got through."""
    if not _are_names(saved["lessons"]):
        raise ValueError
    results = [[*result, 0] for result in saved["results"]]
    return {"version": 2, "lessons": dict.fromkeys(saved["lessons"], "done"), "results": results, "aided": []}


def _is_result(saved: list[Any], skills: Tasks) -> bool:
    result = Result(*saved)
    return _are_names(saved[:-1]) and result.skill in skills and result.outcome in SCORES and _is_time(saved[-1])


def _is_time(saved: object) -> bool:
    return type(saved) is int and 0 <= saved < 10**11


def _are_names(saved: object) -> bool:
    return isinstance(saved, list) and all(isinstance(x, str) and x.isascii() and x.isalnum() for x in saved)

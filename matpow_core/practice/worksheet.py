"""A sheet of problems, and its answer key as a separate document."""

from collections.abc import Iterable
from functools import partial

from matpow_core.document.blocks import Block, Blocks, Text, main_lines
from matpow_core.document.formats import FORMATS
from matpow_core.errors import MatpowError
from matpow_core.practice import tutor
from matpow_core.practice.problems import PART_OF, TASKS, fingerprint, for_task, freshest
from matpow_core.practice.tasks import MOST_ON_A_SHEET, Problem
from matpow_core.reading.text import read_text
from matpow_core.views.request import MATRIX_KINDS, Source
from matpow_core.words import counted


def problems(task: str, kinds: tuple[str, ...], level: int, seed: int, count: int) -> list[str]:
    """Takes the kinds that suit the task in turn, with no matrix twice unless a kind runs out."""
    if not kinds or not 1 <= count <= MOST_ON_A_SHEET:
        raise MatpowError(f"A worksheet needs at least one kind, and from 1 to {MOST_ON_A_SHEET} problems.")
    kinds = _suitable(task, kinds)
    found: list[str] = []
    for number in range(count):
        make = partial(for_task, task, kinds[number % len(kinds)], level)
        seeds = range(10_000 * seed + 100 * number, 10_000 * seed + 100 * number + 20)
        found.append(_new(task, map(make, seeds), found) or make(seeds[0]))
    return found


def _suitable(task: str, kinds: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(kind for kind in kinds if kind in TASKS[task].matrix_kinds) or TASKS[task].matrix_kinds


def _new(task: str, texts: Iterable[str], earlier: list[str]) -> str | None:
    """Picks a matrix that is not on the sheet yet. A drill may show the polynomial alone, so that must be new too."""
    if TASKS[task].is_drill:
        return freshest(texts, [fingerprint(read_text(text).matrix) for text in earlier])
    return next((text for text in texts if text not in earlier), None)


def document(
    task: str,
    kinds: tuple[str, ...],
    *,
    level: int,
    seed: int,
    count: int,
    form: str,
    answers: bool,
    letter: str = "P",
    variable: str = "k",
) -> str:
    """Writes the sheet in one of the `FORMATS`; or, with `answers`, its key."""
    blocks: list[Block] = [_choices(task, _suitable(task, kinds) if answers else (), count)]
    for number, text in enumerate(problems(task, kinds, level, seed, count), 1):
        problem = Problem(task, Source(text, letter=letter, variable=variable))
        blocks += [Text(f"Problem {number}", "heading"), *_statement(problem), *(_key(problem) if answers else ())]
    title = "Matrix powers: answers to sheet {}, level {}" if answers else "Matrix powers: sheet {}, level {}"
    return FORMATS[form](title.format(seed, level), tuple(blocks))


def _choices(task: str, kinds: tuple[str, ...], count: int) -> Text:
    """Writes the caption that pairs a sheet with its key. Only the key has the kinds, which are clues."""
    names = f" The kinds, in turn: {'; '.join(MATRIX_KINDS[kind] for kind in kinds)}." if kinds else ""
    return Text(f"{TASKS[task].label}: {counted(count, 'problem', 'problems')}.{names}", "caption")


def _statement(problem: Problem) -> Blocks:
    if (task := TASKS[problem.task]).is_drill:
        card = tutor.card(problem, task.stages[0])
        return *card.given, *card.ask
    return PART_OF[problem.task].statement(tutor.route_of(problem))


def _key(problem: Problem) -> Blocks:
    if (task := TASKS[problem.task]).is_drill:
        return main_lines(tutor.question(problem, task.stages[0]).working())
    return PART_OF[problem.task].key(tutor.route_of(problem))

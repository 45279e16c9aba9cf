"""A sheet of problems, and its answer key as a separate document."""

from dataclasses import replace

from matpow_core.document.blocks import Block, Text
from matpow_core.document.formats import FORMATS
from matpow_core.errors import MatpowError
from matpow_core.practice.problems import problem
from matpow_core.practice.tutor import factored_q
from matpow_core.practice.work import MOST_PROBLEMS
from matpow_core.reading.text import read_text
from matpow_core.views import answer
from matpow_core.views.entered import echo
from matpow_core.working.subject import Subject


def problems(kinds: tuple[str, ...], level: int, seed: int, count: int) -> list[str]:
    """The kinds in turn, with no matrix twice unless a kind runs out."""
    if not kinds or not 1 <= count <= MOST_PROBLEMS:
        raise MatpowError(f"A worksheet needs at least one kind, and from 1 to {MOST_PROBLEMS} problems.")
    found: list[str] = []
    for number in range(count):
        tries = (problem(kinds[number % len(kinds)], level, 10_000 * seed + 100 * number + i) for i in range(20))
        found.append(next((text for text in tries if text not in found), found[-1] if found else ""))
    return found


def document(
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
    """The sheet in one of the `FORMATS`; or, with `answers`, its key."""
    task = (
        f"For each matrix, find the minimal polynomial $q$ by row reduction, and then a formula for ${letter}^{{n}}$."
    )
    blocks: list[Block] = [] if answers else [Text(task)]
    for number, text in enumerate(problems(kinds, level, seed, count), 1):
        subject = Subject(replace(read_text(text), letter=letter), variable=variable)
        blocks += [Text(f"Problem {number}", "heading"), *echo(subject)]
        if answers:
            blocks += [factored_q(subject), *answer.polynomial(subject), *answer.nth_power(subject)]
    return FORMATS[form](f"Matrix powers: {'answers to ' if answers else ''}sheet {seed}, level {level}", tuple(blocks))

"""A problem, and the limits on choosing one. The tasks themselves are defined by the kinds of part."""

from collections.abc import Mapping
from typing import NamedTuple

from matpow_core.views.request import Source, Task

LEVELS = (1, 2, 3)
MOST_SEED = 10**6
MOST_ON_A_SHEET = 30
Tasks = Mapping[str, Task]


def skills_among(tasks: Tasks) -> dict[str, Task]:
    """Picks the tasks for which mastery is kept: all but those that are cut into drills."""
    drilled = {task.within for task in tasks.values()}
    return {name: task for name, task in tasks.items() if name not in drilled}


class Problem(NamedTuple):
    """A task on one matrix; or, with no `source`, the lesson of that name, which has matrices of its own."""

    task: str
    source: Source | None = None
    first_entry: bool = False  # Ask for the first entry off the diagonal, as work of format 1 was asked.

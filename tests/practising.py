"""Practice as the pages ask for it, in plain text."""

from matpow_core.document.blocks import Text
from matpow_core.document.plain import plain_prose
from matpow_core.practice import tutor
from matpow_core.practice.problems import TASKS
from matpow_core.practice.tasks import Problem, skills_among
from matpow_core.views.request import Source

SKILLS = skills_among(TASKS)


def words(blocks):
    return " ".join(plain_prose(block.prose) for block in blocks if isinstance(block, Text))


def marked(text, name, *answers, before=()):
    """The card for a stage, or for `task/stage`. The task is otherwise the first that has the stage."""
    task, _, name = name.rpartition("/")
    task = task or next(task for task in TASKS if name.partition(".")[0] in TASKS[task].stages)
    return tutor.card(Problem(task, Source(text)), name, answers, before)


def with_smaller(problem, names):
    """Each of these questions, followed by those that it breaks into."""
    return [found for name in names for found in (name, *tutor.card(problem, name).smaller)]


def everything(problem, name):
    """All the blocks that one question can show."""
    card = tutor.card(problem, name)
    return (
        *card.given,
        *card.ask,
        *card.reading,
        *(block for hint in card.hints for block in hint),
        *tutor.working(problem, name),
    )

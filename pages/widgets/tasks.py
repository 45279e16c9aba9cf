"""The tasks that the kinds of part define. A worker is asked for them once, since the server imports no algebra."""

from functools import cache

from matpow_core.practice.tasks import Tasks, skills_among
from matpow_core.workers.remote import problems
from pages.widgets.jobs import call


@cache
def tasks() -> Tasks:
    return call(problems.tasks)


def skills() -> Tasks:
    return skills_among(tasks())

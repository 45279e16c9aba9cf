"""Work and progress as the releases stored them. They are data: never build them with our code, or change them.

work.json and lessons.json have every task and lesson, with each question and smaller question answered rightly.
"""

import json
from pathlib import Path

import pytest

from matpow_core.practice import course, problems, tutor
from matpow_core.practice.problems import TASKS
from matpow_core.practice.progress import read_progress
from matpow_core.practice.tasks import Problem
from matpow_core.practice.work import Attempt, Work, read_work
from matpow_core.views.request import Source
from tests import practising
from tests.practising import with_smaller

WORK, LESSONS = (json.loads(Path(__file__).with_name(name).read_text()) for name in ("work.json", "lessons.json"))
SKILLS = "column reduce polynomial eigenvalues equations coefficients entry determinant repeated complex inverse chance"
PROGRESS_1 = (
    '{"version":1,"lessons":["pattern","square"],"results":['
    '["1c9195bb0e2f77a1","general","recurrence","skipped"],["1c9195bb0e2f77a1","solution","recurrence","helped"],'
    '["a0b1c2d3e4f50617","general","recurrence","unaided"],'
    + ",".join(f'["a0b1c2d3e4f50617","{skill}","{skill}","helped"]' for skill in SKILLS.split())
    + "]}"
)


def answered(problem, work, names):
    """How many of the questions that the page reaches have a right answer in the work."""
    return sum(tutor.card(problem, name, work.at(name).answers).is_right for name in with_smaller(problem, names))


@pytest.mark.parametrize("task", WORK)
def test_work_of_format_2_opens_whole(task):
    saved = WORK[task]
    work, problem = read_work(saved["work"]), Problem(task, Source(saved["m"]))
    assert (work.task, TASKS[task].stages[work.stage]) == (task, saved["stages"][-1])
    assert list(TASKS[task].stages) == saved["stages"]
    assert answered(problem, work, saved["stages"]) == saved["questions"]


@pytest.mark.parametrize("task", WORK)
def test_a_seed_gives_its_matrix_and_a_matrix_its_name_in_progress(task):
    saved = WORK[task]
    assert problems.for_task(task, saved["kind"], 1, 7) == saved["m"]
    assert tutor.fingerprint(Problem(task, Source(saved["m"]))) == saved["fingerprint"]


@pytest.mark.parametrize("lesson", LESSONS)
def test_answers_of_format_2_open_whole(lesson):
    work, names = read_work(LESSONS[lesson]["answers"]), [x.question for x in course.pieces(lesson) if x.question]
    assert work.task == lesson and answered(Problem(lesson), work, names) == LESSONS[lesson]["questions"]


def test_every_part_of_an_attempt_of_format_2():
    code = (
        "z:eNpdjsEKwjAQRH-l7NWtmHoo9A-8eS8VAl1xSbKGbKqHkn83HorF28zsDvPGDoHlRUkJ0OAKM2VKgcVKhmEFK_quRxhGcLeu7d3BnGBCeLDkmtZ2"
        "YFWq8oyg0XNt5bQQQiJdAs2bjURucwX3M0fzHVLHMe4eEnmb-Sl_ENembfrLjsD8CEwpeLdeafoAxBFHJw"
    )
    attempts = {
        "determinant": Attempt(("k^2-7k+10",), hints=2, misses=3, split=True, resumed=True, peeked=True),
        "determinant.1": Attempt(skipped=True),
        "relation": Attempt(("P - 7I",), hints=1, misses=1),
    }
    assert read_work(code) == read_work(read_work(code).code()) == Work("inverse", 1, attempts)


def test_progress_of_format_1_opens_whole_and_survives_being_saved_again():
    for progress in (
        read_progress(PROGRESS_1, practising.SKILLS),
        read_progress(read_progress(PROGRESS_1, practising.SKILLS).code(), practising.SKILLS),
    ):
        assert list(progress.lessons) == ["pattern", "square"]
        assert progress.seen == {"1c9195bb0e2f77a1", "a0b1c2d3e4f50617"}
        assert progress.recent("recurrence") == ["skipped", "helped", "unaided"]
        assert all(progress.recent(skill) == ["helped"] for skill in SKILLS.split())

"""Every question of every task and lesson can be asked, shows only true things, and marks its answer strictly."""

import re
from random import Random

import pytest
import sympy

from matpow_core import MatpowError
from matpow_core.document.blocks import Text, opened
from matpow_core.document.formats import FORMATS
from matpow_core.document.maths import Math
from matpow_core.marking.general_form import GeneralForm
from matpow_core.practice import course, tutor
from matpow_core.practice.problems import TASKS, for_task
from matpow_core.practice.tasks import Problem
from matpow_core.questions import recurrence
from matpow_core.views.request import MATRIX_KINDS, Source
from tests.matrices import number
from tests.practising import SKILLS, everything, marked, with_smaller, words
from tests.style import check_style
from tests.truth import check, meanings, verdicts

WHOLE = [name for name, task in TASKS.items() if not task.is_drill]
GENERATED = [
    Problem(task, Source(for_task(task, kind, 1 + (i + j) % 2, 7)))
    for i, task in enumerate(WHOLE)
    for j, kind in enumerate(TASKS[task].matrix_kinds)
] + [Problem("chance", Source("1/2 1/2 0; 1/4 1/2 1/4; 0 1/3 2/3"))]
UGLY = ["7", "0 0; 0 0", "0 1; 0 0", "1-p p; q 1-q", "1 2i; -i 4", "0 1; 1 1", "1 -2; 2 1", "0 1 0; 0 0 1; 1 1 1"]
UGLY += ["0.9 0.1; 0.35 0.65", "2 1 0; 0 2 1; 0 0 2", "sqrt(2) 1; 0 pi", "0 1 0 0; 0 0 1 0; 0 0 0 1; -1 0 -2 0"]
CHAINS = ["1", "0 1; 1 0", "1/2 1/2; 1/2 1/2", "1/2 1/3; 1/2 2/3", "0 1 0; 0 2/3 1/3; 1/3 0 2/3"]
OWN = [Problem(("minimal", "characteristic")[i % 2], Source(text)) for i, text in enumerate(UGLY)]
OWN += [Problem(task, Source(text)) for text in ("7", "0 1; 1 1", "2 0; 0 2") for task in ("inverse", "recurrence")]
OWN += [Problem("chance", Source(text)) for text in CHAINS]
LESSONS = [Problem(name) for name in course.LESSONS]


def each(problems):
    return pytest.mark.parametrize("problem", problems, ids=lambda x: f"{x.task} {x.source.text if x.source else ''}")


def names(problem):
    if problem.source:
        return with_smaller(problem, TASKS[problem.task].stages)
    return with_smaller(problem, [piece.question for piece in course.pieces(problem.task) if piece.question])


def perturbed(answer, name):
    """The model with a small error in one box."""
    if answer.boxes.kind == "row operations":
        return (*answer.model, "2R1")
    error = " + Z n^7/10^9" if isinstance(answer, GeneralForm) else " + 1/10^9"
    i = Random(name).randrange(len(answer.model))
    return (*answer.model[:i], answer.model[i] + error, *answer.model[i + 1 :])


@pytest.mark.sampled(every=5)
@each(GENERATED + OWN + LESSONS)
def test_each_model_answer_passes_and_fails_when_perturbed(problem):
    answers = {name: answer for name in names(problem) if (answer := tutor.question(problem, name).answer)}
    assert answers
    for name, answer in answers.items():
        card = tutor.card(problem, name, answer.model)
        assert card.is_right, (name, answer.model, words(card.feedback))
        card = tutor.card(problem, name, perturbed(answer, name))
        is_spoilt = "spoils column 1" in words(card.feedback)  # A valid row operation is never wrong.
        assert card.is_wrong or is_spoilt, (name, words(card.feedback))


def route_of(problem, name):
    return tutor.route_of(problem) if problem.source else course.route_of(problem.task, name.partition(".")[0])


def finished(block):
    """Without the dots that a hint ends in, or the name of a box such as "sum"."""
    return (
        Math(re.sub(r" = \\cdots$|(\\text\{[a-z]+\}|\(k\^\{n\}\)'+) = ", "", block.tex))
        if isinstance(block, Math)
        else block
    )


def with_sequences(problem, route, values):
    """The terms of a recurrence by stepping, and any constants as the working finds them."""
    if problem.task == "recurrence":
        terms = [number(x, {}) for x in recurrence.wanted_of(route.subject).truth.first]
        lower = [number(c, {}) for c in route.form.field.descending(route.form.polynomial)[:0:-1]]
        while len(terms) < 12:
            terms.append(-sum(c * x for c, x in zip(lower, terms[-len(lower) :])))
        values |= {"u_n": lambda index: terms[int(index)]}
    for stage in {"formula", "solution"} & set(names(problem)):
        for smaller in tutor.card(problem, stage).smaller:
            found = tutor.question(problem, smaller).answer.true
            values |= {name.lstrip("\\"): number(x, {}) for name, x in found.items()}
    return values


@pytest.mark.sampled(every=3)
@each(GENERATED + LESSONS)
def test_all_that_a_question_shows_is_true_and_tidy(problem):
    count = 0
    for name in names(problem):
        route = route_of(problem, name)
        values = with_sequences(
            problem, route, meanings(route.subject, 2 if name == "find" else 4, route.characteristic)
        )
        blocks = [finished(block) for block in opened(everything(problem, name))]
        check_style(block for block in blocks if isinstance(block, Text))
        if name == "characteristic":  # Its lines in k hold at a root.
            values[route.subject.letters.variable] = values["eigenvalues"][0]
        count += check(blocks, values)
    assert count


@each(LESSONS)
def test_what_a_lesson_displays_is_true(problem):
    assert 2 <= sum(bool(piece.question) for piece in course.pieces(problem.task)) <= 9
    found = [
        verdict
        for name, piece in zip(course.LESSONS[problem.task]["pieces"], course.pieces(problem.task))
        for _, verdict in verdicts(piece.blocks, meanings(course.route_of(problem.task, name).subject, 5))
    ]
    assert not found if problem.task == "pattern" else "true" in found  # The first lesson states no equation.


def test_the_numbers_in_the_lessons_sentences():
    P = sympy.Matrix([[1, 2], [-1, 4]])
    said = {name: words(block for piece in course.pieces(name) for block in piece.blocks) for name in course.LESSONS}
    assert ", ".join(str((P**j)[0, 1]) for j in range(1, 6)) in said["pattern"]
    assert 19 * P - 30 * sympy.eye(2) == P**3 and "P³ = 19P − 30I" in said["remainder"]
    matrix = course.route_of("complex", "roots").subject.power.matrix
    assert f"diagonal sum {matrix.trace()} and the determinant {matrix.det()}" in said["complex"]


def test_hints_have_the_problems_numbers_and_stop_short_of_the_answer():
    nudge, *_, last = (FORMATS["text"]("", hint) for hint in marked("0 -1; 1 1", "eigenvalues").hints)
    assert "with the coefficients 1, −1 and 1" in " ".join(nudge.split())
    assert "(1 ± √(−3))/2" in last and "√3" not in last


@each(GENERATED)
def test_each_stage_has_its_hints_and_counts_towards_a_skill(problem):
    for card in (tutor.card(problem, name) for name in TASKS[problem.task].stages):
        assert len(card.hints) >= 2 and card.skill in SKILLS and card.given


@pytest.mark.parametrize("skill", SKILLS)
def test_a_problem_for_a_skill_exercises_it(skill):
    for kind in SKILLS[skill].matrix_kinds:
        problem = Problem(skill, Source(for_task(skill, kind, 1, 3)))
        assert tutor.card(problem, SKILLS[skill].stages[-1]).skill == skill


@pytest.mark.parametrize("kind", MATRIX_KINDS)
def test_the_entry_asked_for_is_not_simply_a_coefficient(kind):
    for seed in range(12):
        problem = Problem("entry", Source(for_task("entry", kind, 1 + seed % 2, seed)))
        assert not re.fullmatch("[a-d]", *tutor.question(problem, "entry.1").answer.model)


@pytest.mark.parametrize(
    ("task", "text", "reason"),
    [
        ("inverse", "1 1; 1 1", "no inverse"),
        ("recurrence", "1 1; 1 1", "eigenvalue 0"),
        ("chance", "1 1; 1 1", "not a Markov chain"),
        ("minimal", "; ".join(["1 " * 7] * 7), "up to 6×6"),
    ],
)
def test_a_task_that_does_not_suit_the_matrix_says_why(task, text, reason):
    with pytest.raises(MatpowError, match=reason):
        tutor.card(Problem(task, Source(text)), TASKS[task].stages[0])


@each(OWN)
def test_the_students_own_matrix_has_every_stage_and_an_ending(problem):
    assert all(everything(problem, name) for name in names(problem)) and tutor.ending(problem)

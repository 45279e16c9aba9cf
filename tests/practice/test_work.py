"""Work in a link, and progress in the browser."""

import json

import pytest

from matpow_core import MatpowError, solve
from matpow_core.practice import problems, tutor
from matpow_core.practice.problems import TASKS
from matpow_core.practice.progress import KEPT, Progress, Result, finish_of, read_progress, what_was_added
from matpow_core.practice.tasks import Problem
from matpow_core.practice.work import Attempt, Work, read_work
from matpow_core.views.request import Source
from tests.practising import SKILLS


def test_saved_work_of_format_1_opens():
    code = "z:eNqLNtRRKkpNKU1OVdKpVkrOzynNzVOyio5WMlYwAkJjpVgdQ520xJzi1Fi4QpB0kImCrkKQIVDaQKekqDQ1tjYWAERGFgg"
    attempts = {"column": Attempt(("3 2 2 3",), hints=1), "reduce": Attempt(("R4 - R1",), skipped=True)}
    assert read_work(code) == Work("minimal", 1, attempts, first_entry=True)


def test_every_answer_of_format_1_is_still_right_and_lands_in_its_boxes():
    answers = {
        "column": ["4 0 4 4"],
        "reduce": ["R4 - R1", "R2 <-> R3", "R1 - 2R2"],
        "polynomial": ["(k-2)^2"],
        "eigenvalues": ["2, 2"],
        "equations": ["2^n = 2a + b\nn 2^(n-1) = a\n2a = n 2^n"],
        "coefficients": ["n 2^n / 2", "(1 - n) 2^n"],
        "entry": ["n*2^(n-1)"],
    }
    work = read_work(json.dumps([1, "entry", {name: [texts, 0, False] for name, texts in answers.items()}]))
    work = read_work(work.code())
    problem = Problem(work.task, Source("2 1; 0 2"), work.first_entry)
    cards = {name: tutor.card(problem, name, work.at(name).answers) for name in TASKS[work.task].stages}
    assert work.stage == 6 and all(card.is_right for card in cards.values())
    assert cards["column"].texts == ("4", "0", "4", "4")
    assert cards["equations"].texts == ("2^n = 2a + b", "n 2^(n-1) = a; 2a = n 2^n")


def test_work_of_format_2_opens():
    saved = '[2,"inverse",1,{"relation":{"answers":["P"],"misses":2,"split":true},"relation.1":{"hints":1}},false]'
    work = Work("inverse", 1, {"relation": Attempt(("P",), misses=2, split=True), "relation.1": Attempt(hints=1)})
    assert read_work(saved) == read_work(work.code()) == work


@pytest.mark.parametrize(
    "code",
    [
        "x",
        "[1]",
        "{}",
        '[2,"column",{}]',
        '[3,"minimal",0,{},false]',
        '[2,["minimal"],0,{},false]',
        '[2,"minimal",0,{"column":{"mark":1}},false]',
        '[1,"column",{"column":[1,2,3]}]',
        '[1,"column",{"column":[[],1e999,0]}]',
        "[" * 9999,
    ],
    ids=range(10),
)
def test_damaged_work_is_refused(code):
    with pytest.raises(MatpowError):
        read_work(code)


@pytest.mark.parametrize(
    ("attempt", "outcome", "aids"),
    [
        (Attempt(("1",)), "unaided", ""),
        (Attempt(misses=20, hints=1), "helped", "20 wrong answers and 1 hint"),
        (Attempt(split=True, peeked=True), "helped", "smaller questions and a look ahead"),
        (Attempt(("1",), skipped=True), "skipped", ""),
    ],
)
def test_only_a_first_try_with_no_help_is_unaided(attempt, outcome, aids):
    assert (attempt.outcome, attempt.aids) == (outcome, aids)


def after(**outcomes):
    """Progress with these results for each skill."""
    results = (Result(f"p{i}", skill, skill, x) for skill, found in outcomes.items() for i, x in enumerate(found))
    return Progress().joined(Progress(tuple(results)))


ALL_SECURE = {skill: ["unaided"] * 3 for skill in SKILLS}


@pytest.mark.parametrize(
    ("progress", "suggestion"),
    [
        (Progress(), ("column", "minimal", 1)),
        (after(column=["helped"], entry=["skipped"], reduce=["unaided"]), ("entry", "entry", 1)),
        (after(**ALL_SECURE | {"determinant": []}), ("determinant", "characteristic", 1)),
        (after(**ALL_SECURE | {"chance": ["unaided"]}), ("chance", "chance", 1)),
        (after(**ALL_SECURE | {"complex": ["skipped", "unaided"]}), ("complex", "minimal", 1)),
        (after(**ALL_SECURE | {"entry": ["skipped", *["unaided"] * 3]}), ("column", "minimal", 2)),
    ],
)
def test_the_next_problem_goes_for_the_weakest_skill(progress, suggestion):
    assert progress.suggestion(SKILLS) == suggestion


@pytest.mark.parametrize(("skill", "polynomials"), [("complex", 6), ("recurrence", 12), ("coefficients", 12)])
def test_the_next_problem_does_not_repeat_and_has_new_eigenvalues_while_it_can(skill, polynomials):
    seen, matrices = frozenset(), []
    for _ in range(12):
        text = problems.unseen(skill, 1, 5, seen)
        seen |= {tutor.fingerprint(Problem(skill, Source(text.replace("; ", "\n"))))}
        matrices.append(solve(text).matrix)
    assert len(set(matrices)) == 12 and len({x.charpoly().as_expr() for x in matrices}) == polynomials


def test_a_stage_counts_once_and_old_results_are_let_go():
    assert after(entry=["skipped"]).joined(after(entry=["unaided"])).recent("entry") == ["skipped"]
    assert len(after(column=["helped"], entry=["unaided"] * 99).results) == 1 + KEPT


def dated(outcome, *times):
    return Progress(tuple(Result(f"p{time}", "entry", "entry", outcome, time) for time in times))


def test_an_older_file_adds_to_the_history_and_leaves_the_mastery():
    now, same_stage = dated("unaided", 7, 8, 9), Result("p8", "entry", "entry", "skipped", 4)
    after = now.with_imported(Progress((*dated("skipped", 1, 2, 3).results, same_stage), {"pattern": "done"}))
    assert after.is_secure("entry") and [x.time for x in after.results] == [1, 2, 3, 7, 8, 9]
    assert what_was_added(now, after, SKILLS) == "Added 3 results and 1 lesson. Your last results are the same."
    assert "nothing new" in what_was_added(after, after.with_imported(now), SKILLS)


def test_a_newer_file_says_what_it_changes():
    now = dated("unaided", 1, 2, 3)
    after = now.with_imported(dated("helped", 4))
    assert after.recent("entry") == ["unaided", "unaided", "helped"]
    assert "changed for: An entry of the nth power" in what_was_added(now, after, SKILLS)


def test_a_file_with_no_dates_counts_as_the_oldest():
    def saved(outcome):
        results = [[f"{outcome}{i}", "entry", "entry", outcome] for i in range(3)]
        return read_progress(json.dumps({"version": 1, "lessons": [], "results": results}), SKILLS)

    now = saved("unaided")
    after = now.with_imported(saved("skipped"))
    assert after.is_secure("entry") and len(after.results) == 6 and "no dates" in what_was_added(now, after, SKILLS)


def test_help_is_remembered_apart_from_the_link():
    progress = read_progress(Progress(aided=(("p", "entry"),)).joined(dated("skipped", 1)).code(), SKILLS)
    assert progress.had_help("p", "entry") and progress.had_help("p1", "entry")
    assert not progress.had_help("p", "column") and not dated("unaided", 1).had_help("p1", "entry")
    work = Work("entry", 0, {"entry": Attempt(retried=True)})
    assert read_work(work.code()).at("entry").outcome == "helped"


def test_a_lesson_keeps_its_best_finish():
    assert [finish_of(x) for x in ([True, True], [True, False], [False, False])] == ["shown", "partly shown", "done"]
    progress = Progress(lessons={"a": "done", "b": "shown"}).joined(
        Progress(lessons={"a": "shown", "b": "partly shown"})
    )
    assert read_progress(progress.code(), SKILLS).lessons == {"a": "done", "b": "partly shown"}
    assert (progress.next_lesson("abc"), progress.next_lesson("ab"), progress.next_lesson("a")) == ("c", "b", "a")


def test_progress_of_format_1_opens():
    saved = '{"version":1,"lessons":["pattern"],"results":[["1c9195bb","equations","repeated","skipped"]]}'
    progress = Progress((Result("1c9195bb", "equations", "repeated", "skipped"),), {"pattern": "done"})
    assert (
        read_progress(saved, SKILLS)
        == read_progress(saved.encode("utf-16"), SKILLS)
        == read_progress(progress.code(), SKILLS)
        == progress
    )


@pytest.mark.parametrize(
    "code",
    [
        "",
        "null",
        b"\xff\x00\xfe",
        '{"version":2,"lessons":[],"results":[]}',
        '{"version":3,"lessons":{},"results":[],"aided":[]}',
        '{"version":2,"lessons":{"pattern":"**"},"results":[],"aided":[]}',
        '{"version":2,"lessons":{},"results":[["a","b","entry","helped"]],"aided":[]}',
        '{"version":2,"lessons":{},"results":[["a","b","entry","helped","now"]],"aided":[]}',
        '{"version":2,"lessons":{},"results":[],"aided":[["a"]]}',
        '{"version":1,"lessons":"abc","results":[]}',
        '{"version":1,"lessons":[],"results":[["a","b","entry"]]}',
        '{"version":1,"lessons":[],"results":[["a",[],"entry","helped"]]}',
        '{"version":1,"lessons":[],"results":[["a","b","entry","**"]]}',
        "[" * 9999,
    ],
    ids=range(14),
)
def test_damaged_progress_is_refused(code):
    with pytest.raises(MatpowError):
        read_progress(code, SKILLS)

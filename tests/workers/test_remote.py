"""A page's calls are checked by mypy, and arrive at the functions that it checked."""

import ast
import pickle
import re
from pathlib import Path

import pytest
from mypy import api

from harness.server import HOME
from matpow_core import parts, runs
from matpow_core.views import answer, entered
from matpow_core.views.request import Source
from matpow_core.views.sources import subject_of
from matpow_core.workers import process, remote
from matpow_core.workers.job import Done, Failed, Job

PAGE = """
from matpow_core.views.request import Source
from matpow_core.workers.remote import answer, entered, parts, runs
from pages.widgets.jobs import ask, call

source = Source("1")
ask(answer.nth_power, source, decimal=True, by_modes=True)
call(entered.summary, source).size
ask(answer.nth_powr, source)  # wrong
ask(answer.nth_power, source, True)  # wrong
ask(answer.nth_power, source, decimals=True)  # wrong
ask(answer.entry, source, "1, 1")  # wrong
ask(entered.summary, source)  # wrong
call(answer.nth_power, source)  # wrong
call(entered.summary, source).sise  # wrong
call(runs.outline, source, parts.Function("A^-1"))
call(runs.outline, source, parts.Function(basis="1"))  # wrong
"""


@pytest.mark.slow
def test_mypy_rejects_a_wrong_name_argument_or_use_of_the_result(monkeypatch, tmp_path):
    monkeypatch.chdir(HOME)
    (tmp_path / "page.py").write_text(PAGE)
    report = api.run([str(tmp_path / "page.py")])[0]
    rejected = {int(number) for number in re.findall(r"page\.py:(\d+): error", report)}
    assert rejected == {number for number, line in enumerate(PAGE.split("\n"), 1) if "wrong" in line}, report


def test_each_stand_in_is_for_the_module_that_mypy_sees():
    tree = ast.parse(Path(remote.__file__).read_text(encoding="utf-8"))
    (for_mypy,) = (node.body for node in tree.body if isinstance(node, ast.If))
    for statement in for_mypy:
        for module in statement.names:
            assert getattr(remote, module.name).anything.__module__ == f"{statement.module}.{module.name}"


def test_a_job_gets_a_subject_only_if_it_has_a_source():
    job = Job.of(remote.answer.entry, Source("2 1; 0 2"), (0, 1), decimal=True)
    assert job == Job.of(answer.entry, Source("2 1; 0 2"), (0, 1), decimal=True)
    assert process.run(job) == Done(answer.entry(subject_of(Source("2 1; 0 2")), (0, 1), decimal=True))
    assert process.run(Job.of(entered.summary, None, Source("7"))).value.cells == (("7",),)


def test_a_part_that_a_page_names_is_made_in_the_worker():
    source, part = Source("2 1; 0 2"), remote.parts.Function("A^-1", characteristic=True)
    job = pickle.loads(pickle.dumps(Job.of(remote.runs.outline, None, source, part)))
    assert process.run(job) == Done(runs.outline(source, parts.Function("A^-1", characteristic=True)))


def test_a_fault_of_ours_is_a_reply_too():
    reply = process.run(Job.of(remote.answer.absent, Source("7")))
    assert isinstance(reply, Failed) and "a fault in the app" in str(reply.error)

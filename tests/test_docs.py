"""Every example in the docs runs, and the stated limits are the real ones."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from matpow.command import main
from matpow_core import limits, solve
from matpow_core.document.maths import Math
from matpow_core.practice import course, tutor
from matpow_core.practice.problems import TASKS
from matpow_core.practice.tasks import Problem
from matpow_core.views.request import Source

HOME = Path(__file__).parent.parent
INPUT, PYTHON, USING, LEARNING = (
    (HOME / f"docs/{name}.md").read_text(encoding="utf-8") for name in ("input", "python", "using", "learning")
)


@pytest.mark.parametrize("path", ["README.md", "docs/python.md"])
def test_python_examples(path):
    result = doctest.testfile(str(HOME / path), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


@pytest.mark.parametrize(("example", "meaning"), re.findall(r"\| `(.+)` \| `(.+)` \|", INPUT))
def test_forms(example, meaning):
    assert solve(example.replace("⏎", "\n")).matrix == solve(meaning).matrix


@pytest.mark.parametrize("line", re.findall(r"^matpow (solve .*)", PYTHON, re.MULTILINE))
def test_commands(line):
    assert main(shlex.split(line)) == 0


@pytest.mark.parametrize(
    ("kind", "stage"),
    [
        ("a row operation", "reduce"),
        ("a polynomial", "polynomial"),
        ("eigenvalues", "eigenvalues"),
        ("a general solution", "general"),
        ("a formula", "entry"),
    ],
)
def test_answers(kind, stage):
    examples = re.findall("`(.+?)`", re.search(rf"^\| {kind}[^|]*\|[^;\n]*", LEARNING, re.MULTILINE)[0])
    assert examples and all(is_read(stage, text) for text in examples)


def is_read(stage, text):
    task = next(task for task in TASKS if stage in TASKS[task].stages)
    return all(isinstance(x, Math) for x in tutor.preview(Problem(task, Source("2 1; 0 2")), stage, (text,)) or [None])


def test_every_task_and_lesson_is_listed():
    assert all(f"`{name}`" in LEARNING for name in (*TASKS, *course.LESSONS))


def test_questions():
    table = re.findall(r"^\| .*", USING.partition("## Functions")[2].partition("## Diagonalise")[0], re.MULTILINE)
    examples = re.findall("`(.+?)`", "".join(table))
    assert len(examples) > 15 and all(solve("1/2 1; 0 1/3").evaluate(text).shape == (2, 2) for text in examples)


@pytest.mark.parametrize(
    ("row", "phrase"),
    [
        ("size", f"{limits.FORMULA_SIZE}×{limits.FORMULA_SIZE}; or {limits.SIZE}×{limits.SIZE} with rational entries"),
        ("text", f"{limits.TEXT_LENGTH:,} characters, and {limits.LINES:,} lines"),
        ("one entry or formula", f"{limits.ENTRY_LENGTH:,} characters"),
        ("a state name", f"{limits.NAME_LENGTH} characters"),
        ("a file", f"{limits.FILE_BYTES / 10**6:g} MB, and {limits.UNPACKED_BYTES / 10**6:g} MB unpacked"),
        ("nesting", f"{limits.NESTING} levels of brackets, {limits.FUNCTION_NESTING} of roots and functions"),
        ("a number, multiplied out", f"{limits.DIGITS} digits"),
        ("an exponent", f"{limits.EXPONENT:,}"),
        ("the index of a root", f"{limits.ROOT_INDEX}"),
        ("parameters", f"{limits.PARAMETERS}"),
        ("n", f"±{limits.N:,}"),
        ("n in a plot", f"{limits.PLOT_N:,}"),
        ("one computation in the app", f"{limits.SECONDS} seconds, and {limits.WORKER_BYTES / 2**30:g} GiB on Linux"),
    ],
)
def test_each_limit_opens_its_own_row_with_its_unit(row, phrase):
    stated = dict(re.findall(r"(?m)^\| (.+?) \| (.+) \|$", INPUT.partition("## Limits")[2]))
    assert re.match(rf"{re.escape(phrase)}([,;] |$)", stated[row]), stated[row]

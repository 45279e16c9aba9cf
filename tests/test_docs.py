"""Every example in the docs runs, and the stated limits are the real ones."""

import doctest
import re
import shlex
from pathlib import Path
from textwrap import dedent

import pytest

from matpow.command import main
from matpow_core import limits, runs, solve
from matpow_core.document.formats import FORMATS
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


PAGES = [HOME / "README.md", *sorted((HOME / "docs").glob("*.md"))]
SOURCE = re.compile(r"`([\w/]+\.(?:py|js|toml))`")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w/.]*)#?([\w-]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / (name or page.name)
        assert target.exists(), name
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8")) if anchor else [""]
        assert anchor in (re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings)


@pytest.mark.parametrize("page", ["architecture", "contributing"])
def test_every_file_that_is_named_exists(page):
    folders = "matpow_core", "matpow", "pages", "tests", ".streamlit"
    files = ["/app.py", *(path.as_posix() for folder in folders for path in (HOME / folder).rglob("*.*"))]
    named = set(SOURCE.findall((HOME / f"docs/{page}.md").read_text(encoding="utf-8"))) - {"parts/trace.py"}
    assert named and not [name for name in named if not any(file.endswith(f"/{name}") for file in files)]


def test_the_recipe_for_a_kind_of_part_is_all_that_the_stepper_needs():
    recipe = (HOME / "docs/contributing.md").read_text(encoding="utf-8").partition("## Adding a kind of part")[2]
    names = {"__name__": __name__}
    exec(dedent(re.search(r"```python\n(.*?)```", recipe, re.DOTALL)[1]), names)
    part, source = names["Trace"](), Source("1/2 7; 3 -2")
    assert runs.outline(source, part).names == ("question",)
    assert "1/2 − 2 = −3/2" in FORMATS["text"]("", runs.worked_out(source, part)[0].working)
    assert "Find the trace" in runs.laid_out(source, part, range(1), on_slides=True)[0].content

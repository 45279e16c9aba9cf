"""Within `reading`, imports go one way."""

from graphlib import TopologicalSorter

import pytest

from tests.test_architecture import HOME, imports

READING = HOME / "matpow_core/reading"
# A module or a folder imports only from itself and from earlier lines.
LAYERS = [
    {"attempts", "encoding", "formulas", "spelling", "splitting"},
    {"number_marks", "operations"},
    {"recurrences", "square", "vectors"},
    {"exponents", "floats", "function_marks", "market", "tables"},
    {"code", "matrix_function", "workbook"},
    {"question", "scripts"},
    {"text"},
    {"files"},
    {"matrix"},
]
LEVELS = {part: level for level, parts in enumerate(LAYERS) for part in parts}
PATHS = {path.relative_to(READING).with_suffix("").parts: path for path in READING.rglob("*.py")}
MODULES = {module: path for module, path in PATHS.items() if module != ("__init__",)}


def imported_by(module):
    """Finds the modules of `reading` that this one imports, each as the parts of its name."""
    names = [tuple(name[2:]) for name in imports(MODULES[module]) if name[:2] == ["matpow_core", "reading"]]
    return {other for other in MODULES for name in names if name[: len(other)] == other}


def test_every_part_has_a_layer():
    assert {module[0] for module in MODULES} == set(LEVELS)


def test_imports_are_found_in_either_spelling():
    assert {("code", "lists"), ("tables", "matching"), ("square",)} <= imported_by(("code", "source_code"))


@pytest.mark.parametrize("part", sorted(LEVELS))
def test_no_import_runs_upward(part):
    used = {other[0] for module in MODULES if module[0] == part for other in imported_by(module)}
    assert not {other for other in used - {part} if LEVELS[other] >= LEVELS[part]}


def test_no_imports_run_in_a_circle():
    TopologicalSorter({module: imported_by(module) for module in MODULES}).prepare()  # It raises if there is a circle.

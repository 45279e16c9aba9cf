"""Imports go one way, and text never reaches an evaluator."""

import ast
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

HOME = Path(__file__).parent.parent
LAYERS = [
    "errors",
    "limits",
    "words",
    "exact",
    "reading",
    "method",
    "applications",
    "document",
    "typeset",
    "working",
    "marking",
    "questions",
    "views",
    "parts",
    "runs",
    "exports",
    "practice",
    "workers",
    "solution",
    "__init__",
]
SOURCES = [
    HOME / "app.py",
    *(path for folder in ("matpow_core", "matpow", "pages") for path in sorted((HOME / folder).rglob("*.py"))),
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            yield from (f"{getattr(node, 'module', '')}.{name.name}".strip(".").split(".") for name in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_each_layer_imports_only_those_before_it(layer):
    paths = [path for path in SOURCES if path.relative_to(HOME).with_suffix("").parts[:2] == ("matpow_core", layer)]
    assert paths
    for package, *inside in (name for path in paths for name in imports(path)):
        assert package not in ("streamlit", "plotly", "pages", "matpow")
        assert package != "matpow_core" or LAYERS.index(inside[0]) <= LAYERS.index(layer)


def test_the_folders_of_the_working_import_one_another_one_way():
    working, used = HOME / "matpow_core/working", defaultdict(set)
    for path in working.rglob("*.py"):
        own = path.relative_to(working).with_suffix("").parts[0]
        used[own] |= {name[2] for name in imports(path) if name[:2] == ["matpow_core", "working"]} - {own}
    TopologicalSorter(used).prepare()  # It raises if there is a circle.
    assert not [name for name in used["by_hand"] if (working / name).is_dir()]
    assert "polynomial" in used["interpolation"] and "interpolation" not in used["proof"]


def test_pages_do_no_algebra_so_that_the_server_needs_no_sympy():
    paths = [HOME / "app.py", *sorted((HOME / "pages").rglob("*.py"))]
    statements = (node for path in paths for node in ast.parse(path.read_text(encoding="utf-8")).body)
    lines = [ast.unparse(node) for node in statements if isinstance(node, ast.Import | ast.ImportFrom)]
    script = "\n".join([*lines, "import sys", "sys.exit('sympy' in sys.modules or 'flint' in sys.modules)"])
    assert subprocess.run([sys.executable, "-c", script], cwd=HOME, check=False).returncode == 0


def test_documents_need_no_sympy():
    paths = sorted((HOME / "matpow_core/document").rglob("*.py"))
    modules = ", ".join(".".join(path.relative_to(HOME).with_suffix("").parts) for path in paths)
    script = f"import sys, {modules}; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=HOME, check=False).returncode == 0


def test_the_benchmarks_and_their_harness_import_no_tests():
    paths = [*(HOME / "benchmarks").glob("*.py"), *(HOME / "harness").glob("*.py")]
    assert paths and "tests" not in {name[0] for path in paths for name in imports(path)}


def test_nothing_evaluates_text_or_searches_without_bound():
    banned = {"eval", "exec", "sympify", "parse_expr", "simplify", "eigenvals", "jordan_form"}
    for path in SOURCES:
        calls = (
            node.func for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)
        )
        assert not banned & {getattr(call, "id", None) or getattr(call, "attr", None) for call in calls}, path

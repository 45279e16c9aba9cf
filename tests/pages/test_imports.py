"""The modules of the pages import one another in no circle, even from within a function."""

from graphlib import TopologicalSorter

from tests.test_architecture import HOME, imports

MODULES = {
    path.relative_to(HOME).with_suffix("").as_posix().removesuffix("/__init__"): path
    for path in (HOME / "pages").rglob("*.py")
}


def imported_by(path):
    """Finds the modules of the pages that a file imports, whole or a name at a time."""
    for parts in imports(path):
        yield from [name for name in ("/".join(parts), "/".join(parts[:-1])) if name in MODULES][:1]


def test_no_imports_go_in_a_circle():
    graph = {name: set(imported_by(path)) for name, path in MODULES.items()}
    assert {"pages/widgets/charts", "pages/widgets/url"} <= graph["pages/widgets/display"]
    TopologicalSorter(graph).prepare()  # It raises a CycleError that names the circle.

"""What the release promised. Programs and links rely on each value here, so none may be changed to suit new code.

The links themselves are opened in tests/browser/test_released_links.py.
"""

import io
import json
from pathlib import Path

import numpy
import pandas
import pytest
import sympy

from matpow import command
from matpow_core import MatpowError, Solution, n, solve
from matpow_core.document.plain import plain_prose
from matpow_core.views import steps
from matpow_core.working.plan import Plan
from tests.matrices import PAPER_1, subject

CHAIN = sympy.ImmutableMatrix([[2, 2], [1, 3]]) / 4


def test_the_library():
    solution, k = solve(source="1/2 1/2; 1/4 3/4"), sympy.Symbol("k")
    assert isinstance(solution, Solution) and issubclass(MatpowError, ValueError)
    assert n == sympy.Symbol("n", integer=True, nonnegative=True)
    assert solution.matrix == CHAIN and solution.labels is None
    assert solution.minimal_polynomial == solution.characteristic_polynomial == sympy.Poly((k - 1) * (4 * k - 1) / 4, k)
    assert solution.closed_form().subs(n, 5) == solution.power(exponent=5) == CHAIN**5
    assert solution.power(-1) == CHAIN.inv()
    assert solution.limit() == sympy.Matrix([[1, 2], [1, 2]]) / 3 and solve("0 1; 1 0").limit() is None
    results = solution.matrix, solution.closed_form(), solution.power(2), solution.limit()
    assert all(isinstance(result, sympy.ImmutableMatrix) for result in results)
    assert solution._repr_latex_().startswith("$$")


def test_every_kind_of_source(tmp_path):
    rows, names = [[0.5, 0.5], [0.25, 0.75]], ("Up", "Down")
    frame = pandas.DataFrame(rows, index=names, columns=names)
    frame.to_csv(tmp_path / "m.csv")
    frame.to_excel(tmp_path / "m.xlsx")
    for source in (rows, CHAIN, numpy.array(rows)):
        assert solve(source).matrix == CHAIN
    for source in (frame, Path(tmp_path, "m.csv"), Path(tmp_path, "m.xlsx")):
        assert (solve(source).matrix, solve(source).labels) == (CHAIN, names)


def test_parameters_and_the_parts_of_a_formula():
    assert solve(r"α 0; \alpha alpha").matrix.free_symbols == {sympy.Symbol("alpha", real=True)}
    assert solve("k").minimal_polynomial.gen == sympy.Symbol("x")
    assert solve("0 1; 0 0").closed_form().has(sympy.KroneckerDelta)
    assert solve("0 1 0; 0 0 1; 1 1 1").closed_form().has(sympy.RootSum)
    with pytest.raises(MatpowError):
        solve("p").limit()


def test_the_json(capsys):
    assert command.main(["solve", ",Up,Down\nUp,p,1\nDown,0,1", "--n", "2", "--steps", "--format", "json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["matrix"], found["labels"]) == ([["p", "1"], ["0", "1"]], ["Up", "Down"])
    assert found["power"] == {"n": 2, "matrix": [["p**2", "p + 1"], ["0", "1"]]} and found["nonzero"] == ["p - 1"]
    for name in ("minimal_polynomial", "characteristic_polynomial"):
        assert sympy.sympify(f"{found[name]} - (k - 1)*(k - p)").expand() == 0
    assert sympy.Matrix(found["closed_form"]).subs({"n": 3, "p": 2}).tolist() == [[8, 7], [0, 1]]
    assert found["steps"] and all({"title", "markdown"} <= step.keys() for step in found["steps"])


@pytest.mark.parametrize("form", ["text", "latex", "markdown", "html", "json"])
def test_the_command_reads_standard_input_in_each_format(capsys, monkeypatch, form):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"2 0\n0 3")))
    assert command.main(["solve", "-", "--steps", "--n", "10", "--format", form]) == 0
    assert "59049" in capsys.readouterr().out


def test_the_statuses_and_the_options_for_serving(monkeypatch):
    assert command.main(["solve", "1 2"]) == 1
    with pytest.raises(SystemExit, match="2"):
        command.main(["solve"])
    served = []
    monkeypatch.setattr(command, "serve", lambda host, port, browser: served.append((host, port, browser)))
    assert command.main([]) == command.main(["--port", "9000", "--host", "0.0.0.0", "--no-browser"]) == 0
    assert served == [("127.0.0.1", None, True), ("0.0.0.0", 9000, False)]


COLUMNS = ["The plan", "Column 1 of B", "Column 2 of B", "Column 3 of B", "Column 4 of B"]
READING_OFF = [
    "No more pivots", "Read off the minimal polynomial", "Check that q(P) = 0", "Beside the characteristic polynomial",
]  # fmt: skip
MINIMAL = [*COLUMNS, "Pivot 1", "Pivot 2", *READING_OFF]
OPERATIONS = [f"Pivot {pivot}, operation {i + 1} of {count}" for pivot, count in ((1, 2), (2, 5)) for i in range(count)]
DIVIDING = ["Eigenvalues and multiplicities", "Divide, and keep the remainder", "Why Pⁿ = v(P)"]
ENDING = ["The coefficients", "The nth power"]


def solving(*moves):
    """The release had a step for each column of the system. Each number opens the move that took its place."""
    return ["The linear system", *(f"Solve the system: {move}" for move in moves)]


INTERPOLATION = [*DIVIDING, "The equation from −5", "The equation from 3", *solving("remove b", "find a"), *ENDING]
NUMBERED_STEPS = [
    (PAPER_1, Plan("polynomial"), MINIMAL),
    (PAPER_1, Plan("polynomial", by_operation=True), [*COLUMNS, *OPERATIONS, *READING_OFF]),
    (PAPER_1, Plan("interpolation"), INTERPOLATION),
    (PAPER_1, Plan("interpolation", characteristic=True), [
        *DIVIDING, "The first derivative", "The equation from −5", "The equation from 3",
        "The equation from 3, derivative 1", *solving("remove c", "remove b", "find a"), *ENDING,
    ]),
    (PAPER_1, Plan("proof"), [
        "The claim", "The base case", "The inductive step", "The inductive step", "Conclusion",  # For −5, and for 3.
        "Formula against multiplication",
    ]),
    (PAPER_1, Plan("lecture"), ["Find Pⁿ", *MINIMAL, *INTERPOLATION, "The powers, drawn"]),
    ("1 -1; 1 1", Plan("interpolation"), [
        *DIVIDING, "Polar form", "The equations from 1 ± i", *solving("find a", "find b"), *ENDING,
    ]),
    ("2 1; 0 2", Plan("lecture", characteristic=True), [  # The determinant has taken the place of B on this route.
        "Find Pⁿ", "The plan", *["The determinant"] * 9, *DIVIDING, "The first derivative", "The equation from 2",
        "The equation from 2, derivative 1", *solving("find a", "find b"), *ENDING, "The powers, drawn",
    ]),
    ("a 1; 0 b", Plan("polynomial"), [*COLUMNS[:4], "Pivot 1", "Pivot 2", *READING_OFF]),
    ("0 1 0; 0 0 1; 1 1 1", Plan("interpolation"), [
        *DIVIDING, "The equations from λ₁, λ₂, λ₃", "The linear system", "Solve the system", *ENDING,
    ]),
]  # fmt: skip


@pytest.mark.parametrize(("text", "plan", "titles"), NUMBERED_STEPS)
def test_what_each_step_number_opens(text, plan, titles):
    outline, found = steps.outline(subject(text), plan), steps.worked_out(subject(text), plan)
    opened = [plain_prose(found[outline.find(str(number))].title) for number in range(1, len(titles) + 2)]
    assert opened == [*titles, titles[-1]]

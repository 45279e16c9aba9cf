"""The released library and command. Programs rely on each value here, so none may be changed to suit new code."""

import io
import json
from pathlib import Path

import numpy
import pandas
import pytest
import sympy

import matpow_core
from matpow import command
from matpow_core import MatpowError, Solution, n, solve, solve_recurrence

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


def test_the_exported_names():
    assert {"MatpowError", "Solution", "n", "solve", "solve_recurrence"} <= set(matpow_core.__all__)


def test_floats_and_dictionaries():
    assert solve([[1 / 3]]).matrix[0] == sympy.Rational(1, 3)
    assert solve([[1 / 3]], keep_digits=True).matrix[0] == sympy.Rational("0.3333333333333333")
    by_name = solve({"Up": {"Up": 0.5, "Down": 0.5}, "Down": {"Up": 0.25, "Down": 0.75}})
    assert (by_name.matrix, by_name.labels) == (CHAIN, ("Up", "Down"))


def test_functions_of_the_matrix():
    solution, t = solve("4 1; 2 3"), sympy.Symbol("t", real=True)
    A, identity = solution.matrix, sympy.eye(2)
    assert solution.evaluate(text="A^4 - 2A^-1") == A**4 - 2 * A.inv()
    assert solution.evaluate("P^2 + I") == solution.evaluate("M^2 + I") == A**2 + identity
    assert solution.evaluate("I + A + ... + A^n").subs(n, 2) == identity + A + A**2
    assert solution.evaluate("exp(tA)").diff(t).subs(t, 0) == A
    assert isinstance(solution.evaluate("A^n"), sympy.ImmutableMatrix)
    with pytest.raises(MatpowError):
        solve("1 1; 1 1").evaluate("A^-1")


def test_the_jordan_form():
    S, J = solve("3 -4; 1 -1").jordan()
    assert J.tolist() == [[1, 1], [0, 1]] and (S * J * S.inv()).tolist() == [[3, -4], [1, -1]]
    assert solve("0 1 0; 0 0 1; 1 1 1").jordan()[1].has(sympy.CRootOf)


def test_chains():
    third, ruin = sympy.Rational(1, 3), solve("1 0 0 0; 1/2 0 1/2 0; 0 1/2 0 1/2; 0 0 0 1").chain(by="rows")
    assert ruin.stationary() == [[1, 0, 0, 0], [0, 0, 0, 1]]
    assert ruin.hitting_probabilities(target=[3]) == [0, third, 2 * third, 1]
    assert ruin.hitting_probabilities(target=[3], avoid=[1]) == [0, 0, sympy.Rational(1, 2), 1]
    assert ruin.hitting_times(target=[0, 3], avoid=()) == [0, 2, 2, 0]
    assert ruin.hitting_times([3]) == [sympy.oo, sympy.oo, sympy.oo, 0]
    assert ruin.return_times() == [1, sympy.oo, sympy.oo, 1]
    for by in (None, "columns"):
        assert solve(CHAIN.T).chain(by).stationary() == [[third, 2 * third]]
    with pytest.raises(MatpowError):
        solve("1 2; 3 4").chain()


def test_recurrences():
    rule = "u(n+1) = 2u(n) + 3v(n); v(n+1) = 2u(n) + v(n)"
    assert solve_recurrence(rule=rule, values="u(0) = 3, v(0) = 2") == {"u": 3 * 4**n, "v": 2 * 4**n}
    assert solve_recurrence("a(n) = 2a(n-1)") == {"a": 2**n * sympy.Symbol("a0", real=True)}


def test_a_large_matrix_has_one_power_and_no_formula(capsys):
    large = 2 * sympy.eye(41)
    assert solve(large).power(3) == 4 * large
    with pytest.raises(MatpowError):
        solve(large).closed_form()
    assert command.main(["solve", str(large.tolist()), "--n", "3", "--format", "json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert {"matrix", "labels", "power"} <= found.keys() and found["power"]["matrix"][40][40] == "8"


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


def printed(capsys, *arguments):
    assert command.main(["solve", *arguments]) == 0
    return capsys.readouterr().out


def test_the_flags_in_the_json(capsys):
    def found(*arguments):
        return json.loads(printed(capsys, *arguments, "--format", "json"))

    inverse = found("4 1; 2 3", "--evaluate", "A^-1", "--variable", "lambda")
    assert inverse["evaluate"] == {"text": "A^-1", "matrix": [["3/10", "-1/10"], ["-1/5", "2/5"]]}
    assert inverse["minimal_polynomial"] == inverse["characteristic_polynomial"] == "lamda**2 - 7*lamda + 10"
    assert found("2", "--variable", "x")["minimal_polynomial"] == "x - 2"
    assert found("S 0; 0 Λ")["matrix"] == [["S_", "0"], ["0", "Lamda"]]
    assert found("[2 0; 0 3]^4")["power"] == {"n": 4, "matrix": [["16", "0"], ["0", "81"]]}
    assert found("0.3333333333333333")["matrix"] == [["1/3"]]
    assert found("0.3333333333333333", "--keep-digits")["matrix"] == [["3333333333333333/10000000000000000"]]


def test_the_flags_for_the_working(capsys):
    answer, exam, full = (printed(capsys, "4 1; 2 3", "--length", length) for length in ("answer", "exam", "full"))
    assert len(answer) < len(exam) < len(full) and full == printed(capsys, "4 1; 2 3", "--steps")
    for route in ("minimal", "characteristic"):
        working = printed(capsys, "4 1; 2 3", "--length", "exam", "--route", route, "--letter", "M", "--variable", "x")
        assert f"{route} polynomial" in working and "Mⁿ" in working and "x²" in working


def test_the_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        command.main(["--version"])
    assert capsys.readouterr().out.startswith("matpow ")


def test_the_statuses_and_the_options_for_serving(monkeypatch):
    assert command.main(["solve", "1 2"]) == 1
    with pytest.raises(SystemExit, match="2"):
        command.main(["solve"])
    served = []
    monkeypatch.setattr(command, "serve", lambda host, port, browser: served.append((host, port, browser)))
    assert command.main([]) == command.main(["--port", "9000", "--host", "0.0.0.0", "--no-browser"]) == 0
    assert served == [("127.0.0.1", None, True), ("0.0.0.0", 9000, False)]

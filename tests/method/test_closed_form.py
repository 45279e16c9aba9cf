import pytest
import sympy
from sympy import Matrix, Rational, cos, sin, sqrt

from harness import samples
from matpow_core import MatpowError, n, solve
from matpow_core.exact.arithmetic import parameter
from matpow_core.method import proof
from matpow_core.method.eigenvalues import Pair, Single
from matpow_core.method.elimination import applied
from matpow_core.method.power import Power
from matpow_core.views import answer, entered
from matpow_core.views.request import Source
from tests import matrices
from tests.matrices import KINDS, THREE_REGIMES, close, numbers, subject

p, q, theta = map(parameter, ("p", "q", "theta"))


def assert_is_the_power(solution):
    at, formula = matrices.point(solution.matrix), solution.closed_form()
    assert not formula.has(sympy.Float) and (solution.matrix.has(sympy.I) or not formula.has(sympy.I))
    for exponent in (0, 1, 2, 3, 11):
        assert close(numbers(formula, at | {n: sympy.Integer(exponent)}), numbers(solution.matrix, at) ** exponent)


@pytest.mark.parametrize("text", KINDS.values(), ids=KINDS)
def test_the_formula_is_the_power_from_zero(text):
    assert_is_the_power(solve(text))
    power = subject(text).power
    assert (power.minimal - power.minimal_by_elimination()).is_zero


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("seed", range(40))
def test_matrices_with_a_known_jordan_form(seed):
    matrix, minimal = samples.from_jordan_form(seed)
    solution, power = solve(matrix), Power(sympy.ImmutableMatrix(matrix))
    assert solution.minimal_polynomial.all_coeffs() == minimal.all_coeffs()
    assert_is_the_power(solution)
    for form in (power.form, power.characteristic_form):
        for exponent in (0, 1, 9):
            assert power.field.exprs(power.polynomial_at(form.values(form.coefficients, exponent))) == matrix**exponent


@pytest.mark.parametrize("seed", range(40))
def test_each_recorded_operation_gives_the_next_matrix(seed):
    power = Power(sympy.ImmutableMatrix(samples.from_jordan_form(seed)[0]))
    work, rows = power.elimination, power.elimination.start
    for pivot in work.pivots:
        for operation in work.all_operations(pivot.column):
            rows = applied(operation, rows)
        assert rows == work.rows(pivot.column + 1)
    exact = power.field.exprs
    assert exact(power.field.matrix(rows)) == exact(power.field.matrix(work.start)).rref()[0]


def test_textbook_forms():
    assert solve("cos θ, -sin θ; sin θ, cos θ").closed_form()[1, :] == Matrix([[sin(n * theta), cos(n * theta)]])
    assert solve("1-p p; q 1-q").closed_form()[0, 0] == q / (p + q) + p * (1 - p - q) ** n / (p + q)
    golden, other = (1 + sqrt(5)) / 2, (1 - sqrt(5)) / 2
    assert solve("0 1; 1 1").closed_form()[0, 1] == golden**n / sqrt(5) - other**n / sqrt(5)
    assert solve("0 1; 0 0").closed_form()[0, 1] == sympy.KroneckerDelta(n, 1)
    assert solve(KINDS["5-cycle"]).closed_form()[0, 0].has(cos(2 * sympy.pi * n / 5))


def test_a_discriminant_that_is_nearly_a_square():
    (root, _), _ = subject("0 9e300-1; 1 0").power.form.roots
    assert root.value**2 == 9 * 10**300 - 1


def test_conditions():
    power = subject("1-p p; q 1-q").power
    assert power.conditions(power.formulas) == [p + q]
    power = subject("p 0; 0 q").power
    assert power.conditions(power.formulas) == []


def test_a_formula_for_real_entries_says_when_they_are_real():
    assert r"p \ge 0" in answer.nth_power(subject("1 -sqrt(p); sqrt(p) 1"))[-1].prose
    assert solve("p -p; p p").closed_form().subs({p: 0, n: 2}) == sympy.zeros(2)


def test_a_constant_pivot_is_preferred():
    pivots = subject("0 1; p 0").power.elimination.pivots
    assert [(pivot.found_in, str(pivot.value)) for pivot in pivots] == [(0, "1"), (2, "1")]


def test_three_regimes():
    assert "1/6" in dict(entered.special(Source(THREE_REGIMES), "p"))
    roots = {value: subject(THREE_REGIMES, p=value).power.form.roots for value in ("0", "1/6", "2/3")}
    assert isinstance(roots["0"][1][0], Pair)
    assert roots["1/6"][1] == (Single(Rational(-1, 6)), 2)
    assert all(root.value.has(sqrt(3)) for root, _ in roots["2/3"][1:])


def test_a_relation_between_entries_never_gives_a_wrong_minimal_polynomial():
    assert solve(KINDS["reflection"]).minimal_polynomial.degree() == 2
    with pytest.raises(MatpowError, match="related"):
        _ = solve("p sqrt(1-p^2) 0; sqrt(1-p^2) -p 0; 0 0 1").minimal_polynomial


def test_the_proof_rejects_a_spoilt_formula():
    power = Power(solve(KINDS["tribonacci"]).matrix)
    ((root, _),), (slot,) = power.form.roots, power.form.terms
    assert proof.base_case_holds(power) and proof.inductive_step_holds(power, root)
    power.all_weights[0][slot] *= 2
    assert not proof.base_case_holds(power) and not proof.inductive_step_holds(power, root)


@pytest.mark.parametrize(
    "text", ["1/2 1 0; 0 1/2 1; 0 0 1/2", "1 1 0; 0 1 1; 0 0 -2/3", "0 1 0; 0 0 1; 0 0 4", "2 0; 1 -1"]
)
def test_a_rational_formula_is_the_very_expression_that_sympy_would_build(text):
    power = Power(solve(text).matrix)
    built = [sympy.Add(*(c * mode.of_n() for mode, c in formula.items())) for formula in power.formulas]
    assert power.closed_form().flat() == built

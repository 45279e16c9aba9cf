"""`jordan` against its definition, and against Jordan forms that are known."""

from collections import Counter
from random import Random

import pytest
import sympy
from mpmath import mp

from harness import samples
from matpow_core import MatpowError, solve
from tests.matrices import KINDS, close, numbers, point

CASES = KINDS | {f"seed {seed}": samples.as_text(samples.from_jordan_form(seed)[0]) for seed in range(24)}
del CASES["parameter in a cubic"]


def blocks(J):
    """The eigenvalue and the size of each, once it is known that J is made of Jordan blocks."""
    for (i, j), x in J.todok().items():
        assert i == j or (j == i + 1 and x == 1 and J[i, i] == J[j, j])
    return Counter((block[0, 0], block.rows) for block in J.get_diag_blocks())


def with_decimal_roots(matrix):
    return matrix.xreplace({root: root.eval_approx(55) for root in matrix.atoms(sympy.CRootOf)})


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("text", CASES.values(), ids=CASES)
def test_it_is_a_jordan_form_of_the_matrix(text):
    solution = solve(text)
    S, J = solution.jordan()
    assert blocks(J) and not S.has(sympy.Float) and not J.has(sympy.Float)
    P, S, J = (numbers(with_decimal_roots(M), point(solution.matrix)) for M in (solution.matrix, S, J))
    assert abs(mp.det(S)) > 1e-20 and close(P * S, S * J)


@pytest.mark.parametrize("seed", range(30))
def test_a_disguised_jordan_form_is_found_again_with_small_integers(seed):
    random = Random(seed)
    cells = [sympy.Matrix.jordan_block(random.randint(1, 3), random.choice([0, 2, 2, -1])) for _ in range(3)]
    form = matrix = sympy.diag(*cells)
    for _ in range(2 * form.rows):
        shear = sympy.eye(form.rows)
        shear[tuple(random.sample(range(form.rows), 2))] = random.choice([-1, 1])
        matrix = shear * matrix * shear.inv()
    S, J = solve(matrix).jordan()
    assert blocks(J) == blocks(form) and matrix * S == S * J and S.det() != 0
    assert all(x.is_Integer for x in S) and sympy.gcd(list(S)) == 1


def test_eigenvectors_are_scaled_to_small_integers():
    assert solve("0.8 0.3; 0.2 0.7").jordan()[0].tolist() == [[3, 1], [2, -1]]
    assert solve("0 1; 1 1").jordan()[0].col(0).flat() == [sympy.sqrt(5) - 1, 2]
    assert not any(x.as_numer_denom()[1].free_symbols for x in solve("1-p p; q 1-q").jordan()[0])


def test_a_root_with_no_short_form_and_a_parameter_is_refused():
    with pytest.raises(MatpowError, match="no short form"):
        solve(KINDS["parameter in a cubic"]).jordan()

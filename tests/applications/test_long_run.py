import pytest
import sympy

from harness.samples import PAPER_2
from matpow_core import MatpowError, solve
from matpow_core.applications.long_run import Behaviour, long_run
from tests.matrices import EHRENFEST, KINDS, OZ, subject

SALEM = "0 1 0 0; 0 0 1 0; 0 0 0 1; -1 1 1 1"  # Two roots on the unit circle, and one outside it.


@pytest.mark.parametrize(
    ("text", "behaviour", "degree", "period"),
    [
        ("1 0; 0 1", Behaviour.SETTLES, 0, 1),
        ("0 1; 0 0", Behaviour.SETTLES, 0, 1),
        ("1/2 1; 0 1/2", Behaviour.CONVERGES, 1, 1),
        ("1 1e-90; 0 1-1e-90", Behaviour.CONVERGES, 0, 1),
        ("1 1e-90; 0 1+1e-90", Behaviour.EXPONENTIAL, 0, 1),
        (KINDS["close eigenvalues"], Behaviour.EXPONENTIAL, 0, 1),
        (EHRENFEST, Behaviour.CYCLES, 0, 2),
        (KINDS["5-cycle"], Behaviour.CYCLES, 0, 5),
        (KINDS["seventh of a turn"], Behaviour.CYCLES, 0, 7),
        ("-1 0 0; 0 0 -1; 0 1 -1", Behaviour.CYCLES, 0, 6),
        ("i 0; 0 1/2", Behaviour.CYCLES, 0, 4),
        ("3/5 -4/5; 4/5 3/5", Behaviour.BOUNDED, 0, 1),
        ("cos(1) -sin(1); sin(1) cos(1)", Behaviour.BOUNDED, 0, 1),
        ("3/5+4i/5", Behaviour.BOUNDED, 0, 1),
        ("-1 1 0; 0 -1 1; 0 0 -1", Behaviour.POLYNOMIAL, 2, 1),
        (SALEM, Behaviour.EXPONENTIAL, 0, 1),
        ("2 1 0; 0 2 0; 0 0 -2", Behaviour.EXPONENTIAL, 1, 1),
    ],
)
def test_behaviour(text, behaviour, degree, period):
    run = long_run(subject(text).power.form)
    assert (run.behaviour, run.degree, run.period) == (behaviour, degree, period)
    assert (solve(text).limit() is None) == (behaviour not in (Behaviour.SETTLES, Behaviour.CONVERGES))


def test_limits():
    assert solve(PAPER_2).limit() == sympy.Matrix([[1, 3, 3]] * 3) / 7
    assert solve(OZ).limit() == sympy.Matrix([[2, 1, 2]] * 3) / 5
    assert str(solve("1 p; 0 1/2").limit()[0, 1]) == "2*p"
    with pytest.raises(MatpowError, match="values"):
        solve("1-p p; q 1-q").limit()

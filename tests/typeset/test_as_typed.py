"""The echo of an answer means what the answer is marked as."""

from random import Random

import pytest
import sympy

from matpow_core import MatpowError
from matpow_core.reading.formulas.expression import read_formula
from matpow_core.typeset.as_typed import as_typed
from tests.matrices import close, number
from tests.read_back import evaluate

ATOMS = ["n", "a", "2", "3", "0.5", "pi", "√2", "i"]
SHAPES = ["{} + {}", "{} - {}", "{}*{}", "{} {}", "{}/{}", "{}^{}", "({})", "({})", "-{}", "cos({})", "sin {}"]


def spelt(random, depth):
    if not depth:
        return random.choice(ATOMS)
    return random.choice(SHAPES).format(*(spelt(random, random.randrange(depth)) for _ in range(2)))


@pytest.mark.parametrize("seed", range(4))
def test_it_reads_back_to_the_same_value(seed):
    random, count = Random(seed), 0
    for text in (spelt(random, 4) for _ in range(100)):
        try:
            expr = read_formula(text)
        except MatpowError:
            continue
        value = number(expr, {x: sympy.Integer(3 if x.name == "n" else 5) for x in expr.free_symbols})
        assert close(evaluate(as_typed(text), {"n": 3, "a": 5}), value, 1e-12), text
        count += 1
    assert count > 60

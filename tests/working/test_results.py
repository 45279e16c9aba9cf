"""Whether a matrix is typeset or made a grid."""

import pytest
import sympy

from matpow_core.document.blocks import Grid
from matpow_core.document.maths import Equation
from matpow_core.working.results import named_matrix


@pytest.mark.parametrize(("rows", "columns", "kind"), [(2, 6, Equation), (2, 7, Grid), (7, 1, Grid)])
def test_the_longer_side_of_a_matrix_decides_whether_it_is_typeset(rows, columns, kind):
    values = list(map(sympy.Integer, range(rows * columns)))
    block = named_matrix("R", list(map(str, values)), values, columns=columns)
    assert isinstance(block, kind)
    cells = block.cells if kind is Grid else block.matrices[0].cells
    assert list(map(len, cells)) == [columns] * rows

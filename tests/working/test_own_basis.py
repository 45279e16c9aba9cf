"""An S that does not serve is told which of its columns is at fault."""

import pytest

from matpow_core.working.diagonal.own_basis import OwnBasis
from tests.matrices import subject
from tests.practising import words

JORDAN = "2 1 0; 0 2 0; 0 0 5"


@pytest.mark.parametrize(
    ("text", "basis", "column"),
    [
        (JORDAN, "1 0 1; 0 1 0; 0 0 1", 3),
        (JORDAN, "0 1 1; 1 0 0; 0 0 1", 3),  # The chain is sound, though it runs backwards.
        (JORDAN, "1 0 0; 0 1 0; 0 1 1", 2),
        (JORDAN, "0 1 0; 1 0 0; 0 1 1", 2),  # Column 1 would serve, if column 2 were the eigenvector below it.
        ("2 1 0; 0 2 1; 0 0 2", "1 0 0; 0 1 1; 0 1 2", 2),
        ("0 1; 1 1", "1 0; 0 1", 1),
    ],
)
def test_the_column_at_fault_is_named(text, basis, column):
    assert f"Column {column} of your S is not an eigenvector" in words(OwnBasis(subject(text), basis).fault())

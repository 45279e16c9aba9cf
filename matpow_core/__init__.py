"""The nth power of a matrix, exactly.

>>> from matpow_core import solve
>>> solve("0 1; 1 1").power(10)[0, 1]
55

`solve` reads a matrix and gives a `Solution`, whose `closed_form()` is P^n in terms of the symbol `n`.
`solve_recurrence` solves a typed recurrence. Any fault in the input raises `MatpowError`.
Only these five names are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from matpow_core.errors import MatpowError

if TYPE_CHECKING:
    from matpow_core.solution import Solution, n, solve, solve_recurrence

__all__ = ["MatpowError", "Solution", "n", "solve", "solve_recurrence"]


def __getattr__(name: str) -> Any:
    # Loaded on first use: the app's server imports this package and should not wait for SymPy.
    if name in __all__:
        return getattr(import_module("matpow_core.solution"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

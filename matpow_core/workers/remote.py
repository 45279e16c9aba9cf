"""The modules whose functions a page may ask for, without loading SymPy into the server.

To mypy and to an editor these are the real modules. At run time each is a stand-in that knows only names.
"""

from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from matpow_core.workers.job import Job


class _Name:
    """A stand-in for a function or a class. It has only the names that a `Job` needs."""

    def __init__(self, module: str, name: str) -> None:
        self.__module__, self.__name__ = module, name

    def __call__(self, *arguments: Any, **keywords: Any) -> Job:
        """Leaves the call to the worker. So a page can write `parts.Function("A^-1")`, and pass it to a view."""
        return Job.of(self, None, *arguments, **keywords)


class _Module:
    """A stand-in for a module, which has a `_Name` for every attribute."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, name: str) -> _Name:
        return _Name(self._name, name)


if TYPE_CHECKING:
    from matpow_core import exports, parts, runs
    from matpow_core.practice import course, problems, tutor, worksheet
    from matpow_core.views import (
        answer,
        behaviour,
        chain,
        chart_values,
        code,
        entered,
        functions,
        one_power,
        plane,
        plots,
        recurrences,
        windows,
    )
else:

    def __getattr__(name: str) -> _Module:
        for module in (f"matpow_core.views.{name}", f"matpow_core.practice.{name}", f"matpow_core.{name}"):
            if find_spec(module):
                return _Module(module)
        raise AttributeError(name)

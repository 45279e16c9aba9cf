"""What crosses between the server and a worker: a job one way, and a reply the other."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from matpow_core.errors import MatpowError, TooHardError
from matpow_core.views.request import Source


@dataclass(frozen=True)
class Job:
    """One call, as plain data that can be pickled and can key a cache.

    If there is a `source`, the function is given the `Subject` of that source before its other arguments.
    An argument that is itself a job stands for what that job returns.
    """

    function: str  # As "package.module:name".
    source: Source | None
    arguments: tuple[Any, ...]
    keywords: tuple[tuple[str, Any], ...]

    @staticmethod
    def of(function: Callable[..., Any], source: Source | None, /, *arguments: Any, **keywords: Any) -> "Job":
        """Makes a job from a real function, or from its stand-in in `remote`."""
        return Job(f"{function.__module__}:{function.__name__}", source, arguments, tuple(keywords.items()))

    @property
    def topic(self) -> Any:
        """The matrix or rule that the job is about. A worker that has just had it still holds its algebra."""
        return self.source or next(iter(self.arguments), None)


@dataclass(frozen=True)
class Ready:
    """A worker's first message, once it has loaded the libraries."""


@dataclass(frozen=True)
class Done:
    """The value that the function returned."""

    value: Any


@dataclass(frozen=True)
class Failed:
    """The reason that there is no value, in words for the user."""

    error: MatpowError

    @staticmethod
    def within(limit: str) -> "Failed":
        """Makes the reply when a limit of time or memory is reached."""
        advice = "Give each parameter a value, or try a smaller matrix or simpler entries."
        return Failed(TooHardError(f"This is too hard to work out exactly in {limit}. {advice}"))


Reply = Done | Failed

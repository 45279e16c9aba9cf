"""The names of a derivation's steps, and its map. The server reads these, so nothing here needs SymPy."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

Half = Literal["polynomial", "interpolation"]  # The halves of the method, which have a page each.
LONGEST_NAME = 100


class Station(NamedTuple):
    """A stage on the map of the method. Its steps are counted from 0 within one derivation.

    If it belongs to an earlier derivation, both are −1; if to a later one, they are past the end.
    """

    label: str
    half: Half
    first: int
    found: int  # The step that states its result.
    result: str  # In a few characters of plain text.


@dataclass(frozen=True)
class Outline:
    """The names of a derivation's steps; and those that the numbers 1, 2, … in older links stand for."""

    names: tuple[str, ...]
    numbered: tuple[str, ...]
    stations: tuple[Station, ...] = ()
    is_costly: bool = False  # Whether steps are better worked out one at a time.

    def find(self, step: str) -> int:
        """Finds the index of the step that a link asks for, or else of the nearest in name, or else 0.

        >>> outline = Outline(("plan", "new", "pivot-1", "pivot-2"), numbered=("plan", "pivot-1", "pivot-2"))
        >>> [outline.find(step) for step in ("pivot-1", "2", "pivot-2-operation-3", "nonsense")]
        [2, 2, 3, 0]
        """
        name = self._name(step)
        while name and name not in self.names:
            if finer := [other for other in self.names if other.startswith(f"{name}-")]:
                return self.names.index(finer[0])
            name = name.rpartition("-")[0]
        return self.names.index(name) if name else 0

    def with_names(self, names: tuple[str, ...]) -> "Outline":
        """Spreads the first step over several slides, with these names. Older numbers still open what they did."""

        def moved(index: int) -> int:
            return index + len(names) - len(self.names) if index > 0 else index

        stations = tuple(x._replace(first=moved(x.first), found=moved(x.found)) for x in self.stations)
        return replace(self, names=names, stations=stations)

    def _name(self, step: str) -> str:
        try:
            number = int(step[:15])
        except ValueError:
            return step[:LONGEST_NAME]
        return self.numbered[max(1, min(number, len(self.numbered))) - 1]

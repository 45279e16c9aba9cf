"""What the parts of the paper's method share: the map above their steps, and step numbers in links of version 1."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar

from matpow_core.method.power import Power
from matpow_core.parts.part import Part
from matpow_core.working import method_map
from matpow_core.working.outline import Half, Outline
from matpow_core.working.subject import Subject


@dataclass(frozen=True)
class MappedPart(Part):
    """A half of the method, or both. It goes by δ if it is `characteristic`, and otherwise by q."""

    halves: ClassVar[tuple[Half, ...]]
    characteristic: bool = False

    @abstractmethod
    def numbered(self, power: Power) -> list[str]:
        """Names the steps that 1, 2, … stand for in links of version 1."""

    def outline(self, subject: Subject, names: tuple[str, ...]) -> Outline:
        stations = method_map.stations(subject, names, self.halves, characteristic=self.characteristic)
        return replace(super().outline(subject, names), numbered=tuple(self.numbered(subject.power)), stations=stations)

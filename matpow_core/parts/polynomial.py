"""Find the minimal polynomial by reducing B, or the characteristic polynomial by a determinant."""

from dataclasses import dataclass, field

from matpow_core.method.power import Power
from matpow_core.parts.mapped import MappedPart
from matpow_core.working import step_numbers
from matpow_core.working.derivation import Derivation
from matpow_core.working.polynomial.characteristic_steps import CharacteristicSteps
from matpow_core.working.polynomial.matrix_b import Layout
from matpow_core.working.polynomial.minimal_steps import MinimalSteps
from matpow_core.working.subject import Subject


@dataclass(frozen=True)
class MinimalPolynomial(MappedPart):
    """The reduction of B. The fields are those of a `Layout`."""

    halves = ("polynomial",)
    characteristic: bool = field(default=False, init=False)
    by_operation: bool = False
    fold_zeros: bool = True
    first_row: int = 0

    def steps(self, subject: Subject) -> MinimalSteps:
        return MinimalSteps(subject, Layout(self.by_operation, self.fold_zeros, self.first_row))

    def derivation(self, subject: Subject) -> Derivation:
        return self.steps(subject).derivation()

    def numbered(self, power: Power) -> list[str]:
        return step_numbers.minimal(power, by_operation=self.by_operation)


@dataclass(frozen=True)
class CharacteristicPolynomial(MappedPart):
    halves = ("polynomial",)
    characteristic: bool = field(default=True, init=False)

    def steps(self, subject: Subject) -> CharacteristicSteps:
        return CharacteristicSteps(subject)

    def derivation(self, subject: Subject) -> Derivation:
        return self.steps(subject).derivation()

    def numbered(self, power: Power) -> list[str]:
        return step_numbers.characteristic(power)

"""Prove the formula for Pⁿ by induction."""

from dataclasses import dataclass, replace

from matpow_core.parts.part import Part
from matpow_core.working import step_numbers
from matpow_core.working.derivation import Derivation
from matpow_core.working.outline import Outline
from matpow_core.working.proof import proof_steps
from matpow_core.working.subject import Subject


@dataclass(frozen=True)
class Induction(Part):
    def derivation(self, subject: Subject) -> Derivation:
        return proof_steps.derivation(subject)

    def outline(self, subject: Subject, names: tuple[str, ...]) -> Outline:
        return replace(super().outline(subject, names), numbered=tuple(step_numbers.induction(subject.power)))

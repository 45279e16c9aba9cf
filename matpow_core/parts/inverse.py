"""Find the inverse by the Cayley–Hamilton theorem."""

from dataclasses import dataclass
from typing import ClassVar

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation, SideBySide
from matpow_core.errors import MatpowError
from matpow_core.parts.function import Function
from matpow_core.parts.part import Practised
from matpow_core.questions import determinant, inverse
from matpow_core.questions.question import named_power, powers
from matpow_core.views.request import Task
from matpow_core.working.interpolation.route import Route
from matpow_core.working.subject import Subject


@dataclass(frozen=True)
class Inverse(Function, Practised):
    """The inverse, worked as the function A⁻¹ by the characteristic polynomial."""

    question: str = "A^-1"
    characteristic: bool = True

    questions: ClassVar = {
        "determinant": determinant.determinant,
        "relation": inverse.relation,
        "inverse": inverse.inverse,
    }
    tasks: ClassVar = {
        "inverse": Task(
            "An inverse by Cayley–Hamilton", tuple(questions), ("distinct", "defective", "complex"), characteristic=True
        )
    }

    def statement(self, route: Route) -> Blocks:
        words = f"Use the Cayley–Hamilton theorem to find ${route.subject.letters.P}^{{-1}}$."
        return powers(route.subject, 1), Text(words)

    def answer(self, route: Route) -> Blocks:
        subject = route.subject
        found = Equation(f"{subject.letters.P}^{{-1}}", subject.notation.matrix(subject.power.exact(-1).to_list()))
        return (SideBySide([named_power(subject, 1), found]),)

    def require_suitable(self, subject: Subject) -> None:
        if not subject.power.is_invertible:
            raise MatpowError("This matrix has the eigenvalue 0, so it has no inverse. Make a new problem.")

"""What every kind of part provides, and what it provides as well if it can be practised."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import ClassVar

from flint import fmpq_mat

from matpow_core.document.blocks import Blocks, Step, main_lines
from matpow_core.questions.question import Question
from matpow_core.views.problem import stated
from matpow_core.views.request import Source, Task
from matpow_core.views.sources import subject_of
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.route import Route
from matpow_core.working.outline import Outline
from matpow_core.working.subject import Subject

Stage = Callable[[Route], Question]
FOR_A_COMPUTER = Question(
    title="The rest is for a computer",
    ask="The eigenvalues of this matrix have no short exact form, so the rest cannot be done by hand. "
    "The Interpolation page shows how it goes.",
    answer=None,
)


@dataclass(frozen=True)
class Part(ABC):
    """One thing that is asked about a matrix. Only `derivation` has to be written."""

    def subject(self, source: Source) -> Subject:
        """Finds the matrix that it is about."""
        return subject_of(source)

    def given(self, subject: Subject) -> Blocks:
        """States what is given, at the top of a handout."""
        return stated(subject)

    def given_on_slides(self, subject: Subject) -> Blocks:
        """States what is given on the first slide, where no control of the page is in sight to explain it."""
        return self.given(subject)

    @abstractmethod
    def derivation(self, subject: Subject) -> Derivation:
        """Names its steps in order, and works none out. A first step, "question", states the part and its answer."""

    def outline(self, subject: Subject, names: tuple[str, ...]) -> Outline:
        """Says how links and the stepper find their way among the steps with these names."""
        return Outline(names, names, is_costly=bool(subject.parameters) or not subject.is_shown_whole)

    def worked_out(self, subject: Subject) -> list[Step]:
        return [step() for step in self.derivation(subject).values()]


class Practised(Part):
    """A kind of part that is also set as a problem, in Practice and on worksheets.

    A problem is a matrix and a route, so these methods read a `Route` and none of the part's fields.
    """

    questions: ClassVar[Mapping[str, Stage]]  # What a student answers, by the name of the stage.
    tasks: ClassVar[Mapping[str, Task]]  # The ways to set it, by their names in links and in progress.

    @abstractmethod
    def statement(self, route: Route) -> Blocks:
        """Sets the problem as a worksheet prints it."""

    @abstractmethod
    def answer(self, route: Route) -> Blocks:
        """Gives the whole result."""

    def key(self, route: Route) -> Blocks:
        """Gives the lines of a worksheet's answer key."""
        return main_lines(block for ask in self.questions.values() for block in ask(route).working())

    def require_suitable(self, subject: Subject) -> None:
        """Raises, with the reason, if the problem cannot be set on a student's own matrix."""

    def set_on(self, generated: fmpq_mat) -> fmpq_mat | None:
        """Makes a problem's matrix from a generated one, or turns that down with None."""
        return generated

    def skill(self, route: Route, stage: str) -> str:
        """Names the skill that a stage counts towards. If there is no such skill, it counts towards the task."""
        return stage


def needing_roots(stage: Stage) -> Stage:
    """Marks a stage that cannot be done by hand unless the eigenvalues can be written out."""
    return lambda route: FOR_A_COMPUTER if route.subject.power.has_named_roots else stage(route)

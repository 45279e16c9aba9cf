"""What a task needs of its matrix, and its whole result."""

from matpow_core.document.blocks import Blocks
from matpow_core.document.maths import Equation, SideBySide
from matpow_core.errors import MatpowError
from matpow_core.questions import chance, recurrence
from matpow_core.questions.question import named_power
from matpow_core.working import results
from matpow_core.working.interpolation.route import Route


def require_suitable(route: Route, task: str) -> None:
    """Raises, with the reason, if the task cannot be set on this matrix."""
    if task in ("inverse", "recurrence") and not route.subject.power.is_invertible:
        lack = "has no inverse" if task == "inverse" else "gives a recurrence with no last term"
        raise MatpowError(f"This matrix has the eigenvalue 0, so it {lack}. Make a new problem.")
    if task == "chance":
        chance.steps_of(route.subject)


def result(route: Route, task: str) -> Blocks:
    subject = route.subject
    match task:
        case "inverse":
            inverse = subject.notation.matrix(subject.power.exact(-1).to_list())
            return (SideBySide([named_power(subject, 1), Equation(f"{subject.letters.P}^{{-1}}", inverse)]),)
        case "chance":
            return results.entry(subject, chance.steps_of(subject).place)
        case "recurrence":
            wanted = recurrence.wanted_of(subject)
            return results.sequences(subject, {wanted.name: wanted.weights}, wanted.form)
    return results.one_formula(subject)

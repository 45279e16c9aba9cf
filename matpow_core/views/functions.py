"""What a page needs to know of a function of P before it asks for the steps, and e^(tP) as an answer alone."""

from functools import lru_cache

from sympy import Expr

from matpow_core.applications.functions.evaluation import is_constant
from matpow_core.document.blocks import Blocks, Text
from matpow_core.exact.matrices import Place
from matpow_core.typeset.letters import first_free, letter
from matpow_core.views import stand_ins
from matpow_core.working.functions import flow
from matpow_core.working.functions.asked import Asked
from matpow_core.working.functions.steps import FunctionSteps
from matpow_core.working.subject import Subject


@lru_cache(maxsize=4)
def steps_of(
    subject: Subject, question: str, place: Place, start: tuple[Expr, ...], *, characteristic: bool
) -> FunctionSteps:
    return FunctionSteps(Asked(subject, question, characteristic=characteristic, vector=start), place)


def _steps(subject: Subject, question: str, place: Place = (0, 0)) -> FunctionSteps:
    return steps_of(subject, question, place, (), characteristic=False)


def is_exponential(subject: Subject, question: str) -> bool:
    """Says whether the question is exp(tP), which can take a start vector."""
    return flow.time_in(_steps(subject, question).asked) is not None


def has_formulas(subject: Subject, question: str) -> bool:
    """Says whether the answer's entries are more than numbers, so that those of a large matrix come one at a time."""
    return not is_constant(_steps(subject, question).asked.typed)


def exponential(subject: Subject, place: Place = (0, 0), *, decimal: bool = False) -> tuple[str, Blocks]:
    """Writes e^(tP) as a question for the box, and its answer."""
    subject, note = stand_ins.for_decimals(subject, decimal=decimal)
    taken = [parameter.name for parameter in subject.parameters]
    time = first_free("t s h u w z x y tau", taken)
    y = letter(first_free("y x z w u xi", [*taken, time]))
    question = f"exp({time}{subject.letters.P})"
    steps = _steps(subject, question, place)
    answer = steps.answer(decimal=decimal)
    return question, (*note, Text(f"The matrix exponential solves ${y}' = {steps.asked.letters.P}{y}$."), *answer)

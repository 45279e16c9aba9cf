"""Functions of P: the question with its answer, the working, and any solution of x′ = Px with its chart."""

from dataclasses import replace
from functools import lru_cache, partial

import sympy
from sympy import Expr

from matpow_core.applications.functions.evaluation import evaluated, is_constant
from matpow_core.document.blocks import Block, Blocks, Choice, Step, Text, main_lines
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError, UndefinedError
from matpow_core.exact.matrices import Place
from matpow_core.reading.vectors import read_vector
from matpow_core.typeset.letters import first_free, letter
from matpow_core.views import plane, stand_ins, trajectories
from matpow_core.views.entered import captions, restated
from matpow_core.views.problem import stated
from matpow_core.views.request import Length
from matpow_core.working.derivation import Derivation
from matpow_core.working.functions import flow
from matpow_core.working.functions.asked import Asked
from matpow_core.working.functions.steps import FunctionSteps
from matpow_core.working.plan import Plan
from matpow_core.working.subject import Subject


@lru_cache(maxsize=4)
def _steps(subject: Subject, plan: Plan) -> FunctionSteps:
    asked = Asked(subject, plan.question, characteristic=plan.characteristic, vector=_start(subject, plan))
    return FunctionSteps(asked, plan.place)


def _start(subject: Subject, plan: Plan) -> list[Expr]:
    start = read_vector(plan.start, subject.size, "Start value", subject.names) if plan.start.strip() else []
    if any(x.free_symbols for x in start):
        raise MatpowError("The start vector takes numbers, not letters.")
    return start


def is_exponential(subject: Subject, question: str) -> bool:
    """Whether it is exp(tP), which can take a start vector."""
    return flow.time_in(_steps(subject, Plan("function", question=question)).asked) is not None


def has_formulas(subject: Subject, question: str) -> bool:
    """Whether its entries are more than numbers, so that those of a large matrix come one at a time."""
    return not is_constant(_steps(subject, Plan("function", question=question)).asked.typed)


def derivation(subject: Subject, plan: Plan) -> Derivation:
    """The first step has the answer."""
    steps, start = _steps(subject, plan), _start(subject, plan)
    working = steps.derivation()
    if not (start and (time := flow.time_in(steps.asked))):
        return {"question": partial(_question, steps), **working}
    solved = flow.Flow(steps.written, time, start)
    chart = partial(trajectories.against_time, steps.subject, start, time)
    found: Derivation = {
        "question": lambda: replace(_question(steps, *solved.solution()), glance=chart()),
        **working,
        "solution": solved.step,
        "plot": lambda: Step("The solution, drawn", solved.solution(), chart()),
    }
    if plane.is_plane(steps.subject):
        found["plane"] = lambda: Step("In the plane", (), trajectories.in_the_plane(steps.subject, start, time))
    return found


def _question(steps: FunctionSteps, *more: Block) -> Step:
    try:
        answer = *steps.answer(), *more
    except UndefinedError as error:
        answer = (Text(f"${steps.asked.as_typed}$ does not exist. {verbatim(str(error))}", "note"),)
    return Step(f"Find ${steps.asked.as_typed}$", (*restated(steps.subject), *captions(steps.asked.notes)), answer)


def problem(subject: Subject, plan: Plan) -> Blocks:
    """The matrix under the name that the question has for it."""
    return stated(subject, _steps(subject, plan).asked.letters.P)


def handout(subject: Subject, plan: Plan, length: Length) -> tuple[Blocks, list[Step]]:
    """The matrix with the answer, and as much working as is wanted. Raises if there is no answer."""
    steps = _steps(subject, plan)
    answer = *problem(subject, plan), *captions(steps.asked.notes), *steps.answer()
    working = [] if length == "answer" else [step() for step in steps.derivation().values()]
    return answer, working if length == "full" else [Step(step.title, _for_marks(step)) for step in working]


def _for_marks(step: Step) -> Blocks:
    """The main lines, with one entry worked through."""
    chosen = (block.chosen if isinstance(block, Choice) else (block,) for block in step.working)
    return main_lines(block for blocks in chosen for block in blocks)


def exact(subject: Subject, plan: Plan) -> sympy.ImmutableMatrix:
    """The answer as the library gives it."""
    asked = _steps(subject, plan).asked
    return evaluated(asked.power, asked.typed)


def exponential(subject: Subject, place: Place = (0, 0), *, decimal: bool = False) -> tuple[str, Blocks]:
    """e^(tP) as a question for the box, and its answer."""
    subject, note = stand_ins.for_decimals(subject, decimal=decimal)
    taken = [parameter.name for parameter in subject.parameters]
    time = first_free("t s h u w z x y tau", taken)
    y = letter(first_free("y x z w u xi", [*taken, time]))
    question = f"exp({time}{subject.letters.P})"
    steps = _steps(subject, Plan("function", question=question, place=place))
    answer = steps.answer(decimal=decimal)
    return question, (*note, Text(f"The matrix exponential solves ${y}' = {steps.asked.letters.P}{y}$."), *answer)

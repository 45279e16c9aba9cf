"""The questions of a problem or a lesson, as the pages ask for them. `entry.2` is the second smaller one of `entry`."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError
from matpow_core.exact.matrices import Place
from matpow_core.marking import formulas
from matpow_core.marking.answer import Answer, not_yet
from matpow_core.marking.boxes import Texts
from matpow_core.marking.reduction import Reduction, RowOperations
from matpow_core.parts.part import needing_roots
from matpow_core.practice import course, problems
from matpow_core.practice.cards import Card
from matpow_core.practice.problems import PART_OF, TASKS
from matpow_core.practice.tasks import Problem, skills_among
from matpow_core.questions import solving
from matpow_core.questions.question import Hint, Question
from matpow_core.views import stand_ins
from matpow_core.views.sources import subject_of
from matpow_core.words import listed
from matpow_core.working import primer
from matpow_core.working.interpolation.route import Route
from matpow_core.working.subject import Subject

FOLLOWS = (
    "This follows rightly from your own answer to the stage before, so your method here is sound. "
    "But that answer had a slip in it. Do it again from what this question gives you."
)


@lru_cache(maxsize=4)
def route_of(problem: Problem) -> Route:
    assert problem.source, "a lesson has a route for each of its pieces"
    subject = subject_of(problem.source).numeric
    if not subject.is_shown_whole:
        largest = f"{sizes.LARGEST_SHOWN_WHOLE}×{sizes.LARGEST_SHOWN_WHOLE}"
        raise MatpowError(f"Practice is for matrices up to {largest}. Make a new problem, or enter a smaller one.")
    PART_OF[problem.task].require_suitable(subject)
    return Route(subject, characteristic=TASKS[problem.task].characteristic)


@lru_cache(maxsize=64)
def question(problem: Problem, name: str) -> Question:
    """Finds a stage, a lesson's question, or a smaller question of either."""
    stage, _, number = name.partition(".")
    if number:
        return question(problem, stage).smaller()[int(number) - 1]
    if not problem.source:
        return course.question(problem.task, stage)
    as_in_version_1 = {"entry": needing_roots(solving.first_entry)} if problem.first_entry else {}
    return {**PART_OF[problem.task].questions, **as_in_version_1}[stage](route_of(problem))


def card(problem: Problem, name: str, texts: Texts = (), before: Texts = ()) -> Card:
    """Marks these texts as an answer to the question. `before` is the student's answer to the stage before."""
    asked = question(problem, name)
    note = stand_ins.note(subject_of(problem.source)) if problem.source and "." not in name else ()
    blank = Card(asked.title, (*note, *asked.given), (Text(asked.ask),))
    if not asked.answer:
        return blank
    count = 0 if "." in name else len(asked.smaller())
    found = replace(
        blank,
        boxes=asked.answer.boxes,
        texts=_in_boxes(asked.answer, texts),
        reading=asked.reading,
        hints=tuple(map(_blocks, asked.hints)),
        smaller=tuple(f"{name}.{number}" for number in range(1, count + 1)),
        skill=_skill(problem, name),
    )
    if isinstance(asked.answer, RowOperations):
        return _reduced(found, asked.answer)
    marked = _marked(found, asked.answer) if any(map(str.strip, texts)) else found
    is_consequence = marked.is_wrong and before and _follows(problem, name, marked.texts, before)
    return replace(marked, verdict=not_yet(FOLLOWS)) if is_consequence else marked


def _blocks(hint: Hint) -> Blocks:
    return (Text(hint),) if isinstance(hint, str) else hint


def _in_boxes(answer: Answer, texts: Texts) -> Texts:
    """Texts that cannot be shared out among the boxes stay where they were typed."""
    try:
        return answer.spread(texts)
    except MatpowError:
        return Answer.spread(answer, texts)


def _marked(blank: Card, answer: Answer) -> Card:
    """Marks the card's texts. What cannot be read is not wrong."""
    try:
        texts = answer.spread(blank.texts)
        return replace(blank, verdict=answer.verdict(texts), echo=answer.echo(texts))
    except MatpowError as error:
        return replace(blank, verdict=not_yet(verbatim(str(error))))


def _reduced(blank: Card, answer: RowOperations) -> Card:
    """Makes the row operations. If one of them cannot be made, B is shown as it started."""
    try:
        reduction, verdict = Reduction(answer.subject, blank.texts), answer.verdict(blank.texts)
    except MatpowError as error:
        reduction, verdict = Reduction(answer.subject, ()), not_yet(verbatim(f"{error} Undo it to go on."))
    return replace(blank, given=(*blank.given, reduction.grid()), hints=reduction.hints(), verdict=verdict)


def _follows(problem: Problem, stage: str, texts: Texts, before: Texts) -> bool:
    stages = TASKS[problem.task].stages
    previous = stages[stages.index(stage) - 1]
    asked, earlier, theirs = question(problem, stage), question(problem, previous), card(problem, previous, before)
    if not (asked.follows and asked.answer and earlier.answer and theirs.is_wrong):
        return False
    with suppress(MatpowError):
        return asked.follows(earlier.answer.values(theirs.texts), asked.answer.values(texts))
    return False


def _skill(problem: Problem, stage: str) -> str:
    """Names the skill that a result at this stage counts towards. A lesson or a smaller question has none."""
    if not problem.source or "." in stage:
        return ""
    skill = PART_OF[problem.task].skill(route_of(problem), stage)
    return skill if skill in skills_among(TASKS) else problem.task


def preview(problem: Problem, name: str, texts: Texts) -> Blocks:
    """Shows what is being typed, as it would be read. It says nothing of whether that is right."""
    answer = question(problem, name).answer
    try:
        return answer.echo(answer.spread(texts)) if answer and any(map(str.strip, texts)) else ()
    except MatpowError as error:
        return (Text(verbatim(str(error)), "caption"),)


def working(problem: Problem, name: str) -> Blocks:
    """Shows the worked solution, and one way to type an answer that has a power in it."""
    asked = question(problem, name)
    blocks = tuple(asked.working())
    if not asked.answer or asked.answer.boxes.kind != "lines":
        return blocks
    model, is_all_words = asked.answer.model, all(isinstance(block, Text) for block in blocks)
    typing = Text(f"You could type {listed([verbatim(f'“{text}”') for text in model])}.", "caption")
    return *blocks, *(asked.answer.echo(model) if is_all_words else ()), *([typing] if "^" in "".join(model) else [])


def check_operations(problem: Problem, name: str, texts: Texts) -> None:
    """Raises if the last line of row operations cannot be made."""
    if answer := question(problem, name).answer:
        answer.values(texts)


def ending(problem: Problem) -> Blocks:
    """Shows the whole result, for when the problem is over."""
    return PART_OF[problem.task].answer(route_of(problem))


def fingerprint(problem: Problem) -> str:
    return problems.fingerprint(route_of(problem).subject.power.matrix)


def homework(subject: Subject, place: Place, text: str) -> Blocks:
    """Marks the student's own formula for any entry."""
    return formulas.homework(subject, place, text)


def background(subject: Subject) -> Blocks:
    """Explains why the method works."""
    readings = primer.cayley_hamilton, primer.minimal_polynomial, primer.derivatives
    return *(reading(subject.letters) for reading in readings), primer.POLAR_FORM

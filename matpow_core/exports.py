"""The worked solution as a document or as JSON, made from the same steps as the pages."""

import json

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text, main_lines, opened
from matpow_core.document.formats import FORMATS, markdown
from matpow_core.document.glossary import TERMS, terms_in
from matpow_core.document.plain import plain_prose
from matpow_core.errors import TooHardError
from matpow_core.method.special_values import must_not_vanish
from matpow_core.parts import Function, Induction, NthPower
from matpow_core.typeset import programs
from matpow_core.typeset.printer import ALL_DIGITS
from matpow_core.views import one_power
from matpow_core.views.problem import stated
from matpow_core.views.request import Length
from matpow_core.working import results
from matpow_core.working.interpolation.one_matrix import SHOWN_DIGITS
from matpow_core.working.subject import Subject

CREDIT = Text("The method is from N. Halidias, “On the computation of the nth power of a matrix”.", "caption")


def handout(
    subject: Subject,
    form: str,
    length: Length,
    n: int | None = None,
    *,
    characteristic: bool = False,
    question: str | None = None,
) -> str:
    """Writes a document in one of the `FORMATS`, on P^n or on a `question`. It ends with any power `n`."""
    if question is None:
        title, opening = "The $n$th power of a matrix", stated(subject)
        working = _steps(subject, length, characteristic=characteristic)
    else:
        title = "A function of a matrix"
        opening, working = Function(question, characteristic).handout(subject, length)
    blocks = list(opening)
    if length == "full":
        blocks.append(Text("The technical terms are defined at the end, under Words.", "caption"))
    for number, step in enumerate(working, 1):
        blocks += [Text(f"{number}. {step.title}", "heading"), *step.working]
    if not working and question is None and (n is None or subject.has_formula):
        blocks += main_lines(results.nth_power(subject))
    if n is not None:
        blocks += one_power.at(subject, n, digits=ALL_DIGITS if form == "text" else SHOWN_DIGITS)
    if length == "full":
        blocks += _words(working)
    if working:
        blocks.append(CREDIT)
    return FORMATS[form](title, tuple(blocks))


def _steps(subject: Subject, length: Length, *, characteristic: bool) -> list[Step]:
    if length == "answer":
        return []
    if length == "exam":
        return NthPower(characteristic).exam_script(subject)
    if not sizes.has_whole_b(subject.size):
        largest = sizes.LARGEST_WHOLE_B
        raise TooHardError(f"The full working is written up to {largest}×{largest}. Take the exam length.")
    return full_working(subject, characteristic=characteristic)


def full_working(subject: Subject, *, characteristic: bool) -> list[Step]:
    """Works out every step of the method and the proof, but for the pictures."""
    method = NthPower(characteristic).without_pictures(subject)
    return [step() for step in (method | Induction().derivation(subject)).values()]


def _words(working: list[Step]) -> Blocks:
    """Gives the glossary, as far as the steps use it."""
    text = " ".join(block.prose for step in working for block in opened(step.working) if isinstance(block, Text))
    used = {term for term, _ in terms_in(text)}
    entries = (Text(f"**{term.name[0].upper()}{term.name[1:]}.** {term.meaning}") for term in TERMS if term in used)
    return Text("Words", "heading"), *entries


def as_json(
    subject: Subject, length: Length, n: int | None = None, *, characteristic: bool = False, question: str | None = None
) -> str:
    """Writes the command's JSON, whose keys are promised in docs/python.md."""
    power, k = subject.power, sympy.Symbol(subject.letters.variable)

    def cells(matrix: sympy.ImmutableMatrix) -> list[list[str]]:
        return [list(map(programs.for_json, row)) for row in matrix.tolist()]

    found: dict[str, object] = {"matrix": cells(power.matrix), "labels": subject.reading.labels}
    if n is None or subject.has_formula:
        found |= {
            "minimal_polynomial": programs.for_json(power.field.poly_expr(power.minimal, k)),
            "characteristic_polynomial": programs.for_json(power.field.poly_expr(power.characteristic, k)),
            "closed_form": cells(power.closed_form()),
            "nonzero": list(map(programs.for_json, must_not_vanish(power))),
        }
    if n is not None:
        found["power"] = {"n": n, "matrix": cells(power.field.exprs(power.exact(n)))}
    if question is None:
        working = _steps(subject, length, characteristic=characteristic)
    else:
        part = Function(question, characteristic)
        found["evaluate"] = {"text": question, "matrix": cells(part.exact(subject))}
        working = [] if length == "answer" else part.handout(subject, length).working
    if working:
        found["steps"] = [{"title": plain_prose(s.title), "markdown": markdown.body(s.working)} for s in working]
    return json.dumps(found, indent=1, ensure_ascii=False) + "\n"

"""The worked solution and the bare result, to take away. They are the pages' own steps."""

import json

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text, main_lines, opened
from matpow_core.document.colours import uncoloured
from matpow_core.document.formats import FORMATS, markdown
from matpow_core.document.formats.tex import ROOMY
from matpow_core.document.glossary import TERMS, terms_in
from matpow_core.document.maths import BREAK, Equation, Math
from matpow_core.document.plain import plain_prose
from matpow_core.document.prose import runs
from matpow_core.errors import TooHardError
from matpow_core.method.special_values import must_not_vanish
from matpow_core.typeset import matrices, programs
from matpow_core.typeset.printer import ALL_DIGITS
from matpow_core.views import functions, one_power, steps
from matpow_core.views.problem import stated
from matpow_core.views.request import Language, Length
from matpow_core.working import results
from matpow_core.working.interpolation.one_matrix import SHOWN_DIGITS
from matpow_core.working.legend import legend
from matpow_core.working.plan import Plan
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
    """A document in one of the `FORMATS`, on P^n or on a `question`. It ends with the power `n`, if one is given."""
    if question is None:
        title, opening = "The $n$th power of a matrix", stated(subject)
        working = _steps(subject, length, characteristic=characteristic)
    else:
        title, plan = "A function of a matrix", Plan("function", characteristic=characteristic, question=question)
        opening, working = functions.handout(subject, plan, length)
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
        return steps.exam_script(subject, characteristic=characteristic)
    if not sizes.has_whole_b(subject.size):
        largest = sizes.LARGEST_WHOLE_B
        raise TooHardError(f"The full working is written up to {largest}×{largest}. Take the exam length.")
    return steps.full_working(subject, characteristic=characteristic)


def _words(working: list[Step]) -> Blocks:
    """The glossary, as far as the steps use it."""
    text = " ".join(block.prose for step in working for block in opened(step.working) if isinstance(block, Text))
    used = {term for term, _ in terms_in(text)}
    entries = (Text(f"**{term.name[0].upper()}{term.name[1:]}.** {term.meaning}") for term in TERMS if term in used)
    return Text("Words", "heading"), *entries


def result(subject: Subject, language: Language) -> str:
    """P^n alone, to paste into a program or a paper. Its conditions follow as comments."""
    if language != "latex":
        return programs.program(subject.power, language)
    formulas = subject.power.formulas
    equation = Equation(subject.letters.Pn, matrices.of_formulas(subject.writer.in_full, formulas))
    notes = [f"% {plain_prose(block.prose)}" for block in legend(subject, formulas) if isinstance(block, Text)]
    return "\n".join([_bare(equation), *notes]) + "\n"


def code(subject: Subject, language: Language) -> str:
    """The same under a comment that gives the matrix, for a file."""
    if language == "latex":
        return f"% The nth power of ${_bare(subject.stated)}$\n{result(subject, language)}"
    matrix = programs.matrix(subject.power.matrix, language, sorted(subject.power.symbols, key=str))
    comment = programs.COMMENTS[language].format(f"The nth power of {' '.join(matrix.split())}")
    return f"{comment}\n{result(subject, language)}"


def for_notebook(subject: Subject) -> str:
    """P^n and its legend as one formula, which is all that Jupyter takes."""
    lines = []
    for block in results.nth_power(subject):
        if isinstance(block, Text):
            block = Math(*(run if kind == "math" else rf"\text{{{run}}}" for kind, run in runs(block.prose)))
        if isinstance(block, Math):
            lines.append(_bare(block))
    body = r" \\[6pt] ".join(lines)
    return rf"$$\begin{{gathered}} {body} \end{{gathered}}$$"


def _bare(formula: Math) -> str:
    """LaTeX that needs none of our colours or line breaks."""
    return uncoloured(formula.latex(ROOMY)).replace(BREAK, "")


def as_json(
    subject: Subject, length: Length, n: int | None = None, *, characteristic: bool = False, question: str | None = None
) -> str:
    """The command's JSON, whose keys are promised in docs/python.md."""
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
        plan = Plan("function", characteristic=characteristic, question=question)
        found["evaluate"] = {"text": question, "matrix": cells(functions.exact(subject, plan))}
        working = [] if length == "answer" else functions.handout(subject, plan, length)[1]
    if working:
        found["steps"] = [{"title": plain_prose(s.title), "markdown": markdown.body(s.working)} for s in working]
    return json.dumps(found, indent=1, ensure_ascii=False) + "\n"

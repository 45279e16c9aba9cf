"""The worked solution and the bare result, to take away. They are the pages' own steps."""

import json
import re
from collections.abc import Iterable

import sympy

from matpow_core.document.blocks import Block, Blocks, Math, Step, Text, runs
from matpow_core.document.formats import html, latex, markdown, text
from matpow_core.document.plain import plain, plain_prose
from matpow_core.document.sizes import WHOLE_B
from matpow_core.errors import TooHardError
from matpow_core.reading.square import Reading
from matpow_core.typeset import programs as code
from matpow_core.views import one_power as values
from matpow_core.views import steps as derivation
from matpow_core.views.summary import echo
from matpow_core.words import listed
from matpow_core.working import results as answer
from matpow_core.working.interpolation_steps import InterpolationSteps
from matpow_core.working.legend import legend
from matpow_core.working.minimal_steps import MinimalSteps
from matpow_core.working.plan import Plan
from matpow_core.working.subject import UNCUT, Subject

FORMATS = {
    "text": text.document,
    "markdown": markdown.document,
    "html": html.document,
    "latex": latex.document,
}
CREDIT = Text("The method is from N. Halidias, “On the computation of the nth power of a matrix”.", "caption")


def chosen_steps(subject: Subject, length: str) -> list[Step]:
    """`length` is "answer", "short" or "full"."""
    if length == "answer":
        return []
    if length == "short":
        parts = MinimalSteps(subject, Plan("minimal")), InterpolationSteps(subject, Plan("interpolation"))
        return [step() for part in parts for step in part.essentials()]
    if subject.size > WHOLE_B:
        raise TooHardError(f"The full working is written up to {WHOLE_B}×{WHOLE_B}. Take the short one.")
    plans = Plan("minimal"), Plan("interpolation"), Plan("proof")
    return [step for plan in plans for step in derivation.steps(subject, plan)]


def laid_out(steps: Iterable[Step]) -> Blocks:
    return tuple(
        block
        for number, step in enumerate(steps, 1)
        for block in (Text(f"{number}. {step.title}", "heading"), *step.lead, *step.result)
    )


def solution(subject: Subject, form: str, length: str, n: int | None = None) -> str:
    blocks: list[Block] = list(echo(subject))
    if subject.reading.labels:
        blocks.append(Text(f"The states, in order, are {listed([subject.state(i) for i in range(subject.size)])}."))
    steps = chosen_steps(subject, length)
    blocks += laid_out(steps) if steps else answer.answer(subject)
    blocks += values.at(subject, n, digits=UNCUT if form == "text" else values.SHOWN_DIGITS) if n is not None else ()
    return FORMATS[form]("The $n$th power of a matrix", (*blocks, *[CREDIT] * bool(steps)))


def result(subject: Subject, system: str) -> str:
    if system != "latex":
        return code.program(subject.power, system)
    formula = answer.whole(subject.uncut_writer, subject.power.formulas)
    notes = [block.prose for block in legend(subject, subject.power.formulas) if isinstance(block, Text)]
    bare = _uncoloured(f"P^{{n}} = {formula}").replace(r"\allowbreak", "")
    return "\n".join([bare, *(f"% {plain_prose(note)}" for note in notes)]) + "\n"


def _uncoloured(tex: str) -> str:
    return re.sub(r"\\textcolor\{\w+\}", "", tex)


def as_json(subject: Subject, length: str, n: int | None = None) -> str:
    power, k = subject.power, sympy.Symbol(plain(subject.numbers.letters.k))

    def cells(matrix: sympy.ImmutableMatrix) -> list[list[str]]:
        return [[code.expression(x, "json") for x in row] for row in matrix.tolist()]

    found: dict[str, object] = {
        "matrix": cells(power.matrix),
        "labels": subject.reading.labels,
        "minimal_polynomial": code.expression(power.field.poly_expr(power.minimal, k), "json"),
        "characteristic_polynomial": code.expression(power.field.poly_expr(power.characteristic, k), "json"),
        "closed_form": cells(power.closed_form()),
        "nonzero": [code.expression(x, "json") for x in code.must_not_vanish(power)],
    }
    if n is not None:
        found["power"] = {"n": n, "matrix": cells(power.field.exprs(power.exact(n)))}
    if steps := chosen_steps(subject, length):
        found["steps"] = [
            {"title": plain_prose(s.title), "markdown": markdown.body((*s.lead, *s.result))} for s in steps
        ]
    return json.dumps(found, indent=1, ensure_ascii=False) + "\n"


def notebook_latex(reading: Reading) -> str:
    def line(block: Text | Math) -> str:
        if isinstance(block, Math):
            return block.tex
        return "".join(run if kind == "math" else rf"\text{{{run}}}" for kind, run in runs(block.prose))

    lines = [line(block) for block in answer.answer(Subject(reading)) if isinstance(block, Text | Math)]
    body = _uncoloured(r" \\[6pt] ".join(lines)).replace(r"\allowbreak", "")
    return rf"$$\begin{{gathered}} {body} \end{{gathered}}$$"

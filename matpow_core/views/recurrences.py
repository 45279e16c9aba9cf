"""A typed recurrence: its answer and its chart, and the working either way."""

from contextlib import suppress
from functools import lru_cache, partial

from matpow_core import limits
from matpow_core.applications.long_run import Behaviour, LongRun, constant_term, long_run
from matpow_core.applications.recurrences.causes import cause
from matpow_core.applications.recurrences.matrix_form import MatrixForm
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.pictures import Scale
from matpow_core.errors import MatpowError
from matpow_core.method.closed_form import Weights
from matpow_core.reading.recurrences.rule import read_recurrence
from matpow_core.reading.spelling import as_text
from matpow_core.views import behaviour, curves, rounding, sampling, stand_ins, steps, windows
from matpow_core.views.entered import captions
from matpow_core.views.request import RecurrencePlan, Window
from matpow_core.working.derivation import Derivation
from matpow_core.working.plan import Outline
from matpow_core.working.recurrences.matrix_steps import MatrixSteps
from matpow_core.working.recurrences.one_equation import OneEquation
from matpow_core.working.recurrences.sequences import Sequences
from matpow_core.working.recurrences.several_equations import SeveralEquations

USUAL = Window(0, 10)


@lru_cache(maxsize=2)
def _read(rule: str, values: str) -> Sequences:
    return Sequences(MatrixForm(read_recurrence(rule, values)))


@lru_cache(maxsize=2)
def _numeric(sequences: Sequences) -> Sequences | None:
    """With stand-ins for its letters. None for a general solution, or if it breaks down at those values."""
    if not sequences.subject.parameters:
        return sequences
    with suppress(MatpowError):
        return None if sequences.matrix.is_general else Sequences(sequences.matrix.at(sequences.subject.samples))
    return None


def _lone_weights(sequences: Sequences) -> Weights | None:
    """Those of the sequence, if there is only one. Its chart then goes by just the eigenvalues that appear in it."""
    return sequences.solved[sequences.names[0]].weights if len(sequences.names) == 1 else None


def matrix(rule: str, values: str) -> str:
    """Its matrix, as text for a link."""
    reading = _read(rule, values).bare.reading
    return as_text(reading.cells, reading.letter)


def window(rule: str, values: str, scale: Scale | None) -> Window:
    """What the sequences are drawn on, unless the reader says otherwise."""
    if not (numeric := _numeric(_read(rule, values))):
        return USUAL
    found = windows.suggested(numeric.subject, scale, _lone_weights(numeric))
    return found._replace(last=min(found.last + max(numeric.column.first, 0), limits.PLOT_N))


@lru_cache(maxsize=4)
def derivation(plan: RecurrencePlan) -> Derivation:
    """The first step has the answer."""
    sequences = _read(plan.rule, plan.values)
    if plan.by_matrix:
        way = MatrixSteps(sequences)
        to_the_powers = steps.without_picture(sequences.bare, steps.METHOD, characteristic=True)
        working = way.to_the_matrix() | to_the_powers | way.from_the_powers()
    else:
        working = (OneEquation if len(sequences.names) == 1 else SeveralEquations)(sequences).derivation()
    return {
        "question": partial(_question, sequences, plan),
        **working,
        "recurrence-check": partial(_check, sequences),
        "term": partial(_term, sequences, plan.n),
        "plot": partial(_terms, sequences, plan.window),
    }


def outline(plan: RecurrencePlan) -> Outline:
    sequences, names = _read(plan.rule, plan.values), tuple(derivation(plan))
    return Outline(names, names, is_costly=steps.is_costly(sequences.subject))


def _question(sequences: Sequences, plan: RecurrencePlan) -> Step:
    term = (block for name in sequences.names for block in sequences.one_term(name, plan.n))
    glance = _terms(sequences, plan.window).working
    lead = *sequences.as_read(), *captions(sequences.matrix.notes)
    return Step("Solve the recurrence", lead, (*_answer(sequences), *term), glance=glance)


def _answer(sequences: Sequences) -> Blocks:
    formulas = sequences.answer()
    if not sequences.matrix.is_general:
        return Text("The solution is"), *formulas
    if len(sequences.names) == 1 and (general := OneEquation(sequences).general_solution()):
        opening = Text("With no starting values, the **general solution** is")
        unshared = (block for block in general if block not in formulas)  # One legend serves both.
        return opening, *unshared, Text("In terms of the first values, that is"), *formulas
    return Text("In terms of the first values, the **general solution** is"), *formulas


def _terms(sequences: Sequences, window: Window) -> Step:
    return Step("The terms", (sequences.table,), _long_run(sequences, window))


def _long_run(sequences: Sequences, window: Window) -> Blocks:
    """What each sequence does, and the chart."""
    if not (numeric := _numeric(sequences)):
        return ()
    subject, form, sentences = numeric.subject, numeric.matrix.power.form, []
    for name, solved in numeric.solved.items():
        limit = f"${subject.notation.element(constant_term(form, solved.weights))}$"
        fate = long_run(form, solved.weights)
        term, because = f"${numeric.term(name)}$", _why_it_grows(numeric, name, fate)
        sentences.append(behaviour.sentence(subject, fate, term, limit, solved.start, because, "a base"))
    blocks = *stand_ins.note(sequences.subject, "The rest"), *rounding.recurrence_caution(numeric)
    return *blocks, *map(Text, sentences[: curves.MOST_CURVES]), *_chart(numeric, window)


def _why_it_grows(sequences: Sequences, name: str, run: LongRun) -> str:
    """The end of a sentence that has "because"; empty if the sequence is bounded."""
    if not run.leader or run.behaviour not in (Behaviour.POLYNOMIAL, Behaviour.EXPONENTIAL):
        return ""
    added = cause(sequences.matrix, name, run.leader.factor, run.degree)
    if not added:
        is_outside = run.behaviour is Behaviour.EXPONENTIAL
        where = "lies outside the unit circle" if is_outside else "on the unit circle is repeated"
        return f"a characteristic root {where}"
    if added.base == 1:
        words = f"the recurrence adds {'a polynomial in $n$' if added.degree else 'a constant'} at each step"
    else:
        words = f"the recurrence adds a term with ${sequences.driver(added._replace(degree=0))}$ at each step"
    if run.degree > added.degree:
        words += f". Since ${sequences.notation.expr(added.base)}$ is a characteristic root, the power of $n$ goes up"
    return words


def _chart(sequences: Sequences, window: Window) -> Blocks:
    """By stepping, from where each sequence starts."""
    subject, matrix, dots = sequences.subject, sequences.matrix, []
    first = max(0, *map(matrix.first_index, sequences.names))
    if window.last <= first:
        return (
            Text(f"There is no chart up to $n = {window.last}$, since the terms start at $n = {first}$.", "caption"),
        )
    drawn = sequences.names[: curves.MOST_CURVES]
    counts = sampling.whole_numbers(window._replace(first=first), sampling.room(len(drawn), len(drawn) * subject.size))
    for name in drawn:
        dots.append(curves.of_row(subject, matrix.row(name), matrix.start, counts, matrix.first_index(name)))
    named = curves.named([f"{name}(n)" for name in sequences.names], dots)
    words = f"The terms for n from {first} to {window.last}."
    if len(drawn) < len(sequences.names):
        words += f" The first {len(drawn)} sequences are drawn."
    return (curves.chart(subject, words, "the term", named, window.scale, _lone_weights(sequences)),)


def _check(sequences: Sequences) -> Step:
    """The recurrence and the formulas give the same next terms."""
    column = sequences.column
    indices = {name: column.first + term.shift for name, term in column.newest.items()}
    later = max(0, *(sequences.solved[name].start - index for name, index in indices.items()))
    if len(indices) > 1 and sizes.is_shown_whole(size := sequences.subject.size):
        later = max(later, column.first + size - max(indices.values()))  # Past the values that fixed the constants.
    lead: Blocks = Text("To catch a slip, find a term both ways. By the recurrence,"), *sequences.stepped(later)
    terms = (block for name, i in indices.items() for block in sequences.one_term(name, i + later, is_worked=True))
    return Step("Check", lead, (Text("The formula gives the same:"), *terms))


def _term(sequences: Sequences, index: int) -> Step:
    terms = tuple(block for name in sequences.names for block in sequences.one_term(name, index, is_worked=True))
    lead = Text(f"Put $n = {index}$ into the formula." if terms else f"The sequence starts after $n = {index}$.")
    return Step("Any one term", (lead,), terms)

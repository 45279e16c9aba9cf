"""A typed recurrence: its matrix, what its sequences do in the long run, and their chart."""

from contextlib import suppress
from functools import lru_cache

from matpow_core import limits
from matpow_core.applications.long_run import Behaviour, LongRun, constant_term, long_run
from matpow_core.applications.recurrences.causes import cause
from matpow_core.applications.recurrences.matrix_form import MatrixForm
from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.pictures import Scale
from matpow_core.errors import MatpowError
from matpow_core.method.closed_form import Weights
from matpow_core.reading.recurrences.equations import Driver
from matpow_core.reading.recurrences.rule import read_recurrence
from matpow_core.reading.spelling import as_text
from matpow_core.views import behaviour, curves, rounding, sampling, stand_ins, windows
from matpow_core.views.request import Window
from matpow_core.working.recurrences.sequences import Sequences

USUAL = Window(0, 10)


@lru_cache(maxsize=2)
def sequences_of(rule: str, values: str) -> Sequences:
    return Sequences(MatrixForm(read_recurrence(rule, values)))


@lru_cache(maxsize=2)
def _numeric(sequences: Sequences) -> Sequences | None:
    """Puts stand-ins for the letters; or returns None for a general solution, or if those values break it."""
    if not sequences.subject.parameters:
        return sequences
    with suppress(MatpowError):
        return None if sequences.matrix.is_general else Sequences(sequences.matrix.at(sequences.subject.samples))
    return None


def _lone_weights(sequences: Sequences) -> Weights | None:
    """Returns the weights of a lone sequence, so that its chart goes by just the eigenvalues that it has."""
    return sequences.solved[sequences.names[0]].weights if len(sequences.names) == 1 else None


def matrix(rule: str, values: str) -> str:
    """Writes the recurrence's matrix as text for a link."""
    reading = sequences_of(rule, values).bare.reading
    return as_text(reading.cells, reading.letter)


def window(rule: str, values: str, scale: Scale | None) -> Window:
    """Chooses the range and scale of the chart, unless the reader says otherwise."""
    if not (numeric := _numeric(sequences_of(rule, values))):
        return USUAL
    found = windows.suggested(numeric.subject, scale, _lone_weights(numeric))
    return found._replace(last=min(found.last + max(numeric.column.first, 0), limits.PLOT_N))


def in_the_long_run(sequences: Sequences, window: Window) -> Blocks:
    """Says what each sequence does, and draws them."""
    if not (numeric := _numeric(sequences)):
        return ()
    sentences = [_fate(numeric, name) for name in numeric.names[: curves.MOST_CURVES]]
    blocks = *stand_ins.note(sequences.subject, stand_ins.REST), *rounding.recurrence_caution(numeric)
    return *blocks, *map(Text, sentences), *_chart(numeric, window)


def _fate(sequences: Sequences, name: str) -> str:
    """Says what one sequence does, and why, in the words of recurrences and not of eigenvalues."""
    subject, form, solved = sequences.subject, sequences.matrix.power.form, sequences.solved[name]
    run, term = long_run(form, solved.weights), sequences.term(name)
    limit = subject.notation.element(constant_term(form, solved.weights))
    if run.behaviour is Behaviour.CONVERGES:
        return (
            f"${term}$ **converges** to ${limit}$, because every term of its formula that is not constant "
            f"has a base inside the unit circle.{behaviour.fading(subject, run)}"
        )
    if run.leader and run.behaviour in (Behaviour.POLYNOMIAL, Behaviour.EXPONENTIAL):
        return _growing(sequences, term, run, cause(sequences.matrix, name, run.leader.factor, run.degree))
    return behaviour.of_sequence(subject, run, term, limit, solved.start)


def _growing(sequences: Sequences, term: str, run: LongRun, added: Driver | None) -> str:
    pace = behaviour.growth(sequences.subject, run)
    if not added and run.behaviour is Behaviour.EXPONENTIAL:
        return f"${term}$ **grows** like ${pace}$, because a characteristic root lies outside the unit circle."
    if not added:
        return f"${term}$ **grows** like ${pace}$, because a characteristic root on the unit circle is repeated."
    if added.base != 1:
        power = sequences.driver(added._replace(degree=0))
        words = f"${term}$ **grows** like ${pace}$, because the recurrence adds a term with ${power}$ at each step."
    elif added.degree:
        words = f"${term}$ **grows** like ${pace}$, because the recurrence adds a polynomial in $n$ at each step."
    else:
        words = f"${term}$ **grows** like ${pace}$, because the recurrence adds a constant at each step."
    if run.degree > added.degree:
        words += f" Since ${sequences.notation.expr(added.base)}$ is a characteristic root, the power of $n$ goes up."
    return words


def _chart(sequences: Sequences, window: Window) -> Blocks:
    """Draws the sequences by stepping, from where each starts."""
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
    return (curves.chart(subject, words, "The term", named, window.scale, _lone_weights(sequences)),)

"""The matrix as it was understood, and the values at which its formula changes."""

import re
from collections.abc import Iterable
from dataclasses import replace

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Cells, Equation, Matrix
from matpow_core.document.plain import plain
from matpow_core.document.prose import verbatim
from matpow_core.errors import AmbiguousError, LabelledError, MatpowError
from matpow_core.exact.balls import ball
from matpow_core.method.special_values import special_values
from matpow_core.reading.files import read_file
from matpow_core.reading.matrix import parameters, with_fractions
from matpow_core.reading.spelling import as_text
from matpow_core.reading.text import read_text
from matpow_core.typeset.letters import letter
from matpow_core.typeset.printer import Printer
from matpow_core.views.request import Parameter, Source, SpecialValue, Summary
from matpow_core.views.sources import reading_of, readings_of, subject_of
from matpow_core.working.results import large_matrix
from matpow_core.working.subject import Subject

LONGEST_FRACTION = 60  # Digits. What was typed as a fraction is shown as one, but a long decimal is no use so.
WIDEST_BADGE = 16  # Characters across.
ROW_MARK = re.compile(r"[\n\r;→]|->|\\\\|[\])}]\s*,\s*[\[({]")  # What ends a row, or is an arrow.


def echo(subject: Subject, name: str = "") -> Blocks:
    """Shows the matrix itself. This needs none of its algebra, so it appears even if that would be too hard."""
    name, cells = name or subject.letters.P, _cells(subject)
    if sizes.is_drawn_first(subject.size):
        return (large_matrix(name, cells, subject.reading.matrix.flat()),)
    return (Equation(name, Matrix(cells)),)


def restated(subject: Subject) -> Blocks:
    """Repeats the matrix above an answer, unless it would push that off the screen."""
    return echo(subject) if subject.is_shown_whole else ()


def captions(notes: Iterable[str]) -> Blocks:
    """Shows the notes on how a question or a recurrence was read."""
    return tuple(Text(verbatim(note), "caption") for note in notes)


def _cells(subject: Subject) -> Cells:
    printer = Printer(decimals=True) if subject.reading.is_in_decimals else Printer(longest=LONGEST_FRACTION)
    return tuple(tuple(map(printer, row)) for row in subject.reading.matrix.tolist())


def _badge(subject: Subject) -> str:
    """Fractions get a slash, so that the rows stay low."""
    P, m = subject.letters.P, subject.size
    cells = _cells(subject) if subject.is_by_hand else ()
    if not cells or sum(max(len(plain(cell)) for cell in column) for column in zip(*cells)) > WIDEST_BADGE:
        return rf"{P}\ ({m} \times {m})"
    rows = (" & ".join(re.sub(r"^(-?)\\frac\{(\d+)\}\{(\d+)\}$", r"\1\2/\3", cell) for cell in row) for row in cells)
    body = r" \\ ".join(rows)
    return rf"{P} = \left(\begin{{smallmatrix}} {body} \end{{smallmatrix}}\right)"


def summary(source: Source) -> Summary:
    """Describes the matrix. Bad values are reported and not raised, so that their fields can be shown and mended."""
    reading, trouble = reading_of(source), ""
    try:
        subject = subject_of(source)
    except MatpowError as error:
        subject, trouble = Subject(reading), str(error)
    values = subject.samples | subject.values
    has_floats = len({found.matrix for found in readings_of(source.text)}) > 1
    fractions = None if has_floats else with_fractions(reading.cells)
    return Summary(
        cells=reading.cells,
        typed_letter=reading.letter,
        letter=subject.letters.P,
        names=subject.names,
        named=subject.reading.labels is not None,
        parameters=tuple(
            Parameter(p.name, letter(p.name), float(ball(values[p]).real)) for p in parameters(reading.matrix)
        ),
        notes=subject.reading.notes,
        fractions=tuple(map(tuple, fractions or ())),
        echo=echo(subject),
        badge=_badge(subject),
        trouble=trouble,
        has_floats=has_floats,
        exponent=reading.exponent,
    )


def is_more_than_an_entry(pasted: str) -> bool:
    """Says whether text that was pasted into one cell is meant for the whole matrix, even if it has a fault."""
    try:
        return len(readings_of(pasted)[0].cells) > 1
    except MatpowError as error:
        return isinstance(error, AmbiguousError | LabelledError) or bool(ROW_MARK.search(pasted.strip()))


def from_file(data: bytes) -> tuple[Source, tuple[str, ...]]:
    """Turns an upload into text that a link can hold, with what was noticed while reading it."""
    reading = read_file(data)
    text = as_text(reading.cells, reading.letter)
    read_text(text)  # Refuses here, and not later, a file that is too long as text.
    return Source(text, names=reading.labels or ()), reading.notes


def special(source: Source, name: str) -> tuple[SpecialValue, ...]:
    """Finds the special values of one parameter, with the others as they are."""
    others = tuple((other, value) for other, value in source.values if other != name)
    subject = subject_of(replace(source, values=others))
    found = (value for p in subject.parameters if p.name == name for value in special_values(subject.power, p))
    return tuple(SpecialValue(sympy.sstr(value).replace("**", "^"), Printer()(value)) for value in found)

"""The matrix as it was understood, and the values at which its formula changes."""

from dataclasses import replace

import sympy

from matpow_core.document.blocks import Blocks, Grid, Math
from matpow_core.document.sizes import WHOLE_B
from matpow_core.errors import MatpowError
from matpow_core.exact.balls import ball
from matpow_core.method.special_values import special_values
from matpow_core.reading.files import read_file
from matpow_core.reading.matrix import parameters, read_values, with_fractions
from matpow_core.reading.spelling import as_text
from matpow_core.reading.text import read_text
from matpow_core.typeset import sums
from matpow_core.typeset.printer import LONGEST, Printer, letter
from matpow_core.views.request import Source, Summary
from matpow_core.views.sources import reading_of, subject_of
from matpow_core.working.subject import Subject


def echo(subject: Subject, name: str = "P") -> Blocks:
    printer = Printer(subject.decimals, LONGEST if subject.decimals else 60)  # A long decimal is no use as a fraction.
    cells = tuple(tuple(map(printer, row)) for row in subject.reading.matrix.tolist())
    return (Math(f"{name} = {sums.matrix(cells)}"),) if subject.size <= WHOLE_B else (Grid(cells, name),)


def summary(source: Source) -> Summary:
    """Survives bad values, so that their fields can still be shown and mended."""
    reading, values, trouble = reading_of(source.text, source.keep_digits), {}, ""
    try:
        subject, values = subject_of(source), read_values(reading.matrix, dict(source.values))
    except MatpowError as error:
        subject, trouble = Subject(reading), str(error)
    values = subject.samples | values
    has_floats = reading_of(source.text, True).matrix != reading_of(source.text, False).matrix
    simpler = None if has_floats else with_fractions(reading.cells)
    return Summary(
        reading.cells,
        subject.names,
        subject.reading.labels is not None,
        tuple((p.name, letter(p.name), float(ball(values[p]).real)) for p in parameters(reading.matrix)),
        subject.reading.notes,
        as_text(simpler) if simpler else "",
        echo(subject),
        trouble,
        has_floats,
        reading.exponent,
    )


def from_file(data: bytes) -> tuple[Source, tuple[str, ...]]:
    """An upload as text that a link can hold, and what was noticed while reading it."""
    reading = read_file(data)
    text = as_text(reading.cells)
    read_text(text)
    return Source(text, names=reading.labels or ()), reading.notes


def special(source: Source, name: str) -> tuple[tuple[str, str], ...]:
    """Each special value of one parameter, as text to type and as LaTeX, with the others as they are."""
    others = tuple(pair for pair in source.values if pair[0] != name)
    power = subject_of(replace(source, values=others)).power
    symbol = next((p for p in power.matrix.free_symbols if p.name == name), None)
    found = special_values(power, symbol) if symbol else []
    return tuple((sympy.sstr(value).replace("**", "^"), Printer()(value)) for value in found)

"""From the text in a link to the subject of a view. The last few are kept, with all that has been worked out."""

from dataclasses import replace
from functools import lru_cache

from matpow_core.errors import MatpowError
from matpow_core.reading.floats import as_meant
from matpow_core.reading.matrix import parameters, read_values, with_values
from matpow_core.reading.square import Reading, named
from matpow_core.reading.text import read_text
from matpow_core.views.request import Source
from matpow_core.working.subject import Subject, sample_values


@lru_cache(maxsize=4)
def readings_of(text: str) -> tuple[Reading, Reading]:
    """Reads the text twice: with its long decimals as they are written, and with them taken for saved floats."""
    reading = read_text(text)
    return reading, as_meant(reading)


def reading_of(source: Source) -> Reading:
    """Reads the matrix before its states are named and its parameters have values."""
    as_written, with_floats_mended = readings_of(source.text)
    return as_written if source.keep_digits else with_floats_mended


@lru_cache(maxsize=4)
def subject_of(source: Source) -> Subject:
    """Names that do not fit are only noted, but a bad value is an error."""
    reading = reading_of(source)
    try:
        reading = named(reading, source.names) if source.names else reading
    except MatpowError as error:
        reading = reading.noting(f"The state names are not used. {error}")
    values, samples = read_values(reading.matrix, dict(source.values)), sample_values(parameters(reading.matrix))
    reading = replace(reading, letter=source.letter or reading.letter)
    subject = Subject(with_values(reading, values), samples=samples, variable=source.variable)
    subject.values, subject.entered = values, reading
    return subject

"""From what a link holds to the subject of a view."""

from functools import lru_cache

from matpow_core.errors import MatpowError
from matpow_core.reading.floats import as_meant
from matpow_core.reading.matrix import parameters, read_values, with_values
from matpow_core.reading.square import Reading, named
from matpow_core.reading.text import read_text
from matpow_core.views.request import Source
from matpow_core.working.subject import Subject, sample_values


@lru_cache(maxsize=8)
def reading_of(text: str, keep_digits: bool) -> Reading:
    return read_text(text) if keep_digits else as_meant(reading_of(text, True))


@lru_cache(maxsize=4)
def subject_of(source: Source) -> Subject:
    reading = reading_of(source.text, source.keep_digits)
    try:
        reading = named(reading, source.names) if source.names else reading
    except MatpowError as error:
        reading = reading.noting(f"The state names are not used. {error}")
    values, samples = read_values(reading.matrix, dict(source.values)), sample_values(parameters(reading.matrix))
    return Subject(with_values(reading, values), samples=samples)

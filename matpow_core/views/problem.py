"""The problem as every handout and deck opens with it, so that it stands without the page that it came from."""

from dataclasses import replace

from matpow_core.document.blocks import Blocks, Grid, Text
from matpow_core.document.maths import Math
from matpow_core.document.states import short_names
from matpow_core.typeset.letters import letter
from matpow_core.typeset.printer import Printer
from matpow_core.views.entered import echo
from matpow_core.words import listed
from matpow_core.working.chains.states import MOST_NAMED
from matpow_core.working.subject import Subject


def stated(subject: Subject, name: str = "") -> Blocks:
    """States the matrix, under any other `name`; the values that were put into it; and the names of its states."""
    (matrix,) = echo(subject, name)
    if isinstance(matrix, Grid):
        matrix = replace(matrix, header=short_names(subject.names), labels=short_names(subject.names))
    return matrix, *_values(subject), *_names(subject)


def _values(subject: Subject) -> Blocks:
    if not subject.values:
        return ()
    printer = Printer(decimals=subject.reading.is_in_decimals)
    values = listed([f"${letter(p.name)} = {printer(value)}$" for p, value in subject.values.items()])
    if not subject.is_shown_whole:
        return (Text(f"Its entries were found by putting in {values}."),)
    (with_letters,) = echo(Subject(subject.entered))
    assert isinstance(with_letters, Math), "a small matrix is typeset"
    return Text(f"It comes from putting {values} into"), Math(*with_letters.matrices)


def _names(subject: Subject) -> Blocks:
    if not subject.reading.labels:
        return ()
    names, first = listed(list(map(subject.state, range(subject.size)))), subject.names[0]
    if subject.size > MOST_NAMED and subject.names == tuple(str(i) for i in range(subject.size)):
        names = f"{first}, 1, …, {subject.names[-1]}"
    return (Text(f"The states, in order, are {names}.", "caption"),)

"""Decimals and pictures need numbers, so parameters with no value get stand-ins, and the reader is told which."""

from matpow_core.document.blocks import Blocks, Text
from matpow_core.typeset.letters import letter
from matpow_core.words import listed
from matpow_core.working.subject import Subject

ALL = "This needs numbers, so it uses {}."
CHART = "The chart needs numbers, so it uses {}."
DISTRIBUTION = "The distribution needs numbers, so it uses {}."
LEVEL = "This level needs numbers, so it uses {}."
LONG_RUN = "The long run needs numbers, so it uses {}."
REST = "The rest needs numbers, so it uses {}."


def note(subject: Subject, sentence: str = ALL) -> Blocks:
    """Says which numbers `subject.numeric` has for the parameters; nothing if there are none."""
    if not subject.parameters:
        return ()
    values = [f"${letter(p.name)} = {subject.numeric.notation.expr(subject.samples[p])}$" for p in subject.parameters]
    return (Text(sentence.format(listed(values)), "caption"),)


def for_decimals(subject: Subject, *, decimal: bool) -> tuple[Subject, Blocks]:
    """Returns the subject to work on, and the note to show first."""
    return (subject.numeric, note(subject)) if decimal else (subject, ())

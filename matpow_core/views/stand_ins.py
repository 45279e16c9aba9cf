"""Decimals and pictures need numbers, so parameters with no value get stand-ins, and the reader is told which."""

from matpow_core.document.blocks import Blocks, Text
from matpow_core.typeset.letters import letter
from matpow_core.words import listed
from matpow_core.working.subject import Subject


def note(subject: Subject, what: str = "This") -> Blocks:
    """Says which numbers `subject.numeric` has for the parameters; nothing if there are none."""
    if not subject.parameters:
        return ()
    values = [f"${letter(p.name)} = {subject.numeric.notation.expr(subject.samples[p])}$" for p in subject.parameters]
    return (Text(f"{what} needs numbers, so it uses {listed(values)}.", "caption"),)


def for_decimals(subject: Subject, *, decimal: bool) -> tuple[Subject, Blocks]:
    """The subject to work on, and the note to show first."""
    return (subject.numeric, note(subject)) if decimal else (subject, ())

"""Sums that are nearly 1. The rounding then decides the long run, which must be said before anything else about it."""

import sympy

from matpow_core.applications import markov
from matpow_core.document.blocks import Blocks, Offer, Text
from matpow_core.exact.balls import vanishes
from matpow_core.exact.matrices import both_ways, row_sums
from matpow_core.reading.recurrence import Recurrence
from matpow_core.reading.spelling import as_text
from matpow_core.typeset.printer import Printer
from matpow_core.working.subject import Subject


def caution(subject: Subject) -> Blocks:
    """Nothing, unless the matrix looks like a Markov chain with rounded entries."""
    if not (ways := markov.nearly_stochastic(subject.reading.matrix)):
        return ()
    line, total = first_bad_sum(subject, ways[0])
    words = (
        f"**The {ways[0]} sum to nearly 1, but not exactly:** {line} sums to ${total}$. "
        "If this is a Markov chain with rounded entries, what follows comes from the rounding, so mend the sums first."
    )
    return Text(words, "note"), *(normalising(subject, way) for way in ways)


def first_bad_sum(subject: Subject, way: str) -> tuple[str, str]:
    """The first of the "rows" or "columns" whose sum is not 1, as in "row 2"; and that sum."""
    totals = enumerate(row_sums(both_ways(subject.reading.matrix)[way]), 1)
    number, total = next((number, total) for number, total in totals if not vanishes(total - 1))
    return f"{way.removesuffix('s')} {number}", subject.notation.expr(total)


def normalising(subject: Subject, way: str) -> Offer:
    """The offer to make each of the "rows" or "columns" sum to 1."""
    divided = markov.normalised(both_ways(subject.reading.matrix)[way])
    cells = [list(map(str, row)) for row in both_ways(divided)[way].tolist()]
    return Offer(
        f"Divide each {way.removesuffix('s')} by its sum",
        as_text(cells, subject.reading.letter),
        subject.reading.labels or (),
    )


def recurrence_caution(subject: Subject, recurrence: Recurrence) -> Blocks:
    """The caution for a term that is nearly a weighted average of those before it."""
    if recurrence.constant != 0 or "rows" not in markov.nearly_stochastic(subject.reading.matrix):
        return ()
    name, total = recurrence.name, sympy.Add(*recurrence.weights)
    words = (
        f"**The coefficients sum to nearly 1, but not exactly:** their sum is ${Printer(decimals=True)(total)}$. "
        "If they are the rounded weights of an average, what follows comes from the rounding, so mend them first."
    )
    terms = " + ".join(f"({weight / total}) {name}(n-{i})" for i, weight in enumerate(recurrence.weights, 1) if weight)
    return Text(words, "note"), Offer("Divide them by their sum", f"{name}(n) = {terms}", replaces="rule")

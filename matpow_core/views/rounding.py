"""Sums that are nearly 1. The rounding then decides the long run, which must be said before anything else about it."""

import sympy

from matpow_core.applications.chains import stochastic
from matpow_core.document.blocks import Blocks, Offer, Text
from matpow_core.exact.matrices import both_ways
from matpow_core.reading.spelling import as_text, spelt
from matpow_core.typeset.printer import Printer
from matpow_core.working.recurrences.sequences import Sequences
from matpow_core.working.subject import Subject

NEARLY = {
    "rows": "**The rows sum to nearly 1, but not exactly:** row {} sums to ${}$.",
    "columns": "**The columns sum to nearly 1, but not exactly:** column {} sums to ${}$.",
}
MEND = "If this is a Markov chain with rounded entries, what follows comes from the rounding, so mend the sums first."
DIVIDE = {"rows": "Divide each row by its sum", "columns": "Divide each column by its sum"}


def caution(subject: Subject) -> Blocks:
    """Warns of a matrix that looks like a Markov chain with rounded entries, and offers to mend it."""
    ways = stochastic.nearly_stochastic(subject.reading.matrix)
    return *_warning(subject), *(normalising(subject, way) for way in ways)


def _warning(subject: Subject) -> Blocks:
    if not (ways := stochastic.nearly_stochastic(subject.reading.matrix)):
        return ()
    return (Text(f"{NEARLY[ways[0]].format(*wrong_sum(subject, ways[0]))} {MEND}", "note"),)


def wrong_sum(subject: Subject, way: str) -> tuple[int, str]:
    """Gives the number and the sum, in LaTeX, of the first of the "rows" or "columns" whose sum is not 1."""
    found = stochastic.first_wrong_sum(subject.reading.matrix, way)
    assert found, "only a matrix with a wrong sum is asked about"
    return found.number, subject.notation.expr(found.total)


def normalising(subject: Subject, way: str) -> Offer:
    """Offers to make each of the "rows" or "columns" sum to 1."""
    divided = stochastic.normalised(both_ways(subject.reading.matrix)[way])
    return offer(subject, DIVIDE[way], both_ways(divided)[way])


def offer(subject: Subject, label: str, mended: sympy.ImmutableMatrix) -> Offer:
    """Makes a button that puts this matrix in place of the subject's, with the same letter and names of states."""
    return Offer(label, as_text(spelt(mended), subject.reading.letter), subject.reading.labels or ())


def recurrence_caution(sequences: Sequences) -> Blocks:
    """Warns of a term that is nearly a weighted average of those before it."""
    matrix, (name, *others) = sequences.subject.reading.matrix, sequences.names
    if others:
        return _warning(sequences.subject)
    if sequences.column.drivers or "rows" not in stochastic.nearly_stochastic(matrix):
        return ()
    weights = list(matrix.row(-1))[::-1]
    total = sympy.Add(*weights)
    words = (
        f"**The coefficients sum to nearly 1, but not exactly:** their sum is ${Printer(decimals=True)(total)}$. "
        "If they are the rounded weights of an average, what follows comes from the rounding, so mend them first."
    )
    terms = " + ".join(f"({weight / total}) {name}(n-{i})" for i, weight in enumerate(weights, 1) if weight)
    return Text(words, "note"), Offer("Divide them by their sum", f"{name}(n) = {terms}", replaces="rule")

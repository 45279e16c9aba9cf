"""The proof by induction: entry by entry as an exam wants it, or mode by mode where the formula is too long."""

from functools import partial

from matpow_core.document.blocks import Step, Table, Text
from matpow_core.method import proof
from matpow_core.working.derivation import Derivation
from matpow_core.working.proof.proof_by_entries import ProofByEntries, is_short
from matpow_core.working.proof.proof_by_modes import ProofByModes
from matpow_core.working.subject import Subject

EXAMPLES = (0, 1, 2, 3, 4, 5, 10)
EXAMPLES_WITH_PARAMETERS = (0, 1, 2, 3)
LARGEST_COMPARED = 12  # Past this size, only the first row of each example is compared.


def derivation(subject: Subject) -> Derivation:
    """Either proof, and then some examples."""
    steps = ProofByEntries(subject) if is_short(subject) else ProofByModes(subject)
    return steps.derivation() | {"examples": partial(_examples, subject)}


def _examples(subject: Subject) -> Step:
    """A table of the formula beside repeated multiplication."""
    power, element = subject.power, subject.notation.element
    places, compared = power.places, "every entry"
    if power.size > LARGEST_COMPARED:
        places, compared = power.places[: power.size], "the whole first row"
    weights, rows = power.weights(places), []
    for n in EXAMPLES_WITH_PARAMETERS if subject.parameters else EXAMPLES:
        by_formula, by_multiplying = power.form.values(weights, n), [power.small_power(n)[i][j] for i, j in places]
        proof.require(not any(x - y for x, y in zip(by_formula, by_multiplying)))
        rows.append((str(n), f"${element(by_formula[0])}$", f"${element(by_multiplying[0])}$", "yes"))
    lead = Text(
        "The proof needs no examples, but here are some, by computer. "
        f"Each row compares {compared} exactly, and shows the top left one."
    )
    header = "$n$", "From the formula", "By multiplying", "All agree"
    return Step("Formula against multiplication", (lead,), (Table(header, tuple(rows)),))

"""The proof by induction: entry by entry as an exam wants it, or mode by mode where the formula is too long."""

from functools import partial

from matpow_core.document.blocks import Step, Table, Text
from matpow_core.method import proof
from matpow_core.working.derivation import Derivation
from matpow_core.working.proof.proof_by_entries import ProofByEntries, suits_entries
from matpow_core.working.proof.proof_by_modes import ProofByModes
from matpow_core.working.subject import Subject

EXAMPLES = (0, 1, 2, 3, 4, 5, 10)
EXAMPLES_WITH_PARAMETERS = (0, 1, 2, 3)
LARGEST_COMPARED = 12  # Past this size, only the first row of each example is compared.


def derivation(subject: Subject) -> Derivation:
    """Chooses one of the two proofs, and follows it with some examples."""
    steps = ProofByEntries(subject) if suits_entries(subject) else ProofByModes(subject)
    return steps.derivation() | {"examples": partial(_examples, subject)}


def _examples(subject: Subject) -> Step:
    """Tabulates the formula beside repeated multiplication."""
    power, element = subject.power, subject.notation.element
    places, compared = power.places, "Each row compares every entry exactly, and shows the top left one."
    if power.size > LARGEST_COMPARED:
        places = [(0, j) for j in range(power.size)]
        compared = "Each row compares the whole first row exactly, and shows the top left one."
    weights, rows = power.weights(places), []
    for n in EXAMPLES_WITH_PARAMETERS if subject.parameters else EXAMPLES:
        by_formula, by_multiplying = power.form.values(weights, n), [power.small_power(n)[i][j] for i, j in places]
        proof.require(not any(x - y for x, y in zip(by_formula, by_multiplying)))
        rows.append((str(n), f"${element(by_formula[0])}$", f"${element(by_multiplying[0])}$", "yes"))
    lead = Text(f"The proof needs no examples, but here are some, by computer. {compared}")
    header = "$n$", "From the formula", "By multiplying", "All agree"
    return Step("Formula against multiplication", (lead,), (Table(header, tuple(rows)),))

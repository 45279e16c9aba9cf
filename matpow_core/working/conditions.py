"""What a sentence about a matrix with parameters takes for granted. Without parameters, every list here is empty."""

from collections.abc import Iterable

from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.plain import plain
from matpow_core.method.eigenvalues import ROOT, Named
from matpow_core.method.modes import Formula, nonzero_factors
from matpow_core.method.special_values import separations
from matpow_core.words import listed
from matpow_core.working.subject import Subject

APART = "no two of the eigenvalues coincide"
LONGEST = 60  # Characters of conditions that still say more than the words above.


def provided(conditions: list[str]) -> str:
    """The end of a sentence that holds under the conditions."""
    return f", provided that {listed(list(dict.fromkeys(conditions)))}" if conditions else ""


def proviso(conditions: list[str]) -> Blocks:
    """A sentence for under a formula."""
    words = f"This holds{provided(conditions)[1:]}. At other values, give the value and it is solved afresh."
    return (Text(words),) if conditions else ()


def nonzero(subject: Subject, exprs: Iterable[Expr]) -> list[str]:
    return [rf"${subject.numbers.expr(x)} \ne 0$" for x in nonzero_factors(exprs) if not x.has(ROOT)]


def real_entries(subject: Subject) -> list[str]:
    return [rf"${subject.numbers.expr(x)} \ge 0$" for x in subject.power.radicands]


def same_rank(subject: Subject) -> list[str]:
    """The pivots of B are not 0, so no polynomial of lower degree than q will do."""
    if not subject.has_parameters:
        return []
    return nonzero(subject, (subject.power.field.expr(pivot.value) for pivot in subject.power.elimination.pivots))


def distinct_eigenvalues(subject: Subject) -> list[str]:
    form = subject.power.form
    if all(map(form.field.is_constant, form.field.ascending(form.polynomial))):
        return []
    if any(block.f.degree() > 2 for block in form.blocks):
        return [APART]
    found = nonzero(subject, separations(form))
    return found if len(plain("".join(found))) <= LONGEST else [APART]


def invertible(subject: Subject) -> list[str]:
    power = subject.power
    return nonzero(subject, [power.field.expr(power.field.ascending(power.minimal)[0])])


def of_formulas(subject: Subject, formulas: list[Formula]) -> list[str]:
    """By continuity a formula holds wherever it is defined."""
    if not subject.has_parameters:
        return []
    needs = [rf"${subject.writer.expr(x)} \ne 0$" for x in subject.power.conditions(formulas)]
    has_named_roots = any(isinstance(mode.root, Named) for formula in formulas for mode in formula)
    return needs + real_entries(subject) + ([APART] if has_named_roots else [])

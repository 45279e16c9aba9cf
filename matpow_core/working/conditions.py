"""What a sentence about a matrix with parameters takes for granted. Without parameters, every list here is empty."""

from collections.abc import Iterable

from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.plain import plain
from matpow_core.method.eigenvalues import ROOT
from matpow_core.method.modes import Formula, nonzero_factors, sums_over_roots
from matpow_core.method.special_values import separations
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import upright
from matpow_core.words import listed
from matpow_core.working.subject import Subject

APART = "no two of the eigenvalues coincide"
LONGEST = 60  # Characters of conditions that still say more than the words above.


def qualified(sentence: str, conditions: list[str]) -> str:
    """Makes a whole sentence, which ends in a full stop or a colon, hold only under the conditions.

    >>> qualified("Divide by $p$:", ["$p > 0$"])
    'Divide by $p$, provided that $p > 0$:'
    """
    claim, stop = sentence[:-1], sentence[-1]
    return f"{claim}, provided that {_each_once(conditions)}{stop}" if conditions else sentence


def as_note(conditions: list[str]) -> Blocks:
    """Writes the conditions as a paragraph to go under a formula, or nothing if there are none."""
    words = f"This holds provided that {_each_once(conditions)}. Any other case is worked afresh, from its own matrix."
    return (Text(words),) if conditions else ()


def _each_once(conditions: list[str]) -> str:
    return listed(list(dict.fromkeys(conditions)))


def nonzero(notation: Notation, exprs: Iterable[Expr]) -> list[str]:
    """Requires that none of these is 0, factor by factor."""
    return [rf"${notation.expr(upright(x))} \ne 0$" for x in nonzero_factors(exprs) if not x.has(ROOT)]


def real_entries(subject: Subject) -> list[str]:
    """Requires that what is under a root is not negative, and what is in a logarithm is positive."""
    expr, power = subject.notation.expr, subject.power
    return [rf"${expr(x)} \ge 0$" for x in power.radicands] + [f"${expr(x)} > 0$" for x in power.logarithm_arguments]


def same_rank(subject: Subject) -> list[str]:
    """Requires that the pivots of B are not 0, so that no polynomial of lower degree than q will do."""
    if not subject.parameters:
        return []
    power = subject.power
    return nonzero(subject.notation, (power.field.expr(pivot.value) for pivot in power.elimination.pivots))


def distinct_eigenvalues(subject: Subject) -> list[str]:
    """Requires that eigenvalues which are written apart are apart: in symbols if that is short, and else in words."""
    form = subject.power.form
    if form.field.has_constant_coefficients(form.polynomial):
        return []
    if any(factor.f.degree() > 2 for factor in form.factors):
        return [APART]
    found = nonzero(subject.notation, separations(form))
    return found if len(plain("".join(found))) <= LONGEST else [APART]


def invertible(subject: Subject) -> list[str]:
    """Requires that 0 is no eigenvalue."""
    return nonzero(subject.notation, subject.power.field.descending(subject.power.minimal)[-1:])


def of_formulas(subject: Subject, formulas: list[Formula]) -> list[str]:
    """Requires that the formulas are defined. By continuity they then hold."""
    if not subject.parameters:
        return []
    needs = nonzero(subject.eigenvalue_notation, subject.power.conditions(formulas)) + real_entries(subject)
    may_meet = not subject.power.field.has_constant_coefficients(subject.power.minimal)
    return [*needs, APART] if sums_over_roots(formulas) and may_meet else needs

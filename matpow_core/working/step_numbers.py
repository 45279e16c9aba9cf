"""What `step=N` means in links of version 1, which named a step by its number.

These lists are fixed, so that steps can be added freely. When a step is replaced, put its successor's name here. They
count by the rules of version 1: pivots with no search for a 1, and a system that is reduced column by column.
"""

from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.factor_roots import Linear, Quadratic
from matpow_core.method.power import Power


def minimal(power: Power, *, by_operation: bool = False) -> list[str]:
    names = ["plan", *(f"column-{j + 1}" for j in range(power.size + 1))]
    for t in range(power.minimal.degree()):
        operations = power.plain_elimination.all_operations(t) if by_operation and power.size <= 8 else []
        names += [f"pivot-{t + 1}-operation-{i + 1}" for i in range(len(operations))] or [f"pivot-{t + 1}"]
    return [*names, "rank", "minimal-polynomial", "check", "characteristic-polynomial"]


def characteristic(power: Power) -> list[str]:
    """Lets the determinant stand for all that was done with B, which this route does not need."""
    first, *rest = minimal(power)
    return [first, *["characteristic-polynomial"] * len(rest)]


def induction(power: Power) -> list[str]:
    advances = [f"inductive-step-{i + 1}" for i in range(len(power.form.roots))]
    return ["claim", "base-case", *advances, "conclusion", "examples"]


def interpolation(form: ClosedForm) -> list[str]:
    names = ["eigenvalues", "division", "remainder"]
    names += [f"derivative-{j}" for j in range(1, max(multiplicity for _, multiplicity in form.roots))]
    for i, (root, multiplicity) in enumerate(form.roots, 1):
        if isinstance(root, Pair):
            names.append(f"polar-form-{i}")
        names += [f"equation-{i}", *(f"equation-{i}-derivative-{j}" for j in range(1, multiplicity))]
    if form.degree > 1:
        names.append("system")
        names += [f"solve-{t + 1}" for t in range(form.degree)] if _was_row_reduced(form) else ["solve"]
    return [*names, "coefficients", "power"]


def _was_row_reduced(form: ClosedForm) -> bool:
    if not all(isinstance(factor.roots, Linear | Quadratic) for factor in form.factors):
        return False
    surds = sum(isinstance(factor.roots, Quadratic) for factor in form.factors)
    if form.field.has_unknowns:
        return form.degree <= (2 if surds else 3)
    return form.degree <= (6 if form.field.is_rational and surds < 2 else 4)

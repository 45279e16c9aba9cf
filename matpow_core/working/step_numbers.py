"""What `step=N` means in links of version 1, which named a step by its number.

These lists are fixed, so that steps can be added freely. When a step is replaced, put its successor's name here. They
count by the choice of pivots and by `is_solved_by_hand`; if either rule changes, its old form moves here.
"""

from dataclasses import replace

from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.interpolation import is_solved_by_hand
from matpow_core.method.power import Power
from matpow_core.working.plan import Plan


def numbered(power: Power, plan: Plan) -> list[str]:
    """The name of step 1, of step 2, and so on."""
    match plan.part:
        case "minimal":
            return _minimal(power, plan)
        case "interpolation":
            return _interpolation(power.characteristic_form if plan.characteristic else power.form)
        case "proof":
            advances = [f"inductive-step-{i + 1}" for i in range(len(power.form.roots))]
            return ["claim", "base-case", *advances, "conclusion", "examples"]
        case "lecture":
            return ["question", *_minimal(power, plan), *numbered(power, replace(plan, part="interpolation")), "plot"]


def _minimal(power: Power, plan: Plan) -> list[str]:
    names = ["plan", *(f"column-{j + 1}" for j in range(power.size + 1))]
    for t in range(power.minimal.degree()):
        operations = power.elimination.all_operations(t) if plan.by_operation and power.size <= 8 else []
        names += [f"pivot-{t + 1}-operation-{i + 1}" for i in range(len(operations))] or [f"pivot-{t + 1}"]
    return [*names, "rank", "minimal-polynomial", "check", "characteristic-polynomial"]


def _interpolation(form: ClosedForm) -> list[str]:
    names = ["eigenvalues", "division", "remainder"]
    names += [f"derivative-{j}" for j in range(1, max(multiplicity for _, multiplicity in form.roots))]
    for i, (root, multiplicity) in enumerate(form.roots, 1):
        if isinstance(root, Pair):
            names.append(f"polar-form-{i}")
        names += [f"equation-{i}", *(f"equation-{i}-derivative-{j}" for j in range(1, multiplicity))]
    if form.degree > 1:
        names.append("system")
        names += [f"solve-{t + 1}" for t in range(form.degree)] if is_solved_by_hand(form) else ["solve"]
    return [*names, "coefficients", "power"]

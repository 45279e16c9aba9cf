"""Every question by the name that tasks and lessons know it by."""

from collections.abc import Callable

from matpow_core.questions import (
    chance,
    determinant,
    equations,
    inverse,
    minimal,
    products,
    recurrence,
    roots,
    solving,
)
from matpow_core.questions.question import Question
from matpow_core.working.interpolation.route import Route

# These need no eigenvalue, so they can be asked of any matrix.
BEFORE_THE_ROOTS: dict[str, Callable[[Route], Question]] = {
    "column": products.column,
    "reduce": minimal.reduce,
    "polynomial": minimal.polynomial,
    "determinant": determinant.determinant,
    "relation": inverse.relation,
    "inverse": inverse.inverse,
    "characteristic": recurrence.characteristic,
    "values": chance.values,
}
STAGES = BEFORE_THE_ROOTS | {
    "eigenvalues": roots.eigenvalues,
    "equations": equations.equations,
    "coefficients": solving.coefficients,
    "entry": solving.entry,
    "form": chance.form,
    "formula": chance.formula,
    "limit": chance.limit,
    "roots": recurrence.its_roots,
    "general": recurrence.general,
    "solution": recurrence.solution,
}
# A lesson may also ask these, some of which take numbers.
FOR_LESSONS: dict[str, Callable[..., Question]] = STAGES | {
    "power": products.power,
    "one entry": lambda route, exponent, i, j: products.one_entry(route, exponent, (i - 1, j - 1)),
    "pattern": products.pattern,
    "combination": products.combination,
    "next power": products.next_power,
    "from lower powers": products.from_lower_powers,
    "from relation": minimal.from_relation,
    "short cut": determinant.short_cut,
    "remainder": products.remainder,
    "from remainder": products.from_remainder,
    "at root": equations.at_root,
    "derivative of power": equations.derivative_of_power,
    "derivative of remainder": equations.derivative_of_remainder,
    "modulus": equations.modulus,
    "angle": equations.angle,
}

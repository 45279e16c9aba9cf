"""A sum that is not plainly geometric, once an eigenvalue has been put into it."""

from sympy import Expr

from matpow_core.applications.functions.algebra import Algebra
from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.calculation import Calculation
from matpow_core.exact.trees import INDEX, Series
from matpow_core.typeset.sums import added, as_base, operand, raised, scaled_by_dot, times
from matpow_core.typeset.tex import Tex, atom
from matpow_core.typeset.trees import of_number
from matpow_core.words import listed
from matpow_core.working.functions.left_sides import LeftSide

HIGHEST_DEGREE = 3
BY_COMPUTER = Text(
    "To add up such a sum, multiply it by its ratio and subtract, as for a geometric series. "
    "Each time lowers the degree of the factor in front. A computer carries that out."
)


def worked(side: LeftSide, series: Series) -> Blocks:
    """Adds up a series by the sums of 1, j, j² and j³, if its terms are just a polynomial in j."""
    notation, (body, first, last), j = side.notation, series.args, side.notation.letters.index
    coefficients = _as_polynomial(side.at_root, body)
    if coefficients is None or series.is_endless or first not in (0, 1):
        return (BY_COMPUTER,)
    term = notation.combination((c, raised(j, degree)) for degree, c in coefficients.items())
    rules = [rf"$\sum_{{{j}=1}}^{{m}} {raised(j, d)} = {_power_sum(d, atom('m'))}$" for d in sorted(coefficients) if d]
    words = f"Here term ${j}$ is just ${term}$. " + (f"Use {listed(rules)}:" if rules else "Count the terms:")
    totals = {d: _power_sum(d, notation.expr(last)) if d else notation.operand(last - first + 1) for d in coefficients}
    total = added(scaled_by_dot(notation.expr, c, totals[degree]) for degree, c in coefficients.items())
    return Text(words), Calculation(of_number(notation, series, side.number), total)


def _as_polynomial(at_root: Algebra, body: Expr) -> dict[int, Expr] | None:
    """Finds the coefficient of each power of j, from the top; or None, unless every ratio is 1 and the degree low."""
    field, recurrence = at_root.field, at_root.recurrence(body, INDEX)
    counts = range(recurrence.degree())
    has_only_ones = (recurrence - (field.k - recurrence.one) ** len(counts)).is_zero
    if not has_only_ones or at_root.modulus.degree() > 1 or counts[-1] > HIGHEST_DEGREE:
        return None
    values = field.matrix([field.ascending(at_root.value(body, {INDEX: j + 1}).polynomial, 1) for j in counts])
    powers = field.matrix([[field.integer((j + 1) ** degree) for degree in counts] for j in counts])
    found = reversed(list(enumerate(powers.lu_solve(values).to_list_flat())))
    return {degree: field.expr(c) for degree, c in found if c}


def _power_sum(degree: int, last: Tex) -> str:
    """Writes the formula for 1 + 2^degree + … + last^degree."""
    m, following = operand(last), f"({last} + 1)"
    if degree == 1:
        return rf"\frac{{{m}{following}}}{{2}}"
    if degree == 2:
        return rf"\frac{{{m}{following}({times('2', m)} + 1)}}{{6}}"
    return rf"\frac{{{as_base(last)}^{{2}}{following}^{{2}}}}{{4}}"

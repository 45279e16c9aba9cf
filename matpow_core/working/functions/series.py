"""A sum to infinity: whether it converges, and the geometric series of matrices."""

from collections.abc import Iterator

import sympy
from flint import ctx

from matpow_core.applications.functions.sequences import Sequences
from matpow_core.document.blocks import Blocks, Step, Table, Text
from matpow_core.document.calculation import Calculation
from matpow_core.exact import precision, trees
from matpow_core.exact.trees import INDEX, Series
from matpow_core.method.closed_form import Factor
from matpow_core.typeset.decimals import rounded, rounded_eigenvalue
from matpow_core.typeset.trees import of_matrix
from matpow_core.working import legend
from matpow_core.working.functions.asked import Asked
from matpow_core.working.subject import Subject

ASSUMED = "**We assume** that the parameters make each modulus less than 1. At any other values there is no sum."
NEVER = "No real values of the parameters make every modulus less than 1, so it does not converge."


def convergence(asked: Asked, series: Series, *, converges: bool = True) -> Step:
    """Shows whether the sum converges, by the numbers whose powers are in its terms."""
    notation, body, ratio = asked.notation, series.args[0], trees.common_ratio(series)
    term, j = of_matrix(notation, body), asked.letters.index
    if body == trees.raised(trees.MATRIX, INDEX):
        words = f"Each entry of ${term}$ is made of the ${j}$th powers of the eigenvalues."
    elif ratio:
        matrix = of_matrix(notation, ratio)
        words = f"Each entry of ${term}$ is made of the ${j}$th powers of the eigenvalues of ${matrix}$."
    else:
        words = f"Each entry of ${term}$ is made of the ${j}$th powers of the numbers below."
    lead = Text(f"{words} The sum converges just when each that appears has a modulus below 1.")
    subject, factors = _ratios(asked, series)
    verdict = "Each has, so it converges." if converges else "One has not, so it does not converge."
    if not all(subject.power.field.has_constant_coefficients(factor.f) for factor in factors):
        verdict = ASSUMED if converges else NEVER
    table = _listed(subject, factors) if subject.parameters else _with_moduli(subject, factors)
    return Step("Does the sum converge?", (lead,), (*(table if factors else ()), Text(verdict)))


def _ratios(asked: Asked, series: Series) -> tuple[Subject, list[Factor]]:
    """Makes a subject whose eigenvalues are the ratios in the series, and lists the factors of those that appear."""
    body, first, _ = series.args
    polynomial = asked.algebra.recurrence(body, INDEX)
    values = [asked.algebra.value(body, {INDEX: int(first) + i}) for i in range(polynomial.degree())]
    terms = Sequences(asked.power, polynomial, values)
    present = (factor for row in terms.weights(asked.unit_rows) for (factor, _), top in row.items() if not top.is_zero)
    return asked.subject.with_power(terms.power), list(dict.fromkeys(present))


def _listed(subject: Subject, factors: list[Factor]) -> Blocks:
    notation = subject.eigenvalue_notation
    rows = tuple((f"${notation.eigenvalue(root)}$",) for factor in factors for root in factor.roots.written)
    names = legend.all_named_roots(subject, factors)
    return Table(("Number",), rows), *legend.discriminants(notation), *names


def _with_moduli(subject: Subject, factors: list[Factor]) -> Blocks:
    with ctx.workprec(precision.for_eigenvalues(subject.power.decimal_form.digits)):
        rows = [row for factor in factors for row in _moduli(subject, factor)]
    return (Table(("Number", "Modulus"), tuple((f"${number}$", f"${size}$") for number, size in rows)),)


def _moduli(subject: Subject, factor: Factor) -> Iterator[tuple[str, str]]:
    """Writes each root and its modulus, exactly where that is short."""
    notation, digits = subject.eigenvalue_notation, subject.power.decimal_form.digits
    eigenvalues = [e for e in subject.power.spectrum.eigenvalues() if e.factor is factor]
    for place, eigenvalue in enumerate(eigenvalues):
        size = rf"\approx {rounded(abs(eigenvalue.value), digits)}"
        if factor.named_roots or len(eigenvalues) != len(factor.roots.written):
            yield rf"\approx {rounded_eigenvalue(eigenvalue, digits)}", size
        else:
            root = factor.roots.written[place]
            yield notation.eigenvalue(root), notation.expr(abs(root.base)) if root.base.is_Rational else size


def geometric(asked: Asked, series: Series) -> Step:
    """Sums a geometric series of matrices: S − RS is the first term, as for numbers."""
    notation, ratio = asked.notation, trees.common_ratio(series)
    assert ratio is not None, "only a geometric series has this step"
    first = trees.term_of(series, series.args[1])
    shifted = trees.plus(series, trees.times(sympy.S.NegativeOne, ratio, series))
    one_minus = trees.plus(trees.IDENTITY, trees.times(sympy.S.NegativeOne, ratio))
    lead = Text(
        f"Each term is ${of_matrix(notation, ratio)}$ times the one before. "
        "So multiply the sum by that, and subtract: every term cancels but the first."
    )
    sides = trees.times(one_minus, series), shifted, first
    result = (
        Calculation(*(of_matrix(notation, side) for side in sides)),
        Text("Multiply by the inverse of the bracket:"),
        Calculation(of_matrix(notation, series), of_matrix(notation, asked.geometric[series])),
    )
    return Step("A geometric series", (lead,), result)

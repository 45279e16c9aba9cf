"""How the routes to P^n compare, for this matrix."""

from matpow_core.document.blocks import Step, Text
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.power import Power
from matpow_core.words import counted
from matpow_core.working.diagonal import short_way
from matpow_core.working.subject import Subject


def of_routes(subject: Subject) -> Step:
    """Says what each route costs, and which is shorter."""
    is_diagonal = all(factor.multiplicity == 1 for factor in subject.power.form.factors)
    costs = (
        Text(_cost_of_eigenvectors(subject, is_diagonal=is_diagonal)),
        Text(f"{_cost_of_interpolation(subject)} It needs no eigenvector and no inverse."),
    )
    return Step("The routes compared", costs, (Text(_verdict(subject.power, is_diagonal=is_diagonal)),))


def _cost_of_eigenvectors(subject: Subject, *, is_diagonal: bool) -> str:
    count, m = sum(factor.multiplicity for factor in subject.power.form.factors), subject.size
    reductions = counted(count, "row reduction", "row reductions")
    if is_diagonal:
        return f"**Diagonalising** takes {reductions}, the inverse of a {m}×{m} matrix, and two products."
    return f"**The Jordan form** takes {reductions}, the inverse of a {m}×{m} matrix, and two products."


def _cost_of_interpolation(subject: Subject) -> str:
    r = subject.power.minimal.degree()
    if r < 3:
        return f"**Interpolation** takes {counted(r, 'linear equation', 'linear equations')}."
    highest = f"${subject.letters.P}^{{{r - 1}}}$"
    if r == 3:
        return f"**Interpolation** takes 3 linear equations and {highest}."
    return f"**Interpolation** takes {r} linear equations and the powers up to {highest}."


def _verdict(power: Power, *, is_diagonal: bool) -> str:
    if all(i == j for i, j in power.matrix.todok()):
        return "This matrix is diagonal already, so neither is needed: raise each entry to the power $n$."
    if short_way.applies(power):
        return "Shorter than both is **the short way**: with one eigenvalue, the binomial theorem applies at once."
    if not is_diagonal:
        return "Interpolation is shorter here: a derivative does all that the chains do."
    if power.has_named_roots:
        return "Neither is for hand work here, since some eigenvalues have no short form."
    if any(isinstance(root, Pair) for root, _ in power.form.roots):
        return "Interpolation is easier here: its equations are real, while the eigenvectors are complex."
    if power.minimal.degree() < power.size:
        return "Interpolation is shorter here: a repeated eigenvalue needs one equation, but several eigenvectors."
    if any(factor.f.degree() > 1 for factor in power.form.factors):
        return "Interpolation is easier here: adding and subtracting clears its surds, but they fill the eigenvectors."
    if power.field.is_real and power.matrix == power.matrix.T:
        return "They are about equal. The matrix is symmetric, so right angles between the eigenvectors check them."
    return "With distinct eigenvalues they are about equal. Diagonalise if the question also asks for eigenvectors."

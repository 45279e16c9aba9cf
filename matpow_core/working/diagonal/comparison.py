"""How the routes to P^n compare, for this matrix."""

from matpow_core.document.blocks import Step, Text
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.power import Power
from matpow_core.words import counted
from matpow_core.working.diagonal import short_way
from matpow_core.working.subject import Subject


def of_routes(subject: Subject) -> Step:
    """What each costs, and which is shorter."""
    power, letters, m = subject.power, subject.letters, subject.size
    reductions, r = sum(factor.multiplicity for factor in power.form.factors), power.minimal.degree()
    is_diagonal = all(factor.multiplicity == 1 for factor in power.form.factors)
    higher = f"the powers up to ${letters.P}^{{{r - 1}}}$" if r > 3 else f"${letters.P}^{{2}}$"
    by_eigenvectors = Text(
        f"**{'Diagonalising' if is_diagonal else 'The Jordan form'}** "
        f"takes {counted(reductions, 'row reduction', 'row reductions')}, "
        f"the inverse of a {m}×{m} matrix, and two products."
    )
    by_interpolation = Text(
        f"**Interpolation** takes {counted(r, 'linear equation', 'linear equations')}"
        f"{f' and {higher}' if r > 2 else ''}. "
        "It needs no eigenvector and no inverse."
    )
    return Step(
        "The routes compared", (by_eigenvectors, by_interpolation), (Text(_verdict(power, is_diagonal=is_diagonal)),)
    )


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

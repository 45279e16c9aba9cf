"""The words under a formula: what its symbols mean and when it holds."""

from collections.abc import Iterable, Sequence

import sympy
from flint import ctx
from sympy import Expr

from matpow_core.document.blocks import Blocks, Fold, Text
from matpow_core.document.colours import coloured, eigenvalue_colour
from matpow_core.document.maths import Equation, Math, SideBySide
from matpow_core.document.plain import plain
from matpow_core.exact import precision
from matpow_core.exact.balls import ball, sharpened
from matpow_core.method.closed_form import Factor
from matpow_core.method.eigenvalues import Named, Pair
from matpow_core.method.modes import Formula
from matpow_core.typeset.decimals import rounded, rounded_eigenvalue
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.modes import HIGHEST_SPELT_OUT
from matpow_core.words import listed
from matpow_core.working import conditions
from matpow_core.working.subject import Subject

KRONECKER = Text(r"The Kronecker delta $\delta_{n,j}$ is 1 when $n = j$ and 0 otherwise.", "caption")
BINOMIAL = Text(r"$\binom{n}{j}$ is “$n$ choose $j$”: $\binom{n}{4} = \frac{n(n - 1)(n - 2)(n - 3)}{24}$.", "caption")
LONGEST_INLINE = 120  # Characters of a polynomial within a sentence.
MOST_LISTED_ROOTS = 8
HIGHEST_EXACT_DEGREE = 12  # Past this, the exact numbers that go with named roots run to pages.


def legend(subject: Subject, formulas: list[Formula], also: Sequence[str] = ()) -> Blocks:
    """Explains the symbols of formulas in n, and states their own conditions and `also` these."""
    notation, modes = subject.eigenvalue_notation, {mode for formula in formulas for mode in formula}
    roots = [root for root in notation.roots if any(mode.root == root for mode in modes)]
    angles = [root.angle for root in roots if isinstance(root, Pair)]
    blocks = list(definitions([*angle_names(notation, angles), *discriminant_names(notation)]))
    for factor in subject.power.form.factors:
        if factor.named_roots in roots:
            blocks += named_roots(subject, factor)
    if any(mode.is_transient for mode in modes):
        blocks.append(KRONECKER)
    if any(mode.order > HIGHEST_SPELT_OUT and not mode.is_transient for mode in modes):
        blocks.append(BINOMIAL)
    return *blocks, *conditions.as_note([*conditions.of_formulas(subject, formulas), *also])


def trigonometry(subject: Subject) -> Blocks:
    """Warns that the arithmetic uses Pythagoras without saying so, if the matrix has an angle in it."""
    if not subject.reading.matrix.has(sympy.cos, sympy.sin):
        return ()
    return (Text(r"The arithmetic simplifies throughout with $\cos^{2} + \sin^{2} = 1$.", "caption"),)


def definitions(names: list[str]) -> Blocks:
    """Defines all the names in one sentence, if there are any."""
    return (Text(f"Here {listed(names)}.", role="definitions"),) if names else ()


def angle_names(notation: EigenvalueNotation, angles: Iterable[Expr]) -> list[str]:
    """Writes θ = … for each of these angles that goes by a name."""

    def in_decimals(angle: Expr) -> str:
        return "" if angle.free_symbols else rf" \approx {rounded(sharpened(lambda: [ball(angle)])[0].real)}"

    named = (angle for angle in dict.fromkeys(angles) if angle in notation.angles)
    return [f"${notation.angles[angle]} = {notation.expr(angle)}{in_decimals(angle)}$" for angle in named]


def discriminant_names(notation: EigenvalueNotation) -> list[str]:
    """Writes Δ = … for each discriminant that goes by a name."""
    return [f"${name} = {value}$" for name, value in notation.discriminants.items()]


def discriminants(notation: EigenvalueNotation) -> Blocks:
    """Defines the discriminants that go by a name, if there are any."""
    return definitions(discriminant_names(notation))


def named_roots(subject: Subject, factor: Factor) -> Blocks:
    """Gives the polynomial and the decimals of a factor's roots, unless those roots are written out."""
    if not (root := factor.named_roots):
        return ()
    if subject.parameters:
        return _their_polynomial(subject, factor, root)
    values = SideBySide(_their_decimals(subject, factor, root))
    shown = values if root.degree <= MOST_LISTED_ROOTS else Fold("The roots in decimals", (values,))
    return *_their_polynomial(subject, factor, root), shown


def all_named_roots(subject: Subject, factors: Iterable[Factor]) -> Blocks:
    return tuple(block for factor in factors for block in named_roots(subject, factor))


def _their_polynomial(subject: Subject, factor: Factor, root: Named) -> Blocks:
    notation = subject.eigenvalue_notation
    names, equation = notation.eigenvalue(root), Equation(notation.polynomial(factor.f), "0")
    if len(plain(equation.tex)) < LONGEST_INLINE:
        return (Text(f"${names}$ are the roots of ${equation.tex}$."),)
    if root.degree <= HIGHEST_EXACT_DEGREE:
        equation = Equation(subject.writer.in_full.notation.polynomial(factor.f), "0")
    words = f"${names}$ are the roots of a polynomial of degree {root.degree} that does not factor."
    return Text(words), Fold("The polynomial", (equation,))


def _their_decimals(subject: Subject, factor: Factor, root: Named) -> list[Math]:
    notation, digits = subject.eigenvalue_notation, subject.power.decimal_form.digits
    subscripts, found = iter(notation.subscripts(root)), []
    with ctx.workprec(precision.for_eigenvalues(digits)):
        for eigenvalue in subject.power.spectrum.eigenvalues():
            if eigenvalue.factor is factor:
                names = ", ".join(notation.root_name(next(subscripts)) for _ in eigenvalue.values)
                tex = rf"{names} \approx {rounded_eigenvalue(eigenvalue, digits)}"
                found.append(Math(coloured(tex, eigenvalue_colour(eigenvalue.index))))
    return found

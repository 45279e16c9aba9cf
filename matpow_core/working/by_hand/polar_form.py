"""A complex eigenvalue by its modulus and angle, and the small powers of any awkward eigenvalue."""

from math import atan2, isfinite

import sympy
from sympy import Expr, Poly

from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.document.pictures import Argand
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball, sign
from matpow_core.exact.products import product
from matpow_core.method.closed_form import Factor
from matpow_core.method.eigenvalues import Pair, Root
from matpow_core.method.interpolation import at_roots
from matpow_core.method.modes import ModePart
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.sums import added, as_base, bracketed, fraction, multiplied, operand, raised
from matpow_core.typeset.tex import NOTHING, Tex, atom
from matpow_core.working import conditions, legend, primer
from matpow_core.working.by_hand.equations import together
from matpow_core.working.subject import Subject

QUADRANTS = {  # By the sign of the real part. The imaginary part is positive.
    1: "Both parts are positive, so the point lies in the first quadrant.",
    0: "The real part is 0, so the point lies on the imaginary axis.",
    -1: "Only the real part is negative, so the point lies in the second quadrant.",
}


def step(subject: Subject, pair: Pair) -> Step:
    """Makes the step from a complex pair to its nth power."""
    notation = subject.eigenvalue_notation
    number = notation.eigenvalue(pair, "+")
    task = conditions.qualified("Write it in polar form.", conditions.nonzero(notation, [pair.imaginary]))
    result = (
        *modulus_and_angle(subject, pair),
        Text("De Moivre's theorem gives every power. For the conjugate, change the sign of $i$."),
        Equation(f"{as_base(number)}^{{n}}", de_moivre(notation, pair, n)),
    )
    lead = Text(f"We will need the $n$th power of ${number}$. {task}")
    return Step("Polar form", (lead,), result, why=(primer.POLAR_FORM,))


def modulus_and_angle(subject: Subject, pair: Pair) -> Blocks:
    """Finds the polar form of the pair's first member, unless it is written that way already."""
    notation = subject.eigenvalue_notation
    if notation.is_written_polar(pair):
        return ()
    return *modulus(notation, pair), *angle(subject, pair)


def modulus(notation: EigenvalueNotation, pair: Pair) -> Blocks:
    rho, size, line = notation.letters.modulus, notation.expr(pair.modulus), by_pythagoras(notation, pair)
    if _is_modulus_positive(pair):
        return Text("Its modulus is"), line
    note = Text(f"If ${size}$ is negative it is minus the distance from 0, and these lines still hold.")
    return Text(f"Its modulus ${rho}$ has"), line, Equation(rho, size), note


def by_pythagoras(notation: EigenvalueNotation, pair: Pair) -> Calculation:
    """Works out the modulus, or its square if the modulus as written may be negative."""
    rho, parts, size = notation.letters.modulus, (pair.real, pair.imaginary), notation.expr(pair.modulus)
    put_in = added(raised(as_base(notation.expr(x)), 2) for x in parts)
    squares = added(notation.expr(sympy.expand(x**2) if x.is_number else product(x, x)) for x in parts if x != 0)
    if _is_modulus_positive(pair):
        return Calculation(rho, rf"\sqrt{{{put_in}}}", rf"\sqrt{{{squares}}}", size)
    return Calculation(raised(rho, 2), put_in, squares, raised(as_base(size), 2))


def _is_modulus_positive(pair: Pair) -> bool:
    size = pair.modulus
    return bool(size.is_number or size.is_Pow or size.is_nonnegative) and not size.is_negative


def cosine_and_sine(notation: EigenvalueNotation, pair: Pair, name: str) -> Blocks:
    ratios = [
        Calculation(rf"\{part.value} {name}", *_ratio(notation, x, pair)).whole
        for part, x in zip(ModePart.of(pair), (pair.real, pair.imaginary))
    ]
    return Text("Divide the real and imaginary parts by the modulus:"), *together(ratios)


def angle(subject: Subject, pair: Pair) -> Blocks:
    """Finds the angle of the pair's first member, from a sketch, the cosine and the sine."""
    notation = subject.eigenvalue_notation
    name = notation.angles.get(pair.angle) or notation.spare_angle
    quadrant = "" if (pair.real + pair.imaginary).free_symbols else f" {QUADRANTS[sign(pair.real)]}"
    opening = Text(f"Its angle ${name}$ is measured from the positive real axis.{quadrant}")
    polar = Equation(notation.eigenvalue(pair, "+"), notation.polar(pair))
    found = together([Equation(name, notation.expr(pair.angle)), polar])
    if pair.angle in notation.angles:
        found = *_unfamiliar(notation, pair), *legend.definitions(legend.angle_names(notation, [pair.angle])), polar
    return opening, sketch(subject, pair, name), *cosine_and_sine(notation, pair, name), *found


def _unfamiliar(notation: EigenvalueNotation, pair: Pair) -> Blocks:
    name, words = notation.angles[pair.angle], "That is no familiar angle, so it keeps its name."
    if not (pair.angle.has(sympy.atan) and pair.angle.is_number):
        return (Text(words),)
    (arctangent,) = pair.angle.atoms(sympy.atan)
    slope, acute = arctangent.args[0], notation.expr(arctangent)
    tangent = rf"$\tan {name} = {notation.expr(slope if pair.angle == arctangent else -slope)}$"
    if pair.angle == arctangent:
        return (Text(f"{words} The sine over the cosine gives {tangent}."),)
    return (
        Text(
            f"{words} The sine over the cosine gives {tangent}: the line makes ${acute}$ with the negative real axis."
        ),
    )


def _ratio(notation: EigenvalueNotation, x: Expr, pair: Pair) -> tuple[str, str]:
    """Writes x over the modulus, as it stands and worked out."""
    top, bottom, ratio = notation.expr(x), notation.expr(pair.modulus), product(x, 1 / pair.modulus)
    is_flat = r"\frac" not in top + bottom and pair.modulus != 1
    division = (
        fraction(top, bottom)
        if is_flat
        else rf"{operand(top)} \div {bottom if pair.modulus.is_Rational else as_base(bottom)}"
    )
    return division, notation.expr(sympy.radsimp(ratio) if ratio.is_number else ratio)


def sketch(subject: Subject, pair: Pair, name: str) -> Argand:
    """Draws the pair's first member, at the sample values of any parameters."""
    x, y = (float(ball(part.xreplace(subject.samples)).real) for part in (pair.real, pair.imaginary))
    words = "An Argand sketch of the eigenvalue, with its modulus and its angle."
    return Argand(
        words,
        atan2(y, x) if isfinite(x + y) else 1.0,
        subject.letters.modulus,
        name,
        subject.eigenvalue_notation.eigenvalue(pair, "+"),
    )


def de_moivre(notation: EigenvalueNotation, pair: Pair, exponent: Expr) -> Tex:
    """Writes ρ^n (cos nθ + i sin nθ), with the exponent for n."""
    modes = PowerModes(notation, exponent)
    cosine, sine = (modes.wave(part, pair.angle) for part in ModePart.of(pair))
    growth, turn = modes.power(pair.modulus), added([cosine, Tex(f"i {sine}")])
    return Tex(growth + bracketed(turn)) if growth else turn


def value_at(notation: EigenvalueNotation, polynomial: Poly, factor: Factor, root: Root) -> Tex:
    """Writes the polynomial at this root of the factor."""
    return _number(notation, at_roots(factor, polynomial)[root])


def _number(notation: EigenvalueNotation, parts: tuple[Expr, ...]) -> Tex:
    """Writes a real number, or x + iy."""
    return notation.combination(zip(parts, (NOTHING, atom("i"))))


def small_powers(subject: Subject, factor: Factor, root: Root, highest: int) -> list[Calculation]:
    """Works out the square of a root, its cube, and so on, if the root is a sum."""
    real, *imaginary = at_roots(factor, subject.power.field.k)[root]
    return [small_power(subject, factor, root, j) for j in range(2, highest + 1)] if imaginary or real.is_Add else []


def small_power(subject: Subject, factor: Factor, root: Root, exponent: int) -> Calculation:
    """Works out a power of a root: by De Moivre at a familiar angle, and else from the power before it."""
    notation, k = subject.eigenvalue_notation, subject.power.field.k
    first, before, result = (at_roots(factor, k**j)[root] for j in (1, exponent - 1, exponent))
    if isinstance(root, Pair) and root.angle not in notation.angles:
        way = [de_moivre(notation, root, sympy.Integer(exponent))]
    else:
        way = [multiplied(_number(notation, before), _number(notation, first)), _cross_terms(notation, before, first)]
    return Calculation(raised(as_base(_number(notation, first)), exponent), *way, _number(notation, result))


def _cross_terms(notation: EigenvalueNotation, left: tuple[Expr, ...], right: tuple[Expr, ...]) -> Tex:
    """Multiplies each term of one number by each term of the other."""

    def terms(parts: tuple[Expr, ...]) -> list[tuple[Expr, int]]:
        return [(term, power) for power, part in enumerate(parts) for term in sympy.Add.make_args(part)]

    return notation.combination((product(x, y), raised("i", a + b)) for x, a in terms(left) for y, b in terms(right))

"""The formula of Lagrange or of Hermite, for a system that nobody would solve by subtracting."""

from collections.abc import Iterator

from sympy import Poly

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.method.eigenvalues import Named, Pair, Root
from matpow_core.method.modes import Mode, ModePart
from matpow_core.typeset.sums import added, bracketed, operand, raised, times
from matpow_core.words import listed
from matpow_core.working import conditions
from matpow_core.working.by_hand.polar_form import value_at
from matpow_core.working.interpolation.route import Route


def by_interpolation(route: Route) -> Step:
    """Solves the system by an interpolation formula, and reads off the coefficients if there are few."""
    lead = Text(
        "Subtracting equations would be long here, and there is a shorter way. "
        "Build, for each equation, a polynomial that gives 1 in that equation and 0 in all the others."
    )
    are_simple = all(multiplicity == 1 for _, multiplicity in route.form.roots)
    result = _lagrange(route) if are_simple else _hermite(route)
    if are_simple and sizes.is_by_hand(route.form.degree):
        result += _read_off(route)
    apart = conditions.as_note(conditions.distinct_eigenvalues(route.subject))
    return Step("Solve the system", (lead,), (*result, *apart))


def _lagrange(route: Route) -> Blocks:
    letters = route.subject.letters
    q, k, v, root = route.divisor, letters.k, letters.v, letters.root
    words = Text(
        f"For the eigenvalue ${root}$, divide its factor out of ${q}$. "
        f"What is left is 0 at every other eigenvalue, and by the product rule it is ${q}'({root})$ at this one. "
        f"Scale it to be ${root}^{{n}}$ there, and add up over the eigenvalues. This is **Lagrange interpolation**:"
    )
    return (
        words,
        Equation(f"{v}({k})", rf"\sum_{{{root}}} {root}^{{n}} \frac{{{q}({k})}}{{({k} - {root})\,{q}'({root})}}"),
        Equation(f"{q}'({k})", route.subject.notation.polynomial(route.form.polynomial.diff())),
    )


def _read_off(route: Route) -> Blocks:
    """Divides q by k − λ, and compares the coefficients in Lagrange's formula with those of v."""
    notation, field, letters = route.subject.notation, route.form.field, route.subject.letters
    q, k, root, degree = route.divisor, letters.k, letters.root, route.form.degree
    tops = [field.poly(field.ascending(route.form.polynomial)[i:]) for i in range(degree, 0, -1)]
    written = [notation.polynomial(top, lambda j: raised(root, j)) for top in tops]
    factors = ["", *map(operand, written[1:])]
    quotient = added(times(x, raised(k, degree - 1 - i)) for i, x in enumerate(factors))
    words = Text(
        f"Do the division. Each coefficient is ${root}$ times the one before, plus the next coefficient of ${q}$:"
    )
    sums = (
        Equation(name, rf"\sum_{{{root}}} \frac{{{times(x, raised(root, 'n'))}}}{{{q}'({root})}}")
        for name, x in zip(route.unknowns, factors)
    )
    return (
        words,
        Equation(rf"\frac{{{q}({k})}}{{{k} - {root}}}", quotient),
        Text(f"Compare the coefficients of each power of ${k}$:"),
        *sums,
        *_at_each_root(route, tops),
    )


def _at_each_root(route: Route, tops: list[Poly]) -> Iterator[Block]:
    """Works out the terms of the roots that are known. Named ones stay in a sum."""
    notation, form = route.subject.eigenvalue_notation, route.form
    for root, _ in form.roots:
        if not isinstance(root, Named):
            value = f"${notation.letters.root} = {notation.eigenvalue(root, '+')}$"
            yield how(f"The terms with {value}", *_terms(route, root, tops))
        elif len(form.roots) > 1:
            yield Text(
                f"For ${notation.eigenvalue(root)}$, their own equation lowers any power {root.degree} or higher."
            )


def _terms(route: Route, root: Root, tops: list[Poly]) -> Iterator[Block]:
    notation, form = route.subject.eigenvalue_notation, route.form
    factor, letter = form.factor_of(root), notation.letters.root
    slope = value_at(notation, form.polynomial.diff(), factor, root)
    names = listed([f"${name}$" for name in route.unknowns])
    yield Text(f"There ${route.divisor}'({letter}) = {slope}$. In {names}, in turn, ${letter}^{{n}}$ is multiplied by")
    for top, weights in zip(tops, reversed(form.coefficients)):
        fraction = rf"\frac{{{value_at(notation, top, factor, root)}}}{{{slope}}}"
        weight = value_at(notation, weights[factor, 0], factor, root)
        yield Math(weight) if slope == "1" else Calculation(fraction, weight)
    if isinstance(root, Pair):
        modes = route.subject.writer.modes
        cosine, sine = (modes.derivative(Mode(root, 0, part)) for part in ModePart.of(root))
        yield Text(
            "The conjugate gives the conjugate term, and the two add up to twice the real part. "
            f"So each of these gives twice its real part times ${cosine}$, "
            f"less twice its imaginary part times ${sine}$."
        )


def _hermite(route: Route) -> Blocks:
    letters = route.subject.letters
    q, k, v, root, m = route.divisor, letters.k, letters.v, letters.root, r"\mathrm{m}"
    factor = raised(bracketed(f"{k} - {root}"), m)
    elsewhere = Text(
        f"For an eigenvalue ${root}$ of multiplicity ${m}$, "
        f"the polynomial ${q}({k})/{factor}$ already gives 0 in the equations of every other eigenvalue."
    )
    there = Text(
        f"Multiply it by the first ${m}$ terms of the Taylor series of ${k}^{{n}}{factor}/{q}({k})$ "
        f"about ${root}$, and it agrees with ${k}^{{n}}$ there in all the derivatives needed. "
        f"Adding these up gives ${v}({k})$. This is **Hermite interpolation**, and a computer carries it out."
    )
    return elsewhere, there

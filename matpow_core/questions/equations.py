"""The equations for the coefficients as a question: root by root, with any derivative or polar form on the way."""

from collections.abc import Iterator
from functools import partial

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation, Math
from matpow_core.document.plain import plain
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.marking import slips
from matpow_core.marking.answer import not_yet, wrong
from matpow_core.marking.coefficients import unknowns
from matpow_core.marking.equations import Equations
from matpow_core.marking.equivalence import Recurrent, vanishing
from matpow_core.marking.formulas import first_required
from matpow_core.marking.numbers import Numbers
from matpow_core.method.eigenvalues import Pair, Root
from matpow_core.questions.question import (
    Hint,
    Question,
    joined,
    listed_unknowns,
    unfinished,
)
from matpow_core.questions.roots import factored, with_roots
from matpow_core.typeset.sums import as_base, raised
from matpow_core.typeset.tex import Tex
from matpow_core.words import counted, listed
from matpow_core.working.by_hand import polar_form
from matpow_core.working.interpolation.equation_steps import EquationSteps, primed
from matpow_core.working.interpolation.route import Route


def which_n(route: Route) -> str:
    """Writes a sentence on how to deal with the root 0, if there is need."""
    start = first_required(route.form)
    if route.form.start > start:
        return r" Write kronecker(n, 1) for $\delta_{n,1}$, which is 1 when $n = 1$ and 0 otherwise."
    return rf" It is enough to be right for $n \ge {start}$." if start else ""


def equations(route: Route) -> Question:
    """Asks for all the equations for the coefficients."""
    steps, count = EquationSteps(route), route.form.degree
    return Question(
        title="Write the equations",
        given=(factored(route), steps.division_line(0)),
        ask=f"Write {counted(count, 'equation', 'equations')} for {listed_unknowns(route)}.{which_n(route)}",
        answer=Equations(route, [equation.row for equation in route.equations]),
        hints=_hints(steps),
        working=lambda: joined(step() for step in steps.at_the_roots().values()),
        smaller=lambda: list(_smaller(route)),
        follows=partial(_hold_for_roots, route),
    )


def _hold_for_roots(route: Route, roots: list[Expr], given: list[Expr]) -> bool:
    """Says whether the equations hold for the remainder on dividing by the polynomial with the student's roots."""
    degree, lower = route.form.degree, tuple(with_roots(roots)[:0:-1])
    firsts = (tuple(sympy.Integer(t == i) for t in range(degree)) for i in reversed(range(degree)))
    known = {letter: Recurrent(first, lower) for letter, first in zip(unknowns(route), firsts)}
    return len(roots) == degree and all(vanishing(route.subject.power, x, known).is_proven for x in given)


def _value(steps: EquationSteps, root: Root) -> Tex:
    return steps.notation.eigenvalue(root, "+")


def _put_in(steps: EquationSteps, root: Root) -> Math:
    """Puts the root into the division equation, as in (−5)ⁿ = a·(−5) + b."""
    base = as_base(_value(steps, root))
    return Equation(f"{base}^{{n}}", steps.put_in(0, [raised(base, j) for j in range(steps.form.degree)]))


def _hints(steps: EquationSteps) -> list[Hint]:
    roots, k = steps.form.roots, steps.k
    values = listed([f"${k} = {steps.notation.eigenvalue(root)}$" for root, _ in roots], "or")
    pairs, repeated = [x for x, _ in roots if isinstance(x, Pair)], [x for x, count in roots if count > 1]
    first = [*pairs, *repeated, roots[0][0]][0]
    last: Blocks = (Text("Tidy that, and do the same at each other root."),)
    if pairs:
        words = "Write the left side in polar form. Then real parts give one equation, and imaginary parts another."
        last = Text(words), steps.nth_power(pairs[0])
    elif repeated:
        words = f"A repeated root needs more. Differentiate with respect to ${k}$, and put it in again:"
        last = Text(words), steps.division_line(1)
    return [
        f"When {values}, ${steps.q}({k})$ is 0, so the term with ${steps.t}({k})$ drops out.",
        (Text(f"Put ${k} = {_value(steps, first)}$ on both sides:"), _put_in(steps, first)),
        last,
    ]


def _smaller(route: Route) -> Iterator[Question]:
    for number, (root, count) in enumerate(route.form.roots, 1):
        if isinstance(root, Pair):
            yield from (modulus(route, number), angle(route, number))
        for order in range(count):
            if order:
                yield from (derivative_of_power(route, order), derivative_of_remainder(route, order))
            if route.form.degree > (2 if isinstance(root, Pair) else 1):
                yield at_root(route, number, order)


def at_root(route: Route, number: int, order: int = 0) -> Question:
    """Asks what one root gives, in the division equation or a derivative of it. Roots are numbered from 1."""
    steps, (root, _) = EquationSteps(route), route.form.roots[number - 1]
    rows = [x.row for x in route.equations if (x.mode.root, x.mode.order) == (root, order)]
    at = f"${steps.k} = {_value(steps, root)}$"
    action = f"Put {at} into the derivative." if order else f"Put {at} into the division equation."
    parts = (
        "Write two equations: of the real parts, and of the imaginary parts."
        if len(rows) > 1
        else "Which equation is left?"
    )
    dropping = f"There every term with ${steps.t}$ is 0. Write ${_value(steps, root)}$ for each other ${steps.k}$."
    return Question(
        given=(steps.division_line(order),),
        ask=f"{action} {parts}{which_n(route) if root.base == 0 else ''}",
        answer=Equations(route, rows),
        hints=[dropping, *([] if order else [(_put_in(steps, root),)])],
        working=lambda: steps.equation(root, order).result,
    )


def derivative_of_power(route: Route, order: int = 1) -> Question:
    """Asks for a derivative of k^n with respect to k."""
    k, tex, expr = parameter(route.subject.letters.variable), route.subject.letters.k, route.subject.notation.expr
    before = sympy.ff(n, order - 1) * k ** (n - order + 1)
    true, name = sympy.ff(n, order) * k ** (n - order), primed(f"({tex}^{{n}})", order)
    known = {slips.BY_N: before * sympy.log(k), slips.NOT_LOWERED: true * k, slips.DROPPED_N: before / k}
    rule = f"The derivative of ${tex}^{{5}}$ is $5{tex}^{{4}}$. Do the same with ${expr(n - order + 1)}$ for 5."
    mistakes = [(wrong(words), [x]) for words, x in known.items()]
    return Question(
        ask=f"Differentiate ${expr(before)}$ with respect to ${tex}$. Treat $n$ as a fixed number.",
        answer=Numbers({name: true}, [k, n], mistakes, [rule], example=f"7 {plain(tex)}^(n+3)"),
        hints=[rule],
        working=lambda: [Text(rule)],
    )


def derivative_of_remainder(route: Route, order: int = 1) -> Question:
    """Asks for a derivative of v(k)."""
    steps, k, letters = EquationSteps(route), parameter(route.subject.letters.variable), unknowns(route)
    true = sympy.Poly(letters, k).as_expr().diff(k, order)
    rule = "The unknowns do not change with the variable, so treat them as numbers. A term without it gives 0."
    return Question(
        ask=f"Differentiate ${steps.v_of_k(order - 1)}$ with respect to ${steps.k}$.",
        answer=Numbers({r"\text{derivative}": true}, [k, *letters], advice=[rule]),
        hints=[rule],
        working=lambda: [Text(rule)],
    )


def _pair(route: Route, number: int) -> Pair:
    root, _ = route.form.roots[number - 1]
    assert isinstance(root, Pair), "only a complex root has a polar form"
    return root


def modulus(route: Route, number: int = 1) -> Question:
    """Asks for the modulus of the upper root of a complex pair."""
    notation, pair = route.subject.eigenvalue_notation, _pair(route, number)
    working, rule = polar_form.modulus(notation, pair), r"The modulus of $x + iy$ is $\sqrt{x^{2} + y^{2}}$."
    name, root = notation.letters.modulus, notation.eigenvalue(pair, "+")
    squared = [(wrong("That is its square. Take the square root."), [pair.modulus**2])]
    return Question(
        ask=f"What is the modulus of ${root}$, its distance from 0?",
        answer=Numbers({name: pair.modulus}, (), squared, [rule], "sqrt(7)", {name: [f"|{plain(root)}|"]}),
        hints=[rule, (unfinished(polar_form.by_pythagoras(notation, pair), 2),)],
        working=lambda: working,
    )


def angle(route: Route, number: int = 1) -> Question:
    """Asks for the angle of the upper root of a complex pair."""
    subject, notation, pair = route.subject, route.subject.eigenvalue_notation, _pair(route, number)
    name, root = notation.angles.get(pair.angle) or notation.spare_angle, notation.eigenvalue(pair, "+")
    point = f"$({notation.expr(pair.real)}, {notation.expr(pair.imaginary)})$"
    mistakes = [
        (wrong(slips.QUADRANT), [sympy.pi - pair.angle]),
        (not_yet(slips.DEGREES), [pair.angle * 180 / sympy.pi]),
        (wrong(slips.QUADRANT), [pair.angle - sympy.pi]),
    ]
    sketch = f"Sketch the point {point}, and turn anticlockwise from the positive real axis until you face it."
    working = polar_form.angle(subject, pair)
    return Question(
        ask=rf"What is the angle of ${root}$, in radians from 0 to $\pi$?",
        answer=Numbers(
            {name: pair.angle}, (), mistakes, [sketch], "5pi/7, or arctan(7)", {name: [f"arg({plain(root)})"]}
        ),
        hints=[
            (Text(sketch), polar_form.sketch(subject, pair, name)),
            polar_form.cosine_and_sine(notation, pair, name),
        ],
        working=lambda: working,
    )

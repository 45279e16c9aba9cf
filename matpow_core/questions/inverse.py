"""The inverse by Cayley–Hamilton as questions: in powers of P, and then as a matrix."""

from functools import partial

import sympy
from sympy import Expr, Poly

from matpow_core.document.blocks import Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.marking.equivalence import same
from matpow_core.marking.in_powers import InPowers
from matpow_core.marking.numbers import Entries
from matpow_core.questions import products, readings
from matpow_core.questions.question import Question, divisor_line, entries, powers
from matpow_core.typeset.sums import bracketed
from matpow_core.typeset.tex import Tex
from matpow_core.working.by_hand.products import entry_by_entry, polynomial_in_matrices
from matpow_core.working.interpolation.route import Route


def _split_off_constant(route: Route) -> tuple[Poly, Poly]:
    """Returns the polynomial g and the number c for which δ(k) = k·g(k) − c."""
    field, delta = route.form.field, route.form.polynomial
    return delta.quo(field.k), -delta.rem(field.k)


def _in_powers(route: Route, polynomial: Poly) -> Tex:
    return route.subject.notation.polynomial(polynomial, route.subject.letters.power)


def relation(route: Route) -> Question:
    """Asks for P⁻¹ as a polynomial in P."""
    subject, letters, (g, c) = route.subject, route.subject.letters, _split_off_constant(route)
    name, tex, delta = f"{letters.P}^{{-1}}", partial(_in_powers, route), route.form.polynomial
    obeyed = Text(f"By the Cayley–Hamilton theorem, ${letters.P}$ obeys ${route.divisor}$:"), Equation(tex(delta), "0")
    moved = Text("Take the multiple of $I$ to the right:"), Equation(tex(delta + c), tex(c))
    divide = Text(
        f"Divide by ${subject.notation.polynomial(c)}$. What multiplies ${letters.P}$ to give $I$ is its inverse."
    )
    factored = Text(f"Take out a factor ${letters.P}$:"), Equation(rf"{letters.power(1)}\,{bracketed(tex(g))}", tex(c))
    bracket = Question(
        given=(*obeyed, *moved),
        ask=f"Write the left side as ${letters.P}$ times a bracket. What is in the bracket?",
        answer=InPowers(subject, r"\text{bracket}", g, subject.size, "Lower each power by one."),
        hints=[rf"Lower each power by one. A multiple of ${letters.P}$ leaves that multiple of $I$."],
        working=lambda: factored,
    )
    return Question(
        title=f"Write ${name}$ in powers of ${letters.P}$",
        given=(divisor_line(route),),
        ask=f"Use ${route.divisor}({letters.P}) = 0$ to write ${name}$ in terms of $I$ and powers of ${letters.P}$.",
        answer=InPowers(subject, name, g.quo(c), subject.size, f"Yours times ${letters.P}$ must come to $I$."),
        reading=(readings.inverses(letters),),
        hints=[obeyed, moved, (*factored, divide)],
        working=lambda: (*obeyed, *moved, *factored, divide, Equation(name, tex(g.quo(c)))),
        smaller=lambda: [bracket],
        follows=lambda theirs, given: same(theirs[:-1], [-theirs[-1] * x for x in given]),
    )


def inverse(route: Route) -> Question:
    """Asks for P⁻¹ as a matrix."""
    subject, power, (g, c) = route.subject, route.subject.power, _split_off_constant(route)
    name, polynomial = f"{subject.letters.P}^{{-1}}", g.quo(c)
    written_out, total, beneath = polynomial_in_matrices(subject.notation, polynomial)
    true, higher = list(power.field.exprs(power.polynomial_of(polynomial))), range(2, subject.size)
    advice = [f"Take that entry from each matrix; there $I$ has {int(i == j)}." for i, j in power.places]
    return Question(
        title=f"Work out ${name}$",
        given=(Equation(name, _in_powers(route, polynomial)), powers(subject, 1)),
        ask=f"Work out ${name}$ as a matrix.",
        answer=Entries(name, true, advice=advice),
        hints=[
            (Text("You need these matrices:"), powers(subject, *range(subject.size))),
            (Text("Multiply each matrix by its number, and add entry by entry:"), written_out),
            *((line,) for line in entry_by_entry(subject.notation, polynomial)[:1]),
        ],
        working=lambda: (Calculation(name, written_out, total), *beneath),
        smaller=lambda: [products.power(route, j) for j in higher],
        follows=partial(_is_value_of, route),
    )


def _is_value_of(route: Route, polynomial: list[Expr], given: list[Expr]) -> bool:
    terms = ([c * x for x in entries(route.subject, j)] for j, c in enumerate(reversed(polynomial)))
    return len(polynomial) <= route.subject.size and same(given, [sympy.Add(*entry) for entry in zip(*terms)])

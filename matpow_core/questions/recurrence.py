"""A recurrence as questions. It is the one whose characteristic polynomial is that of the matrix."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product
from random import Random

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.arithmetic import n
from matpow_core.marking import terms
from matpow_core.marking.answer import wrong
from matpow_core.marking.equivalence import same
from matpow_core.marking.formulas import Check, Wanted
from matpow_core.marking.polynomials import Polynomial
from matpow_core.questions import fitting, readings, roots
from matpow_core.questions.question import Question, divisor_line, divisor_name
from matpow_core.typeset.sums import raised
from matpow_core.working.general_solution import Fitting, GeneralSolution
from matpow_core.working.interpolation.route import Route
from matpow_core.working.subject import Subject

STARTS = (0, 1, 2, 3, 4, -1)
SIGNS_NOT_FLIPPED = wrong("The signs were not flipped. Take every term to the left first, which changes its sign.")


def _name(index: Expr) -> str:
    return f"u_{{{index}}}"


@lru_cache(maxsize=2)
def wanted_of(subject: Subject) -> Wanted:
    """Picks small starting values that the polynomial fixes, and that leave as few constants 0 as can be."""
    form = subject.power.characteristic_form
    starts = list(product(STARTS, repeat=min(form.degree, 3)))
    Random(str(form.field.descending(form.polynomial))).shuffle(starts)
    values = ([form.field.integer(x) for x in (*start, 0, 0, 0)[: form.degree]] for start in starts[:12])
    return max((Wanted(subject, form, _name(n), first) for first in values), key=lambda wanted: len(wanted.formula))


def fitting_of(subject: Subject) -> Fitting:
    general, values = GeneralSolution.by_characteristic(subject), dict(enumerate(wanted_of(subject).first))
    return Fitting(general, _name, subject.letters.constants(len(general.modes), ("A B C D F G", "c")), values)


def stated(route: Route) -> Blocks:
    """States the recurrence and its first values."""
    return _rule(route, lambda j: _name(n + j)), *fitting.first_values(fitting_of(route.subject))


def _rule(route: Route, term: Callable[[int], str]) -> Math:
    form = route.form
    lower = route.subject.notation.polynomial(form.field.k**form.degree - form.polynomial, term)
    return Equation(term(form.degree), lower)


def characteristic(route: Route) -> Question:
    """Asks for the recurrence's characteristic polynomial."""
    subject, k, delta = route.subject, route.subject.letters.k, route.form.polynomial
    name, (one, *lower) = divisor_name(route), route.form.field.descending(delta)
    trial = f"{_name(n)} = {k}^{{n}}"
    tried = Text(f"Try ${trial}$:"), _rule(route, lambda j: f"{k}^{{{n + j}}}")
    divided = Text(f"Divide by ${k}^{{n}}$:"), _rule(route, partial(raised, k))
    moved = Text("Take everything to the left.")
    slips = [(SIGNS_NOT_FLIPPED, [one, *(-c for c in lower)])]
    return Question(
        title="Write the characteristic polynomial",
        given=stated(route),
        ask=f"We want a formula for ${_name(n)}$. Which polynomial must be 0 for ${k}^{{n}}$ to obey the rule?",
        answer=Polynomial(subject, name, delta, slips, f"Try ${trial}$."),
        reading=(readings.recurrences(subject.letters),),
        hints=[tried, divided, (moved,)],
        working=lambda: (*tried, *divided, moved, divisor_line(route)),
    )


def its_roots(route: Route) -> Question:
    return roots.eigenvalues(route, has_matrix=False)


def general(route: Route) -> Question:
    question = fitting.general_form(route, fitting_of(route.subject), "Write the general solution of the recurrence.")
    return replace(question, reading=(readings.recurrences(route.subject.letters),))


def solution(route: Route) -> Question:
    wanted = wanted_of(route.subject)

    def follows(shapes: list[Expr], given: list[Expr]) -> bool:
        first = [given[0].xreplace({n: sympy.Integer(t)}) for t in range(route.form.degree)]
        return same(first, wanted.truth.first) and terms.multiples(shapes, given[0]) is not None

    return fitting.formula(fitting_of(route.subject), wanted, Check.RECURRENCE, follows)

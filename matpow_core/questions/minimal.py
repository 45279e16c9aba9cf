"""Questions on the way from B to the minimal polynomial."""

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation
from matpow_core.marking.answer import wrong
from matpow_core.marking.in_powers import InPowers
from matpow_core.marking.numbers import Numbers, Slips
from matpow_core.marking.polynomials import Polynomial
from matpow_core.marking.reduction import RowOperations
from matpow_core.questions.products import in_lower_powers
from matpow_core.questions.question import Question
from matpow_core.words import listed, plural
from matpow_core.working.by_hand.row_operations import in_symbols
from matpow_core.working.interpolation.route import Route
from matpow_core.working.polynomial.minimal_steps import MinimalSteps

SIGNS_NOT_FLIPPED = wrong(
    "The signs were not flipped. The relation says what the power equals; "
    "moving those terms to the left changes each sign."
)
UPSIDE_DOWN = wrong("The lower coefficients are in the wrong order. The top of the column belongs to $I$.")
CHARACTERISTIC = wrong(
    "That is the characteristic polynomial. The matrix obeys it, but also one of lower degree: "
    "look at the first column without a pivot."
)


def reduce(route: Route) -> Question:
    """Asks for B to be reduced. The tutor takes the matrix and the hints from the answer, since they keep changing."""
    subject, answer = route.subject, RowOperations(route.subject)

    def working() -> Blocks:
        operations = ", ".join(
            f"${{{in_symbols(subject.notation, subject.power.field, x)}}}$" for x in answer.operations
        )
        words = f"From the start, one way is {operations}. That gives" if operations else "It is already reduced:"
        return Text(words), *MinimalSteps(subject).reduced(boxed=())

    return Question(
        title=f"Reduce ${subject.letters.B}$",
        ask=f"Reduce ${subject.letters.B}$ by row operations: each pivot 1, on the diagonal, and alone in its column.",
        answer=answer,
        working=working,
    )


def _unflipped(route: Route) -> tuple[Text, list[Expr]]:
    one, *lower = route.subject.power.field.descending(route.subject.power.minimal)
    return SIGNS_NOT_FLIPPED, [one, *(-c for c in lower)]


def _slips(route: Route) -> Slips:
    power = route.subject.power
    one, *lower = power.field.descending(power.minimal)
    slips = [_unflipped(route), (UPSIDE_DOWN, [one, *lower[::-1]])]
    if power.minimal.degree() < power.size:
        delta = power.field.descending(power.characteristic)
        slips += [(CHARACTERISTIC, delta), (CHARACTERISTIC, [-c for c in delta])]
    return slips


def _rows_and_powers(route: Route) -> str:
    r, name = route.form.degree, route.subject.letters.power
    if r == 1:
        return "In that column, row 1 belongs to $I$."
    if r == 2:
        return f"In that column, row 1 belongs to $I$ and row 2 to ${name(1)}$."
    powers = listed(["$I$", *(f"${name(j)}$" for j in range(1, r))])
    return f"In that column, rows 1 to {r} belong to {powers}, in that order."


def _to_the_left(route: Route) -> str:
    letters = route.subject.letters
    return f"Move everything to the left, and write ${letters.k}$ for ${letters.P}$ and 1 for $I$."


def polynomial(route: Route) -> Question:
    """Asks for q, from the reduced matrix."""
    subject, letters, r = route.subject, route.subject.letters, route.form.degree
    steps = MinimalSteps(subject)
    column = listed(
        [f"${subject.notation.element(x)}$" for x in route.form.field.ascending(subject.power.reduction, r)]
    )
    advice = f"Read the first column without a pivot. {_rows_and_powers(route)}"
    boxes = plural(r, "The pivot is boxed.", "The pivots are boxed.")
    meaning = plural(
        r,
        f"That number says how much of $I$ makes ${letters.power(r)}$.",
        f"Those numbers say how much of each earlier power makes ${letters.power(r)}$.",
    )
    return Question(
        title="Read off the minimal polynomial",
        given=steps.reduced(boxed=[(t, t) for t in range(r)]),
        ask=f"{boxes} Give the minimal polynomial ${letters.q}$.",
        answer=Polynomial(subject, f"{letters.q}({letters.k})", subject.power.minimal, _slips(route), advice),
        hints=[
            f"The first column without a pivot is that of ${letters.power(r)}$. From the top it reads {column}.",
            f"{meaning} {_rows_and_powers(route)}",
            (in_lower_powers(route, r), Text(_to_the_left(route))),
        ],
        working=steps.from_the_column,
        smaller=lambda: [_degree(route), _combination(route)],
    )


def _degree(route: Route) -> Question:
    r, letters = route.form.degree, route.subject.letters
    return Question(
        ask=f"Which power of ${letters.P}$ heads the first column that has no pivot? Give its exponent.",
        answer=Numbers(
            {r"\text{exponent}": sympy.Integer(r)}, advice=[f"The first column is $I = {letters.P}^{{0}}$."]
        ),
        working=lambda: [Text(f"Column {r + 1} is the first with no pivot, and it holds ${letters.power(r)}$.")],
    )


def _combination(route: Route) -> Question:
    subject, r = route.subject, route.form.degree
    name = subject.letters.power(r)
    return Question(
        ask=f"That column says how much of each earlier power makes ${name}$. Write ${name}$ in terms of them.",
        answer=InPowers(subject, name, subject.power.reduction, r, _rows_and_powers(route)),
        hints=[_rows_and_powers(route)],
        working=lambda: (Text(_rows_and_powers(route)), in_lower_powers(route, r)),
    )


def from_relation(route: Route) -> Question:
    """Asks for q, once P² is known in terms of P and I."""
    subject, letters = route.subject, route.subject.letters
    name, q = f"{letters.q}({letters.k})", subject.power.minimal
    in_powers = Equation(subject.notation.polynomial(q, letters.power), "0")
    return Question(
        given=(in_lower_powers(route, route.form.degree),),
        ask=f"{_to_the_left(route)} Which polynomial do you get?",
        answer=Polynomial(subject, name, q, [_unflipped(route)], "A term changes its sign when it crosses over."),
        hints=[(Text("With everything on the left,"), in_powers)],
        working=lambda: (in_powers, Equation(name, subject.notation.polynomial(q))),
    )

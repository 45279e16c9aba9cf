"""Questions on small powers: multiplied out, stacked as a column, or brought down to lower powers."""

from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.matrices import Place
from matpow_core.exact.polynomials import power_mod
from matpow_core.marking.answer import right, wrong
from matpow_core.marking.formulas import Check, OneFormula, Wanted
from matpow_core.marking.in_powers import InPowers
from matpow_core.marking.numbers import Entries, Numbers
from matpow_core.marking.polynomials import Polynomial
from matpow_core.questions.question import Question, divisor_line, divisor_name, entries, powers, unfinished
from matpow_core.typeset.sums import added, multiplied, raised, scaled_by_dot
from matpow_core.typeset.tex import atom
from matpow_core.working import results
from matpow_core.working.by_hand.polynomials import divided, division_rule, first_subtraction
from matpow_core.working.by_hand.products import polynomial_in_matrices, row_times_column, worked_power
from matpow_core.working.interpolation.route import Route
from matpow_core.working.polynomial.minimal_steps import MinimalSteps
from matpow_core.working.subject import Subject

BY_ROWS = right(
    "You stacked the rows, not the columns. That is valid: done for every power, it only reorders the rows, "
    "which changes no relation between the columns. We go on with columns."
)
ENTRYWISE = wrong("Each entry was raised to the power on its own. Matrices multiply row by column.")
QUOTIENT = wrong("That is the quotient: how many times the divisor was taken away. The remainder is what is left.")
TRANSPOSED = wrong(
    "Rows and columns have changed places. The row comes from the first matrix, the column from the second."
)


def entry_advice(subject: Subject, exponent: int, place: Place) -> str:
    """Says which row and which column make one entry of a power."""
    (i, j), P = place, subject.letters.P
    return f"It is row {i + 1} of ${raised(P, exponent - 1) or 'I'}$ times column {j + 1} of ${P}$."


def _by_columns(subject: Subject, by_rows: list[Expr]) -> list[Expr]:
    return [by_rows[i * subject.size + j] for j, i in subject.power.places]


def _factors(subject: Subject, exponent: int) -> Math:
    """Shows the two matrices whose product is this power; P is shown once for P²."""
    return powers(subject, 1) if exponent == 2 else powers(subject, exponent - 1, 1)


def one_entry(route: Route, exponent: int, place: Place) -> Question:
    """Asks for one entry of a power, as row times column."""
    subject = route.subject
    line = row_times_column(subject.notation, exponent, place)
    name = subject.letters.entry(place, raised(subject.letters.P, exponent))
    value, first = (entries(subject, j)[subject.power.places.index(place)] for j in (exponent, 1))
    (i, j), P, before = place, subject.letters.P, raised(subject.letters.P, exponent - 1) or "I"
    advice = f"There are {subject.size} products to add."
    return Question(
        given=(_factors(subject, exponent),),
        ask=f"Work out row {i + 1} of ${before}$ times column {j + 1} of ${P}$: "
        "multiply the entries in pairs, and add.",
        answer=Numbers({name: value}, slips=[(ENTRYWISE, [first**exponent])], advice=[advice]),
        hints=[(unfinished(line, 2),)],
        working=lambda: [line],
    )


def power(route: Route, exponent: int) -> Question:
    """Asks for the whole of one power, from the one before."""
    subject, places, name = route.subject, route.subject.power.places, raised(route.subject.letters.P, exponent)
    true = entries(subject, exponent)
    slips = [(ENTRYWISE, [x**exponent for x in entries(subject, 1)]), (TRANSPOSED, _by_columns(subject, true))]
    advice = [entry_advice(subject, exponent, place) for place in places]
    return Question(
        given=(_factors(subject, exponent),),
        ask=f"Work out ${name} = {multiplied(raised(subject.letters.P, exponent - 1), subject.letters.P)}$.",
        answer=Entries(name, true, slips=slips, advice=advice),
        hints=_product_hints(subject, exponent),
        working=lambda: worked_power(subject.notation, exponent),
    )


def _product_hints(subject: Subject, exponent: int) -> list[Blocks]:
    corner, *others = (row_times_column(subject.notation, exponent, place) for place in subject.power.places)
    P, before = subject.letters.P, raised(subject.letters.P, exponent - 1) or "I"
    return [
        (Text(f"The top left entry is row 1 of ${before}$ times column 1 of ${P}$:"), unfinished(corner, 2)),
        (Text("In the same way, the entry in row $i$, column $j$ is row $i$ times column $j$."), corner),
        tuple(unfinished(line, 2) for line in others) or (corner,),
    ]


def column(route: Route) -> Question:
    """Asks for the column of B that holds P²."""
    subject, exponent = route.subject, min(2, route.subject.size)
    name, true = raised(subject.letters.P, exponent), entries(subject, exponent)
    entrywise = [x**exponent for x in entries(subject, 1)]
    slips = [(BY_ROWS, true), (ENTRYWISE, _by_columns(subject, entrywise)), (ENTRYWISE, entrywise)]
    advice = [entry_advice(subject, exponent, (i, j)) for j, i in subject.power.places]
    smaller = [one_entry(route, 2, (1, 0)), power(route, 2)] if exponent == 2 else []
    return Question(
        title=f"Fill a column of ${subject.letters.B}$",
        given=(powers(subject, 1),),
        ask=f"Work out ${name}$. Stack its columns into one, with the first on top.",
        answer=Entries(name, _by_columns(subject, true), is_column=True, slips=slips, advice=advice),
        hints=_product_hints(subject, exponent),
        working=lambda: MinimalSteps(subject).column(exponent).working,
        smaller=lambda: smaller,
    )


def pattern(route: Route, row: int, column: int) -> Question:
    """Asks for a guess at an entry of P^n, from the first powers."""
    subject, place = route.subject, (row - 1, column - 1)
    first = [subject.notation.element(subject.power.small_power(j)[row - 1][column - 1]) for j in (1, 2, 3)]
    return Question(
        given=(powers(subject, 1, 2, 3),),
        ask=f"Guess a formula in $n$ for the entry in row {row}, column {column} of ${subject.letters.Pn}$.",
        answer=OneFormula(Wanted.entry(subject, route.form, place), Check.MULTIPLYING, is_guess=True),
        hints=[f"For $n = 1, 2, 3$ that entry is ${', '.join(first)}$. How does each come from its $n$?"],
        working=lambda: results.entry(subject, place),
    )


def in_lower_powers(route: Route, exponent: int) -> Math:
    """Writes a power in terms of lower ones, as in P² = 5P − 6I."""
    rest, letters = power_mod(exponent, route.form.polynomial), route.subject.letters
    return Equation(letters.power(exponent), route.subject.notation.polynomial(rest, letters.power))


def combination(route: Route) -> Question:
    """Asks for P² of a 2×2 in terms of P and I, by comparing entries."""
    subject, notation, (a, b) = route.subject, route.subject.notation, route.unknowns
    (corner, beside), _ = (map(notation.element, row) for row in subject.power.small_power(1))
    (square_corner, square_beside), _ = (map(notation.element, row) for row in subject.power.small_power(2))
    first = Equation(square_beside, f"{multiplied(a, beside)} + {multiplied(b, atom('0'))}")
    second = Equation(square_corner, f"{multiplied(a, corner)} + {multiplied(b, atom('1'))}")
    advice = ["Compare the top right entries, where $I$ has 0.", "Compare the top left entries."]
    return Question(
        given=(powers(subject, 2, 1, 0),),
        ask=f"Find the numbers for which ${subject.letters.power(2)} = {route.in_powers}$.",
        answer=Numbers(dict(zip((a, b), route.form.field.descending(subject.power.reduction))), advice=advice),
        hints=[(Text(advice[0]), first), (Text(f"Once you have ${a}$, compare the top left entries."), second)],
        working=lambda: (Text("The top right and top left entries give"), first, second, in_lower_powers(route, 2)),
    )


def next_power(route: Route, exponent: int) -> Question:
    """Asks for a power in terms of the first few, from the one before."""
    subject, form, name = route.subject, route.form, route.subject.letters.power
    raised_once = power_mod(exponent - 1, form.polynomial) * form.field.k
    top, rest = form.field.descending(raised_once)[0], raised_once.rem(form.field.k**form.degree)
    replaced = scaled_by_dot(
        subject.notation.expr, top, f"({subject.notation.polynomial(subject.power.reduction, name)})"
    )
    true = raised_once.rem(form.polynomial)
    line = Calculation(
        name(exponent),
        subject.notation.polynomial(raised_once, name),
        added([replaced, subject.notation.polynomial(rest, name)]),
        subject.notation.polynomial(true, name),
    )
    advice = f"Multiply by ${name(1)}$, and then replace ${name(form.degree)}$."
    return Question(
        given=tuple(in_lower_powers(route, j) for j in dict.fromkeys((form.degree, exponent - 1))),
        ask=f"Write ${name(exponent)}$ in terms of ${name(1)}$ and $I$.",
        answer=InPowers(subject, name(exponent), true, form.degree, advice),
        hints=[
            (
                Text(f"Multiply ${name(exponent - 1)}$ by ${name(1)}$, and remember that $I{name(1)} = {name(1)}$:"),
                unfinished(line, 2),
            ),
            (Text(f"Replace ${name(form.degree)}$, and collect the terms:"), unfinished(line)),
        ],
        working=lambda: [line],
    )


def from_lower_powers(route: Route, exponent: int) -> Question:
    """Asks for a power as a matrix, once it is known in terms of the first few."""
    subject, name = route.subject, raised(route.subject.letters.P, exponent)
    rest = power_mod(exponent, route.form.polynomial)
    written_out, total, beneath = polynomial_in_matrices(subject.notation, rest)
    advice = [f"There $I$ has {int(i == j)}." for i, j in subject.power.places]
    return Question(
        given=(in_lower_powers(route, exponent), powers(subject, 1)),
        ask=f"Use this to work out ${name}$, with no rows times columns.",
        answer=Entries(name, entries(subject, exponent), advice=advice),
        hints=[(Text("Multiply each matrix by its number, and add entry by entry:"), written_out)],
        working=lambda: (Calculation(name, written_out, total), *beneath),
    )


def remainder(route: Route, exponent: int) -> Question:
    """Asks for the remainder of k^exponent, by long division."""
    notation, divisor, k = route.subject.notation, route.form.polynomial, route.subject.letters.k
    dividend = route.form.field.k**exponent
    rule, first = division_rule(notation, divisor), first_subtraction(notation, dividend, divisor)
    slips = [(QUOTIENT, route.form.field.descending(dividend.quo(divisor)))]
    advice = "Go on taking away multiples until what is left has a lower degree than the divisor."
    return Question(
        given=(divisor_line(route),),
        ask=f"Divide ${raised(k, exponent)}$ by ${divisor_name(route)}$. What is the remainder?",
        answer=Polynomial(route.subject, r"\text{remainder}", dividend.rem(divisor), slips, advice, "7k - 3"),
        hints=[(rule,), (Text("After the first subtraction,"), first)],
        working=lambda: divided(notation, dividend, divisor),
    )


def from_remainder(route: Route, exponent: int) -> Question:
    """Asks for a power in terms of the first few, once the division is known."""
    subject, name = route.subject, route.subject.letters.power
    rest = power_mod(exponent, route.form.polynomial)
    rule = f"Keep only the remainder. Write ${name(1)}$ for ${subject.letters.k}$, and $I$ for 1."
    return Question(
        ask=f"Write ${name(exponent)}$ in terms of ${name(1)}$ and $I$.",
        answer=InPowers(subject, name(exponent), rest, route.form.degree, "The term with the divisor is 0."),
        hints=[rule],
        working=lambda: [Text(rule)],
    )

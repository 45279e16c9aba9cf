"""The characteristic polynomial as a question."""

from collections.abc import Iterator

from sympy import Expr, Poly

from matpow_core.document.blocks import Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from matpow_core.exact.arithmetic import parameter
from matpow_core.exact.matrices import Place
from matpow_core.marking.answer import right, wrong
from matpow_core.marking.numbers import Entries, Slips
from matpow_core.marking.polynomials import Polynomial
from matpow_core.questions import readings
from matpow_core.questions.question import (
    Hint,
    Question,
    divisor_line,
    divisor_name,
    entries,
    powers,
    unfinished,
)
from matpow_core.typeset.sums import multiplied, operand
from matpow_core.working.by_hand import determinants
from matpow_core.working.by_hand.polynomials import in_factors, multiplied_out
from matpow_core.working.interpolation.route import Route
from matpow_core.working.polynomial.characteristic_steps import CharacteristicSteps

PRODUCT_ADDED = wrong("The second product was added. A 2×2 determinant subtracts it.")


def determinant(route: Route) -> Question:
    """Asks for δ(k) = det(kI − P)."""
    subject, steps = route.subject, CharacteristicSteps(route.subject)
    power = subject.power
    checks = (
        f"As a check, the second coefficient is minus the sum of the diagonal of ${steps.P}$, "
        f"and the constant term is the determinant of ${steps.P}$."
    )
    advice = checks if subject.size == 2 else "Check each minor, and that the signs in front of them alternate."
    return Question(
        title="Find the characteristic polynomial",
        given=(powers(subject, 1),),
        ask=rf"Work out ${steps.delta} = \det({steps.difference})$.",
        answer=Polynomial(subject, steps.delta, power.characteristic, _slips(steps), advice),
        reading=(readings.DETERMINANTS,) if subject.size > 2 else (),
        hints=_hints(steps) if subject.is_by_hand else (),
        working=lambda: [block for step in steps.to_the_polynomial().values() for block in step().working],
        smaller=lambda: [_difference(steps), *_smaller_questions(steps)] if subject.is_by_hand else [],
    )


def _slips(steps: CharacteristicSteps) -> Slips:
    descending, P, k = steps.power.field.descending, steps.P, steps.k
    true, slips = descending(steps.power.characteristic), []
    if steps.power.size % 2:
        other = right(rf"Right: that is $\det({P} - {k} I)$, which has the same roots. We go on with its negative.")
        slips.append((other, [-c for c in true]))
    if steps.power.size == 2:
        (a, b), (c, d) = steps.rows
        slips.append((PRODUCT_ADDED, descending(a * d + b * c)))
    elif steps.subject.is_by_hand and steps.power.size > 2:
        slips += _without_signs(steps)
    plus = wrong(f"The sign of ${P}$ is reversed: the second coefficient is minus the sum of its diagonal.")
    return [*slips, (plus, [c * (-1) ** j for j, c in enumerate(true)])]


def _without_signs(steps: CharacteristicSteps) -> Iterator[tuple[Text, list[Expr]]]:
    """Adds up each entry times its minor, with no signs: along the best line, and along the top row."""
    for line in (determinants.best_line(steps.rows), determinants.line_of(steps.rows, 1, is_row=True)):
        first, *rest = (steps.rows[i][j] * _minor_at(steps, (i, j)).value for i, j in line.places)
        words = f"It is as if you went down column {line.number} and added each term, but their signs alternate."
        if line.is_row:
            words = f"It is as if you went along row {line.number} and added each term, but their signs alternate."
        yield wrong(f"A term has the wrong sign. {words}"), steps.power.field.descending(sum(rest, first))


def _minor_at(steps: CharacteristicSteps, place: Place) -> determinants.Determinant:
    return determinants.determinant(steps.notation, determinants.crossed_out(steps.rows, place))


def _hints(steps: CharacteristicSteps) -> list[Hint]:
    way = determinants.expanded if len(steps.rows) > 2 else determinants.determinant  # As the reading teaches it.
    found, difference = way(steps.notation, steps.rows), Calculation(steps.difference, steps.written())
    return [(*steps.matrix().lead, difference), found.rule, (unfinished(found.line(steps.delta), 3),)]


def _difference(steps: CharacteristicSteps) -> Question:
    k, field = parameter(steps.subject.letters.variable), steps.power.field
    true: list[Expr] = [field.poly_expr(entry, k) for row in steps.rows for entry in row]
    unflipped = [x if i == j else p for x, p, (i, j) in zip(true, entries(steps.subject, 1), steps.power.places)]
    slips = [(wrong("The entries off the diagonal change their signs too."), unflipped)]
    return Question(
        ask=f"Write out ${steps.difference}$.",
        answer=Entries(steps.difference, true, letters=[k], slips=slips),
        hints=[steps.matrix().lead],
        working=lambda: steps.matrix().working,
    )


def _smaller_questions(steps: CharacteristicSteps) -> list[Question]:
    """Asks for the product of the diagonal of a 2×2, or for each minor and each term along the best line."""
    if len(steps.rows) > 2:
        places = determinants.best_line(steps.rows).places
        return [question(steps, place) for place in places for question in (_minor, _term)]
    diagonal: list[Poly] = [row[i] for i, row in enumerate(steps.rows)]
    line = Calculation(*multiplied_out(steps.notation, diagonal))
    product = Question(
        ask=f"Multiply down its diagonal: ${in_factors(steps.notation, diagonal)}$.",
        answer=Polynomial(steps.subject, r"\text{product}", diagonal[0] * diagonal[-1]),
        hints=[(unfinished(line),)],
        working=lambda: [line],
    )
    return [product] if len(diagonal) == 2 else []


def _minor(steps: CharacteristicSteps, place: Place) -> Question:
    minor, line = _minor_at(steps, place), determinants.best_line(steps.rows)
    way = f"We go down column {line.number}, where an entry 0 needs no work."
    if line.is_row:
        way = f"We go along row {line.number}, where an entry 0 needs no work."
    return Question(
        ask=f"{way} "
        f"Cross out row {place[0] + 1} and column {place[1] + 1}, and work out the minor: the determinant left.",
        answer=Polynomial(steps.subject, r"\text{minor}", minor.value, advice=minor.rule),
        hints=[(Math(minor.bars), Text(minor.rule))],
        working=minor.blocks,
    )


def _term(steps: CharacteristicSteps, place: Place) -> Question:
    entry, minor, is_minus = steps.rows[place[0]][place[1]], _minor_at(steps, place).value, sum(place) % 2
    signed = -entry if is_minus else entry
    line = Calculation(*multiplied_out(steps.notation, [signed, minor]))
    sign = "On a chessboard of signs that place has $+$."
    if is_minus:
        sign = "On a chessboard of signs that place has $-$, so change the sign too."
    return Question(
        ask=f"Multiply that minor by the entry in its place, ${steps.notation.polynomial(entry)}$. {sign} "
        "The determinant is the sum of such terms.",
        answer=Polynomial(steps.subject, r"\text{term}", signed * minor),
        hints=[(unfinished(line, 1),)],
        working=lambda: [line],
    )


def short_cut(route: Route) -> Question:
    """Asks for the polynomial of a 2×2, from its diagonal and its determinant."""
    subject, steps = route.subject, CharacteristicSteps(route.subject)
    (a, b), (c, d) = (map(subject.notation.element, row) for row in subject.power.small_power(1))
    last, middle, _ = route.form.field.ascending(route.form.polynomial)
    total = Calculation(f"{a} + {operand(d)}", subject.notation.element(-middle))
    product = Calculation(f"{multiplied(a, d)} - {multiplied(b, c)}", subject.notation.element(last))
    parts = Text("The sum of the diagonal is"), total, Text("and the determinant is"), product
    return Question(
        given=(powers(subject, 1),),
        ask=rf"Write ${steps.k}^{{2}} - (\text{{sum of the diagonal}})\,{steps.k} + \text{{determinant}}$.",
        answer=Polynomial(subject, divisor_name(route), route.form.polynomial, _slips(steps)),
        hints=["For the determinant, multiply down the diagonal, and subtract the product of the other two.", parts],
        working=lambda: (*parts, divisor_line(route)),
    )

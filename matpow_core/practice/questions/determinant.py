"""The characteristic polynomial as a question."""

from sympy import Expr, Poly

from matpow_core.document.blocks import Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from matpow_core.exact.arithmetic import parameter
from matpow_core.exact.matrices import Place
from matpow_core.practice.marking.answer import right, wrong
from matpow_core.practice.marking.numbers import Entries, Slips
from matpow_core.practice.marking.polynomials import Polynomial
from matpow_core.practice.questions.question import Hint, Question, entries, first_calculation, powers, unfinished
from matpow_core.working import determinants
from matpow_core.working.characteristic_steps import CharacteristicSteps
from matpow_core.working.polynomials import in_factors, multiplied_out
from matpow_core.working.route import Route

PRODUCT_ADDED = wrong("The second product was added. A 2×2 determinant subtracts it.")


def determinant(route: Route) -> Question:
    """δ(k) = det(kI − P)"""
    subject, steps = route.subject, CharacteristicSteps(route.subject)
    power = subject.power
    advice = (
        f"As a check, the second coefficient is minus the sum of the diagonal of ${steps.P}$, "
        f"and the constant term is {'minus ' if subject.size % 2 else ''}the determinant of ${steps.P}$."
    )
    return Question(
        title="Find the characteristic polynomial",
        given=(powers(subject, 1),),
        ask=rf"Work out ${steps.delta} = \det({steps.difference})$.",
        answer=Polynomial(subject, steps.delta, power.characteristic, _slips(steps), advice),
        hints=_hints(steps) if steps.is_by_hand else (),
        working=lambda: [block for step in steps.to_the_polynomial().values() for block in step().working],
        smaller=lambda: [_difference(steps), *_parts(steps)] if steps.is_by_hand else [],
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
    plus = wrong(rf"That is $\det({k} I + {P})$. Subtract ${P}$.")
    return [*slips, (plus, [c * (-1) ** j for j, c in enumerate(true)])]


def _hints(steps: CharacteristicSteps) -> list[Hint]:
    matrix, found = steps.matrix(), determinants.determinant(steps.notation, steps.rows)
    name, *_, difference = first_calculation(matrix.result).sides
    line = first_calculation(found.blocks(steps.delta))
    return [(*matrix.lead, Calculation(name, difference)), found.rule, (unfinished(line, 3),)]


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


def _parts(steps: CharacteristicSteps) -> list[Question]:
    """The diagonal of a 2×2, or each minor of the best line."""
    if len(steps.rows) > 2:
        return [_minor(steps, place) for place in determinants.best_line(steps.rows)[1]]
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
    minor = determinants.determinant(steps.notation, determinants.crossed_out(steps.rows, place))
    return Question(
        ask=f"Cross out row {place[0] + 1} and column {place[1] + 1}. Work out the minor: the determinant left.",
        answer=Polynomial(steps.subject, r"\text{minor}", minor.value),
        hints=[(Math(minor.sides[0]), Text(minor.rule))],
        working=minor.blocks,
    )

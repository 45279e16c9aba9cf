"""Questions on the way from the equations to P^n: the coefficients, and one entry."""

from collections.abc import Iterator
from functools import partial

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text, main_lines
from matpow_core.document.maths import Equation, Math, SideBySide
from matpow_core.exact.matrices import Place
from matpow_core.marking.coefficients import Coefficients, coefficients_of, unknowns
from matpow_core.marking.equations import Equations
from matpow_core.marking.equivalence import is_eventually_zero
from matpow_core.marking.formulas import Check, OneFormula, Wanted
from matpow_core.marking.numbers import Numbers, weighted_sum
from matpow_core.method.substitution import Finding, Removal
from matpow_core.questions.equations import which_n
from matpow_core.questions.question import (
    Hint,
    Question,
    joined,
    listed_unknowns,
    named_power,
    unfinished,
)
from matpow_core.typeset.sums import added, operand, scaled_by_dot
from matpow_core.words import listed, plural
from matpow_core.working import results
from matpow_core.working.by_hand.equations import together
from matpow_core.working.interpolation.answer_steps import AnswerSteps
from matpow_core.working.interpolation.route import Route
from matpow_core.working.interpolation.system_steps import SystemSteps
from matpow_core.working.legend import legend


def _with_full_sides(route: Route) -> SystemSteps:
    """Makes the steps with their left sides in full, since the student's boxes know no short names for them."""
    steps = SystemSteps(route)
    if steps.is_by_hand:
        steps.system.short = [given.left for given in steps.system.given]
    return steps


def coefficients(route: Route) -> Question:
    """Asks for all the coefficients, from the method's equations."""
    steps, lines = _with_full_sides(route), route.numbered(range(len(route.equations)))
    moves = steps.system.solved.moves if steps.is_by_hand else []
    order = [move.unknown for move in moves if isinstance(move, Finding)] or range(route.form.degree)
    return Question(
        title="Solve for the coefficients",
        given=(*together(lines), *legend(route.subject, [dict.fromkeys(route.form.modes, sympy.S.One)])),
        ask=f"Solve for {listed_unknowns(route)}, in terms of $n$.{which_n(route)}",
        answer=Coefficients(route, order),
        hints=_solving_hints(steps) if len(moves) > 1 else ["Treat each left side as a known number."],
        working=lambda: (*_prepared(steps), *joined(step() for step in steps.solution().values())),
        smaller=lambda: [question for move in moves[:-1] for question in _move_questions(steps, move)],
        follows=partial(_solves, route),
    )


def _solves(route: Route, equations: list[Expr], given: list[Expr]) -> bool:
    values = dict(zip(unknowns(route), given))
    return all(is_eventually_zero(route.subject.power, x.xreplace(values)) for x in equations)


def _prepared(steps: SystemSteps) -> Blocks:
    return steps.preparation() if steps.is_by_hand else ()


def _solving_hints(steps: SystemSteps) -> list[Hint]:
    """Gives the first move in words, that move made, and the start of the next."""
    opening, following, *rest = steps.system.solved.moves
    first, second = steps.solving.move(opening), steps.solving.move(following)
    onward: Blocks = (*main_lines(second.result), Text("Go on in the same way."))
    if isinstance(following, Finding) and not rest:
        onward = (unfinished(steps.solving.isolated(following), 2),)
    return [
        (Text("Treat each left side as a known number."), *main_lines(_prepared(steps)), *first.lead),
        main_lines(first.result),
        (*second.lead, *onward),
    ]


def _move_questions(steps: SystemSteps, move: Removal | Finding) -> Iterator[Question]:
    route, system, step = steps.route, steps.system, steps.solving.move(move)
    given = main_lines(_prepared(steps)) if move is system.solved.moves[0] else ()
    if isinstance(move, Finding):
        line = system.written(move.line)
        yield Question(
            given=tuple(dict.fromkeys((*given, line))),
            ask=f"Find ${route.unknowns[move.unknown]}$ from ({move.line.number}), in terms of $n$.",
            answer=OneFormula(coefficients_of(route)[move.unknown]),
            hints=[step.lead],
            working=lambda: step.working,
        )
        return
    for subtraction in move.subtractions:
        recipe, name = steps.solving.recipe(move, subtraction), route.unknowns[move.unknown]
        lines = map(system.written, sorted((move.pivot, subtraction.line), key=lambda line: line.number))
        advice = f"Work out ${recipe}$ on the left, and the same on the right. No ${name}$ should be left."
        yield Question(
            given=(*given, *together([line for line in lines if line not in given])),
            ask=f"Remove ${name}$ by taking ${recipe}$. Write what you get, as ({subtraction.result.number}).",
            answer=Equations(route, [list(map(system.field.expr, subtraction.result.row))], advice),
            hints=[advice],
            working=partial(steps.solving.subtracted, move, subtraction),
        )


def _multiples(route: Route, place: Place) -> list[Expr]:
    """Returns what multiplies each unknown in one entry."""
    return list(map(route.form.field.expr, route.in_each_power(place)))


def _best_place(route: Route) -> Place:
    """Picks an entry that is more than one coefficient, and has as many terms as can be."""
    formulas = dict(zip(route.subject.power.places, route.subject.power.formulas))

    def interest(place: Place) -> tuple[int, bool, int]:
        multiples = [x for x in _multiples(route, place) if x != 0]
        return min(len(multiples), 2), multiples != [1], len(formulas[place])

    return max(formulas, key=interest)


def first_entry(route: Route) -> Question:
    """Asks for the first entry off the diagonal that is not 0 in P."""
    matrix = route.subject.power.matrix
    return entry(route, next(((i, j) for i, j in route.subject.power.places if i != j and matrix[i, j] != 0), (0, 0)))


def entry(route: Route, place: Place | None = None) -> Question:
    """Asks for one entry of P^n, from the coefficients."""
    subject, place = route.subject, place or _best_place(route)
    wanted = Wanted.entry(subject, route.form, place)
    wanted.known = coefficients_of(route)[0].known
    return Question(
        title=f"Give an entry of ${subject.letters.Pn}$",
        given=(_in_powers(route), *results.coefficients(subject, route.form)),
        ask=f"Give the entry in row {place[0] + 1}, column {place[1] + 1} of ${subject.letters.Pn}$ "
        f"as a formula in $n$.{which_n(route)}",
        answer=OneFormula(wanted, Check.MULTIPLYING),
        hints=_entry_hints(route, place),
        working=partial(_entry_worked, route, place),
        smaller=lambda: [_in_unknowns(route, place)],
        follows=partial(_is_made_of, route, _multiples(route, place)),
    )


def _in_each_power(route: Route, place: Place) -> str:
    subject, degree, (i, j) = route.subject, route.form.degree, place
    powers = listed([f"${subject.letters.power(t)}$" for t in reversed(range(degree))])
    numbers = listed([f"${subject.notation.expr(x)}$" for x in _multiples(route, place)])
    return plural(
        degree,
        f"For the entry in row {i + 1}, column {j + 1}, {powers} has {numbers}.",
        f"For the entry in row {i + 1}, column {j + 1}, the matrices {powers} have {numbers}, in that order.",
    )


def _entry_hints(route: Route, place: Place) -> list[Hint]:
    subject, row, name = route.subject, _multiples(route, place), route.subject.letters.entry(place)
    formulas = (operand(subject.writer.formula(wanted.lasting)) for wanted in coefficients_of(route))
    put_in = added(scaled_by_dot(subject.notation.expr, c, tex) for c, tex in zip(row, formulas) if c != 0)
    recipe = subject.notation.combination(zip(row, route.unknowns))
    return [
        f"You need only one number from each matrix. {_in_each_power(route, place)}",
        (Text("Multiply each by its coefficient, and add:"), Equation(name, recipe)),
        (Text("Put in the coefficients. Then multiply out, and collect like terms."), Equation(name, put_in)),
    ]


def _in_unknowns(route: Route, place: Place) -> Question:
    letters, rule = unknowns(route), f"{_in_each_power(route, place)} Multiply each by its coefficient, and add."
    true: dict[str, Expr] = {route.subject.letters.entry(place): weighted_sum(_multiples(route, place), letters)}
    return Question(
        ask=f"Write the entry in row {place[0] + 1}, column {place[1] + 1} in terms of {listed_unknowns(route)}.",
        answer=Numbers(true, letters, example="7a + b"),
        hints=[rule],
        working=lambda: [Text(rule)],
    )


def _in_powers(route: Route) -> Math:
    """Writes Pⁿ = aP + bI, and the powers in it."""
    line = Equation(route.subject.letters.Pn, route.in_powers)
    return SideBySide([line, *(named_power(route.subject, j) for j in range(1, route.form.degree))])


def _entry_worked(route: Route, place: Place) -> Blocks:
    steps = _with_full_sides(route)
    return *steps.recall(), *AnswerSteps(steps).worked(place)


def _is_made_of(route: Route, row: list[Expr], theirs: list[Expr], given: list[Expr]) -> bool:
    return is_eventually_zero(route.subject.power, weighted_sum(row, theirs) - given[0])

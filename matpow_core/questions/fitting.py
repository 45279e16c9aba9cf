"""A general solution and its constants as questions, for a chain's probability or a recurrence."""

from collections.abc import Iterator

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text, main_lines
from matpow_core.document.maths import Equation
from matpow_core.exact.arithmetic import n
from matpow_core.marking.formulas import Check, OneFormula, Wanted
from matpow_core.marking.general_form import GeneralForm, obeys
from matpow_core.marking.numbers import Numbers, by_letter
from matpow_core.method.eigenvalues import Pair
from matpow_core.questions import equations
from matpow_core.questions.question import Follows, Hint, Question, joined
from matpow_core.questions.roots import factored, with_roots
from matpow_core.words import listed, plural
from matpow_core.working import results
from matpow_core.working.by_hand.equations import together
from matpow_core.working.by_hand.solving import Solving
from matpow_core.working.general_solution import Fitting
from matpow_core.working.interpolation.route import Route
from matpow_core.working.legend import legend


def general_form(route: Route, fitting: Fitting, ask: str) -> Question:
    """Asks for the general form, given the roots."""
    general, count, power = fitting.general, fitting.general.count, route.subject.power
    roots = listed([f"${general.notation.eigenvalue(root)}$" for root, _ in route.form.roots])
    last = general.shape(general.modes[-1]) or "1"
    return Question(
        title="Write the general form",
        given=(factored(route),),
        ask=f"{ask} Use any letters for the constants.{equations.which_n(route)}",
        answer=GeneralForm(general, fitting.name(n)),
        hints=[
            plural(
                count,
                f"The term comes from {roots}. Write 1 term, with its own constant.",
                f"The terms come from {roots}. Write {count} terms, each with its own constant.",
            ),
            (general.rules(),),
            plural(count, f"The term is a constant times ${last}$.", f"One of the terms is a constant times ${last}$."),
        ],
        working=lambda: (*joined(x() for x in general.polar_forms().values()), general.rules(), *_stated(fitting)),
        smaller=lambda: list(_polar_forms(route)),
        follows=lambda roots, shapes: bool(shapes) and all(obeys(power, with_roots(roots), x) for x in shapes),
    )


def _polar_forms(route: Route) -> Iterator[Question]:
    for number, (root, _) in enumerate(route.form.roots, 1):
        if isinstance(root, Pair):
            yield from (equations.modulus(route, number), equations.angle(route, number))


def _stated(fitting: Fitting) -> Blocks:
    return fitting.line, *legend(fitting.subject, [dict.fromkeys(fitting.general.modes, sympy.S.One)])


def first_values(fitting: Fitting) -> Blocks:
    """States the values that fix the constants, as in u₀ = 1, u₁ = 3."""
    values = fitting.values.items()
    return together([Equation(fitting.name(sympy.Integer(t)), fitting.notation.element(x)) for t, x in values])


def formula(fitting: Fitting, wanted: Wanted, check: Check, follows: Follows) -> Question:
    """Asks for the formula, given the general form and the first values."""
    answer = results.sequences(fitting.subject, {wanted.name: wanted.weights}, wanted.form)
    wanted.known = by_letter(dict(zip(fitting.constants, fitting.system.values))) if fitting.system else {}
    return Question(
        title="Find the formula",
        given=(*_stated(fitting), *first_values(fitting)),
        ask=f"Find the constants, and give ${wanted.name}$ in terms of $n$.",
        answer=OneFormula(wanted, check),
        hints=_hints(fitting) if fitting.system else (),
        working=lambda: (*fitting.in_one_step(), *fitting.put_back(fitting.subject, wanted.lasting, answer).working),
        smaller=lambda: [_constants(fitting)] if fitting.system else [],
        follows=follows,
    )


def _hints(fitting: Fitting) -> list[Hint]:
    assert fitting.system, "only constants that are found by hand have hints"
    first = Solving(fitting.system).move(fitting.system.solved.moves[0])
    return [
        (Text("Each first value gives an equation for the constants:"), *fitting.values_put_in()),
        (Text("Work out the powers, and solve:"), *together(fitting.system.lines)),
        (*main_lines(first.working), Text("Go on until you have every constant, and put them into the general form.")),
    ]


def _constants(fitting: Fitting) -> Question:
    assert fitting.system, "only constants that are found by hand are asked for"
    solving = Solving(fitting.system)
    values: dict[str, Expr] = dict(zip(fitting.constants, fitting.system.values))
    return Question(
        given=main_lines(fitting.equations().result),
        ask=plural(len(values), "Solve this equation.", "Solve these equations."),
        answer=Numbers(values, advice=["Put your values back into each equation."] * len(values)),
        hints=[main_lines(solving.move(fitting.system.solved.moves[0]).working)],
        working=lambda: joined(solving.beneath().steps),
    )

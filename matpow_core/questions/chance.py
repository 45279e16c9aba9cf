"""An n-step probability as questions, after the eigenvalues: its form, first values, formula and limit."""

from dataclasses import replace
from functools import lru_cache

import sympy
from flint import acb
from sympy import Expr

from matpow_core.applications.chains import stochastic
from matpow_core.document.blocks import Text
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball
from matpow_core.marking.equivalence import compare, obeying
from matpow_core.marking.formulas import Check, Wanted
from matpow_core.marking.numbers import Numbers
from matpow_core.questions import fitting, products
from matpow_core.questions.question import Hint, Question, powers, unfinished
from matpow_core.words import listed, plural
from matpow_core.working import results
from matpow_core.working.by_hand.products import row_times_column
from matpow_core.working.chains.chance_steps import ChanceSteps
from matpow_core.working.chains.limit_steps import LIMIT
from matpow_core.working.chains.states import States
from matpow_core.working.interpolation.route import Route
from matpow_core.working.subject import Subject

FAR = 2000  # An n by which a student's formula has settled, if it ever does.


@lru_cache(maxsize=2)
def steps_of(subject: Subject) -> ChanceSteps:
    """Builds the steps for the entry with the most terms. Raises if the matrix is no chain."""
    way, (i, j) = stochastic.way_round(subject.power.matrix), subject.power.fullest_place
    return ChanceSteps(States(subject, way), *((i, j) if way == "rows" else (j, i)), count=2)


def meaning(subject: Subject) -> str:
    """Says in a sentence what the entry that is asked for means."""
    steps = steps_of(subject)
    origin, target = subject.state(steps.origin), subject.state(steps.target)
    if origin == target:
        return f"${steps.name()}$ is the chance of being back in state {origin} after $n$ steps."
    return f"${steps.name()}$ is the chance of going from state {origin} to state {target} after $n$ steps."


def form(route: Route) -> Question:
    steps = steps_of(route.subject)
    return fitting.general_form(route, steps.fitting, f"{meaning(route.subject)} Write its general form.")


def values(route: Route) -> Question:
    """Asks for the first values, from I, P, P², …."""
    steps, subject = steps_of(route.subject), route.subject
    first, (i, j), P = steps.fitting.values, steps.place, subject.letters.P
    true: dict[str, Expr] = {steps.name(str(t)): subject.power.field.expr(x) for t, x in first.items()}
    read = [f"It is in row {i + 1}, column {j + 1} of ${name}$." for name in ("I", P)]
    advice = [read[t] if t < 2 else products.entry_advice(subject, t, steps.place) for t in first]
    spellings = {str(steps.name(str(t))): (f"p({t})", f"p{steps.origin + 1}{steps.target + 1}({t})") for t in first}
    later = [t for t in first if t > 1]
    hints: list[Hint] = [
        f"Read row {i + 1}, column {j + 1} of each power. In no steps the chain stays put, so ${P}^{{0}} = I$.",
        (powers(subject, 0, 1),),
    ]
    if later:
        lines = (unfinished(row_times_column(subject.notation, t, steps.place), 2) for t in later)
        hints.append((Text("The later ones are row times column:"), *lines))
    return Question(
        title="Find the first values",
        given=(powers(subject, 1),),
        ask=f"{meaning(subject)} Give it for $n = {', '.join(map(str, first))}$.",
        answer=Numbers(true, advice=advice, example="5/7", spellings=spellings),
        hints=hints,
        working=lambda: steps.first_values().working,
        smaller=lambda: [products.one_entry(route, t, steps.place) for t in later],
    )


def formula(route: Route) -> Question:
    steps = steps_of(route.subject)
    wanted = Wanted.entry(route.subject, route.form, steps.place)

    def follows(theirs: list[Expr], given: list[Expr]) -> bool:
        first = [*[sympy.S.Zero] * route.form.start, *theirs]  # The root 0 forgets those before.
        return compare(route.subject.power, given[0], obeying(route.form, first)).is_proven

    return fitting.formula(steps.fitting, wanted, Check.MULTIPLYING, follows)


def limit(route: Route) -> Question:
    """Asks for the limit, unless the chance keeps turning and so has none."""
    steps, subject = steps_of(route.subject), route.subject
    wanted = Wanted.entry(subject, route.form, steps.place)
    formula = results.sequences(subject, {steps.name(): wanted.weights}, route.form)
    fading = [mode for mode in wanted.lasting if mode.root.base != 1]
    question = Question(title="Find the limit", given=formula, ask="", answer=None)
    if steps.period > 1:
        return replace(question, given=(*formula, *steps.limit().working), ask="So there is no one limit to find.")
    value = subject.power.field.expr(steps.states.chain.average[steps.origin, steps.target].element)
    terms = listed([f"${steps.fitting.general.shape(mode)}$" for mode in fading])
    rule = "The powers of a number whose size is below 1 shrink towards 0."
    rest = plural(len(fading), "Put 0 for that, and keep the rest.", "Put 0 for those, and keep the rest.")
    return replace(
        question,
        ask="What does this chance settle to as $n$ grows?",
        answer=Numbers({f"{LIMIT} {steps.name()}": value}, advice=[rule], example="5/7"),
        hints=[f"What becomes of {terms} when $n$ is large?", rule, rest] if fading else (),
        working=lambda: steps.limit().working,
        follows=lambda theirs, given: bool(abs(ball(theirs[0] - given[0], {n: acb(FAR)})) < 1e-12),
    )

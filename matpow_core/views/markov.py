"""What the Markov chain page says."""

from functools import lru_cache

import sympy
from flint import acb
from sympy import Expr

from matpow_core.applications import markov
from matpow_core.applications.long_run import long_run
from matpow_core.applications.markov import Chain
from matpow_core.applications.recurrences import component_weights
from matpow_core.document.blocks import Blocks, Diagram, Film, Table, Text
from matpow_core.document.plain import plain
from matpow_core.document.sizes import SMALL
from matpow_core.errors import MatpowError
from matpow_core.exact.balls import ball, sign, vanishes
from matpow_core.exact.matrices import both_ways, row_sums
from matpow_core.exact.roots import as_ball
from matpow_core.reading.recurrence import read_vector
from matpow_core.typeset.printer import rounded
from matpow_core.views import curves
from matpow_core.views.behaviour import pace
from matpow_core.views.curves import height
from matpow_core.views.request import Verdict
from matpow_core.views.rounding import normalising
from matpow_core.words import listed
from matpow_core.working import results as answer
from matpow_core.working.subject import Subject

MOST_ARROWS = 25


def detect(subject: Subject) -> Verdict:
    """Which ways round the matrix is a chain; or why it is not one, and any repair."""
    subject = subject.numeric
    matrix, note = subject.reading.matrix, subject.stand_in_note()
    if place := markov.first_improper(matrix):
        value = subject.numbers.expr(matrix[place])
        words = (
            f"This is not a Markov chain: row {place[0] + 1}, column {place[1] + 1} is ${value}$, which "
            f"cannot be a probability."
        )
        return Verdict((), (*note, Text(words, "note")))
    ways = both_ways(matrix)
    if found := tuple(way for way, rows in ways.items() if markov.is_stochastic(rows)):
        return Verdict(found, note)
    rounded_ways = markov.nearly_stochastic(matrix)
    repairs = rounded_ways or [way for way, rows in ways.items() if markov.are_counts(rows)]
    (i, row), (j, column) = (
        next((i, x) for i, x in enumerate(row_sums(rows), 1) if not vanishes(x - 1)) for rows in ways.values()
    )
    words = (
        "In a Markov chain every row, or else every column, sums to 1. "
        f"Here row {i} sums to ${subject.numbers.expr(row)}$ and column {j} to "
        f"${subject.numbers.expr(column)}$."
    )
    if repairs:
        words += (
            " That looks like rounding."
            if rounded_ways
            else " If these are counts of transitions, dividing by the totals gives probabilities."
        )
    return Verdict((), (*note, Text(words, "note"), *(normalising(subject, way) for way in repairs)))


@lru_cache(maxsize=2)
def _chain(subject: Subject, by_columns: bool) -> Chain:
    return Chain(subject.power, by_columns)


def _names(subject: Subject, states: tuple[int, ...] | list[int]) -> str:
    return ", ".join(map(subject.state, states))


def _value(subject: Subject, x: Expr) -> str:
    exact, decimal = subject.numbers.expr(x), rounded(ball(x).real, 4)
    if exact == decimal or "ldots" in exact or x.is_Integer:
        return f"${exact}$"
    relation = "=" if x.is_Rational and (x * 10**4).is_Integer and len(str(x * 10**4).rstrip("0")) < 5 else r"\approx"
    return f"${exact} {relation} {decimal}$"


def structure(subject: Subject, by_columns: bool) -> Blocks:
    subject = subject.numeric
    chain, step = _chain(subject, by_columns), _chain(subject, by_columns).step.to_list()
    rows = tuple(
        (
            _names(subject, found.states),
            "transient" if not found.recurrent else "recurrent, absorbing" if len(found.states) == 1 else "recurrent",
            {0: "none: no way back", 1: "1 (aperiodic)"}.get(found.period, str(found.period)),
        )
        for found in chain.classes
    )
    words = Text(
        "States that can reach each other form a **class**. A class that cannot be left is **recurrent**; "
        "any other is "
        "**transient**, and is left for good sooner or later. A return takes a multiple of the **period**."
    )
    likeliest = sorted(chain.arrows, key=lambda arrow: -float(as_ball(chain.field, step[arrow[0]][arrow[1]]).real))
    arrows = tuple((i, j, plain(subject.numbers.element(step[i][j]))) for i, j in likeliest)
    drawn = min(len(arrows), max(MOST_ARROWS, 2 * subject.size))
    which = "each possible step" if drawn == len(arrows) else f"the likeliest {drawn} of {len(arrows):,} steps"
    description = f"The states, with an arrow for {which}. Recurrent states have a double ring."
    recurrent = frozenset(i for found in chain.closed for i in found.states)
    picture = Diagram(description, subject.names, recurrent, arrows, drawn)
    single = (Text("There is one class, so the chain is **irreducible**."),) * (len(rows) == 1)
    return picture, words, Table(("Class", "Kind", "Period"), rows), *single


def probability(subject: Subject, by_columns: bool, source: int, target: int, n: int) -> Blocks:
    i, j = _chain(subject.numeric, by_columns).place(source, target)
    words = (
        f"The chance of going from {subject.state(source)} to {subject.state(target)} in $n$ steps is the "
        f"entry in row {i + 1}, column {j + 1} of $P^{{n}}$"
        f"{', at any values that make $P$ a Markov chain' if subject.has_parameters else ''}."
    )
    power, general = subject.numeric.power, answer.entry(subject, i, j)
    if subject.has_parameters:
        general += (Text("At the values in use:"), *answer.entry(subject.numeric, i, j))
    (value,) = curves.multiplied(
        subject.numeric, power.field.identity(subject.size).extract([i], range(subject.size)), power.P, [n]
    )[1]
    return Text(words), *general, Text(f"At $n = {n}$ the chance is {value[j]}.")


def long_term(subject: Subject, by_columns: bool) -> Blocks:
    subject = subject.numeric
    chain, run = _chain(subject, by_columns), long_run(subject.power.form)
    cells = list(map(subject.numbers.expr, chain.average.T if by_columns else chain.average))
    if run.has_limit:
        name, speed = (
            r"\lim_{n \to \infty} P^{n}",
            f", the slowest like ${pace(subject, run)}$" if run.leader else "",
        )
        words = (
            f"In the formula for $P^{{n}}$ every term but the constant one dies away{speed}. What is left is the limit."
        )
    else:
        name = r"\lim_{N \to \infty} \frac{1}{N} \sum_{n=0}^{N - 1} P^{n}"
        words = (
            f"$P^{{n}}$ has **no limit**: it keeps cycling with period {run.period}. The cycling terms "
            f"cancel over time, so the average exists, and it is the constant term of the formula."
        )
    shown = answer.named_matrix(name, "=", cells)
    return (
        Text("The limit", "heading"),
        Text(words),
        shown,
        *_stationary(subject, chain),
        *_absorption(subject, chain),
    )


def _stationary(subject: Subject, chain: Chain) -> Blocks:
    found, line = chain.stationary, "column" if chain.by_columns else "row"
    words = (
        f"A **stationary distribution** is one that a step leaves unchanged: "
        f"${'Px' if chain.by_columns else 'xP'} = x$. "
    )
    if len(found) == 1:
        words += f"There is exactly one, and it is every {line} of the matrix above."
    else:
        words += (
            f"Each recurrent class has one, the {line} of any of its states above. The stationary "
            f"distributions are all the weighted averages of these {len(found)}."
        )
    header = ["Probability"] if len(found) == 1 else [f"Staying in {_names(subject, c.states)}" for c in chain.closed]
    rows = tuple((subject.state(i), *(_value(subject, x) for x in row)) for i, row in enumerate(zip(*found)))
    return Text("Stationary distributions", "heading"), Text(words), Table(("State", *header), rows)


def _absorption(subject: Subject, chain: Chain) -> Blocks:
    if not chain.transient:
        return ()
    words = (
        "The chance of ending in a recurrent class is the sum of its states' entries in the matrix above. "
        "The expected numbers "
        "of steps solve $x = 1 + Qx$, where $Q$ holds the steps among transient states: one step now, and "
        "then as many as from wherever it leads."
    )
    header = (
        "Start",
        *(f"Ends in {_names(subject, found.states)}" for found in chain.closed),
        "Expected steps",
    )
    rows = tuple(
        (subject.state(i), *(_value(subject, x) for x in [*chain.absorption(i), steps]))
        for i, steps in zip(chain.transient, chain.expected_steps)
    )
    return Text("Absorption", "heading"), Text(words), Table(header, rows)


def _distribution(text: str, names: tuple[str, ...]) -> list[Expr]:
    start = read_vector(text, len(names), "Starting weight", names)
    if not all(x.is_Rational and sign(x) >= 0 for x in start) or not any(start):
        raise MatpowError("Starting weights are fractions or decimals, none negative and not all 0.")
    return [x / sympy.Add(*start) for x in start]


def movement(subject: Subject, by_columns: bool, text: str, last: int, walkers: int, seed: int) -> Blocks:
    """A starting distribution moving with n, and simulated walkers laid over its formula."""
    subject = subject.numeric
    chain, field, start = _chain(subject, by_columns), subject.power.field, _distribution(text, subject.names)
    row = field.matrix([list(map(field.element, start))])
    counts = list(range(last + 1))
    balls, texts = curves.multiplied(subject, row, chain.step, counts)
    weights = component_weights(subject.power, row.to_list_flat(), chain.step.transpose())
    shown = min(subject.size, 8)
    points, lines = curves.from_formula(subject, weights[:shown], counts)
    floats = [[float(ball(x).real) for x in line] for line in field.exprs(chain.step).tolist()]
    shares = markov.simulate(floats, list(map(float, start)), last, walkers, seed)
    found = []
    for i, line in enumerate(lines):
        hover = [f"simulated {share[i]:.4g}, exact {exact[i]}" for share, exact in zip(shares, texts)]
        found += curves.dots_and_line(
            subject.names[i], i, counts, [acb(share[i]) for share in shares], hover, points, line
        )
    words = f"Curves from the formula; dots from {walkers:,} simulated walkers." + " The first 8 states are drawn." * (
        shown < subject.size
    )
    frames = tuple((tuple(height(z) or 0.0 for z in state),) for state in balls)
    film = Film(
        "The distribution after n steps.",
        "State",
        "Probability",
        subject.names,
        tuple(counts),
        frames,
        tuple((tuple(t),) for t in texts),
        bars=True,
    )
    names = listed([subject.state(i) for i in range(shown)])
    formulas = (
        answer.sequences(subject, {f"x_{{{i + 1}}}(n)": w for i, w in enumerate(weights[:shown])})
        if subject.size <= SMALL
        else ()
    )
    lead = (Text(f"The chances of being in {names} after $n$ steps are:"),) * bool(formulas)
    return *lead, *formulas, film, curves.chart(words, "probability", found, False)

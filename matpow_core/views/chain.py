"""The matrix as a Markov chain: whether it is one, its classes, and where it is after n steps.

A `way` is "rows" or "columns": whichever holds the chances out of a state.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import sympy
from flint import acb
from sympy import Expr

from matpow_core.applications import markov
from matpow_core.applications.markov import Chain, CommunicatingClass
from matpow_core.applications.recurrences import component_weights
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Table, Text
from matpow_core.document.colours import coloured, sequence_colour
from matpow_core.document.pictures import Diagram, Film
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact.matrices import both_ways
from matpow_core.method.closed_form import Weights
from matpow_core.reading.recurrence import read_vector
from matpow_core.views import curves, rounding, stand_ins
from matpow_core.views.curves import MOST_CURVES, Curve, height
from matpow_core.views.request import Verdict
from matpow_core.words import listed
from matpow_core.working import results
from matpow_core.working.subject import Subject

MOST_ARROWS = 25
CLASSES = Text(
    "States that can reach each other form a **class**. A class that cannot be left is **recurrent**; "
    "any other is **transient**, and is left for good sooner or later. A return takes a multiple of the **period**."
)


@lru_cache(maxsize=2)
def chain_of(subject: Subject, way: str) -> Chain:
    """With numbers for any parameters."""
    return Chain(subject.numeric.power, by_columns=way == "columns")


def state_names(subject: Subject, found: CommunicatingClass) -> str:
    return ", ".join(map(subject.state, found.states))


def detect(subject: Subject) -> Verdict:
    """Which ways round the matrix is a chain; or why it is not one, and any repair."""
    matrix, note = subject.numeric.reading.matrix, stand_ins.note(subject)
    if place := markov.first_improper(matrix):
        where, value = f"row {place[0] + 1}, column {place[1] + 1}", subject.numeric.notation.expr(matrix[place])
        words = f"This is not a Markov chain: {where} is ${value}$, which cannot be a probability."
        return Verdict((), (*note, Text(words, "note")))
    if ways := tuple(way for way, rows in both_ways(matrix).items() if markov.is_stochastic(rows)):
        return Verdict(ways, note)
    return Verdict((), (*note, *_wrong_sums(subject.numeric)))


def _wrong_sums(subject: Subject) -> Blocks:
    matrix = subject.reading.matrix
    row, row_sum = rounding.first_bad_sum(subject, "rows")
    column, column_sum = rounding.first_bad_sum(subject, "columns")
    words = (
        "In a Markov chain every row, or else every column, sums to 1. "
        f"Here {row} sums to ${row_sum}$ and {column} to ${column_sum}$."
    )
    if repairs := markov.nearly_stochastic(matrix):
        words += " That looks like rounding."
    elif repairs := [way for way, rows in both_ways(matrix).items() if markov.are_counts(rows)]:
        words += " If these are counts of transitions, dividing by the totals gives probabilities."
    return Text(words, "note"), *(rounding.normalising(subject, way) for way in repairs)


def structure(subject: Subject, way: str) -> Blocks:
    """The diagram, and each class with its kind and period."""
    chain = chain_of(subject, way)
    rows = tuple((state_names(subject, found), _kind(found), _period(found)) for found in chain.classes)
    blocks = _diagram(subject.numeric, chain), CLASSES, Table(("Class", "Kind", "Period"), rows)
    return (*blocks, Text("There is one class, so the chain is **irreducible**.")) if len(rows) == 1 else blocks


def _kind(found: CommunicatingClass) -> str:
    if not found.recurrent:
        return "transient"
    return "recurrent, absorbing" if len(found.states) == 1 else "recurrent"


def _period(found: CommunicatingClass) -> str:
    return {0: "none: no way back", 1: "1 (aperiodic)"}.get(found.period, str(found.period))


def _diagram(subject: Subject, chain: Chain) -> Diagram:
    step = chain.step.to_list()
    likeliest = sorted(chain.arrows, key=lambda arrow: -float(chain.field.ball(step[arrow[0]][arrow[1]]).real))
    arrows = tuple((i, j, plain(subject.notation.element(step[i][j]))) for i, j in likeliest)
    drawn = min(len(arrows), max(MOST_ARROWS, 2 * subject.size))
    which = "each possible step" if drawn == len(arrows) else f"the likeliest {drawn} of {len(arrows):,} steps"
    description = f"The states, with an arrow for {which}. Recurrent states have a double ring."
    recurrent = frozenset(i for found in chain.closed for i in found.states)
    return Diagram(description, subject.names, recurrent, arrows, drawn)


def probability(subject: Subject, way: str, origin: int, target: int, n: int) -> Blocks:
    """The chance of going from one state to another, as a formula and at this n."""
    numeric, (i, j) = subject.numeric, chain_of(subject, way).place(origin, target)
    words = (
        f"The chance of going from {subject.state(origin)} to {subject.state(target)} in $n$ steps "
        f"is the entry in row {i + 1}, column {j + 1} of ${subject.letters.Pn}$"
    )
    formulas = results.entry(subject, (i, j))
    if subject.parameters:
        words += f", at any values that make ${subject.letters.P}$ a Markov chain"
        formulas += (Text("At the values in use:"), *results.entry(numeric, (i, j)))
    (dots,) = curves.entry_dots(numeric, [(i, j)], [n])
    return Text(f"{words}."), *formulas, Text(f"At $n = {n}$ the chance is {dots.hover[0]}.")


def movement(subject: Subject, way: str, start: str, *, last: int, walkers: int, seed: int) -> Blocks:
    """A typed starting distribution moving with n, and simulated walkers laid over it."""
    chain, subject, counts = chain_of(subject, way), subject.numeric, range(last + 1)
    distribution = _distribution(start, subject.names)
    first = list(map(chain.field.element, distribution))
    exact = curves.dots(subject, chain.field.matrix([first]), chain.step, counts)
    dots = curves.named(subject.names[:MOST_CURVES], exact)
    simulated = map(_simulated, dots, zip(*chain.simulate(distribution, last, walkers, seed)))
    words = f"The solid dots are exact, and the hollow ones are the shares of {walkers:,} simulated walkers."
    if subject.size > MOST_CURVES:
        words += f" The first {MOST_CURVES} states are drawn."
    chart = curves.chart(subject, words, "probability", [*dots, *simulated], "linear")
    if not sizes.is_shown_whole(subject.size):
        return _film(subject, exact), chart
    weights = component_weights(subject.power, first, chain.step.transpose())
    return chart, *_formulas(subject, weights), _film(subject, exact)


def _distribution(text: str, names: tuple[str, ...]) -> list[Expr]:
    start = read_vector(text, len(names), "Starting weight", names)
    if not all(x.is_Rational and x >= 0 for x in start) or not any(start):
        raise MatpowError("Starting weights are fractions or decimals, none negative and not all 0.")
    return [x / sympy.Add(*start) for x in start]


def _simulated(exact: Curve, shares: Sequence[float]) -> Curve:
    hover = tuple(f"simulated {share:.4g}, exact {text}" for share, text in zip(shares, exact.hover))
    return replace(exact, heights=list(map(acb, shares)), style="samples", hover=hover)


def _formulas(subject: Subject, weights: list[Weights]) -> Blocks:
    names = listed([subject.state(i) for i in range(subject.size)])
    named = {coloured(f"x_{{{i + 1}}}(n)", sequence_colour(i)): sequence for i, sequence in enumerate(weights)}
    formulas = results.sequences(subject, named)
    return Text(f"The chances of being in {names} after $n$ steps are:"), *formulas


def _film(subject: Subject, states: list[Curve]) -> Film:
    frames = tuple((row,) for row in zip(*(map(height, state.heights) for state in states)))
    hover = tuple((row,) for row in zip(*(state.hover for state in states)))
    steps = tuple(range(len(frames)))
    return Film(
        "The distribution after n steps.", "State", "Probability", subject.names, steps, frames, hover, bars=True
    )

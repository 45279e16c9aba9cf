"""The matrix as a Markov chain: whether it is one, its classes, and a distribution moving with n.

A `way` is "rows" or "columns": whichever holds the chances out of a state.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import lru_cache

import sympy
from flint import acb
from sympy import Expr

from matpow_core.applications.chains import stochastic
from matpow_core.applications.chains.chain import Chain, CommunicatingClass
from matpow_core.applications.chains.chances import as_chances
from matpow_core.applications.recurrences.vectors import component_weights
from matpow_core.document.blocks import Blocks, Table, Text
from matpow_core.document.colours import coloured, sequence_colour
from matpow_core.document.formats.ring import MOST_LARGE
from matpow_core.document.pictures import AnimatedValues, Diagram
from matpow_core.document.plain import plain
from matpow_core.document.terms import FirstTerm
from matpow_core.errors import MatpowError
from matpow_core.exact.balls import ball, sign, vanishes
from matpow_core.exact.matrices import both_ways
from matpow_core.reading.vectors import read_vector
from matpow_core.views import chart_values, curves, rounding, sampling, stand_ins, windows
from matpow_core.views.curves import MOST_CURVES, Curve, height
from matpow_core.views.request import Verdict, Window
from matpow_core.words import counted, listed, plural
from matpow_core.working import results
from matpow_core.working.chains.states import States
from matpow_core.working.subject import Subject

ARROWS_EACH = 3  # That are drawn for each state of a large chain, on average.
FRAMES_IF_LARGE = 32
MOVED = {
    "rows": "After $n$ steps the distribution is the row ${}$.",
    "columns": "After $n$ steps the distribution is the column ${}$.",
}
CLASSES = Text(
    "States that can reach each other form a **class**. A class that cannot be left is **recurrent**; "
    "any other is **transient**, and is left for good sooner or later. A return takes a multiple of the **period**."
)


@lru_cache(maxsize=4)
def states_of(subject: Subject, way: str, start: str | None = None) -> States:
    """Takes the matrix as a chain, with any typed start as its vector, and stand-ins that make each chance positive."""
    vector = [] if start is None else _distribution(start, subject.names)
    samples = as_chances([*subject.reading.matrix, *vector], subject.samples)
    if samples is None:
        raise MatpowError(stochastic.NO_VALUES)
    states = States(Subject(subject.reading, vector, samples, subject.variable), way)
    states.subject.letters.subscripts = states.subscripts
    return states


def _distribution(text: str, names: tuple[str, ...]) -> list[Expr]:
    start = read_vector(text, len(names), "Starting weight", names)
    if any(x.has(sympy.I) or (x.is_number and sign(x) < 0) for x in start) or vanishes(sympy.Add(*start)):
        raise MatpowError("Starting weights are real, none negative and not all 0.")
    return [x / sympy.Add(*start) for x in start]


def detect(subject: Subject) -> Verdict:
    """Says which ways round the matrix is a chain; or why it is not one, and any repair."""
    matrix = subject.reading.matrix
    if place := stochastic.first_improper(matrix):
        (i, j), value = place, subject.notation.expr(matrix[place])
        words = f"This is not a Markov chain: row {i + 1}, column {j + 1} is ${value}$, which cannot be a probability."
        return Verdict((), (Text(words, "note"),))
    if not (ways := tuple(way for way in stochastic.WAYS if not stochastic.first_wrong_sum(matrix, way))):
        return Verdict((), _wrong_sums(subject))
    if as_chances(matrix, subject.samples) is None:
        return Verdict((), (Text(f"This is not a Markov chain. {stochastic.NO_VALUES}", "note"),))
    return Verdict(ways, ())


def _wrong_sums(subject: Subject) -> Blocks:
    matrix = subject.reading.matrix
    (i, row_sum), (j, column_sum) = (rounding.wrong_sum(subject, way) for way in stochastic.WAYS)
    words = (
        "In a Markov chain every row, or else every column, sums to 1. "
        f"Here row {i} sums to ${row_sum}$ and column {j} sums to ${column_sum}$."
    )
    if repairs := stochastic.nearly_stochastic(matrix):
        words += " That looks like rounding."
    elif repairs := [way for way, rows in both_ways(matrix).items() if stochastic.are_counts(rows)]:
        words += " If these are counts of transitions, dividing by the totals gives probabilities."
    return Text(words, "note"), *(rounding.normalising(subject, way) for way in repairs), *_relation(subject)


def _relation(subject: Subject) -> Blocks:
    """Offers to put 1 − p for q, which a question often takes for granted."""
    matrix, expr = subject.reading.matrix, subject.notation.expr
    for parameter, value in filter(None, (stochastic.missing_relation(matrix, way) for way in stochastic.WAYS)):
        label = f"Put ${expr(parameter)} = {expr(value)}$"
        return (rounding.offer(subject, label, matrix.xreplace({parameter: value})),)
    return ()


def last_step(subject: Subject, way: str) -> int:
    """Chooses how far a distribution is followed, unless the reader says otherwise."""
    return windows.suggested(states_of(subject, way).subject, "linear").last


def structure(subject: Subject, way: str, start: str, last: int) -> Blocks:
    """Shows the diagram with a distribution moving on it, and each class with its kind and period."""
    states = states_of(subject, way, start)
    if subject.has_formula:
        picture: Diagram | AnimatedValues = diagram(states, shares=_frames(_exact(states, range(last + 1))))
    else:
        picture = _as_bars(subject, _exact(states, sampling.spreading(Window(0, last), FRAMES_IF_LARGE)))
    rows = tuple((", ".join(states.runs(x.states)), _kind(x), _period(x)) for x in states.chain.classes)
    blocks = (
        picture,
        *_if_still(states),
        *stand_ins.note(states.subject, stand_ins.DISTRIBUTION),
        _start(states, last),
        Table(("Class", "Kind", "Period"), rows),
        CLASSES,
        *states.assumption(),
    )
    return (*blocks, Text("There is one class, so the chain is **irreducible**.")) if len(rows) == 1 else blocks


def _start(states: States, last: int) -> Text:
    """Says where the chain starts, in a caption, so that it stays on the slide of its picture."""
    start = {states.subject.state(i): x for i, x in enumerate(states.subject.vector) if x != 0}
    chances = listed([f"${states.notation.expr(x)}$" for x in start.values()])
    either = listed(list(start), "or")
    words = plural(
        len(start),
        f"The chain starts in {either}, and is followed up to $n = {last}$.",
        f"The chain starts in {either} with the chances {chances}, and is followed up to $n = {last}$.",
    )
    return Text(words, "caption")


def _if_still(states: States) -> Blocks:
    """Says so if the start never moves. That is common: the usual start is the first state, often absorbing."""
    start = states.field.matrix([list(map(states.field.element, states.subject.vector))])
    if not (start * states.chain.step - start).is_zero_matrix:
        return ()
    return (Text("This start is a stationary distribution, so it never moves. Try other starting weights.", "caption"),)


def _kind(found: CommunicatingClass) -> str:
    if not found.recurrent:
        return "transient"
    return "recurrent, absorbing" if len(found.states) == 1 else "recurrent"


def _period(found: CommunicatingClass) -> str:
    return {0: "none: no way back", 1: "1 (aperiodic)"}.get(found.period, str(found.period))


def diagram(states: States, marked: Collection[int] = (), shares: tuple[tuple[float, ...], ...] = ()) -> Diagram:
    """Draws the chain, with any letters kept on its arrows. Some states may be `marked` as targets."""
    subject = states.subject
    chances = {(i, j): states.field.expr(states.chain.rows[i][j]) for i, j in states.chain.arrows}
    likeliest = sorted(chances, key=lambda arrow: -height(ball(chances[arrow].xreplace(subject.samples))))
    products = chart_values.packed(states.field, states.chain.step, states.chain.step)

    def label(i: int, j: int) -> str:
        return FirstTerm.of(plain(states.notation.element(states.chain.rows[i][j])), products, i * subject.size + j)

    arrows = tuple((i, j, label(i, j)) for i, j in likeliest)
    drawn = len(arrows) if subject.size <= MOST_LARGE else min(len(arrows), ARROWS_EACH * subject.size)
    words = ["A double ring marks a recurrent state. Tap a state for its arrows and their chances."]
    if drawn < len(arrows):
        words.insert(0, f"The likeliest {drawn} of the {len(arrows):,} steps are drawn.")
    if shares or marked:
        words.insert(0, "Each disc is the chance of being there after n steps." if shares else "Targets are shaded.")
    recurrent = frozenset(i for found in states.chain.closed for i in found.states)
    return Diagram(" ".join(words), subject.names, recurrent, arrows, drawn, frozenset(marked), shares)


def _exact(states: States, counts: Sequence[int]) -> list[Curve]:
    """Finds the chance of being in each state, at the stand-ins."""
    numeric = states.subject.numeric
    field, step = numeric.power.field, Chain.of(numeric.power, states.way).step
    return curves.dots(numeric, field.matrix([list(map(field.element, numeric.vector))]), step, counts)


def _frames(exact: list[Curve]) -> tuple[tuple[float, ...], ...]:
    return tuple(zip(*(map(height, state.heights) for state in exact)))


def movement(subject: Subject, way: str, start: str, *, last: int, walkers: int, seed: int, state: int = 0) -> Blocks:
    """Shows a starting distribution moving with n, and walkers. A large chain has the formula of one `state`."""
    states = states_of(subject, way, start)
    numeric, exact = states.subject.numeric, _exact(states, range(last + 1))
    drawn = sorted(sorted(range(subject.size), key=lambda i: -max(map(height, exact[i].heights)))[:MOST_CURVES])
    dots = curves.named((subject.names[i] for i in drawn), (exact[i] for i in drawn))
    frames = Chain.of(numeric.power, way).simulate(numeric.vector, last, walkers, seed)
    shares = ([frame[i] for frame in frames] for i in drawn)
    simulated = counted(walkers, "simulated walker", "simulated walkers")
    words = f"The solid dots are exact, and the hollow ones are the shares of {simulated} (seed {seed})."
    if subject.size > MOST_CURVES:
        words += f" The {MOST_CURVES} states whose chances rise highest are drawn."
    chart = curves.chart(numeric, words, "Probability", [*dots, *map(_simulated, dots, shares)], "linear")
    notes = *_if_still(states), *stand_ins.note(states.subject, stand_ins.CHART), _start(states, last)
    if not subject.has_formula:
        return chart, *notes
    picture = diagram(states, shares=_frames(exact)) if subject.size <= MOST_LARGE else _as_bars(numeric, exact)
    return chart, *notes, *_formulas(states, state, drawn), picture


def _simulated(exact: Curve, shares: Sequence[float]) -> Curve:
    hover = tuple(f"simulated {share:.4g}, exact {text}" for share, text in zip(shares, exact.hover))
    return replace(exact, heights=list(map(acb, shares)), style="samples", hover=hover)


def _formulas(states: States, chosen: int, drawn: list[int]) -> Blocks:
    """Writes each state's formula, in the colour of its curve if it has one."""
    subject, x = states.subject, states.letter("x y w")
    which = subject.shown_components(chosen)
    start = list(map(states.field.element, subject.vector))
    weights = component_weights(subject.power, start, states.chain.step.transpose())
    colours = {i: sequence_colour(place) for place, i in enumerate(drawn)}
    named = {coloured(f"{states.at(x, i)}(n)", colours.get(i, "")): weights[i] for i in which}
    moved = f"{x}(n) = {states.in_order(f'{x}(0) ', f'{subject.letters.Pn} ').strip()}"
    words = Text(f"{MOVED[states.way].format(moved)} For {states.names(which)} that gives:")
    return words, *results.sequences(subject, named), *states.key(), *states.assumption()


def _as_bars(subject: Subject, exact: list[Curve]) -> AnimatedValues:
    frames, hover = tuple((row,) for row in _frames(exact)), tuple((row,) for row in zip(*(x.hover for x in exact)))
    words = f"The distribution after n steps.{sampling.omission(exact[0].x)}"
    return AnimatedValues(words, "State", "Probability", subject.names, exact[0].x, frames, hover, bars=True)

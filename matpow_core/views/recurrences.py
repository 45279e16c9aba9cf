"""A typed recurrence solved by its companion matrix, and a vector moved by P."""

from functools import lru_cache, partial

from matpow_core.applications import recurrences
from matpow_core.applications.long_run import constant_term, long_run
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Table, Text
from matpow_core.document.colours import coloured, sequence_colour
from matpow_core.document.maths import Math, Matrix
from matpow_core.document.pictures import Chart, Scale, Series
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import rows_of
from matpow_core.reading.recurrence import Recurrence, read_recurrence, read_vector
from matpow_core.reading.spelling import as_text
from matpow_core.reading.square import Reading
from matpow_core.typeset.letters import letter
from matpow_core.views import behaviour, curves, rounding, stand_ins, windows
from matpow_core.views.curves import MOST_CURVES
from matpow_core.views.entered import echo
from matpow_core.views.request import Window
from matpow_core.working import results
from matpow_core.working.subject import Subject

LISTED_TERMS = 11
LISTED_TERMS_WITH_PARAMETERS = 6


@lru_cache(maxsize=2)
def _read(rule: str, values: str) -> tuple[Recurrence, Subject]:
    """The recurrence and its companion matrix."""
    recurrence = read_recurrence(rule, values)
    matrix = recurrences.companion(recurrence)
    cells = tuple(tuple(str(x).replace("**", "^") for x in row) for row in matrix.tolist())
    return recurrence, Subject(Reading(matrix, cells), vector=recurrences.first_state(recurrence))


def window(rule: str, values: str, scale: Scale | None) -> Window:
    """What the sequence is drawn on, unless the reader says otherwise."""
    _, subject = _read(rule, values)
    weights = recurrences.component_weights(subject.numeric.power, _start(subject.numeric))[0]
    return windows.suggested(subject, scale, weights)


def sequence(rule: str, values: str, window: Window) -> tuple[str, Blocks]:
    """The companion matrix as text for a link, and the worked solution."""
    recurrence, subject = _read(rule, values)
    state, offset = _state_at_zero(subject, recurrence)
    name, weights = letter(recurrence.name), recurrences.component_weights(subject.power, state)[0]
    return as_text(subject.reading.cells), (
        *results.sequences(subject, {_term(subject, name, offset): weights}),
        Text("The working", "heading"),
        *_as_matrix(subject, recurrence),
        Text("The terms", "heading"),
        _first_terms(subject, recurrence),
        *stand_ins.note(subject),
        *rounding.recurrence_caution(subject, recurrence),
        *_long_run(subject.numeric, recurrence, window),
    )


def _term(subject: Subject, name: str, shift: int) -> str:
    """a_(n + shift)"""
    return f"{name}_{{{subject.notation.expr(n + shift)}}}"


def _start(subject: Subject) -> list[Element]:
    return list(map(subject.power.field.element, subject.vector))


def _state_at_zero(subject: Subject, recurrence: Recurrence) -> tuple[list[Element], int]:
    """A state, and the index of its first term: 0 if the recurrence can be run back so far."""
    if recurrence.first and subject.power.is_invertible:
        return recurrences.stepped_back(subject.power, _start(subject), recurrence.first), 0
    return _start(subject), recurrence.first


def _as_matrix(subject: Subject, recurrence: Recurrence) -> Blocks:
    name, notation = letter(recurrence.name), subject.notation
    earlier = [(weight, _term(subject, name, -i)) for i, weight in enumerate(recurrence.weights, 1)]
    rule = Math(f"{name}_{{n}} = {notation.combination([*earlier, (recurrence.constant, '')])}")
    constant = ", with a 1 below them to carry the constant" if recurrence.constant != 0 else ""
    method = Text(
        f"Keep consecutive terms in a column{constant}. "
        "One step of the recurrence then multiplies the column by the **companion matrix** $M$:"
    )
    power, start = f"M^{{{notation.expr(n - recurrence.first)}}}", ", ".join(map(notation.expr, subject.vector))
    conclusion = Text(
        f"So ${name}_{{n}}$ is the top entry of ${power}$ times the starting column $({start})$, "
        "and the formula for $M^{n}$ gives the one above."
    )
    return rule, method, *_one_step(subject, recurrence), conclusion


def _one_step(subject: Subject, recurrence: Recurrence) -> Blocks:
    """The next column as M times this one; or M alone, if it is large."""

    def column(shift: int) -> Matrix:
        terms = [_term(subject, letter(recurrence.name), i + shift) for i in range(len(recurrence.weights))]
        return Matrix.column([*terms, "1"] if recurrence.constant != 0 else terms)

    if not sizes.is_shown_whole(subject.size):
        return echo(subject, "M")
    companion = Matrix(rows_of(list(map(subject.notation.expr, subject.reading.matrix)), subject.size))
    return (Math(column(1), " = ", companion, column(0)),)


def _first_terms(subject: Subject, recurrence: Recurrence) -> Table:
    count = LISTED_TERMS_WITH_PARAMETERS if subject.parameters else LISTED_TERMS
    terms = (state[0] for state in recurrences.orbit(subject.power.P, _start(subject), count))
    header = "$n$", *(str(recurrence.first + i) for i in range(count))
    return Table(
        header, ((f"${letter(recurrence.name)}_{{n}}$", *(f"${subject.notation.element(x)}$" for x in terms)),)
    )


def _long_run(subject: Subject, recurrence: Recurrence, window: Window) -> Blocks:
    form, (state, offset) = subject.power.form, _state_at_zero(subject, recurrence)
    weights = recurrences.component_weights(subject.power, state)[0]
    limit = f"${subject.notation.element(constant_term(form, weights))}$"
    words = behaviour.sentence(subject, long_run(form, weights), "The sequence", limit)
    label = f"{recurrence.name}(n + {offset})" if offset else f"{recurrence.name}(n)"
    dots = curves.named([label], _stepped(subject, state, curves.whole_numbers(window)))
    description = f"The terms for n from 0 to {window.last}."
    return Text(words), curves.chart(subject, description, "the term", dots, window.scale, weights)


def _stepped(subject: Subject, state: list[Element], counts: list[int]) -> list[curves.Curve]:
    """Each component of P^n times the state."""
    return curves.dots(subject, subject.power.field.matrix([state]), subject.power.P.transpose(), counts)


def vector(subject: Subject, start: str, window: Window) -> Blocks:
    """x_n = P^n x_0 for a typed x_0: its formulas, its pictures, and the recurrence that its components obey."""
    x0 = read_vector(start, subject.size, "Start value", subject.names)
    if any(x.free_symbols for x in x0):
        raise MatpowError("The start vector takes numbers, not letters.")
    subject = Subject(subject.reading, vector=x0, samples=subject.samples, variable=subject.variable)
    chart, *pictures = _pictures(subject.numeric, window)
    return chart, *stand_ins.note(subject), *_components(subject), *pictures, *_common_recurrence(subject)


def _components(subject: Subject) -> Blocks:
    weights, which = recurrences.component_weights(subject.power, _start(subject)), "components are"
    if not sizes.is_shown_whole(subject.size):
        weights, which = weights[:1], "first component is"
    named = {coloured(f"(x_{{n}})_{{{i + 1}}}", sequence_colour(i)): w for i, w in enumerate(weights)}
    formulas = results.sequences(subject, named)
    letters = subject.letters
    return Text(f"Each step multiplies by ${letters.P}$, so $x_{{n}} = {letters.Pn} x_{{0}}$. Its {which}:"), *formulas


def _pictures(subject: Subject, window: Window) -> Blocks:
    stepped = _stepped(subject, _start(subject), curves.whole_numbers(window))
    words = f"The components of xₙ for n from 0 to {window.last}."
    if subject.size > MOST_CURVES:
        words += f" The first {MOST_CURVES} are drawn."
    dots = curves.named(subject.names[:MOST_CURVES], stepped)
    chart = curves.chart(subject, words, "the component", dots, window.scale)
    rows = tuple((subject.state(i), component.hover[-1]) for i, component in enumerate(stepped))
    blocks = chart, Table(("Component", f"At $n = {window.last}$"), rows)
    is_in_the_plane = subject.size == 2 and subject.power.field.is_real and chart.scale == "linear"
    return (*blocks, _trajectory(chart)) if is_in_the_plane else blocks


def _trajectory(chart: Chart) -> Chart:
    """One component of the chart against the other."""
    first, second = chart.series
    hover = tuple(f"n = {step}: ({x}, {y})" for step, x, y in zip(first.x, first.hover, second.hover))
    path = Series("xₙ", tuple(x or 0.0 for x in first.y), second.y, "path", sequence_colour(0), hover=hover)
    origin = Series("Start", path.x[:1], path.y[:1], "marks", sequence_colour(1), hover=hover[:1])
    x_title, y_title = f"Component {first.name}", f"Component {second.name}"
    return Chart("The path of xₙ in the plane.", x_title, y_title, (path, origin), square=True)


def _common_recurrence(subject: Subject) -> Blocks:
    power, notation, letters = subject.power, subject.notation, subject.letters
    name = "Y" if "y" in letters.taken else "y"
    term = partial(_term, subject, name)
    words = (
        f"Multiply ${letters.q}({letters.P}) = 0$ by ${letters.Pn}$. "
        f"Then every entry of ${letters.Pn}$, and every component of $x_{{n}}$, is a sequence ${name}_{{n}}$ with"
    )
    rule = Math(f"{term(power.minimal.degree())} = {notation.polynomial(power.reduction, term)}")
    return Text("One recurrence for every entry", "heading"), Text(words), rule

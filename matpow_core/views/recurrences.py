"""A typed recurrence solved by its companion matrix, and a vector moved by P."""

from functools import partial

from matpow_core.applications import recurrences
from matpow_core.applications.long_run import constant_term, long_run
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Table, Text
from matpow_core.document.maths import Math, Matrix
from matpow_core.document.pictures import Chart, Series
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import rows_of
from matpow_core.method.closed_form import Weights
from matpow_core.reading.recurrence import Recurrence, read_recurrence, read_vector
from matpow_core.reading.spelling import as_text
from matpow_core.reading.square import Reading
from matpow_core.typeset.letters import letter
from matpow_core.views import behaviour, curves, rounding, stand_ins
from matpow_core.views.curves import MOST_CURVES
from matpow_core.views.entered import echo
from matpow_core.working import results
from matpow_core.working.subject import Subject

LISTED_TERMS = 11
LISTED_TERMS_WITH_PARAMETERS = 6


def sequence(rule: str, values: str, *, last: int, logarithmic: bool = False) -> tuple[str, Blocks]:
    """The companion matrix as text for a link, and the worked solution."""
    recurrence = read_recurrence(rule, values)
    matrix = recurrences.companion(recurrence)
    cells = tuple(tuple(str(x).replace("**", "^") for x in row) for row in matrix.tolist())
    subject = Subject(Reading(matrix, cells), vector=recurrences.first_state(recurrence))
    state, offset = _state_at_zero(subject, recurrence)
    name, weights = letter(recurrence.name), recurrences.component_weights(subject.power, state)[0]
    return as_text(cells), (
        *results.sequences(subject, {_term(subject, name, offset): weights}),
        Text("The working", "heading"),
        *_as_matrix(subject, recurrence),
        Text("The terms", "heading"),
        _first_terms(subject, recurrence),
        *stand_ins.note(subject),
        *rounding.recurrence_caution(subject, recurrence),
        *_long_run(subject.numeric, recurrence, last, logarithmic=logarithmic),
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


def _long_run(subject: Subject, recurrence: Recurrence, last: int, *, logarithmic: bool) -> Blocks:
    form, (state, offset) = subject.power.form, _state_at_zero(subject, recurrence)
    weights = recurrences.component_weights(subject.power, state)[0]
    limit = f"${subject.notation.element(constant_term(form, weights))}$"
    words = behaviour.sentence(subject, long_run(form, weights), "The sequence", limit)
    label = f"{recurrence.name}(n + {offset})" if offset else f"{recurrence.name}(n)"
    return Text(words), _plot(subject, state, {label: weights}, last, "the term", logarithmic=logarithmic)


def _stepped(subject: Subject, state: list[Element], counts: list[int]) -> list[curves.Curve]:
    """Each component of P^n times the state."""
    return curves.dots(subject, subject.power.field.matrix([state]), subject.power.P.transpose(), counts)


def _plot(
    subject: Subject, state: list[Element], named: dict[str, Weights], last: int, quantity: str, *, logarithmic: bool
) -> Chart:
    """`named` holds the first few components of P^n times the state."""
    counts = curves.whole_numbers(0, last)
    drawn = curves.paired(named, curves.lines(subject, list(named.values()), counts), _stepped(subject, state, counts))
    words = f"For n from 0 to {last}: dots by stepping, curves from the formula."
    if len(named) == MOST_CURVES < subject.size:
        words += f" The first {MOST_CURVES} components are drawn."
    return curves.chart(subject, words, quantity, drawn, logarithmic=logarithmic)


def vector(subject: Subject, start: str, *, last: int, logarithmic: bool = False) -> Blocks:
    """x_n = P^n x_0 for a typed x_0: its formulas, its pictures, and the recurrence that its components obey."""
    x0 = read_vector(start, subject.size, "Start value", subject.names)
    if any(x.free_symbols for x in x0):
        raise MatpowError("The start vector takes numbers, not letters.")
    subject = Subject(subject.reading, vector=x0, samples=subject.samples, variable=subject.variable)
    pictures = _pictures(subject.numeric, last, logarithmic=logarithmic)
    return *_components(subject), *stand_ins.note(subject), *pictures, *_common_recurrence(subject)


def _components(subject: Subject) -> Blocks:
    weights, which = recurrences.component_weights(subject.power, _start(subject)), "components are"
    if not sizes.is_shown_whole(subject.size):
        weights, which = weights[:1], "first component is"
    formulas = results.sequences(subject, {f"(x_{{n}})_{{{i}}}": w for i, w in enumerate(weights, 1)})
    letters = subject.letters
    return Text(f"Each step multiplies by ${letters.P}$, so $x_{{n}} = {letters.Pn} x_{{0}}$. Its {which}:"), *formulas


def _pictures(subject: Subject, last: int, *, logarithmic: bool) -> Blocks:
    state = _start(subject)
    named = dict(zip(subject.names[:MOST_CURVES], recurrences.component_weights(subject.power, state)))
    chart = _plot(subject, state, named, last, "the component", logarithmic=logarithmic)
    rows = tuple((subject.state(i), dots.hover[0]) for i, dots in enumerate(_stepped(subject, state, [last])))
    blocks = chart, Table(("Component", f"At $n = {last}$"), rows)
    is_in_the_plane = subject.size == 2 and subject.power.field.is_real and not chart.logarithmic
    return (*blocks, _trajectory(chart)) if is_in_the_plane else blocks


def _trajectory(chart: Chart) -> Chart:
    """One component of the chart against the other."""
    first, second = (series for series in chart.series if series.style == "dots")
    hover = tuple(f"n = {step}: ({x}, {y})" for step, x, y in zip(first.x, first.hover, second.hover))
    path = Series("xₙ", tuple(x or 0.0 for x in first.y), second.y, "path", colour=0, hover=hover)
    origin = Series("Start", path.x[:1], path.y[:1], "marks", colour=1, hover=hover[:1])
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

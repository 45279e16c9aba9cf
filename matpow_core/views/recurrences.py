"""What the recurrences page says."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr

from matpow_core.applications import recurrences
from matpow_core.applications.long_run import constant_term, long_run
from matpow_core.document.blocks import Block, Blocks, Chart, Math, Series, Table, Text
from matpow_core.document.sizes import SMALL
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.method.closed_form import Weights
from matpow_core.reading.recurrence import Recurrence, read_recurrence, read_vector
from matpow_core.reading.spelling import as_text
from matpow_core.reading.square import Reading
from matpow_core.typeset import sums
from matpow_core.typeset.printer import letter
from matpow_core.views import curves
from matpow_core.views.behaviour import sentence
from matpow_core.views.rounding import recurrence_caution
from matpow_core.views.summary import echo
from matpow_core.working import results as answer
from matpow_core.working.subject import Subject


def _term(subject: Subject, name: str, shift: int) -> str:
    return f"{name}_{{{subject.numbers.expr(n + shift)}}}"


def _column(cells: Sequence[str]) -> str:
    return sums.matrix([[cell] for cell in cells])


def scalar(text: str, values: str, last: int, logarithmic: bool) -> tuple[str, Blocks]:
    """The companion matrix as text for a link, and the worked solution."""
    recurrence = read_recurrence(text, values)
    matrix = recurrences.companion(recurrence)
    cells = tuple(tuple(str(x).replace("**", "^") for x in row) for row in matrix.tolist())
    subject = Subject(Reading(matrix, cells), vector=recurrences.first_state(recurrence))
    name, (state, offset) = letter(recurrence.name), _state_at_zero(subject, recurrence)
    weights = recurrences.component_weights(subject.power, state)[0]
    blocks = (
        *answer.sequences(subject, {_term(subject, name, offset): weights}),
        Text("The working", "heading"),
        *_as_matrix(subject, recurrence),
        Text("The terms", "heading"),
        _terms(subject, name, recurrence),
    )
    numeric = subject.numeric
    state, offset = _state_at_zero(numeric, recurrence)
    label = f"{recurrence.name}(n{f' + {offset}' * bool(offset)})"
    weights = recurrences.component_weights(numeric.power, state)[0]
    limit = f"${numeric.numbers.element(constant_term(numeric.power.form, weights))}$"
    words = Text(sentence(numeric, long_run(numeric.power.form, weights), "The sequence", limit))
    picture = _plot(numeric, state, {label: weights}, last, logarithmic, "the term")
    return as_text(cells), (*blocks, *numeric.stand_in_note(), *recurrence_caution(subject, recurrence), words, picture)


def _state_at_zero(subject: Subject, recurrence: Recurrence) -> tuple[list[Element], int]:
    """Runs the recurrence back to n = 0 if it can; otherwise counts n from the first term given."""
    state = list(map(subject.power.field.element, subject.vector))
    if recurrence.first and subject.power.is_invertible:
        return recurrences.stepped_back(subject.power, state, recurrence.first), 0
    return state, recurrence.first


def _as_matrix(subject: Subject, recurrence: Recurrence) -> Blocks:
    name, order, expr = letter(recurrence.name), len(recurrence.weights), subject.numbers.expr
    earlier = [(weight, _term(subject, name, -i)) for i, weight in enumerate(recurrence.weights, 1)]
    blocks: list[Block] = [Math(f"{name}_{{n}} = {sums.combination(expr, [*earlier, (recurrence.constant, '')])}")]
    one = ["1"] * (recurrence.constant != 0)
    words = "Keep consecutive terms in a column" + ", with a 1 below them to carry the constant" * bool(one)
    blocks.append(
        Text(f"{words}. One step of the recurrence then multiplies the column by the **companion matrix** $M$:")
    )
    if subject.size > SMALL:
        blocks += echo(subject, "M")
    else:
        now, following = (_column([*(_term(subject, name, i + s) for i in range(order)), *one]) for s in (0, 1))
        blocks.append(Math(f"{following} = {subject.numbers.matrix(subject.reading.matrix.tolist())}{now}"))
    power = f"M^{{{expr(n - recurrence.first)}}}"
    start = ", ".join(map(expr, subject.vector))
    blocks.append(
        Text(
            f"So ${name}_{{n}}$ is the top entry of ${power}$ times the starting column $({start})$, and the "
            f"formula for $M^{{n}}$ gives the one above."
        )
    )
    return tuple(blocks)


def _terms(subject: Subject, name: str, recurrence: Recurrence) -> Table:
    count = 6 if subject.has_parameters else 11
    states = recurrences.orbit(subject.power.P, list(map(subject.power.field.element, subject.vector)), count)
    header = ("$n$", *(str(recurrence.first + i) for i in range(count)))
    return Table(header, ((f"${name}_{{n}}$", *(f"${subject.numbers.element(state[0])}$" for state in states)),))


def _plot(
    subject: Subject,
    state: list[Element],
    shown: dict[str, Weights],
    last: int,
    logarithmic: bool,
    title: str,
) -> Chart:
    counts = curves.whole_numbers(0, last)
    dots, texts = curves.multiplied(subject, subject.power.field.matrix([state]), subject.power.P.transpose(), counts)
    points, lines = curves.from_formula(subject, list(shown.values()), counts)
    found = []
    for i, (name, line) in enumerate(zip(shown, lines)):
        found += curves.dots_and_line(
            name, i, counts, [row[i] for row in dots], [row[i] for row in texts], points, line
        )
    words = (
        f"For n from 0 to {last}: dots by stepping, curves from the formula."
        + " The first 8 components are drawn." * (len(shown) == 8 < subject.size)
    )
    return curves.chart(words, title, found, logarithmic, subject.power.field.is_real)


def vector(subject: Subject, text: str, last: int, logarithmic: bool) -> Blocks:
    """x_n = P^n x_0 for the current matrix."""
    start: list[Expr] = read_vector(text, subject.size, "Start value", subject.names)
    if any(x.free_symbols for x in start):
        raise MatpowError("The start vector takes numbers, not letters.")
    subject = Subject(subject.reading, vector=start, samples=subject.samples)
    weights = recurrences.component_weights(subject.power, list(map(subject.power.field.element, start)))
    shown = subject.size if subject.size <= SMALL else 1
    blocks: list[Block] = [
        Text(
            "Each step multiplies by $P$, so $x_{n} = P^{n} x_{0}$. "
            + ("Its components are:" if shown == subject.size else "Its first component is:")
        ),
        *answer.sequences(subject, {f"(x_{{n}})_{{{i + 1}}}": w for i, w in enumerate(weights[:shown])}),
    ]
    numeric = subject.numeric
    state = list(map(numeric.power.field.element, start))
    named = dict(zip(numeric.names[:8], recurrences.component_weights(numeric.power, state)))
    final = curves.multiplied(numeric, numeric.power.field.matrix([state]), numeric.power.P.transpose(), [last])[1][0]
    blocks += [
        *numeric.stand_in_note(),
        picture := _plot(numeric, state, named, last, logarithmic, "the component"),
    ]
    blocks.append(Table(("Component", f"At $n = {last}$"), tuple((numeric.state(i), x) for i, x in enumerate(final))))
    if subject.size == 2 and not picture.logarithmic and numeric.power.field.is_real:
        blocks.append(_trajectory(picture))
    return *blocks, *_obeyed(subject)


def _trajectory(picture: Chart) -> Chart:
    first, second = (series for series in picture.series if series.style == "dots")
    hover = tuple(f"n = {step}: ({x}, {y})" for step, x, y in zip(first.x, first.hover, second.hover))
    path = Series("xₙ", tuple(x or 0.0 for x in first.y), second.y, "path", 0, hover)
    origin = replace(path, name="Start", x=path.x[:1], y=path.y[:1], style="marks", colour=1, hover=hover[:1])
    return Chart(
        "The path of xₙ in the plane.",
        f"Component {first.name}",
        f"Component {second.name}",
        (path, origin),
        square=True,
    )


def _obeyed(subject: Subject) -> Blocks:
    power, name = subject.power, "y" if "y" not in subject.numbers.letters.taken else "Y"
    r = power.minimal.degree()
    rest = power.reduction
    rule = (
        f"{_term(subject, name, r)} = {subject.numbers.descending(rest, [_term(subject, name, i) for i in range(r)])}"
    )
    words = (
        f"Multiply ${subject.numbers.letters.q}(P) = 0$ by $P^{{n}}$. Then every entry of $P^{{n}}$, and "
        f"every component of $x_{{n}}$, is a sequence ${name}_{{n}}$ with"
    )
    return Text("One recurrence for every entry", "heading"), Text(words), Math(rule)

"""P^n and other sequences as they are stated: exactly if that can be read, and in decimals where that helps."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from math import isqrt

from flint import acb, ctx
from sympy import Expr

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import BREAK, Cells, Equation, Math, Matrix, SideBySide
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact import precision
from matpow_core.exact.balls import ball
from matpow_core.exact.matrices import Place, rows_of
from matpow_core.method.closed_form import ClosedForm, Weights, first_without_deltas
from matpow_core.method.modes import Formula, sums_over_roots, without_transients
from matpow_core.method.special_values import meetings
from matpow_core.typeset import matrices
from matpow_core.typeset.writer import Writer
from matpow_core.working import cycles
from matpow_core.working.by_hand.equations import together
from matpow_core.working.legend import HIGHEST_EXACT_DEGREE, legend
from matpow_core.working.subject import Subject

Working = Callable[[Subject], Blocks]
LONGEST_NUMBER = 12  # Digits in a formula that is the first thing on a page.
LONGEST_BESIDE_SURD = 4
MOST_CASES = 2
IN_DECIMALS = Text("In decimals:")
IN_REAL_DECIMALS = Text("In decimals, with no complex numbers:")
TOO_LONG = (
    "The exact formula is a sum over the roots of a polynomial, and runs to pages. "
    "The library and the JSON output of the matpow command give it in full."
)


def needs_decimals(subject: Subject) -> bool:
    """Says whether it has eigenvalues that are only named, and numbers to find their decimals from."""
    return not subject.parameters and subject.power.has_named_roots


def nth_power(
    subject: Subject, *, decimal: bool = False, by_modes: bool = False, working: Working = lambda case: ()
) -> Blocks:
    """States all of a small P^n, or the first entry of a large one. `working` follows each special case."""
    if not subject.is_shown_whole:
        return entry(subject, (0, 0), decimal=decimal)
    if decimal or by_modes:
        return one_formula(subject, decimal=decimal, by_modes=by_modes)
    return *cycles.of_matrix(subject, one_formula(subject)), *_where_eigenvalues_meet(subject, working)


def one_formula(subject: Subject, *, decimal: bool = False, by_modes: bool = False) -> Blocks:
    """States the whole of P^n, with no cases."""
    Pn, power = subject.letters.Pn, subject.power
    formula = matrix_of(subject, Pn, power.all_weights, power.form.start, decimal=decimal, by_modes=by_modes)
    return *formula, *_first_powers(subject)


def matrix_of(
    subject: Subject,
    name: str,
    weights: list[Weights],
    start: int,
    *,
    decimal: bool = False,
    by_modes: bool = False,
    also: Sequence[str] = (),
) -> Blocks:
    """States a matrix of sequences from n = `start` on, under the formulas' own conditions and `also` these."""
    power = subject.power

    def equation(writer: Writer, formulas: list[Formula], *, is_rounded: bool = False) -> Equation:
        matrix = matrices.of_formulas(writer, list(map(without_transients, formulas)), by_modes=by_modes)
        return Equation(name, matrix, is_rounded=is_rounded, condition=for_n_from(start))

    def in_decimals() -> Blocks:
        return (equation(subject.writer.in_decimals, power.decimal_form.formulas(weights), is_rounded=True),)

    if decimal:
        return in_decimals()
    formulas = [without_transients(power.form.formula(sequence)) for sequence in weights]
    exact, notes = [equation(subject.writer.in_full, formulas)], legend(subject, formulas, also)
    if subject.parameters:
        return stated(exact, notes)
    if not sums_over_roots(formulas):
        return stated(exact, notes, in_decimals)
    return stated(exact, notes, in_decimals, IN_REAL_DECIMALS if power.spectrum.has_complex_pair() else IN_DECIMALS)


def _where_eigenvalues_meet(subject: Subject, working: Working) -> Blocks:
    """Works out P^n afresh in each case that the formula leaves out, if those are few."""
    cases = meetings(subject.power) if subject.parameters and subject.is_by_hand else []
    blocks: list[Block] = []
    for parameter, value in cases if len(cases) <= MOST_CASES else []:
        with suppress(MatpowError):  # The matrix itself may not be defined there.
            case, expr = subject.at({parameter: value}), subject.notation.expr
            words = Text(f"When ${expr(parameter)} = {expr(value)}$, eigenvalues meet. Worked afresh,", role="case")
            blocks += [words, *one_formula(case), *working(case)]
    return tuple(blocks)


def entry(subject: Subject, place: Place, *, decimal: bool = False) -> Blocks:
    formula = sequences(subject, {subject.letters.entry(place): subject.power.weights([place])[0]}, decimal=decimal)
    return formula if decimal else cycles.of_entry(subject, place, formula)


def coefficients(subject: Subject, form: ClosedForm, *, decimal: bool = False, which: int = 0) -> Blocks:
    """States the coefficients of v; or, if they are many, just the one that is `which` from the top."""
    named = list(zip(subject.letters.unknowns(form.degree), form.coefficients[::-1]))
    if sizes.lists_every_coefficient(form.degree):
        return sequences(subject, dict(named), form, decimal=decimal)
    name, weights = named[min(which, form.degree - 1)]
    note = f"There are {form.degree} coefficients. They are shown one at a time on the Formula page. Here is one."
    return Text(note, "caption"), *sequences(subject, {name: weights}, form, decimal=decimal)


def sequences(
    subject: Subject,
    named: dict[str, Weights],
    form: ClosedForm | None = None,
    *,
    decimal: bool = False,
    first: int = 0,
    also: Sequence[str] = (),
) -> Blocks:
    """States each sequence by its name in LaTeX. `form` is where the weights are from, if not from q.

    They have no value before n = `first`, and `also` need these conditions.
    """
    power, weights = subject.power, list(named.values())
    form = form or power.form
    start = max(first, *map(first_without_deltas, weights))
    early = _early_values(subject, form, named, range(first, start))

    def equations(writer: Writer, formulas: list[Formula], *, is_rounded: bool = False) -> list[Equation]:
        sides = zip(named, (writer.formula(without_transients(formula)) for formula in formulas))
        return [Equation(*pair, is_rounded=is_rounded, condition=for_n_from(start)) for pair in sides]

    def in_decimals() -> Blocks:
        return tuple(equations(subject.writer.in_decimals, power.in_decimals(form).formulas(weights), is_rounded=True))

    if decimal:
        return *in_decimals(), *early
    if needs_decimals(subject) and runs_to_pages(form):
        return *in_decimals(), *early, Text(TOO_LONG, "caption")
    formulas = [without_transients(form.formula(sequence)) for sequence in weights]
    exact, notes = equations(subject.writer.in_full, formulas), legend(subject, formulas, also)
    heading = IN_DECIMALS if sums_over_roots(formulas) else None
    return stated(exact, notes, None if subject.parameters else in_decimals, heading, early=early)


def stated(
    exact: list[Equation],
    notes: Blocks,
    in_decimals: Callable[[], Blocks] | None = None,
    heading: Text | None = None,
    *,
    is_folded: bool = False,
    early: Blocks = (),
) -> Blocks:
    """Lays out exact formulas in n or in t, with their notes, their decimals if they have any, and their early values.

    If a formula is unwieldy or `is_folded`, the decimals lead. Otherwise they are shown only if they have a `heading`.
    """
    blocks = *together(exact), *notes
    if in_decimals and (is_folded or any(map(is_unwieldy, exact))):
        opened = (inner for block in blocks for inner in (block.blocks if isinstance(block, Fold) else [block]))
        return *in_decimals(), *early, Fold("The exact formula", tuple(opened))
    return (*blocks, heading, *in_decimals(), *early) if in_decimals and heading else (*blocks, *early)


def runs_to_pages(form: ClosedForm) -> bool:
    """Says whether its exact formulas sum over too many roots to be written out."""
    return max(factor.f.degree() for factor in form.factors) > HIGHEST_EXACT_DEGREE


def named_matrix(
    name: str, entries: Sequence[str], values: Iterable[acb | Expr], *, columns: int = 0, is_rounded: bool = False
) -> Block:
    """Typesets a small matrix, and makes a grid of a large one. Its entries come by rows, and are square by default."""
    cells = rows_of(entries, columns or isqrt(len(entries)))
    if sizes.is_shown_whole(max(len(cells), len(cells[0]))):
        return Equation(name, Matrix(cells), is_rounded=is_rounded)
    return large_matrix(name, cells, values)


def large_matrix(name: str, cells: Cells, values: Iterable[acb | Expr]) -> Grid:
    """Makes a table that scrolls. If it is too large to take in, and all numbers, it has the heights for a heat map."""
    values = list(values) if sizes.is_drawn_first(min(len(cells), len(cells[0]))) else []
    if not values or any(isinstance(x, Expr) and x.free_symbols for x in values):
        return Grid(cells, name)
    with ctx.workprec(precision.ROUGH):
        balls = [x if isinstance(x, acb) else ball(x) for x in values]
        is_complex = any(not z.imag.contains(0) for z in balls)
        signed = [(abs(z) if is_complex else z.real).mid() for z in balls]
        largest = max(map(abs, signed))
        heights = tuple(0.0 if x.is_zero() else float(x / largest) for x in signed)
    return Grid(cells, name, heights=heights, is_complex=is_complex)


def for_n_from(start: int) -> str:
    """Writes the end of a formula that does not hold from 0."""
    return rf"\quad {BREAK} \text{{for }} n \ge {start}" if start else ""


def holding_from(start: int, line: Calculation) -> Calculation:
    """Says after the calculation's last side from which n it holds."""
    *earlier, last = line.sides
    return Calculation(*earlier, Math(last, for_n_from(start)))


def _first_powers(subject: Subject) -> Blocks:
    """States the powers before the short formula takes over."""
    power, start, P = subject.power, subject.power.form.start, subject.letters.P
    if not start:
        return ()
    early = [Equation(f"{P}^{{{j}}}", subject.notation.matrix(power.small_power(j))) for j in range(1, start)]
    words = f"0 is an eigenvalue, so the formula starts at $n = {start}$. Before that:"
    return Text(words), SideBySide([Equation(f"{P}^{{0}}", "I"), *early])


def _early_values(subject: Subject, form: ClosedForm, named: dict[str, Weights], counts: range) -> Blocks:
    """States the values of some sequences before their short formulas take over."""
    if not counts:
        return ()
    rows = zip(*(form.values(list(named.values()), n) for n in counts))
    values = [f"${name}$ is ${', '.join(map(subject.notation.element, row))}$" for name, row in zip(named, rows)]
    before = ", ".join(map(str, counts)) if len(counts) < 3 else rf"{counts[0]}, \ldots, {counts[-1]}"
    return (Text(f"For $n = {before}$: {'; '.join(values)}.", "caption"),)


def is_unwieldy(equation: Equation) -> bool:
    """Says whether a formula is too long, or has numbers too long, to be the first thing on a page."""
    _, formula = equation.sides
    text = plain(formula.tex + equation.condition)
    entries = max((len(matrix.cells) ** 2 for matrix in formula.matrices), default=1)
    longest = max(map(len, "".join(c if c.isdigit() else " " for c in text).split()), default=0)
    has_long_number = longest > (LONGEST_BESIDE_SURD if "√" in text else LONGEST_NUMBER)
    is_long_sum = "Σ" in text and len(text) > 100 + 24 * entries
    return has_long_number or is_long_sum

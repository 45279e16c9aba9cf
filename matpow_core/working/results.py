"""P^n itself, in its three spellings: entry by entry, mode by mode, and as a polynomial in P."""

from collections.abc import Sequence
from math import isqrt

import sympy

from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Math, Text
from matpow_core.document.plain import plain
from matpow_core.document.sizes import SMALL
from matpow_core.exact.matrices import rows_of
from matpow_core.exact.products import product
from matpow_core.method.closed_form import ClosedForm, Weights
from matpow_core.method.eigenvalues import Named, Pair
from matpow_core.method.modes import Formula, Mode
from matpow_core.typeset import sums
from matpow_core.typeset.printer import letter
from matpow_core.typeset.writer import ONE, Writer, power_of_p
from matpow_core.words import counted
from matpow_core.working.legend import legend
from matpow_core.working.subject import Subject

LINE = 96  # Characters that fit across a laptop's page.
EXACT_DEGREE = 12  # Past this, an exact sum over named roots is pages long, and only exported.


def has_named_roots(subject: Subject) -> bool:
    return not subject.has_parameters and any(isinstance(root, Named) for root in subject.writer.roots)


def lasting(formula: Formula) -> Formula:
    return {mode: c for mode, c in formula.items() if not mode.is_transient}


def named_matrix(name: str, relation: str, cells: Sequence[str]) -> Block:
    """A square of cells, given row by row: typeset while it is small, and a scrolling table after that."""
    rows = rows_of(cells, isqrt(len(cells)))
    return Math(f"{name} {relation} {sums.matrix(rows)}") if len(rows) <= SMALL else Grid(rows, name)


def as_matrix(writer: Writer, formulas: list[Formula]) -> str | None:
    """One matrix of formulas, unless that is too wide to read."""
    if any(isinstance(mode.root, Named) for formula in formulas for mode in formula):
        return None
    size = writer.power.size
    if size == 1:
        return writer.formula(formulas[0])
    factor = writer.common_factor(formulas)
    modes = modes_in(writer, formulas)
    turning = len(modes) == 2 and all(isinstance(mode.root, Pair) and not mode.order for mode in modes)
    turning = turning and modes[0].root == modes[1].root
    growth = writer.paint(writer.pieces(modes[0])[0], modes[0].root) if turning else ""
    rows = rows_of([writer.divided(formula, factor, turning) for formula in formulas], size)
    if sum(max(len(plain(cell).replace(" ", "")) + 3 for cell in column) for column in zip(*rows)) > LINE:
        return None
    return sums.scaled(writer.expr, factor, growth + sums.matrix(rows))


def as_modes(writer: Writer, formulas: list[Formula]) -> str:
    """Each mode times its constant matrix."""
    parts = []
    for mode in modes_in(writer, formulas):
        entries = [product(formula.get(mode, sympy.S.Zero), ONE / writer.divisor(mode)) for formula in formulas]
        factor = sums.common_factor(writer.expr, entries)
        matrix = writer.matrix(rows_of([sums.without(c, factor) for c in entries], writer.power.size))
        factor, shift = writer.absorb(mode, factor)
        growth, wave = (writer.paint(piece, mode.root) for piece in writer.pieces(mode, shift))
        if isinstance(mode.root, Named):
            parts.append(writer.summed(mode.root, sums.over(writer.expr, factor, growth) + matrix))
        else:
            parts.append(
                sums.scaled(
                    writer.expr, factor, sums.times(matrix, sums.times(growth, wave)) if wave else growth + matrix
                )
            )
    return sums.added(parts)


def modes_in(writer: Writer, formulas: list[Formula]) -> list[Mode]:
    found = {mode for formula in formulas for mode in formula}
    return sorted(found, key=lambda mode: (writer.roots.index(mode.root), mode.order, mode.part.value))


def whole(writer: Writer, formulas: list[Formula], by_modes: bool = False) -> str:
    if len(modes_in(writer, formulas)) == 1 and writer.power.size > 1:
        by_modes = True
    return (not by_modes and as_matrix(writer, formulas)) or as_modes(writer, formulas)


def from_start(start: int) -> str:
    return rf"\quad \allowbreak \text{{for }} n \ge {start}" if start else ""


def first_powers(subject: Subject) -> Blocks:
    """The powers before the short formula takes over."""
    power, start = subject.power, subject.power.form.start
    if not start:
        return ()
    early = [f"{{P^{{{j}}} = {sums.matrix(subject.numbers.cells(power.small_power(j)))}}}" for j in range(1, start)]
    listed = r",\allowbreak\quad ".join(["{P^{0} = I}", *early])
    return Text(f"0 is an eigenvalue, so the formula starts at $n = {start}$. Before that:"), Math(listed)


def answer(subject: Subject, decimal: bool = False, by_modes: bool = False) -> Blocks:
    """The whole of P^n for a small matrix, and its first entry for a large one."""
    if subject.size > SMALL:
        return entry(subject, 0, 0, decimal)
    subject, note = subject.for_decimals(decimal)
    power, tail = subject.power, from_start(subject.power.form.start)

    def in_decimals() -> Math:
        formulas = list(map(lasting, subject.decimal_formulas(power.all_weights)))
        return Math(rf"P^{{n}} \approx {whole(subject.decimal_writer, formulas, by_modes)}{tail}")

    if decimal:
        return *note, in_decimals(), *first_powers(subject)
    formulas = list(map(lasting, power.formulas))
    exact = f"P^{{n}} = {whole(subject.uncut_writer, formulas, by_modes)}{tail}"
    blocks = (Math(exact), *legend(subject, formulas))
    if not subject.has_parameters and _is_unwieldy(exact, subject.size**2):
        blocks = (in_decimals(), Fold("The exact formula", _unfolded(blocks)))
    elif has_named_roots(subject):
        blocks += (
            Text("In decimals, with no complex numbers:" if power.field.is_real else "In decimals:"),
            in_decimals(),
        )
    return *blocks, *first_powers(subject)


def _is_unwieldy(tex: str, entries: int = 1) -> bool:
    """Too long, or with numbers too long, to be the first thing on a page."""
    text = plain(tex)
    longest = max(map(len, "".join(c if c.isdigit() else " " for c in text).split()), default=0)
    return longest > 12 or ("Σ" in text and len(text) > 100 + 24 * entries)


def _unfolded(blocks: Blocks) -> Blocks:
    return tuple(inner for block in blocks for inner in (block.blocks if isinstance(block, Fold) else [block]))


def sequences(
    subject: Subject, found: dict[str, Weights], decimal: bool = False, form: ClosedForm | None = None
) -> Blocks:
    """Some named sequences as formulas: exact if that is readable, and in decimals if that helps."""
    form = form or subject.power.form
    start = max(
        (j + 1 for w in found.values() for (b, j), c in w.items() if b.f.length() == 1 and not c.is_zero),
        default=0,
    )

    def equations(writer: Writer, formulas: list[Formula], relation: str) -> Blocks:
        written = (writer.formula(lasting(formula)) for formula in formulas)
        return tuple(Math(f"{name} {relation} {tex}{from_start(start)}") for name, tex in zip(found, written))

    def in_decimals() -> Blocks:
        formulas = subject.decimal_formulas(list(found.values()), form)
        return equations(subject.decimal_writer, formulas, r"\approx")

    early = _early_values(subject, form, found, start)
    if decimal:
        return *in_decimals(), *early
    if has_named_roots(subject) and max(block.f.degree() for block in form.blocks) > EXACT_DEGREE:
        return *in_decimals(), *early, Text(_TOO_LONG, "caption")
    formulas = [form.formula(weights) for weights in found.values()]
    exact = equations(subject.uncut_writer, formulas, "=")
    blocks = (*exact, *legend(subject, list(map(lasting, formulas))))
    if not subject.has_parameters and any(_is_unwieldy(block.tex) for block in exact if isinstance(block, Math)):
        return *in_decimals(), *early, Fold("The exact formula", _unfolded(blocks))
    if any(isinstance(mode.root, Named) for f in formulas for mode in f) and not subject.has_parameters:
        blocks += (Text("In decimals:"), *in_decimals())
    return *blocks, *early


_TOO_LONG = (
    "The exact formula is a sum over the roots of a polynomial, and runs to pages. "
    "The library and the JSON output of the matpow command give the exact $P^{n}$."
)


def _early_values(subject: Subject, form: ClosedForm, found: dict[str, Weights], start: int) -> Blocks:
    if not start:
        return ()
    columns = [form.values(list(found.values()), j) for j in range(start)]
    values = "; ".join(
        f"${name}$ is ${', '.join(map(subject.numbers.element, row))}$" for name, row in zip(found, zip(*columns))
    )
    before = "0" if start == 1 else "0, 1" if start == 2 else rf"0, \ldots, {start - 1}"
    return (Text(f"For $n = {before}$: {values}.", "caption"),)


def entry_name(i: int, j: int, base: str = "P^{n}") -> str:
    return f"({base})_{{{i + 1},{j + 1}}}"


def entry(subject: Subject, i: int, j: int, decimal: bool = False) -> Blocks:
    subject, note = subject.for_decimals(decimal)
    found = {entry_name(i, j): subject.power.weights([(i, j)])[0]}
    return *note, *sequences(subject, found, decimal)


def unknowns(subject: Subject, degree: int) -> list[str]:
    return [letter(name) for name in subject.numbers.letters.unknowns(degree)]


def in_unknowns(subject: Subject, degree: int, powers: Sequence[str]) -> str:
    """a·P² + b·P + c·I, given the powers from the lowest up."""
    terms = [sums.times(name, power) for name, power in zip(unknowns(subject, degree), powers[::-1])]
    return " + ".join(terms if degree <= SMALL else [*terms[:2], r"\cdots", *terms[-2:]])


def v_of_p(subject: Subject, degree: int) -> str:
    return in_unknowns(subject, degree, [power_of_p(j) for j in range(degree)])


def coefficients(subject: Subject, form: ClosedForm, decimal: bool = False, which: int = 0) -> Blocks:
    """All of them, or for a long list just the one that is `which` from the top."""
    found = list(zip(unknowns(subject, form.degree), form.coefficients[::-1]))
    if form.degree <= SMALL + 2:
        return sequences(subject, dict(found), decimal, form)
    note = Text(
        f"There are {form.degree} coefficients. They are shown one at a time on the Formula page. Here is one.",
        "caption",
    )
    return note, *sequences(subject, dict([found[min(which, form.degree - 1)]]), decimal, form)


def polynomial(subject: Subject, decimal: bool = False, which: int = 0) -> Blocks:
    subject, note = subject.for_decimals(decimal)
    form = subject.power.form
    head = Math(f"P^{{n}} = {v_of_p(subject, form.degree)}")
    return *note, head, *coefficients(subject, form, decimal, which)


def mode_matrix(subject: Subject, which: int) -> Blocks:
    """One term of a large P^n: a mode and its constant matrix."""
    decimal = has_named_roots(subject)
    writer = subject.decimal_writer if decimal else subject.writer
    modes = [
        Mode(r, j, part)
        for r, count in zip(writer.roots, _counts(subject, decimal))
        for j in range(count)
        for part in Mode.parts(r)
    ]
    mode = modes[min(which, len(modes) - 1)]
    if decimal:
        entries = subject.writer.spectrum.mode_matrix(
            subject.power, writer.roots.index(mode.root), mode, subject.digits
        )
    else:
        entries = subject.power.mode_entries(mode)
    cells = rows_of(list(map(writer.expr, entries)), subject.size)
    shape = writer.summed(mode.root, writer.mode(mode)) or "1"
    words = f"$P^{{n}}$ is a sum of {counted(len(modes), 'mode')}, each times a constant matrix. "
    blocks: list[Block] = [
        Text(words + f"Mode {modes.index(mode) + 1} is ${shape}$, and its matrix is:"),
        Grid(cells),
    ]
    if decimal:
        return *blocks, Text("Decimals are rounded.", "caption")
    return *blocks, *legend(subject, [{mode: entry} for entry in set(entries)])


def _counts(subject: Subject, decimal: bool) -> list[int]:
    if decimal:
        return [found.block.multiplicity for found in subject.writer.spectrum.upper()]
    return [count for _, count in subject.power.form.roots]

"""Row operations in symbols and in words, and the matrix around them."""

from collections.abc import Collection, Sequence

from sympy import Expr

from matpow_core.document.blocks import Grid, power_colour
from matpow_core.exact.field import Field
from matpow_core.method.elimination import AddMultiple, Operation, Rows, Scale, Swap
from matpow_core.typeset import sums
from matpow_core.typeset.printer import is_negative, signed_well
from matpow_core.typeset.writer import Numbers, power_of_p


def row_name(index: int) -> str:
    return f"R_{{{index + 1}}}"


def in_symbols(numbers: Numbers, field: Field, operation: Operation) -> str:
    row = row_name(operation.row)
    match operation:
        case Swap(_, other):
            return rf"{row} \leftrightarrow {row_name(other)}"
        case Scale(_, factor):
            return rf"{row} \leftarrow {sums.scaled(numbers.expr, field.expr(factor), row)}"
        case AddMultiple(_, factor, other):
            minus, size = _signed(field.expr(factor))
            return rf"{row} \leftarrow {row} {'-' if minus else '+'} {sums.scaled(numbers.expr, size, row_name(other))}"


def _signed(value: Expr) -> tuple[bool, Expr]:
    """Whether to subtract, and how much."""
    value = signed_well(value)
    return (True, -value) if is_negative(value) else (False, value)


def in_words(numbers: Numbers, field: Field, operation: Operation) -> str:
    row = f"row {operation.row + 1}"
    match operation:
        case Swap(_, other):
            words = f"Swap {row} and row {other + 1}"
        case Scale(_, factor):
            words = f"Divide {row} by ${numbers.expr(field.expr(field.one / factor))}$"
        case AddMultiple(_, factor, other):
            minus, value = _signed(field.expr(factor))
            size = sums.bracketed(numbers.expr(value)) if value.is_Add else numbers.expr(value)
            amount = ("" if size == "1" else f"${size}$ times ") + f"row {other + 1}"
            words = f"Subtract {amount} from {row}" if minus else f"Add {amount} to {row}"
    tex = in_symbols(numbers, field, operation)
    return f"{words}: ${{{tex}}}$." if len(tex) < 70 else f"{words}: ${tex}$."  # Braces keep it on one line.


def touched(operations: Sequence[Operation]) -> set[int]:
    return {op.row for op in operations} | {op.other for op in operations if isinstance(op, Swap)}


def grid_of_b(
    numbers: Numbers,
    rows: dict[int, list],
    title: str,
    *,
    hidden: Collection[int] = (),
    boxed: Collection[tuple[int, int]] = (),
    changed: Collection[int] = (),
    notes: dict[int, str] | None = None,
    bar: int = 0,
) -> Grid:
    """Some rows of B, by their numbers. Each run of rows that is hidden or missing becomes one line of dots."""
    width, height = len(next(iter(rows.values()))), numbers.power.size**2
    shown = [i for i in rows if i not in hidden]
    lines: list[int | None] = []
    for before, i in zip([-1, *shown], [*shown, height]):
        lines += [None] * (i - before > 1) + [i] * (i < height)
    cells: Rows = [[r"\vdots"] * width if i is None else list(map(numbers.element, rows[i])) for i in lines]
    return Grid(
        tuple(map(tuple, cells)),
        title,
        header=tuple(power_of_p(j) for j in range(width)),
        colours=tuple(map(power_colour, range(width))),
        labels=tuple("" if i is None else row_name(i) for i in lines),
        notes=tuple("" if i is None else notes.get(i, "") for i in lines) if notes else (),
        boxed=frozenset((lines.index(i), j) for i, j in boxed if i in lines),
        shaded=frozenset((lines.index(i), j) for i in changed if i in lines for j in range(width)),
        bar=bar,
    )

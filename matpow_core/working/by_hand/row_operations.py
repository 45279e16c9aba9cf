"""A row operation in symbols, in words, as a move on the screen, and worked out."""

from collections.abc import Iterable, Sequence
from functools import partial

import sympy

from matpow_core.document.blocks import Move
from matpow_core.document.calculation import Calculation
from matpow_core.exact.field import Element, Numbers
from matpow_core.exact.matrices import Place
from matpow_core.method.elimination import AddMultiple, Operation, Rows, Scale, Swap, applied
from matpow_core.method.modes import denominators
from matpow_core.method.row_reduction import Vector
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import sign_and_size
from matpow_core.typeset.sums import added, as_base, bracketed, multiplied, operand, scaled_by_dot
from matpow_core.typeset.tex import Tex
from matpow_core.working.by_hand.expanding import by_grouping, term_by_term

LONGEST_UNBROKEN = 70  # Characters of LaTeX that are kept on one line within a sentence.


def written(notation: Notation, field: Numbers, x: Element) -> Tex:
    """Writes an entry, by the quick way if it is in the field of P."""
    return notation.element(x) if field is notation.field else notation.expr(field.expr(x))


def in_symbols(notation: Notation, field: Numbers, operation: Operation) -> str:
    """Writes the operation as in R₂ ← R₂ − 3R₁. `field` is that of the matrix being reduced."""
    row_name = notation.letters.row
    row = row_name(operation.row)
    match operation:
        case Swap(_, other):
            return rf"{row} \leftrightarrow {row_name(other)}"
        case Scale(_, factor):
            return rf"{row} \leftarrow {notation.scaled(field.expr(factor), row)}"
        case AddMultiple(_, factor, other):
            sign, size = sign_and_size(field.expr(factor))
            return rf"{row} \leftarrow {row} {sign or '+'} {notation.scaled(size, row_name(other))}"


def in_words(notation: Notation, field: Numbers, operation: Operation) -> str:
    """Writes the operation as a sentence that ends in its symbols."""
    row, tex = operation.row + 1, in_symbols(notation, field, operation)
    symbols = f"${{{tex}}}$" if len(tex) < LONGEST_UNBROKEN else f"${tex}$"
    if isinstance(operation, Swap):
        return f"Swap row {row} and row {operation.other + 1}: {symbols}."
    if isinstance(operation, Scale):
        return f"Divide row {row} by ${written(notation, field, field.one / operation.factor)}$: {symbols}."
    other, (sign, size) = operation.other + 1, sign_and_size(field.expr(operation.factor))
    if size == 1 and sign:
        return f"Subtract row {other} from row {row}: {symbols}."
    if size == 1:
        return f"Add row {other} to row {row}: {symbols}."
    number = bracketed(notation.expr(size)) if size.is_Add else notation.expr(size)
    if sign:
        return f"Subtract ${number}$ times row {other} from row {row}: {symbols}."
    return f"Add ${number}$ times row {other} to row {row}: {symbols}."


def as_move(notation: Notation, field: Numbers, operation: Operation, lines: Sequence[int | None]) -> Move:
    """Turns the operation into a move on a grid that shows the rows with these numbers."""
    row = lines.index(operation.row)
    match operation:
        case Swap(_, other):
            return Move("swap", lines.index(other), row)
        case Scale(_, factor):
            return Move("scale", row, row, written(notation, field, factor))
        case AddMultiple(_, factor, other):
            return Move("add", lines.index(other), row, written(notation, field, factor))


def entry_sums(notation: Notation, field: Numbers, operations: Iterable[Operation], rows: Rows) -> dict[Place, str]:
    """Writes how each entry that these operations scale or add to is found, such as 6 − 2·3 = 0."""
    sums = {}
    for operation in operations:
        after = applied(operation, rows)
        for j, (x, result) in enumerate(zip(rows[operation.row], after[operation.row])):
            if not isinstance(operation, Swap) and x - result:
                sums[operation.row, j] = (
                    f"{_entry_sum(notation, field, operation, rows, j)} = {written(notation, field, result)}"
                )
        rows = after
    return sums


def _entry_sum(notation: Notation, field: Numbers, operation: Scale | AddMultiple, rows: Rows, j: int) -> str:
    entry = written(notation, field, rows[operation.row][j])
    if isinstance(operation, Scale):
        has_function = field.expr(rows[operation.row][j]).has(sympy.cos, sympy.sin, sympy.log)
        dividend = as_base(entry) if has_function else operand(entry)
        return rf"{dividend} \div {as_base(written(notation, field, field.one / operation.factor))}"
    other = operand(written(notation, field, rows[operation.other][j]))
    return added([entry, scaled_by_dot(notation.expr, field.expr(operation.factor), other)])


def arithmetic(notation: Notation, field: Numbers, operation: Operation, rows: Rows) -> tuple[Calculation, ...]:
    """Works out each entry in which the operation multiplies or adds sums."""
    if isinstance(operation, AddMultiple):
        return _added(notation, field, operation, rows)
    return _divided(notation, field, operation.factor, rows[operation.row]) if isinstance(operation, Scale) else ()


def _divided(notation: Notation, field: Numbers, factor: Element, row: Vector) -> tuple[Calculation, ...]:
    """Divides by a pivot that is a sum with a surd or i in it, which is to multiply by another such sum."""
    expr, entry, pivot = field.expr, partial(written, notation, field), field.one / factor
    if not expr(pivot).is_Add or denominators(expr(factor)):
        return ()
    others = [x for x in row if x and x - pivot and x - field.one]
    return tuple(
        Calculation(
            multiplied(entry(x), entry(factor)), *term_by_term(notation, [(expr(x), expr(factor))]), entry(x * factor)
        )
        for x in (pivot, *others)
    )


def _added(notation: Notation, field: Numbers, operation: AddMultiple, rows: Rows) -> tuple[Calculation, ...]:
    """Adds a multiple of a row, entry by entry. The entry in the pivot's column just cancels, and gets no line."""
    expr, lines = field.expr, []
    factor = expr(operation.factor)
    for x, y in zip(rows[operation.row], rows[operation.other]):
        result = expr(x + operation.factor * y)
        if y and expr(y) != 1 and any(z.has(sympy.Add) for z in (expr(x), expr(y), factor)):
            change = scaled_by_dot(notation.expr, factor, notation.operand(expr(y)))
            start = added([notation.operand(expr(x)), change] if x else [change])
            terms = term_by_term(notation, [(expr(x), sympy.S.One), (factor, expr(y))])
            lines.append(Calculation(start, *terms, *by_grouping(notation, result)))
    return tuple(line for line in lines if len(line.sides) > 1)

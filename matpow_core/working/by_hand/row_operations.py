"""A row operation in symbols, in words, as a move on the screen, and worked out."""

import re
from collections.abc import Iterable, Sequence

import sympy

from matpow_core.document.blocks import Move
from matpow_core.document.calculation import Calculation
from matpow_core.exact.field import Element, Numbers
from matpow_core.exact.matrices import Place
from matpow_core.method.elimination import AddMultiple, Operation, Rows, Scale, Swap, applied
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import sign_and_size
from matpow_core.typeset.sums import added, as_base, bracketed, operand, scaled_by_dot
from matpow_core.typeset.tex import Tex
from matpow_core.working.by_hand.expanding import by_grouping, term_by_term

LONGEST_UNBROKEN = 70  # Characters of LaTeX that are kept on one line within a sentence.


def _written(notation: Notation, field: Numbers, x: Element) -> Tex:
    return notation.element(x) if field is notation.field else notation.expr(field.expr(x))


def in_symbols(notation: Notation, field: Numbers, operation: Operation) -> str:
    """As in R₂ ← R₂ − 3R₁. `field` is that of the matrix being reduced."""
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
    """A sentence that ends in the symbols."""
    row = f"row {operation.row + 1}"
    match operation:
        case Swap(_, other):
            words = f"Swap {row} and row {other + 1}"
        case Scale(_, factor):
            words = f"Divide {row} by ${notation.expr(field.expr(field.one / factor))}$"
        case AddMultiple(_, factor, other):
            sign, size = sign_and_size(field.expr(factor))
            number = bracketed(notation.expr(size)) if size.is_Add else notation.expr(size)
            amount = f"row {other + 1}" if number == "1" else f"${number}$ times row {other + 1}"
            words = f"Subtract {amount} from {row}" if sign else f"Add {amount} to {row}"
    tex = in_symbols(notation, field, operation)
    return f"{words}: ${{{tex}}}$." if len(tex) < LONGEST_UNBROKEN else f"{words}: ${tex}$."


def as_move(notation: Notation, field: Numbers, operation: Operation, lines: Sequence[int | None]) -> Move:
    """For a grid that shows the rows with these numbers."""
    row = lines.index(operation.row)
    match operation:
        case Swap(_, other):
            return Move("swap", lines.index(other), row)
        case Scale(_, factor):
            return Move("scale", row, row, _written(notation, field, factor))
        case AddMultiple(_, factor, other):
            return Move("add", lines.index(other), row, _written(notation, field, factor))


def entry_sums(notation: Notation, field: Numbers, operations: Iterable[Operation], rows: Rows) -> dict[Place, str]:
    """How each entry that these operations scale or add to is found, such as 6 − 2·3 = 0."""
    sums = {}
    for operation in operations:
        after = applied(operation, rows)
        for j, (x, result) in enumerate(zip(rows[operation.row], after[operation.row])):
            if not isinstance(operation, Swap) and x - result:
                sums[operation.row, j] = (
                    f"{_entry_sum(notation, field, operation, rows, j)} = {_written(notation, field, result)}"
                )
        rows = after
    return sums


def _entry_sum(notation: Notation, field: Numbers, operation: Scale | AddMultiple, rows: Rows, j: int) -> str:
    entry = _written(notation, field, rows[operation.row][j])
    if isinstance(operation, Scale):
        dividend = as_base(entry) if re.search(r"\\(cos|sin|ln)", entry) else operand(entry)
        return rf"{dividend} \div {as_base(_written(notation, field, field.one / operation.factor))}"
    other = operand(_written(notation, field, rows[operation.other][j]))
    return added([entry, scaled_by_dot(notation.expr, field.expr(operation.factor), other)])


def arithmetic(notation: Notation, field: Numbers, operation: AddMultiple, rows: Rows) -> tuple[Calculation, ...]:
    """A line for each entry where sums are multiplied or added. That in the pivot's column just cancels."""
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

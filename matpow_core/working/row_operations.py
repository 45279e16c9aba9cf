"""A row operation in symbols, in words, and worked out."""

import sympy

from matpow_core.document.calculation import Calculation
from matpow_core.exact.field import Field
from matpow_core.method.elimination import AddMultiple, Operation, Rows, Scale, Swap
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import sign_and_size
from matpow_core.typeset.sums import added, bracketed, scaled_by_dot
from matpow_core.working.expanding import by_grouping, term_by_term

LONGEST_UNBROKEN = 70  # Characters of LaTeX that are kept on one line within a sentence.


def row_name(index: int) -> str:
    return f"R_{{{index + 1}}}"


def in_symbols(notation: Notation, field: Field, operation: Operation) -> str:
    """As in R₂ ← R₂ − 3R₁. `field` is that of the matrix being reduced."""
    row = row_name(operation.row)
    match operation:
        case Swap(_, other):
            return rf"{row} \leftrightarrow {row_name(other)}"
        case Scale(_, factor):
            return rf"{row} \leftarrow {notation.scaled(field.expr(factor), row)}"
        case AddMultiple(_, factor, other):
            sign, size = sign_and_size(field.expr(factor))
            return rf"{row} \leftarrow {row} {sign or '+'} {notation.scaled(size, row_name(other))}"


def in_words(notation: Notation, field: Field, operation: Operation) -> str:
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


def arithmetic(notation: Notation, operation: AddMultiple, rows: Rows) -> tuple[Calculation, ...]:
    """A line for each entry where sums are multiplied or added. That in the pivot's column just cancels."""
    expr, lines = notation.field.expr, []
    factor = expr(operation.factor)
    for x, y in zip(rows[operation.row], rows[operation.other]):
        result = expr(x + operation.factor * y)
        if y and expr(y) != 1 and any(z.has(sympy.Add) for z in (expr(x), expr(y), factor)):
            change = scaled_by_dot(notation.expr, factor, notation.operand(expr(y)))
            start = added([notation.operand(expr(x)), change] if x else [change])
            terms = term_by_term(notation, [(expr(x), sympy.S.One), (factor, expr(y))])
            lines.append(Calculation(start, *terms, *by_grouping(notation, result)))
    return tuple(line for line in lines if len(line.sides) > 1)

"""A power of the matrix, multiplied out row times column."""

from sympy import Poly

from matpow_core.document.blocks import Blocks, Choice, Option, Substeps, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math, Matrix
from matpow_core.exact.matrices import Place
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.sums import added, added_matrices, multiplied, raised, scaled_by_dot, scaled_matrix
from matpow_core.working.by_hand.expanding import by_grouping, term_by_term


def row_times_column(notation: Notation, exponent: int, place: Place) -> Calculation:
    """One entry of P^exponent, from the power before it."""
    (i, j), power, element = place, notation.power, notation.element
    pairs = [(x, row[j]) for x, row in zip(power.small_power(exponent - 1)[i], power.small_power(1))]
    return Calculation(
        notation.letters.entry(place, raised(notation.letters.P, exponent)),
        " + ".join(multiplied(element(x), element(y)) for x, y in pairs),
        *term_by_term(notation, ((power.field.expr(x), power.field.expr(y)) for x, y in pairs)),
        *by_grouping(notation, power.field.expr(power.small_power(exponent)[i][j])),
    )


def entry_choice(blocks: dict[Place, Blocks], default: Place) -> Choice:
    """The working for whichever entry the reader picks."""
    options = {
        (i, j): Option(f"{i + 1}-{j + 1}", f"{i + 1}, {j + 1}", (Text(f"**Row {i + 1}, column {j + 1}**"), *working))
        for (i, j), working in blocks.items()
    }
    return Choice("Row and column", "entry", tuple(options.values()), options[default].name)


def every_entry(notation: Notation, exponent: int) -> Substeps:
    """All the entries of P^exponent."""
    P = notation.letters.P
    rule = Text(f"Multiply along a row of ${raised(P, exponent - 1)}$ and down a column of ${P}$, and add.")
    return how("Row times column", rule, *(row_times_column(notation, exponent, x) for x in notation.power.places))


def power_as_product(notation: Notation, exponent: int) -> Calculation:
    """P^exponent as a product of two matrices."""
    P = notation.letters.P
    before, matrix, result = (notation.matrix(notation.power.small_power(j)) for j in (exponent - 1, 1, exponent))
    return Calculation(raised(P, exponent), multiplied(raised(P, exponent - 1), P), Math(before, matrix), result)


def worked_power(notation: Notation, exponent: int) -> Blocks:
    """The same with its entries beneath."""
    return power_as_product(notation, exponent), every_entry(notation, exponent)


def worked_powers(notation: Notation, highest: int) -> Blocks:
    """The same for each power from P² to the highest."""
    return tuple(block for exponent in range(2, highest + 1) for block in worked_power(notation, exponent))


def polynomial_in_matrices(notation: Notation, polynomial: Poly) -> tuple[Math, Matrix, Blocks]:
    """The polynomial with the powers of P written out; their sum; and the arithmetic of its entries."""
    power, field = notation.power, notation.field
    terms = [(field.expr(c), power.small_power(j)) for j, c in enumerate(field.ascending(polynomial)) if c][::-1]
    total, lines = power.polynomial_of(polynomial).to_list(), []
    for i, j in power.places if len(terms) > 1 else ():
        if pairs := [(c, field.expr(matrix[i][j])) for c, matrix in terms if matrix[i][j]]:
            start = added(scaled_by_dot(notation.expr, c, notation.operand(x)) for c, x in pairs)
            ending = by_grouping(notation, field.expr(total[i][j]))
            lines.append(Calculation(start, *term_by_term(notation, pairs), *ending))
    written_out = added_matrices([scaled_matrix(notation.expr, c, notation.matrix(matrix)) for c, matrix in terms])
    lines = [line for line in lines if len(line.sides) > 1]
    return written_out, notation.matrix(total), (how("Entry by entry", *lines),) if lines else ()

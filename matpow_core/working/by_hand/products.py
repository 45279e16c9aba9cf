"""A power of the matrix, multiplied out row times column."""

from sympy import Expr, Poly

from matpow_core.document.blocks import Blocks, Choice, Option, Substeps, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math, Matrix
from matpow_core.exact.matrices import Place
from matpow_core.method.elimination import Rows
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.sums import added, added_matrices, multiplied, raised, scaled_by_dot, scaled_matrix
from matpow_core.working.by_hand.expanding import by_grouping, term_by_term


def row_times_column(notation: Notation, exponent: int, place: Place) -> Calculation:
    """Works out one entry of P^exponent, from the power before it."""
    (i, j), power, element = place, notation.power, notation.element
    pairs = [(x, row[j]) for x, row in zip(power.small_power(exponent - 1)[i], power.small_power(1))]
    return Calculation(
        notation.letters.entry(place, raised(notation.letters.P, exponent)),
        added(multiplied(element(x), element(y)) for x, y in pairs),
        *term_by_term(notation, ((power.field.expr(x), power.field.expr(y)) for x, y in pairs)),
        *by_grouping(notation, power.field.expr(power.small_power(exponent)[i][j])),
    )


def entry_choice(blocks: dict[Place, Blocks], default: Place) -> Choice:
    """Offers the working for whichever entry the reader picks."""
    options = {
        (i, j): Option(f"{i + 1}-{j + 1}", f"{i + 1}, {j + 1}", (Text(f"**Row {i + 1}, column {j + 1}**"), *working))
        for (i, j), working in blocks.items()
    }
    return Choice("Row and column", "entry", tuple(options.values()), options[default].name)


def every_entry(notation: Notation, exponent: int) -> Substeps:
    """Works out all the entries of P^exponent."""
    P = notation.letters.P
    rule = Text(f"Multiply along a row of ${raised(P, exponent - 1)}$ and down a column of ${P}$, and add.")
    return how("Row times column", rule, *(row_times_column(notation, exponent, x) for x in notation.power.places))


def power_as_product(notation: Notation, exponent: int) -> Calculation:
    """Writes P^exponent as a product of two matrices."""
    P = notation.letters.P
    before, matrix, result = (notation.matrix(notation.power.small_power(j)) for j in (exponent - 1, 1, exponent))
    return Calculation(raised(P, exponent), multiplied(raised(P, exponent - 1), P), Math(before, matrix), result)


def worked_power(notation: Notation, exponent: int) -> Blocks:
    """Writes P^exponent as a product, with the arithmetic of its entries beneath."""
    return power_as_product(notation, exponent), every_entry(notation, exponent)


def worked_powers(notation: Notation, highest: int) -> Blocks:
    """Works out each power from P² to the highest."""
    return tuple(block for exponent in range(2, highest + 1) for block in worked_power(notation, exponent))


def polynomial_in_matrices(notation: Notation, polynomial: Poly) -> tuple[Math, Matrix, Blocks]:
    """Returns the polynomial with the powers of P written out, their sum, and the arithmetic of its entries."""
    terms = [scaled_matrix(notation.expr, c, notation.matrix(matrix)) for c, matrix in _terms(notation, polynomial)]
    total, lines = notation.power.polynomial_of(polynomial).to_list(), entry_by_entry(notation, polynomial)
    return added_matrices(terms), notation.matrix(total), (how("Entry by entry", *lines),) if lines else ()


def entry_by_entry(notation: Notation, polynomial: Poly) -> list[Calculation]:
    """Works out each entry of the polynomial in P that takes any arithmetic."""
    power, expr, terms = notation.power, notation.field.expr, _terms(notation, polynomial)
    total, lines = power.polynomial_of(polynomial).to_list(), []
    for i, j in power.places if len(terms) > 1 else ():
        if pairs := [(c, expr(matrix[i][j])) for c, matrix in terms if matrix[i][j]]:
            start = added(scaled_by_dot(notation.expr, c, notation.operand(x)) for c, x in pairs)
            lines.append(Calculation(start, *term_by_term(notation, pairs), *by_grouping(notation, expr(total[i][j]))))
    return [line for line in lines if len(line.sides) > 1]


def _terms(notation: Notation, polynomial: Poly) -> list[tuple[Expr, Rows]]:
    """Pairs each coefficient that is not 0 with its power of P, from the highest down."""
    field, power = notation.field, notation.power
    return [(field.expr(c), power.small_power(j)) for j, c in enumerate(field.ascending(polynomial)) if c][::-1]

"""A factor or a transpose that stands outside the brackets, as in 1/2*[1 2; 3 4] or [1 2; 3 4]'."""

import re
from dataclasses import replace

from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.expression import read_in
from matpow_core.reading.operations import refusal_of, require_products
from matpow_core.reading.square import Reading, Rows, read_cells, transposed
from matpow_core.words import excerpt

TRANSPOSE = re.compile(r"\.T|\.'|\.transpose\(\)|\^[{ ]*(T|\\top)\}*|['’′]")  # .T, .', .transpose(), ^T, ^{\top} or '
TRANSPOSE_CALL = re.compile(r"(?:t|(?:np\.)?transpose|Transpose) *[(\[]")
FINAL_TIMES_SIGN = re.compile(r"(\.?\*|\\cdot|\\times|[×·])$")


def scaled(reading: Reading, before: str, after: str) -> Reading:
    """Returns the reading with whatever stood `before` and `after` its brackets worked into every cell.

    >>> scaled(read_cells([["1", "2"], ["3", "4"]]), before="p*", after=".T").matrix.tolist()
    [[p, 3*p], [2*p, 4*p]]
    """
    before = before.strip()
    after = after.strip()
    if not before and not after:
        return reading
    if TRANSPOSE_CALL.fullmatch(before) and after in (")", "]"):
        before, after = "", ".T"
    _require_factor(before, {symbol.name for symbol in reading.matrix.free_symbols})
    cells = [list(row) for row in reading.cells]
    if TRANSPOSE.fullmatch(after):
        if after in "'’′" and any(not entry.is_real for entry in reading.matrix):
            raise MatpowError("For a complex matrix ' also conjugates; write .' or type the matrix itself.")
        cells = transposed(cells)
        after = ""
    result = read_cells(_multiplied(cells, before, after))
    return replace(result, labels=reading.labels, omissions=reading.omissions).noting(*reading.notes)


def _require_factor(before: str, parameters: set[str]) -> None:
    """Refuses a function, as in sqrtm([1 2; 3 4]) or tr [1 2; 3 4], whose letters could pass for a product."""
    call = re.search(r"([A-Za-z][\w.]*) *[(\[]$", before)
    try:
        require_products(f"{before} (" if before[-1:].isalpha() else before, parameters)
    except MatpowError:
        call = call or re.search(r"([A-Za-z]{2,})", before)
    if refusal_of(before) or call or re.search(r"(?<![A-Za-z])(?:exp|log|ln|sqrt|sin|cos)$|[√^]$", before):
        raise not_a_factor(call[1] if call else before)


def not_a_factor(name: str) -> MatpowError:
    """Makes the error for the name of a function that stands before the matrix."""
    return MatpowError(
        f"{excerpt(name)} before the matrix is not worked out here. Enter the matrix alone, and ask for a function "
        "of it under Functions. If you mean a product, put * between the factors."
    )


def _multiplied(cells: Rows, before: str, after: str) -> Rows:
    if after and (after[0] not in "*/" or re.search(r"[-+]|\*\*", after)):
        raise MatpowError(f"{excerpt(after)} after the matrix is not understood; leave it out.")
    factor = FINAL_TIMES_SIGN.sub("", before).strip()
    if not factor and not after:
        return cells
    if factor == "-":
        factor = "-1"
    if read_in("The factor outside the matrix", f"{factor or 1}{after}").is_Add and not factor.endswith(")"):
        raise MatpowError(f"Put the factor {excerpt(factor)} in brackets.")
    return [[f"({factor or 1})*({cell}){after}" for cell in row] for row in cells]

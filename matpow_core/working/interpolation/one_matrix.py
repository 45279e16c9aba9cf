"""A matrix of plain values: exact while that can be read, and digits and magnitude after that."""

from collections.abc import Sequence

from flint import acb, arb, ctx

from matpow_core.document.blocks import Blocks, Text
from matpow_core.exact import precision
from matpow_core.exact.balls import is_sharp, sharpened
from matpow_core.exact.field import Element
from matpow_core.typeset.decimals import rounded_complex
from matpow_core.typeset.notation import Notation
from matpow_core.working.results import named_matrix
from matpow_core.working.subject import Subject

SHOWN_DIGITS = 24  # In an exact entry.
ROUNDED_DIGITS = 10


def exact_or_rounded(subject: Subject, name: str, entries: Sequence[Element], digits: int = SHOWN_DIGITS) -> Blocks:
    """Shows the matrix exactly if it has parameters or no entry has over `digits` digits, and else rounded."""
    field = subject.power.field
    notation = Notation(subject.power, subject.letters, decimals=subject.reading.is_in_decimals, longest=digits)
    cells = list(map(notation.element, entries))
    if subject.parameters or all(cell.is_exact for cell in cells):
        return (named_matrix(name, cells, map(field.expr, entries)),)
    return rounded(name, sharpened(lambda: list(map(field.ball, entries))))


def rounded(name: str, entries: list[acb]) -> Blocks:
    """Shows the matrix in decimals, with a line on the rounding."""
    blocks = [named_matrix(name, [rounded_complex(z, ROUNDED_DIGITS) for z in entries], entries, is_rounded=True)]
    if not all(map(is_sharp, entries)):
        blocks.append(Text("An entry shown as 0 is 0 to at least 600 decimal places.", "caption"))
    return *blocks, Text(_magnitude(entries), "caption")


def _magnitude(entries: list[acb]) -> str:
    with ctx.workprec(precision.ROUGH):
        largest = max(abs(z).upper() for z in entries)
        if largest < 10**ROUNDED_DIGITS:
            return f"Rounded to {ROUNDED_DIGITS} significant digits."
        digits = (largest.log() / arb(10).log()).upper().floor().unique_fmpz() + 1
    return f"Rounded. The largest entry has {int(digits):,} digits before the decimal point."

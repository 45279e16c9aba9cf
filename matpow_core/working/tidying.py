"""From a formula with each mode on its own to the way that the answer writes it."""

from collections.abc import Iterator

from sympy import Expr

from matpow_core.document.blocks import Block, Blocks, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.modes import Formula, Mode, Part, without_transients
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.sums import as_base, multiplied, raised
from matpow_core.working.expanding import term_by_term
from matpow_core.working.results import for_n_from
from matpow_core.working.subject import Subject


def tidied(subject: Subject, sides: list[str], formula: Formula) -> Blocks:
    """The calculation that starts with these sides and ends in the formula, with the reason for any leap in it."""
    writer, lasting = subject.writer, without_transients(formula)
    if lasting == formula:
        return Calculation(*sides, writer.spread(formula), writer.formula(formula)), *_reasons(subject, formula)
    start = 1 + max(mode.order for mode in formula if mode.is_transient)
    return (
        Calculation(*sides, writer.spread(formula)),
        Text(f"From $n = {start}$ on, every Kronecker delta in it is 0:"),
        Math(f"{sides[0]} = {writer.formula(lasting)}{for_n_from(start)}"),
        *_reasons(subject, lasting),
    )


def _absorbed(notation: Notation, root: Expr, factor: Expr, exponent: int, result: Expr) -> Calculation:
    """factor · root^exponent = result"""
    power = raised(as_base(notation.expr(root)), exponent) if exponent > 1 else notation.expr(root)
    terms = term_by_term(notation, [(factor, root**exponent)])
    return Calculation(multiplied(notation.expr(factor), power), *terms, notation.expr(result))


def _reasons(subject: Subject, formula: Formula) -> Iterator[Block]:
    notation, modes = subject.eigenvalue_notation, subject.writer.modes
    surds = []
    for mode, c in formula.items():
        rest, shift = modes.take_surd(mode, c)
        if shift:
            surds.append(_absorbed(notation, mode.root.base, *((rest, shift, c) if shift > 0 else (c, -shift, rest))))
        sine = formula.get(Mode(mode.root, mode.order, Part.SIN))
        if isinstance(mode.root, Pair) and mode.part is Part.COS and sine and modes.one_wave(mode.root, c, sine):
            yield Text("The last line uses the addition formula for the sine or the cosine.", "caption")
    if surds:
        yield Text(
            "The last line trades a factor of each eigenvalue between its coefficient and its power, since", "caption"
        )
        yield from surds

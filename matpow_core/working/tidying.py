"""From a formula with each mode on its own to the way that the answer writes it."""

from collections.abc import Iterator, Sequence

from sympy import Expr

from matpow_core.document.blocks import Block, Blocks, Text, introduced
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.modes import Formula, Mode, ModePart, by_root, without_transients
from matpow_core.typeset import collecting
from matpow_core.typeset.factoring import formula_without
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.sums import as_base, multiplied, over, raised
from matpow_core.working.by_hand.expanding import term_by_term
from matpow_core.working.results import for_n_from
from matpow_core.working.subject import Subject


def tidied(subject: Subject, sides: Sequence[str], formula: Formula) -> Blocks:
    """Writes a calculation from these sides to the formula, with the reason for any leap in it."""
    formula = _positive_first(formula)
    writer, lasting = subject.writer, without_transients(formula)
    if lasting != formula:
        start = 1 + max(mode.order for mode in formula if mode.is_transient)
        return (
            Calculation(*sides, writer.spread(formula)),
            Text(f"From $n = {start}$ on, every Kronecker delta in it is 0:"),
            Equation(sides[0], writer.formula(lasting), condition=for_n_from(start)),
            *reasons(subject, lasting),
        )
    factor = writer.factor(formula)
    inside = writer.spread(formula_without(formula, factor))
    factored = [] if any(_shifts(subject, formula)) else [over(writer.notation.expr, factor, inside)]
    return Calculation(*sides, writer.spread(formula), *factored, writer.formula(formula)), *reasons(subject, formula)


def in_brief(subject: Subject, sides: Sequence[str], formula: Formula) -> Calculation:
    """Goes from these sides straight to the formula, as it stands with any Kronecker delta."""
    write = subject.writer.formula if without_transients(formula) == formula else subject.writer.spread
    return Calculation(*sides, write(_positive_first(formula)))


def _positive_first(formula: Formula) -> Formula:
    """Orders two terms as the answer does, so that no line does nothing but swap them."""
    signs = [c.could_extract_minus_sign() for c in formula.values()]
    return dict(reversed(formula.items())) if signs == [True, False] and len(by_root(formula)) == 2 else formula


def _shifts(subject: Subject, formula: Formula) -> Iterator[Calculation]:
    """Works out each move of a surd from a coefficient into an exponent, or the other way."""
    for mode, c in formula.items():
        rest, shift = subject.writer.modes.take_surd(mode, c)
        if shift:
            factor, result = (rest, c) if shift > 0 else (c, rest)
            yield _times_root(subject.eigenvalue_notation, factor, mode.root.base, abs(shift), result)


def _times_root(notation: Notation, factor: Expr, root: Expr, exponent: int, result: Expr) -> Calculation:
    power = raised(as_base(notation.expr(root)), exponent) if exponent > 1 else notation.expr(root)
    terms = term_by_term(notation, [(factor, root**exponent)])
    return Calculation(multiplied(notation.expr(factor), power), *terms, notation.expr(result))


def shifted_exponents(subject: Subject, formula: Formula) -> Blocks:
    """Gives the reason for any surd that the answer moves into an exponent."""
    root = subject.letters.root
    return introduced(
        rf"The last line uses ${root}^{{n}} = {root} \cdot {root}^{{n - 1}}$ for each eigenvalue ${root}$, with",
        _shifts(subject, formula),
    )


def reasons(subject: Subject, formula: Formula) -> Iterator[Block]:
    """Explains any leap from the formula with each mode on its own to the answer."""
    writer, modes = subject.writer, subject.writer.modes
    yield from shifted_exponents(subject, formula)
    groups = (terms for terms in by_root(formula_without(formula, writer.factor(formula))) if modes.collects(terms))
    lines = (Calculation(writer.spread(x), *collecting.working(modes, x)) for x in groups if len(x) > 1)
    yield from introduced(
        "For the last line, give the powers the same exponent, and take that power out:",
        (line for line in lines if len(line.sides) > 1),
    )
    for mode, c in formula.items():
        sine = formula.get(Mode(mode.root, mode.order, ModePart.SIN))
        if isinstance(mode.root, Pair) and mode.part is ModePart.COS and sine and modes.one_wave(mode.root, c, sine):
            yield Text("The last line uses the addition formula for the sine or the cosine.")

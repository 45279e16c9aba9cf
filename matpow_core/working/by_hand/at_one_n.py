"""A formula at one small n, with the number put in."""

from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.interpolation import modes_at
from matpow_core.method.modes import Formula, Mode, ModePart, denominators
from matpow_core.typeset.factoring import common_factor, formula_without
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.sums import added, multiplied, scaled_by_dot
from matpow_core.typeset.tex import Tex
from matpow_core.working.by_hand import at_next_n, polar_form
from matpow_core.working.by_hand.equations import together
from matpow_core.working.by_hand.expanding import expanded, term_by_term
from matpow_core.working.subject import Subject


def waves(subject: Subject, pair: Pair, n: int) -> Blocks:
    """Works out ρ^n cos nθ and ρ^n sin nθ, which a table of sines would not give. A familiar angle needs none."""
    notation = subject.eigenvalue_notation
    if pair.angle not in notation.angles:
        return ()
    if n == 1:
        return tuple(at_next_n.from_polar_form(notation, pair))
    power = polar_form.small_power(subject, subject.power.form.factor_of(pair), pair, n)
    line = Calculation(polar_form.de_moivre(notation, pair, sympy.Integer(n)), *power.sides)
    modes, values = PowerModes(notation, sympy.Integer(n)), modes_at(subject.power.form, n)
    parts = (Mode(pair, 0, part) for part in ModePart.of(pair))
    found = [Calculation(modes.derivative(mode), notation.expr(values[mode])).whole for mode in parts]
    return Text("By De Moivre's theorem,"), line, Text("Its real and imaginary parts are"), *together(found)


def checked(subject: Subject, formula: Formula, n: int, value: Expr) -> Blocks:
    """Shows that the formula gives this value. Letters below its line are multiplied away, on both sides."""
    notation = subject.eigenvalue_notation
    pairs = dict.fromkeys(mode.root for mode in formula if isinstance(mode.root, Pair))
    values = [block for pair in pairs for block in waves(subject, pair, n)]
    beneath = [how("The cosine and the sine", *values)] if values else []
    bottom = sympy.fraction(common_factor(notation.expr, formula.values()))[1].as_coeff_Mul()[1]
    sides = put_in(subject, formula_without(formula, 1 / bottom), n).sides
    if bottom == 1:
        return Text(f"At $n = {n}$ the formula gives the same:"), Calculation(*sides, notation.expr(value)), *beneath
    scaled = Calculation(
        multiplied(notation.expr(bottom), notation.expr(value)), *term_by_term(notation, [(bottom, value)])
    )
    return (
        Text(f"To avoid fractions, multiply by ${notation.expr(bottom)}$:"),
        scaled,
        Text(f"At $n = {n}$ the formula, without that denominator, gives the same:"),
        Calculation(*sides, scaled.sides[-1]),
        *beneath,
    )


class PutIn(NamedTuple):
    """A formula at one n: first with only the number in place of n, and then the sides that work it out."""

    written: Tex
    worked: list[Tex]

    @property
    def sides(self) -> list[Tex]:
        return [self.written, *self.worked]


def put_in(subject: Subject, formula: Formula, n: int) -> PutIn:
    """Puts n into a formula with no Kronecker delta and no sum over named roots, and multiplies it out."""
    notation = subject.eigenvalue_notation
    values = {mode: x if denominators(x) else expanded(x) for mode, x in modes_at(subject.power.form, n).items()}
    terms = subject.writer.terms(formula, sympy.Integer(n))
    worked = [(c, notation.operand(values[mode]) if tex else "") for mode, (c, tex) in zip(formula, terms)]
    written, with_values = (added(scaled_by_dot(notation.expr, c, tex) for c, tex in side) for side in (terms, worked))
    multiplied_out = term_by_term(notation, ((c, values[mode]) for mode, (c, _) in zip(formula, terms)))
    return PutIn(written, [with_values, *multiplied_out])

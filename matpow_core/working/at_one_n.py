"""A formula at one small n, with the number put in."""

import sympy

from matpow_core.method.interpolation import modes_at
from matpow_core.method.modes import Formula
from matpow_core.typeset.sums import added, scaled_by_dot
from matpow_core.working.expanding import term_by_term
from matpow_core.working.subject import Subject


def put_in(subject: Subject, formula: Formula, n: int) -> list[str]:
    """The sides of its calculation: with n put in, with the powers worked out, and multiplied out.

    The formula has no Kronecker delta and no sum over named roots.
    """
    notation, values = subject.eigenvalue_notation, modes_at(subject.power.form, n)
    terms = subject.writer.terms(formula, sympy.Integer(n))
    worked = [(c, notation.operand(values[mode]) if tex else "") for mode, (c, tex) in zip(formula, terms)]
    sides = [added(scaled_by_dot(notation.expr, c, tex) for c, tex in side) for side in (terms, worked)]
    return sides + term_by_term(notation, ((c, values[mode]) for mode, (c, _) in zip(formula, terms)))

"""e^(tP), from the same interpolation with e^(tk) in place of k^n."""

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Fold, Text
from matpow_core.document.maths import Math
from matpow_core.exact.matrices import Place
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.interpolation import equations
from matpow_core.method.modes import Formula
from matpow_core.typeset import matrices
from matpow_core.typeset.writer import Writer
from matpow_core.views import stand_ins
from matpow_core.working import conditions, results
from matpow_core.working.equations import right_side
from matpow_core.working.legend import legend
from matpow_core.working.subject import Subject


def with_working(
    subject: Subject, place: Place = (0, 0), *, decimal: bool = False, characteristic: bool = False
) -> Blocks:
    """The whole of e^(tP), or for a large matrix the entry at `place`; then the equations, unless they are many."""
    subject, note = stand_ins.for_decimals(subject, decimal=decimal)
    t, k = subject.letters.t, subject.letters.k
    introduction = Text(
        f"The matrix exponential solves $y' = {subject.letters.P}y$. "
        rf"The same idea finds it: interpolate $\mathrm{{e}}^{{{t}{k}}}$ in place of ${k}^{{n}}$. "
        "Only the left side of each equation changes, so the constant matrices stay the same."
    )
    result = _result(subject, place, decimal=decimal or results.needs_decimals(subject))
    form = subject.power.form_by(characteristic=characteristic)
    working = _working(subject, form) if sizes.lists_every_coefficient(form.degree) else ()
    return *note, introduction, *result, *working


def _name(subject: Subject) -> str:
    return rf"\mathrm{{e}}^{{{subject.letters.t}{subject.letters.P}}}"


def _result(subject: Subject, place: Place, *, decimal: bool) -> Blocks:
    power, is_whole = subject.power, sizes.is_shown_whole(subject.size)
    weights = power.all_weights if is_whole else power.weights([place])
    if decimal:
        writer, relation, formulas = (
            subject.writer.in_decimals.in_time,
            r"\approx",
            power.decimal_form.formulas(weights),
        )
    else:
        writer, relation, formulas = subject.writer.in_time, "=", list(map(power.form.formula, weights))
    name = _name(subject) if is_whole else subject.letters.entry(place, _name(subject))
    equation = Math(
        f"{name} {relation} ", matrices.of_formulas(writer, formulas) if is_whole else writer.formula(formulas[0])
    )
    return (equation,) if decimal else (equation, *legend(subject, formulas, in_time=True))


def _working(subject: Subject, form: ClosedForm) -> Blocks:
    writer = subject.writer.in_time
    setting = Text(
        f"Write ${_name(subject)} = {subject.notation.remainder(form.degree, subject.letters.power)}$. "
        "The eigenvalues, with derivatives at repeated ones, give:"
    )
    lines = []
    for equation in equations(form):
        left = writer.modes.whole(equation.mode) or writer.notation.paint("1", equation.mode.root)
        lines.append(Math(f"{left} = {right_side(writer.notation, equation)}"))
    return Text("The equations", "heading"), setting, *lines, Text("Their solution is:"), *_coefficients(subject, form)


def _coefficients(subject: Subject, form: ClosedForm) -> Blocks:
    weights = form.coefficients[::-1]
    unknowns = subject.letters.unknowns(form.degree)

    def stated(relation: str, writer: Writer, formulas: list[Formula]) -> Blocks:
        return tuple(Math(f"{name} {relation} {writer.in_time.formula(f)}") for name, f in zip(unknowns, formulas))

    formulas = list(map(form.formula, weights))
    exact = stated("=", subject.writer, formulas)
    if not results.needs_decimals(subject):
        return *exact, *conditions.proviso(conditions.of_formulas(subject, formulas))
    rounded = stated(r"\approx", subject.writer.in_decimals, subject.power.in_decimals(form).formulas(weights))
    roots = legend(subject, [dict.fromkeys(form.modes, sympy.S.One)], in_time=True)
    return *rounded, Fold("The exact coefficients", exact), *roots

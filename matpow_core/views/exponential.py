"""e^(tP), from the same interpolation with e^(tk) in place of k^n."""

import sympy

from matpow_core.document.blocks import Block, Blocks, Fold, Math, Text
from matpow_core.document.sizes import SMALL
from matpow_core.method.interpolation import equations
from matpow_core.typeset import sums
from matpow_core.working import conditions
from matpow_core.working import results as answer
from matpow_core.working.legend import legend
from matpow_core.working.subject import Subject


def exponential(subject: Subject, place: tuple[int, int] = (0, 0), decimal: bool = False) -> Blocks:
    subject, note = subject.for_decimals(decimal)
    power, letters = subject.power, subject.writer.letters
    decimal = decimal or answer.has_named_roots(subject)
    writer, relation = subject.time_writer(decimal), r"\approx" if decimal else "="
    name, k = rf"\mathrm{{e}}^{{{letters.t}P}}", letters.k

    def formulas(sequences: list) -> list:
        return subject.decimal_formulas(sequences) if decimal else list(map(power.form.formula, sequences))

    if subject.size <= SMALL:
        found = formulas(power.all_weights)
        result = Math(f"{name} {relation} {answer.whole(writer, found)}")
    else:
        found = formulas(power.weights([place]))
        result = Math(f"{answer.entry_name(*place, name)} {relation} {writer.formula(found[0])}")
    intro = Text(
        f"The matrix exponential solves $x' = Px$. The same idea finds it: interpolate "
        f"$\\mathrm{{e}}^{{{letters.t}{k}}}$ "
        f"in place of ${k}^{{n}}$. Only the left side of each equation changes, so the constant matrices "
        f"stay the same."
    )
    blocks: list[Block] = [
        *note,
        intro,
        result,
        *([] if decimal else legend(subject, found, in_time=True)),
    ]
    if power.form.degree <= SMALL + 2:
        blocks += _working(subject, name)
    return tuple(blocks)


def _working(subject: Subject, name: str) -> Blocks:
    form, writer = subject.power.form, subject.time_writer(False)
    unknowns = answer.unknowns(subject, form.degree)
    lines = [
        Math(
            f"{writer.paint(sums.times(*writer.pieces(e.mode)) or '1', e.mode.root)} = "
            f"{sums.combination(writer.expr, zip(e.row, unknowns))}"
        )
        for e in equations(form)
    ]
    formulas = list(map(form.formula, form.coefficients[::-1]))
    solved: Blocks = tuple(Math(f"{unknown} = {writer.formula(f)}") for unknown, f in zip(unknowns, formulas))
    if answer.has_named_roots(subject):
        decimals = map(subject.time_writer(True).formula, subject.decimal_formulas(form.coefficients[::-1]))
        roots = legend(subject, [dict.fromkeys(form.modes, sympy.S.One)], in_time=True)
        rounded = (Math(rf"{unknown} \approx {tex}") for unknown, tex in zip(unknowns, decimals))
        solved = (*rounded, Fold("The exact coefficients", solved), *roots)
    else:
        solved += conditions.proviso(conditions.of_formulas(subject, formulas))
    setting = Text(
        f"Write ${name} = {answer.v_of_p(subject, form.degree)}$. The eigenvalues, with derivatives at "
        f"repeated ones, give:"
    )
    return Text("The equations", "heading"), setting, *lines, Text("Their solution is:"), *solved

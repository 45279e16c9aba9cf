"""The words under a formula: what its symbols mean and when it holds."""

from collections.abc import Iterable

import sympy
from flint import ctx

from matpow_core.document.blocks import Block, Blocks, Fold, Math, Text, coloured, eigenvalue_colour
from matpow_core.document.plain import plain
from matpow_core.exact.balls import ball
from matpow_core.method.closed_form import Block as Factor
from matpow_core.method.eigenvalues import Named, Pair
from matpow_core.method.modes import Formula
from matpow_core.method.numeric import sharpened
from matpow_core.typeset.printer import complex_decimal, rounded
from matpow_core.typeset.writer import Writer
from matpow_core.words import listed
from matpow_core.working import conditions
from matpow_core.working.subject import Subject


def legend(subject: Subject, formulas: list[Formula], in_time: bool = False) -> Blocks:
    writer, modes = subject.writer, {mode for formula in formulas for mode in formula}
    roots = {mode.root for mode in modes}
    blocks: list[Block] = []
    angles = [] if in_time else [r.angle for r in writer.roots if r in roots and isinstance(r, Pair)]
    if defined := [
        *(angle(writer, x) for x in dict.fromkeys(angles) if x in writer.angles),
        *kernels(writer),
    ]:
        blocks.append(Text(f"Here {listed(defined)}."))
    for factor in subject.power.form.blocks:
        if isinstance(factor.roots.written[0], Named) and factor.roots.written[0] in roots:
            blocks += named_roots(subject, factor)
    if not in_time and any(mode.is_transient for mode in modes):
        blocks.append(Text(r"The Kronecker delta $\delta_{n,j}$ is 1 when $n = j$ and 0 otherwise.", "caption"))
    if not in_time and any(mode.order > 1 and not mode.is_transient for mode in modes):
        blocks.append(Text(r"$\binom{n}{j}$ is “$n$ choose $j$”: $\binom{n}{2} = \frac{n(n - 1)}{2}$.", "caption"))
    return (*blocks, *conditions.proviso(conditions.of_formulas(subject, formulas)))


def angle(writer: Writer, value: sympy.Expr) -> str:
    decimal = "" if value.free_symbols else rf" \approx {rounded(sharpened(lambda: [ball(value)])[0].real)}"
    return f"${writer.angles[value]} = {writer.expr(value)}{decimal}$"


def kernels(writer: Writer) -> list[str]:
    return [f"${name} = {value}$" for name, value in writer.kernels.items()]


def named_roots(subject: Subject, factor: Factor) -> Blocks:
    writer, root = subject.writer, factor.roots.written[0]
    assert isinstance(root, Named)
    names, equation = writer.eigenvalue(root), f"{writer.polynomial(factor.f)} = 0"
    if len(plain(equation)) < 120:
        blocks: list[Block] = [Text(f"${names}$ are the roots of ${equation}$.")]
    else:
        whole = f"{subject.uncut_writer.polynomial(factor.f)} = 0" if root.degree < 13 else equation
        blocks = [Text(f"${names}$ are the roots of a polynomial of degree {root.degree} that does not factor.")]
        blocks.append(Fold("The polynomial", (Math(whole),)))
    if subject.has_parameters:
        return tuple(blocks)
    values = Math(r",\allowbreak\quad ".join(_decimals(subject, factor, writer.numbers_of(root)[0])))
    return (*blocks, values if root.degree < 9 else Fold("The roots in decimals", (values,)))


def _decimals(subject: Subject, factor: Factor, number: int) -> Iterable[str]:
    spectrum = subject.writer.spectrum
    with ctx.workprec(4 * subject.digits + 104):
        for found in spectrum.upper():
            if found.block is factor:
                paired = spectrum.is_paired(found)
                value = complex_decimal(found.value, subject.digits)
                value = (value.replace(" + ", r" \pm ") if " + " in value else rf"\pm {value}") if paired else value
                names = ", ".join(f"{subject.writer.letters.root}_{{{number + i}}}" for i in range(1 + paired))
                yield "{" + coloured(rf"{names} \approx {value}", eigenvalue_colour(found.colour)) + "}"
                number += 1 + paired

"""P^n for one n: exact while that can be written, and digits and magnitude after that."""

import sympy
from flint import acb, arb, ctx

from matpow_core import limits
from matpow_core.document.blocks import Blocks, Text
from matpow_core.errors import TooHardError
from matpow_core.exact import arithmetic
from matpow_core.exact.roots import as_ball
from matpow_core.method.eigenvalues import Named
from matpow_core.method.numeric import ball_matrix, is_sharp, sharpened
from matpow_core.typeset.printer import complex_decimal
from matpow_core.typeset.writer import Numbers
from matpow_core.words import listed
from matpow_core.working import conditions
from matpow_core.working.legend import kernels
from matpow_core.working.results import named_matrix
from matpow_core.working.subject import Subject

SHOWN_DIGITS = 24
SHOWN_BITS = 4_000_000
SYMBOLIC_BITS = 1_000_000


def approximately(subject: Subject, n: int) -> list[acb]:
    base = subject.power.base_for(n)
    return sharpened(lambda: list((ball_matrix(subject.power.field, base) ** abs(n)).entries()))


def at(subject: Subject, n: int, decimal: bool = False, digits: int = SHOWN_DIGITS) -> Blocks:
    subject, note = subject.for_decimals(decimal)
    power, name = subject.power, f"P^{{{n}}}"
    if subject.has_parameters and abs(n) > 2 and (compact := _from_formula(subject, n)):
        return compact
    try:
        exact = power.exact(n, SYMBOLIC_BITS if power.field.unknowns.symbols else SHOWN_BITS).to_list_flat()
    except TooHardError:
        if subject.has_parameters:
            raise TooHardError(f"With parameters, n = {n:,} is too long to write. Give them values.") from None
        exact = None
    if exact is not None and not decimal:
        cells = list(map(Numbers(power, subject.decimals, digits).element, exact))
        if subject.has_parameters or not any(r"\ldots" in cell for cell in cells):
            return named_matrix(name, "=", cells), *conditions.proviso(_for_exponent(subject, n))
    balls = sharpened(lambda: [as_ball(power.field, x) for x in exact]) if exact else approximately(subject, n)
    blocks = [
        *note,
        named_matrix(name, r"\approx", [complex_decimal(z, 10) for z in balls]),
    ]
    if not all(map(is_sharp, balls)):
        blocks.append(Text("An entry shown as 0 is 0 to at least 600 decimal places.", "caption"))
    return *blocks, *_magnitude(balls)


def _from_formula(subject: Subject, exponent: int) -> Blocks:
    """With parameters, (1 − p − q)¹⁰ says more than its 66 terms. Empty where the formula is no help."""
    power = subject.power
    if abs(exponent) > limits.EXPONENT or any(isinstance(root, Named) for root in subject.writer.roots):
        return ()
    power.base_for(exponent)
    cells = [subject.writer.expr(x.xreplace({arithmetic.n: sympy.Integer(exponent)})) for x in power.closed_form()]
    defined = [Text(f"Here {listed(kernels(subject.writer))}.")] if subject.writer.kernels else []
    needs = conditions.of_formulas(subject, power.formulas) + _for_exponent(subject, exponent)
    return named_matrix(f"P^{{{exponent}}}", "=", cells), *defined, *conditions.proviso(needs)


def _for_exponent(subject: Subject, exponent: int) -> list[str]:
    return conditions.invertible(subject) if exponent < 0 else []


def _magnitude(balls: list[acb]) -> Blocks:
    with ctx.workprec(128):
        largest = max(abs(z).upper() for z in balls)
        if largest < 10**10:
            return (Text("Rounded to 10 significant digits.", "caption"),)
        digits = (largest.log() / arb(10).log()).upper().floor().unique_fmpz() + 1
    return (Text(f"Rounded. The largest entry has {int(digits):,} digits before the decimal point.", "caption"),)


def in_full(subject: Subject, n: int) -> str:
    """Every digit, a row to a line."""
    power = subject.power
    rows = power.exact(n, SHOWN_BITS).to_list()
    return "\n".join(
        ", ".join(str(x if power.field.domain.is_QQ else power.field.expr(x)) for x in row) for row in rows
    )

"""One term of a sequence: exact while that can be read, and rounded after that."""

from flint import acb

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.exact.balls import sharpened
from matpow_core.exact.field import Element
from matpow_core.method.closed_form import Weights, first_without_deltas
from matpow_core.method.modes import sums_over_roots, without_transients
from matpow_core.typeset.decimals import and_decimal, rounded_complex
from matpow_core.typeset.printer import Printer
from matpow_core.typeset.sums import with_number_for_n
from matpow_core.typeset.tex import Tex
from matpow_core.working import results
from matpow_core.working.subject import Subject

MOST_WORK = 300_000  # The bits that an exact term may take, roughly.
LAST_MULTIPLIED_OUT = 3  # The last n, if the eigenvalues have letters, or a constant such as π.
SHOWN_DIGITS = 25
ROUNDED_DIGITS = 6


def at(
    subject: Subject, name: str, weights: Weights, count: int, *, is_worked: bool = False, known: Element | None = None
) -> Blocks:
    """States the term at n = count. If it `is_worked`, or has letters, that n is first put into the formula.

    A `known` value saves summing over the eigenvalues, which is slow when they have letters and no short form.
    """
    exact = _exact(subject, weights, count) if known is None else known
    sides = _put_in(subject, weights, count) if is_worked or (exact is None and subject.parameters) else []
    if exact is not None:
        printer = Printer(decimals=subject.reading.is_in_decimals, longest=SHOWN_DIGITS)
        value = subject.power.field.expr(exact)
        if subject.parameters or printer(value).is_exact:
            return (Calculation(name, *sides, printer(value) + and_decimal(value, printer(value), ROUNDED_DIGITS)),)
    if not subject.parameters:
        return (Equation(*Calculation(name, *sides).sides, _rounded(subject, weights, count), is_rounded=True),)
    return (Calculation(name, *sides),) if sides else (Text(f"With letters, ${name}$ is too long to write out."),)


def _exact(subject: Subject, weights: Weights, count: int) -> Element | None:
    form, field = subject.power.form, subject.power.field
    if field.has_unknowns and not all(field.expr(c).is_algebraic for c in field.ascending(form.polynomial)):
        is_short = count <= LAST_MULTIPLIED_OUT
    else:
        is_short = count * sum(len(str(c)) for c in field.descending(form.polynomial)) <= MOST_WORK
    return form.values([weights], count)[0] if is_short else None


def _put_in(subject: Subject, weights: Weights, count: int) -> list[str]:
    formula = without_transients(subject.power.form.formula(weights))
    if count < first_without_deltas(weights) or sums_over_roots([formula]):
        return []
    tex = with_number_for_n(subject.writer.in_full.formula(formula), count)
    return [tex] if subject.parameters or not results.is_unwieldy(Equation("x", tex)) else []


def _rounded(subject: Subject, weights: Weights, count: int) -> Tex:
    value: acb = sharpened(lambda: subject.power.spectrum.evaluate([weights], [count]))[0]
    return rounded_complex(value, ROUNDED_DIGITS)

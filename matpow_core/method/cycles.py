"""Powers that come round again, up to a factor: P^d = cI, or P^(d + 1) = cP."""

from typing import NamedTuple

from matpow_core.exact.field import TERM_BITS, Element
from matpow_core.method.closed_form import ClosedForm

LONGEST_PERIOD = 6  # More cases than this say less than one formula.
MOST_BITS = 30 * TERM_BITS  # A remainder that has grown so long is not about to collapse.


class Cycle(NamedTuple):
    """The relation P^(start + period) = factor · P^start."""

    start: int
    period: int
    factor: Element


def cycle(form: ClosedForm) -> Cycle | None:
    """Finds the shortest cycle, unless its period is 1 or is long.

    >>> import sympy
    >>> from matpow_core.method.power import Power
    >>> cycle(Power(sympy.ImmutableMatrix([[0, 2], [3, 0]])).form)
    Cycle(start=0, period=2, factor=6)
    """
    field, start = form.field, form.start
    if not 1 < form.degree - start <= LONGEST_PERIOD:
        return None
    remainder = field.k**start
    for period in range(1, LONGEST_PERIOD + 1):
        remainder = (remainder * field.k).rem(form.polynomial)
        coefficients = field.ascending(remainder)
        if remainder.degree() == start:
            return Cycle(start, period, coefficients[-1])
        if sum(map(field.bits, coefficients)) > MOST_BITS:
            break
    return None

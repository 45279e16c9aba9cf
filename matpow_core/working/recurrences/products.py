"""A row of the nth power, times a starting column."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr

from matpow_core.document.blocks import Blocks
from matpow_core.document.calculation import Calculation
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element
from matpow_core.method.closed_form import Weights
from matpow_core.method.modes import without_transients
from matpow_core.typeset.sums import added, multiplied
from matpow_core.working import legend, tidying
from matpow_core.working.results import holding_from
from matpow_core.working.subject import Subject


class WorkedRow(NamedTuple):
    working: Blocks
    legend: Blocks


def is_multiplied_by_hand(subject: Subject) -> bool:
    return subject.is_shown_whole and not subject.power.has_named_roots


def row_times_start(
    subject: Subject,
    name: str,
    row: Sequence[Element],
    start: Sequence[Element],
    weights: Weights,
    at: Expr = n,
    first: int = 0,
) -> WorkedRow:
    """Works out row · P^at · start, which is the sequence with these weights from n = `first`."""
    power, writer, form = subject.power, subject.writer, subject.power.form
    rows = [
        (power.field.matrix([row]) * power.field.matrix(power.small_power(t))).to_list_flat()
        for t in range(form.degree)
    ]
    pairs, element = list(zip(map(form.formula, form.weights(list(zip(*rows)))), start)), subject.notation.element
    as_stated = [added(multiplied(writer.formula(entry), element(x)) for entry, x in pairs)] if at == n else []
    products = added(multiplied(writer.spread(entry, at), element(x)) for entry, x in pairs if entry and x)
    (total,) = form.weights([[power.field.dot(found, start) for found in rows]])
    formula = without_transients(form.formula(weights))
    line = Calculation(name, *as_stated, products, writer.spread(form.formula(total), at), writer.formula(formula))
    reasons = (tidying.reasons if at == n else tidying.shifted_exponents)(subject, formula)
    return WorkedRow((holding_from(first, line), *reasons), legend.legend(subject, [form.formula(total)]))

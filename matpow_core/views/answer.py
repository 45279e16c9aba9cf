"""P^n in its three spellings: entry by entry, mode by mode, and as a polynomial in P."""

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation
from matpow_core.exact.matrices import Place, rows_of
from matpow_core.views import stand_ins
from matpow_core.words import plural
from matpow_core.working import method_map, results
from matpow_core.working.diagonal import short_way
from matpow_core.working.interpolation.route import Route
from matpow_core.working.legend import legend
from matpow_core.working.subject import Subject


def nth_power(subject: Subject, *, decimal: bool = False, by_modes: bool = False) -> Blocks:
    """Shows the whole of P^n for a small matrix, and its first entry for a large one."""
    subject, note = stand_ins.for_decimals(subject, decimal=decimal)
    return *note, *results.nth_power(subject, decimal=decimal, by_modes=by_modes)


def entry(subject: Subject, place: Place, *, decimal: bool = False) -> Blocks:
    subject, note = stand_ins.for_decimals(subject, decimal=decimal)
    return *note, *results.entry(subject, place, decimal=decimal)


def polynomial(subject: Subject, *, decimal: bool = False, which: int = 0, characteristic: bool = False) -> Blocks:
    """Shows P^n = v(P), and the coefficients; if they are many, the one that is `which` from the top."""
    subject, note = stand_ins.for_decimals(subject, decimal=decimal)
    route = Route(subject, characteristic=characteristic)
    in_powers = Equation(subject.letters.Pn, route.in_powers)
    return *note, in_powers, *results.coefficients(subject, route.form, decimal=decimal, which=which)


def mode_matrix(subject: Subject, which: int) -> Blocks:
    """Shows one term of a large P^n: a mode, counted from 0, and its constant matrix."""
    power, is_rounded = subject.power, results.needs_decimals(subject)
    writer, modes = (
        (subject.writer.in_decimals, power.decimal_form.modes) if is_rounded else (subject.writer, power.form.modes)
    )
    which = min(which, len(modes) - 1)
    mode = modes[which]
    entries = power.decimal_form.mode_entries(power.P, mode) if is_rounded else power.mode_entries(mode)
    shape = writer.notation.summed(mode.root, writer.modes.whole(mode)) or "1"
    Pn = subject.letters.Pn
    count = plural(
        len(modes),
        f"${Pn}$ is one mode times a constant matrix.",
        f"${Pn}$ is a sum of {len(modes)} modes, each times a constant matrix.",
    )
    words = Text(f"{count} Mode {which + 1} is ${shape}$, and its matrix is:")
    grid = results.large_matrix("", rows_of(list(map(writer.notation.expr, entries)), subject.size), entries)
    if is_rounded:
        return words, grid, Text("Decimals are rounded.", "caption")
    return words, grid, *legend(subject, [{mode: c} for c in set(entries)])


def has_short_way(subject: Subject) -> bool:
    """Says whether the binomial theorem gives P^n, as it does if there is only one eigenvalue."""
    return short_way.applies(subject.power)


def so_far(subject: Subject, count: int, *, characteristic: bool) -> Blocks:
    """Gives the results of the first few stations on the map of the method."""
    return method_map.so_far(subject, count, characteristic=characteristic)

"""The range of n and the scale on which the powers show what they do, chosen from the eigenvalues."""

from math import ceil, log

from flint import arb, ctx

from matpow_core.applications.long_run import Behaviour, LongRun, long_run
from matpow_core.document.pictures import Scale
from matpow_core.exact import precision
from matpow_core.method.closed_form import Weights
from matpow_core.method.power import Power
from matpow_core.views.request import Window
from matpow_core.working.subject import Subject

RANGE = 100  # What is smaller than the largest value by more than this factor looks like 0.
STEEP = 6  # A growth factor above which even the fewest steps need a log scale.
ROUNDING = 1e-9
FEWEST, USUAL, MOST = 3, 12, 200  # Steps.


def suggested(subject: Subject, scale: Scale | None = None, weights: Weights | None = None) -> Window:
    """Chooses the range of a chart of P^n or of one sequence, and its scale unless that is given."""
    power = subject.numeric.power
    if not subject.has_formula:
        return _from_floats(power, scale)
    run = long_run(power.form, weights)
    is_growing = run.behaviour is Behaviour.EXPONENTIAL
    scale = scale or ("signed" if is_growing and _log_rate(run) > log(STEEP) else "linear")
    steps = max(_steps(run), power.form.start + 2, FEWEST if scale == "linear" else USUAL)
    return Window(0, min(steps, MOST), scale)


def _from_floats(power: Power, scale: Scale | None) -> Window:
    """Chooses the window for a large matrix from rough eigenvalues, which are enough for a view."""
    import numpy  # Slow to load, and seldom needed.

    largest = max(map(abs, power.P.to_list_flat())) or power.field.one
    moduli = abs(numpy.linalg.eigvals(numpy.array((power.P / largest).to_list(), dtype=float)))
    rates = (log(modulus) + float(arb(largest).log()) for modulus in moduli if modulus > ROUNDING)
    rate = max((rate for rate in rates if abs(rate) > ROUNDING), default=0)
    steps = ceil(log(RANGE) / abs(rate)) if rate else power.size
    return Window(0, max(USUAL, min(steps, MOST)), scale or ("signed" if rate > 0 else "linear"))


def _steps(run: LongRun) -> int:
    """Counts the steps until the leading term has changed by the factor `RANGE`, or has gone round a few times."""
    match run.behaviour:
        case Behaviour.EXPONENTIAL:
            return _steps_to_change(run)
        case Behaviour.CONVERGES:
            return max(_steps_to_change(run) * (2 + run.degree) // 2, 6)
        case Behaviour.CYCLES:
            return max(3 * run.period, _steps_to_change(run) if run.leader else 8)
        case Behaviour.BOUNDED:
            return 3 * USUAL
        case Behaviour.POLYNOMIAL:
            return USUAL
        case Behaviour.SETTLES:
            return FEWEST + 1


def _steps_to_change(run: LongRun) -> int:
    return ceil(log(RANGE) / max(abs(_log_rate(run)), 1 / MOST**2))


def _log_rate(run: LongRun) -> float:
    assert run.leader, "only a run with a leading eigenvalue has a rate"
    with ctx.workprec(precision.CHART):
        return float(abs(run.leader.value).log())

"""The long run in words."""

from flint import acb, ctx
from sympy import Expr

from matpow_core.applications.long_run import Behaviour, LongRun, average, long_run
from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.plain import plain
from matpow_core.exact import precision
from matpow_core.exact.balls import sign
from matpow_core.method.spectrum import Eigenvalue
from matpow_core.typeset.decimals import rounded
from matpow_core.typeset.sums import raised, times
from matpow_core.views import rounding, stand_ins
from matpow_core.working.chains.limit_steps import LIMIT
from matpow_core.working.results import named_matrix
from matpow_core.working.subject import Subject

LONGEST_EXACT_RATE = 14  # Characters.


def verdict(subject: Subject) -> Blocks:
    """What P^n does as n grows, and its limit if it has one."""
    numeric = subject.numeric
    run = long_run(numeric.power.form)
    blocks = *preface(subject), Text(sentence(numeric, run))
    if not run.has_limit:
        return blocks
    limit = average(numeric.power)
    return *blocks, named_matrix(f"{LIMIT} {subject.letters.Pn}", "=", list(map(numeric.notation.expr, limit)), limit)


def preface(subject: Subject) -> Blocks:
    """What must be known before any statement about the long run."""
    return *stand_ins.note(subject), *rounding.caution(subject)


def sentence(
    subject: Subject,
    run: LongRun,
    name: str = "",
    limit: str = "the matrix below",
    start: int | None = None,
    because: str = "",
    base: str = "an eigenvalue",
) -> str:
    """What P^n does and why; or the sequence called `name`, whose formula holds from `start`. `limit` is prose.

    `because` is the reason why it grows, if that is not an eigenvalue. `base` is what to call the λ of a λⁿ.
    """
    start, name = subject.power.form.start if start is None else start, name or f"${subject.letters.Pn}$"
    fading = f" The difference shrinks like ${pace(subject, run)}$." if run.leader else ""
    match run.behaviour:
        case Behaviour.SETTLES if start:
            return f"{name} **converges**: from $n = {start}$ on it equals {limit}."
        case Behaviour.SETTLES:
            return f"{name} **converges**: it always equals {limit}."
        case Behaviour.CONVERGES:
            return (
                f"{name} **converges** to {limit}, "
                f"because every term of its formula that is not constant has {base} inside the unit circle.{fading}"
            )
        case Behaviour.CYCLES:
            exactly = "ends up in" if start else "runs through"
            verb = "approaches" if run.leader else exactly
            return (
                f"{name} has no limit: it {verb} a **cycle** of period {run.period}, "
                f"because each term of its formula that does not die away has a root of unity as its base.{fading}"
            )
        case Behaviour.BOUNDED:
            return (
                f"{name} **stays bounded** but has no limit and no period: "
                "a term of its formula turns round the unit circle by an angle that never repeats."
            )
        case Behaviour.POLYNOMIAL:
            because = because or "an eigenvalue on the unit circle is repeated in the minimal polynomial"
            return f"{name} **grows** like ${raised('n', run.degree)}$, because {because}."
        case Behaviour.EXPONENTIAL:
            because = because or "an eigenvalue lies outside the unit circle"
            return f"{name} **grows** like ${pace(subject, run)}$, because {because}."


def pace(subject: Subject, run: LongRun) -> str:
    """n^j ρ^n, where ρ is the modulus of the leading eigenvalue: exact if that is short."""
    assert run.leader, "only a run with a leading eigenvalue has a pace"
    modulus, digits = _short_modulus(subject, run.leader), subject.power.decimal_form.digits
    if modulus is not None:
        return times(raised("n", run.degree), subject.writer.modes.power(modulus))
    with ctx.workprec(precision.for_eigenvalues(digits)):
        decimal = rounded(abs(acb(run.leader.value)), digits)
    return times(raised("n", run.degree), f"({decimal})^{{n}}" if "^" in decimal else f"{decimal}^{{n}}")


def _short_modulus(subject: Subject, eigenvalue: Eigenvalue) -> Expr | None:
    factor = eigenvalue.factor
    if factor.named_roots or not subject.power.field.is_real:
        return None
    with ctx.workprec(precision.ROUGH):
        first = next(other.index for other in subject.power.spectrum.eigenvalues() if other.factor is factor)
    base = factor.roots.written[eigenvalue.index - first].base
    is_short = len(plain(subject.writer.in_full.notation.expr(base))) <= LONGEST_EXACT_RATE
    return base * sign(base) if is_short else None

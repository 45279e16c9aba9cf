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
REPEATS = "That is because each term of its formula that does not die away has a root of unity as its base."


def verdict(subject: Subject) -> Blocks:
    """Says what P^n does as n grows, and its limit if it has one."""
    numeric = subject.numeric
    run = long_run(numeric.power.form)
    blocks = *preface(subject), Text(of_powers(numeric, run, has_limit_below=True))
    if not run.has_limit:
        return blocks
    limit = average(numeric.power)
    return *blocks, named_matrix(f"{LIMIT} {subject.letters.Pn}", list(map(numeric.notation.expr, limit)), limit)


def preface(subject: Subject) -> Blocks:
    """Says what must be known before any statement about the long run."""
    return *stand_ins.note(subject), *rounding.caution(subject)


def of_powers(subject: Subject, run: LongRun, *, has_limit_below: bool = False) -> str:
    """Says what P^n does, and why."""
    Pn, start = subject.letters.Pn, subject.power.form.start
    match run.behaviour:
        case Behaviour.SETTLES if not has_limit_below:
            return f"${Pn}$ **converges**: from $n = {start}$ on it does not change."
        case Behaviour.SETTLES if start:
            return f"${Pn}$ **converges**: from $n = {start}$ on it equals the matrix below."
        case Behaviour.SETTLES:
            return f"${Pn}$ **converges**: it always equals the matrix below."
        case Behaviour.CONVERGES if has_limit_below:
            return (
                f"${Pn}$ **converges** to the matrix below, because every term of its formula that is not constant "
                f"has an eigenvalue inside the unit circle.{fading(subject, run)}"
            )
        case Behaviour.CONVERGES:
            return (
                f"${Pn}$ **converges** to a limit, because every term of its formula that is not constant "
                f"has an eigenvalue inside the unit circle.{fading(subject, run)}"
            )
    return _with_no_limit(subject, run, Pn, start)


def of_sequence(subject: Subject, run: LongRun, name: str, limit: str, start: int) -> str:
    """Says what one sequence does, and why. Its name and any limit are LaTeX, and its formula holds from `start`."""
    match run.behaviour:
        case Behaviour.SETTLES if start:
            return f"${name}$ **converges**: from $n = {start}$ on it equals ${limit}$."
        case Behaviour.SETTLES:
            return f"${name}$ **converges**: it always equals ${limit}$."
        case Behaviour.CONVERGES:
            return (
                f"${name}$ **converges** to ${limit}$, because every term of its formula that is not constant "
                f"has an eigenvalue inside the unit circle.{fading(subject, run)}"
            )
    return _with_no_limit(subject, run, name, start)


def _with_no_limit(subject: Subject, run: LongRun, name: str, start: int) -> str:
    match run.behaviour:
        case Behaviour.CYCLES:
            return f"{_cycle(run, name, start)} {REPEATS}{fading(subject, run)}"
        case Behaviour.BOUNDED:
            return (
                f"${name}$ **stays bounded** but has no limit and no period: "
                "a term of its formula turns round the unit circle by an angle that never repeats."
            )
        case Behaviour.POLYNOMIAL:
            return (
                f"${name}$ **grows** like ${growth(subject, run)}$, "
                "because an eigenvalue on the unit circle is repeated in the minimal polynomial."
            )
    return f"${name}$ **grows** like ${growth(subject, run)}$, because an eigenvalue lies outside the unit circle."


def _cycle(run: LongRun, name: str, start: int) -> str:
    if run.leader:
        return f"${name}$ has no limit: it approaches a **cycle** of period {run.period}."
    if start:
        return f"${name}$ has no limit: it ends up in a **cycle** of period {run.period}."
    return f"${name}$ has no limit: it runs through a **cycle** of period {run.period}."


def fading(subject: Subject, run: LongRun) -> str:
    """Says how fast it nears its limit or its cycle, after a space; or nothing, if it gets there exactly."""
    return f" The difference shrinks like ${pace(subject, run)}$." if run.leader else ""


def growth(subject: Subject, run: LongRun) -> str:
    """Writes what an unbounded run grows like."""
    return raised("n", run.degree) if run.behaviour is Behaviour.POLYNOMIAL else pace(subject, run)


def pace(subject: Subject, run: LongRun) -> str:
    """Writes n^j ρ^n, where ρ is the modulus of the leading eigenvalue: exact if that is short."""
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

"""The long run in a sentence."""

from flint import acb, ctx

from matpow_core.applications.long_run import Behaviour, LongRun
from matpow_core.document.plain import plain
from matpow_core.exact.balls import sign
from matpow_core.method.eigenvalues import Named
from matpow_core.typeset.printer import rounded
from matpow_core.typeset.sums import raised, times
from matpow_core.working.subject import Subject


def pace(subject: Subject, run: LongRun) -> str:
    """n^j ρ^n, with ρ exact where that is short."""
    assert run.leader
    writer, written = subject.writer, run.leader.block.roots.written
    with ctx.workprec(4 * subject.digits + 104):
        size = abs(acb(run.leader.value))
        first = next(e.colour for e in writer.spectrum.upper() if e.block is run.leader.block)
        decimal = rounded(size, subject.digits)
    root = written[0] if isinstance(written[0], Named) else written[run.leader.colour - first]
    modulus = None if isinstance(root, Named) else root.base
    if modulus is None or not subject.power.field.is_real or len(plain(subject.uncut_writer.expr(modulus))) > 14:
        growth = f"({decimal})^{{n}}" if "times" in decimal or "^" in decimal else f"{decimal}^{{n}}"
    else:
        growth = writer.growth(modulus * sign(modulus), 0)
    return times(raised("n", run.degree), growth)


def sentence(subject: Subject, run: LongRun, name: str = "$P^{n}$", limit: str = "the matrix below") -> str:
    fading = f" The difference shrinks like ${pace(subject, run)}$." if run.leader else ""
    match run.behaviour:
        case Behaviour.SETTLES:
            start = subject.power.form.start
            return f"{name} **converges**: " + (
                f"from $n = {start}$ on it equals {limit}." if start else f"it always equals {limit}."
            )
        case Behaviour.CONVERGES:
            return (
                f"{name} **converges** to {limit}, because every term of its formula that is not constant has an "
                f"eigenvalue "
                f"inside the unit circle.{fading}"
            )
        case Behaviour.CYCLES:
            how = (
                "approaches a **cycle**"
                if run.leader
                else "ends up in a **cycle**"
                if subject.power.form.start
                else "runs through a **cycle**"
            )
            return (
                f"{name} has no limit: it {how} of period {run.period}, because the eigenvalues on the unit "
                f"circle are roots of unity.{fading}"
            )
        case Behaviour.BOUNDED:
            return (
                f"{name} **stays bounded** but has no limit and no period: an eigenvalue on the unit circle "
                f"turns by an angle that never repeats."
            )
        case Behaviour.POLYNOMIAL:
            return (
                f"{name} **grows** like ${raised('n', run.degree)}$, because an eigenvalue on the unit "
                f"circle is repeated in the minimal polynomial."
            )
        case Behaviour.EXPONENTIAL:
            return f"{name} **grows** like ${pace(subject, run)}$, because an eigenvalue lies outside the unit circle."

"""Certified numerical roots of a factor with numbers for coefficients."""

from flint import acb, ctx, fmpq_poly
from sympy import Poly

from matpow_core.errors import TooHardError
from matpow_core.exact import precision
from matpow_core.exact.balls import rounded_middle
from matpow_core.exact.field import Field

TOO_CLOSE = "The eigenvalues are too close together to tell apart."


def root_balls(field: Field, f: Poly, bits: int) -> list[acb]:
    """Returns a disjoint ball for each root, largest first. That of a real root of a real f is exactly real."""
    if field.is_rational:
        with ctx.workprec(bits):
            roots = [root for root, _ in fmpq_poly(field.ascending(f)).complex_roots()]
    else:
        roots = _isolated(field, f, bits)
    with ctx.workprec(precision.ORDERING):
        return sorted(roots, key=lambda z: (-rounded_middle(abs(z)), -rounded_middle(z.real), -z.imag.mid()))


def _isolated(field: Field, f: Poly, bits: int) -> list[acb]:
    """Doubles the precision until the roots come apart, for irrational coefficients, which are balls too."""
    work = 2 * bits
    while work <= precision.MOST:
        with ctx.workprec(work):
            try:
                poly = field.ball_poly(f)
                roots = [-poly[0]] if f.degree() == 1 else poly.roots(tol=acb(2).real ** -(work // 2), maxprec=work)
            except ValueError:
                roots = []
            # A root's mirror image is a root too; if it can only be in the same ball, the root is real.
            mirrors = [[w for w in roots if w.overlaps(z.conjugate())] for z in roots]
            if roots and (not field.is_real or all(len(found) == 1 for found in mirrors)):
                return [acb(z.real) if field.is_real and z.imag.contains(0) else z for z in roots]
        work *= 2
    raise TooHardError(TOO_CLOSE)

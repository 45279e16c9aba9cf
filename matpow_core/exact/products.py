"""Expressions as products of primitive factors, so that equal factors look equal and cancel."""

import sympy
from flint import fmpq_mpoly, fmpq_mpoly_ctx
from sympy import QQ, Expr

from matpow_core.exact.unknowns import leaves


def product(*factors: Expr) -> Expr:
    """Multiplies as `Mul` does, but recognises 1/2 − p and 2p − 1 as one factor."""
    parts = []
    for factor in (part for whole in factors for part in sympy.Mul.make_args(whole)):
        base, count = factor.as_base_exp()
        if base.is_Add and count.is_Integer:
            content, base = base.primitive()
            if not base.has(sympy.Dummy) and base.could_extract_minus_sign():
                content, base = -content, -base
            parts += [content**count, base**count]
        else:
            parts.append(factor)
    return sympy.Mul(*sympy.Mul.make_args(sympy.Mul(*parts)))  # Twice, since √(pq)·√(pq) comes out nested.


def factors(polynomial: Expr) -> list[Expr]:
    """Factors the polynomial over the rationals, with each radical, function and constant taken as a letter."""
    if not polynomial.is_Add:
        return [polynomial]
    letters = sorted(set(leaves(polynomial)), key=str)
    hidden = [sympy.Dummy() for _ in letters]
    terms = sympy.ring(hidden, QQ)[0].from_expr(polynomial.xreplace(dict(zip(letters, hidden))))
    content, found = fmpq_mpoly_ctx.get(("x", len(letters))).from_dict(dict(terms)).factor()

    def written(factor: fmpq_mpoly) -> Expr:
        monomials = factor.to_dict().items()
        return sympy.Add(*(sympy.Mul(QQ.to_sympy(c), *map(pow, letters, map(int, e))) for e, c in monomials))

    return [QQ.to_sympy(content), *(written(factor) ** int(count) for factor, count in found)]


def size(expr: Expr) -> int:
    """Counts the parts of an expression, by which the simpler of two spellings is chosen."""
    return 1 + sum(map(size, expr.args))

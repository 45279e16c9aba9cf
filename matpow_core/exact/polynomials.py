"""Arithmetic modulo a polynomial f, which is arithmetic with a root of f that is never solved for."""

from sympy import Poly


def power_mod(exponent: int, f: Poly) -> Poly:
    """Returns the remainder of k^exponent on division by f, by repeated squaring.

    >>> from sympy.abc import k
    >>> power_mod(10, Poly(k**2 - k - 1, domain="QQ")).as_expr()
    55*k + 34
    """
    result, base = f.one, Poly(f.gen, f.gen, domain=f.domain)
    for bit in bin(exponent)[2:]:
        result = (result * result * base if bit == "1" else result * result).rem(f)
    return result


def inverse_mod(x: Poly, f: Poly) -> Poly:
    """Returns the y for which x·y leaves the remainder 1 on division by the irreducible f."""
    if x.degree() == 0:
        return x.one.exquo(x)
    # `invert` compares with 1, which fails for fractions over a number field.
    return x.invert(f) if f.domain.is_QQ else x.half_gcdex(f)[0]

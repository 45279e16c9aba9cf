"""The method: elimination, minimal polynomial, interpolation, closed form, proof.

P is the m×m matrix and K the exact field of its entries. B holds I, P, …, P^m as columns.
q is the minimal polynomial, of degree r, and δ the characteristic one. f is an irreducible
factor of either, λ a root of f and μ its multiplicity. v is the remainder of k^n, so P^n = v(P).
"""

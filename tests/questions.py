"""Questions about a matrix, each with the same thing by mpmath, from the matrix, the identity, n and t."""

import sympy
from mpmath import mp

T = sympy.Symbol("t", real=True)


def total(terms, A):
    return sum(terms, A * 0)


QUESTIONS = {
    "A^6 - 5A^5 + 35A + 6I": lambda A, I, n, t: A**6 - 5 * A**5 + 35 * A + 6 * I,
    "A^-1": lambda A, I, n, t: A**-1,
    "(I - A)^-1": lambda A, I, n, t: (I - A) ** -1,
    "(A + 2I)(A^2 + 3I)^-2": lambda A, I, n, t: (A + 2 * I) * (A**2 + 3 * I) ** -2,
    "(I + A + A^2)(A - I)^2": lambda A, I, n, t: (I + A + A**2) * (A - I) ** 2,
    "A^(-n)": lambda A, I, n, t: (A**-1) ** n,
    "2A^(2n+1)": lambda A, I, n, t: 2 * A ** (2 * n + 1),
    "(I + A)^n": lambda A, I, n, t: (I + A) ** n,
    "n A^(n-1) - 2^n I": lambda A, I, n, t: (n * A ** (n - 1) if n else A * 0) - 2**n * I,
    "sum(A^k, k, 0, n)": lambda A, I, n, t: total((A**j for j in range(n + 1)), A),
    "A + 2A^2 + ... + nA^n": lambda A, I, n, t: total((j * A**j for j in range(n + 1)), A),
    "sum((A/30)^k, k, 1, oo)": lambda A, I, n, t: A / 30 * (I - A / 30) ** -1,
    "exp(tA)": lambda A, I, n, t: mp.expm(t * A),
    "sin(At)": lambda A, I, n, t: mp.sinm(t * A),
    "cos(pi A/2)": lambda A, I, n, t: mp.cosm(mp.pi * A / 2),
    "A e^(-t(A + I)) - I": lambda A, I, n, t: A * mp.expm(-t * (A + I)) - I,
    "sum(A^k, k, 3, 2n)": lambda A, I, n, t: total((A**j for j in range(3, 2 * n + 1)), A),
    "A^45 - A^40": lambda A, I, n, t: A**45 - A**40,
    "A + A^2 + ... + A^30": lambda A, I, n, t: total((A**j for j in range(1, 31)), A),
    "sum(k (A/30)^k, k, 1, oo)": lambda A, I, n, t: A / 30 * (I - A / 30) ** -2,
}
INVERTED = {"A^-1": lambda A: A, "A^(-n)": lambda A: A, "(I - A)^-1": lambda A: A**0 - A}


def share(number, shares):
    """Every so many of the questions."""
    return dict([*QUESTIONS.items()][number % shares :: shares])


def is_undefined(question, A):
    return question in INVERTED and min(mp.svd_c(INVERTED[question](A), compute_uv=False)) < 1e-40

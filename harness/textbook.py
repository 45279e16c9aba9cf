"""Sixty generated matrices, in the sizes and kinds that textbooks, exams and bug reports have."""

from collections.abc import Callable
from random import Random
from typing import Any

import sympy

Rows = list[list[Any]]


def whole_eigenvalues(random: Random, size: int) -> Rows:
    """Made for an exercise: small eigenvalues, some repeated and in Jordan blocks, disguised by a few shears."""
    values = sorted(random.choices(range(-2, 5), k=size))
    matrix = sympy.diag(*values)
    for i in range(size - 1):
        matrix[i, i + 1] = int(values[i] == values[i + 1] and random.random() < 0.7)
    for _ in range(size + 1):
        shear = sympy.eye(size)
        shear[tuple(random.sample(range(size), 2))] = random.choice([-1, 1])
        matrix = shear * matrix * shear.inv()
    return matrix.tolist()


def small_integers(random: Random, size: int) -> Rows:
    """With whatever eigenvalues come."""
    return [[random.randint(-3, 4) for _ in range(size)] for _ in range(size)]


def chain(random: Random, size: int) -> Rows:
    """Each row shares out halves, thirds, quarters or tenths among a few states."""
    parts, rows = random.choice([2, 3, 4, 10]), Rows()
    for _ in range(size):
        steps = random.choices(random.sample(range(size), min(size, 3)), k=parts)
        rows.append([sympy.Rational(steps.count(j), parts) for j in range(size)])
    return rows


def population(random: Random, size: int) -> Rows:
    """A Leslie matrix: births along the top, and survival below the diagonal."""
    births: list[Any] = [0, *(random.randint(1, 6) for _ in range(size - 1))]
    return [births, *([f"0.{random.randint(2, 9)}" if j == i else 0 for j in range(size)] for i in range(size - 1))]


def with_letters(random: Random, size: int) -> Rows:
    """Each state stays, or moves on with the chance p or q; the last may stay for good."""
    chances = ["p", *(random.choice("pq") for _ in range(size - 2)), random.choice("q0")]
    return [
        [f"1-{x}" if j == i else x if j == (i + 1) % size else 0 for j in range(size)] for i, x in enumerate(chances)
    ]


def with_a_surd(random: Random, size: int) -> Rows:
    """A root or i, in two places across the diagonal."""
    rows, number = small_integers(random, size), random.choice(["sqrt(2)", "sqrt(3)", "i"])
    rows[0][1], rows[1][0] = number, f"-{number}"
    return rows


# For each kind, the sizes. Over half are 2×2 or 3×3.
SIZES: dict[Callable[[Random, int], Rows], tuple[int, ...]] = {
    whole_eigenvalues: (2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 4, 4, 5, 5, 5, 6, 8, 10),
    small_integers: (2, 2, 3, 3, 3, 3, 4, 5),
    chain: (2, 3, 3, 3, 3, 5, 5, 5, 5, 5, 5, 5, 6, 6, 8, 11),
    population: (3, 3, 3, 8),
    with_letters: (2, 2, 2, 2, 2, 3, 4, 5),
    with_a_surd: (2, 2, 2, 3, 5),
}


def matrices() -> dict[str, str]:
    """As text, by name."""
    random, found = Random(0), dict[str, str]()
    for kind, sizes in SIZES.items():
        for number, size in enumerate(sizes, 1):
            rows = (", ".join(map(str, row)) for row in kind(random, size))
            found[f"{kind.__name__} {number}, {size}x{size}"] = "; ".join(rows)
    return found

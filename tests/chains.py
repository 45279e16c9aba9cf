"""Markov chains of every kind, and what plain linear algebra says of them."""

from random import Random

import numpy
import sympy

from harness.samples import PAPER_2, as_text
from tests.matrices import EHRENFEST, OZ, RUIN, THREE_REGIMES

CHAINS = {
    "one state": "1",
    "Oz": OZ,
    "complex pair": PAPER_2,
    "unfamiliar angle": "0.1 0.7 0.2; 0.2 0.1 0.7; 0.6 0.3 0.1",
    "surds": "0 1/2 1/2; 1/3 1/3 1/3; 0 1 0",
    "a cubic": "0 1 0 0; 0 0 1 0; 1/3 0 0 2/3; 1/2 1/4 0 1/4",
    "eigenvalue 0": "1/2 1/2 0; 1/2 1/2 0; 1/4 1/4 1/2",
    "defective": "1/2 1/2 0; 0 1/2 1/2; 0 0 1",
    "ruin": RUIN,
    "Ehrenfest": EHRENFEST,
    "periods 2 and 3": "0 1 0 0 0 0; 1 0 0 0 0 0; 0 0 0 1 0 0; 0 0 0 0 1 0; 0 0 1 0 0 0; 1/4 0 1/4 0 0 1/2",
    "two states": "1-p p; q 1-q",
    "three regimes": THREE_REGIMES,
    "ruin with letters": "1 0 0 0; 1-a 0 a 0; 0 b 0 1-b; 0 0 0 1",
    "periodic with a letter": "0 1 0; 1-p 0 p; 0 1 0",
    "our own letters": "1-h h 0; k 0 1-k; 0 0 1",
    "irrational": "1/sqrt(2) 1-1/sqrt(2); 1/2 1/2",
}


def sparse(seed, largest=6):
    """With one to three steps from each state, so that many are reducible or periodic. Every third has a letter."""
    random, p = Random(seed), sympy.Symbol("p", real=True)
    size = random.randint(2, largest)
    matrix = sympy.zeros(size)
    for i in range(size):
        steps = random.choices(range(size), k=random.choice([1, 2, 2, 3]))
        chances = [p, 1 - p] if len(steps) == 2 and seed % 3 == 0 else [sympy.Rational(1, len(steps))] * len(steps)
        for j, chance in zip(steps, chances):
            matrix[i, j] += chance
    return matrix


def text_of(matrix, way="rows"):
    return as_text(matrix if way == "rows" else matrix.T)


def by_iteration(P, target, avoid=()):
    """The chance of reaching the target, and the expected steps with failures as 0: sums over the first 2¹⁴ steps."""
    size = len(P)
    moving = numpy.diag([float(i not in (*target, *avoid)) for i in range(size)]) @ P
    power, total, weighted, done = moving, numpy.eye(size), numpy.zeros((size, size)), 1
    for _ in range(14):
        weighted, total = weighted + power @ (weighted + done * total), total + power @ total
        power, done = power @ power, 2 * done
    return total[:, list(target)].sum(axis=1), weighted[:, list(target)].sum(axis=1)


def walk(size):
    """The gambler's ruin, with the chance p of winning."""
    steps = {-1: "1-p", 1: "p"}
    rows = ([steps.get(j - i, "0") if 0 < i < size - 1 else str(int(i == j)) for j in range(size)] for i in range(size))
    return "; ".join(map(" ".join, rows))

"""Practice problems from a seed, with numbers that stay pleasant by hand."""

import zlib
from collections.abc import Collection, Iterable, Iterator
from itertools import count
from random import Random

import sympy
from flint import fmpq, fmpq_mat

from matpow_core.errors import MatpowError
from matpow_core.method.power import Power
from matpow_core.parts import PRACTISED
from matpow_core.practice.tasks import LEVELS, MOST_SEED, Tasks
from matpow_core.reading.text import read_text
from matpow_core.views.request import MATRIX_KINDS

PART_OF = {name: part for part in PRACTISED for name in part.tasks}
TASKS = {name: part.tasks[name] for name, part in PART_OF.items()}
# Blocks with a complex pair whose angle a student knows: ±i, ±2i, 1 ± i, −1 ± i and the sixth roots of unity.
TURNS = (
    [[0, -1], [1, 0]],
    [[0, -2], [2, 0]],
    [[1, -1], [1, 1]],
    [[-1, -1], [1, -1]],
    [[0, -1], [1, 1]],
    [[0, -1], [1, -1]],
)
CHECKSUM = 8  # Hexadecimal digits.
TRIES = 30  # At one level, for a problem that is new.
LARGEST_ENTRY = 6
LARGEST_NUMBER = 200  # In any numerator or denominator met on the way.


def tasks() -> Tasks:
    """Gives the tasks to the server, which cannot import the kinds of part."""
    return TASKS


def size_of(kind: str, level: int) -> int:
    """Chooses the size. A repeated eigenvalue needs 3×3, since a diagonalisable 2×2 with one is a multiple of I."""
    return max(level + 1, 3 if kind == "repeated" else 2)


def problem(kind: str, level: int, seed: int) -> str:
    """Generates a matrix as text. The same arguments always give the same one."""
    return _as_text(_matrix(kind, level, seed))


def _matrix(kind: str, level: int, seed: int) -> fmpq_mat:
    if kind not in MATRIX_KINDS or level not in LEVELS:
        raise MatpowError(f"A problem has a level from 1 to 3 and one of these kinds: {', '.join(MATRIX_KINDS)}.")
    random, size = Random(f"{kind} {level} {seed}"), size_of(kind, level)
    while True:
        matrix = _chain(random, size) if kind == "markov" else _disguised(random, _blocks(random, kind, size), level)
        if _is_worth_doing(matrix) and all(_height(x) <= LARGEST_NUMBER for x in _numbers_met(matrix)):
            return matrix


def for_task(task: str, kind: str, level: int, seed: int) -> str:
    """Generates a matrix as text, of a kind that suits the task. A recurrence is given by its matrix."""
    kinds = TASKS[task].matrix_kinds
    matrices = (_matrix(kind if kind in kinds else kinds[0], level, tried) for tried in count(seed, MOST_SEED))
    return _as_text(next(matrix for matrix in map(PART_OF[task].set_on, matrices) if matrix is not None))


def fingerprint(matrix: sympy.ImmutableMatrix) -> str:
    """Joins a checksum of the characteristic polynomial to one of the entries."""
    power = Power(matrix)
    parts = power.field.descending(power.characteristic), list(matrix)
    return "".join(f"{zlib.crc32(str(part).encode()):0{CHECKSUM}x}" for part in parts)


def freshest(texts: Iterable[str], seen: Collection[str]) -> str | None:
    """Picks the first with new eigenvalues, since most stages depend on those alone; or else the first new matrix."""
    polynomials, new = {found[:CHECKSUM] for found in seen}, None
    for text in texts:
        found = fingerprint(read_text(text).matrix)
        if found[:CHECKSUM] not in polynomials:
            return text
        new = new or (None if found in seen else text)
    return new


def unseen(task: str, level: int, seed: int, seen: frozenset[str]) -> str:
    """Generates a matrix that is not among these fingerprints; of a higher level, if this one is used up.

    A student's first few are of the plainest kind.
    """
    random = Random(seed)
    for higher in range(level, max(LEVELS) + 1):
        kinds = [kind for kind in TASKS[task].matrix_kinds if size_of(kind, higher) == higher + 1]
        kinds = kinds if len(seen) > 2 else kinds[:1]
        texts = (for_task(task, random.choice(kinds), higher, random.randrange(MOST_SEED)) for _ in range(TRIES))
        if text := freshest(texts, seen):
            return text
    return for_task(task, kinds[0], level, seed)


def _as_text(matrix: fmpq_mat) -> str:
    return "; ".join(" ".join(map(str, row)) for row in matrix.tolist())


def _blocks(random: Random, kind: str, size: int) -> fmpq_mat:
    """Picks the real Jordan form."""
    values = random.sample([-2, -1, 1, 2, *[3, -3, 4, 5][: 8 - 2 * size]], size)
    if kind in ("repeated", "defective"):
        values[1] = values[0]
    elif kind == "singular":
        values[0] = 0
    form = fmpq_mat([[x if i == j else 0 for j in range(size)] for i, x in enumerate(values)])
    if kind == "defective":
        form[0, 1] = 1
    elif kind == "complex":
        (form[0, 0], form[0, 1]), (form[1, 0], form[1, 1]) = random.choice(TURNS)
    return form


def _disguised(random: Random, form: fmpq_mat, level: int) -> fmpq_mat:
    """Makes a similar matrix with whole entries, made by a few random shears."""
    size = form.nrows()
    for _ in range(level + 2):
        shear = fmpq_mat([[int(i == j) for j in range(size)] for i in range(size)])
        shear[tuple(random.sample(range(size), 2))] = random.choice([-1, 1])
        form = shear * form * shear.inv()
    return form


def _chain(random: Random, size: int) -> fmpq_mat:
    """Generates a Markov chain with rational eigenvalues."""
    while True:
        parts = random.choice({2: [3, 4, 5, 6], 3: [2, 3, 4], 4: [2, 3]}[size])
        targets = [random.choices(range(size), k=parts) for _ in range(size)]
        matrix = fmpq_mat([[fmpq(row.count(j), parts) for j in range(size)] for row in targets])
        if all(f.degree() == 1 for f, _ in matrix.charpoly().factor()[1]):
            return matrix


def _is_worth_doing(matrix: fmpq_mat) -> bool:
    """Says whether the matrix has small entries, is not nearly diagonal, and is not its own square."""
    size, entries = matrix.nrows(), matrix.entries()
    off_diagonal = sum(x != 0 for i, x in enumerate(entries) if i % (size + 1))
    return off_diagonal >= size - 1 and matrix * matrix != matrix and all(_height(x) <= LARGEST_ENTRY for x in entries)


def _height(x: fmpq) -> int:
    return int(max(abs(x.p), x.q))


def _numbers_met(matrix: fmpq_mat) -> Iterator[fmpq]:
    """Yields the numbers in B at every pivot, and in the coefficients of v."""
    yield from (matrix ** matrix.nrows()).entries()
    power = Power(sympy.ImmutableMatrix([[sympy.Rational(int(x.p), int(x.q)) for x in row] for row in matrix.tolist()]))
    for done in range(power.minimal.degree() + 1):
        yield from (x for row in power.plain_elimination.rows(done) for x in row)
    yield from (x for weights in power.form.coefficients for c in weights.values() for x in power.field.ascending(c))

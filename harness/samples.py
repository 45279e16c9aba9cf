"""Matrices as text, most of them made from a seed."""

from random import Random

import sympy

PAPER_2 = "0 1 0; 0 2/3 1/3; 1/3 0 2/3"  # The paper's second example.
RUNAWAY = (  # Too hard to finish, even on a fast machine.
    "a+1 b+2 c+3 d+f g+h j+2; f+1 g+4 h+l m+o j+p r+3; l+s m+t u+1 o+a p+b c+5; "
    "r+d f+1 s+g t+h u+j l+7; m+1 o+2 p+3 r+4 s+5 t+a; b+u c+6 d+7 f+8 g+9 h+1"
)
BLOCKS: tuple[list[list[int | str]], ...] = (
    [[0]],
    [[1]],
    [[-1]],
    [[2]],
    [[-3]],
    [["1/2"]],
    [[0, -1], [1, 0]],
    [[-1, -2], [2, -1]],
    [[0, 1], [1, 1]],
    [[0, 1, 0], [0, 0, 1], [2, 1, 0]],
)


def as_text(matrix: sympy.Matrix) -> str:
    return "; ".join(", ".join(map(str, row)) for row in matrix.tolist())


def from_jordan_form(seed: int) -> tuple[sympy.Matrix, sympy.Poly]:
    """A disguised block matrix, and the minimal polynomial that its blocks dictate."""
    random, k = Random(seed), sympy.Symbol("k")
    blocks: list[sympy.Matrix] = []
    longest: dict[sympy.Expr, int] = {}
    size = random.randint(2, 5)
    while (room := size - sum(block.rows for block in blocks)) > 0:
        cell = sympy.Matrix(random.choice([b for b in BLOCKS if len(b) <= room]))
        count = random.randint(1, min(3, room // cell.rows))
        chain = sympy.diag(*[cell] * count) + sympy.Matrix(
            count * cell.rows, count * cell.rows, lambda i, j, d=cell.rows: int(j == i + d)
        )
        blocks.append(chain)
        factor = cell.charpoly(k).as_expr()
        longest[factor] = max(longest.get(factor, 0), count)
    matrix = sympy.diag(*blocks)
    for _ in range(size + 1):
        shear = sympy.eye(size)
        shear[tuple(random.sample(range(size), 2))] = random.choice([-1, 1])
        matrix = shear * matrix * shear.inv()
    return matrix, sympy.Poly(sympy.prod(f**count for f, count in longest.items()), k)


def chain(size: int) -> str:
    """Rows of fractions that sum to 1, with no zeros."""
    random = Random(size)
    rows = [[random.randint(1, 9) for _ in range(size)] for _ in range(size)]
    return "; ".join(" ".join(f"{x}/{sum(row)}" for x in row) for row in rows)


def ruin(size: int) -> str:
    """A gambler who wins each round with the chance 2/5, and stops at either end."""
    steps = ({i: "1"} if i in (0, size - 1) else {i - 1: "3/5", i + 1: "2/5"} for i in range(size))
    return "\n".join(" ".join(row.get(j, "0") for j in range(size)) for row in steps)


def dense(size: int, seed: int = 0) -> str:
    """One-digit entries, which give eigenvalues with no short form."""
    random = Random(seed)
    return "\n".join(" ".join(str(random.randint(-9, 9)) for _ in range(size)) for _ in range(size))

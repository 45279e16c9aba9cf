"""The letters used on screen. Each gives way to a parameter of the same name."""

import re
from collections.abc import Iterable

from matpow_core.reading.characters import GREEK

MATRIX_LETTERS = "BCDHMPR"
SPARE = "x z w s u y g h f l m a b c d p o xi zeta eta tau sigma rho omega nu kappa"


def letter(name: str) -> str:
    r"""A parameter in LaTeX. Capitals that name our own matrices get another face.

    >>> print(letter("alpha_1"), letter("P"))
    \alpha_{1} \mathsf{P}
    """
    found = re.fullmatch(r"([A-Za-z]+)_?(\w*)", name)
    assert found, "the reader makes no other names"
    stem, subscript = found.groups()
    if stem in GREEK.values():
        stem = "\\" + stem
    elif stem in MATRIX_LETTERS:
        stem = rf"\mathsf{{{stem}}}"
    return f"{stem}_{{{subscript}}}" if subscript else stem


class Letters:
    """Our own letters, in LaTeX, for a matrix with these parameters. They are the paper's where those are free."""

    def __init__(self, parameters: Iterable[str]) -> None:
        self.taken = {name.split("_")[0].rstrip("0123456789") for name in parameters}
        self.k = self._pick("k x z")  # The variable of every polynomial.
        self.q = self._pick("q g f")  # The minimal polynomial.
        self.v = self._pick("v u w")  # The remainder.
        self.t = self._pick("t s h")  # The quotient; also time.
        self.r = self._pick("r m l")  # The rank of B.
        self.index = self._pick("j l s")
        self.characteristic = self._pick("delta chi psi")
        self.root = self._pick("lambda mu xi")
        self.angle = self._pick("theta phi psi")
        self.discriminant = self._pick("Delta Gamma Omega")

    def _pick(self, wishes: str) -> str:
        name = next(name for name in f"{wishes} {SPARE}".split() if name not in self.taken)
        self.taken.add(name)
        return letter(name)

    def unknown_names(self, count: int) -> list[str]:
        """The coefficients of v as a student types them, from the top: a, b, c, …, or one letter with subscripts."""
        for run in ("a b c d f g", "x y z w", "alpha beta gamma"):
            names = run.split()[:count]
            if len(names) == count and not self.taken & set(names):
                return names
        stem = next(name for name in f"c {SPARE} A F G".split() if name not in self.taken)
        return [f"{stem}_{i}" for i in reversed(range(count))]

    def unknowns(self, count: int) -> list[str]:
        """The same in LaTeX."""
        return [letter(name) for name in self.unknown_names(count)]

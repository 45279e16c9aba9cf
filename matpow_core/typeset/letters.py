"""The letters used on screen. Each gives way to a parameter of the same name."""

import re
from collections.abc import Iterable, Sequence
from copy import copy

from matpow_core.document.colours import coloured, power_colour
from matpow_core.exact.matrices import Place
from matpow_core.reading.formulas.characters import GREEK

SPARE = "x z w s u y g h f l m a b c d p o xi zeta eta tau sigma rho omega nu kappa"
SPARE_CAPITALS = "M K L N G S T U V W X Y Z"


def letter(name: str) -> str:
    r"""A parameter in LaTeX.

    >>> print(letter("alpha_1"), letter("P"))
    \alpha_{1} P
    """
    found = re.fullmatch(r"([A-Za-z]+)_?(\w*)", name)
    assert found, "the reader makes no other names"
    stem, subscript = found.groups()
    if stem in GREEK.values():
        stem = "\\" + stem
    return f"{stem}_{{{subscript}}}" if subscript else stem


def stems(names: Iterable[str]) -> set[str]:
    """Without their subscripts: a_1 and a2 both use up the letter a."""
    return {name.split("_")[0].rstrip("0123456789") for name in names}


class Letters:
    r"""Our own letters, in LaTeX, for a matrix with these parameters. Each attribute is named by the paper's letter.

    A course may have its own letters for the `matrix` and the `variable`. The others then make room.

    >>> letters = Letters(["q"], matrix="B", variable="lambda")
    >>> print(letters.Pn, letters.B, letters.k, letters.q)
    B^{n} M \lambda g
    """

    def __init__(self, parameters: Iterable[str], matrix: str = "P", variable: str = "k") -> None:
        self.taken = stems(parameters)
        self.subscripts: tuple[str, ...] = ()  # Those of a chain's states, which take the place of 1, 2, ….
        self._capitals = set(self.taken)
        self.P = self._capital(f"{matrix} P M A")  # The box for functions knows each of these.
        self.Pn = f"{self.P}^{{n}}"
        self.B, self.C, self.D = map(self._capital, "BCD")  # The powers as columns, and its two parts.
        self.F, self.H = map(self._capital, "FH")  # The formula that is proved, and its constant matrices.
        self.S, self.J, self.N = map(self._capital, "SJN")  # The eigenvectors, the Jordan form, and its nilpotent part.
        self._row = "r" if "R" in self.taken and "r" not in self.taken else "R"  # A student may type either.
        self.variable = self._free(f"{variable} k x z")  # As it is typed.
        self.k = self._pick(self.variable)  # The variable of every polynomial.
        self.q = self._pick("q g f")  # The minimal polynomial.
        self.v = self._pick("v u w")  # The remainder.
        self.t = self._pick("t s h")  # The quotient; also time.
        self.r = self._pick("r m l")  # The rank of B.
        self.index = self._pick("j l s")
        self.characteristic = self._pick("delta chi psi")
        self.root = self._pick("lambda mu xi")  # Any eigenvalue.
        self.named_root = self.k if self.variable == "lambda" else self.root  # With a subscript.
        self.angle = self._pick("theta phi psi")
        self.other_angle = self._pick("phi psi omega")
        self.discriminant = self._pick("Delta Gamma Omega")
        self.modulus = self._pick("rho sigma tau")
        self.side = self._pick("u s h")  # With a subscript, the short name of one side of an equation.
        self.multiple = letter(self._free("x y w"))  # With a subscript j, how much of P^j is in a relation.

    def for_other_roots(self) -> "Letters":
        """The same, but with new names for roots and discriminants that are not those of the matrix."""
        other = copy(self)
        other.named_root, other.discriminant = self._pick("mu nu xi"), self._pick("Gamma Omega Xi")
        return other

    def _free(self, wishes: str) -> str:
        return next(name for name in f"{wishes} {SPARE}".split() if name not in self.taken)

    def _pick(self, wishes: str) -> str:
        name = self._free(wishes)
        self.taken.add(name)
        return letter(name)

    def _capital(self, wishes: str) -> str:
        name = next(name for name in f"{wishes} {SPARE_CAPITALS}".split() if name not in self._capitals)
        self._capitals.add(name)
        return name

    def free_capital(self, wishes: str) -> str:
        """The first of these capitals that names neither a parameter nor the matrix."""
        return next(name for name in wishes.split() if name not in {*self.taken, self.P})

    def row(self, index: int) -> str:
        """R₁ for row 0."""
        return f"{self._row}_{{{index + 1}}}"

    def power(self, exponent: int) -> str:
        """I, P, P², …, each in its colour."""
        name = {0: "I", 1: self.P}.get(exponent, f"{self.P}^{{{exponent}}}")
        return coloured(name, power_colour(exponent))

    def entry(self, place: Place, matrix: str = "") -> str:
        """(P^n)₁,₂ for the place (0, 1); or that entry of another matrix."""
        row, column = (self.subscripts[i] if self.subscripts else i + 1 for i in place)
        return f"({matrix or self.Pn})_{{{row},{column}}}"

    def unknown_names(self, count: int) -> list[str]:
        """The coefficients of v as a student types them, from the top: a, b, c, …, or one letter with subscripts."""
        for run in ("a b c d f g", "x y z w", "alpha beta gamma"):
            names = run.split()[:count]
            if len(names) == count and not self.taken & set(names):
                return names
        stem = next(name for name in f"c {SPARE} A F G".split() if name not in self.taken)
        return [f"{stem}_{i}" for i in reversed(range(count))]

    def constants(self, count: int, runs: Sequence[str], group: int = 0) -> list[str]:
        r"""From the first of the runs that is free, with any `group` as a subscript; or else one letter, numbered.

        >>> print(*Letters(["alpha"]).constants(2, ["alpha beta", "A B C"], group=1))
        A_{1} B_{1}
        """
        for run in runs:
            names = run.split()[:count]
            if len(names) == count and not {*self.taken, self.P} & set(names):
                subscript = f"_{{{group}}}" if group else ""
                return [(name if name.isupper() else letter(name)) + subscript for name in names]
        stem, before = letter(self._free(runs[-1].lower())), count * max(group - 1, 0)
        return [f"{stem}_{{{before + i}}}" for i in range(1, count + 1)]

    def unknowns(self, count: int) -> list[str]:
        """The `unknown_names` in LaTeX."""
        return [letter(name) for name in self.unknown_names(count)]

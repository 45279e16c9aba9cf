"""The letters used on screen. Each gives way to a parameter of the same name."""

import re
from collections.abc import Collection, Iterable, Sequence
from copy import copy

from matpow_core.document.colours import power_colour
from matpow_core.exact.matrices import Place
from matpow_core.reading.formulas.characters import GREEK
from matpow_core.typeset.tex import Tex, atom

SPARE = "x z w s u y g h f l m a b c d p o xi zeta eta tau sigma rho omega nu kappa"
SPARE_CAPITALS = "M K L N G S T U V W X Y Z"


def letter(name: str) -> Tex:
    r"""Writes a parameter in LaTeX.

    >>> print(letter("alpha_1"), letter("P"))
    \alpha_{1} P
    """
    found = re.fullmatch(r"([A-Za-z]+)_?(\w*)", name)
    assert found, "the reader makes no other names"
    stem, subscript = found.groups()
    if stem in GREEK.values():
        stem = "\\" + stem
    return subscripted(stem, subscript) if subscript else atom(stem)


def subscripted(stem: str, subscript: object) -> Tex:
    return atom(f"{stem}_{{{subscript}}}")


def stems(names: Iterable[str]) -> set[str]:
    """Strips the names of their subscripts: a_1 and a2 both use up the letter a."""
    return {name.split("_")[0].rstrip("0123456789") for name in names}


def first_free(wishes: str, taken: Collection[str]) -> str:
    """Picks the first wish that is not taken, or else a spare letter of the same case. It is named as it is typed.

    >>> first_free("t s", {"t"}), first_free("S", {"S"})
    ('s', 'M')
    """
    spare = SPARE_CAPITALS if wishes.isupper() else SPARE
    return next(name for name in f"{wishes} {spare}".split() if name not in taken)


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
        self.Pn = Tex(f"{self.P}^{{n}}")
        self.B, self.C, self.D = map(self._capital, "BCD")  # The powers as columns, and its two parts.
        self.F, self.H = map(self._capital, "FH")  # The formula that is proved, and its constant matrices.
        self.S, self.J, self.N = map(self._capital, "SJN")  # The eigenvectors, the Jordan form, and its nilpotent part.
        self._row = "r" if "R" in self.taken and "r" not in self.taken else "R"  # A student may type either.
        self.variable = first_free(f"{variable} k x z", self.taken)  # As it is typed.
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
        self.multiple = self.free("x y w")  # With a subscript j, how much of P^j is in a relation.

    def for_other_roots(self) -> "Letters":
        """Copies the letters, with new names for roots and discriminants that are not those of the matrix."""
        other = copy(self)
        other.named_root, other.discriminant = self._pick("mu nu xi"), self._pick("Gamma Omega Xi")
        return other

    def _pick(self, wishes: str) -> Tex:
        self.taken.add(name := first_free(wishes, self.taken))
        return letter(name)

    def _capital(self, wishes: str) -> Tex:
        self._capitals.add(name := first_free(wishes, self._capitals))
        return atom(name)

    def free(self, wishes: str, *also_taken: str) -> Tex:
        """Picks a letter for one derivation's own use, which names no parameter and none of the usual letters."""
        return letter(first_free(wishes, {*self.taken, self.P, *also_taken}))

    def row(self, index: int) -> Tex:
        """Names row 0 as R₁, and so on."""
        return subscripted(self._row, index + 1)

    def power(self, exponent: int) -> Tex:
        """Writes I, P, P², …, each in its colour."""
        name = {0: atom("I"), 1: self.P}.get(exponent, Tex(f"{self.P}^{{{exponent}}}"))
        return name.painted(power_colour(exponent))

    def entry(self, place: Place, matrix: str = "") -> Tex:
        """Names the place (0, 1) as (P^n)₁,₂, or as that entry of another matrix."""
        row, column = (self.subscripts[i] if self.subscripts else i + 1 for i in place)
        return Tex(f"({matrix or self.Pn})_{{{row},{column}}}")

    def unknown_names(self, count: int) -> list[str]:
        """Names the coefficients of v as a student types them, from the top: a, b, c, …, or one letter, numbered."""
        for run in ("a b c d f g", "x y z w", "alpha beta gamma"):
            names = run.split()[:count]
            if len(names) == count and not self.taken & set(names):
                return names
        stem = first_free(f"c {SPARE} A F G", self.taken)
        return [f"{stem}_{i}" for i in reversed(range(count))]

    def constants(self, count: int, runs: Sequence[str], group: int = 0) -> list[Tex]:
        r"""Names constants by the first run that is free, with any `group` as a subscript; or by one letter, numbered.

        >>> print(*Letters(["alpha"]).constants(2, ["alpha beta", "A B C"], group=1))
        A_{1} B_{1}
        """
        for run in runs:
            names = run.split()[:count]
            if len(names) == count and not {*self.taken, self.P} & set(names):
                return [subscripted(letter(name), group) if group else letter(name) for name in names]
        stem, before = self.free(runs[-1].lower()), count * max(group - 1, 0)
        return [subscripted(stem, before + i) for i in range(1, count + 1)]

    def unknowns(self, count: int) -> list[Tex]:
        """Writes the `unknown_names` in LaTeX."""
        return [letter(name) for name in self.unknown_names(count)]

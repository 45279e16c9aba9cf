"""The letters used on screen. Each gives way to a parameter of the same name."""

from collections.abc import Iterable

from matpow_core.typeset.printer import letter

SPARE = "x z w s u y g h f l m a b c d p o xi zeta eta tau sigma rho omega nu kappa"


class Letters:
    def __init__(self, parameters: Iterable[str]) -> None:
        self.taken = {name.split("_")[0].rstrip("0123456789") for name in parameters}
        self.k = self._pick("k x z")
        self.q = self._pick("q g f")
        self.v = self._pick("v u w")
        self.t = self._pick("t s h")
        self.r = self._pick("r m l")
        self.index = self._pick("j l s")
        self.characteristic = self._pick("delta chi psi")
        self.root = self._pick("lambda mu xi")
        self.angle = self._pick("theta phi psi")
        self.discriminant = self._pick("Delta Gamma Omega")

    def _pick(self, wishes: str) -> str:
        name = next(name for name in f"{wishes} {SPARE}".split() if name not in self.taken)
        self.taken.add(name)
        return letter(name)

    def unknowns(self, count: int) -> list[str]:
        """Names for the coefficients of v from the top: a, b, c, …, or one letter with subscripts."""
        for run in ("a b c d f g", "x y z w", "alpha beta gamma"):
            names = run.split()[:count]
            if len(names) == count and not self.taken & set(names):
                return names
        stem = next(name for name in f"c {SPARE} A F G".split() if name not in self.taken)
        return [f"{stem}_{i}" for i in reversed(range(count))]

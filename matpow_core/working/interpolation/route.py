"""The two routes: dividing k^n by the minimal polynomial, or by the characteristic one."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from matpow_core.document.maths import Equation, Math
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import Place
from matpow_core.method.eigenvalues import Root
from matpow_core.method.interpolation import InterpolationEquation, equations
from matpow_core.typeset.tex import Tex
from matpow_core.working.by_hand.equations import left_side, right_side
from matpow_core.working.subject import Subject


class Route:
    """The divisor of k^n, with all that the steps from the eigenvalues onward share. `divisor` is the letter q or δ."""

    def __init__(self, subject: Subject, *, characteristic: bool) -> None:
        self.subject, self.characteristic = subject, characteristic
        self.divisor = subject.letters.characteristic if characteristic else subject.letters.q
        self.form = subject.power.form_by(characteristic=characteristic)
        self.name = subject.letters.Pn  # Of what the equations are for.
        self.unknowns = subject.letters.unknowns(self.form.degree)

    @cached_property
    def equations(self) -> list[InterpolationEquation]:
        """The interpolation equations, in the order of their numbers."""
        return equations(self.form)

    def numbered(self, indices: Iterable[int]) -> list[Math]:
        """Writes some of the equations, each with its number."""
        notation = self.subject.eigenvalue_notation
        return [Equation(self.left(i), right_side(notation, self.equations[i]), number=i + 1) for i in indices]

    def indices(self, root: Root, order: int) -> list[int]:
        """Finds the equations that the root gives in the derivative of this order: two for a complex pair."""
        return [i for i, x in enumerate(self.equations) if (x.mode.root, x.mode.order) == (root, order)]

    def left(self, index: int) -> Tex:
        """Writes the left side of one equation."""
        return left_side(self.subject.writer, self.equations[index])

    def number(self, row: Sequence[Element]) -> Element | None:
        """Returns the row times the unknowns, if the left sides are plain numbers. Those for P^n depend on n."""
        return None

    def in_each_power(self, place: Place) -> list[Element]:
        """Returns what multiplies each unknown in one entry: that entry of each power of P, from the highest."""
        i, j = place
        return [self.subject.power.small_power(t)[i][j] for t in reversed(range(self.form.degree))]

    @property
    def in_powers(self) -> Tex:
        """The remainder at P, such as aP² + bP + cI."""
        return self.subject.notation.remainder(self.form.degree, self.subject.letters.power)

"""An S that the student brings: read, checked column by column, and used if it serves."""

from sympy import Expr

from matpow_core.applications.jordan import Decomposition, given_decomposition
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math, SideBySide
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import substitute
from matpow_core.method.elimination import Rows
from matpow_core.method.row_reduction import transposed
from matpow_core.reading.matrix import read
from matpow_core.working.by_hand.reducing import Reducing
from matpow_core.working.subject import Subject


class OwnBasis:
    """A student's S, with a `subject` whose field holds its entries. Raises if S cannot be read."""

    def __init__(self, subject: Subject, text: str) -> None:
        S = read(text).matrix.applyfunc(lambda x: substitute(x, subject.values))
        if S.rows != subject.size:
            raise MatpowError(f"It is {S.rows}×{S.rows}, but the matrix is {subject.size}×{subject.size}.")
        if others := sorted(map(str, S.free_symbols - set(subject.parameters))):
            raise MatpowError(f"It has the letter {others[0]}, which is not in the matrix.")
        self.subject = Subject(subject.reading, S.flat(), subject.samples, subject.variable)
        self.field, self.letters, self.P = self.subject.power.field, subject.letters, self.subject.power.P
        self.rows = [list(map(self.field.element, row)) for row in S.tolist()]
        self.reducing = Reducing(subject.eigenvalue_notation, self.field)
        self.is_invertible = bool(determinant := self.field.matrix(self.rows).charpoly()[-1])
        self.field.require_nonzero(determinant)
        self.found = self._decomposition(self.rows) if self.is_invertible else None

    def _decomposition(self, rows: Rows) -> Decomposition | None:
        S = self.field.matrix(rows)
        inverse = S.inv()
        return given_decomposition(self.field, rows, (inverse * self.P * S).to_list(), inverse.to_list())

    def _name(self, index: int) -> str:
        return f"{self.letters.v}_{{{index + 1}}}"

    def stated(self) -> Math:
        """States an S that the working does not go on to use, in words that leave its letter for ours."""
        return Math(rf"\text{{Your }} {self.letters.S} \text{{ is }} ", self.reducing.matrix(self.rows))

    def check(self) -> Step:
        """Writes P times each column as a combination of the columns."""
        assert self.found, "an S that does not serve has a `fault` instead"
        P, S = self.letters.P, self.letters.S
        lead = Text(f"Multiply each column of your ${S}$ by ${P}$, and write the result in those columns.")
        columns = [Equation(self._name(j), self.reducing.column(x)) for j, x in enumerate(transposed(self.rows))]
        lines = (block for j in range(self.found.size) for block in self._times_column(j, self.found.J.col(j).flat()))
        return Step(f"Check your ${S}$", (lead, SideBySide(columns)), tuple(lines))

    def _column(self, j: int) -> Rows:
        return [[row[j]] for row in self.rows]

    def _times_column(self, j: int, multiples: list[Expr]) -> Blocks:
        factors, result, beneath = self.reducing.product(self.P.to_list(), self._column(j))
        name = f"{self.letters.P} {self._name(j)}"
        combination = self.reducing.notation.combination((c, self._name(i)) for i, c in enumerate(multiples))
        if not self.subject.is_by_hand:
            return (Calculation(name, result, combination),)
        return Calculation(name, factors, result, combination), beneath

    def _could_be_in_a_chain(self, j: int) -> bool:
        """Says whether a power of some P − λI takes this column to 0. If so, the fault may lie in another."""
        power, column = self.subject.power, self.field.matrix(self._column(j))
        parts = (x.f**x.multiplicity for x in power.form.factors if x.f.degree() == 1)
        return any((power.polynomial_of(part) * column).is_zero_matrix for part in parts)

    def fault(self) -> Blocks:
        """Says why this S does not serve."""
        P, S = self.letters.P, self.letters.S
        if not self.is_invertible:
            words = f"Your ${S}$ has no inverse: its columns are not independent."
            return (Text(f"{words} Ours is used instead.", "wrong"),)
        inverse = self.field.matrix(self.rows).inv()
        T = (inverse * self.P * self.field.matrix(self.rows)).to_list()
        j = min(_outside_chains(T), key=self._could_be_in_a_chain)
        words = f"Column {j + 1} of your ${S}$ is not an eigenvector, and does not continue a Jordan chain."
        if self._decomposition(transposed(self.rows)):
            words += " Its rows would serve: write them as columns."
        elif self._decomposition(inverse.to_list()):
            words += f" Its inverse would serve: your course may write ${P} = {S}^{{-1}}{self.letters.D}{S}$."
        result = self.reducing.product(self.P.to_list(), self._column(j)).result
        product = Equation(Math(P, self.reducing.matrix(self._column(j))), result)
        return Text(f"{words} Ours is used instead.", "wrong"), product


def _outside_chains(T: Rows) -> list[int]:
    """Lists the columns of S that are not eigenvectors, nor built on any with their eigenvalue. T is S⁻¹PS."""
    left = list(range(len(T)))

    def is_sound(j: int) -> bool:
        return all(i not in left and not T[i][i] - T[j][j] for i in range(len(T)) if i != j and T[i][j])

    while sound := list(filter(is_sound, left)):
        left = [j for j in left if j not in sound]
    return left

"""A question about the matrix, made ready for the working."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from sympy import Expr, Poly

from matpow_core.applications.functions.algebra import Algebra, constants
from matpow_core.applications.functions.evaluation import Value, entry_rows, value_of, with_n_for_high_powers
from matpow_core.exact import trees
from matpow_core.exact.field import Element
from matpow_core.exact.matrices import Place
from matpow_core.exact.trees import Series
from matpow_core.reading.matrix_function import read_question
from matpow_core.typeset.letters import first_free, stems
from matpow_core.typeset.tex import Tex
from matpow_core.typeset.trees import of_matrix
from matpow_core.working import conditions
from matpow_core.working.subject import Subject


class Asked:
    """A question as it was read. `subject` is the matrix again, with a field that holds its numbers and any `vector`.

    Where q is δ the working says δ, since a determinant is the short way to it.
    `tree` is what is worked out, and `tex` its LaTeX. It may have the letter n for the number `n` that was `typed`.
    """

    def __init__(self, subject: Subject, text: str, *, characteristic: bool, vector: Sequence[Expr] = ()) -> None:
        self.typed, letter, self.notes = read_question(text, subject.reading, subject.values)
        self.tree, self.n = with_n_for_high_powers(subject.power, self.typed)
        self.series = [part for part in trees.parts(self.tree) if isinstance(part, Series)]
        self.geometric = {series: total for series in self.series if (total := trees.geometric_sum(series))}
        scalars = [x for tree in (self.tree, *self.geometric.values()) for x in constants(tree)]
        names = {x.name for x in self.tree.free_symbols | subject.reading.matrix.free_symbols if not x.is_Dummy}
        self.f = first_free("f g h F", stems(names))
        reading = replace(subject.reading, letter=subject.reading.letter or letter)
        self.subject = Subject(reading, [*vector, *scalars], subject.samples, subject.variable, [*names, self.f])
        self.power, self.letters, self.notation = self.subject.power, self.subject.letters, self.subject.notation
        self.characteristic = characteristic or self.power.minimal.degree() == self.subject.size
        self.divisor = self.power.characteristic if self.characteristic else self.power.minimal
        self.divisor_name = self.letters.characteristic if self.characteristic else self.letters.q
        self.algebra = Algebra(self.power.field, self.divisor)
        self.tex, self.as_typed = (of_matrix(self.notation, tree) for tree in (self.tree, self.typed))

    @cached_property
    def value(self) -> Value:
        """Raises `UndefinedError` if there is none."""
        return value_of(self.power, self.algebra, self.tree)

    def rows(self, places: Sequence[Place]) -> list[list[Element]]:
        """Finds what multiplies each coefficient of the remainder, in these entries."""
        return entry_rows(self.power, self.divisor, places)

    @property
    def unit_rows(self) -> list[list[Element]]:
        """The rows that pick out each coefficient of the remainder."""
        return list(self.power.field.identity(self.divisor.degree()).to_list())

    def in_powers(self, polynomial: Poly) -> Tex:
        """Writes the polynomial with the matrix put in."""
        return self.notation.polynomial(polynomial, self.letters.power)

    @property
    def assumptions(self) -> list[str]:
        """The conditions on the parameters under which its inverses exist and its endless sums converge."""
        found = conditions.nonzero(self.notation, self.algebra.assumed) + conditions.real_entries(self.subject)
        return [*found, "the sum converges"] if self.algebra.assumes_convergence else found

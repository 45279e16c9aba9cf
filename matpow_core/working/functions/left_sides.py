"""f and its derivatives at an eigenvalue: the left sides of the interpolation equations."""

from functools import cached_property

import sympy
from sympy import Expr

from matpow_core.applications.functions.algebra import Algebra
from matpow_core.applications.functions.transcendental import sum_of
from matpow_core.document.calculation import Calculation
from matpow_core.exact import trees
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import vanishes
from matpow_core.exact.field import Element
from matpow_core.exact.products import product
from matpow_core.exact.residues import Residue
from matpow_core.exact.trees import INDEX, Series
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Pair, Root
from matpow_core.method.factor_roots import Quadratic
from matpow_core.method.interpolation import rows_without_surds
from matpow_core.typeset.sums import Multiple, as_base, bracketed, raised, times
from matpow_core.typeset.tex import Tex
from matpow_core.typeset.trees import of_number
from matpow_core.working.by_hand.polar_form import value_at
from matpow_core.working.functions.formulas import FormulaWriter
from matpow_core.working.functions.numbers import NumberWriter
from matpow_core.working.functions.values import ValueWriter

HIGHEST_SMALL_POWER = 2


class LeftSide:
    """One derivative of f, of this `order`, at a root of a linear or quadratic factor."""

    def __init__(self, writer: ValueWriter, form: ClosedForm, root: Root, order: int) -> None:
        self.writer, self.asked, self.form, self.root, self.order = writer, writer.asked, form, root, order
        self.notation, self.factor = writer.subject.eigenvalue_notation, form.factor_of(root)
        self.at_root = Algebra(form.field, self.factor.f)  # Arithmetic at the root.
        self.number = self.notation.eigenvalue(root, "+")

    @cached_property
    def summed(self) -> dict[Expr, Expr]:
        """The geometric series whose ratio is not 1 at the root, each with its sum."""
        ratios = {series: trees.common_ratio(series) for series in self.asked.geometric}
        return {
            x: self.asked.geometric[x] for x, ratio in ratios.items() if self.at_root.value(ratio) - self.at_root.one
        }

    @cached_property
    def function(self) -> Expr:
        """The function f, with each geometric series summed where it can be."""
        return trees.replaced(self.asked.tree, self.summed)

    @cached_property
    def derivative(self) -> Expr:
        return differentiated(self.function, self.order)

    @property
    def has_deltas(self) -> bool:
        formulas = map(self.writer.formula, self._rows) if isinstance(self.writer, FormulaWriter) else ()
        return any(mode.is_transient for formula in formulas for mode in formula)

    @property
    def has_power_of_zero(self) -> bool:
        """Says whether 0 is raised to an exponent that varies, where putting in the root would say nothing."""
        powers = (x for x in trees.parts(self.function) if x.is_Pow and not x.exp.is_Integer)
        return any(not self.at_root.value(power.base) for power in powers)

    def value(self, tree: Expr) -> Tex:
        """Writes the value of a tree that is a plain number at the root."""
        return value_at(self.notation, self.at_root.value(tree).polynomial, self.factor, self.root)

    def is_long(self, x: Residue) -> bool:
        coefficients = self.form.field.ascending(x.polynomial)
        return isinstance(self.writer, NumberWriter) and any(map(self.writer.is_long, coefficients))

    @cached_property
    def high_powers(self) -> list[Expr]:
        """The high powers in the derivative that are plain numbers at the root, and short enough to work out."""
        powers = (x for x in trees.parts(self.derivative) if x.is_Pow and _is_number(x) and not _is_small(x))
        return [x for x in powers if not self.is_long(self.at_root.value(x))]

    def by_squaring(self, power: Expr) -> list[Calculation]:
        """Works out a high power from the one with half its exponent, and that one likewise."""
        unit = sympy.sign(power.exp)
        base, exponent, lines = as_base(self.value(power.base)), abs(power.exp), list[Calculation]()

        def value(count: Expr) -> Tex:
            return as_base(self.value(trees.raised(power.base, unit * count)))

        while exponent > 1:
            halves = raised(value(exponent // 2), 2) + (rf" \cdot {value(sympy.S.One)}" if exponent % 2 else "")
            result = self.value(trees.raised(power.base, unit * exponent))
            lines.insert(0, Calculation(raised(base, unit * exponent), halves, result))
            exponent //= 2
        return lines

    def put_in(self) -> list[Tex]:
        """Writes its sides: with the root put in, with brackets worked out, and with high powers worked out too."""
        return [self._working_out([]), self._working_out(self._small_parts), self._with_short_numbers()]

    @cached_property
    def _small_parts(self) -> list[Expr]:
        return [x for x in trees.parts(self.function) if _is_small(x) and not (x.is_Mul or _is_inverse(x))]

    def _with_short_numbers(self) -> Tex:
        return self._working_out(self._small_parts + self.high_powers)

    def _working_out(self, known: list[Expr]) -> Tex:
        known = [branch for branch in known if branch not in (trees.MATRIX, trees.IDENTITY)]
        return of_number(self.notation, self.derivative, self.number, lambda x: self.value(x) if x in known else None)

    @cached_property
    def _rows(self) -> list[list[Element]]:
        return rows_without_surds(self.form, self.factor, self.order)

    @cached_property
    def _stays_as_put_in(self) -> bool:
        """Says whether the value is a number that is too long to work out."""
        writer = self.writer
        return isinstance(writer, NumberWriter) and any(map(writer.is_long, writer.value.elements(self._rows)))

    @cached_property
    def parts(self) -> list[Tex]:
        """The value as one part; or, for a complex pair, as its real and imaginary parts."""
        if not self._stays_as_put_in:
            return list(map(self.notation.combination, self._terms()))
        if isinstance(self.root, Pair):
            return [Tex(rf"\operatorname{{{part}}}{bracketed(self.whole)}") for part in ("Re", "Im")]
        return [self.whole]

    @cached_property
    def whole(self) -> Tex:
        """The value in one piece."""
        if self._stays_as_put_in:
            return self._with_short_numbers()
        real, *imaginary = self._terms()
        return self.notation.combination(
            [*real, *((c, times("i", shape)) for terms in imaginary for c, shape in terms)]
        )

    def _terms(self) -> list[list[Multiple]]:
        """Lists the terms of each part. At centre ± offset, the value is even ± odd · offset."""
        even, *others = map(self.writer.terms, self._rows)
        roots = self.factor.roots
        if not isinstance(roots, Quadratic):
            return [even]
        offset = self.root.imaginary if isinstance(self.root, Pair) else roots.offset
        offset *= 1 if self.root == roots.written[0] else -1
        odd = [(sum_of(product(offset, c), 0), shape) for c, shape in others[0]]
        return [even, odd] if isinstance(self.root, Pair) else [_added(even, odd)]


def differentiated(tree: Expr, order: int) -> Expr:
    return trees.derivative(differentiated(tree, order - 1)) if order else tree


def _added(even: list[Multiple], odd: list[Multiple]) -> list[Multiple]:
    """Adds two halves. Mostly they are equal or opposite, since a mode belongs to just one of the two roots."""
    found = {shape: c for c, shape in even}
    for c, shape in odd:
        half = found.get(shape, sympy.S.Zero)
        found[shape] = product(half + half) if vanishes(half - c) else sum_of(half, c)
    return [(c, shape) for shape, c in found.items()]


def _is_number(tree: Expr) -> bool:
    return not tree.has(n, INDEX, Series) and not trees.has_function(tree)


def _is_inverse(tree: Expr) -> bool:
    return bool(tree.is_Pow and tree.exp < 0)


def _is_small(tree: Expr) -> bool:
    powers = (part for part in trees.parts(tree) if part.is_Pow)
    return _is_number(tree) and all(abs(power.exp) <= HIGHEST_SMALL_POWER for power in powers)

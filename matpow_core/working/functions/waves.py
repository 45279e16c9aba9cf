"""The value of a question with exp, sin or cos in it."""

from functools import reduce

import sympy
from sympy import Expr

from matpow_core.applications.functions.transcendental import FunctionTerm, Transcendental
from matpow_core.document.blocks import Blocks
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import BREAK, Equation, Math
from matpow_core.exact.balls import sharpened
from matpow_core.exact.trees import DERIVATIVES
from matpow_core.method.eigenvalues import Named, Root
from matpow_core.method.modes import denominators
from matpow_core.typeset import factoring, matrices, sums
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.tex import NOTHING, Tex
from matpow_core.working import conditions, legend, results
from matpow_core.working.functions.asked import Asked
from matpow_core.working.functions.values import Row, ValueWriter
from matpow_core.working.interpolation import one_matrix

Terms = list[FunctionTerm]


class WaveWriter(ValueWriter):
    """Writes terms such as t·e^(2t). Each summand may have eigenvalues of its own, and so a subject of its own."""

    def __init__(self, asked: Asked, value: Transcendental) -> None:
        super().__init__(asked)
        self.value, self.printer = value, asked.subject.writer.in_full.notation.expr
        self.subjects = [asked.subject.with_power(summand.power) for summand in value.summands]
        self.times = set().union(*(summand.scale.free_symbols for summand in value.summands))
        for subject in self.subjects:
            self.printer.names |= subject.eigenvalue_notation.expr.names

    def terms(self, row: Row) -> list[sums.Multiple]:
        return [(term.coefficient, self._shape(term)) for term in self.value.terms([row])[0]]

    def worked(self, sides: list[str], row: Row) -> Blocks:
        (terms,) = self.value.terms([row])
        return (Calculation(*sides, self._sum(terms), self._tidy(terms)),)

    def equations(self, rows: dict[str, Row], *, decimal: bool = False) -> Blocks:
        def in_decimals() -> Blocks:
            found = self.value.terms(list(rows.values()), decimal=True)
            return tuple(Equation(name, self._tidy(terms), is_rounded=True) for name, terms in zip(rows, found))

        # With no t, rounded terms would be added up, and their sum might have no right digit.
        can_round = self.times and not self.subject.parameters
        if can_round and (decimal or results.runs_to_pages(self.asked.power.form)):
            return in_decimals()
        found = self.value.terms(list(rows.values()))
        exact, notes = [Equation(name, self._tidy(terms)) for name, terms in zip(rows, found)], self._legend(found)
        return results.stated(exact, notes, in_decimals if can_round else None, is_folded=_has_named_roots(found))

    def matrix(self, *, decimal: bool = False) -> Blocks:
        name, rows = self.asked.tex, self.asked.rows(self.asked.power.places)

        def in_decimals() -> Blocks:
            if not self.times:
                return one_matrix.rounded(name, sharpened(lambda: self.value.balls().entries()))
            return (Equation(name, self._matrix(self.value.terms(rows, decimal=True)), is_rounded=True),)

        if decimal and not self.subject.parameters:
            return in_decimals()
        found = self.value.terms(rows)
        exact, notes = [Equation(name, self._matrix(found))], self._legend(found)
        if self.subject.parameters:
            return results.stated(exact, notes)
        is_plain = self.times or all(term.shape == 1 for terms in found for term in terms)
        heading = None if is_plain else results.IN_DECIMALS
        return results.stated(exact, notes, in_decimals, heading, is_folded=_has_named_roots(found))

    def _legend(self, found: list[Terms]) -> Blocks:
        terms = [term for terms in found for term in terms]
        names = {name for x in self.subjects for name in legend.discriminant_names(x.eigenvalue_notation)}
        named = {factor.named_roots: (x, factor) for x in self.subjects for factor in x.power.form.factors}
        roots = dict.fromkeys(term.root for term in terms if isinstance(term.root, Named))
        bottoms = [bottom for term in terms for bottom in denominators(term.coefficient * term.shape)]
        needs = conditions.nonzero(self.subject.eigenvalue_notation, bottoms) + self.asked.assumptions
        return (
            *legend.definitions(sorted(names)),
            *(block for root in roots for block in legend.named_roots(*named[root])),
            *conditions.as_note([*needs, conditions.APART] if roots and self.subject.parameters else needs),
        )

    def _notation(self, root: Root) -> EigenvalueNotation:
        """Finds the notation that knows this root, which may be exact or rounded."""
        if root.base.has(sympy.Float):
            return self.subject.writer.in_decimals.notation
        found = (subject.eigenvalue_notation for subject in self.subjects)
        return next((notation for notation in found if root in notation.roots), self.subject.eigenvalue_notation)

    def _shape(self, term: FunctionTerm) -> Tex:
        """Writes a shape such as t·e^(2t) cos 3t, in the colour of its eigenvalue."""
        notation, factors = self._notation(term.root), sympy.Mul.make_args(term.shape)
        functions = sorted((x for x in factors if x.func in DERIVATIVES), key=lambda x: list(DERIVATIVES).index(x.func))
        rest = sympy.Mul(*(x for x in factors if x not in functions))
        applied = (sums.applied(x.func.__name__, self._argument(notation, x.args[0])) for x in functions)
        return notation.paint(reduce(sums.times, applied, NOTHING if rest == 1 else notation.operand(rest)), term.root)

    def _argument(self, notation: EigenvalueNotation, argument: Expr) -> Tex:
        rate, time = argument.as_independent(*self.times, as_Add=False) if self.times else (argument, 1)
        return notation.expr(rate) if time == 1 else notation.scaled(rate, notation.operand(time))

    def _sum(self, terms: Terms, factor: Expr = sympy.S.One) -> Tex:
        """Adds the terms, without a factor that stands elsewhere."""
        parts = [self._term(term._replace(coefficient=factoring.without(term.coefficient, factor))) for term in terms]
        return sums.added_positive_first(parts)

    def _term(self, term: FunctionTerm) -> Tex:
        notation, shape = self._notation(term.root), self._shape(term)
        if isinstance(term.root, Named):
            return notation.summed(term.root, sums.operand(sums.over(notation.expr, term.coefficient, shape)))
        return sums.over(self.printer, term.coefficient, shape) if shape else self.printer(term.coefficient)

    def _common_factor(self, found: list[Terms]) -> Expr:
        if _has_named_roots(found):
            return sympy.S.One
        return factoring.common_factor(self.printer, (term.coefficient for terms in found for term in terms))

    def _tidy(self, terms: Terms) -> Tex:
        factor = self._common_factor([terms]) if len(terms) > 1 else sympy.S.One
        return sums.over(self.printer, factor, self._sum(terms, factor))

    def _matrix(self, found: list[Terms]) -> Math:
        shapes = {term.key: term for terms in found for term in terms}
        by_entries = None if _has_named_roots(found) else self._by_entries(found)
        return matrices.laid_out(by_entries, (self._by_shape(term, found) for term in shapes.values()))

    def _by_entries(self, found: list[Terms]) -> sums.MatrixTerm:
        factor = self._common_factor(found)
        return sums.scaled_matrix(self.printer, factor, matrices.square([self._sum(terms, factor) for terms in found]))

    def _by_shape(self, term: FunctionTerm, found: list[Terms]) -> sums.MatrixTerm:
        """Writes a shape behind its constant matrix, so that a cosine does not seem to act on that."""
        notation, shape = self._notation(term.root), self._shape(term)
        entries = [next((x.coefficient for x in terms if x.key == term.key), sympy.S.Zero) for terms in found]
        if isinstance(term.root, Named):
            factor, matrix = matrices.factored(notation.expr, entries)
            before = notation.summed(term.root, sums.operand(notation.expr(factor)) if factor != 1 else NOTHING)
        else:
            before, matrix, _ = matrices.with_factor_in_front(self.printer, entries)
        return sums.MatrixTerm(before, matrix, f"{BREAK}{sums.between('', shape)}{shape}" if shape else "")


def _has_named_roots(found: list[Terms]) -> bool:
    return any(isinstance(term.root, Named) for terms in found for term in terms)

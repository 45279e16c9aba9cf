"""From S and J to P^n = S J^n S⁻¹, which is the formula that interpolation gives."""

from collections.abc import Callable
from functools import cached_property, partial

import sympy

from matpow_core.applications.jordan import Share
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math, Matrix
from matpow_core.exact.matrices import Place
from matpow_core.method.eigenvalues import Single
from matpow_core.method.elimination import Rows
from matpow_core.method.modes import Mode, ModePart, without_transients
from matpow_core.method.row_reduction import product
from matpow_core.typeset.sums import Multiple, added, multiplied, raised, times
from matpow_core.typeset.tex import Tex, atom, shaped
from matpow_core.working import results, tidying
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.by_hand.products import entry_choice
from matpow_core.working.derivation import Derivation
from matpow_core.working.diagonal.basis import Basis
from matpow_core.working.interpolation.equation_steps import EquationSteps
from matpow_core.working.interpolation.route import Route


def binomial_terms(diagonal: Callable[[str], str], nilpotent: str, count: int) -> list[Tex]:
    """Lists the first terms of (D + N)ⁿ. `diagonal` writes a power of D, from its exponent."""
    factors = ["", "n", *(rf"\binom{{n}}{{{j}}}" for j in range(2, count))]
    powers = (diagonal(f"n - {j}" if j else "n") for j in range(count))
    return [times(times(c, x), raised(nilpotent, j)) or atom("I") for j, (c, x) in enumerate(zip(factors, powers))]


class PowerSteps:
    """The steps from S and J to P^n. With the eigenvalue 0, they are for the n at which its block has become 0."""

    def __init__(self, basis: Basis) -> None:
        self.basis, self.subject, self.found, self.notation = basis, basis.subject, basis.found, basis.notation
        self.letters, self.power = basis.subject.letters, basis.subject.power
        self.Jn, self.from_n = f"{basis.J}^{{n}}", results.for_n_from(self.power.form.start)
        self.pairs = self.power.form.pairs
        self.is_by_hand = self.subject.is_by_hand and not basis.named

    def derivation(self) -> Derivation:
        steps: Derivation = {"form-power": self.form_power}
        if self.is_by_hand:
            polar_form = EquationSteps(Route(self.subject, characteristic=False)).polar_form
            steps["product"] = self.product
            steps |= {f"polar-form-{i}": partial(polar_form, pair) for i, pair in enumerate(self.pairs, 1)}
            steps["entry"] = self.entry
        return steps | {"power": self.nth_power}

    def _mode(self, share: Share, order: int) -> str:
        mode = Mode(Single(share.numbers.expr(share.eigenvalue)), order, ModePart.WHOLE)
        return self.basis.paint(times(*self.subject.writer.modes.shape(mode)), share)

    def _terms(self, share: Share, lefts: list[Rows], i: int, j: int) -> list[Multiple]:
        """Lists the terms of an entry of M times the nth power of the share's block. `lefts` holds each M Nʲ."""
        return [
            (share.numbers.expr(x[i][j]), self._mode(share, order)) for order, x in enumerate(lefts) if share.eigenvalue
        ]

    def _times_form_power(self, left: Callable[[Share], Rows]) -> Matrix:
        """Multiplies a matrix by Jⁿ. `left` gives its columns for each eigenvalue."""
        columns = {}
        for share in self.found.shares:
            lefts = share.times_powers(left(share))
            for place, j in enumerate(share.columns):
                columns[j] = [
                    self.notation.combination(self._terms(share, lefts, i, place)) for i in range(self.found.size)
                ]
        return Matrix(tuple(zip(*(columns[j] for j in sorted(columns)))))

    def _identity(self, share: Share) -> Rows:
        return [
            [share.numbers.one if i == j else share.numbers.zero for j in share.columns] for i in range(self.found.size)
        ]

    @cached_property
    def _form_power(self) -> Matrix:
        return self._times_form_power(self._identity)

    @cached_property
    def _left_product(self) -> Matrix:
        return self._times_form_power(lambda share: share.V)

    def form_power(self) -> Step:
        """Raises J to the power n, entry by entry or by the binomial theorem."""
        S, J, inverse, P = self.basis.S, self.basis.J, self.basis.inverse, self.letters.P
        lead = (
            Text(f"In a power of ${P} = {S}{J}{inverse}$, each ${inverse}{S}$ in the middle cancels:"),
            Calculation(f"{P}^{{2}}", f"{S}{J}{inverse}{S}{J}{inverse}", f"{S}{J}^{{2}}{inverse}"),
            Equation(self.letters.Pn, f"{S}{self.Jn}{inverse}"),
        )
        words: Blocks = (Text("A diagonal matrix is raised to a power entry by entry:"),)
        result = (
            *(words if self.found.is_diagonal else self._binomial()),
            Equation(self.Jn, self._form_power, condition=self.from_n),
        )
        return Step(f"The powers of ${J}$", lead, result)

    def _binomial(self) -> Blocks:
        J, D, N = self.basis.J, self.letters.D, self.letters.N
        diagonal = sympy.diag(*self.found.J.diagonal())
        nilpotent = self.found.J - diagonal
        count = max(len(share.times_powers(self._identity(share))) for share in self.found.shares)

        def stated(name: str, matrix: sympy.Matrix) -> Math:
            return Equation(name, Matrix(tuple(tuple(map(self.notation.expr, row)) for row in matrix.tolist())))

        powers = [stated(raised(N, j), (nilpotent**j).expand()) for j in range(1, count)]
        terms = added(binomial_terms(partial(raised, D), N, count))
        start = count - 1 if self.power.form.start else 0  # A singular D has no negative powers.
        return (
            Text(f"Split ${J}$ into its diagonal ${D}$ and the rest, ${N}$, whose powers soon become 0:"),
            *together([stated(D, diagonal), *powers, Equation(raised(N, count), "0")]),
            Text(
                f"Since ${D}{N} = {N}{D}$, the **binomial theorem** holds as it does for numbers, and it stops early:"
            ),
            Equation(self.Jn, f"({D} + {N})^{{n}}", terms, condition=results.for_n_from(start)),
        )

    def product(self) -> Step:
        """Multiplies S by Jⁿ."""
        S = self.basis.S
        words = f"Each column of ${S}$ is multiplied by the power of its own eigenvalue."
        if not self.found.is_diagonal:
            words = f"Multiply along each row of ${S}$ and down each column of ${self.Jn}$."
        line = Calculation(
            f"{S}{self.Jn}", Math(self.basis.matrix, self._form_power), Math(self._left_product, self.from_n)
        )
        return Step(f"The product ${S}{self.Jn}$", (Text(words),), (line,))

    def entry(self) -> Step:
        """Works out whichever entry of P^n the reader picks."""
        basis, start = self.basis, self.power.form.start
        left, right = f"${basis.S}{self.Jn}$", f"${basis.inverse}$"
        words = f"Multiply along a row of {left} and down a column of {right}."
        if start:
            words = rf"Multiply along a row of {left} and down a column of {right}, for $n \ge {start}$."
        if self.pairs:
            words += " Conjugate terms add up to twice their real part, which polar form gives."
        inverse = Matrix(tuple(tuple(map(self.notation.expr, row)) for row in self.found.inverse.tolist()))
        recall = recalled(
            [
                Equation(f"{basis.S}{self.Jn}", self._left_product, condition=self.from_n),
                Equation(basis.inverse, inverse),
            ]
        )
        choice = entry_choice(
            {place: self._worked(place, inverse) for place in self.power.places}, self.power.fullest_place
        )
        return Step("Entry by entry", (Text(words),), (choice,), recall=recall)

    @cached_property
    def _constant_matrices(self) -> list[tuple[Share, list[Rows]]]:
        """The product of V Nʲ and the rows of S⁻¹, for each eigenvalue."""
        return [
            (share, [product(share.numbers, x, share.inverse_rows()) for x in share.times_powers(share.V)])
            for share in self.found.shares
        ]

    def _worked(self, place: Place, inverse: Matrix) -> Blocks:
        i, j = place
        pairs = [(x, row[j]) for x, row in zip(self._left_product.cells[i], inverse.cells) if "0" not in (x, row[j])]
        sides = [self.letters.entry(place), added(multiplied(*map(shaped, pair)) for pair in pairs)]
        if self.pairs or self.power.has_named_roots:
            terms = (term for share, found in self._constant_matrices for term in self._terms(share, found, i, j))
            sides.append(self.notation.combination(terms))
        return tidying.tidied(
            self.subject, sides, without_transients(self.power.formulas[self.power.places.index(place)])
        )

    def nth_power(self) -> Step:
        words = "Put the entries together."
        if not self.is_by_hand:
            words = f"A computer multiplies out ${self.basis.S}{self.Jn}{self.basis.inverse}$."
        return Step(
            "The nth power",
            (Text(f"{words} It is the formula that interpolation gives."),),
            results.nth_power(self.subject),
        )

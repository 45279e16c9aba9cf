"""From f(P) = v(P) to one equation for each coefficient of v. Only the left sides differ from those for P^n."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial

import sympy

from matpow_core.document.blocks import Block, Blocks, Step, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact import trees
from matpow_core.exact.field import Element
from matpow_core.exact.trees import MATRIX, Series
from matpow_core.method.eigenvalues import Pair, Root
from matpow_core.method.interpolation import is_solved_by_hand
from matpow_core.method.modes import ModePart
from matpow_core.typeset.sums import as_base, bracketed, raised
from matpow_core.typeset.tex import Tex
from matpow_core.typeset.trees import of_number
from matpow_core.words import counted
from matpow_core.working import primer
from matpow_core.working.by_hand import polar_form
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.derivation import Derivation
from matpow_core.working.functions import standard_sums
from matpow_core.working.functions.formulas import FormulaWriter
from matpow_core.working.functions.left_sides import LeftSide, differentiated
from matpow_core.working.functions.numbers import NumberWriter
from matpow_core.working.functions.values import ValueWriter
from matpow_core.working.interpolation.equation_steps import EquationSteps, primed
from matpow_core.working.interpolation.route import Route

AT_A_COMPLEX_NUMBER = {
    sympy.exp: r"On the left, use Euler's formula, $\mathrm{e}^{x + iy} = \mathrm{e}^{x}(\cos y + i \sin y)$.",
    sympy.sin: r"On the left, use $\sin(x + iy) = \sin x \cosh y + i \cos x \sinh y$.",
    sympy.cos: r"On the left, use $\cos(x + iy) = \cos x \cosh y - i \sin x \sinh y$.",
    sympy.sinh: r"On the left, use $\sinh(x + iy) = \sinh x \cos y + i \cosh x \sin y$.",
    sympy.cosh: r"On the left, use $\cosh(x + iy) = \cosh x \cos y + i \sinh x \sin y$.",
}
BY_DE_MOIVRE = Text("By De Moivre's theorem,")
BY_SQUARING = Text("Square again and again, with one more factor for an odd exponent:")
POWER_OF_ZERO = (
    "A power of 0 is 0, unless its exponent is 0, when it counts as 1. That happens only for a small $n$, "
    r"and the Kronecker delta $\delta_{n,j}$, which is 1 when $n = j$ and 0 otherwise, records it."
)


class FunctionRoute(Route):
    """The equations for f(P)."""

    def __init__(self, writer: ValueWriter) -> None:
        super().__init__(writer.subject, characteristic=writer.asked.characteristic)
        self.writer, self.asked = writer, writer.asked
        self.name = Tex(f"{self.asked.f}({self.subject.letters.P})")

    @cached_property
    def sides(self) -> dict[tuple[Root, int], LeftSide]:
        """The left side for each root and order of derivative."""
        found = ((root, order) for root, count in self.form.roots for order in range(count))
        return {key: LeftSide(self.writer, self.form, *key) for key in found}

    def left(self, index: int) -> Tex:
        mode = self.equations[index].mode
        return self.sides[mode.root, mode.order].parts[mode.part is ModePart.SIN]

    def number(self, row: Sequence[Element]) -> Element | None:
        if isinstance(self.writer, NumberWriter) and not self.writer.has_long_numbers:
            return self.writer.value.elements([row])[0]
        return None


class FunctionEquations(EquationSteps):
    """The steps to the equations for f(P). Where a person would not solve those, they are only described."""

    def __init__(self, route: FunctionRoute) -> None:
        super().__init__(route)
        self.sides, self.writer, self.asked, self.f = route.sides, route.writer, route.asked, route.asked.f

    def derivation(self) -> Derivation:
        steps: Derivation = {"remainder": self.remainder}
        if not is_solved_by_hand(self.form):
            return steps
        for number, pair in enumerate(self._pairs(), 1):
            steps[f"polar-form-{number}"] = partial(self.polar_form, pair)
        for number, (root, multiplicity) in enumerate(self.form.roots, 1):
            for order in range(multiplicity):
                name = f"equation-{number}-derivative-{order}" if order else f"equation-{number}"
                steps[name] = partial(self.equation, root, order)
        return steps

    def _of_k(self, tree: sympy.Expr, order: int) -> Math:
        return Equation(f"{primed(self.f, order)}({self.k})", of_number(self.notation, tree, self.k))

    def remainder(self) -> Step:
        """Shows that f(P) = v(P), for a v that agrees with f at the eigenvalues."""
        f, q, k, t, v, P = self.f, self.q, self.k, self.t, self.v, self.letters.P
        is_repeated = any(count > 1 for _, count in self.form.roots)
        first = self.writer.value.first if isinstance(self.writer, FormulaWriter) else 0
        words = rf"Take $n \ge {first}$, and write ${k}$ for ${P}$:" if first else f"Write ${k}$ for ${P}$:"
        if self.asked.n is not None:
            words = f"It is no harder with $n$ in place of ${self.asked.n}$, and shorter to write. {words}"
        repeated = " At a repeated one it must match derivatives too, one for each repeat." if is_repeated else ""
        divides = (
            f"Then ${f} - {v}$ has every root of ${q}$ as a root, with at least its multiplicity. "
            rf"So ${f}({k}) = {q}({k})\,{t}({k}) + {v}({k})$ for some function ${t}$. Put in ${P}$."
        )
        result = (
            Text(
                f"Take the polynomial ${v}$, with {counted(self.form.degree, 'coefficient', 'coefficients')}, "
                f"that equals ${f}$ at every eigenvalue.{repeated}"
            ),
            Equation(f"{v}({k})", self.v_of_k()),
            Text(
                f"{divides} By the Cayley–Hamilton theorem ${q}({P}) = 0$, which leaves"
                if self.route.characteristic
                else f"{divides} We found that ${q}({P}) = 0$, which leaves"
            ),
            Calculation(self.asked.tex, self.route.name, self.route.in_powers),
        )
        why = Text(
            f"For a polynomial this is long division, and ${t}$ is the quotient. A quotient of polynomials, or a power "
            "series such as that of the exponential, can be divided in the same way, and a matrix can be put into it."
        )
        return Step(f"Why ${f}({P}) = {v}({P})$", (Text(words), self._of_k(self.asked.tree, 0)), result, why=(why,))

    def _pairs(self) -> list[Pair]:
        """Lists the complex numbers whose nth powers appear."""
        if not isinstance(self.writer, FormulaWriter):
            return []
        modes = (mode for row in self.asked.unit_rows for mode in self.writer.formula(row))
        return list(dict.fromkeys(mode.root for mode in modes if isinstance(mode.root, Pair)))

    def polar_form(self, pair: Pair) -> Step:
        """Finds the polar form of a number that the equations raise to the power n."""
        assert isinstance(self.writer, FormulaWriter)
        return polar_form.step(self.writer.sequence, pair)

    def equation(self, root: Root, order: int) -> Step:
        """Sets f = v at one eigenvalue, or does so for their derivatives of this order."""
        side, f, v, k = self.sides[root, order], primed(self.f, order), primed(self.v, order), self.k
        words = f"At ${k} = {side.number}$ we need ${f}({k}) = {v}({k})$."
        if order:
            words = f"The eigenvalue is repeated, so differentiate. {words}"
        lead = (
            Text(words),
            *together(
                [self._of_k(differentiated(self.asked.tree, order), order), Equation(f"{v}({k})", self.v_of_k(order))]
            ),
        )
        found = self.route.indices(root, order)
        ending = "The unknowns are real, so real parts give one equation and imaginary parts another:"
        lines = Text(ending if isinstance(root, Pair) else "So the equation is"), *together(self.route.numbered(found))
        result = *self._left(side), *self._right(side), *lines
        why = (primer.derivatives(self.letters),) if order else ()
        recall = recalled(self.route.numbered(range(min(found))))
        return Step(self._equation_title(root, order), lead, result, why=why, recall=recall)

    def _left(self, side: LeftSide) -> Iterator[Block]:
        name = primed(self.f, side.order) + bracketed(side.number)
        if side.summed:
            yield Text("The sum is a geometric series, and here its ratio is not 1. So")
            yield self._of_k(side.function, 0)
            if side.order:
                yield self._of_k(side.derivative, side.order)
        if side.has_power_of_zero:
            yield Text(POWER_OF_ZERO if side.has_deltas else "A power of 0 with a positive exponent is 0.")
            yield Calculation(name, side.whole)
            return
        for branch in trees.parts(side.derivative):
            if isinstance(branch, Series):
                yield from standard_sums.worked(side, branch)
        if isinstance(side.root, Pair):
            functions = dict.fromkeys(x.func for x in trees.parts(self.asked.tree) if trees.is_applied(x))
            yield from (Text(AT_A_COMPLEX_NUMBER[function]) for function in functions)
        yield Calculation(name, *side.put_in(), side.whole)
        yield from self._high_powers(side)

    def _high_powers(self, side: LeftSide) -> Blocks:
        """Works out high powers: by De Moivre's theorem at a familiar angle, or else, for a sum, by squaring."""
        pair, notation, blocks = side.root, self.notation, list[Block]()
        # The formula may have an angle of its own, and the two would get the same name.
        is_free = not (isinstance(self.writer, FormulaWriter) and self.writer.sequence.eigenvalue_notation.angles)
        for power in side.high_powers:
            if is_free and power.base == MATRIX and isinstance(pair, Pair) and pair.angle not in notation.angles:
                opening = [] if blocks else [*polar_form.modulus_and_angle(self.subject, pair), BY_DE_MOIVRE]
                turned = polar_form.de_moivre(notation, pair, power.exp)
                blocks += [*opening, Calculation(raised(as_base(side.number), power.exp), turned, side.value(power))]
            elif side.factor.f.degree() > 1:
                blocks += [BY_SQUARING, *side.by_squaring(power)]
        return (how("The high powers", *dict.fromkeys(blocks)),) if blocks else ()

    def _right(self, side: LeftSide) -> Blocks:
        """Writes v at the root, with any awkward powers of that worked out."""
        degree, k = self.form.degree, self.form.field.k
        if degree - side.order <= 2:  # There is no power to work out.
            return ()
        put_in = self.put_in(side.order, [raised(as_base(side.number), j) for j in range(degree)])
        powers = polar_form.small_powers(self.subject, side.factor, side.root, degree - 1 - side.order)
        values = [polar_form.value_at(self.notation, k**j, side.factor, side.root) for j in range(degree)]
        worked = [self.put_in(side.order, values)] if powers else []
        line = Calculation(primed(self.v, side.order) + bracketed(side.number), put_in, *worked)
        return (line, how("The powers", *powers)) if powers else (line,)

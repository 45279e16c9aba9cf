"""From k^n = q(k) t(k) + v(k) to one equation for each unknown coefficient of v."""

from functools import partial
from math import comb, factorial, perm

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Text, how, introduced
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.exact.arithmetic import n
from matpow_core.method.eigenvalues import ROOT, Named, Pair, Root
from matpow_core.method.modes import Mode, ModePart
from matpow_core.typeset.sums import added, as_base, multiplied, operand, raised, times
from matpow_core.typeset.tex import NOTHING, Tex, atom
from matpow_core.words import counted, listed, plural
from matpow_core.working import conditions, legend, primer
from matpow_core.working.by_hand import polar_form
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.by_hand.polynomials import trial
from matpow_core.working.conditions import qualified
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.route import Route

MOST_PRIMES = 3  # Higher derivatives go by number, in words and in symbols.
DERIVATIVE_TITLES = {1: "The first derivative", 2: "The second derivative", 3: "The third derivative"}
DOTS = atom(r"\cdots")
WHY_DIVIDE = Text(
    "This is long division of polynomials, as 17 = 5·3 + 2 is for numbers. We never carry it out: "
    "the quotient is about to drop out, and the coefficients of the remainder, which depend on $n$, "
    "come from equations."
)


def primed(name: str, order: int) -> str:
    """Names a derivative: q, q′, q″, …"""
    return name + "'" * order if order <= MOST_PRIMES else f"{name}^{{({order})}}"


class EquationSteps:
    """The steps from dividing k^n by q to the equations. On the characteristic route, δ takes the place of q."""

    def __init__(self, route: Route) -> None:
        self.route, self.subject, self.form = route, route.subject, route.form
        self.notation, self.letters = route.subject.eigenvalue_notation, route.subject.letters
        self.q, self.k, self.t, self.v = route.divisor, self.letters.k, self.letters.t, self.letters.v

    def derivation(self) -> Derivation:
        return {"division": self.division, "remainder": self.remainder} | self.at_the_roots()

    def at_the_roots(self) -> Derivation:
        """Returns the steps that turn the division equation into the equations, with any derivative or polar form."""
        steps: Derivation = {}
        for order in range(1, max(multiplicity for _, multiplicity in self.form.roots)):
            steps[f"derivative-{order}"] = partial(self.derivative, order)
        for number, (root, multiplicity) in enumerate(self.form.roots, 1):
            if isinstance(root, Pair):
                steps[f"polar-form-{number}"] = partial(self.polar_form, root)
            steps[f"equation-{number}"] = partial(self.equation, root, 0)
            for order in range(1, multiplicity):
                steps[f"equation-{number}-derivative-{order}"] = partial(self.equation, root, order)
        return steps

    def exam(self) -> Blocks:
        """Gives the lines that earn marks."""
        letters, most = self.letters, max(count for _, count in self.form.roots)
        blocks: list[Block] = [
            Text(f"Divide: ${self.division_line(0).tex}$. Since ${self.q}({letters.P}) = 0$,"),
            Equation(letters.Pn, self.route.in_powers),
        ]
        for pair in self.form.pairs:
            blocks += [Text("In polar form, by De Moivre's theorem,"), self.nth_power(pair)]
            blocks += legend.definitions(legend.angle_names(self.notation, [pair.angle]))
        words = f"Put each eigenvalue for ${self.k}$, so that ${self.q}({self.k}) = 0$."
        if most > 1:
            blocks.append(Text("A repeated eigenvalue needs more equations, so differentiate:"))
            blocks += map(self.division_line, range(1, most))
            words += plural(
                most - 1,
                f" Put a repeated one into the derivative too: it is also a root of ${primed(self.q, 1)}$, "
                f"so the terms with ${self.t}$ vanish.",
                f" Put a repeated one into the derivatives that it needs too: it is also a root of "
                f"${primed(self.q, 1)}$, and so on, so the terms with ${self.t}$ vanish.",
            )
        if any(isinstance(root, Pair) for root, _ in self.form.roots):
            words += " Take real and imaginary parts."
        return *blocks, Text(words), *together(self.route.numbered(range(len(self.route.equations))))

    def division(self) -> Step:
        """Writes k^n = q(k) t(k) + v(k), with the unknown coefficients of v."""
        q, k, t, v = self.q, self.k, self.t, self.v
        lead = Text(
            f"Divide ${k}^{{n}}$ by ${q}({k})$, with quotient ${t}({k})$ and remainder ${v}({k})$. "
            "A remainder has a lower degree than the divisor, "
            f"so it has {counted(self.form.degree, 'unknown coefficient', 'unknown coefficients')}."
        )
        result = (
            Equation(f"{k}^{{n}}", rf"{q}({k})\,{t}({k}) + {v}({k})"),
            Equation(f"{v}({k})", self.v_of_k()),
            Text(f"We call the first line the **division equation**. It holds for every value of ${k}$."),
        )
        return Step("Divide, and keep the remainder", (lead,), result, why=(WHY_DIVIDE,))

    def v_of_k(self, order: int = 0) -> Tex:
        """Writes v(k) or a derivative of it, with its unknown coefficients."""
        terms = [
            self.notation.scaled(sympy.Integer(c), times(unknown, raised(self.k, j)))
            for c, unknown, j in self._terms(order)
        ]
        return added(terms if sizes.writes_every_term(len(terms)) else [*terms[:2], DOTS, *terms[-2:]])

    def _terms(self, order: int) -> list[tuple[int, str, int]]:
        """Lists the number, the unknown and the exponent in each term of a derivative of v."""
        degrees = reversed(range(order, self.form.degree))
        return [(perm(degree, order), unknown, degree - order) for unknown, degree in zip(self.route.unknowns, degrees)]

    def remainder(self) -> Step:
        """Shows that P^n = v(P), because q(P) = 0."""
        q, k, t, v, P, Pn = self.q, self.k, self.t, self.v, self.letters.P, self.letters.Pn
        reason = f"We found that ${q}({P}) = 0$, so the quotient drops out."
        if self.route.characteristic:
            reason = f"By the Cayley–Hamilton theorem ${q}({P}) = 0$, so the quotient drops out."
        lead = Text(
            f"Multiplied out, the two sides of the division equation are the same polynomial. Powers of ${P}$ "
            f"multiply just as powers of ${k}$ do, so it stays true with ${P}$ for ${k}$ and $I$ for 1. {reason}"
        )
        numbers = counted(self.form.degree, "number", "numbers")
        result = (
            Equation(Pn, rf"{q}({P})\,{t}({P}) + {v}({P})", f"{v}({P})"),
            Equation(Pn, self.route.in_powers),
            Text(f"It remains to find {numbers}."),
        )
        return Step(f"Why ${Pn} = {v}({P})$", (lead,), result, why=(primer.cayley_hamilton(self.letters),))

    def derivative(self, order: int) -> Step:
        """Differentiates the division equation, for the roots that are repeated more than `order` times."""
        k, v = self.k, primed(self.v, order)
        action = f"Differentiate the division equation with respect to ${k}$, by the product rule."
        if order > 1:
            action = f"Differentiate the division equation again with respect to ${k}$, by the product rule."
        lead = Text(f"A repeated eigenvalue needs more than one equation. {action}")
        result = (
            Equation(self._derivative_of_power(order, k), added([self._product_rule(order), Tex(f"{v}({k})")])),
            Equation(f"{v}({k})", self.v_of_k(order)),
            self._why_quotient_vanishes(order),
            *self._check_of_zeros(order),
        )
        title, why = DERIVATIVE_TITLES.get(order, f"Derivative number {order}"), (primer.derivatives(self.letters),)
        return Step(title, (lead,), result, why=why, recall=recalled([self.division_line(order - 1)]))

    def _why_quotient_vanishes(self, order: int) -> Text:
        q, k, roots = self.q, self.k, (root for root, count in self.form.roots if count > order)
        repeated = listed([f"${k} = {self.notation.eigenvalue(root)}$" for root in roots], "or")
        reason = plural(
            order,
            f"The factor that is 0 at {repeated} comes more than once in ${q}$, "
            "and each derivative takes only one copy away.",
            f"The factor that is 0 at {repeated} comes more than {order} times in ${q}$, "
            "and each derivative takes only one copy away.",
        )
        zeros = f"So {listed([f'${primed(q, i)}$' for i in range(order + 1)])} are 0 at that ${k}$."
        if order > MOST_PRIMES:
            zeros = f"So ${q}$ and its first {order} derivatives are 0 at that ${k}$."
        return Text(
            f"{reason} {zeros} Every term with ${self.t}$ vanishes, and only ${primed(self.v, order)}$ is left."
        )

    def _check_of_zeros(self, order: int) -> Blocks:
        """Shows that the derivative of q is 0 at each repeated root that is a simple number."""
        if not sizes.is_by_hand(self.form.degree):
            return ()
        notation, field, slope = self.subject.notation, self.form.field, self.form.polynomial.diff((0, order))
        repeated = (x.f for x in self.form.factors if x.multiplicity > order and x.f.degree() == 1)
        trials = (trial(notation, slope, -field.ascending(f)[0]) for f in repeated)
        lines = (
            Equation(f"{primed(self.q, j)}({self.k})", notation.polynomial(self.form.polynomial.diff((0, j))))
            for j in range(order + 1)
        )
        return (how("See that it is 0", *lines, *trials),)

    def _derivative_of_power(self, order: int, base: str) -> Tex:
        return times(self.subject.writer.modes.falling(order), f"{base}^{{{self.notation.expr(n - order)}}}")

    def _product_rule(self, order: int) -> Tex:
        """Writes the derivative of q(k) t(k)."""
        q, k, t = self.q, self.k, self.t
        terms = [
            Tex(rf"{comb(order, i) if 0 < i < order else ''}{primed(q, order - i)}({k})\,{primed(t, i)}({k})")
            for i in range(order + 1)
        ]
        return added(terms if order <= MOST_PRIMES else [terms[0], DOTS, terms[-1]])

    def division_line(self, order: int) -> Math:
        """Writes the division equation or a derivative of it, with the unknowns in sight."""
        right = added([self._product_rule(order), self.v_of_k(order)])
        return Equation(self._derivative_of_power(order, self.k), right)

    def polar_form(self, pair: Pair) -> Step:
        """Writes a complex pair by modulus and angle, and its powers by De Moivre's theorem."""
        notation = self.notation
        needs = conditions.nonzero(self.subject.notation, [pair.imaginary]) + conditions.real_entries(self.subject)
        fact = qualified(f"The eigenvalues ${notation.eigenvalue(pair)}$ are a complex pair.", needs)
        lead = Text(f"{fact} To raise ${notation.eigenvalue(pair, '+')}$ to the power $n$, we need it in polar form.")
        ending = Text("De Moivre's theorem gives every power:"), self.nth_power(pair)
        result = *polar_form.modulus_and_angle(self.subject, pair), *ending
        return Step("Polar form", (lead,), result, why=(primer.POLAR_FORM,))

    def nth_power(self, pair: Pair) -> Math:
        """Raises the upper root of the pair to the power n, by De Moivre's theorem."""
        base = as_base(self.notation.eigenvalue(pair, "+"))
        return Equation(f"{base}^{{n}}", polar_form.de_moivre(self.notation, pair, n))

    def equation(self, root: Root, order: int) -> Step:
        """Puts one eigenvalue into the division equation, or into a derivative of it."""
        found = self.route.indices(root, order)
        result = self._equation_lines(root, order, self.route.numbered(found))
        why: Blocks = (primer.POLAR_FORM,) if isinstance(root, Pair) else ()
        if order:
            why = (primer.derivatives(self.letters),)
        if order and (needs := conditions.nonzero(self.subject.notation, [root.base])):
            result += (Text(qualified("The power on the left is defined for every $n$.", needs)),)
        earlier = self.route.numbered(range(min(found))) if sizes.is_shown_whole(self.form.degree) else []
        lead = Text(self._instruction(root, order)), self.division_line(order)
        return Step(self._equation_title(root, order), lead, result, why=why, recall=recalled(earlier))

    def _equation_title(self, root: Root, order: int) -> str:
        value, is_one = self.notation.eigenvalue(root), not isinstance(root, Pair | Named)
        if not order:
            return f"The equation from ${value}$" if is_one else f"The equations from ${value}$"
        if is_one:
            return f"The equation from ${value}$, derivative {order}"
        return f"The equations from ${value}$, derivative {order}"

    def _instruction(self, root: Root, order: int) -> str:
        value = self.notation.expr(ROOT) if isinstance(root, Named) else self.notation.eigenvalue(root, "+")
        at = f"${self.k} = {value}$"
        if not order:
            return f"Put {at} into the division equation. There ${self.q}({self.k}) = 0$, so the quotient drops out."
        by_ordinal = {
            1: f"Put {at} into the first derivative.",
            2: f"Put {at} into the second derivative.",
            3: f"Put {at} into the third derivative.",
        }
        action = by_ordinal.get(order, f"Put {at} into derivative number {order}.")
        return f"{action} The terms with the quotient vanish."

    def _equation_lines(self, root: Root, order: int, lines: list[Math]) -> Blocks:
        if isinstance(root, Named):
            words = f"That is {root.degree} equations, one for each of ${self.notation.eigenvalue(root)}$."
            return *lines, Text(qualified(words, conditions.distinct_eigenvalues(self.subject)))
        if not sizes.is_shown_whole(self.form.degree):
            return tuple(lines)
        base = as_base(self.notation.eigenvalue(root, "+"))
        right = self.put_in(order, [raised(base, j) for j in range(self.form.degree)])
        if root.base == 0:
            left = self.subject.writer.spread({Mode(root, order, ModePart.WHOLE): sympy.factorial(order)})
            return self._kronecker(order), Calculation(left, right), *lines
        put_in = Calculation(self._derivative_of_power(order, base), right)
        powers = polar_form.small_powers(self.subject, self.form.factor_of(root), root, self.form.degree - 1 - order)
        if isinstance(root, Pair):
            return put_in, *self._in_parts(root, order, powers, lines)
        return put_in, *introduced("Multiply out the powers:", powers), *lines

    def put_in(self, order: int, powers: list[Tex]) -> Tex:
        """Writes a derivative of v(k) with `powers` for 1, k, k², …, and nothing worked out."""
        terms = (
            (times(str(c) if c > 1 else "", unknown), powers[j] if j else NOTHING)
            for c, unknown, j in self._terms(order)
        )
        return added(multiplied(*filter(None, factors)) for factors in terms)

    def _kronecker(self, order: int) -> Text:
        return Text(
            f"At ${self.k} = 0$, ${self._derivative_of_power(order, self.k)}$ is 0 unless $n = {order}$, "
            f"when it is {factorial(order)}. To say so we use the Kronecker delta "
            rf"$\delta_{{n,{order}}}$, which is 1 when $n = {order}$ and 0 otherwise."
        )

    def _in_parts(self, pair: Pair, order: int, powers: list[Calculation], lines: list[Math]) -> Blocks:
        """Splits the complex equation, with polar form on the left and x + iy on the right, into its two parts."""
        notation, factor, k = self.notation, self.form.factor_of(pair), self.form.field.k
        values = [polar_form.value_at(notation, k**j, factor, pair) for j in range(self.form.degree)]
        turn = polar_form.de_moivre(notation, pair, n - order)
        left = times(self.subject.writer.modes.falling(order), operand(turn)) if order else turn
        reason = f"The unknowns are real, because ${self.k}^{{n}}$ and ${self.q}({self.k})$ have real coefficients."
        words = Text(
            f"{qualified(reason, conditions.real_entries(self.subject))} "
            "So real parts give one equation and imaginary parts another. The conjugate would only repeat them."
        )
        return (
            *introduced("On the right we need", powers),
            Text("On the left, use polar form:"),
            Calculation(left, self.put_in(order, values)),
            words,
            *together(lines),
        )

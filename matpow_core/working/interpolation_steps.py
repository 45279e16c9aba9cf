"""From a polynomial that P obeys to the coefficients of v, and so to P^n."""

from functools import partial
from math import comb, perm

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Table, Text
from matpow_core.document.maths import Math
from matpow_core.document.plain import plain
from matpow_core.method.eigenvalues import ROOT, Named, Pair, Root, Single
from matpow_core.method.modes import Part
from matpow_core.typeset.notation import power_of_p
from matpow_core.typeset.sums import bracketed, raised, times
from matpow_core.words import counted, listed
from matpow_core.working import conditions, legend, primer, results
from matpow_core.working.conditions import provided
from matpow_core.working.equations import falling, written
from matpow_core.working.plan import Derivation, Plan
from matpow_core.working.subject import Subject
from matpow_core.working.system_steps import SystemSteps

ORDINALS = {1: "first", 2: "second", 3: "third"}  # Higher derivatives go by number, in words and in symbols.
WHY_DIVIDE = Text(
    "This is long division of polynomials, as 17 = 5·3 + 2 is for numbers. We never carry it out: "
    "the quotient is about to drop out, and the coefficients of the remainder, which depend on $n$, "
    "come from equations."
)


def _derivative_in_words(order: int) -> str:
    return f"the {ORDINALS[order]} derivative" if order in ORDINALS else f"derivative number {order}"


def _primed(name: str, order: int) -> str:
    """q, q′, q″, …"""
    return name + "'" * order if order <= max(ORDINALS) else f"{name}^{{({order})}}"


class InterpolationSteps:
    """k^n = q(k) t(k) + v(k), where δ takes the place of q if the plan says so."""

    def __init__(self, subject: Subject, plan: Plan) -> None:
        self.subject, self.notation, letters = subject, subject.eigenvalue_notation, subject.notation.letters
        self.k, self.t, self.v = letters.k, letters.t, letters.v
        if plan.characteristic:
            self.kind, self.q, self.form = "characteristic", letters.characteristic, subject.power.characteristic_form
        else:
            self.kind, self.q, self.form = "minimal", letters.q, subject.power.form
        self.system = SystemSteps(subject, self.form, self.q)

    def derivation(self) -> Derivation:
        steps: Derivation = {"eigenvalues": self.eigenvalues, "division": self.division, "remainder": self.remainder}
        for order in range(1, max(multiplicity for _, multiplicity in self.form.roots)):
            steps[f"derivative-{order}"] = partial(self.derivative, order)
        for number, (root, multiplicity) in enumerate(self.form.roots, 1):
            if isinstance(root, Pair):
                steps[f"polar-form-{number}"] = partial(self.polar_form, root)
            steps[f"equation-{number}"] = partial(self.equation, root, 0)
            for order in range(1, multiplicity):
                steps[f"equation-{number}-derivative-{order}"] = partial(self.equation, root, order)
        return steps | self.system.derivation() | {"coefficients": self.coefficients, "power": self.nth_power}

    def essentials(self) -> list[Step]:
        """The steps of a short handout."""
        equations = [self.equation(root, order) for root, count in self.form.roots for order in range(count)]
        return [self.eigenvalues(), self.division(), *equations, self.coefficients(), self.nth_power()]

    def eigenvalues(self) -> Step:
        """The divisor in factors, and its roots."""
        lead = Text(
            f"The **eigenvalues** of $P$ are the roots of its {self.kind} polynomial. "
            "The **multiplicity** of each is the number of times its factor appears."
        )
        rows = tuple(
            (f"${self.notation.eigenvalue(root)}$", f"{count}" if isinstance(root, Single) else f"{count} each")
            for root, count in self.form.roots
        )
        result: list[Block] = [
            Math(f"{self.q}({self.k}) = {self.notation.factored(self.form)}"),
            Table(("Eigenvalue", "Multiplicity"), rows),
            *legend.definitions(legend.discriminant_names(self.notation)),
        ]
        for factor in self.subject.power.form.factors:
            result += legend.named_roots(self.subject, factor)
        if apart := conditions.distinct_eigenvalues(self.subject):
            result.append(Text(f"These are the multiplicities{provided(apart)}. Where eigenvalues meet, they add up."))
        return Step("Eigenvalues and multiplicities", (lead,), tuple(result), why=(primer.CAYLEY_HAMILTON,))

    def division(self) -> Step:
        """k^n = q(k) t(k) + v(k), with the unknown coefficients of v."""
        q, k, t, v = self.q, self.k, self.t, self.v
        lead = Text(
            f"Divide ${k}^{{n}}$ by ${q}({k})$, with quotient ${t}({k})$ and remainder ${v}({k})$. "
            "A remainder has a lower degree than the divisor, "
            f"so it has {counted(self.form.degree, 'unknown coefficient')}."
        )
        result = Math(rf"{k}^{{n}} = {q}({k})\,{t}({k}) + {v}({k})"), Math(f"{v}({k}) = {self._v_of_k()}")
        return Step("Divide, and keep the remainder", (lead,), result, why=(WHY_DIVIDE,))

    def _v_of_k(self, order: int = 0) -> str:
        """v(k) or a derivative of it, with its unknown coefficients."""
        terms = [
            (sympy.Integer(perm(degree, order)), times(unknown, raised(self.k, degree - order)))
            for unknown, degree in zip(self.system.unknowns, reversed(range(order, self.form.degree)))
        ]
        parts = [terms] if sizes.writes_every_term(len(terms)) else [terms[:2], terms[-2:]]
        return r" + \cdots + ".join(map(self.notation.combination, parts))

    def _v_of_p(self) -> str:
        return self.notation.remainder(self.form.degree, power_of_p)

    def remainder(self) -> Step:
        """P^n = v(P), because q(P) = 0."""
        q, k, t, v = self.q, self.k, self.t, self.v
        lead = Text(f"The identity stays true with $P$ in place of ${k}$. Since ${q}(P) = 0$, the quotient drops out.")
        numbers = counted(self.form.degree, "number")
        result = (
            Math(rf"P^{{n}} = {q}(P)\,{t}(P) + {v}(P) = {v}(P)"),
            Math(f"P^{{n}} = {self._v_of_p()}"),
            Text(f"It remains to find {numbers}. The constant term multiplies the identity matrix $I$."),
        )
        return Step(f"Why $P^{{n}} = {v}(P)$", (lead,), result, why=(primer.CAYLEY_HAMILTON,))

    def derivative(self, order: int) -> Step:
        """The identity differentiated, for the roots that are repeated more than `order` times."""
        q, k, t, v = self.q, self.k, self.t, _primed(self.v, order)
        lead = Text(
            "A repeated eigenvalue needs more than one equation. "
            f"Differentiate the identity {'again ' if order > 1 else ''}with respect to ${k}$."
        )
        repeated = listed([f"${self.notation.eigenvalue(root)}$" for root, count in self.form.roots if count > order])
        vanishing = f"${q}$ and its first {order} derivatives"
        if order in ORDINALS:
            vanishing = listed([f"${_primed(q, i)}$" for i in range(order + 1)])
        result = (
            Math(f"{self._derivative_of_power(order)} = {self._product_rule(order)} + {v}({k})"),
            Math(f"{v}({k}) = {self._v_of_k(order)}"),
            Text(
                f"At {repeated} the multiplicity is more than {order}, "
                f"so {vanishing} still hold the factor of that root and are 0 there. "
                f"Every term with ${t}$ vanishes, and only ${v}$ is left."
            ),
        )
        return Step(_derivative_in_words(order).capitalize(), (lead,), result, why=(primer.DERIVATIVES,))

    def _derivative_of_power(self, order: int) -> str:
        return rf"{falling(order)}\,{self.k}^{{n - {order}}}" if order else f"{self.k}^{{n}}"

    def _product_rule(self, order: int) -> str:
        """The derivative of q(k) t(k)."""
        q, k, t = self.q, self.k, self.t
        terms = [
            rf"{comb(order, i) if 0 < i < order else ''}{_primed(q, order - i)}({k})\,{_primed(t, i)}({k})"
            for i in range(order + 1)
        ]
        return " + ".join(terms if order in ORDINALS else [terms[0], r"\cdots", terms[-1]])

    def polar_form(self, pair: Pair) -> Step:
        """A complex pair by modulus and angle, and its powers by De Moivre's theorem."""
        notation, modes = self.notation, self.subject.writer.modes
        needs = conditions.nonzero(self.subject.notation, [pair.imaginary]) + conditions.real_entries(self.subject)
        lead = Text(
            f"The eigenvalues ${notation.eigenvalue(pair)}$ are a complex pair{provided(needs)}. "
            "Write one of them by its distance from 0 and its angle."
        )
        upper, polar = notation.eigenvalue(pair, "+"), notation.polar(pair)
        growth, turn = modes.power(pair.modulus), " + i ".join(modes.wave(part, pair.angle) for part in Part.of(pair))
        result: list[Block] = [Math(f"{upper} = {polar}")] if plain(upper) != plain(polar) else []
        result += [
            *legend.definitions(legend.angle_names(notation, [pair.angle])),
            Text("De Moivre's theorem gives every power:"),
            Math(f"{bracketed(upper)}^{{n}} = {growth + bracketed(turn) if growth else turn}"),
        ]
        if pair.modulus.free_symbols and not pair.modulus.is_nonnegative and not pair.modulus.is_Pow:
            modulus = notation.expr(pair.modulus)
            result.append(Text(f"If ${modulus}$ is negative it is minus the distance, and these lines still hold."))
        return Step("Polar form", (lead,), tuple(result), why=(primer.POLAR_FORM,))

    def equation(self, root: Root, order: int) -> Step:
        """What one eigenvalue gives in the identity, or in a derivative of it."""
        q, k = self.q, self.k
        title = f"The {'equation' if isinstance(root, Single) else 'equations'} from ${self.notation.eigenvalue(root)}$"
        value = self.notation.expr(ROOT) if isinstance(root, Named) else self.notation.eigenvalue(root, "+")
        why: Blocks = (primer.POLAR_FORM,) if isinstance(root, Pair) else ()
        if order:
            title, why = f"{title}, derivative {order}", (primer.DERIVATIVES,)
            words = f"Put ${k} = {value}$ into {_derivative_in_words(order)}. The terms with the quotient vanish."
        else:
            words = f"Put ${k} = {value}$ into the identity. There ${q}({k}) = 0$, so the quotient drops out."
        if isinstance(root, Pair):
            words += (
                f" The unknowns are real{provided(conditions.real_entries(self.subject))}, "
                "so the equation splits in two. The conjugate eigenvalue would only repeat them."
            )
        result = self._equation_lines(root, order)
        if order and (needs := conditions.nonzero(self.subject.notation, [root.base])):
            result += (Text(f"The power on the left is defined for every $n${provided(needs)}."),)
        return Step(title, (Text(words),), result, why=why)

    def _equation_lines(self, root: Root, order: int) -> Blocks:
        found = (e for e in self.system.equations if (e.mode.root, e.mode.order) == (root, order))
        lines = tuple(written(self.subject.writer, equation) for equation in found)
        if isinstance(root, Pair):
            return Text("Real parts:"), lines[0], Text("Imaginary parts:"), lines[1]
        if isinstance(root, Named):
            names, apart = self.notation.eigenvalue(root), provided(conditions.distinct_eigenvalues(self.subject))
            return *lines, Text(f"That is {root.degree} equations, one for each of ${names}${apart}.")
        if root.value == 0:
            return *lines, Text(
                f"At ${self.k} = 0$, ${self._derivative_of_power(order)}$ is 0 unless $n = {order}$. "
                rf"The Kronecker delta $\delta_{{n,{order}}}$ says just that: "
                f"it is 1 when $n = {order}$ and 0 otherwise."
            )
        return lines

    def coefficients(self) -> Step:
        """The solution of the system."""
        lead = Text(f"Collecting terms gives each coefficient of ${self.v}$ as a formula in $n$.")
        return Step("The coefficients", (lead,), results.coefficients(self.subject, self.form))

    def nth_power(self) -> Step:
        """The answer."""
        words = f"Put the coefficients into $P^{{n}} = {self._v_of_p()}$ and collect terms."
        if not sizes.is_shown_whole(self.subject.size):
            words += " Here is the first entry; the Formula page gives any other."
        return Step("The nth power", (Text(words),), results.nth_power(self.subject))

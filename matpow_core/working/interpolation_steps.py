"""From a polynomial that P obeys to the coefficients of v, and so to P^n."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from math import comb, perm

import sympy

from matpow_core.document.blocks import Block, Math, Step, Table, Text
from matpow_core.document.plain import plain
from matpow_core.document.sizes import SMALL
from matpow_core.method.eigenvalues import Named, Pair, Root, Single
from matpow_core.method.interpolation import Equation, equations
from matpow_core.method.modes import Mode
from matpow_core.typeset import sums
from matpow_core.typeset.sums import bracketed, raised, times
from matpow_core.words import counted, listed
from matpow_core.working import conditions, primer
from matpow_core.working import results as answer
from matpow_core.working.conditions import provided
from matpow_core.working.legend import angle, kernels, named_roots
from matpow_core.working.linear_system import LinearSystem, falling, written
from matpow_core.working.plan import Plan
from matpow_core.working.subject import Subject

ORDINALS = {1: "first", 2: "second", 3: "third"}


def derived(name: str, order: int) -> str:
    return name + ("'" * order if order < 4 else f"^{{({order})}}")


class InterpolationSteps:
    def __init__(self, subject: Subject, plan: Plan) -> None:
        self.subject, self.writer, self.letters = subject, subject.writer, subject.writer.letters
        self.form = subject.power.characteristic_form if plan.characteristic else subject.power.form
        self.q = self.letters.characteristic if plan.characteristic else self.letters.q
        self.kind = "characteristic" if plan.characteristic else "minimal"
        self.degree = self.form.degree
        self.unknowns = answer.unknowns(subject, self.degree)

    @cached_property
    def equations(self) -> list[Equation]:
        return equations(self.form)

    def __iter__(self) -> Iterator[Callable[[], Step]]:
        yield from (self.eigenvalues, self.division, self.remainder)
        yield from (partial(self.derivative, j) for j in range(1, max(count for _, count in self.form.roots)))
        for root, count in self.form.roots:
            if isinstance(root, Pair):
                yield partial(self.polar, root)
            yield from (partial(self.substitute, root, j) for j in range(count))
        yield from LinearSystem(self.subject, self.form, lambda: self.equations)
        yield from (self.coefficients, self.result)

    def essentials(self) -> list[Callable[[], Step]]:
        found = [partial(self.substitute, root, j) for root, count in self.form.roots for j in range(count)]
        return [self.eigenvalues, self.division, *found, self.coefficients, self.result]

    def eigenvalues(self) -> Step:
        k, writer = self.letters.k, self.writer
        rows = tuple(
            (f"${writer.eigenvalue(root)}$", f"{count}" + " each" * (not isinstance(root, Single)))
            for root, count in self.form.roots
        )
        blocks: list[Block] = [
            Math(f"{self.q}({k}) = {writer.factored(self.form)}"),
            Table(("Eigenvalue", "Multiplicity"), rows),
        ]
        blocks += [Text(f"Here {listed(kernels(writer))}.")] if writer.kernels else []
        for factor in self.subject.power.form.blocks:
            blocks += named_roots(self.subject, factor) if isinstance(factor.roots.written[0], Named) else ()
        if apart := conditions.distinct_eigenvalues(self.subject):
            blocks.append(Text(f"These are the multiplicities{provided(apart)}. Where eigenvalues meet, they add up."))
        words = (
            f"The **eigenvalues** of $P$ are the roots of its {self.kind} polynomial. The **multiplicity** "
            f"of each is the number of times its factor appears."
        )
        return Step("Eigenvalues and multiplicities", (Text(words),), tuple(blocks), (primer.CAYLEY_HAMILTON,))

    def v(self, order: int = 0) -> str:
        """The derivative of v(k), with its unknown coefficients."""
        terms = [
            (sympy.Integer(perm(degree, order)), times(name, raised(self.letters.k, degree - order)))
            for name, degree in zip(self.unknowns, reversed(range(order, self.degree)))
        ]
        if len(terms) <= SMALL:
            return sums.combination(self.writer.expr, terms)
        return r" + \cdots + ".join(sums.combination(self.writer.expr, part) for part in (terms[:2], terms[-2:]))

    def division(self) -> Step:
        k, t, v = self.letters.k, self.letters.t, self.letters.v
        words = (
            f"Divide ${k}^{{n}}$ by ${self.q}({k})$, with quotient ${t}({k})$ and remainder ${v}({k})$. A "
            f"remainder has a lower "
            f"degree than the divisor, so it has {counted(self.degree, 'unknown coefficient')}."
        )
        result = (Math(f"{k}^{{n}} = {self.q}({k})\\,{t}({k}) + {v}({k})"), Math(f"{v}({k}) = {self.v()}"))
        why = Text(
            "This is long division of polynomials, as 17 = 5·3 + 2 is for numbers. We never carry it out: "
            "the quotient is about to drop out, and the coefficients of the remainder, which depend on $n$, "
            "come from equations."
        )
        return Step("Divide, and keep the remainder", (Text(words),), result, (why,))

    def remainder(self) -> Step:
        k, t, v = self.letters.k, self.letters.t, self.letters.v
        words = f"The identity stays true with $P$ in place of ${k}$. Since ${self.q}(P) = 0$, the quotient drops out."
        result = (
            Math(f"P^{{n}} = {self.q}(P)\\,{t}(P) + {v}(P) = {v}(P)"),
            Math(f"P^{{n}} = {answer.v_of_p(self.subject, self.degree)}"),
            Text(
                f"It remains to find {counted(self.degree, 'number')}. The constant term multiplies the "
                f"identity matrix $I$."
            ),
        )
        return Step(f"Why $P^{{n}} = {v}(P)$", (Text(words),), result, (primer.CAYLEY_HAMILTON,))

    def derivative(self, order: int) -> Step:
        k, t, v = self.letters.k, self.letters.t, self.letters.v
        terms = [
            f"{comb(order, i) if 0 < i < order else ''}{derived(self.q, order - i)}({k})\\,{derived(t, i)}({k})"
            for i in range(order + 1)
        ]
        product = " + ".join(terms if order < 4 else [terms[0], r"\cdots", terms[-1]])
        repeated = listed([f"${self.writer.eigenvalue(root)}$" for root, count in self.form.roots if count > order])
        vanishing = (
            listed([f"${derived(self.q, i)}$" for i in range(order + 1)])
            if order < 4
            else f"${self.q}$ and its first {order} derivatives"
        )
        words = (
            f"A repeated eigenvalue needs more than one equation. Differentiate the identity "
            f"{'again ' * (order > 1)}with respect to ${k}$."
        )
        result = (
            Math(f"{falling(order)}\\,{k}^{{n - {order}}} = {product} + {derived(v, order)}({k})"),
            Math(f"{derived(v, order)}({k}) = {self.v(order)}"),
            Text(
                f"At {repeated} the multiplicity is more than {order}, so {vanishing} still hold the factor "
                f"of that root and are 0 there. "
                f"Every term with ${t}$ vanishes, and only ${derived(v, order)}$ is left."
            ),
        )
        title = f"The {ORDINALS[order]} derivative" if order in ORDINALS else f"Derivative number {order}"
        return Step(title, (Text(words),), result, (primer.DERIVATIVES,))

    def polar(self, root: Pair) -> Step:
        writer = self.writer
        upper = writer.eigenvalue(root, "+")
        raised_turn = " + i ".join(writer.wave(part, root.angle, 0) for part in Mode.parts(root))
        growth = writer.growth(root.modulus, 0)
        polar = writer.polar(root.modulus, root.angle)
        blocks: list[Block] = [Math(f"{upper} = {polar}")] if plain(upper) != plain(polar) else []
        blocks += [Text(f"Here {angle(writer, root.angle)}.")] if root.angle in writer.angles else []
        blocks += [
            Text("De Moivre's theorem gives every power:"),
            Math(f"{bracketed(upper)}^{{n}} = {growth + bracketed(raised_turn) if growth else raised_turn}"),
        ]
        if root.modulus.free_symbols and not root.modulus.is_nonnegative and not root.modulus.is_Pow:
            modulus = f"${writer.expr(root.modulus)}$"
            blocks.append(Text(f"If {modulus} is negative it is minus the distance, and these lines still hold."))
        needs = conditions.nonzero(self.subject, [root.imaginary]) + conditions.real_entries(self.subject)
        words = (
            f"The eigenvalues ${writer.eigenvalue(root)}$ are a complex pair{provided(needs)}. "
            "Write one of them by its distance from 0 and its angle."
        )
        return Step("Polar form", (Text(words),), tuple(blocks), (primer.POLAR_FORM,))

    def substitute(self, root: Root, order: int) -> Step:
        writer, k = self.writer, self.letters.k
        where = (
            "the identity"
            if not order
            else f"the {ORDINALS[order]} derivative"
            if order in ORDINALS
            else f"derivative number {order}"
        )
        value = writer.expr(root.variable) if isinstance(root, Named) else writer.eigenvalue(root, "+")
        words = f"Put ${k} = {value}$ into {where}. " + (
            f"There ${self.q}({k}) = 0$, so the quotient drops out."
            if not order
            else "The terms with the quotient vanish."
        )
        lines = [
            Math(written(self.subject, e, self.unknowns))
            for e in self.equations
            if (e.mode.root, e.mode.order) == (root, order)
        ]
        result: list[Block] = list(lines)
        if isinstance(root, Pair):
            words += (
                f" The unknowns are real{provided(conditions.real_entries(self.subject))}, so the equation splits in "
                "two. The conjugate eigenvalue would only repeat them."
            )
            result = [Text("Real parts:"), lines[0], Text("Imaginary parts:"), lines[1]]
        elif isinstance(root, Named):
            each = f"one for each of ${writer.eigenvalue(root)}$"
            apart = provided(conditions.distinct_eigenvalues(self.subject))
            result.append(Text(f"That is {root.degree} equations, {each}{apart}."))
        elif root.value == 0:
            left = f"{falling(order)}\\,{k}^{{n - {order}}}" if order else f"{k}^{{n}}"
            result.append(
                Text(
                    rf"At ${k} = 0$, ${left}$ is 0 unless $n = {order}$. The Kronecker delta "
                    rf"$\delta_{{n,{order}}}$ says just that: it is 1 when $n = {order}$ and 0 otherwise."
                )
            )
        if order and (needs := conditions.nonzero(self.subject, [root.base])):
            result.append(Text(f"The power on the left is defined for every $n${provided(needs)}."))
        why = (primer.DERIVATIVES,) if order else (primer.POLAR_FORM,) if isinstance(root, Pair) else ()
        title = f"The equation{'s' * (not isinstance(root, Single))} from ${writer.eigenvalue(root)}$"
        return Step(title + (f", derivative {order}" if order else ""), (Text(words),), tuple(result), why)

    def coefficients(self) -> Step:
        lead = Text(f"Collecting terms gives each coefficient of ${self.letters.v}$ as a formula in $n$.")
        return Step("The coefficients", (lead,), answer.coefficients(self.subject, self.form))

    def result(self) -> Step:
        words = f"Put the coefficients into $P^{{n}} = {answer.v_of_p(self.subject, self.degree)}$ and collect terms."
        more = " Here is the first entry; the Formula page gives any other." * (self.subject.size > SMALL)
        return Step("The nth power", (Text(words + more),), answer.answer(self.subject))

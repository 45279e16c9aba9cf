"""From a polynomial that P obeys to its factors and the eigenvalues."""

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Table, Text, main_lines
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Root, Single
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.words import listed, plural
from matpow_core.working import conditions, legend, primer
from matpow_core.working.by_hand.factors import Factoring
from matpow_core.working.by_hand.polynomials import in_factors
from matpow_core.working.conditions import qualified
from matpow_core.working.derivation import Derivation
from matpow_core.working.interpolation.route import Route
from matpow_core.working.polynomial.characteristic_steps import CharacteristicSteps
from matpow_core.working.subject import Subject

IF_SIMPLE = "As an aside, a theorem says that having no repeated root here makes a matrix diagonalisable."
IF_REPEATED = "As an aside, a theorem says that a diagonalisable matrix has no repeated root in its minimal polynomial."


class EigenvalueSteps:
    """The steps to the roots of q, or of δ on the characteristic route."""

    def __init__(self, route: Route) -> None:
        self.route, self.subject, self.form = route, route.subject, route.form
        self.notation, self.name = route.subject.eigenvalue_notation, f"{route.divisor}({route.subject.letters.k})"

    def derivation(self) -> Derivation:
        is_factored = self.form.degree > 1 and sizes.is_shown_whole(self.form.degree)
        return ({"factors": self.factors} if is_factored else {}) | {"eigenvalues": self.eigenvalues}

    def exam(self) -> Blocks:
        """Gives the lines that earn marks."""
        factoring = main_lines(self.factors().result) if "factors" in self.derivation() else (self._factored(),)
        return *factoring, *self.stated()

    def in_one_step(self) -> Step:
        """Finds the factors and their roots, for the working of something other than P^n."""
        names = legend.discriminants(self.notation)
        if "factors" not in self.derivation():
            return Step("The eigenvalues", (self._factored(),), (*self.stated(), *names))
        step = self.factors()
        return Step("The eigenvalues", step.lead, (*step.result, *self.stated(), *names))

    def stated(self) -> Blocks:
        """States the eigenvalues in a sentence."""
        roots = with_multiplicities(self.notation, self.form)
        words = plural(count_roots(self.form), f"The only eigenvalue is {roots}.", f"The eigenvalues are {roots}.")
        return Text(words), *self._named_roots()

    def _factored(self) -> Math:
        return Equation(self.name, self.notation.factored(self.form))

    def factors(self) -> Step:
        pieces = CharacteristicSteps(self.subject).factors if self.route.characteristic else [self.form.polynomial]
        lead = Text("We need the roots of the minimal polynomial.")
        if self.route.characteristic:
            lead = Text("We need the roots of the characteristic polynomial.")
        start = Calculation(self.name, in_factors(self.subject.notation, pieces))
        working = Factoring(self.subject, self.form).worked(pieces)
        if not working:
            return Step(f"Factor ${self.name}$", (lead,), (Text("It is in factors already:"), self._factored()))
        is_changed = len(self.form.factors) > 1 or self.form.factors[0].multiplicity > 1
        ending = (Text("Altogether:"), self._factored()) if is_changed else ()
        return Step(f"Factor ${self.name}$", (lead, start), (*working, *ending))

    def eigenvalues(self) -> Step:
        """Tabulates the roots and their multiplicities."""
        letters = self.subject.letters
        meaning = f"The **eigenvalues** of ${letters.P}$ are the roots of its minimal polynomial."
        if self.route.characteristic:
            meaning = f"The **eigenvalues** of ${letters.P}$ are the roots of its characteristic polynomial."
        lead = Text(f"{meaning} The **multiplicity** of each is the number of times its factor appears.")
        rows = tuple(
            (f"${self.notation.eigenvalue(root)}$", f"{count}" if isinstance(root, Single) else f"{count} each")
            for root, count in self.form.roots
        )
        result = (
            self._factored(),
            Table(("Eigenvalue", "Multiplicity"), rows),
            *legend.discriminants(self.notation),
            *self._named_roots(),
            *self._if_eigenvalues_meet(),
            *self._diagonalisability(),
        )
        why = (primer.cayley_hamilton(letters),)
        return Step("Eigenvalues and multiplicities", (lead,), result, why=why, given=(self._factored(),))

    def _named_roots(self) -> Blocks:
        return legend.all_named_roots(self.subject, self.subject.power.form.factors)

    def _if_eigenvalues_meet(self) -> Blocks:
        """Warns that multiplicities in δ add up, while those in q may not: diag(a, b) has q = k − a when b = a."""
        if not (needs := conditions.distinct_eigenvalues(self.subject)):
            return ()
        advice = "If two eigenvalues meet, add their multiplicities."
        if not self.route.characteristic:
            advice = "If two eigenvalues meet, find the minimal polynomial again, since its degree may fall."
            if any(factor.multiplicity > 1 for factor in self.form.factors):
                needs += conditions.same_rank(self.subject)
        return (Text(f"{qualified('These are the multiplicities.', needs)} {advice}"),)

    def _diagonalisability(self) -> Blocks:
        """Says whether P is diagonalisable, unless δ has a repeated root, which does not settle it."""
        letters, repeated = self.subject.letters, [mode for mode in self.form.modes if mode.order]
        if not repeated:
            verdict = f"So ${letters.P}$ is diagonalisable."
            if not self._is_all_real():
                verdict = f"So ${letters.P}$ is diagonalisable (allowing complex numbers)."
            return (Text(f"{IF_SIMPLE} {qualified(verdict, conditions.distinct_eigenvalues(self.subject))}"),)
        if self.route.characteristic:
            return ()
        needs = conditions.same_rank(self.subject)
        sentences = [IF_REPEATED, qualified(f"So ${letters.P}$ is not diagonalisable.", needs)]
        if bases := [mode.root.base for mode in repeated if not mode.is_transient]:
            effect = f"Some terms of ${letters.Pn}$ will be multiplied by $n$."
            if needs:
                effect = f"Some terms of ${letters.Pn}$ will then be multiplied by $n$."
            sentences.append(qualified(effect, conditions.nonzero(self.subject.notation, bases)))
        return (Text(" ".join(sentences)),)

    def _is_all_real(self) -> bool:
        """Says whether the entries and the eigenvalues are sure to be real."""
        power = self.subject.power
        if not self.subject.parameters:
            return power.field.is_real and not power.spectrum.has_complex_pair()
        return power.field.is_real and all(_is_real(root) for root, _ in self.form.roots)


def to_the_eigenvalues(subject: Subject) -> Derivation:
    """Finds δ by its determinant, and then its roots, as a course begins any question that needs them."""
    steps = CharacteristicSteps(subject).to_the_polynomial()
    return steps | {"eigenvalues": EigenvalueSteps(Route(subject, characteristic=True)).in_one_step}


def _is_real(root: Root) -> bool:
    return isinstance(root, Single) and bool(root.value.is_real)


def with_multiplicities(notation: EigenvalueNotation, form: ClosedForm) -> str:
    """Lists the roots as in “1 and 2 (multiplicity 3)”."""
    roots = ((notation.eigenvalue(root), count) for root, count in form.roots)
    return listed([f"${root}$ (multiplicity {count})" if count > 1 else f"${root}$" for root, count in roots])


def count_roots(form: ClosedForm) -> int:
    """Counts the distinct roots, of which a complex pair is two."""
    return sum(factor.f.degree() for factor in form.factors)

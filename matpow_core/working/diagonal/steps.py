"""The whole working by eigenvectors."""

from functools import partial
from itertools import accumulate

from matpow_core.applications.jordan import decomposition, eigenspaces
from matpow_core.document.blocks import Blocks, Step, Table, Text
from matpow_core.document.maths import Equation, SideBySide
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError
from matpow_core.method.eigenvalues import Single
from matpow_core.words import counted
from matpow_core.working import conditions
from matpow_core.working.derivation import Derivation
from matpow_core.working.diagonal import comparison, inverse_steps
from matpow_core.working.diagonal.basis import Basis
from matpow_core.working.diagonal.eigenvector_steps import EigenvectorSteps
from matpow_core.working.diagonal.own_basis import OwnBasis
from matpow_core.working.diagonal.power_steps import PowerSteps
from matpow_core.working.interpolation.eigenvalue_steps import to_the_eigenvalues
from matpow_core.working.subject import Subject


class DiagonalSteps:
    """The working by eigenvectors. `typed` is the student's own S, if any. `verdict` says whether that serves."""

    def __init__(self, subject: Subject, typed: str = "") -> None:
        self.subject, self.letters, self.spaces = subject, subject.letters, eigenspaces(subject.power)
        self.own, self.verdict = self._checked(typed) if typed.strip() else (None, ())
        self.basis = Basis(subject, self.own.found if self.own and self.own.found else decomposition(self.spaces))

    def _checked(self, typed: str) -> tuple[OwnBasis | None, Blocks]:
        S = self.letters.S
        try:
            own = OwnBasis(self.subject, typed)
        except MatpowError as error:
            refusal = Text(f"Your ${S}$ is not used. {verbatim(str(error))}", "wrong")
            return None, (refusal, Text(f"It was typed as “{verbatim(typed)}”.", "caption"))
        if not own.found:
            return None, (own.stated(), *own.fault())
        return own, (Text(f"Your ${S}$ serves, and the working uses it.", "right"),)

    def answer(self) -> Blocks:
        """States S and J, after the verdict on any S that the student brought."""
        basis, claim = self.basis, self._claim()
        equation = f"${self.letters.P} = {basis.S}{basis.J}{basis.inverse}$"
        words = f"{claim} {equation}." if basis.is_rounded else f"{claim} {equation}, with"
        return *self.verdict, Text(words), *basis.stated(), *basis.legend()

    def _claim(self) -> str:
        P, J = self.letters.P, self.basis.J
        if self.basis.found.is_diagonal:
            if not self.subject.parameters and self.subject.power.spectrum.has_complex_pair():
                return f"${P}$ is **diagonalisable** over the complex numbers:"
            return f"${P}$ is **diagonalisable**:"
        if self.own and not self._is_jordan():
            return f"${P}$ is not diagonalisable. It is similar to ${J}$:"
        return f"${P}$ is not diagonalisable. Its **Jordan form** ${J}$ is the nearest to that:"

    def _is_jordan(self) -> bool:
        J = self.basis.found.J
        return all(i == j or x == 0 or (j == i + 1 and x == 1) for (i, j), x in J.todok().items())

    def derivation(self) -> Derivation:
        """Lists the steps. Above 6×6 there is only the table of multiplicities."""
        if not self.subject.is_shown_whole:
            return {"multiplicities": self.multiplicities}
        first: Derivation = {"check": self.own.check} if self.own else self._eigenvectors()
        rest = inverse_steps.derivation(self.basis) | PowerSteps(self.basis).derivation()
        return first | {"basis": self.assembled} | rest | {"comparison": partial(comparison.of_routes, self.subject)}

    def _eigenvectors(self) -> Derivation:
        steps = to_the_eigenvalues(self.subject)
        firsts = accumulate((space.algebraic * len(space.roots) for space in self.spaces), initial=0)
        for number, (space, first) in enumerate(zip(self.spaces, firsts), 1):
            steps |= EigenvectorSteps(self.subject, space, first).derivation(f"eigenvalue-{number}")
        return steps | {"multiplicities": self.multiplicities}

    def multiplicities(self) -> Step:
        """Compares each eigenvalue's algebraic and geometric multiplicities."""
        notation, P, size = self.subject.eigenvalue_notation, self.letters.P, self.subject.size
        lead = Text(
            "The **algebraic multiplicity** of an eigenvalue is how often it is a root. "
            "Its **geometric multiplicity** is how many independent eigenvectors it has."
        )
        rows = tuple(
            (
                f"${notation.eigenvalue(root)}$",
                *(str(x) if isinstance(root, Single) else f"{x} each" for x in (space.algebraic, space.geometric)),
            )
            for space in self.spaces
            for root in space.factor.roots.written
        )
        count = sum(space.geometric * len(space.roots) for space in self.spaces)
        words = (
            f"They agree, so there are enough eigenvectors to fill a {size}×{size} matrix, and ${P}$ is diagonalisable."
        )
        needs = conditions.distinct_eigenvalues(self.subject)
        if count < size:
            found = counted(count, "eigenvector", "eigenvectors")
            words = f"That makes {found}, where {size} are needed. So ${P}$ is not diagonalisable."
            needs = [*needs, *conditions.same_rank(self.subject)]
        result = Table(("Eigenvalue", "Algebraic", "Geometric"), rows), Text(conditions.qualified(words, needs))
        return Step("Are there enough eigenvectors?", (lead,), result)

    def assembled(self) -> Step:
        """Sets the vectors as the columns of S, and the eigenvalues in the same order in J."""
        basis, (P, v, root) = self.basis, (self.letters.P, self.letters.v, self.letters.root)
        S, J = basis.S, basis.J
        lead = f"The vectors are the columns of ${S}$. Their eigenvalues go down the diagonal of ${J}$, in that order."
        reason = f"Each column has ${P}{v} = {root} {v}$, and together these say"
        if not basis.found.is_diagonal:
            lead += f" In a chain, ${P}{v}$ is ${root} {v}$ plus the vector before: hence a 1 above the diagonal."
            reason = "Those equations, side by side, say"
        if basis.is_rounded:
            lead += " Those of a named root are scaled, so that the largest entry of its first eigenvector is 1."
        if self.own:
            lead = f"Those multiples go down the columns of ${J}$."
        equations = SideBySide([Equation(f"{P}{S}", f"{S}{J}"), Equation(P, f"{S}{J}{basis.inverse}")])
        return Step(f"${S}$ and ${J}$", (Text(lead),), (*basis.stated(), Text(reason), equations))

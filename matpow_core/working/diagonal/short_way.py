"""P = λI + N, where a power of N is 0: the binomial theorem gives P^n with no eigenvectors."""

from matpow_core.applications.eigenspaces import Eigenspace
from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Step, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation
from matpow_core.method.power import Power
from matpow_core.typeset.sums import MatrixTerm, added, added_matrices, as_base, raised, times
from matpow_core.working import results, tidying
from matpow_core.working.by_hand.reducing import Reducing
from matpow_core.working.derivation import Derivation
from matpow_core.working.diagonal.power_steps import binomial_terms
from matpow_core.working.subject import Subject


def applies(power: Power) -> bool:
    """Says whether P has one eigenvalue, and is not simply a multiple of I."""
    first, *others = power.form.factors
    return not others and first.f.degree() == 1 and first.multiplicity > 1 and sizes.is_shown_whole(power.size)


class ShortWay:
    def __init__(self, subject: Subject) -> None:
        self.subject, self.letters, self.notation = subject, subject.letters, subject.eigenvalue_notation
        self.space = Eigenspace(subject.power, subject.power.form.factors[0])
        self.root, self.reducing = self.space.numbers.root, Reducing(self.notation, self.space.numbers)
        self.multiple = self.notation.combination([(self.root.base, "I")])

    def derivation(self) -> Derivation:
        return {"split": self.split, "nilpotent": self.powers, "binomial": self.binomial, "power": self.nth_power}

    def split(self) -> Step:
        P, N, power = self.letters.P, self.letters.N, self.subject.power
        trace = self.notation.expr(self.root.base * power.size)
        lead = Text(
            f"The trace, ${trace}$, is the sum of the {power.size} eigenvalues. If they are all equal, each is "
            f"${self.notation.eigenvalue(self.root)}$. So subtract that from the diagonal, and see what is left."
        )
        difference = added([P, self.notation.scaled(-self.root.base, "I")]) if self.root.base != 0 else P
        return Step(f"Split ${P}$", (lead,), (Calculation(N, difference, self.reducing.matrix(self.space.shifted[0])),))

    def powers(self) -> Step:
        N, shifted, blocks = self.letters.N, self.space.shifted, list[Block]()
        for exponent in range(2, self.space.longest + 1):
            factors, result, beneath = self.reducing.product(shifted[exponent - 2], shifted[0])
            is_by_hand = self.subject.is_by_hand
            blocks += (
                [Calculation(raised(N, exponent), factors, result), beneath]
                if is_by_hand
                else [Calculation(raised(N, exponent), result)]
            )
        ending = Text(f"So ${N}$ is **nilpotent**: every power from ${raised(N, self.space.longest)}$ on is 0.")
        return Step(f"The powers of ${N}$", (Text(f"Multiply ${N}$ by itself until it becomes 0."),), (*blocks, ending))

    def binomial(self) -> Step:
        N, Pn, power = self.letters.N, self.letters.Pn, self.subject.power
        if self.root.base == 0:
            ending = Equation(Pn, "0", condition=results.for_n_from(self.space.longest))
            return Step("Nothing is left", (Text(f"Since ${self.letters.P}$ is ${N}$ itself,"),), (ending,))
        lead = Text(
            f"${self.multiple}$ commutes with ${N}$, so the **binomial theorem** holds as it does for numbers. "
            "It stops early, as the powers become 0:"
        )
        base = self.notation.paint(as_base(self.notation.expr(self.root.base)), self.root)
        first, *others = binomial_terms(
            lambda exponent: "" if self.root.base == 1 else f"{base}^{{{exponent}}}", N, self.space.longest
        )
        matrices = [self.notation.matrix(power.small_power(0)), *map(self.reducing.matrix, self.space.shifted)]
        written_out = added_matrices(
            [MatrixTerm(self.subject.writer.modes.whole(x), M) for x, M in zip(power.form.modes, matrices)]
        )
        terms = added([first if self.root.base == 1 else times(first, "I"), *others])
        return Step(
            "The binomial theorem", (lead,), (Calculation(Pn, f"({self.multiple} + {N})^{{n}}", terms, written_out),)
        )

    def nth_power(self) -> Step:
        power, entry = self.subject.power, self.letters.entry
        entries = zip(power.places, power.formulas) if self.subject.is_by_hand and self.root.base != 0 else ()
        working = (tidying.tidied(self.subject, [entry(place)], formula) for place, formula in entries)
        lines = [block for blocks in working if len(blocks) > 1 for block in blocks]  # Where there is more to do.
        blocks = [how("Entry by entry", *lines)] if lines else []
        lead = Text("Add the matrices entry by entry. It is the formula that interpolation gives.")
        return Step("The nth power", (lead,), (*results.nth_power(self.subject), *blocks))

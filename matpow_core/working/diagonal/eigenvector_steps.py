"""The eigenvectors of one eigenvalue by row reduction, and its Jordan chains."""

from collections.abc import Iterator
from functools import cached_property, partial

from matpow_core.applications.eigenspaces import Chain, Eigenspace
from matpow_core.document.blocks import Block, Blocks, Step, Substeps, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math, Matrix, SideBySide
from matpow_core.method.eigenvalues import Named, Pair
from matpow_core.method.root_field import RootField
from matpow_core.method.row_reduction import Reduction, transposed
from matpow_core.typeset.sums import added, operand, raised, scaled_matrix
from matpow_core.typeset.tex import Tex
from matpow_core.words import counted, listed, plural
from matpow_core.working.by_hand.equations import together
from matpow_core.working.by_hand.reducing import Reducing
from matpow_core.working.derivation import Derivation
from matpow_core.working.subject import Subject


class EigenvectorSteps:
    """The steps for one eigenspace, whose vectors are numbered as the columns of S are, from `first`."""

    def __init__(self, subject: Subject, space: Eigenspace, first: int) -> None:
        self.subject, self.space, self.first = subject, space, first
        self.notation, self.letters, self.numbers = subject.eigenvalue_notation, subject.letters, space.numbers
        self.reducing = Reducing(self.notation, space.numbers)
        self.value = self.eigenvalue(space.numbers)
        shift = self.notation.scaled(-self.numbers.expr(self.numbers.eigenvalue), "I")
        self.difference = added([self.letters.P, shift]) if self.numbers.eigenvalue else self.letters.P
        self.is_by_hand = subject.is_by_hand and not space.factor.named_roots

    def eigenvalue(self, root: RootField) -> Tex:
        return self.notation.paint(self.notation.expr(root.expr(root.eigenvalue)), root.root)

    def derivation(self, name: str) -> Derivation:
        if not self.is_by_hand:
            return {f"{name}-vectors": self.by_computer}
        steps: Derivation = {f"{name}-matrix": self.matrix}
        count = sum(bool(stage.operations) for stage in self.space.reductions[0].stages)
        steps |= {f"{name}-pivot-{i + 1}": partial(self.pivot, i) for i in range(count)}
        steps[f"{name}-vectors"] = self.eigenvectors
        steps |= {f"{name}-power-{j}": partial(self.power, j) for j in range(2, self.space.longest + 1)}
        return steps | ({f"{name}-chains": self.chains} if self.space.longest > 1 else {})

    def _name(self, index: int) -> str:
        return f"{self.letters.v}_{{{self.first + index + 1}}}"

    def _shifted(self, exponent: int) -> Tex:
        return raised(operand(self.difference), exponent)

    def matrix(self) -> Step:
        """Forms P − λI."""
        x, P, shifted = self.letters.multiple, self.letters.P, self.reducing.matrix(self.space.shifted[0])
        lead = Text(
            rf"An **eigenvector** for ${self.value}$ is a vector ${x} \ne 0$ that ${P}$ multiplies by ${self.value}$. "
            f"So it solves ${self._shifted(1)}{x} = 0$."
        )
        words = (
            f"Subtract ${self.value}$ from the diagonal:"
            if self.numbers.eigenvalue
            else "There is nothing to subtract:"
        )
        return Step(f"The eigenvalue ${self.value}$", (lead,), (Text(words), Calculation(self.difference, shifted)))

    @cached_property
    def _pivots(self) -> list[Step]:
        return self.reducing.pivots(self.space.reductions[0], title=lambda j: f"Reduce ${self.difference}$: column {j}")

    def pivot(self, index: int) -> Step:
        return self._pivots[index]

    def eigenvectors(self) -> Step:
        """Reads the eigenvectors off the reduced matrix."""
        space, reduction = self.space, self.space.reductions[0]
        lead = (
            Text("Row operations keep the solutions, so read them off the reduced matrix."),
            self._equation(reduction),
        )
        result = list(self._read_off(reduction))
        if space.longest > 1:
            found = counted(space.geometric, "eigenvector", "eigenvectors")
            words = f"That is {found}, but the multiplicity is {space.algebraic}."
            result += [self._solutions(reduction), Text(f"{words} A **Jordan chain** will make up the number.")]
        else:
            result += [*self._scaled(reduction), self._check(), *self._other_roots()]
        return Step(f"The eigenvectors for ${self.value}$", lead, tuple(result))

    def _equation(self, reduction: Reduction) -> Math:
        """Writes that the reduced matrix times the unknowns is 0."""
        return Equation(Math(self.reducing.matrix(reduction.rows), Matrix.column(self._unknowns)), "0")

    @cached_property
    def _unknowns(self) -> list[str]:
        return [f"{self.letters.multiple}_{{{i + 1}}}" for i in range(self.subject.size)]

    def _read_off(self, reduction: Reduction) -> Iterator[Block]:
        unknowns, free = self._unknowns, listed([f"${self._unknowns[i]}$" for i in reduction.free])
        count = len(reduction.free)
        if not reduction.pivots:
            yield Text("Every vector is a solution, so take the columns of $I$:")
        else:
            reason = plural(count, "Its column has no pivot.", "Their columns have no pivot.")
            yield Text(f"We may choose {free} freely. {reason} The rows give the rest:")
            rights = (((-self.numbers.expr(row[j]), unknowns[j]) for j in reduction.free) for row in reduction.rows)
            yield from together(
                [Equation(unknowns[i], self.notation.combination(x)) for i, x in zip(reduction.pivots, rights)]
            )
            yield Text(plural(count, f"Take {free} to be 1:", "Take each to be 1 in turn, and the others 0:"))

    def _solutions(self, reduction: Reduction) -> Math:
        return SideBySide(Math(self.reducing.column(vector)) for vector in reduction.solutions())

    def _scaled(self, reduction: Reduction) -> Iterator[Block]:
        lines = []
        for index, ((vector,), found, free) in enumerate(zip(self.space.chains, reduction.solutions(), reduction.free)):
            multiple = scaled_matrix(self.notation.expr, self.numbers.expr(vector[free]), self.reducing.column(found))
            lines.append(Calculation(self._name(index), Math(*multiple), self.reducing.column(vector)).whole)
        is_scaled = any(vector[free] - self.numbers.one for (vector,), free in zip(self.space.chains, reduction.free))
        if is_scaled:
            yield from (self._solutions(reduction), Text("Any multiple but 0 will do, so choose a simple one:"))
        yield from together(lines)

    def _check(self) -> Substeps:
        """Multiplies each eigenvector by P."""
        rows = [list(map(self.numbers.lift, row)) for row in self.subject.power.small_power(1)]
        blocks: list[Block] = []
        for index, (vector,) in enumerate(self.space.chains):
            column = transposed([vector])
            product = self.reducing.product(rows, column)
            multiple = self.notation.combination([(self.numbers.expr(self.numbers.eigenvalue), self._name(index))])
            blocks += [
                Calculation(f"{self.letters.P} {self._name(index)}", product.factors, product.result, multiple),
                *self.reducing.rows_times_columns(rows, column),
            ]
        return how("Check", *blocks)

    def power(self, exponent: int) -> Step:
        """Works out a power of P − λI, and its solutions."""
        shifted, reduction, name = self.space.shifted, self.space.reductions[exponent - 1], self._shifted(exponent)
        lead = Text(
            f"The other vectors of a chain solve ${name}{self.letters.multiple} = 0$, or the same with a higher power."
        )
        factors, result, beneath = self.reducing.product(shifted[exponent - 2], shifted[0])
        blocks: list[Block] = [Calculation(name, factors, result), beneath]
        if pivots := self.reducing.pivots(reduction):
            blocks += [Text("Reduce it:"), self._equation(reduction), Substeps(tuple(pivots))]
        count = len(reduction.free)
        enough = f"That is {count} vectors, as many as the multiplicity."
        ending = enough if count == self.space.algebraic else f"That is {count} vectors, still too few."
        blocks += [*self._read_off(reduction), self._solutions(reduction), Text(ending)]
        return Step(f"The solutions of ${name}{self.letters.multiple} = 0$", (lead,), tuple(blocks))

    def chains(self) -> Step:
        """Builds each chain from its last vector down to its eigenvector."""
        lead = Text(
            f"In a **Jordan chain**, ${self.difference}$ takes each vector to the one before, and the first to 0. "
            "So the first is an eigenvector. Start from the last."
        )
        blocks: list[Block] = []
        first = 0
        for chain in self.space.chains:
            blocks += self._chain(chain, first)
            first += len(chain)
        return Step(f"The chains for ${self.value}$", (lead,), (*blocks, *self._other_roots()))

    def _choice_of_last(self, length: int, *, follows_others: bool) -> str:
        if length == 1:
            return (
                "Take an eigenvector, independent of the vectors so far." if follows_others else "Take an eigenvector."
            )
        x = self.letters.multiple
        zero, nonzero = f"${self._shifted(length)}{x} = 0$", rf"${self._shifted(length - 1)}{x} \ne 0$"
        if follows_others:
            return f"Take a solution of {zero} with {nonzero}, independent of the vectors so far."
        return f"Take a solution of {zero} with {nonzero}."

    def _chain(self, chain: Chain, first: int) -> Iterator[Block]:
        length = len(chain)
        yield Text(f"{self._choice_of_last(length, follows_others=first > 0)} Any multiple but 0 will do:")
        yield Equation(self._name(first + length - 1), self.reducing.column(chain[-1]))
        for level in range(length - 1, 0, -1):
            factors, result, beneath = self.reducing.product(self.space.shifted[0], transposed([chain[level]]))
            yield Calculation(
                self._name(first + level - 1), f"{self._shifted(1)} {self._name(first + level)}", factors, result
            )
            yield beneath

    def _vectors(self, index: int) -> Blocks:
        """States the vectors of the root with this place among the factor's."""
        reducing, first = Reducing(self.notation, self.space.roots[index]), index * self.space.algebraic
        vectors = (vector for chain in self.space.chains for vector in chain)
        return together([Equation(self._name(first + i), reducing.column(x)) for i, x in enumerate(vectors)])

    def _other_roots(self) -> Iterator[Block]:
        """States the vectors of the factor's other roots, which obey the same equation and so share its arithmetic."""
        for index, root in enumerate(self.space.roots[1:], 1):
            value = f"${self.eigenvalue(root)}$"
            if len(self.space.roots) > 2:
                yield Text(f"For {value} every line is the same, with that in place of this one:")
            elif isinstance(root.root, Pair):
                yield Text(f"For {value} every line is the same, with the other sign for $i$:")
            else:
                yield Text(f"For {value} every line is the same, with the other sign for the square root:")
            yield from self._vectors(index)

    def by_computer(self) -> Step:
        """Gives only the vectors, for a large matrix or for roots that have no short form."""
        space, found = self.space, self._found_by_computer()
        if not isinstance(root := space.numbers.root, Named):
            lead = Text(f"Nobody would reduce ${self.difference}$ by hand at this size, so a computer does. {found}")
            return Step(f"The vectors for ${self.value}$", (lead,), (*self._vectors(0), *self._other_roots()))
        names = self.notation.eigenvalue(root)
        equation = self.notation.polynomial(space.factor.f, partial(raised, self.value))
        lead = Text(
            f"Keep ${self.value}$ as a letter, and lower its powers by ${equation} = 0$. "
            f"In that arithmetic a computer solves ${self._shifted(1)}{self.letters.multiple} = 0$. {found}"
        )
        ending = Text(f"The other roots obey the same equation, so put each of ${names}$ in its place.")
        return Step(f"The vectors for ${names}$", (lead,), (*self._vectors(0), ending))

    def _found_by_computer(self) -> str:
        count, lengths = len(self.space.chains), listed([str(len(chain)) for chain in self.space.chains])
        if self.space.longest == 1:
            return plural(count, "It finds the eigenvector:", "It finds the eigenvectors:")
        return plural(
            count,
            f"It finds the Jordan chain, of length {lengths}, from its eigenvector:",
            f"It finds the Jordan chains, of length {lengths}, each from its eigenvector:",
        )

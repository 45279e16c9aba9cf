"""From P through B = (C|D) to the minimal polynomial."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from matpow_core.document.blocks import Block, Blocks, Grid, Grids, Math, Step, Text, power_colour
from matpow_core.document.plain import plain
from matpow_core.document.sizes import SMALL, WHOLE_B
from matpow_core.method.elimination import AddMultiple, Operation, Pivot, Rows, Swap, applied
from matpow_core.method.proof import annihilates
from matpow_core.typeset import sums
from matpow_core.typeset.writer import power_of_p
from matpow_core.words import counted, listed
from matpow_core.working import conditions, primer
from matpow_core.working.conditions import provided
from matpow_core.working.plan import Plan
from matpow_core.working.row_operations import grid_of_b, in_symbols, in_words, touched
from matpow_core.working.subject import Subject

WINDOW = 24  # Rows of a large B that are worked out for one step.


class MinimalSteps:
    def __init__(self, subject: Subject, plan: Plan) -> None:
        self.subject, self.plan, self.m = subject, plan, subject.size
        self.power, self.numbers, self.field = subject.power, subject.numbers, subject.power.field
        self.B, self.letters = subject.power.elimination, subject.numbers.letters
        self.r = subject.power.minimal.degree()

    def __iter__(self) -> Iterator[Callable[[], Step]]:
        yield self.aim
        yield from (partial(self.column, j) for j in range(self.m + 1))
        for t in range(self.r):
            if self.plan.by_operation and self.m <= WHOLE_B:
                yield from self.one_by_one(self.B.pivots[t])
            else:
                yield partial(self.pivot, t)
        yield from (self.split, self.read_off, self.check, self.compare)

    def essentials(self) -> list[Callable[[], Step]]:
        return [self.aim, *([self.whole_b, self.split, self.read_off] if self.m <= SMALL else [self.compare])]

    def window(self, start: int = 0, *needed: int) -> list[int]:
        if self.m <= WHOLE_B:
            return list(range(self.m**2))
        first = min(self.plan.first_row or start, self.m**2 - WINDOW)
        return sorted({*range(first, first + WINDOW), *needed})

    def zero_rows(self, rows: dict[int, list]) -> set[int]:
        return {i for i, row in rows.items() if not any(row)} if self.plan.fold_zeros else set()

    def dots_note(self, hidden: set[int]) -> Blocks:
        if self.m > WHOLE_B:
            return (
                Text(
                    f"$B$ has {self.m**2:,} rows; dots stand for those not shown. Long numbers are cut short.",
                    "caption",
                ),
            )
        return (Text(f"Dots stand for {counted(len(hidden), 'row')} of zeros.", "caption"),) if hidden else ()

    def aim(self) -> Step:
        powers = ", ".join(map(power_of_p, range(self.m + 1))) if self.m < 4 else rf"I, P, \ldots, P^{{{self.m}}}"
        return Step(
            "The plan",
            (
                Text(
                    f"We look for the first power of $P$ that is a combination of the powers before it. That "
                    f"relation is the **minimal polynomial** ${self.letters.q}$, and every higher power "
                    f"follows from it."
                ),
                Text(
                    f"To find it, write each of ${powers}$ as one column of a matrix $B$, and row-reduce. "
                    f"The Cayley–Hamilton theorem promises a relation by ${power_of_p(self.m)}$ at the "
                    f"latest."
                ),
            ),
            why=(primer.MINIMAL_POLYNOMIAL, primer.CAYLEY_HAMILTON),
        )

    def column(self, j: int) -> Step:
        m, name, rows = self.m, power_of_p(j), self.window()
        making = ["Start with the identity matrix $I$.", "Next comes $P$ itself."][j] if j < 2 else ""
        making = making or rf"Multiply: ${name} = {power_of_p(j - 1)} \cdot P$."
        square = Grid(
            self.numbers.cells(self.power.small_power(j)),
            name,
            colours=(power_colour(j),) * m,
            shaded=frozenset((row, column) for row in range(m) for column in range(0, m, 2)),
        )
        stacked = grid_of_b(
            self.numbers, {i: self.B.start[i][: j + 1] for i in rows}, "B" if j == m else r"B \text{ so far}"
        )
        offset = int(rows[0] > 0)
        notes = [rf"\text{{row {i % m + 1}, column {i // m + 1}}}" for i in rows]
        stacked = replace(
            stacked,
            notes=tuple([""] * offset + notes + [""] * (len(stacked.cells) - len(rows) - offset)),
            shaded=frozenset((line + offset, j) for line, i in enumerate(rows) if i // m % 2 == 0),
        )
        words = f"{making} Stack its columns, the first on top, to make column {j + 1} of $B$."
        return Step(
            f"Column {j + 1} of $B$",
            (Text(words),),
            (Grids((square, stacked)), *self.dots_note(set())),
            given=(square,),
        )

    def whole_b(self) -> Step:
        words = Text("Each column is one power of $P$, with that power's own columns stacked, the first on top.")
        return Step("The matrix $B$", (words,), (grid_of_b(self.numbers, dict(enumerate(self.B.start)), "B"),))

    def choice(self, pivot: Pivot, before: dict[int, list]) -> str:
        t, value = pivot.column, self.field.expr(pivot.value)
        words = f"The pivot for column {t + 1} is the boxed ${self.numbers.expr(value)}$"
        if pivot.found_in != t:
            words += f", because the entry in row {t + 1} " + ("could be 0" if before[t][t] else "is 0")
        assumed = conditions.nonzero(self.subject, [value])
        return words + (f". No constant is at hand, so **we assume** {listed(assumed)}." if assumed else ".")

    def pivot(self, t: int) -> Step:
        pivot = self.B.pivots[t]
        rows = self.window(max(0, t - WINDOW // 2), t, pivot.found_in)
        before, after = (dict(zip(rows, self.B.rows(done, rows))) for done in (t, t + 1))
        operations = list(self.B.operations(pivot, rows, list(before.values())))
        clearing = [op for op in operations if isinstance(op, AddMultiple)]
        words = [in_words(self.numbers, self.field, op) for op in operations if len(clearing) < 3 or op not in clearing]
        if len(clearing) >= 3:
            words.append(f"Clear the rest of the column with multiples of row {t + 1}, as written beside each row.")
        lead = [
            self.choice(pivot, before),
            *(words or ["It is 1 and alone in its column, so nothing changes."]),
        ]
        why = Text(
            "A pivot is an entry that we turn into 1 and use to make the rest of its column 0. Row "
            "operations change the columns, but keep every relation between them."
        )
        result = self.change(before, after, operations, (pivot.found_in, t), t)
        return Step(
            f"Pivot {t + 1}", (Text(" ".join(lead)),), result, (why,), given=(self.grid(before, (pivot.found_in, t)),)
        )

    def grid(self, before: dict[int, list], mark: tuple[int, int]) -> Grid:
        return grid_of_b(self.numbers, before, "", hidden=self.zero_rows(before), boxed=[mark])

    def change(self, before: dict, after: dict, operations: list[Operation], mark: tuple[int, int], row: int) -> Blocks:
        changed = touched(operations)
        hidden = self.zero_rows(before) - changed
        notes: dict[int, list[str]] = {}
        for op in operations:
            for i in [op.row, op.other] if isinstance(op, Swap) else [op.row]:
                notes.setdefault(i, []).append(in_symbols(self.numbers, self.field, op))
        beside = {i: r",\ ".join(found) for i, found in notes.items()}
        grids = (
            grid_of_b(self.numbers, before, r"\text{Before}", hidden=hidden, boxed=[mark]),
            grid_of_b(
                self.numbers,
                after,
                r"\text{After}",
                hidden=hidden,
                boxed=[(row, mark[1])],
                changed=changed,
                notes=beside,
            ),
        )
        return Grids(grids), *self.dots_note(hidden)

    def one_by_one(self, pivot: Pivot) -> Iterator[Callable[[], Step]]:
        t, rows = pivot.column, self.B.rows(pivot.column)
        operations = list(self.B.operations(pivot, range(len(rows)), rows))
        if not operations:
            yield partial(self.pivot, t)
        for number, operation in enumerate(operations, 1):
            yield partial(self.operation, pivot, operation, rows, f"{number} of {len(operations)}")
            rows = applied(operation, rows)

    def operation(self, pivot: Pivot, operation: Operation, rows: Rows, place: str) -> Step:
        t, before = pivot.column, dict(enumerate(rows))
        opening = self.choice(pivot, before) + " " if place.startswith("1 ") else ""
        mark = (pivot.found_in if isinstance(operation, Swap) else t, t)
        result = self.change(before, dict(enumerate(applied(operation, rows))), [operation], mark, t)
        return Step(
            f"Pivot {t + 1}, operation {place}",
            (Text(opening + in_words(self.numbers, self.field, operation)),),
            result,
        )

    def reduced(self, marked: bool) -> Blocks:
        rows = self.window() if self.m <= WHOLE_B else list(range(self.r + 1))
        found = dict(zip(rows, self.B.rows(self.r, rows)))
        boxed = [(i, self.r if marked else i) for i in range(self.r)]
        hidden = self.zero_rows(found)
        grid = grid_of_b(self.numbers, found, r"\hat{B}", hidden=hidden, boxed=boxed, bar=self.r)
        return grid, *([Text("Dots stand for rows of zeros.", "caption")] if hidden or self.m > WHOLE_B else [])

    def split(self) -> Step:
        r = self.r
        reason = f"has only zeros below row {r}" if r < self.m**2 else "has no row left for a pivot"
        words = (
            f"Column {r + 1} {reason}, so the reduction stops: the **rank** is ${self.letters.r} = {r}$"
            rf"{provided(conditions.same_rank(self.subject))}. Only now can we draw the bar in $B = (C \mid D)$. "
            f"$C$ holds the {counted(r, 'column')} with a pivot, and $D$ the rest."
        )
        why = Text(
            "The powers in $C$ are independent: none is a combination of the others"
            f"{provided(conditions.same_rank(self.subject))}. Once one power is a combination of earlier ones, "
            "multiplying by $P$ shows that every later power is too, so $D$ has no pivots."
        )
        return Step("No more pivots", (Text(words),), self.reduced(False), (why,))

    def read_off(self) -> Step:
        q, k, r = self.letters.q, self.letters.k, self.r
        words = (
            f"The boxed column says how ${power_of_p(r)}$ is made from the powers in $C$. Its first entry multiplies "
            f"$I$"
        )
        words += ", its second $P$, and so on." if r > 2 else " and its second $P$." if r == 2 else "."
        result: Blocks = (
            *self.reduced(True)[:1],
            Math(f"{power_of_p(r)} = {self.numbers.in_powers(self.power.reduction)}"),
            Text(f"Move everything to the left, which flips the signs, and write ${k}$ for $P$:"),
            Math(f"{q}({k}) = {self.numbers.polynomial(self.power.minimal)}"),
        )
        if assumed := conditions.same_rank(self.subject):
            result += (Text(f"This is the minimal polynomial{provided(assumed)}. Otherwise a shorter one may do."),)
        return Step("Read off the minimal polynomial", (Text(words),), result, given=result[:1])

    def check(self) -> Step:
        minimal, q = self.power.minimal, self.letters.q
        if not annihilates(self.power, minimal):
            raise ArithmeticError("the minimal polynomial does not annihilate P")
        written = self.m <= 4 and not self.power.P.is_zero_matrix
        blocks: list[Block] = [Math(f"{q}(P) = {self.numbers.in_powers(minimal)}" + " = 0" * (not written))]
        if written:
            matrices = [sums.matrix(self.numbers.cells(self.power.small_power(j))) for j in range(self.r + 1)]
            zero = sums.matrix([["0"] * self.m] * self.m)
            blocks.append(Math(f"{q}(P) = {self.numbers.descending(minimal, matrices)} = {zero}"))
        blocks.append(Text("Every entry is exactly 0.", "right"))
        return Step(f"Check that ${q}(P) = 0$", (Text("Put $P$ back into the polynomial."),), tuple(blocks))

    def compare(self) -> Step:
        writer, letters, power = self.subject.writer, self.letters, self.power
        lines = []
        for name, form in ((letters.q, power.form), (letters.characteristic, power.characteristic_form)):
            spellings = [writer.polynomial(form.polynomial), writer.factored(form)]
            spellings = spellings[: len(set(map(plain, spellings)))]
            long = self.m > SMALL and len(plain(spellings[0])) > 200
            lines.append(Math(" = ".join([f"{name}({letters.k})", *spellings[long * (len(spellings) - 1) :]])))
        q, delta = f"${letters.q}$", f"${letters.characteristic}$"
        if self.r == self.m:
            meaning = f"Here they are the same, so either leads to {counted(self.m, 'equation')}."
            lines[1] = Math(f"{letters.characteristic}({letters.k}) = {letters.q}({letters.k})")
        else:
            meaning = (
                f"They have the same roots, but {q} repeats some of them less often. "
                f"With {q} we need only {counted(self.r, 'equation')}, where {delta} would take {self.m}."
            )
        lead = Text(
            f"The **characteristic polynomial** is ${letters.characteristic}({letters.k}) = "
            f"\\det({letters.k}I - P)$. Its roots are the **eigenvalues** of $P$."
        )
        return Step(
            "Beside the characteristic polynomial",
            (lead,),
            (*lines, Text(f"{meaning} {self.diagonalisability()}")),
            (primer.CAYLEY_HAMILTON,),
        )

    def diagonalisability(self) -> str:
        q, repeated = f"${self.letters.q}$", [mode for mode in self.power.form.modes if mode.order]
        if not repeated:
            apart = provided(conditions.distinct_eigenvalues(self.subject))
            return f"{q} has no repeated root, so $P$ is diagonalisable (allowing complex numbers){apart}."
        needs = conditions.same_rank(self.subject)
        words = f"{q} has a repeated root, so $P$ is not diagonalisable{provided(needs)}."
        if bases := [mode.root.base for mode in repeated if not mode.is_transient]:
            unless = provided(conditions.nonzero(self.subject, bases))
            words += f" Factors of $n$ will {'then ' if needs else ''}appear in $P^{{n}}${unless}."
        return words

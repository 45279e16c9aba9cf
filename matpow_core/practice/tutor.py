"""The stages of a problem: what each asks, its three hints, and its mark."""

from collections.abc import Callable

from matpow_core.document.blocks import Blocks, Math, Text, verbatim
from matpow_core.document.sizes import SMALL
from matpow_core.errors import MatpowError
from matpow_core.method.interpolation import equations
from matpow_core.practice import equation_marking, formula_marking, marking
from matpow_core.practice.reduction import Reduction
from matpow_core.practice.work import STAGES, Lesson
from matpow_core.typeset import sums
from matpow_core.typeset.sums import raised
from matpow_core.typeset.writer import ONE
from matpow_core.words import counted
from matpow_core.working import primer
from matpow_core.working import results as answer
from matpow_core.working.legend import legend
from matpow_core.working.linear_system import written
from matpow_core.working.minimal_steps import MinimalSteps
from matpow_core.working.plan import Plan
from matpow_core.working.subject import Subject


def lesson(subject: Subject, stage: int, answers: tuple[str, ...]) -> Lesson:
    if subject.size > SMALL:
        raise MatpowError(
            f"Practice is for matrices up to {SMALL}×{SMALL}. Make a new problem, or enter a smaller one."
        )
    if stage > STAGES.index("polynomial") and answer.has_named_roots(subject.numeric):
        words = (
            "The eigenvalues of this matrix have no short exact form, so this stage cannot be done by hand. "
            "The Interpolation page shows how it goes."
        )
        return Lesson("The rest is for a computer", (Text(words, "note"),), (), (), (), False)
    return getattr(_Tutor(subject.numeric, answers), STAGES[stage])()


def check_operation(subject: Subject, typed: tuple[str, ...]) -> None:
    """Raises if the last of these row operations cannot be made."""
    Reduction(subject.numeric, typed)


class _Tutor:
    def __init__(self, subject: Subject, answers: tuple[str, ...]) -> None:
        self.subject, self.answers, self.power, self.numbers = (
            subject,
            answers,
            subject.power,
            subject.numbers,
        )
        self.text = answers[0] if answers else ""
        start = formula_marking.first_required(subject)
        self.start = rf" It is enough to be right for $n \ge {start}$." if start else ""
        if subject.power.form.start > start:
            self.start = r" Write kronecker(n, 1) for $\delta_{n,1}$, which is 1 when $n = 1$ and 0 otherwise."

    def lesson(
        self,
        title: str,
        task: Blocks,
        fields: dict[str, str],
        nudge: str,
        rule: Blocks,
        step: Blocks,
        mark: Callable[[], marking.Marked],
    ) -> Lesson:
        try:
            feedback, solved = mark() if self.answers else ((), False)
        except MatpowError as error:
            feedback, solved = (Text(verbatim(str(error)), "wrong"),), False
        hints = ((Text(nudge),), rule, step)
        return Lesson(title, (*self.subject.stand_in_note(), *task), tuple(fields.items()), hints, feedback, solved)

    def column(self) -> Lesson:
        exponent, m = min(2, self.subject.size), self.subject.size
        name, square = raised("P", exponent), self.numbers.cells(self.power.small_power(exponent))
        stacked = ", ".join(row[j] for j in range(m) for row in square)
        return self.lesson(
            "Fill a column of $B$",
            (
                Text(
                    f"Each of $I, P, P^{{2}}, \\ldots$ becomes one column of $B$, by stacking its own columns. Work "
                    f"out ${name}$ and give "
                    f"its column: {counted(m * m, 'number')}, from the top."
                ),
            ),
            {"The column, with spaces or commas between the numbers": "1 0 -2 5"},
            "First multiply $P$ by itself.",
            (
                Text(
                    "The entry in row $i$, column $j$ of a product is row $i$ of the first matrix times "
                    "column $j$ of the second. Then read down the first column, down the second, and so on."
                ),
                primer.MINIMAL_POLYNOMIAL,
            ),
            (Math(f"{name} = {sums.matrix(square)}"), Text(f"Its column is ${stacked}$.")),
            lambda: marking.column(self.subject, exponent, self.text),
        )

    def reduce(self) -> Lesson:
        trouble: Blocks = ()
        try:
            reduction = Reduction(self.subject, self.answers)
        except MatpowError as error:
            reduction, trouble = (
                Reduction(self.subject, ()),
                (Text(verbatim(f"{error} Undo it to go on."), "wrong"),),
            )
        solved = reduction.next_operation() is None
        hints = (
            (Text("Work on the columns from left to right, and finish each before the next."),),
            (
                Text(
                    "In each column: swap a non-zero entry onto the diagonal, divide its row to make it 1, "
                    "then subtract multiples of that row to make the rest of the column 0."
                ),
            ),
            (Text(reduction.advice()),),
        )
        task = Text(
            "Bring $B$ to reduced row echelon form: each pivot 1, on the diagonal, and alone in its column. "
            "You choose the operations; the arithmetic is done for you."
        )
        feedback = (Text(r"Right: this is the reduced matrix $\hat{B}$.", "right"),) if solved else trouble
        return Lesson(
            "Reduce $B$",
            (task, reduction.grid()),
            (("Row operation", "R2 - 3R1,  R1/2  or  R1 <-> R2"),),
            hints,
            feedback,
            solved,
        )

    def polynomial(self) -> Lesson:
        steps = MinimalSteps(self.subject, Plan("minimal"))
        return self.lesson(
            "Read off the minimal polynomial",
            (Text("Here is the reduced matrix. Give the minimal polynomial $q$."), *steps.reduced(False)),
            {"q(k) =": "k^2 - 3k + 2"},
            "Look at the first column without a pivot.",
            (
                Text(
                    "Its entries say how many of $I, P, \\ldots$ make up that column's power. Write this as "
                    "an equation, move everything to the left, and put $k$ for $P$."
                ),
                primer.MINIMAL_POLYNOMIAL,
            ),
            steps.read_off().result[1:],
            lambda: marking.polynomial(self.subject, self.text),
        )

    def eigenvalues(self) -> Lesson:
        roots = ", ".join(map(self.numbers.expr, marking.listed_roots(self.power.form)))
        return self.lesson(
            "Find the eigenvalues",
            (
                Math(f"q(k) = {self.numbers.polynomial(self.power.minimal)}"),
                Text("List the roots of $q$, each as many times as its multiplicity."),
            ),
            {"The eigenvalues, with commas between them": "2, 2, 1 + i, 1 - i"},
            "Factor $q$.",
            (
                Text(
                    "Try small whole numbers and simple fractions as roots. Divide out each factor you find, "
                    "and use the quadratic formula on what is left. A squared factor is a root listed twice."
                ),
                primer.CAYLEY_HAMILTON,
            ),
            (
                Math(f"q(k) = {self.subject.writer.factored(self.power.form)}"),
                Text(f"The roots are ${roots}$."),
            ),
            lambda: marking.eigenvalues(self.subject, self.text),
        )

    def system(self) -> Blocks:
        names, form = answer.unknowns(self.subject, self.power.form.degree), self.power.form
        lines = tuple(Math(written(self.subject, equation, names)) for equation in equations(form))
        return *lines, *legend(self.subject, [dict.fromkeys(form.modes, ONE)])

    def equations(self) -> Lesson:
        form = self.power.form
        v = answer.in_unknowns(self.subject, form.degree, [raised("k", j) for j in range(form.degree)])
        return self.lesson(
            "Write the equations",
            (
                Math(f"q(k) = {self.subject.writer.factored(form)}"),
                Math(f"k^{{n}} = q(k)\\,t(k) + {v}"),
                Text(f"Write {counted(form.degree, 'equation')} that fix the unknown coefficients.{self.start}"),
            ),
            {"The equations, one on each line": "2^n = 2a + b\nn 2^(n-1) = a"},
            "Choose values of $k$ that make the term with $t(k)$ vanish.",
            (
                Text(
                    "Put in each eigenvalue. At a repeated one, differentiate and put it in again. For a "
                    "complex pair, use polar form and take real and imaginary parts."
                ),
                primer.DERIVATIVES,
                primer.POLAR_FORM,
            ),
            self.system(),
            lambda: equation_marking.equations(self.subject, self.text),
        )

    def coefficients(self) -> Lesson:
        return self.lesson(
            "Solve for the coefficients",
            (*self.system(), Text(f"Solve these. Each answer is a formula in $n$.{self.start}")),
            {f"{symbol} =": "(3^n - (-1)^n)/4" for symbol in formula_marking.unknowns(self.subject)},
            "Treat the left sides as known numbers.",
            (
                Text(
                    "Subtract one equation from another to remove the last unknown, and go on until one is "
                    "left. Then substitute back. Check with $n = 0$ and $n = 1$."
                ),
            ),
            answer.coefficients(self.subject, self.power.form),
            lambda: formula_marking.coefficients(self.subject, self.answers),
        )

    def entry(self) -> Lesson:
        power, degree = self.power, self.power.form.degree
        i, j = next(((i, j) for i, j in power.places if i != j and power.matrix[i, j] != 0), (0, 0))
        numbers = [power.field.expr(power.small_power(t)[i][j]) for t in reversed(range(degree))]
        recipe = sums.combination(self.numbers.expr, zip(numbers, answer.unknowns(self.subject, degree)))
        return self.lesson(
            "Give an entry of $P^{n}$",
            (
                *answer.polynomial(self.subject),
                Text(f"Give the entry in row {i + 1}, column {j + 1} of $P^{{n}}$.{self.start}"),
            ),
            {f"Entry ({i + 1}, {j + 1}) =": "2^n - 1"},
            "You need only that one entry of each power of $P$.",
            (
                Text(
                    "Multiply each coefficient by that entry of its power, and add. $I$ has 1 on the "
                    "diagonal and 0 elsewhere."
                ),
            ),
            (
                Math(f"{answer.entry_name(i, j)} = {recipe}"),
                *answer.entry(self.subject, i, j),
            ),
            lambda: formula_marking.entry(self.subject, i, j, self.text),
        )

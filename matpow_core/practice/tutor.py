"""The stages of a problem: what each asks, its three hints, and its mark."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import sympy

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Math
from matpow_core.document.plain import plain
from matpow_core.document.prose import verbatim
from matpow_core.errors import MatpowError
from matpow_core.method.interpolation import equations
from matpow_core.practice import equation_marking, formula_marking, marking, reduction
from matpow_core.practice.work import STAGES, Box, Lesson
from matpow_core.typeset.sums import raised
from matpow_core.views import answer, stand_ins
from matpow_core.words import counted
from matpow_core.working import primer, results
from matpow_core.working.equations import written
from matpow_core.working.legend import legend
from matpow_core.working.minimal_steps import MinimalSteps
from matpow_core.working.plan import Plan
from matpow_core.working.subject import Subject

FOR_A_COMPUTER = (
    "The eigenvalues of this matrix have no short exact form, so this stage cannot be done by hand. "
    "The Interpolation page shows how it goes."
)


@dataclass(frozen=True, kw_only=True)
class _Exercise:
    """A stage that is answered by typing. Its hints are the nudge, the rule and the worked step."""

    title: str
    task: Blocks
    boxes: tuple[Box, ...]
    nudge: str
    rule: str
    reading: Blocks = ()  # Offered with the rule.
    worked: Blocks
    mark: Callable[[Sequence[str]], marking.Mark]


def lesson(subject: Subject, stage: int, answers: tuple[str, ...]) -> Lesson:
    """The stage with this index, and the feedback on what has been typed for it."""
    if not sizes.is_shown_whole(subject.size):
        largest = f"{sizes.LARGEST_SHOWN_WHOLE}×{sizes.LARGEST_SHOWN_WHOLE}"
        raise MatpowError(f"Practice is for matrices up to {largest}. Make a new problem, or enter a smaller one.")
    if stage > STAGES.index("polynomial") and subject.numeric.power.has_named_roots:
        return Lesson("The rest is for a computer", (Text(FOR_A_COMPUTER, "note"),))
    if STAGES[stage] == "reduce":
        return reduction.lesson(subject.numeric, answers)
    exercise = EXERCISES[STAGES[stage]](subject.numeric)
    try:
        feedback, solved = exercise.mark(answers) if answers else ((), False)
    except MatpowError as error:
        feedback, solved = (Text(verbatim(str(error)), "wrong"),), False
    hints = (Text(exercise.nudge),), (Text(exercise.rule), *exercise.reading), exercise.worked
    return Lesson(exercise.title, (*stand_ins.note(subject), *exercise.task), exercise.boxes, hints, feedback, solved)


def background(subject: Subject) -> Blocks:
    """Why the method works."""
    readings = primer.cayley_hamilton, primer.minimal_polynomial, primer.derivatives
    return *(reading(subject.letters) for reading in readings), primer.POLAR_FORM


def check_operation(subject: Subject, typed: tuple[str, ...]) -> None:
    """Raises if the last of these row operations cannot be made."""
    reduction.Reduction(subject.numeric, typed)


def _column(subject: Subject) -> _Exercise:
    exponent, m = min(2, subject.size), subject.size
    P, B = subject.letters.P, subject.letters.B
    name, square = raised(P, exponent), subject.notation.matrix(subject.power.small_power(exponent))
    stacked = ", ".join(row[j] for j in range(m) for row in square.cells)
    task = (
        rf"Each of $I, {P}, {P}^{{2}}, \ldots$ becomes one column of ${B}$, by stacking its own columns. "
        f"Work out ${name}$ and give its column: {counted(m * m, 'number')}, from the top."
    )
    return _Exercise(
        title=f"Fill a column of ${B}$",
        task=(Text(task),),
        boxes=(Box("The column, with spaces or commas between the numbers", "1 0 -2 5"),),
        nudge=f"First multiply ${P}$ by itself.",
        rule="The entry in row $i$, column $j$ of a product is row $i$ of the first matrix "
        "times column $j$ of the second. Then read down the first column, down the second, and so on.",
        reading=(primer.minimal_polynomial(subject.letters),),
        worked=(Math(f"{name} = ", square), Text(f"Its column is ${stacked}$.")),
        mark=lambda typed: marking.column(subject, exponent, typed[0]),
    )


def _polynomial(subject: Subject) -> _Exercise:
    steps, P, k = MinimalSteps(subject, Plan("polynomial")), subject.letters.P, subject.letters.k
    return _Exercise(
        title="Read off the minimal polynomial",
        task=(Text("Here is the reduced matrix. Give the minimal polynomial $q$."), *steps.rank().result),
        boxes=(Box(f"q({plain(k)}) =", "k^2 - 3k + 2".replace("k", plain(k))),),
        nudge="Look at the first column without a pivot.",
        rule=rf"Its entries say how many of $I, {P}, \ldots$ make up that column's power. "
        f"Write this as an equation, move everything to the left, and put ${k}$ for ${P}$.",
        reading=(primer.minimal_polynomial(subject.letters),),
        worked=steps.read_off().result[1:],
        mark=lambda typed: marking.polynomial(subject, typed[0]),
    )


def _eigenvalues(subject: Subject) -> _Exercise:
    roots = ", ".join(map(subject.notation.expr, marking.listed_roots(subject.power.form)))
    expanded = Math(f"q({subject.letters.k}) = {subject.notation.polynomial(subject.power.minimal)}")
    return _Exercise(
        title="Find the eigenvalues",
        task=(expanded, Text("List the roots of $q$, each as many times as its multiplicity.")),
        boxes=(Box("The eigenvalues, with commas between them", "2, 2, 1 + i, 1 - i"),),
        nudge="Factor $q$.",
        rule="Try small whole numbers and simple fractions as roots. "
        "Divide out each factor you find, and use the quadratic formula on what is left. "
        "A squared factor is a root listed twice.",
        reading=(primer.cayley_hamilton(subject.letters),),
        worked=(factored_q(subject), Text(f"The roots are ${roots}$.")),
        mark=lambda typed: marking.eigenvalues(subject, typed[0]),
    )


def _equations(subject: Subject) -> _Exercise:
    degree, k = subject.power.form.degree, subject.letters.k
    division = Math(rf"{k}^{{n}} = q({k})\,t({k}) + {subject.notation.remainder(degree, partial(raised, k))}")
    task = f"Write {counted(degree, 'equation')} that fix the unknown coefficients.{_which_n(subject)}"
    return _Exercise(
        title="Write the equations",
        task=(factored_q(subject), division, Text(task)),
        boxes=(Box("The equations, one on each line", "2^n = 2a + b\nn 2^(n-1) = a"),),
        nudge=f"Choose values of ${k}$ that make the term with $t({k})$ vanish.",
        rule="Put in each eigenvalue. At a repeated one, differentiate and put it in again. "
        "For a complex pair, use polar form and take real and imaginary parts.",
        reading=(primer.derivatives(subject.letters), primer.POLAR_FORM),
        worked=_system(subject),
        mark=lambda typed: equation_marking.equations(subject, typed[0]),
    )


def _coefficients(subject: Subject) -> _Exercise:
    return _Exercise(
        title="Solve for the coefficients",
        task=(*_system(subject), Text(f"Solve these. Each answer is a formula in $n$.{_which_n(subject)}")),
        boxes=tuple(Box(f"{unknown} =", "(3^n - (-1)^n)/4") for unknown in formula_marking.unknowns(subject)),
        nudge="Treat the left sides as known numbers.",
        rule="Subtract one equation from another to remove the last unknown, and go on until one is left. "
        "Then substitute back. Check with $n = 0$ and $n = 1$.",
        worked=results.coefficients(subject, subject.power.form),
        mark=partial(formula_marking.coefficients, subject),
    )


def _entry(subject: Subject) -> _Exercise:
    power, degree = subject.power, subject.power.form.degree
    place = i, j = next(((i, j) for i, j in power.places if i != j and power.matrix[i, j] != 0), (0, 0))
    numbers = [power.field.expr(power.small_power(t)[i][j]) for t in reversed(range(degree))]
    recipe = subject.notation.combination(zip(numbers, subject.notation.letters.unknowns(degree)))
    task = f"Give the entry in row {i + 1}, column {j + 1} of ${subject.letters.Pn}$.{_which_n(subject)}"
    return _Exercise(
        title=f"Give an entry of ${subject.letters.Pn}$",
        task=(*answer.polynomial(subject), Text(task)),
        boxes=(Box(f"Entry ({i + 1}, {j + 1}) =", "2^n - 1"),),
        nudge=f"You need only that one entry of each power of ${subject.letters.P}$.",
        rule="Multiply each coefficient by that entry of its power, and add. "
        "$I$ has 1 on the diagonal and 0 elsewhere.",
        worked=(Math(f"{subject.letters.entry(place)} = {recipe}"), *results.entry(subject, place)),
        mark=lambda typed: formula_marking.entry(subject, place, typed[0]),
    )


EXERCISES = {
    "column": _column,
    "polynomial": _polynomial,
    "eigenvalues": _eigenvalues,
    "equations": _equations,
    "coefficients": _coefficients,
    "entry": _entry,
}


def factored_q(subject: Subject) -> Math:
    """The line q(k) = (k − 3)(k + 5)."""
    return Math(f"q({subject.letters.k}) = {subject.eigenvalue_notation.factored(subject.power.form)}")


def _system(subject: Subject) -> Blocks:
    form = subject.power.form
    lines = (written(subject.writer, equation) for equation in equations(form))
    return *lines, *legend(subject, [dict.fromkeys(form.modes, sympy.S.One)])


def _which_n(subject: Subject) -> str:
    """A sentence on how to deal with the eigenvalue 0, if there is need."""
    start = formula_marking.first_required(subject)
    if subject.power.form.start > start:
        return r" Write kronecker(n, 1) for $\delta_{n,1}$, which is 1 when $n = 1$ and 0 otherwise."
    return rf" It is enough to be right for $n \ge {start}$." if start else ""

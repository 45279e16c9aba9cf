"""The general form of a sequence that obeys a polynomial, such as α + βλⁿ, and its constants from some values."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text, how
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.errors import TooHardError
from matpow_core.exact.arithmetic import n
from matpow_core.exact.field import Element, Field
from matpow_core.method.eigenvalues import Named, Pair
from matpow_core.method.interpolation import general_row, is_solved_by_hand
from matpow_core.method.modes import Formula, Mode
from matpow_core.method.power import Companion
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.sums import added, as_base, raised, times
from matpow_core.typeset.tex import Tex
from matpow_core.words import listed, plural
from matpow_core.working import conditions, tidying
from matpow_core.working.by_hand import at_one_n, polar_form
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.by_hand.solving import Solving
from matpow_core.working.by_hand.system import Equations
from matpow_core.working.derivation import Derivation
from matpow_core.working.results import for_n_from, holding_from
from matpow_core.working.subject import Subject

Name = Callable[[Expr], str]  # A sequence in LaTeX, at n or at a number.


class Particular(NamedTuple):
    """A known sequence that is added to the general form."""

    written: Callable[[Expr], Tex]
    value: Callable[[int], Element]


class GeneralSolution:
    """The general solution for the minimal polynomial. It holds from n = `start`, as the root 0 gives no term."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.form, self.notation = subject, subject.power.form, subject.eigenvalue_notation
        self.modes, self.start = [mode for mode in self.form.modes if not mode.is_transient], self.form.start
        self.count = self.form.degree - self.start  # Of the constants.
        self.is_written = 0 < self.count <= sizes.MOST_COEFFICIENTS
        self.pairs = self.form.pairs

    @staticmethod
    def by_characteristic(subject: Subject) -> "GeneralSolution":
        """Builds the solution from δ, as a course does. Where q would do with fewer terms, some constants are 0."""
        power = subject.power
        is_same = power.minimal.degree() == power.size
        return GeneralSolution(subject if is_same else subject.with_power(Companion(power, power.characteristic)))

    def shape(self, mode: Mode, at: Expr = n) -> Tex:
        """Writes n^order·λ^n, with any cosine or sine; or nothing, if that is 1."""
        modes, count = PowerModes(self.notation, at), raised(as_base(self.notation.expr(at)), mode.order)
        wave = modes.wave(mode.part, mode.root.angle) if isinstance(mode.root, Pair) else ""
        return self.notation.paint(times(times(count, modes.power(mode.root.base)), wave), mode.root)

    def written(self, constants: Sequence[str], at: Expr = n) -> Tex:
        """Writes the sum of each constant times its mode. Named roots have a constant each."""
        terms = []
        for constant, mode in zip(constants, self.modes):
            if isinstance(mode.root, Named):
                stem, _, subscript = constant.removesuffix("}").partition("_{")
                constant = f"{stem}_{{{','.join(filter(None, [subscript, self.notation.letters.index]))}}}"
            terms.append(self.notation.summed(mode.root, times(constant, self.shape(mode, at))))
        return added(terms)

    def rules(self) -> Text:
        """Says what each kind of root in the polynomial contributes."""
        root, rho, theta = self.subject.letters.root, self.subject.letters.modulus, self.subject.letters.angle
        words = [f"Each root ${root}$ gives a multiple of ${root}^{{n}}$."]
        if any(mode.root.base == 1 and not isinstance(mode.root, Pair) for mode in self.modes):
            words.append("For the root 1 that is a constant.")
        if any(mode.order for mode in self.modes):
            words.append("Each repeat of a root gives one more term, with one more factor $n$.")
        if self.pairs:
            cosine, sine = rf"{rho}^{{n}} \cos n{theta}", rf"{rho}^{{n}} \sin n{theta}"
            words.append(f"A complex pair gives ${cosine}$ and ${sine}$, the real and imaginary parts of its powers.")
        if self.start:
            words.append(f"The root 0 gives nothing from $n = {self.start}$ on, so we start there.")
        if apart := conditions.distinct_eigenvalues(self.subject):
            words.append(f"This holds provided that {listed(list(dict.fromkeys(apart)))}.")
        return Text(" ".join(words))

    def polar_forms(self) -> Derivation:
        """Gives a step for each complex pair that needs one."""
        pairs = (pair for pair in self.pairs if self.is_written and not self.notation.is_written_polar(pair))
        return {
            f"polar-form-{number}": partial(polar_form.step, self.subject, pair) for number, pair in enumerate(pairs, 1)
        }


class Fitting:
    """The `constants` for which the general solution, plus any particular one, has these `values` by index.

    It holds from n = `start`, if that is later than the general solution does.
    """

    def __init__(
        self,
        general: GeneralSolution,
        name: Name,
        constants: Sequence[str],
        values: Mapping[int, Element],
        particular: Particular | None = None,
        start: int = 0,
    ) -> None:
        self.general, self.name, self.constants, self.values = general, name, constants, values
        self.subject, self.notation, self.particular = general.subject, general.notation, particular
        self.start = max(general.start, start)

    def right_side(self, at: Expr = n) -> Tex:
        """Writes the solution with its constants as letters."""
        return self._with_particular(self.general.written(self.constants, at), at)

    def _with_particular(self, tex: Tex, at: Expr) -> Tex:
        parts = [tex, self.particular.written(at)] if self.particular else [tex]
        return added(part for part in parts if part != "0")

    @property
    def line(self) -> Math:
        return Equation(self.name(n), self.right_side(), condition=for_n_from(self.start))

    @cached_property
    def system(self) -> Equations | None:
        """The equations for the constants, in a field with the roots' surds; or None if not solved by hand."""
        form, count = self.general.form, self.general.count
        if not count or not is_solved_by_hand(form):
            return None
        known = self.particular.value if self.particular else lambda _: form.field.zero
        lines = [[*general_row(form, t).values(), form.field.expr(x - known(t))] for t, x in self.values.items()]
        with suppress(TooHardError):
            field = Field(x for line in lines for x in line)
            if count <= (2 if field.unknowns.may_be_related else 6 if field.is_rational else 4):
                rows = [list(map(field.element, line)) for line in lines]
                system = Equations(self.notation, field, self.constants, [(row[:-1], row[-1]) for row in rows])
                return system if system.solved.solution else None
        return None

    def derivation(self) -> Derivation:
        return {"constants": self.equations, **Solving(self.system).derivation()} if self.system else {}

    def equations(self) -> Step:
        """Writes an equation for each value, and works out its powers."""
        assert self.system, "only constants that are found by hand have this step"
        count, general = len(self.values), self.general
        lead = Text(plural(count, "Put in the first value.", f"There are {count} constants, so put in {count} values."))
        waves = [x for pair in general.pairs for t in self.values if t for x in at_one_n.waves(self.subject, pair, t)]
        words = "Work out the powers:"
        if self.particular:
            words = "Work out the powers, and take the known terms to the right:"
        result: Blocks = *self.values_put_in(), Text(words), *self.system.lines
        beneath = [how("The cosines and sines", *waves)] if waves else []
        return Step("Equations for the constants", (lead,), (*result, *beneath), recall=recalled([self.line]))

    def values_put_in(self) -> Iterator[Equation]:
        """Sets the general solution equal to each value, with nothing worked out."""
        for t, value in self.values.items():
            at, number = sympy.Integer(t), self.notation.element(value)
            yield Equation(self.name(at), self.right_side(at), *([] if number == self.name(at) else [number]))

    def in_one_step(self) -> Blocks:
        """Shows the equations, with their solution beneath."""
        if not self.system:
            return ()
        solve = Text(plural(len(self.values), "Solve it:", "Solve them:"))
        return *self.equations().result, solve, *together(self.found), Solving(self.system).beneath()

    @property
    def found(self) -> list[Math]:
        """The constants, if they are found by hand."""
        values = self.system.values if self.system else []
        return [Equation(name, self.notation.expr(x)) for name, x in zip(self.constants, values)]

    def put_back(self, subject: Subject, formula: Formula, answer: Blocks) -> Step:
        """Puts the constants in, and tidies that into the subject's `formula`. A computer's is just the `answer`."""
        count, title = self.general.count, "The formula"
        if not count:
            return Step(title, answer)
        recall = recalled([self.line, *self.found]) if self.general.is_written else ()
        if not self.system:
            words = plural(
                count,
                "The first value gives 1 linear equation, which nobody would solve by hand.",
                f"The first values give {count} linear equations, which nobody would solve by hand.",
            )
            return Step(title, (Text(f"{words} A computer does:"),), answer, recall=recall)
        terms = self.notation.combination(zip(self.system.values, map(self.general.shape, self.general.modes)))
        line = Calculation(self.name(n), self._with_particular(terms, n), subject.writer.formula(formula))
        lead = Text(plural(count, "Put the constant in:", "Put the constants in:"))
        result = holding_from(self.start, line), *tidying.shifted_exponents(subject, formula)
        return Step(title, (lead,), result, recall=recall)

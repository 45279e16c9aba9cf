"""One recurrence by its characteristic equation, its general solution, and the constants."""

from functools import cached_property

import sympy
from sympy import Expr

from matpow_core.applications.recurrences import formulas
from matpow_core.applications.recurrences.particular import Trial
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Step, Text
from matpow_core.document.maths import Equation
from matpow_core.exact.arithmetic import n
from matpow_core.method.power import Companion
from matpow_core.reading.recurrences.equations import RecurrenceEquation
from matpow_core.typeset.letters import first_free, letter
from matpow_core.typeset.sums import added
from matpow_core.typeset.tex import Tex
from matpow_core.words import plural
from matpow_core.working import legend
from matpow_core.working.by_hand.equations import recalled
from matpow_core.working.by_hand.factors import Factoring
from matpow_core.working.derivation import Derivation
from matpow_core.working.general_solution import Fitting, GeneralSolution, Particular
from matpow_core.working.interpolation.eigenvalue_steps import count_roots, with_multiplicities
from matpow_core.working.recurrences.particular_steps import ParticularSteps
from matpow_core.working.recurrences.sequences import Sequences

CONSTANTS = "A B C D F G", "c"
TRIAL_UNKNOWNS = "alpha beta gamma", "a b d f g", "b"


class OneEquation:
    def __init__(self, sequences: Sequences) -> None:
        (self.name,), (typed,) = sequences.names, sequences.column.equations
        self.sequences, self.field = sequences, sequences.field
        self.notation, self.letters = sequences.notation, sequences.subject.letters
        is_backwards = next(iter(typed.terms.values())).could_extract_minus_sign()
        self.equation = RecurrenceEquation(typed.right, typed.left) if is_backwards else typed
        self.oldest = min(term.shift for term in self.equation.terms)
        by_shift = {term.shift - self.oldest: self.field.element(c) for term, c in self.equation.terms.items()}
        self.polynomial = self.field.poly([by_shift.get(j, self.field.zero) for j in range(max(by_shift) + 1)])
        self.general = GeneralSolution(
            sequences.subject.with_power(Companion(sequences.matrix.power, self.polynomial.monic()))
        )
        taken = self.letters.taken - {"w"}
        self.h = letter(first_free("h g f y z", taken))  # Marks the homogeneous solution.
        self.p = letter(first_free("p w o m d", taken))  # Marks the particular one.

    @cached_property
    def particulars(self) -> list[ParticularSteps]:
        bases = list(dict.fromkeys(driver.base for driver in self.sequences.column.drivers))
        trials = [Trial(self.field, self.equation, base) for base in bases]
        names = iter(self.letters.constants(sum(len(trial.degrees) for trial in trials), TRIAL_UNKNOWNS))
        return [
            ParticularSteps(
                self.sequences, self.equation, trial, self.p + "'" * i, [next(names) for _ in trial.degrees]
            )
            for i, trial in enumerate(trials)
        ]

    def _particular(self, at: Expr) -> Tex:
        return added(steps.written(at) for steps in self.particulars)

    @cached_property
    def fitting(self) -> Fitting:
        """The fitting of the constants to the given values; or to later ones, if some come before n = 0."""
        sequences, order, first = self.sequences, self.polynomial.degree(), self.sequences.column.first
        values = {term.shift: self.field.element(x) for term, x in sorted(sequences.matrix.values.items())}
        if first < 0 or len(values) > order:
            terms = formulas.terms(sequences.matrix, self.name, order - min(first, 0))
            values = dict(list(terms.items())[-order:])
        particular = Particular(
            self._particular, lambda t: sum((x.trial.value(t) for x in self.particulars), self.field.zero)
        )
        constants = self.letters.constants(len(self.general.modes), CONSTANTS)
        return Fitting(
            self.general,
            sequences.name(self.name),
            constants,
            values,
            particular if self.particulars else None,
            max(first, 0),
        )

    def general_solution(self) -> Blocks:
        """States the general solution with its constants as letters, unless they are too many."""
        if not self.general.is_written:
            return ()
        formula = dict.fromkeys(self.general.modes, sympy.S.One)
        return self.fitting.line, *legend.legend(self.general.subject, [formula])

    def derivation(self) -> Derivation:
        steps: Derivation = {"characteristic-equation": self.characteristic, "roots": self.roots}
        if not self.general.is_written:
            return steps | {"formula": self.formula}
        steps |= self.general.polar_forms() | {"general-solution": self.homogeneous}
        for number, particular in enumerate(self.particulars, 1):
            steps |= particular.derivation(f"particular-{number}")
        if self.particulars:
            steps["whole-solution"] = self.whole_solution
        if self.sequences.column.first < 0 and self.fitting.system:
            steps["first-values"] = self.first_values
        return steps | self.fitting.derivation() | {"formula": self.formula}

    def characteristic(self) -> Step:
        """Finds which powers kⁿ obey the equation without its drivers."""
        sequences, k, terms = self.sequences, self.letters.k, self.equation.terms
        collected = Equation(sequences.sum(terms, {}), sequences.sum({}, self.equation.drivers))
        is_ready = collected == sequences.equation(sequences.column.equations[0])
        lead = Text("The recurrence is" if is_ready else "Take all the terms of the sequence to the left:"), collected
        trial = f"Try ${sequences.term(self.name)} = {k}^{{n}}$:"
        if self.equation.drivers:
            trial = f"First solve it with 0 on the right, which makes it **homogeneous**. {trial}"
        powers = self.notation.combination((c, f"{k}^{{{n + term.shift}}}") for term, c in terms.items())
        result = (
            Text(trial),
            Equation(powers, "0"),
            Text(f"Divide by ${k}^{{{n + self.oldest}}}$. What is left is the **characteristic equation**:"),
            Equation(self.notation.polynomial(self.polynomial), "0"),
        )
        return Step("The characteristic equation", lead, result)

    def roots(self) -> Step:
        subject, form, notation = self.general.subject, self.general.form, self.general.notation
        lead: Blocks = (Text("We need the roots of"), Equation(notation.polynomial(self.polynomial), "0"))
        if not (self.polynomial - form.polynomial).is_zero:
            lead += Text("Divide by the first coefficient:"), Equation(notation.polynomial(form.polynomial), "0")
        working = Factoring(subject, form, has_matrix=False).worked([form.polynomial])
        if form.degree == form.factors[0].f.degree() == 2:  # The working has stated them.
            return Step("The roots", lead, working)
        names = () if sizes.is_by_hand(form.degree) else legend.discriminants(notation)
        found = with_multiplicities(notation, form)
        roots = Text(plural(count_roots(form), f"So the only root is {found}.", f"So the roots are {found}."))
        return Step("The roots", lead, (*working, roots, *names, *legend.all_named_roots(subject, form.factors)))

    def homogeneous(self) -> Step:
        """Solves the homogeneous equation as a sum of the powers of the roots."""
        name, title = self.sequences.term(self.name), "The general solution"
        words = "The equation is linear, so sums of multiples of solutions are solutions too."
        if self.particulars:
            name, title = f"{self.h}_{{n}}", "The general solution of the homogeneous equation"
            words = (
                "The equation is linear, so sums of multiples of solutions of the homogeneous equation are "
                "solutions too."
            )
        why = Text(
            "There are as many constants as the recurrence needs starting values, and they can be chosen to give any. "
            "The starting values fix the whole sequence, so there are no other solutions."
        )
        line = Equation(name, self.general.written(self.fitting.constants))
        return Step(title, (Text(words), self.general.rules()), (line,), why=(why,))

    def whole_solution(self) -> Step:
        """Adds the particular solutions to the homogeneous one."""
        lead = Text(
            "Two solutions differ by a solution of the homogeneous equation. So the general solution is that of the "
            "homogeneous equation, plus the particular solution for each term on the right:"
        )
        lines = [Equation(f"{self.h}_{{n}}", self.general.written(self.fitting.constants))]
        lines += [Equation(steps.name, steps.written()) for steps in self.particulars]
        return Step("The general solution", (lead,), (self.fitting.line,), recall=recalled(lines))

    def first_values(self) -> Step:
        """Steps on to n = 0 from starting values with a negative index."""
        lead = Text("The formula is for $n \\ge 0$, so first step the recurrence on to there:")
        steps = range(-self.sequences.column.first)[-sizes.MOST_TERMS :]
        return Step("The first values", (lead,), tuple(line for i in steps for line in self.sequences.stepped(i)))

    def formula(self) -> Step:
        return self.fitting.put_back(self.sequences.subject, self.sequences.formula(self.name), self.sequences.answer())

"""A general solution as an answer, such as A + B·2ⁿ, in any letters and any order."""

import re
from collections.abc import Sequence

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Math
from matpow_core.exact.arithmetic import n, parameter, substitute
from matpow_core.method.power import Power
from matpow_core.practice.cards import Boxes, Texts
from matpow_core.practice.marking import slips, terms, typed
from matpow_core.practice.marking.answer import Answer, not_yet, right, spelt, wrong
from matpow_core.practice.marking.equivalence import is_eventually_zero, rank
from matpow_core.practice.marking.formulas import meanings
from matpow_core.practice.marking.typed import Typed
from matpow_core.reading.expression import read_formula, read_in
from matpow_core.typeset.as_typed import as_typed
from matpow_core.words import counted
from matpow_core.working.general_solution import GeneralSolution

RUN_TOGETHER = r"(?<=[A-Za-zα-ω])(?=[0-9]+(?:\^|ⁿ|\*\*))|(?<=[A-DF-H])(?=[nN]|cos|sin|sqrt)"  # A2^n or Bn.
CONSTANTS = "ABCDFG"


def obeys(power: Power, polynomial: Sequence[Expr], formula: Expr) -> bool:
    """Whether the formula obeys the recurrence of a polynomial with these coefficients, from the top."""
    shifted = (c * substitute(formula, {n: n + j}) for j, c in enumerate(reversed(polynomial)))
    return is_eventually_zero(power, sympy.Add(*shifted))


class GeneralForm(Answer):
    def __init__(self, general: GeneralSolution, name: str) -> None:
        self.general, self.name, self.subject = general, name, general.subject
        self.shapes = list(map(terms.shape, general.modes))
        self.boxes = Boxes("lines", (f"{name} =",), "A 7^n + B (-1/3)^n")

    @property
    def model(self) -> Texts:
        return (spelt(sympy.Add(*(parameter(c) * x for c, x in zip(CONSTANTS, self.shapes)))),)

    def _read(self, text: str) -> Typed:
        """Every letter that means nothing else is a constant."""
        text, known = typed.bare(re.sub(RUN_TOGETHER, " ", text), [n]), meanings(self.subject)
        letters = read_in("Your answer", text, read_formula).free_symbols - {*known, parameter("e")}
        return typed.formula(text, {n, *letters}, meanings=known)

    def echo(self, texts: Texts) -> Blocks:
        tex = as_typed(self._read(texts[0]).text, {parameter(c): c for c in CONSTANTS})
        return (Math(f"{self.name} = {tex}"),)

    def values(self, texts: Texts) -> list[Expr]:
        """What each constant multiplies."""
        formula = self._read(texts[0]).value
        return [formula.diff(constant) for constant in sorted(formula.free_symbols - {n}, key=str)]

    def verdict(self, texts: Texts) -> Text:
        formula, given, count = self._read(texts[0]).value, self.values(texts), len(self.shapes)
        if not given or any(x.free_symbols - {n} for x in given):
            return not_yet(f"Give each term a letter of its own to multiply it: {counted(count, 'constant')} in all.")
        rest = substitute(formula, dict.fromkeys(formula.free_symbols - {n}, sympy.S.Zero))
        if strangers := [x for x in (*given, rest) if not self._belongs(x)]:
            return self._why_not(texts[0], strangers[0])
        if self._rank(given) < count:
            return wrong(self._missing(given))
        return right()

    def _belongs(self, formula: Expr) -> bool:
        form = self.general.form
        return obeys(self.subject.power, form.field.descending(form.polynomial), formula)

    def _rank(self, formulas: list[Expr]) -> int:
        steps = [sympy.Integer(terms.FIRST + i) for i in range(len(self.shapes))]
        return rank([[x.xreplace({n: step}) for step in steps] for x in formulas])

    def _why_not(self, text: str, term: Expr) -> Text:
        if mistyped := slips.mistyped(text, lambda other: all(map(self._belongs, self.values((other,))))):
            return mistyped
        stranger = f"The term ${self.subject.notation.expr(term)}$ does not come from a root."
        return wrong(slips.bad_angle(self.general.form, term) or f"{stranger} {self.general.rules().prose}")

    def _missing(self, given: list[Expr]) -> str:
        pairs = zip(self.general.modes, self.shapes)
        mode = next(mode for mode, shape in pairs if self._rank([*given, shape]) > self._rank(given))
        root = f"${self.general.notation.eigenvalue(mode.root)}$"
        if mode.order:
            return f"A term is missing. {root} is a repeated root, so it gives a further term, with a factor $n$."
        return f"A term from {root} is missing. There must be {counted(len(self.shapes), 'independent term')}."

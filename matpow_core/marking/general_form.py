"""A general solution as an answer, such as A + B·2ⁿ, in any letters and any order."""

from collections.abc import Sequence

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n, parameter, substitute
from matpow_core.marking import rounding, slips, terms
from matpow_core.marking.answer import Answer, not_yet, right, spelt, worst, wrong
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.marking.equivalence import is_eventually_zero, rank, residuals
from matpow_core.marking.formulas import meanings
from matpow_core.marking.typed import constants, labels
from matpow_core.marking.typed.chains import unlabelled
from matpow_core.marking.typed.expression import Typed, short
from matpow_core.method.power import Power
from matpow_core.words import counted
from matpow_core.working.general_solution import GeneralSolution

CONSTANTS = "ABCDFG"


def _left_over(polynomial: Sequence[Expr], formula: Expr) -> Expr:
    """Finds what the formula gives in the recurrence of a polynomial with these coefficients, from the top."""
    return sympy.Add(*(c * substitute(formula, {n: n + j}) for j, c in enumerate(reversed(polynomial))))


def obeys(power: Power, polynomial: Sequence[Expr], formula: Expr) -> bool:
    """Says whether the formula obeys the recurrence of a polynomial with these coefficients, from the top."""
    return is_eventually_zero(power, _left_over(polynomial, formula))


def _terms(formula: Expr) -> list[Expr]:
    """Lists what each constant multiplies; nothing, unless every term has just one constant."""
    letters = sorted(formula.free_symbols - {n}, key=str)
    found = [formula.diff(letter) for letter in letters]
    is_linear = not any(x.has(*letters) for x in found) and formula.xreplace(dict.fromkeys(letters, sympy.S.Zero)) == 0
    return found if is_linear else []


def _rank(formulas: Sequence[Expr], first: int, count: int) -> int:
    """Finds the rank of the formulas' values at `count` steps from the `first`."""
    return rank([[x.xreplace({n: sympy.Integer(first + i)}) for i in range(count)] for x in formulas])


class GeneralForm(Answer):
    def __init__(self, general: GeneralSolution, name: str) -> None:
        self.general, self.name, self.subject = general, name, general.subject
        self.shapes = list(map(terms.shape, general.modes))
        self.polynomial = general.form.field.descending(general.form.polynomial)
        self.boxes = Boxes("lines", (f"{name} =",), "A 7^n + B (-1/3)^n")

    @property
    def model(self) -> Texts:
        return (spelt(sympy.Add(*(parameter(c) * x for c, x in zip(CONSTANTS, self.shapes)))),)

    def _read(self, text: str) -> list[Typed]:
        """Reads the sides of a chain. Each may have its own constants, so each must be a general solution."""
        sides = labels.sides(labels.without_remark(short(text))[0])
        return list(map(self._side, unlabelled(sides, labels.Name((plain(self.name),)), self._is_form)))

    def _side(self, text: str) -> Typed:
        """Takes the first reading that looks most like a general solution. Its roots play no part in that."""

        def likeness(side: Typed) -> tuple[bool, ...]:
            given = _terms(side.value)
            return bool(given), not self._has_surplus(given), len(given) >= len(self.shapes)

        return max(constants.readings(text, meanings(self.subject)), key=likeness)

    def _is_form(self, text: str) -> bool:
        """Says whether the text has the shape of a solution, as A·2ⁿ has, and not of a name such as a(n) or Pⁿ."""
        try:
            return any(x.has(sympy.Pow, sympy.cos, sympy.sin) for x in _terms(self._side(text).value))
        except MatpowError:
            return False

    def echo(self, texts: Texts) -> Blocks:
        return (Equation(self.name, *(side.tex for side in self._read(texts[0]))),)

    def values(self, texts: Texts) -> list[Expr]:
        """Lists what each constant multiplies."""
        return _terms(self._read(texts[0])[-1].value)

    def verdict(self, texts: Texts) -> Text:
        return worst(map(self._verdict, self._read(texts[0])))

    def _verdict(self, read: Typed) -> Text:
        count = counted(len(self.shapes), "constant", "constants")
        given = _terms(read.value)
        if not given or not all(map(self._is_solution, given)):
            unfinished = not_yet(f"Give each term a letter of its own to multiply it: {count} in all.")
            return self._if_nearly(read) or (self._term_from_no_root(given) if given else unfinished)
        if self._lasting_rank(given) < len(self.shapes):
            return wrong(self._missing(given))
        if self._has_surplus(given):
            return not_yet(f"One of your terms is made of the others, so leave it out. There must be {count} in all.")
        return right()

    def _is_solution(self, formula: Expr) -> bool:
        return obeys(self.subject.power, self.polynomial, formula)

    def _lasting_rank(self, formulas: list[Expr]) -> int:
        return _rank(formulas, terms.FIRST, len(self.shapes))

    def _has_surplus(self, formulas: list[Expr]) -> bool:
        """Says whether a term is made of the others, from n = 0 on, since the root 0 may have a term of its own."""
        return _rank(formulas, 0, self.general.form.degree) < len(formulas)

    def _if_nearly(self, read: Typed) -> Text | None:
        """Gives the verdict if its terms would be solutions with some brackets put in, or with exact decimals."""

        def belong(text: str) -> bool:
            return bool(given := self.values((text,))) and all(map(self._is_solution, given))

        def errors(text: str) -> list[complex]:
            left_over = (_left_over(self.polynomial, term) for term in self.values((text,)))
            return [error for x in left_over for error in residuals(x, start=self.general.form.start)]

        if mistyped := slips.mistyped(read.text, belong):
            return mistyped
        return rounding.ROUNDED if _terms(read.value) and rounding.is_rounded(read.text, errors) else None

    def _term_from_no_root(self, given: list[Expr]) -> Text:
        term = next(x for x in given if not self._is_solution(x))
        stranger = f"The term ${self.subject.notation.expr(term)}$ does not come from a root."
        return wrong(slips.bad_angle(self.general.form, term) or f"{stranger} {self.general.rules().prose}")

    def _missing(self, given: list[Expr]) -> str:
        pairs, found = zip(self.general.modes, self.shapes), self._lasting_rank(given)
        mode = next(mode for mode, shape in pairs if self._lasting_rank([*given, shape]) > found)
        root = f"${self.general.notation.eigenvalue(mode.root)}$"
        if mode.order:
            return f"A term is missing. {root} is a repeated root, so it gives a further term, with a factor $n$."
        terms = counted(len(self.shapes), "independent term", "independent terms")
        return f"A term from {root} is missing. There must be {terms}."

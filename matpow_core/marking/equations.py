"""Equations for the coefficients as an answer: each must be true, and together they must say enough."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Equation
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n
from matpow_core.exact.balls import ball
from matpow_core.marking import rounding, slips, terms
from matpow_core.marking.answer import Answer, not_yet, spelt, worst, wrong
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.marking.coefficients import coefficients_of, unknowns
from matpow_core.marking.equivalence import equal, is_eventually_zero, rank, residuals, same, vanishing
from matpow_core.marking.formulas import first_required, in_n, meanings
from matpow_core.marking.numbers import weighted_sum
from matpow_core.marking.roots import listed_roots
from matpow_core.marking.typed.chains import right_as_written
from matpow_core.marking.typed.equations import lines, read_equations
from matpow_core.marking.typed.expression import Typed
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.interpolation import InterpolationEquation
from matpow_core.method.modes import Mode, ModePart
from matpow_core.typeset.sums import raised
from matpow_core.working.by_hand.equations import together
from matpow_core.working.interpolation.equation_steps import EquationSteps
from matpow_core.working.interpolation.route import Route

NUMBER_BEHIND = r"[\s.…]+\([0-9]\)$"
Row = Sequence[Expr]  # What multiplies each unknown.
LEFT_SIDE = {
    ModePart.WHOLE: "The other must be ${function}$ at ${point}$.",
    ModePart.COS: "The other must be the real part of ${function}$ at ${point}$.",
    ModePart.SIN: "The other must be the imaginary part of ${function}$ at ${point}$.",
}
RIGHT_SIDE = {
    ModePart.WHOLE: "That side must be ${function}$ at ${point}$.",
    ModePart.COS: "That side must be the real part of ${function}$ at ${point}$.",
    ModePart.SIN: "That side must be the imaginary part of ${function}$ at ${point}$.",
}


class Equations(Answer):
    """Equations as an answer: any true ones from which those with these `rows` follow, and not only the method's."""

    def __init__(self, route: Route, rows: Sequence[Row], advice: str = "") -> None:
        self.route, self.rows, self.advice, self.subject = route, rows, advice, route.subject
        self.letters, self.start = unknowns(route), first_required(route.form)
        self.true = dict(zip(self.letters, coefficients_of(route)))
        self.sequences = {letter: wanted.truth for letter, wanted in self.true.items()}
        labels = (rf"\text{{({i})}}" for i in range(1, len(rows) + 1))
        self.boxes = Boxes("lines", tuple(labels) if len(rows) > 1 else ("",), "7^n = 7a + b")

    @property
    def model(self) -> Texts:
        return tuple(f"{spelt(self._left_of(row))} = {spelt(weighted_sum(row, self.letters))}" for row in self.rows)

    def _left_of(self, row: Row) -> Expr:
        return sympy.expand_mul(weighted_sum(row, (in_n(x.lasting) for x in self.true.values())))

    def spread(self, texts: Texts) -> Texts:
        return super().spread(tuple(map(self._unnumbered, lines(texts))) or ("",))

    def _unnumbered(self, line: str) -> str:
        """Takes off a (2) at the end, which is the equation's number if the rest is true. Otherwise it is a factor."""
        rest = re.sub(NUMBER_BEHIND, "", line)
        with suppress(MatpowError):  # The verdict reports that, with the equation's own number.
            if rest != line and self._holds(self.values((rest,))[0]):
                return rest
        return line

    def _read(self, texts: Texts) -> list[tuple[Typed, Typed]]:
        return read_equations(texts, [n, *self.letters], meanings(self.subject))

    def echo(self, texts: Texts) -> Blocks:
        return together([Equation(left.tex, other.tex) for left, other in self._read(texts)])

    def values(self, texts: Texts) -> list[Expr]:
        """Returns each equation as something that is 0."""
        return [left.value - other.value for left, other in self._read(texts)]

    def verdict(self, texts: Texts) -> Text:
        read = self._read(texts)
        given = [left.value - other.value for left, other in read]
        rows = [[equation.diff(x) for x in self.letters] for equation in given]
        if any(c.has(*self.letters) for row in rows for c in row):
            return wrong("The equations must be linear in the unknowns: no products or powers of them.")
        faults = [
            self._why_false(number if len(given) > 1 else None, line, equation, row)
            for number, (line, equation, row) in enumerate(zip(lines(texts), given, rows), 1)
            if not self._holds(equation)
        ]
        if faults:
            return worst(faults)
        if missing := [row for row in self.rows if rank([*rows, row]) > rank(rows)]:
            return not_yet(self.advice or self._shortfall(missing))
        return right_as_written([left for left, _ in read], self.start)

    def _holds(self, equation: Expr) -> bool:
        return vanishing(self.subject.power, equation, self.sequences).is_proven_from(self.start)

    def _shortfall(self, missing: list[Row]) -> str:
        mode = min((x.mode for x in self.route.equations if x.row in missing), key=lambda mode: mode.order)
        if len(self.rows) < self.route.form.degree and len(missing) == len(self.rows):
            return "That is true, but it is not what this question asks for."
        value = f"${self.subject.eigenvalue_notation.eigenvalue(mode.root)}$"
        if mode.order:
            return (
                f"True so far, but a derivative equation is missing: {value} is a repeated root, "
                "so differentiate the division equation and put it in again."
            )
        shortfall = "True so far, but not enough to fix the unknowns."
        if isinstance(mode.root, Pair):
            return f"{shortfall} Use {value} too, both its real and its imaginary part."
        return f"{shortfall} Use {value} too."

    def _why_false(self, number: int | None, line: str, equation: Expr, row: Row) -> Text:
        """Explains a false equation, which has a `number` unless it is the only one."""
        left = -equation.xreplace(dict.fromkeys(self.letters, sympy.S.Zero))  # So that left = row times the unknowns.
        if mistyped := slips.mistyped(line, lambda other: self._holds(self.values((other,))[0])):
            alone = "That equation is not true as it is typed."
            opening = f"Equation {number} is not true as it is typed." if number else alone
            return Text(f"{opening} {mistyped.prose}", mistyped.style)
        if rounding.is_rounded(line, lambda other: residuals(self.values((other,))[0], self.sequences, self.start)):
            opening = f"Equation {number} is not exact." if number else "That equation is not exact."
            return not_yet(f"{opening} {rounding.ROUNDED.prose}")
        words = slips.bad_angle(self.route.form, equation)
        if not words and not any(c.has(n) for c in row):
            words = self.advice or self._bad_left(left, row) or self._bad_right(left, row) or self._no_root(left, row)
        general = f"Put one root for ${self.subject.letters.k}$ on both sides of the division equation."
        opening = f"Equation {number} is not true." if number else "That equation is not true."
        return wrong(f"{opening} {words or general}")

    def _point(self, mode: Mode) -> str:
        return f"{self.subject.letters.k} = {self.subject.eigenvalue_notation.eigenvalue(mode.root, '+')}"

    def _true_left(self, mode: Mode) -> str:
        k = self.subject.letters.k
        derivative = rf"\frac{{{raised('d', mode.order)}}}{{d{raised(k, mode.order)}}} " if mode.order else ""
        return LEFT_SIDE[mode.part].format(function=f"{derivative}{k}^{{n}}", point=self._point(mode))

    def _true_right(self, mode: Mode) -> str:
        v = EquationSteps(self.route).v_of_k(mode.order)
        return RIGHT_SIDE[mode.part].format(function=v, point=self._point(mode))

    def _bad_left(self, left: Expr, row: Row) -> str:
        """Says what is off in the side with n, if the side with the unknowns is as in one of the method's equations."""
        for equation in self.route.equations:
            if (scale := _ratio(row, equation.row)) is not None:
                is_theirs = partial(self._agree, left / scale)
                made = [words for words, x in slips.bad_derivatives(equation.left).items() if is_theirs(x)]
                if is_theirs(-in_n(equation.left)):
                    made.append("One side has the wrong sign.")
                if scale in (1, -1):
                    made.append(f"The side with the unknowns is right. {self._true_left(equation.mode)}")
                return made[0] if made else ""
        return ""

    def _agree(self, formula: Expr, other: Expr) -> bool:
        return is_eventually_zero(self.subject.power, formula - other)

    def _bad_right(self, left: Expr, row: Row) -> str:
        """Says what is off in the side with the unknowns, if the side with n is as in one of the method's equations."""
        for equation in self.route.equations:
            if not equation.mode.is_transient and (found := terms.multiples([in_n(equation.left)], left)) and found[0]:
                given = [complex(ball(c)) / found[0] for c in row]
                return f"{self._bad_term(equation, given)} {self._true_right(equation.mode)}"
        return ""

    def _bad_term(self, equation: InterpolationEquation, given: list[complex]) -> str:
        true, names = [complex(ball(c)) for c in equation.row], self.route.unknowns
        if all(map(terms.close, given, reversed(true))):
            return f"The unknowns are the wrong way round: ${names[0]}$ goes with the highest power."
        off = next((i for i in range(len(true)) if not terms.close(given[i], true[i])), 0)
        return terms.how_off(names[off], given[off], true[off])

    def _no_root(self, left: Expr, row: Row) -> str:
        """Says so if the equation comes of putting in a number that is not a root."""
        if len(row) < 2 or row[-1] == 0 or any(equal(row[-2] / row[-1], x) for x in listed_roots(self.route.form)):
            return ""
        value, k = row[-2] / row[-1], self.subject.letters.k
        if not self._agree(left / row[-1], value**n):
            return ""
        return (
            f"It comes from ${k} = {self.subject.notation.expr(value)}$, which is not a root of "
            f"${self.route.divisor}$. Only at a root does the term with the quotient drop out."
        )


def _ratio(row: Row, other: Row) -> Expr | None:
    """Finds the number that one row is of the other, if there is one and it is not 0."""
    scale = next(x / y for x, y in zip(row, other) if y != 0)
    return scale if scale != 0 and same(row, [scale * y for y in other]) else None

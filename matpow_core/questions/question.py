"""One question, and the pieces that most of them are built from."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from sympy import Expr

from matpow_core.document.blocks import Block, Blocks, Step, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math, SideBySide
from matpow_core.marking.answer import Answer
from matpow_core.typeset.sums import raised
from matpow_core.words import listed
from matpow_core.working.interpolation.route import Route
from matpow_core.working.subject import Subject

Hint = str | Blocks
# Whether an answer is right for the student's own answer to the stage before. It takes the `values` of each, in order.
Follows = Callable[[list[Expr], list[Expr]], bool]


@dataclass(frozen=True, kw_only=True)
class Question:
    """One thing to answer. With no `answer` it cannot be done by hand, and `ask` says why."""

    ask: str
    answer: Answer | None
    title: str = ""
    given: Blocks = ()  # All that it needs.
    reading: Blocks = ()  # For what no lesson teaches. It has none of the numbers of the problem.
    hints: Sequence[Hint] = ()  # From a nudge to the working up to its last move; never the answer.
    working: Callable[[], Iterable[Block]] = tuple
    smaller: Callable[[], list["Question"]] = list
    follows: Follows | None = None


def powers(subject: Subject, *exponents: int) -> Math:
    """States these powers side by side, as P = …, P² = …."""
    return SideBySide(named_power(subject, j) for j in exponents)


def named_power(subject: Subject, exponent: int) -> Math:
    name = raised(subject.letters.P, exponent) or "I"
    return Equation(name, subject.notation.matrix(subject.power.small_power(exponent)))


def entries(subject: Subject, exponent: int) -> list[Expr]:
    """Lists the entries of a power, row by row."""
    return [subject.power.field.expr(x) for row in subject.power.small_power(exponent) for x in row]


def divisor_name(route: Route) -> str:
    """Writes q(k) or δ(k)."""
    return f"{route.divisor}({route.subject.letters.k})"


def divisor_line(route: Route) -> Math:
    """States the route's polynomial, as q(k) = k² + 2k − 15."""
    return Equation(divisor_name(route), route.subject.notation.polynomial(route.form.polynomial))


def listed_unknowns(route: Route) -> str:
    return listed([f"${name}$" for name in route.unknowns])


def unfinished(line: Calculation, count: int | None = None) -> Math:
    """Writes all the sides of a calculation but the last, or just the first `count` of those, and then dots."""
    return Equation(*line.sides[:-1][:count] or line.sides, r"\cdots")


def joined(steps: Iterable[Step]) -> Blocks:
    """Joins the working of the steps, each under its title."""
    return tuple(block for step in steps for block in (Text(f"**{step.title}**"), *step.working))

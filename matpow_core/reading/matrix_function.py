r"""What is asked about the matrix, as it is printed. The grammar is that of an entry, and has more atoms:

atom = … | matrix | "I" | "…" | "sum(" sum "," name "," sum "," sum ")" | "Σ_(" name "=" sum ")^" atom product
"""

from collections.abc import Mapping
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact import arithmetic, trees
from matpow_core.exact.trees import IDENTITY, INDEX, MATRIX, Series, is_scalar
from matpow_core.reading.formulas import dots
from matpow_core.reading.formulas.expression import Parser
from matpow_core.reading.formulas.functions import ENTRY_FUNCTIONS
from matpow_core.reading.formulas.tokens import is_word
from matpow_core.reading.function_marks import INFINITY, INVERSE, SIGMA, marked, not_worked_out
from matpow_core.reading.operations import NO_LOGARITHM, NO_ROOT, NO_TANGENT
from matpow_core.reading.square import Reading
from matpow_core.words import excerpt

ATOMS = {"■": MATRIX, "□": IDENTITY, "⋯": dots.DOTS}
MATRIX_FUNCTIONS = {function.__name__: function for function in trees.DERIVATIVES}
REFUSED_FUNCTIONS = {"sqrt": NO_ROOT, "cbrt": NO_ROOT, "root": NO_ROOT, "log": NO_LOGARITHM, "tan": NO_TANGENT}


class Question(NamedTuple):
    """The expression, the letter that it has for the matrix, and notes on the choices made in reading it."""

    tree: Expr
    letter: str
    notes: tuple[str, ...]


def read_question(text: str, reading: Reading, values: Mapping[Symbol, Expr] | None = None) -> Question:
    """Reads what is asked about the matrix.

    The matrix is A, P, M or the reading's own letter. Parameters that have `values` get them.

    >>> from matpow_core.reading.text import read_text
    >>> read_question("A + A² + ... + A^20", read_text("1 2; 3 4"))
    Question(tree=Series(_A**index, 1, 20), letter='A', notes=())
    """
    if not isinstance(text, str) or not text.strip():
        raise MatpowError("Type what is asked, such as A^5 - 3A + I or A^-1.")
    notes: list[str] = []
    values, e = dict(values or {}), arithmetic.parameter("e")
    try:
        with_marks, letter = marked(text, reading, notes)
        if "e^" in with_marks and e not in values and not reading.matrix.has(e):  # Both are Euler's in e^A - eI.
            values[e] = sympy.E
        tree = _FunctionParser(with_marks, values).parse()
    except MatpowError as error:
        raise MatpowError(f"Cannot read {excerpt(text)}. {error}") from None
    return Question(tree, letter, tuple(dict.fromkeys(notes)))


class _FunctionParser(Parser):
    """A parser for expressions in the matrix. It works scalars out, and makes a tree of whatever holds P."""

    def __init__(self, text: str, values: Mapping[Symbol, Expr]) -> None:
        super().__init__(text, ENTRY_FUNCTIONS, [], arithmetic.number)
        self.values = values
        self.index = ""  # The name of the index, while a sum's term is being read.

    def parse(self) -> Expr:
        tree = self.sum()
        if self.peek():
            raise self.unexpected()
        if tree.has(dots.DOTS):
            raise MatpowError("Dots must stand between + or − signs.")
        if len(tree.free_symbols - {MATRIX, IDENTITY, INDEX, arithmetic.n}) > limits.PARAMETERS:
            raise MatpowError(f"It has too many letters: the limit is {limits.PARAMETERS}.")
        return trees.times(tree, IDENTITY)

    def added(self, terms: list[Expr]) -> Expr:
        if len(terms) > 1 and any(term in (dots.DOTS, -dots.DOTS) for term in terms):
            return _checked(dots.series_of(terms))
        return super().added(terms) if all(map(is_scalar, terms)) else trees.plus(*terms)

    def negated(self, value: Expr) -> Expr:
        return trees.times(sympy.S.NegativeOne, value)

    def multiplied(self, left: Expr, right: Expr) -> Expr:
        product = trees.times(left, right)
        arithmetic.bounded(trees.scalar_and_matrices(product).scalar)
        return product

    def divided(self, top: Expr, bottom: Expr) -> Expr:
        return self.multiplied(top, self.raised(bottom, sympy.S.NegativeOne))

    def raised(self, base: Expr, exponent: Expr) -> Expr:
        if not is_scalar(exponent):
            if base not in (sympy.E, arithmetic.parameter("e")):
                raise MatpowError("Only e can be raised to a matrix.")
            return sympy.exp(exponent, evaluate=False)
        if is_scalar(base):
            return super().raised(base, exponent)
        if exponent.is_Rational and not exponent.is_Integer:
            raise MatpowError("A root of a matrix is not worked out here, so the exponent must be a whole number.")
        if not trees.is_whole(exponent):
            raise MatpowError("The exponent of a matrix must be a whole number, or be like n or 2n + 1.")
        if _is_too_large(exponent):
            raise MatpowError(f"The exponent of a matrix is too large: the limit is {limits.N:,}.")
        return trees.raised(base, exponent)

    def starts_factor(self) -> bool:
        return self.peek() in (*ATOMS, SIGMA, INVERSE) or super().starts_factor()

    def atom(self) -> Expr:
        if self.index and self.take(self.index):
            return INDEX
        if mark := self.take(*ATOMS):
            return ATOMS[mark]
        if self.take(SIGMA):
            return self.nested(self.sigma if self.peek() == "_" else self.called_sum)
        if self.take(INVERSE):
            return self.raised(self.arguments(1)[0], sympy.S.NegativeOne)
        value = super().atom()
        return self.values.get(value, value)

    def applied(self, name: str, arguments: list[Expr]) -> Expr:
        if all(map(is_scalar, arguments)):
            return super().applied(name, arguments)
        if name == "frac":
            return self.divided(*arguments)
        if name not in MATRIX_FUNCTIONS:
            raise not_worked_out(REFUSED_FUNCTIONS.get(name, "This function of a matrix is not worked out here."))
        return MATRIX_FUNCTIONS[name](arguments[0], evaluate=False)

    def bare_angle(self) -> Expr:
        """Reads the argument in `sin At`."""
        angle = self.nested(self.power)
        while self.peek() in ATOMS or (is_word(self.peek()) and self.peek() not in self.functions):
            angle = self.multiplied(angle, self.nested(self.power))
        return angle

    def expect(self, *wanted: str) -> None:
        if not self.take(*wanted):
            raise MatpowError("Write a sum as in sum(A^k, k, 0, n), or with dots.")

    def sigma(self) -> Expr:
        """Reads Σ_(k=0)^n A^k, from after the Σ."""
        self.expect("_")
        self.expect("(")
        name = self.take()
        self.expect("=")
        first = self.sum()
        self.expect(")")
        self.expect("^")
        is_bracketed = self.take("(")
        last = sympy.oo if self.take(INFINITY) else self.sum() if is_bracketed else self.atom()
        if is_bracketed:
            self.expect(")")
        self.begin_sum(name)
        return self.end_sum(self.product(), first, last)

    def called_sum(self) -> Expr:
        """Reads sum(A^k, k, 0, n), or sum(A^k, (k, 0, n)), from after the name."""
        self.expect("(")
        rest = self.tokens[self.position :]
        commas = (i for i, token in enumerate(rest) if token == "," and rest[:i].count("(") == rest[:i].count(")"))
        self.begin_sum(next((token for token in rest[next(commas, len(rest)) :] if is_word(token)), "k"))
        body, name, self.index = self.sum(), self.index, ""
        self.expect(",")
        is_bracketed = self.take("(")
        self.expect(name)
        self.expect(",", "=")
        first = self.sum()
        self.expect(",")
        last = sympy.oo if self.take(INFINITY) else self.sum()
        for _ in range(2 if is_bracketed else 1):
            self.expect(")")
        return self.end_sum(body, first, last)

    def begin_sum(self, name: str) -> None:
        if self.index or not is_word(name):
            raise MatpowError("A sum needs a letter for its index, and cannot hold another sum.")
        self.index = name

    def end_sum(self, body: Expr, first: Expr, last: Expr) -> Series:
        self.index = ""
        return _checked(Series(trees.times(body, IDENTITY), first, last))


def _checked(series: Series) -> Series:
    body, first, last = series.args
    if is_scalar(body) or body.has(arithmetic.n, Series) or trees.has_function(body):
        raise MatpowError("The terms of a sum must be made of powers, with no n in them.")
    if not first.is_Integer or abs(first) > limits.EXPONENT:
        raise MatpowError(f"A sum must start at a whole number, up to {limits.EXPONENT:,}.")
    if not series.is_endless:
        if not trees.is_whole(last):
            raise MatpowError("The end of a sum must be a whole number, or be like n or 2n + 1.")
        if _is_too_large(last):
            raise MatpowError(f"The end of a sum is too large: the limit is {limits.N:,}.")
        if last.has(INDEX) or (last - first).is_negative or last.diff(arithmetic.n).is_negative:
            raise MatpowError("A sum must end after it starts.")
    return series


def _is_too_large(whole: Expr) -> bool:
    return any(abs(count) > limits.N for count in whole.as_coefficients_dict().values())

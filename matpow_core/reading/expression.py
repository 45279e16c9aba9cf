"""The grammar of one entry. Nothing typed is ever evaluated as code.

sum     = product {("+" | "-") product}
product = signed {["*" | "/"] signed}
signed  = {"+" | "-"} power
power   = atom ["%" | "°"] ["^" signed]
atom    = number | name | function argument | "(" sum ")"
"""

import re
from collections.abc import Callable

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact import arithmetic as safe
from matpow_core.reading.tokens import FUNCTIONS, is_name, is_number, tokens
from matpow_core.words import excerpt

CONSTANTS = {"pi": sympy.pi, "E": sympy.E, "i": sympy.I}
Functions = dict[str, tuple[int, Callable[..., Expr]]]
Numeral = Callable[[str], Expr]
ENTRY_FUNCTIONS: Functions = {
    "sqrt": (1, lambda x: safe.root(x, sympy.Integer(2))),
    "cbrt": (1, lambda x: safe.root(x, sympy.Integer(3))),
    "root": (2, safe.root),
    "cos": (1, safe.cos),
    "sin": (1, safe.sin),
    "tan": (1, lambda x: safe.divide(safe.sin(x), safe.cos(x))),
    "cosh": (1, lambda x: (safe.exp(x) + safe.exp(-x)) / 2),
    "sinh": (1, lambda x: (safe.exp(x) - safe.exp(-x)) / 2),
    "exp": (1, safe.exp),
    "log": (1, safe.log),
    "S": (1, lambda x: x),
    "Rational": (2, safe.divide),
    "frac": (2, safe.divide),
    "complex": (2, lambda x, y: x + sympy.I * y),
}


def _whole(x: Expr) -> Expr:
    if not (x.is_Integer and 0 <= x <= limits.SIZE):
        raise MatpowError(f"its second number must be a whole number up to {limits.SIZE}")
    return x


FORMULA_FUNCTIONS: Functions = ENTRY_FUNCTIONS | {
    "atan": (1, sympy.atan),
    "acos": (1, sympy.acos),
    "asin": (1, sympy.asin),
    "atan2": (2, lambda y, x: sympy.atan2(y, x, evaluate=False)),
    "binomial": (2, lambda x, j: sympy.binomial(x, _whole(j), evaluate=False)),
    "kronecker": (2, lambda x, j: sympy.KroneckerDelta(*((j, _whole(x)) if x.is_number else (x, _whole(j))))),
}


def read_entry(text: str, notes: list[str] | None = None, number: Numeral = safe.number) -> Expr:
    """An entry of a matrix. Choices that the writer should hear of are added to `notes`; `number` values a numeral."""
    if re.fullmatch(r"-?[0-9]{1,18}", text):
        return sympy.Integer(text)
    if text.lower() == "n/a":
        raise MatpowError("it is not a number")
    entry = _Parser(text, ENTRY_FUNCTIONS, [] if notes is None else notes, number).whole()
    if entry.has(safe.n):
        raise MatpowError("n is the exponent in Pⁿ, so a parameter needs another letter")
    return entry


def read_formula(text: str) -> Expr:
    """An expression that may hold n."""
    return _Parser(text, FORMULA_FUNCTIONS, []).whole()


def read_in(place: str, text: str, read: Callable[[str], Expr] = read_entry) -> Expr:
    """Reads the text; an error says which field or cell it came from."""
    if not text.strip():
        raise MatpowError(f"{place} is empty.")
    try:
        return read(text.strip())
    except MatpowError as error:
        raise MatpowError(f"{place}: cannot read {excerpt(text)}: {error}.") from None


class _Parser:
    def __init__(self, text: str, functions: Functions, notes: list[str], number: Numeral = safe.number) -> None:
        if len(text) > limits.ENTRY_LENGTH:
            raise MatpowError(f"it is too long: the limit is {limits.ENTRY_LENGTH} characters")
        self.text, self.functions, self.notes, self.number = text, functions, notes, number
        self.tokens = tokens(text, notes)
        self.position = self.depth = 0

    def peek(self, ahead: int = 0) -> str:
        index = self.position + ahead
        return self.tokens[index] if index < len(self.tokens) else ""

    def take(self, *wanted: str) -> str:
        """The next token, if it is one of those wanted or none is named."""
        token = self.peek()
        if wanted and token not in wanted:
            return ""
        self.position += 1
        return token

    def unexpected(self) -> MatpowError:
        return MatpowError(f"{excerpt(self.peek())} is out of place" if self.peek() else "it ends too soon")

    def whole(self) -> Expr:
        value = self.sum()
        if self.peek():
            raise self.unexpected()
        return safe.bounded(value)

    def sum(self) -> Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() * (1 if sign == "+" else -1))
        return safe.bounded(sympy.Add(*terms))

    def product(self) -> Expr:
        value, operator = self.signed(), ""
        while True:
            divided, operator = operator == "/", self.take("*", "/")
            if not operator and not self.starts_factor():
                return value
            if divided and not operator:
                self.notes.append(f"In {self.text}, only the factor right after the / is below the line.")
            factor = self.signed()
            value = safe.divide(value, factor) if operator == "/" else safe.bounded(value * factor)

    def starts_factor(self) -> bool:
        if is_number(self.peek()):
            after_exponent = self.position > 1 and self.peek(-2) == "^"
            is_base = self.functions is FORMULA_FUNCTIONS and self.peek(1) == "^"  # As in 5/8 3^n.
            return after_exponent or is_base or not is_number(self.peek(-1))
        return is_name(self.peek()) or self.peek() == "("

    def signed(self) -> Expr:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        value = self.nested(self.power)
        return -value if negative else value

    def nested(self, rule: Callable[[], Expr]) -> Expr:
        self.depth += 1
        if self.depth > limits.NESTING + 1:
            raise MatpowError(f"it is nested too deeply: the limit is {limits.NESTING} levels")
        value = rule()
        self.depth -= 1
        return value

    def power(self) -> Expr:
        base = self.atom()
        if unit := self.take("%", "°"):
            if is_number(self.peek()):
                raise self.unexpected()
            base *= sympy.Rational(1, 100) if unit == "%" else sympy.pi / 180
        if not self.take("^"):
            return base
        exponent = self.signed()
        if base == safe.parameter("e") and not exponent.is_Rational and exponent != safe.n:
            self.notes.append(f"In {self.text}, e was read as Euler's number.")
            base = sympy.E
        return safe.power(base, exponent)

    def atom(self) -> Expr:
        token = self.peek()
        if is_number(token):
            return self.number(self.take())
        if token == "(":
            return self.arguments(1)[0]
        if not is_name(token):
            raise self.unexpected()
        self.take()
        if token in FUNCTIONS and (token != "S" or self.peek() == "("):
            return self.nested(lambda: self.call(token))
        return safe.n if token == "n" else CONSTANTS.get(token, safe.parameter(token))

    def arguments(self, count: int) -> list[Expr]:
        if not self.take("("):
            raise self.unexpected()
        values = [self.sum()]
        while len(values) < count and self.take(","):
            values.append(self.sum())
        if not self.take(")"):
            raise self.unexpected() if self.peek() else MatpowError("a bracket is not closed")
        return values

    def call(self, name: str) -> Expr:
        if name not in self.functions:
            raise MatpowError(f"{name} cannot be used in a matrix")
        count, function = self.functions[name]
        exponent = self.atom() if self.take("^") else sympy.S.One
        if not (exponent.is_Integer and exponent > 0):
            raise MatpowError(f"write the power after the bracket, as in {name}(x)^2")
        if count == 1 and self.peek() != "(":
            values = [self.atom() if name in ("sqrt", "cbrt") else self.bare_angle()]
        else:
            values = self.arguments(count)
        if len(values) < count:  # LaTeX gives each argument its own braces, a root's index first.
            values += self.arguments(1)
            values = values[::-1] if name == "root" else values
        value = safe.bounded(function(*values))
        return value if exponent == 1 else safe.power(value, exponent)

    def bare_angle(self) -> Expr:
        """The argument in `cos 2θ` or `cos nπ/3`; it ends at the next function."""
        angle = self.nested(self.power)
        while is_name(self.peek()) and self.peek() not in FUNCTIONS:
            angle = safe.bounded(angle * self.nested(self.power))
        if angle.has(sympy.pi) and is_number(self.peek(1)) and self.take("/"):
            angle = safe.divide(angle, self.atom())
        return angle

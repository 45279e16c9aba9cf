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
from matpow_core.exact import arithmetic
from matpow_core.reading.formulas.functions import ENTRY_FUNCTIONS, FORMULA_FUNCTIONS, Function
from matpow_core.reading.formulas.tokens import FUNCTIONS, is_number, is_word, tokens
from matpow_core.words import excerpt

CONSTANTS = {"pi": sympy.pi, "E": sympy.E, "i": sympy.I}
NumberReader = Callable[[str], Expr]


def read_entry(text: str, notes: list[str] | None = None, read_number: NumberReader = arithmetic.number) -> Expr:
    """Reads the exact value of one entry of a matrix.

    Choices that the writer should hear of are added to `notes`. Each numeral gets its value from `read_number`.

    >>> read_entry("0.25 + 2p cos(60°)")
    p + 1/4
    """
    if re.fullmatch(r"-?[0-9]{1,18}", text):  # Plain numbers skip the parser, as a large matrix has thousands.
        return sympy.Integer(text)
    if fraction := re.fullmatch(r"(-?[0-9]{1,18})/([1-9][0-9]{0,17})", text):
        return sympy.Rational(int(fraction[1]), int(fraction[2]))
    if decimal := re.fullmatch(r"(-?)([0-9]{1,18}\.[0-9]{1,24}(?:e[-+][0-9]{2})?)", text):
        return -read_number(decimal[2]) if decimal[1] else read_number(decimal[2])
    if text.lower() == "n/a":
        raise MatpowError("It is not a number.")
    entry = Parser(text, ENTRY_FUNCTIONS, [] if notes is None else notes, read_number).parse()
    if entry.has(arithmetic.n):
        raise MatpowError("n is the exponent in Pⁿ, so a parameter needs another letter.")
    return entry


def read_formula(text: str) -> Expr:
    """Reads a formula, which is like an entry but may hold n, and functions such as binomial.

    >>> read_formula("n 2^(n-1)")
    2**(n - 1)*n
    """
    return Parser(text, FORMULA_FUNCTIONS, notes=[], read_number=arithmetic.number).parse()


def read_in(place: str, text: str, read: Callable[[str], Expr] = read_entry) -> Expr:
    """Reads the value of the text. An error begins with the `place` that it came from, such as “Row 1, column 2”."""
    if not text.strip():
        raise MatpowError(f"{place}: it is empty.")
    try:
        return read(text.strip())
    except MatpowError as error:
        raise MatpowError(f"{place}: cannot read {excerpt(text)}. {error}") from None


def require_short(text: str) -> None:
    if len(text) > limits.ENTRY_LENGTH:
        raise MatpowError(f"It is too long: the limit is {limits.ENTRY_LENGTH} characters.")


class Parser:
    """A reader of the tokens of one entry or formula.

    Each rule of the grammar is a method, which takes the tokens that it needs and returns their value.

    The operations, from `added` on, are methods too, so that a grammar with matrices in it can change them.
    """

    def __init__(self, text: str, functions: dict[str, Function], notes: list[str], read_number: NumberReader) -> None:
        require_short(text)
        self.text = text
        self.functions = functions
        self.notes = notes
        self.read_number = read_number
        self.tokens = tokens(text, notes)
        self.position = 0
        self.depth = 0

    def peek(self, ahead: int = 0) -> str:
        """Returns the next token, or one that far from it, without moving on. Past the end it is empty."""
        index = self.position + ahead
        return self.tokens[index] if index < len(self.tokens) else ""

    def take(self, *wanted: str) -> str:
        """Moves past the next token and returns it. If it is not among the `wanted`, stays put and returns ""."""
        token = self.peek()
        if wanted and token not in wanted:
            return ""
        self.position += 1
        return token

    def unexpected(self) -> MatpowError:
        return MatpowError(f"{excerpt(self.peek())} is out of place." if self.peek() else "It ends too soon.")

    def parse(self) -> Expr:
        """Reads the value of the whole text."""
        value = self.sum()
        if self.peek():
            raise self.unexpected()
        return arithmetic.bounded(value)

    def sum(self) -> Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else self.negated(self.product()))
        return self.added(terms)

    def product(self) -> Expr:
        value = self.signed()
        operator = ""
        while True:
            follows_division = operator == "/"
            operator = self.take("*", "/")
            if not operator and not self.starts_factor():
                return value
            if follows_division and not operator:
                self.notes.append(f"In {self.text}, only the factor right after the / is below the line.")
            factor = self.signed()
            value = self.divided(value, factor) if operator == "/" else self.multiplied(value, factor)

    def starts_factor(self) -> bool:
        """Says whether a factor follows with no * before it, as in 2p. Two bare numbers, as in 2 3, are no product."""
        if is_number(self.peek()):
            after_exponent = self.position > 1 and self.peek(-2) == "^"
            is_base = self.functions is FORMULA_FUNCTIONS and self.peek(1) == "^"  # As in 5/8 3^n.
            return after_exponent or is_base or not is_number(self.peek(-1))
        return is_word(self.peek()) or self.peek() == "("

    def signed(self) -> Expr:
        negative = False
        while sign := self.take("+", "-"):
            if sign == "-":
                negative = not negative
        value = self.nested(self.power)
        return self.negated(value) if negative else value

    def nested(self, rule: Callable[[], Expr]) -> Expr:
        """Follows a rule one level deeper, within the limit on nesting."""
        self.depth += 1
        if self.depth > limits.NESTING + 1:
            raise MatpowError(f"It is nested too deeply: the limit is {limits.NESTING} levels.")
        value = rule()
        self.depth -= 1
        return value

    def power(self) -> Expr:
        base = self.atom()
        if unit := self.take("%", "°"):
            if is_number(self.peek()):
                raise self.unexpected()
            base = self.multiplied(base, sympy.Rational(1, 100) if unit == "%" else sympy.pi / 180)
        return self.raised(base, self.signed()) if self.take("^") else base

    def atom(self) -> Expr:
        token = self.peek()
        if is_number(token):
            return self.read_number(self.take())
        if token == "(":
            return self.arguments(1)[0]
        if not is_word(token):
            raise self.unexpected()
        self.take()
        if token in FUNCTIONS and (token != "S" or self.peek() == "("):  # S alone is a parameter.
            return self.nested(lambda: self.call(token))
        return arithmetic.n if token == "n" else CONSTANTS.get(token, arithmetic.parameter(token))

    def arguments(self, most: int) -> list[Expr]:
        """Reads the values within one pair of brackets, with commas between them."""
        if not self.take("("):
            raise self.unexpected()
        values = [self.sum()]
        while len(values) < most and self.take(","):
            values.append(self.sum())
        if not self.take(")"):
            raise self.unexpected() if self.peek() else MatpowError("At its end, a bracket is not closed.")
        return values

    def call(self, name: str) -> Expr:
        """Returns the value of the function whose name was just taken, with any power on the name, as in cos^2 t."""
        if name not in self.functions:
            raise MatpowError(f"{name} cannot be used in a matrix.")
        exponent = self.atom() if self.take("^") else sympy.S.One
        if not (exponent.is_Integer and exponent > 0):
            raise MatpowError(f"Write the power after the bracket, as in {name}(x)^2.")
        value = self.applied(name, self.arguments_of(name))
        return value if exponent == 1 else self.raised(value, exponent)

    def arguments_of(self, name: str) -> list[Expr]:
        count = self.functions[name].argument_count
        if count == 1 and self.peek() != "(":
            argument = self.atom() if name in ("sqrt", "cbrt") else self.bare_angle()
            if self.peek() == "(" and is_word(self.peek(-1)):  # As in sinc(2).
                self.notes.append(f"In {self.text}, the bracket was read as a factor, and is outside the {name}.")
            return [argument]
        values = self.arguments(count)
        if len(values) < count:  # LaTeX gives each argument its own braces, a root's index first.
            values += self.arguments(1)
            if name == "root":
                values.reverse()
        return values

    def bare_angle(self) -> Expr:
        """Reads the argument in `cos 2θ` or `cos nπ/3`; it ends at the next function."""
        start, angle = self.position, self.nested(self.power)
        while is_word(self.peek()) and self.peek() not in FUNCTIONS:
            angle = self.multiplied(angle, self.nested(self.power))
        has_pi = {"pi", "°"} & set(self.tokens[start : self.position])
        if has_pi and is_number(self.peek(1)) and self.take("/"):
            angle = self.divided(angle, self.atom())
        return angle

    def added(self, terms: list[Expr]) -> Expr:
        return arithmetic.bounded(sympy.Add(*terms))

    def negated(self, value: Expr) -> Expr:
        return -value

    def multiplied(self, left: Expr, right: Expr) -> Expr:
        return arithmetic.bounded(left * right)

    def divided(self, top: Expr, bottom: Expr) -> Expr:
        return arithmetic.divide(top, bottom)

    def raised(self, base: Expr, exponent: Expr) -> Expr:
        if base == arithmetic.parameter("e") and not exponent.is_Rational and exponent != arithmetic.n:
            self.notes.append(f"In {self.text}, e was read as Euler's number.")
            base = sympy.E
        return arithmetic.power(base, exponent)

    def applied(self, name: str, arguments: list[Expr]) -> Expr:
        return arithmetic.bounded(self.functions[name].apply(*arguments))

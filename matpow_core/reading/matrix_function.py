r"""What is asked about the matrix, as it is printed. The grammar is that of an entry, and has more atoms:

atom = … | matrix | "I" | "…" | "sum(" sum "," name "," sum "," sum ")" | "Σ_(" name "=" sum ")^" atom product
"""

import re
import unicodedata
from collections.abc import Collection, Mapping
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact import arithmetic, trees
from matpow_core.exact.trees import IDENTITY, INDEX, MATRIX, Series, is_scalar
from matpow_core.reading import dots
from matpow_core.reading.characters import plain_layout, plain_maths
from matpow_core.reading.expression import Parser, require_short
from matpow_core.reading.functions import ENTRY_FUNCTIONS
from matpow_core.reading.square import Reading
from matpow_core.reading.tokens import KNOWN_WORDS, is_word
from matpow_core.words import excerpt

USUAL_NAMES = "APM"
# Each of these is one character, which the tokens of an entry leave alone.
ATOMS = {"■": MATRIX, "□": IDENTITY, "⋯": dots.DOTS}
SIGMA, INFINITY, INVERSE = "∑", "∞", "◇"
APPLIED = {function.__name__: function for function in trees.DERIVATIVES}
RAISED_LETTERS = "[⁰¹²³⁴-⁹⁺⁻ⁿ]*[ᵗᵏʲⁱᴬᴾᴹ][⁰¹²³⁴-⁹⁺⁻ⁿᵗᵏʲⁱᴬᴾᴹ]*"
RESPELLINGS = {
    r"^\s*(?i:find|compute|calculate|evaluate|determine)\s+": "",
    r"^[\s$]*[A-Za-z](?:_\{?\w+\}?)?(?:\(\w\))?\s*=": "",  # f(A) = or S_n =
    r"(?<!\.)[.?][\s$]*$": "",
    r"\.(?: ?\.){2,}|\*(?: ?\*){2,}|\\[lc]?dots": " ⋯ ",
    r"\\infty|\b(?i:infinity|infty|inf|oo)\b": INFINITY,
    r"(?i)^sum (?:of )?(.*) (?:for|from) (\w) ?=(.*)": r"sum(\1, \2, \3)",
    r"\\sum(?:\\limits)?|\b[Ss]um(?![a-z])|Σ": f" {SIGMA} ",
    r"_\{\s*(\w)\s*(?:\\geq?|≥|>=)\s*(\d+)\s*\}": rf"_(\1=\2)^{INFINITY}",
    r"\.\.|\bto\b": ",",
    r"\b(?:expm|MatrixExp)\b": "exp",
    r"\b(?:inv|[Ii]nverse)\b": f" {INVERSE} ",
    r"e\^(-?[0-9]*(?:t[A-Z]|[A-Z]t))": r"e^(\1)",  # e^At is e^(At)
    r"\^(-?[0-9]+[njk])\b": r"^(\1)",  # and A^2n is A^(2n).
    r"(?<=[0-9])j": " j",  # An index, and not Python's 2j.
}
REFUSED = {
    r"[■□⋯◇]": "it has a character that is not understood",
    r"!": "factorials are not read; for the exponential series, type exp(A)",
    r"\b(?:det|tr|trace|adj|rank)\b|[A-Z)]\s*(?:\^\W*(?:T|\\top)\b|'|ᵀ)|\|": (
        "only powers, sums, inverses, exp, sin and cos of the matrix are worked out here"
    ),
}
WORDS = "|".join(word for word in KNOWN_WORDS if len(word) > 1)
CAPITAL = re.compile(
    rf"\\[A-Za-z]+|{WORDS}|(?P<identity>I(?:d\b|_?\{{?[0-9]+\}}?|_\{{?[a-z]\}}?)?)|(?P<name>[A-Z]\w*?(?![0-9_]))"
)


class Question(NamedTuple):
    """The expression, and the letter that it has for the matrix."""

    tree: Expr
    letter: str


def read_question(text: str, reading: Reading, values: Mapping[Symbol, Expr] | None = None) -> Question:
    """The matrix is A, P, M or the reading's own letter. Parameters that have `values` get them.

    >>> from matpow_core.reading.text import read_text
    >>> read_question("A + A² + ... + A^20", read_text("1 2; 3 4"))
    Question(tree=Series(_A**index, 1, 20), letter='A')
    """
    if not isinstance(text, str) or not text.strip():
        raise MatpowError("Type what is asked, such as A^5 - 3A + I or A^-1.")
    try:
        marked, letter = _marked(_respelt(text), reading)
        tree = _FunctionParser(marked, values or {}).parse()
    except MatpowError as error:
        raise MatpowError(f"Cannot read {excerpt(text)}: {error}.") from None
    return Question(tree, letter)


def _respelt(text: str) -> str:
    require_short(text)
    text = " ".join(plain_layout(text).replace("⋯", "...").split())
    for pattern, reason in REFUSED.items():
        if re.search(pattern, text.replace(r"\!", "")):
            raise MatpowError(reason)
    text = plain_maths(re.sub(RAISED_LETTERS, lambda found: f"^({unicodedata.normalize('NFKC', found[0])})", text))
    for pattern, replacement in RESPELLINGS.items():
        text = re.sub(pattern, replacement, text)
    return text


def _marked(text: str, reading: Reading) -> tuple[str, str]:
    """With the matrix and the identity as marks of their own; and the letter that the matrix had."""
    parameters = {symbol.name for symbol in reading.matrix.free_symbols}
    names, used = {*USUAL_NAMES, reading.letter} - parameters, set()

    def mark(found: re.Match[str]) -> str:
        if found["identity"] and found[0] not in parameters:
            _require_size(found[0], reading.matrix.rows)
            return " □ "
        if found["name"] in names:
            used.add(found["name"])
            return " ■ "
        if found["name"]:
            _require_known(found["name"], parameters, reading.letter or min(names - {""}, default="A"))
            return f" {found[0]} "
        return found[0]

    marked = CAPITAL.sub(mark, text)
    if len(used) > 1:
        raise MatpowError(f"there is only one matrix, but it has {' and '.join(sorted(used))}")
    if not used:
        raise MatpowError(f"the matrix is not in it; call that {reading.letter or 'A or P'}")
    return marked, used.pop()


def _require_size(identity: str, size: int) -> None:
    if (digits := re.search("[0-9]+", identity)) and digits[0] != str(size):
        raise MatpowError(f"the matrix is {size}×{size}, so its identity is I or I_{size}")


def _require_known(name: str, parameters: Collection[str], letter: str) -> None:
    if name not in (*parameters, "E"):
        raise MatpowError(f"{excerpt(name)} is not known; the matrix is {letter}, and its square is {letter}^2")


class _FunctionParser(Parser):
    """Scalars are worked out as in an entry. Whatever holds the matrix becomes a tree."""

    def __init__(self, text: str, values: Mapping[Symbol, Expr]) -> None:
        super().__init__(text, ENTRY_FUNCTIONS, [], arithmetic.number)
        self.values = values
        self.index = ""  # The name of the index, while a sum's term is being read.

    def parse(self) -> Expr:
        tree = self.sum()
        if self.peek():
            raise self.unexpected()
        if tree.has(dots.DOTS):
            raise MatpowError("dots must stand between + or − signs")
        if len(tree.free_symbols - {MATRIX, IDENTITY, INDEX, arithmetic.n}) > limits.PARAMETERS:
            raise MatpowError(f"it has too many letters: the limit is {limits.PARAMETERS}")
        return trees.times(tree, IDENTITY)

    def added(self, terms: list[Expr]) -> Expr:
        if len(terms) > 1 and any(term in (dots.DOTS, -dots.DOTS) for term in terms):
            return _checked(dots.series_of(terms))
        return super().added(terms) if all(map(is_scalar, terms)) else trees.plus(*terms)

    def negated(self, value: Expr) -> Expr:
        return trees.times(sympy.S.NegativeOne, value)

    def multiplied(self, left: Expr, right: Expr) -> Expr:
        product = trees.times(left, right)
        arithmetic.bounded(trees.scalar_and_matrices(product)[0])
        return product

    def divided(self, top: Expr, bottom: Expr) -> Expr:
        return self.multiplied(top, self.raised(bottom, sympy.S.NegativeOne))

    def raised(self, base: Expr, exponent: Expr) -> Expr:
        if not is_scalar(exponent):
            if base not in (sympy.E, arithmetic.parameter("e")):
                raise MatpowError("only e can be raised to a matrix")
            return sympy.exp(exponent, evaluate=False)
        if is_scalar(base):
            return super().raised(base, exponent)
        _require_whole(exponent, "the exponent of a matrix")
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
        if name not in APPLIED:
            reason = "can have many values, or none" if name in ("sqrt", "cbrt", "root", "log") else "is not worked out"
            raise MatpowError(f"{name} of a matrix {reason}; exp, sin, cos, sinh and cosh are")
        return APPLIED[name](arguments[0], evaluate=False)

    def bare_angle(self) -> Expr:
        """The argument in `sin At`."""
        angle = self.nested(self.power)
        while self.peek() in ATOMS or (is_word(self.peek()) and self.peek() not in self.functions):
            angle = self.multiplied(angle, self.nested(self.power))
        return angle

    def expect(self, *wanted: str) -> None:
        if not self.take(*wanted):
            raise MatpowError("write a sum as in sum(A^k, k, 0, n), or with dots")

    def sigma(self) -> Expr:
        """Σ_(k=0)^n A^k, from after the Σ."""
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
        """sum(A^k, k, 0, n), or sum(A^k, (k, 0, n)), from after the name."""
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
            raise MatpowError("a sum needs a letter for its index, and cannot hold another sum")
        self.index = name

    def end_sum(self, body: Expr, first: Expr, last: Expr) -> Series:
        self.index = ""
        return _checked(Series(trees.times(body, IDENTITY), first, last))


def _checked(series: Series) -> Series:
    body, first, last = series.args
    if is_scalar(body) or body.has(arithmetic.n, Series) or trees.has_function(body):
        raise MatpowError("the terms of a sum must be made of powers, with no n in them")
    if not first.is_Integer or abs(first) > limits.EXPONENT:
        raise MatpowError(f"a sum must start at a whole number, up to {limits.EXPONENT:,}")
    if not series.is_endless:
        _require_whole(last, "the end of a sum")
        if last.has(INDEX) or (last - first).is_negative or last.diff(arithmetic.n).is_negative:
            raise MatpowError("a sum must end after it starts")
    return series


def _require_whole(x: Expr, what: str) -> None:
    if not trees.is_whole(x):
        raise MatpowError(f"{what} must be a whole number, or be like n or 2n + 1")
    if any(abs(count) > limits.N for count in x.as_coefficients_dict().values()):
        raise MatpowError(f"{what} is too large: the limit is {limits.N:,}")

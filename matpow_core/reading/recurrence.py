"""A typed recurrence such as a(n) = a(n-1) + a(n-2), and lists of values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.reading.characters import GREEK, plain_layout, plain_maths
from matpow_core.reading.expression import read_formula, read_in
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.reading.tokens import FUNCTIONS, SYNONYMS
from matpow_core.words import excerpt

EXAMPLE = "such as a(n) = a(n-1) + a(n-2)"

# The (n-1), [n-1] or _{n-1} after the name of a sequence. Its groups are the sign and the size of the shift.
INDEX = r"_?[(\[{]\s*n\s*(?:([-+])\s*([0-9]{1,3}))?\s*[)\]}]"
TERM = re.compile(rf"(?<![A-Za-z])([A-Za-z])(?:{INDEX}|_n)")  # a(n-1) or a_n
ANYTHING_INDEXED = re.compile(rf"([^\W\d_]+)(?:{INDEX}|_\{{?[0-9]*n(?![A-Za-z]))")  # Those, alpha_n, b_{2n} or cos(n)
NOT_SEQUENCES = (FUNCTIONS - {"S"}) | (SYNONYMS.keys() - GREEK.keys() - {"I"})  # S(n) and I(n) may be sequences.

VECTOR_ENDING = re.compile(r"(\^\{?T\}?|[,;'ᵀ])$")  # A transpose, or a last comma
VECTOR_NAME = re.compile(r"^\w+ *(?:<-|=) *(?=c\(|[\[{])")  # The x0 <- of x0 <- c(0, 3)
VECTOR_CALL = re.compile(r"^c(?=\(.*,)|^(?:np\.)?array\((.*)\)$")  # The c of c(0, 3), or np.array([0, 3])
NAMED_VALUE = re.compile(r"""\s*['"]?(.*?)['"]?\s*[:=]([^:=]*)""")  # 'Down': 3 or Down = 3


@dataclass(frozen=True)
class Recurrence:
    """a_n = weights[0]·a_(n−1) + weights[1]·a_(n−2) + … + constant, with `start` = a_first, a_(first+1), …."""

    name: str
    weights: tuple[Expr, ...]
    constant: Expr
    start: tuple[Expr, ...]
    first: int


def read_recurrence(text: str, values: str) -> Recurrence:
    """A linear recurrence with constant coefficients, from its equation and its starting values.

    >>> read_recurrence("a(n) = a(n-1) + 2a(n-2) + 3", "a(1) = 0, a(2) = 1")
    Recurrence(name='a', weights=(1, 2), constant=3, start=(0, 1), first=1)
    """
    text = plain_maths(plain_layout(text[: limits.ENTRY_LENGTH + 1]))
    name = _sequence_name(text)
    coefficients, rest = _linear_parts(text, name)
    newest = max(coefficients, default=0)
    order = newest - min(coefficients, default=0)
    if not 1 <= order < limits.SIZE:
        raise MatpowError(f"A recurrence needs terms from 1 to {limits.SIZE - 1} steps apart, {EXAMPLE}.")
    leading = coefficients[newest]
    weights = tuple(-coefficients.get(newest - i, sympy.S.Zero) / leading for i in range(1, order + 1))
    first, start = _starting_values(values, name, order)
    return Recurrence(name, weights, -rest / leading, start, first)


def _sequence_name(text: str) -> str:
    """The letter of the sequence, provided that the text is one equation in the terms of one sequence."""
    term = TERM.search(text)
    if term:
        _require_one_sequence(text, term[1])
    if not term or text.count("=") != 1:
        raise MatpowError(f"Write the recurrence as one equation in n, {EXAMPLE}.")
    name = term[1]
    if re.search(rf"{name}_n[-+][0-9]", text):  # a_n-1
        raise MatpowError(f"Put a shifted index in brackets, as in {name}(n-1); or leave spaces around the sign.")
    return name


def _require_one_sequence(text: str, name: str) -> None:
    """b_n would otherwise pass for a constant with a subscript, and so would a_k."""
    for found in ANYTHING_INDEXED.finditer(text):
        word = found[1]
        sequence = word if word in GREEK.values() else word[-1]  # pa(n) is p times a(n).
        if sequence != name and word not in NOT_SEQUENCES:
            raise MatpowError(
                f"{excerpt(found[0])} is a second sequence, {sequence}, and only one can be solved at a time. "
                "For a system, enter its matrix as P and choose “A vector moved by P”."
            )
    if other := re.search(rf"(?<![A-Za-z]){name}_\{{?[A-Za-mo-z]\b\}}?", text):  # a_k or a_{k}
        raise MatpowError(f"{excerpt(other[0])} is not indexed by n. Write every term in n, {EXAMPLE}.")


def _linear_parts(text: str, name: str) -> tuple[dict[int, Expr], Expr]:
    """The coefficients by shift, and the rest, such that left − right = Σ coefficients[shift]·a(n + shift) + rest."""
    shifts: dict[sympy.Symbol, int] = {}

    def stand_in(term: re.Match[str]) -> str:
        """The grammar knows no sequences, so each term becomes a parameter that nobody would type."""
        sign, size = term.groups()
        shift = int(sign + size) if sign else 0
        label = f"Z_{10_000 + shift}"
        shifts[parameter(label)] = shift
        return f"({label})"

    sides = re.sub(rf"{name}(?:{INDEX}|_n(?![A-Za-z]))", stand_in, text).split("=")
    try:
        left, right = map(read_formula, sides)
    except MatpowError as error:
        raise MatpowError(f"Cannot read the recurrence {excerpt(text, 60)}: {error}.") from None
    difference = left - right
    coefficients = {shift: difference.diff(symbol) for symbol, shift in shifts.items()}
    rest = difference.xreplace(dict.fromkeys(shifts, sympy.S.Zero))
    if any(x.has(*shifts) for x in coefficients.values()) or parameter(name) in difference.free_symbols:
        raise MatpowError(f"The recurrence must be linear in terms like {name}(n-1): no products or powers of them.")
    if any(x.has(n) for x in [*coefficients.values(), rest]):
        raise MatpowError("The coefficients and the constant term cannot depend on n.")
    return {shift: x for shift, x in coefficients.items() if x != 0}, rest


def _starting_values(text: str, name: str, order: int) -> tuple[int, tuple[Expr, ...]]:
    """The first index and the values, from `0, 1`, from `a(0) = 0, a(1) = 1` or from a dictionary of either."""
    label = _value_label(name)
    text = plain_maths(text[: limits.TEXT_LENGTH]).strip()
    if text[:1] + text[-1:] in ("{}", "[]") and label.match(text[1:].lstrip()):
        text = text[1:-1]
    indices = [int(index) for index in label.findall(text)]
    values = read_vector(label.sub("", text), order, "Starting value")
    if not indices:
        return 0, tuple(values)
    first = min(indices)
    if sorted(indices) != list(range(first, first + order)):
        raise MatpowError(f"The starting values must be consecutive terms, such as {name}(0) = 0, {name}(1) = 1.")
    by_index = dict(zip(indices, values))
    return first, tuple(by_index[index] for index in sorted(indices))


def _value_label(name: str) -> re.Pattern[str]:
    """A pattern for what stands before a starting value, such as `a(0) =`, `a_0 =` or `"0":`. It captures the index."""
    return re.compile(
        rf"""['"]?
        (?: {name} _? [(\[{{]?                                # the name, and any opening bracket;
          | (?<![\w./^]) (?= [0-9]+ ['"]? \s* (?: : | -> ) )  # or nothing, if the index is a dictionary's key
        )
        ([0-9]{{1,3}}) [)\]}}]? ['"]?
        \s* (?: ==? | :=? | -> ) \s*""",
        re.VERBOSE,
    )


def read_vector(text: str, length: int, noun: str, names: Sequence[str] = ()) -> list[Expr]:
    """A list in any usual brackets, or a dictionary by state name, in which a state that is left out has 0.

    Errors call each of the values a `noun`.

    >>> read_vector("(0.5, p)", 2, "Start value")
    [1/2, p]
    >>> read_vector("Wet: 1", 2, "Start value", names=["Dry", "Wet"])
    [0, 1]
    """
    text = _bare_vector(text, length)
    if names and re.search("[:=]", text):
        return _by_name(text, names, noun)
    cells = split_outside(text, ",;\n")
    if len(cells) != length:
        cells = [cell for part in cells for cell in split_spaces(part)]
    if len(cells) != length:
        raise MatpowError(f"{noun}s: {length} {'is' if length == 1 else 'are'} needed, but {len(cells)} found.")
    return [read_in(f"{noun} {i}", cell) for i, cell in enumerate(cells, 1)]


def _bare_vector(text: str, length: int) -> str:
    """The values alone, without a name, a call, brackets or a transpose."""
    text = plain_layout(text[: limits.TEXT_LENGTH]).strip()
    text = VECTOR_ENDING.sub("", text)
    text = VECTOR_NAME.sub("", text)
    text = VECTOR_CALL.sub(lambda found: found[1] or "", text)
    is_bracketed = (
        text.startswith(tuple("([{")) and text.endswith(tuple(")]}")) and len(split_outside(text, ",; \n\t")) == 1
    )
    if is_bracketed and (length > 1 or text[0] != "("):  # A single value may need its brackets, as (1+p)(1-p) does.
        return text[1:-1]
    return text


def _by_name(text: str, names: Sequence[str], noun: str) -> list[Expr]:
    values: dict[str, Expr] = {}
    for item in split_outside(text, ",;\n"):
        found = NAMED_VALUE.fullmatch(item)
        if not found or found[1] not in names or found[1] in values:
            raise MatpowError(f"{noun}s: {excerpt(item)} must be a new state and its value, such as {names[0]}: 1.")
        name, value = found.groups()
        values[name] = read_in(f"{noun} {name}", value)
    return [values.get(name, sympy.S.Zero) for name in names]

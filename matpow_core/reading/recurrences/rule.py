"""Linear equations with constant coefficients, such as u_{n+1} = 2u_n + 3v_n + 2^n, one to a line."""

import re
from itertools import chain

import sympy
from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.reading.formulas.characters import plain_layout, plain_maths
from matpow_core.reading.formulas.expression import read_formula
from matpow_core.reading.formulas.tokens import KNOWN_WORDS, tokens
from matpow_core.reading.number_marks import ungrouped
from matpow_core.reading.operations import MODULO, NO_MODULO
from matpow_core.reading.recurrences.drivers import as_drivers
from matpow_core.reading.recurrences.equations import (
    EXAMPLE,
    Recurrence,
    RecurrenceEquation,
    SequenceTerm,
    Side,
    collected,
)
from matpow_core.reading.recurrences.names import TermFinder, closed_up
from matpow_core.reading.recurrences.values import by_index
from matpow_core.reading.splitting import split_outside
from matpow_core.words import counted, excerpt, listed, plural

LONGEST = 4 * limits.ENTRY_LENGTH
MOST_SEQUENCES = 12
LAYOUT = re.compile(
    r"\\(begin|end)\{\w+\*?\}(\{[lcr]+\})?|\\left\\\{|\\right\.|\\[][]|\\q?quad|[&$]|(?m:^\s*\{(?!.*\}\s*$))"
)
LINE_END = re.compile(r"\\\\|\b(?:and|with|et)\b|\\text\{[^{}]*\}")
RANGE = re.compile(r"(?:\b(?:for(?: all| every)?|where|when|if)\b|∀)?\s*\(?\b[nktmj]\s*(?:>=?|[≥⩾]|\\geq?)\s*[0-9]+\)?")
MATRIX = re.compile(r"\\begin\{[pbB]?matrix|\[\s*\[|\{\s*\{.*,|[\[(][-0-9./, ]+;|\\vec\b")
MATRIX_LETTERS, VECTOR_LETTERS = "ABLMPQT", ("x", "u", "v", "w", "p", "pi")
OTHER_FUNCTION = re.compile(r"(?<![A-Za-z])(?:l[gbd]|floor|ceil|round|abs|sgn|fact|factorial)\(\w\)")  # No term.
WITHOUT_MATRICES = "Write one equation for each component, or use “A vector moved by the matrix” for x(n+1) = Ax(n)."
# The f of f(a(n)) or the re of re(a(n)), once the term has its stand-in; but not a function that the grammar knows.
UNKNOWN_CALL = re.compile(rf"(?<![\w\\])(?!(?:{'|'.join(KNOWN_WORDS)})\()([fg]|[A-Za-z]{{2,}})\(\(Z[0-9]+\)\)")


def read_recurrence(rule: str, values: str) -> Recurrence:
    """Reads the equations and their starting values, which may stand among the equations too.

    >>> found = read_recurrence("a(n) = a(n-1) + 2a(n-2) + 3", "a(1) = 0, a(2) = 1")
    >>> {term.shift: c for term, c in found.equations[0].terms.items()}, {str(x): c for x, c in found.values.items()}
    ({0: 1, -1: -1, -2: -2}, {'a(1)': 0, 'a(2)': 1})
    """
    if len(rule) + len(values) > LONGEST:
        raise MatpowError(f"The recurrence is too long: the limit is {LONGEST:,} characters.")
    rule, values = (plain_maths(plain_layout(text)) for text in (rule, values))
    if MODULO.search(rule):
        raise MatpowError(f"Cannot solve {excerpt(rule, 60)}. {NO_MODULO}")
    if MATRIX.search(rule):
        raise MatpowError(f"This recurrence has a matrix or a vector in it. {WITHOUT_MATRICES}")
    notes: list[str] = []
    rule, values = closed_up(ungrouped(rule, notes), rule), closed_up(values, rule)
    values = ungrouped(values, notes) if re.search("[=:>]", values) else values  # A bare list is split by its length.
    finder, statements = TermFinder(rule), _statements(rule)
    lines = [line for line in statements if finder.terms(line)]
    names = _sequences(finder, lines)
    equations = tuple(_equation(line, finder, names, notes) for line in lines)
    others = ", ".join(line for line in statements if line not in lines)
    given, typed = by_index(others, names), by_index(values, names)
    listed_values = "" if typed else values.strip()
    if others and (not given or listed_values):
        raise MatpowError(f"{excerpt(others)} is not an equation in n, and is not among named starting values.")
    if twice := [str(term) for term in given if typed.get(term, given[term]) != given[term]]:
        raise MatpowError(f"{twice[0]} is given two values.")
    is_in_decimals = "." in rule and not re.search("/|frac", rule)
    notes += _notes_on_capitals(
        equations, names, has_start=bool(given or typed or re.fullmatch("[-0-9./]+", listed_values))
    )
    return Recurrence(names, equations, given | typed, listed_values, is_in_decimals, tuple(dict.fromkeys(notes)))


def _notes_on_capitals(
    equations: tuple[RecurrenceEquation, ...], names: tuple[str, ...], *, has_start: bool
) -> list[str]:
    """Returns a note for each capital that is read as a number.

    A capital that multiplies a term may be a matrix. It is refused where that is likely, and otherwise noted.
    """
    terms = [(term, c) for equation in equations for term, c in equation.terms.items()]
    capitals = sorted({x.name for _, c in terms for x in c.free_symbols if re.fullmatch("[A-Z](_?[0-9]+)?", x.name)})
    matrices = [name for name in capitals if name[0] in MATRIX_LETTERS]
    is_vector = (names[0].isupper() or names[0] in VECTOR_LETTERS) and not has_start
    if matrices and is_vector and len(terms) == 2:
        raise MatpowError(
            f"{matrices[0]} looks like a matrix, and a recurrence with a matrix in it is not solved here. "
            f"{WITHOUT_MATRICES} If {matrices[0]} is a number, use a small letter for it, or give a starting value."
        )
    return [f"{name} was read as a number, and not as a matrix." for name in capitals]


def _statements(text: str) -> list[str]:
    text = RANGE.sub(" ", LINE_END.sub("\n", LAYOUT.sub(" ", text)))
    parts = (part.strip().removesuffix(".") for line in text.split("\n") for part in split_outside(line, ",;"))
    return list(filter(None, parts))


def _sequences(finder: TermFinder, lines: list[str]) -> tuple[str, ...]:
    """Returns the names of the sequences, in the order of the equations that start with them."""
    if not lines or any(line.replace("==", "=").count("=") != 1 for line in lines):
        raise MatpowError(f"Write each recurrence as one equation in n, such as {EXAMPLE}. Decimals take a point.")
    terms = list(map(finder.terms, lines))
    names = tuple(dict.fromkeys(term.name for term in [*(found[0] for found in terms), *chain(*terms)]))
    if len(names) > len(lines) and (call := OTHER_FUNCTION.search("\n".join(lines))):
        raise MatpowError(f"A recurrence with {excerpt(call[0])} in it is not solved here.")
    if len(names) != len(lines):
        advice = f" If {names[-1]} is a constant, put a * after it." if len(names) > len(lines) else ""
        sequences = counted(len(names), "sequence", "sequences")
        one = f"Here 1 equation is for {sequences}: {listed(names)}."
        many = f"Here {len(lines)} equations are for {sequences}: {listed(names)}."
        raise MatpowError(f"Give one equation for each sequence. {plural(len(lines), one, many)}{advice}")
    if len(names) > MOST_SEQUENCES:
        raise MatpowError(f"A system can have up to {MOST_SEQUENCES} sequences.")
    return names


def _equation(line: str, finder: TermFinder, names: tuple[str, ...], notes: list[str]) -> RecurrenceEquation:
    """Reads one equation. The grammar knows no sequences, so each term becomes a parameter that nobody would type."""
    labels = {term: f"Z{10_000 + i}" for i, term in enumerate(finder.terms(line))}
    text = finder.replaced(line, lambda term: f"({labels[term]})")
    stand_ins = {term: parameter(label) for term, label in labels.items()}
    try:
        if call := UNKNOWN_CALL.search(text):
            raise MatpowError(f"{excerpt(call[1])} is not a known function. If it is a factor, put * after it.")
        tokens(text, notes)  # For its notes on products such as pq.
        sides = [_with_index_n(read_formula(side), finder.index, names) for side in re.split(":?==?", text)]
        return RecurrenceEquation(*(_side(side, stand_ins) for side in sides))
    except MatpowError as error:
        raise MatpowError(f"Cannot solve {excerpt(line, 60)}. {error}") from None


def _with_index_n(side: Expr, index: str, names: tuple[str, ...]) -> Expr:
    """Returns the side with n for its index. A name is left over if its index is unknown, as in a(2n) or a_k."""
    if index != "n" and side.has(n):
        raise MatpowError(f"Its index is {index}, so it cannot have n in it too.")
    for symbol in side.free_symbols:
        if (name := re.sub("_[A-Za-z]+", "", symbol.name)) in names:
            raise MatpowError(f"Each index must be {index} plus or minus a whole number, as in {name}({index}-1).")
    return side.xreplace({parameter(index): n})


def _side(side: Expr, stand_ins: dict[SequenceTerm, sympy.Symbol]) -> Side:
    coefficients = [(term, side.diff(symbol)) for term, symbol in stand_ins.items()]
    if any(c.has(*stand_ins.values()) for _, c in coefficients):
        raise MatpowError("It is not linear, since it has a product, a power or a function of its terms.")
    if any(c.has(n) for _, c in coefficients):
        raise MatpowError("The coefficients of its terms must be constant, and one of these depends on n.")
    return Side(collected(coefficients), as_drivers(side.xreplace(dict.fromkeys(stand_ins.values(), sympy.S.Zero))))

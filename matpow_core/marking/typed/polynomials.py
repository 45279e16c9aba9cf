"""The sides of a polynomial, in any one letter, or in the matrix and its identity. Their values are in n."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import sympy
from sympy import Expr

from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n, parameter, substitute
from matpow_core.marking.equivalence import equal
from matpow_core.marking.typed.expression import Meanings, Typed, formula, letters_in, lone_letter, spaced
from matpow_core.reading.formulas.characters import plain_maths
from matpow_core.typeset.letters import stems
from matpow_core.words import listed
from matpow_core.working.subject import Subject

Reader = Callable[[str], Typed]
IDENTITY = rf"\bId\b|(?<=[0-9])Id\b|{lone_letter('IE')}(?:_?\{{?([0-9]+)\}}?|_\{{?n\}}?)"  # Id, or I with its size.
FUNCTION = r"\\?([^\W\d]\w*(?:\{\w+\})?)\s*\(\s*\\?([^\W\d_]+)\s*\)"  # q(k) or χ_A(λ)
DETERMINANT = r"(?:\\?det\s*[(\[]|\|)([^-|]+)-([^-|]+)[)\]|]"


def coefficients(side: Expr) -> list[Expr]:
    """Lists the coefficients from the top."""
    return sympy.Poly(side, n).all_coeffs()


def begin_alike(left: Typed, right: Typed) -> bool:
    """Says whether two polynomials have the same leading term."""
    first, second = coefficients(left.value), coefficients(right.value)
    return len(first) == len(second) and equal(first[0], second[0])


def variables(sides: Sequence[str]) -> set[str]:
    """Finds the letters in the sides, but for the identity and the zero matrix."""
    found = stems(letter for side in sides for letter in letters_in(side, _respelt(side)))
    return found - {"x"} if found - {"x", "X"} and re.search(r"[0-9)]\s*x\s*[0-9(]", "=".join(sides)) else found


def _respelt(side: str, size: int | None = None) -> str:
    """Parts the factors, and writes a bare I for the identity. Raises if that has another `size`."""

    def identity(found: re.Match[str]) -> str:
        if size and found[1] and int(found[1]) != size:
            raise MatpowError(f"The matrix is {size}×{size}, so its identity is I, or I_{size}.")
        return " I"

    return "0" if side == "O" else spaced(re.sub(IDENTITY, identity, plain_maths(side)), most=2)


def readers(sides: Sequence[str], subject: Subject) -> Iterator[Reader]:
    """Yields each way to read the sides. Beside a matrix, I and E are its identity, and without those i may be."""
    letters = variables(sides)
    if len({letter.lower() for letter in letters}) > 1:
        raise MatpowError(f"Your answer has the letters {listed(sorted(letters))}. Write all of it in one letter.")
    variable, whole = max(letters, default=subject.letters.P), " + ".join(map(_respelt, sides))
    is_capital = variable.isupper() and variable.lower() != subject.letters.variable
    is_matrix = is_capital or variable.upper() in ("P", "A", "M", subject.letters.P)
    identities = ["EI"] if re.search(lone_letter("IE"), whole) else ["EI", "i"]
    for identity in identities if is_matrix else [""]:
        yield partial(_side, variable, dict.fromkeys(map(parameter, identity), sympy.S.One), subject.size)


def _side(variable: str, meanings: Meanings, size: int, text: str) -> Typed:
    letter = n if variable == "n" else parameter(variable)
    side = formula(text, [letter], meanings=meanings, respelt=_respelt(text, size))
    if not side.value.is_polynomial(letter):
        raise MatpowError("Your answer must be a polynomial, with no letter below a line or in an exponent.")
    return side._replace(value=substitute(side.value, {letter: n}))


def is_label(side: str, others: Sequence[str], *, is_constant: bool) -> bool:
    """Says whether the side is a label: q(k), a word, or the p of p = k² − 1.

    The P of P = 5I is one only if a constant is asked for.
    """
    if function := re.fullmatch(FUNCTION, side):
        return function[1] != function[2]
    if not re.fullmatch(r"\\?[^\W\d_]+(_\w)?( [A-Za-z]+)*", side):
        return False
    try:
        own = variables([side])
    except MatpowError:
        return True
    theirs = variables(others)
    is_new = bool(own) and not {x.lower() for x in own} & {x.lower() for x in theirs}
    return len(own) > 1 or (is_new and (is_constant or bool(theirs)))


def determinant_sign(side: str, size: int) -> int:
    """Returns 1 for det(kI − P), and (−1)^size for det(P − kI). It is 0 for anything else."""
    found = re.fullmatch(DETERMINANT, re.sub(r"[\s*·]|(?<=[IE])_?[0-9n₁-₆]", "", side.replace("−", "-")))
    is_matrix = [bool(re.fullmatch("[A-Z]", part)) for part in found.groups()] if found else []
    if not found or sum(is_matrix) != 1 or not re.fullmatch(r"\\?[^\W\d_]+", found[1 + is_matrix[0]]):
        return 0
    return (-1) ** size if is_matrix[0] else 1

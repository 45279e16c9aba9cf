"""Products and sums in LaTeX, with the signs, brackets and ones that a lecturer would put in or leave out."""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.document.maths import Math, Matrix
from matpow_core.document.plain import plain
from matpow_core.typeset.printer import Printer, sign_and_size

Term = tuple[Expr, str]  # A coefficient, and the LaTeX of what it multiplies.
LONG = 90  # Characters of LaTeX past which a line may have to break inside it.
LONGEST_NUMERATOR = 36  # Characters.
THIN_SPACE = r"\,"
BARE_BASE = re.compile(r"[0-9.]+|\\?[A-Za-z]+(_\{\w+\})?|\\mathrm\{e\}")  # What takes an exponent with no brackets.


class MatrixTerm(NamedTuple):
    """One term of a sum of matrices, with the factors on either side of its matrix."""

    before: str
    matrix: Matrix
    after: str = ""


def raised(base: str, exponent: int | str) -> str:
    """A power of a letter. The power 0 is empty, as a factor 1 is."""
    if exponent == 0:
        return ""
    return base if exponent == 1 else f"{base}^{{{exponent}}}"


def bracketed(tex: str) -> str:
    """In brackets as tall as it is. A long sum gets a kind that lets it break across lines."""
    if len(tex) > LONG:
        return rf"\Bigl({tex}\Bigr)"
    return rf"\left({tex}\right)" if re.search(r"\\(frac|binom|sqrt|sum)", tex) else f"({tex})"


def operand(tex: str) -> str:
    """In brackets if it is negative or a sum, so that it can be multiplied or subtracted."""
    return bracketed(tex) if _is_sum(_bare(tex)) or _bare(tex).startswith("-") else tex


def as_base(tex: str) -> str:
    """In brackets, unless it is a plain number or a letter."""
    return tex if BARE_BASE.fullmatch(_bare(tex)) else bracketed(tex)


def applied(function: str, argument: str) -> str:
    r"""exp, sin or the like, of an argument in LaTeX.

    >>> print(applied("exp", "2t"), applied("sin", "2t"))
    \mathrm{e}^{2t} \sin(2t)
    """
    is_bare = BARE_BASE.fullmatch(_bare(argument))
    argument = re.sub(r"(\\[A-Za-z]+)\\,", r"\1 ", argument).replace(THIN_SPACE, "")  # tP is set tight.
    if function == "exp":
        return rf"\mathrm{{e}}^{{{argument}}}"
    return rf"\{function} {argument}" if is_bare else rf"\{function}{bracketed(argument)}"


def multiplied(*factors: str) -> str:
    r"""A product that is not yet worked out.

    >>> print(multiplied("-3", "1", "a + b"))
    (-3) \cdot 1 \cdot (a + b)
    """
    return r" \cdot ".join(map(operand, factors))


def between(left: str, right: str) -> str:
    """What parts two factors: a dot where they could be misread as one, and otherwise a thin space."""
    right = _visible(right)
    ends_in_function = re.search(r"\\(cos|sin|ln)( \\frac\{[^{}]*\})?[^()]*$", left) and not right.startswith(
        (r"\cos", r"\sin")
    )
    starts_with_number = right[:1].isdigit() or right.startswith(r"\frac")
    return r" \cdot " if starts_with_number or ends_in_function or r"\times" in left[-20:] else THIN_SPACE


def times(left: str, right: str) -> str:
    r"""The product of two factors, either of which may be empty.

    >>> print(times("3", "a"), times("n", "2^{n}"), sep=", ")
    3a, n \cdot 2^{n}
    """
    if not left or not right:
        return left or right
    is_tight = between(left, right) == THIN_SPACE and left[-1].isdigit() and len(_visible(right)) <= 8
    return left + right if is_tight else left + between(left, right) + right


def scaled(printer: Printer, coefficient: Expr, thing: str) -> str:
    """The coefficient times the thing, with any minus in front."""
    sign, size = sign_and_size(coefficient)
    number = printer(size)
    if not thing:
        return sign + (bracketed(number) if sign and _is_sum(number) else number)
    return sign + times(_as_factor(number), thing)


def scaled_by_dot(printer: Printer, coefficient: Expr, thing: str) -> str:
    """The same with a dot between them, for a product that is about to be worked out."""
    sign, size = sign_and_size(coefficient)
    if not thing or size == 1:
        return scaled(printer, coefficient, thing)
    return rf"{sign}{operand(printer(size))} \cdot {thing}"


def scaled_matrix(printer: Printer, coefficient: Expr, matrix: Matrix, growth: str = "") -> MatrixTerm:
    """The coefficient, then any growth such as 3^n, then the matrix."""
    sign, size = sign_and_size(coefficient)
    factor = _as_factor(printer(size))
    return MatrixTerm(sign + (factor + between(factor, growth) if factor else "") + growth, matrix)


def over(printer: Printer, coefficient: Expr, thing: str) -> str:
    """Like `scaled`, but with the thing above the line when a letter is below it: (a^n − b^n)/(a − b).

    A sum is given without its brackets. A long one stays beside the fraction, where its line can break.
    """
    sign, size = sign_and_size(coefficient)
    top, bottom = sympy.fraction(size)
    if size == 1 and not sign:
        return thing or "1"
    if not thing or not bottom.free_symbols or len(plain(thing)) > LONGEST_NUMERATOR:
        return scaled(printer, coefficient, operand(thing))
    return rf"{sign}\frac{{{thing if top == 1 else scaled(printer, top, operand(thing))}}}{{{printer(bottom)}}}"


def added(terms: Iterable[str]) -> str:
    """The sum, in which a term that starts with a minus is subtracted."""
    first, *rest = [*terms] or ["0"]
    return first + "".join(map(_continued, rest))


def added_positive_first(terms: Sequence[str]) -> str:
    """The same, but b − a in place of −a + b."""
    is_backwards = len(terms) == 2 and terms[0].startswith("-") and not terms[1].startswith("-")
    return added(reversed(terms) if is_backwards else terms)


def added_matrices(terms: Sequence[MatrixTerm]) -> Math:
    """As `added`, for matrices."""
    if not terms:
        return Math("0")
    return Math(*terms[0], *(Math(_continued(term.before), term.matrix, term.after) for term in terms[1:]))


def combination(printer: Printer, terms: Iterable[Term]) -> str:
    """The sum of each coefficient times its thing.

    >>> combination(Printer(), zip(map(sympy.Integer, [1, 0, -2, 5]), ["a", "b", "c", ""]))
    'a - 2c + 5'
    """
    return added(scaled(printer, c, thing) if thing else printer(c) for c, thing in terms if c != 0)


def with_number_for_n(tex: str, number: int) -> str:
    r"""A formula in n with the number put in, and nothing worked out.

    >>> print(with_number_for_n(r"(2n + 1) \cdot 3^{n} \cos n \theta", 5))
    (2 \cdot 5 + 1) \cdot 3^{5} \cos 5 \theta
    """

    def put_in(found: re.Match[str]) -> str:
        before = _visible(tex[: found.start()]).rstrip().removesuffix(THIN_SPACE)
        follows_factor = re.search(r"[\w})]$", before) and not re.search(r"\\(cdot|cos|sin)$", before)
        return rf" \cdot {number}" if follows_factor else str(number)

    return re.sub(r"(?<![A-Za-z\\])(?<!_\{)n(?![A-Za-z])", put_in, tex)


def _continued(term: str) -> str:
    return f" - {term[1:]}" if term.startswith("-") else f" + {term}"


def _as_factor(number: str) -> str:
    return "" if number == "1" else operand(number)


def _is_sum(tex: str) -> bool:
    """Whether a + or − stands outside every bracket. SymPy's sum may have been set as one fraction, or by a name."""
    depth = 0
    for position, character in enumerate(tex):
        if character in "({":
            depth += 1
        elif character in ")}":
            depth -= 1
        elif character in "+-" and position and not depth:
            return True
    return False


def _bare(tex: str) -> str:
    """Without its colour, if all of it has one."""
    found = re.fullmatch(r"\\textcolor\{\w+\}\{(.*)\}", tex)
    is_whole = found and min(accumulate((c == "{") - (c == "}") for c in found[1])) >= 0
    return found[1] if found and is_whole else tex


def _visible(tex: str) -> str:
    """Without the opening of any colour, to see how it starts."""
    return re.sub(r"\\textcolor\{\w+\}\{", "", tex)

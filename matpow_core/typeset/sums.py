"""Products and sums in LaTeX, with the signs, brackets and ones that a lecturer would put in or leave out."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import sympy
from sympy import Expr

from matpow_core.document.maths import Math, Matrix
from matpow_core.document.plain import plain
from matpow_core.typeset.printer import Printer, sign_and_size
from matpow_core.typeset.tex import NOTHING, Precedence, Tex, atom, built, shaped

Multiple = tuple[Expr, str]  # A coefficient, and the LaTeX of what it multiplies.
LONG = 90  # Characters of LaTeX past which a line may have to break inside it.
LONGEST_NUMERATOR = 36  # Characters.
THIN_SPACE = r"\,"


class MatrixTerm(NamedTuple):
    """One term of a sum of matrices, with the factors on either side of its matrix."""

    before: Tex
    matrix: Matrix
    after: str = ""


def raised(base: str, exponent: int | str) -> Tex:
    """Writes a power of a base that needs no more brackets. The power 0 is empty, as a factor 1 is."""
    if exponent == 0:
        return NOTHING
    return shaped(base) if exponent == 1 else built(f"{base}^{{{exponent}}}", Precedence.PRODUCT, base)


def bracketed(tex: str) -> Tex:
    """Puts it in brackets as tall as it is. A long sum gets a kind that lets it break across lines."""
    opening, closing = (r"\left(", r"\right)") if re.search(r"\\(frac|binom|sqrt|sum)", tex) else ("(", ")")
    if len(tex) > LONG:
        opening, closing = r"\Bigl(", r"\Bigr)"
    return built(opening + tex + closing, Precedence.ATOM, tex)


def operand(tex: Tex) -> Tex:
    """Brackets a sum or a negative number, so that it can be multiplied or subtracted."""
    return bracketed(tex) if tex.needs_brackets else tex


def as_base(tex: Tex) -> Tex:
    """Brackets all but a plain number or a letter, so that it can take an exponent."""
    return tex if _is_bare(tex) else bracketed(tex)


def applied(function: str, argument: Tex) -> Tex:
    r"""Writes exp, sin or the like of the argument.

    >>> print(applied("exp", Tex("2t")), applied("sin", Tex("2t")))
    \mathrm{e}^{2t} \sin(2t)
    """
    tight = re.sub(r"(\\[A-Za-z]+)\\,", r"\1 ", argument).replace(THIN_SPACE, "")  # tP is set tight.
    text = rf"\{function} {tight}" if _is_bare(argument) else rf"\{function}{bracketed(tight)}"
    return built(rf"\mathrm{{e}}^{{{tight}}}" if function == "exp" else text, Precedence.PRODUCT, argument)


def multiplied(*factors: Tex) -> Tex:
    r"""Writes a product that is not yet worked out.

    >>> print(multiplied(atom("-3"), atom("1"), added([atom("a"), atom("b")])))
    (-3) \cdot 1 \cdot (a + b)
    """
    operands = list(map(operand, factors))
    return operands[0] if len(operands) == 1 else built(r" \cdot ".join(operands), Precedence.PRODUCT, *operands)


def negated(tex: Tex) -> Tex:
    """Puts a minus in front, with any brackets that it then needs."""
    return with_sign("-", operand(tex))


def with_sign(sign: str, size: Tex) -> Tex:
    """Puts "-", or nothing, in front of a size that needs no brackets."""
    return built(sign + size, size.precedence, size) if sign else size


def between(left: str, right: str) -> str:
    """Chooses what parts two factors: a dot where they could be misread as one, and otherwise a thin space."""
    right = _visible(right)
    ends_in_function = re.search(r"\\(cos|sin|ln)( \\frac\{[^{}]*\})?[^()]*$", left) and not right.startswith(
        (r"\cos", r"\sin")
    )
    starts_with_number = right[:1].isdigit() or right.startswith(r"\frac")
    return r" \cdot " if starts_with_number or ends_in_function or r"\times" in left[-20:] else THIN_SPACE


def times(left: str, right: str) -> Tex:
    r"""Writes two factors side by side. Either may be empty, and neither is given brackets.

    >>> print(times("3", "a"), times("n", "2^{n}"), sep=", ")
    3a, n \cdot 2^{n}
    """
    if not left or not right:
        return shaped(left or right)
    is_tight = between(left, right) == THIN_SPACE and left[-1].isdigit() and len(_visible(right)) <= 8
    return built(left + ("" if is_tight else between(left, right)) + right, Precedence.PRODUCT, left, right)


def scaled(printer: Printer, coefficient: Expr, thing: str) -> Tex:
    """Writes the coefficient times the thing, with any minus in front."""
    sign, size = sign_and_size(coefficient)
    number = printer(size)
    if not thing:
        return with_sign(sign, bracketed(number) if sign and number.is_sum else number)
    return with_sign(sign, times(_as_factor(number), thing))


def scaled_by_dot(printer: Printer, coefficient: Expr, thing: str) -> Tex:
    """Writes the coefficient times the thing with a dot, for a product that is about to be worked out."""
    sign, size = sign_and_size(coefficient)
    if not thing or size == 1:
        return scaled(printer, coefficient, thing)
    number = operand(printer(size))
    return built(rf"{sign}{number} \cdot {thing}", Precedence.PRODUCT, number, thing)


def scaled_matrix(printer: Printer, coefficient: Expr, matrix: Matrix, growth: str = "") -> MatrixTerm:
    """Writes the coefficient, then any growth such as 3^n, then the matrix."""
    sign, size = sign_and_size(coefficient)
    factor = _as_factor(printer(size))
    return MatrixTerm(Tex(sign + (factor + between(factor, growth) if factor else "") + growth), matrix)


def over(printer: Printer, coefficient: Expr, thing: Tex) -> Tex:
    """Writes the coefficient times the thing, which goes above the line if a letter is below it: (a^n − b^n)/(a − b).

    A sum is given without its brackets. A long one stays beside the fraction, where its line can break.
    """
    sign, size = sign_and_size(coefficient)
    top, bottom = sympy.fraction(size)
    if size == 1 and not sign:
        return thing or atom("1")
    if not thing or not bottom.free_symbols or len(plain(thing)) > LONGEST_NUMERATOR:
        return scaled(printer, coefficient, operand(thing))
    return with_sign(sign, fraction(thing if top == 1 else scaled(printer, top, operand(thing)), printer(bottom)))


def fraction(top: str, bottom: str) -> Tex:
    return built(rf"\frac{{{top}}}{{{bottom}}}", Precedence.PRODUCT, top, bottom)


def added(terms: Iterable[Tex]) -> Tex:
    """Writes the sum, in which a term that starts with a minus is subtracted."""
    first, *rest = [*terms] or [atom("0")]
    if not rest:
        return first
    return built(first + "".join(map(_continued, rest)), Precedence.SUM, first, *rest)


def added_positive_first(terms: Sequence[Tex]) -> Tex:
    """Writes the sum, as b − a where it would be −a + b."""
    is_backwards = len(terms) == 2 and terms[0].has_minus and not terms[1].has_minus
    return added(reversed(terms) if is_backwards else terms)


def added_matrices(terms: Sequence[MatrixTerm]) -> Math:
    if not terms:
        return Math("0")
    return Math(*terms[0], *(Math(_continued(term.before), term.matrix, term.after) for term in terms[1:]))


def combination(printer: Printer, terms: Iterable[Multiple]) -> Tex:
    """Writes the sum of each coefficient times its thing.

    >>> combination(Printer(), zip(map(sympy.Integer, [1, 0, -2, 5]), ["a", "b", "c", ""]))
    'a - 2c + 5'
    """
    return added(scaled(printer, c, thing) if thing else printer(c) for c, thing in terms if c != 0)


def with_number_for_n(tex: str, number: int) -> str:
    r"""Puts the number into a formula in n, and works nothing out.

    >>> print(with_number_for_n(r"(2n + 1) \cdot 3^{n} \cos n \theta", 5))
    (2 \cdot 5 + 1) \cdot 3^{5} \cos 5 \theta
    """

    def put_in(found: re.Match[str]) -> str:
        before = _visible(tex[: found.start()]).rstrip().removesuffix(THIN_SPACE)
        follows_factor = re.search(r"[\w})]$", before) and not re.search(r"\\(cdot|cos|sin)$", before)
        return rf" \cdot {number}" if follows_factor else str(number)

    return re.sub(r"(?<![A-Za-z\\])(?<!_\{)n(?![A-Za-z])", put_in, tex)


def _continued(term: Tex) -> str:
    return f" - {term.unsigned}" if term.has_minus else f" + {term}"


def _as_factor(number: Tex) -> Tex:
    return NOTHING if number == "1" else operand(number)


def _is_bare(tex: Tex) -> bool:
    return tex.precedence is Precedence.ATOM and not tex.has_minus


def _visible(tex: str) -> str:
    """Removes the opening of any colour, to show how the text starts."""
    return re.sub(r"\\textcolor\{\w+\}\{", "", tex)

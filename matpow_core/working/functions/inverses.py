"""The inverse of a polynomial in P, from the polynomial that P obeys; or why there is none."""

from collections.abc import Iterator, Sequence

import sympy
from sympy import Expr, Poly

from matpow_core.document import sizes
from matpow_core.document.blocks import Block, Blocks, Step, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Side
from matpow_core.exact import trees
from matpow_core.typeset.sums import multiplied, operand, times
from matpow_core.typeset.tex import Tex
from matpow_core.typeset.trees import of_matrix
from matpow_core.working import conditions
from matpow_core.working.by_hand.equations import recalled
from matpow_core.working.by_hand.polynomials import divided
from matpow_core.working.functions.asked import Asked


def recalled_divisor(asked: Asked) -> Blocks:
    return recalled([Equation(f"{asked.divisor_name}({asked.letters.k})", asked.notation.polynomial(asked.divisor))])


def worked(asked: Asked, base: Expr, polynomial: Poly) -> Step:
    """Inverts a tree that is this polynomial in P: by one division for degree 1, and else by Euclid's algorithm."""
    name, reduced = of_matrix(asked.notation, base), polynomial.rem(asked.divisor)
    inverse = of_matrix(asked.notation, trees.raised(base, sympy.S.NegativeOne))
    lead = Text(f"We look for a polynomial in ${asked.letters.P}$ that gives $I$ when it multiplies ${name}$.")
    blocks: list[Block] = []
    if polynomial.degree() >= asked.divisor.degree():
        blocks += [Text("First lower its degree:"), *divided(asked.notation, polynomial, asked.divisor)]
    if blocks or not _is_collected(base):
        blocks.append(Calculation(name, asked.in_powers(reduced)))
    if reduced.degree() > 1 and not sizes.is_by_hand(asked.divisor.degree()):
        blocks.append(Text("That takes Euclid's algorithm, which a computer carries out:"))
    elif reduced.degree() > 0:
        blocks += _by_euclid(asked, name, reduced)
    found = asked.algebra.inverse(base)
    blocks.append(Equation(inverse, *_with_factor(asked, found)))
    return Step(f"The inverse of ${name}$", (lead,), tuple(blocks), recall=recalled_divisor(asked))


def _is_collected(tree: Expr) -> bool:
    """Says whether the tree is plainly a polynomial, in whatever order."""
    terms = [trees.scalar_and_matrices(term)[1] for term in sympy.Add.make_args(tree)]
    are_powers = all(not x.is_Add and (not x.is_Pow or (x.base == trees.MATRIX and x.exp > 0)) for x, *_ in terms)
    return are_powers and len({tuple(term) for term in terms}) == sum(map(len, terms))


def _with_factor(asked: Asked, polynomial: Poly) -> Sequence[Side]:
    """Writes it with its leading coefficient in front, as dividing by a number leaves it; and then multiplied out."""
    leading = asked.power.field.descending(polynomial)[0]
    if polynomial.length() == 1 or leading.as_numer_denom()[0] not in (1, -1):
        return [asked.in_powers(polynomial)]
    factored = asked.notation.scaled(leading, operand(asked.in_powers(polynomial.monic())))
    return Calculation(factored, asked.in_powers(polynomial)).sides


def _by_euclid(asked: Asked, name: Tex, polynomial: Poly) -> Iterator[Block]:
    """Runs Euclid's algorithm to a number. With P put in, each remainder is a multiple of what is to be inverted."""
    notation, P, q = asked.notation, asked.letters.P, asked.divisor_name

    def times_it(x: Poly) -> Tex:
        return name if (x - x.one).is_zero else multiplied(asked.in_powers(x), name)

    quotient, rest = asked.divisor.div(polynomial)
    remainders, multiples = [polynomial, rest], [polynomial.one, -quotient]
    sign = 1 if rest.degree() > 0 or asked.power.field.descending(quotient)[0].could_extract_minus_sign() else -1
    yield Text(f"Divide ${q}({asked.letters.k})$ by ${notation.polynomial(polynomial)}$:")
    yield from divided(notation, asked.divisor, polynomial)
    reason = f"We found that ${q}({P}) = 0$."
    if asked.characteristic:
        reason = f"By the Cayley–Hamilton theorem, ${q}({P}) = 0$."
    yield Text(f"{reason} So put in ${P}$, and move one term to the other side:")
    yield Equation(times_it(multiples[-1] * sign), asked.in_powers(rest * sign))
    while remainders[-1].degree() > 0:
        quotient, rest = remainders[-2].div(remainders[-1])
        yield Text("That is not yet a multiple of $I$. Divide the last divisor by the last remainder:")
        yield from divided(notation, *remainders[-2:])
        remainders.append(rest)
        multiples.append(multiples[-2] - quotient * multiples[-1])
        taken = times(operand(asked.in_powers(quotient)), operand(times_it(multiples[-2])))
        yield Text(f"Put in ${P}$, and use the lines above:")
        yield Calculation(asked.in_powers(rest), f"{times_it(multiples[-3])} - {taken}", times_it(multiples[-1]))
    (number,) = asked.power.field.descending(rest * sign)
    divide = conditions.qualified(f"Divide by ${notation.expr(number)}$:", conditions.nonzero(notation, [number]))
    yield Text("So the first factor is the inverse:" if number == 1 else divide)


def why_not(asked: Asked, base: Expr) -> Step:
    """Shows that the tree shares a factor with q, so that it times some non-zero vector is 0."""
    notation, power, (P, k) = asked.notation, asked.power, (asked.letters.P, asked.letters.k)
    name, polynomial = of_matrix(notation, base), asked.algebra.value(base).polynomial
    title = f"Why ${name}$ has no inverse"
    if polynomial.is_zero:
        words = f"We found that ${asked.divisor_name}({P}) = 0$, and that makes ${name} = 0$."
        if asked.characteristic:
            words = f"By the Cayley–Hamilton theorem, ${asked.divisor_name}({P}) = 0$, and that makes ${name} = 0$."
        return Step(title, (Text(words),))
    shared = power.field.factors(polynomial.gcd(asked.divisor))[0][0]
    lead = Text(f"${notation.polynomial(shared)}$ is a factor of ${asked.divisor_name}({k})$:")
    result: list[Block] = [*divided(notation, asked.divisor, shared)]
    if not _is_collected(base) or any(x.is_Pow and x.exp >= asked.divisor.degree() for x in trees.parts(base)):
        result += [Text("In lower powers,"), Calculation(name, asked.in_powers(polynomial))]
    if polynomial.degree() > shared.degree():
        result += [Text("That has the same factor:"), *divided(notation, polynomial, shared)]
    return Step(title, (lead,), (*result, _by_eigenvector(asked, name, shared)))


def _by_eigenvector(asked: Asked, name: Tex, shared: Poly) -> Text:
    P, is_linear = asked.letters.P, shared.degree() == 1
    root = asked.notation.element(-asked.power.field.ascending(shared)[0]) if is_linear else asked.letters.root
    multiple = {"0": "0", "1": "y"}.get(root, times(operand(root), "y"))
    words = rf"So each root ${root}$ of that is an eigenvalue: ${P}y = {multiple}$ for some vector $y \ne 0$."
    if is_linear:
        words = rf"So ${root}$ is an eigenvalue: ${P}y = {multiple}$ for some vector $y \ne 0$."
    return Text(rf"{words} Then ${operand(name)}\,y = 0$. An inverse would turn that into $y = 0$, so there is none.")

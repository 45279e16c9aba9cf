"""Looking for one root of a cubic or a quartic, and saying how we know when there is none."""

from math import lcm

import sympy
from sympy import Expr, Poly

from matpow_core.document.blocks import Blocks, Text, how
from matpow_core.exact.field import Element
from matpow_core.typeset.notation import Notation
from matpow_core.words import plural
from matpow_core.working.by_hand.polynomials import trial

LARGEST_FACTORED = 10**6  # Nobody lists the divisors of a larger number.
MOST_LISTED = 12  # Pairs of candidates.
MOST_TRIED = 12


def search(notation: Notation, polynomial: Poly, roots: list[Element]) -> tuple[Element | None, Blocks]:
    """Returns the one of the `roots` in K that a person would come to first, if there are any, and the search."""
    field = notation.field
    if all(c.is_Rational for c in field.descending(polynomial)):
        return _among_fractions(notation, polynomial, [x for x in roots if field.expr(x).is_Rational], roots)
    return _among_formulas(notation, polynomial, roots)


def _among_formulas(notation: Notation, polynomial: Poly, roots: list[Element]) -> tuple[Element | None, Blocks]:
    written, field = f"${notation.polynomial(polynomial)}$", notation.field
    if not roots:
        return None, (
            Text(f"Exact factoring by computer finds no root of {written} that is as simple as its coefficients."),
        )
    root = min(roots, key=lambda x: len(notation.element(x)))
    product = notation.element(_product_of_roots(notation, polynomial))
    way = f"The roots of {written} multiply to ${product}$, which suggests values to try."
    if field.has_unknowns:
        way = f"The roots of {written} multiply to ${product}$, so try its factors."
    words = Text(f"{way} One that gives 0 is ${notation.letters.k} = {notation.element(root)}$:")
    return root, (words, trial(notation, polynomial, root))


def _product_of_roots(notation: Notation, polynomial: Poly) -> Element:
    constant = notation.field.ascending(polynomial)[0]
    return -constant if polynomial.degree() % 2 else constant


def _among_fractions(
    notation: Notation, polynomial: Poly, fractions: list[Element], roots: list[Element]
) -> tuple[Element | None, Blocks]:
    if roots and not fractions:
        return _among_formulas(notation, polynomial, roots)
    field = notation.field
    scale = lcm(*(c.q for c in field.descending(polynomial)))
    cleared = polynomial * field.poly([field.integer(scale)])
    candidates = _candidates(scale, abs(int(field.descending(cleared)[-1])))
    rule = _rule(notation, polynomial, cleared, candidates)
    root = min(fractions, key=lambda x: _order_of_trying(field.expr(x)), default=None)
    failures = [x for x in candidates if root is None or _order_of_trying(x) < _order_of_trying(field.expr(root))]
    is_by_hand = bool(candidates) and len(failures) <= MOST_TRIED
    tried = [trial(notation, cleared, field.element(x)) for x in failures] if is_by_hand else []
    if root is None and is_by_hand:
        return None, (Text(f"{rule} None of them gives 0, so no root is rational."), how("Try each", *tried))
    if root is None:
        return None, (Text(f"{rule} There are too many to try by hand. A computer finds that none gives 0."),)
    found = f"${notation.letters.k} = {notation.element(root)}$"
    way = f"There are too many to try by hand, but a computer tries them; {found} gives 0:"
    if is_by_hand:
        way = f"Try them in turn; {found} gives 0:"
    title = plural(len(tried), "The one tried before it", "Those tried before it")
    return root, (Text(f"{rule} {way}"), trial(notation, cleared, root), *([how(title, *tried)] if tried else []))


def _order_of_trying(x: Expr) -> tuple[int, int, bool]:
    """Puts whole numbers before fractions, small before large, and plus before minus."""
    return x.q, abs(x.p), bool(x < 0)


def _candidates(leading: int, constant: int) -> list[Expr]:
    """Lists the possible rational roots in the order of trying, or none if they are past listing."""
    if max(leading, constant) > LARGEST_FACTORED:
        return []
    sizes = {sympy.Rational(p, q) for p in sympy.divisors(constant) for q in sympy.divisors(leading)}
    return sorted(sizes | {-x for x in sizes}, key=_order_of_trying)


def _rule(notation: Notation, polynomial: Poly, cleared: Poly, candidates: list[Expr]) -> str:
    leading, *_, constant = notation.field.descending(cleared)
    written, top, bottom = notation.polynomial(polynomial), notation.expr(abs(constant)), notation.expr(leading)
    is_listed = 0 < len(candidates) <= 2 * MOST_LISTED
    values = ", ".join(rf"$\pm {notation.expr(x)}$" for x in candidates if x > 0) if is_listed else ""
    if leading == 1 and values:
        return f"A rational root of ${written}$ must be a whole number that divides the constant term: {values}."
    if leading == 1:
        return f"A rational root of ${written}$ must be a whole number that divides the constant term."
    clearing = f"Multiply ${written}$ by ${bottom}$ to get ${notation.polynomial(cleared)}$."
    if values:
        return f"{clearing} A rational root must be a divisor of ${top}$ over a divisor of ${bottom}$: {values}."
    return f"{clearing} A rational root must be a divisor of ${top}$ over a divisor of ${bottom}$."

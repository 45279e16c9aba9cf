"""The subject's words. A page lets each open its definition where it stands, and a full handout lists them.

The definitions are plain text, and use none of the letters that a course may choose for itself.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple


class Term(NamedTuple):
    """A word, the pattern of the ways it is written, and what it means."""

    name: str
    pattern: str
    meaning: str


REDUCED = Term(
    "reduced matrix",
    r"\\hat\{[A-Z]\}",
    "The hat marks the matrix after row reduction: each pivot is 1, and is alone in its column.",
)
TERMS = (
    Term("Argand sketch", "Argand sketch", "A picture of x + iy as the point that is x across and y up."),
    Term(
        "Cayley–Hamilton theorem",
        "Cayley–Hamilton theorem",
        "A square matrix, put into its own characteristic polynomial, gives the zero matrix.",
    ),
    Term(
        "characteristic polynomial",
        "characteristic polynomial",
        "Subtract the matrix from the variable times I, and take the determinant. Its roots are the eigenvalues.",
    ),
    Term("conjugate", "conjugates?", "The conjugate of x + iy is x − iy, its mirror image in the real axis."),
    Term(
        "De Moivre's theorem",
        "De Moivre's theorem",
        "To raise a complex number to the power n, raise its modulus to the power n and multiply its angle by n.",
    ),
    Term(
        "determinant",
        "determinants?",
        "One number made from a square matrix, written with bars. It is 0 just when the matrix has no inverse.",
    ),
    Term(
        "diagonalisable",
        "diagonalisable",
        "Diagonal after a change of coordinates. The formula for its powers then has no term like n·2ⁿ.",
    ),
    Term(
        "eigenvalue",
        "eigenvalues?",
        "A number by which the matrix stretches some non-zero vector. "
        "The eigenvalues are the roots of the characteristic polynomial.",
    ),
    Term(
        "identity matrix",
        "identity matrix",
        "I has 1 on the diagonal and 0 elsewhere. Multiplying by it changes nothing.",
    ),
    Term("independent", "independent", "None of them can be made by adding multiples of the others."),
    Term(
        "induction",
        "induction",
        "A proof in two parts: the claim holds for a first n, and whenever it holds for one n it holds for the next.",
    ),
    Term(
        "interpolation",
        "interpolation",
        "Finding the polynomial of lowest degree that takes given values at given points.",
    ),
    Term("Kronecker delta", "Kronecker deltas?", "δ with two subscripts is 1 if they are equal, and 0 if they differ."),
    Term(
        "minimal polynomial",
        "minimal polynomial",
        "The polynomial of lowest degree, with leading coefficient 1, that gives 0 when the matrix is put in.",
    ),
    Term("minor", "minors?", "The smaller determinant that is left when an entry's row and column are crossed out."),
    Term("mode", "modes?", "One of the basic functions of n in the formula, such as 3ⁿ, n·3ⁿ⁻¹ or 2ⁿ cos nθ."),
    Term("modulus", "modulus", "The distance of a complex number from 0: that of x + iy is √(x² + y²)."),
    Term(
        "multiplicity",
        "multiplicity|multiplicities",
        "How many times a root's factor appears. In (x − 3)²(x + 5), the root 3 has multiplicity 2.",
    ),
    Term("pivot", "pivots?", "A non-zero entry that is turned into 1 and used to make the rest of its column 0."),
    Term("polar form", "polar form", "A complex number written by its modulus ρ and its angle θ: ρ(cos θ + i sin θ)."),
    Term("rank", "rank", "The number of pivots, which is the number of independent columns."),
    REDUCED,
    Term("trace", "trace", "The sum of the entries on the diagonal. It equals the sum of the eigenvalues."),
    Term("triangular", "triangular", "With only zeros above the diagonal, or only zeros below it."),
)
ANY_TERM = re.compile("|".join(rf"(?<!\w)({term.pattern})(?!\w)" for term in TERMS), re.IGNORECASE)


def terms_in(text: str) -> Iterator[tuple[Term, slice]]:
    """Each term in some words or LaTeX, and where it stands.

    >>> [term.name for term, _ in terms_in("Pivots give the rank, frankly")]
    ['pivot', 'rank']
    """
    for found in ANY_TERM.finditer(text):
        yield TERMS[(found.lastindex or 0) - 1], slice(*found.span())

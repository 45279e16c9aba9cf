"""The subject's words. A page lets each open its definition where it stands, and a full handout lists them.

The definitions are plain text, and use none of the letters that a course may choose for itself.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple


class Definition(NamedTuple):
    """A word, the pattern of the ways it is written, and what it means."""

    name: str
    pattern: str
    meaning: str


REDUCED = Definition(
    "reduced matrix",
    r"\\hat\{[A-Z]\}",
    "The hat marks the matrix after row reduction: each pivot is 1, and is alone in its column.",
)
TERMS = (
    Definition(
        "algebraic multiplicity", "algebraic multiplicity", "How often it is a root of the characteristic polynomial."
    ),
    Definition("Argand sketch", "Argand sketch", "A picture of x + iy as the point that is x across and y up."),
    Definition(
        "binomial theorem",
        "binomial theorem",
        "(x + y)ⁿ = xⁿ + n·xⁿ⁻¹y + C(n, 2)·xⁿ⁻²y² + …. It holds for two matrices if they commute.",
    ),
    Definition(
        "Cayley–Hamilton theorem",
        "Cayley–Hamilton theorem",
        "A square matrix, put into its own characteristic polynomial, gives the zero matrix.",
    ),
    Definition(
        "characteristic equation",
        "characteristic equation",
        "It picks out the numbers whose powers obey the recurrence. For a matrix, those are its eigenvalues.",
    ),
    Definition(
        "characteristic polynomial",
        "characteristic polynomial",
        "Subtract the matrix from the variable times I, and take the determinant. Its roots are the eigenvalues.",
    ),
    Definition("commute", "commutes?", "Two matrices commute if their product is the same in either order."),
    Definition("conjugate", "conjugates?", "The conjugate of x + iy is x − iy, its mirror image in the real axis."),
    Definition(
        "De Moivre's theorem",
        "De Moivre's theorem",
        "To raise a complex number to the power n, raise its modulus to the power n and multiply its angle by n.",
    ),
    Definition(
        "determinant",
        "determinants?",
        "One number made from a square matrix, written with bars. It is 0 just when the matrix has no inverse.",
    ),
    Definition(
        "diagonalisable",
        "diagonalisable",
        "Diagonal after a change of coordinates. The formula for its powers then has no term like n·2ⁿ.",
    ),
    Definition(
        "eigenvalue",
        "eigenvalues?",
        "A number by which the matrix stretches some non-zero vector. "
        "The eigenvalues are the roots of the characteristic polynomial.",
    ),
    Definition(
        "eigenvector", "eigenvectors?", "A non-zero vector that the matrix only multiplies by a number, its eigenvalue."
    ),
    Definition(
        "general solution", "general solution", "One formula for every solution, with constants that a start fixes."
    ),
    Definition(
        "geometric multiplicity", "geometric multiplicity", "How many independent eigenvectors an eigenvalue has."
    ),
    Definition(
        "geometric series", "geometric series", "A sum in which each term is the same multiple of the one before."
    ),
    Definition(
        "homogeneous", "homogeneous", "Made only of multiples of the sequence's terms, with nothing else added."
    ),
    Definition(
        "identity matrix",
        "identity matrix",
        "I has 1 on the diagonal and 0 elsewhere. Multiplying by it changes nothing.",
    ),
    Definition("independent", "independent", "None of them can be made by adding multiples of the others."),
    Definition(
        "induction",
        "induction",
        "A proof in two parts: the claim holds for a first n, and whenever it holds for one n it holds for the next.",
    ),
    Definition(
        "interpolation",
        "interpolation",
        "Finding the polynomial of lowest degree that takes given values at given points.",
    ),
    Definition(
        "Jordan chain",
        "Jordan chains?",
        "An eigenvector, then vectors that the matrix multiplies by the eigenvalue but also adds the one before to.",
    ),
    Definition(
        "Jordan form",
        "Jordan form",
        "The nearest that a matrix comes to diagonal: eigenvalues on the diagonal, and some 1s just above it.",
    ),
    Definition(
        "Kronecker delta", "Kronecker deltas?", "δ with two subscripts is 1 if they are equal, and 0 if they differ."
    ),
    Definition(
        "minimal polynomial",
        "minimal polynomial",
        "The polynomial of lowest degree, with leading coefficient 1, that gives 0 when the matrix is put in.",
    ),
    Definition(
        "minor", "minors?", "The smaller determinant that is left when an entry's row and column are crossed out."
    ),
    Definition("mode", "modes?", "One of the basic functions of n in the formula, such as 3ⁿ, n·3ⁿ⁻¹ or 2ⁿ cos nθ."),
    Definition("modulus", "modulus", "The distance of a complex number from 0: that of x + iy is √(x² + y²)."),
    Definition(
        "multiplicity",
        "multiplicity|multiplicities",
        "How many times a root's factor appears. In (x − 3)²(x + 5), the root 3 has multiplicity 2.",
    ),
    Definition("nilpotent", "nilpotent", "Some power of it is the zero matrix."),
    Definition(
        "particular solution", "particular solution", "Any one sequence that obeys the recurrence, from any start."
    ),
    Definition(
        "period",
        "period|periodic",
        "The length of a cycle. For a state, it is the greatest common divisor of the times at which it can return.",
    ),
    Definition("pivot", "pivots?", "A non-zero entry that is turned into 1 and used to make the rest of its column 0."),
    Definition(
        "polar form", "polar form", "A complex number written by its modulus ρ and its angle θ: ρ(cos θ + i sin θ)."
    ),
    Definition("rank", "rank", "The number of pivots, which is the number of independent columns."),
    Definition(
        "recurrent", "recurrent", "A chain that starts in such a state, or class of states, is sure to come back."
    ),
    REDUCED,
    Definition(
        "stationary distribution",
        "stationary distributions?",
        "A chance for each state, such that the chances are the same after one more step.",
    ),
    Definition("trace", "trace", "The sum of the entries on the diagonal. It equals the sum of the eigenvalues."),
    Definition("transient", "transient", "A chain that starts in such a state may never come back to it."),
    Definition("triangular", "triangular", "With only zeros above the diagonal, or only zeros below it."),
)
ANY_TERM = re.compile(rf"(?<!\w)(?:{'|'.join(f'({term.pattern})' for term in TERMS)})(?!\w)", re.IGNORECASE)


def terms_in(text: str) -> Iterator[tuple[Definition, slice]]:
    """Finds each term in some words or LaTeX, and where it stands.

    >>> [term.name for term, _ in terms_in("Pivots give the rank, frankly")]
    ['pivot', 'rank']
    """
    for found in ANY_TERM.finditer(text):
        yield TERMS[(found.lastindex or 0) - 1], slice(*found.span())

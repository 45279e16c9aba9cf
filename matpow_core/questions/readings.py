"""A way in to each question that no lesson teaches, with a small example."""

from matpow_core.document.blocks import Fold, Text
from matpow_core.document.maths import Equation, Math, Matrix
from matpow_core.typeset.letters import Letters


def _bars(*rows: str) -> Matrix:
    return Matrix(tuple(tuple(row.split()) for row in rows), has_bars=True)


DETERMINANTS = Fold(
    "New to larger determinants?",
    (
        Text(
            "Pick a row or a column, best one with zeros. Multiply each of its entries by its **minor**, the "
            "determinant that is left when that entry's row and column are crossed out. Add these up, with signs that "
            "alternate like a chessboard from $+$ at the top left. Along the top row, for example,"
        ),
        Equation(
            _bars("2 3 5", "1 4 0", "6 7 8"),
            Math("2", _bars("4 0", "7 8"), " - 3", _bars("1 0", "6 8"), " + 5", _bars("1 4", "6 7")),
        ),
    ),
)


def inverses(letters: Letters) -> Fold:
    P, k = letters.P, letters.k
    return Fold(
        "New to inverses?",
        (
            Text(f"The **inverse** ${P}^{{-1}}$ is the matrix that gives $I$ when it multiplies ${P}$."),
            Text(
                f"Say that the polynomial is ${k}^{{2}} - 9{k} + 7$, so that ${P}^{{2}} - 9{P} + 7I = 0$. Move the "
                f"multiple of $I$ across, and take out a factor: ${P}({P} - 9I) = -7I$. Divide by $-7$, and what "
                f"multiplies ${P}$ is its inverse: ${P}^{{-1}} = (9I - {P})/7$."
            ),
        ),
    )


def recurrences(letters: Letters) -> Fold:
    k = letters.k
    return Fold(
        "New to recurrences?",
        (
            Text(
                "A recurrence makes each term from those before it. The matrix at the top of the page does the same "
                "to a column of terms, so the formula is made as an entry of its $n$th power is: roots, general form, "
                "first values."
            ),
            Text(
                f"For $u_{{n+2}} = 8u_{{n+1}} - 7u_{{n}}$, the powers $u_{{n}} = {k}^{{n}}$ work if "
                f"${k}^{{2}} = 8{k} - 7$. So the polynomial is ${k}^{{2}} - 8{k} + 7$, with the roots 7 and 1, and "
                r"the general solution is $A \cdot 7^{n} + B$. The first values then give $A$ and $B$."
            ),
            Text(
                r"A repeated root 7 would give $(A + Bn)\,7^{n}$. A complex pair with modulus $\rho$ and angle "
                r"$\theta$ gives $\rho^{n}(A \cos n\theta + B \sin n\theta)$."
            ),
        ),
    )

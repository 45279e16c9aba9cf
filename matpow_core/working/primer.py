"""Why the method works: four short readings, offered wherever each idea first appears."""

from matpow_core.document.blocks import Block, Blocks, Fold, Text
from matpow_core.document.maths import Math


def _reading(topic: str, *blocks: Block) -> Fold:
    return Fold(f"Why it works: {topic}", blocks)


CAYLEY_HAMILTON = _reading(
    "the Cayley–Hamilton theorem",
    Text(
        r"An **eigenvalue** of $P$ is a number $\lambda$ with $Px = \lambda x$ for some vector $x \ne 0$. "
        r"The eigenvalues are the roots of the **characteristic polynomial** $\delta(k) = \det(kI - P)$."
    ),
    Text(
        r"The theorem says that every square matrix obeys this polynomial: $\delta(P) = 0$. "
        r"For the Fibonacci matrix, $\delta(k) = k^{2} - k - 1$, so $P^{2} = P + I$. "
        "Multiply by $P$ and use the same rule again: $P^{3} = P^{2} + P = 2P + I$. "
        "However high the power, it comes down to a combination of the first few. "
        "The method finds that combination for all $n$ at once."
    ),
)
MINIMAL_POLYNOMIAL = _reading(
    "the minimal polynomial",
    Text(
        "Many polynomials give 0 when $P$ is put in. "
        "The **minimal polynomial** is the one of lowest degree whose leading coefficient is 1. "
        "It divides all the others, since a remainder would be a polynomial of still lower degree that gives 0."
    ),
    Text(
        r"Its degree is where the list $I, P, P^{2}, \ldots$ first stops being independent. "
        "Writing each power as one long column turns that into a question about columns, which row reduction answers. "
        "For $P = 5I$ it is just $k - 5$, whatever the size of the matrix."
    ),
)
DERIVATIVES = _reading(
    "derivatives",
    Text(
        "Each unknown coefficient needs an equation. "
        "A double root takes up two degrees of the polynomial, yet putting it in gives only one equation. "
        "The other comes from the slope."
    ),
    Text(
        r"If $(k - \lambda)^{2}$ is a factor, "
        r"the product rule leaves at least one factor $k - \lambda$ in every term of the derivative, "
        r"so that is 0 at $\lambda$ too. "
        "The graphs of $k^{n}$ and of the remainder therefore touch there, instead of merely crossing. "
        "A triple root allows two derivatives."
    ),
)
POLAR_FORM = _reading(
    "polar form",
    Text(
        "Powers of $x + iy$ are tedious to multiply out. "
        r"Described by its distance $\rho$ from 0 and its angle $\varphi$, the number is easy to raise, "
        "because distances multiply and angles add:"
    ),
    Math(r"(\rho(\cos \varphi + i \sin \varphi))^{n} = \rho^{n}(\cos n \varphi + i \sin n \varphi)"),
    Text(
        "This is De Moivre's theorem. "
        r"Take the angle from a sketch: $\arctan(y/x)$ is right only when $x > 0$. "
        "For a real matrix the unknowns are real, so one complex equation is two real ones, "
        "and the conjugate eigenvalue only repeats them."
    ),
)
ALL: Blocks = (CAYLEY_HAMILTON, MINIMAL_POLYNOMIAL, DERIVATIVES, POLAR_FORM)

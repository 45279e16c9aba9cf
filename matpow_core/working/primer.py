"""Why the method works: four short readings, offered wherever each idea first appears."""

from matpow_core.document.blocks import Fold, Text
from matpow_core.document.maths import Equation
from matpow_core.typeset.letters import Letters


def cayley_hamilton(letters: Letters) -> Fold:
    P, k, delta, root = letters.P, letters.k, letters.characteristic, letters.root
    eigenvalue = Text(
        rf"An **eigenvalue** of ${P}$ is a number ${root}$ with ${P}y = {root} y$ for some vector $y \ne 0$. "
        rf"The eigenvalues are the roots of the **characteristic polynomial** ${delta}({k}) = \det({k} I - {P})$."
    )
    theorem = Text(
        f"The theorem says that every square matrix obeys this polynomial: ${delta}({P}) = 0$. "
        f"For the Fibonacci matrix, ${delta}({k}) = {k}^{{2}} - {k} - 1$, so ${P}^{{2}} = {P} + I$. "
        f"Multiply by ${P}$ and use the same rule again: ${P}^{{3}} = {P}^{{2}} + {P} = 2{P} + I$. "
        "However high the power, it comes down to a combination of the first few. "
        "The method finds that combination for all $n$ at once."
    )
    return Fold("Why it works: the Cayley–Hamilton theorem", (eigenvalue, theorem))


def minimal_polynomial(letters: Letters) -> Fold:
    P = letters.P
    lowest = Text(
        f"Many polynomials give 0 when ${P}$ is put in. "
        "The **minimal polynomial** is the one of lowest degree whose leading coefficient is 1. "
        "It divides all the others, since a remainder would be a polynomial of still lower degree that gives 0."
    )
    degree = Text(
        rf"Its degree is where the list $I, {P}, {P}^{{2}}, \ldots$ first stops being independent. "
        "Writing each power as one long column turns that into a question about columns, which row reduction answers. "
        f"For ${P} = 5I$ it is just ${letters.k} - 5$, whatever the size of the matrix."
    )
    return Fold("Why it works: the minimal polynomial", (lowest, degree))


def derivatives(letters: Letters) -> Fold:
    factor = f"{letters.k} - {letters.root}"
    need = Text(
        "Each unknown coefficient needs an equation. "
        "A double root takes up two degrees of the polynomial, yet putting it in gives only one equation. "
        "The other comes from the slope."
    )
    slope = Text(
        f"If $({factor})^{{2}}$ is a factor, "
        f"the product rule leaves at least one factor ${factor}$ in every term of the derivative, "
        f"so that is 0 at ${letters.root}$ too. "
        f"The graphs of ${letters.k}^{{n}}$ and of the remainder therefore touch there, instead of merely crossing. "
        "A triple root allows two derivatives."
    )
    return Fold("Why it works: derivatives", (need, slope))


POLAR_FORM = Fold(
    "Why it works: polar form",
    (
        Text(
            "Powers of $x + iy$ are tedious to multiply out. "
            r"Described by its distance $\rho$ from 0 and its angle $\theta$, the number is easy to raise, "
            "because distances multiply and angles add:"
        ),
        Equation(r"(\rho(\cos \theta + i \sin \theta))^{n}", r"\rho^{n}(\cos n \theta + i \sin n \theta)"),
        Text(
            "This is De Moivre's theorem. "
            r"Take the angle from a sketch: $\arctan(y/x)$ is right only when $x > 0$. "
            "For a real matrix the unknowns are real, so one complex equation is two real ones, "
            "and the conjugate eigenvalue only repeats them."
        ),
    ),
)

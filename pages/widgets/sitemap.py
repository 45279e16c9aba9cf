"""The pages, in the order in which they lead on to one another."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from matpow_core.workers.remote import parts
from matpow_core.working.outline import Half
from pages.widgets import url

if TYPE_CHECKING:
    from matpow_core.parts import Part


@dataclass(frozen=True)
class Page:
    """One page. Its address is the name of its script."""

    script: str
    name: str
    half: Half | None = None  # The half of the method that it steps through, if any.
    needs_formula: bool = False  # Whether it has nothing to show for the largest matrices.

    @property
    def title(self) -> str:
        """The page's name on the route that the link takes."""
        return "Characteristic polynomial" if self is MINIMAL_POLYNOMIAL and url.is_characteristic() else self.name

    @property
    def path(self) -> str:
        """The page's address within the app."""
        return "" if self is HOME else self.script.removeprefix("pages/").removesuffix(".py")

    def part(self, *, by_operation: bool = False) -> "Part":
        """Names what a page for half of the method steps through, on the route that the link takes."""
        if self.half == "interpolation":
            return parts.Interpolation(url.is_characteristic())
        return parts.CharacteristicPolynomial() if url.is_characteristic() else parts.MinimalPolynomial(by_operation)


APP_NAME = "Matrix Powers"
HOME = Page("app.py", "Home")
MINIMAL_POLYNOMIAL = Page("pages/minimal_polynomial.py", "Minimal polynomial", half="polynomial", needs_formula=True)
INTERPOLATION = Page("pages/interpolation.py", "Interpolation", half="interpolation", needs_formula=True)
FORMULA = Page("pages/formula.py", "Formula")
FUNCTIONS = Page("pages/functions.py", "Functions", needs_formula=True)
DIAGONALISE = Page("pages/diagonalise.py", "Diagonalise", needs_formula=True)
PLOTS = Page("pages/plots.py", "Plots")
MARKOV_CHAIN = Page("pages/markov_chain.py", "Markov chain")
RECURRENCES = Page("pages/recurrences.py", "Recurrences")
LEARN = Page("pages/learn.py", "Learn")
PRACTICE = Page("pages/practice.py", "Practice", needs_formula=True)

GROUPS = {
    "": (HOME,),
    "The method": (MINIMAL_POLYNOMIAL, INTERPOLATION, FORMULA),
    "Other questions": (FUNCTIONS, DIAGONALISE),
    "Its uses": (PLOTS, MARKOV_CHAIN, RECURRENCES),
    "Learning": (LEARN, PRACTICE),
}
PAGES = tuple(page for group in GROUPS.values() for page in group)

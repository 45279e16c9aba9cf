"""The pages, in the order in which they lead on to one another."""

from dataclasses import dataclass

from matpow_core.working.plan import PartName
from pages.widgets import url


@dataclass(frozen=True)
class Page:
    """One page. Its address is the name of its script."""

    script: str
    name: str
    part: PartName | None = None  # The part of the lecture that it steps through, if any.

    @property
    def title(self) -> str:
        """Its name on the route that the link takes."""
        return "Characteristic polynomial" if self is MINIMAL_POLYNOMIAL and url.is_characteristic() else self.name

    @property
    def path(self) -> str:
        """Its address within the app."""
        return "" if self is HOME else self.script.removeprefix("pages/").removesuffix(".py")

    @property
    def is_of_the_lecture(self) -> bool:
        """Whether what it shows is the whole method, or a part of that."""
        return self is HOME or self.part is not None

    def neighbour(self, by: int) -> "Page | None":
        """The next page for 1, and the one before for −1."""
        index = PAGES.index(self) + by
        return PAGES[index] if 0 <= index < len(PAGES) else None


APP_NAME = "Matrix Powers"
HOME = Page("app.py", "Home")
MINIMAL_POLYNOMIAL = Page("pages/minimal_polynomial.py", "Minimal polynomial", part="polynomial")
INTERPOLATION = Page("pages/interpolation.py", "Interpolation", part="interpolation")
FORMULA = Page("pages/formula.py", "Formula")
FUNCTIONS = Page("pages/functions.py", "Functions")
DIAGONALISE = Page("pages/diagonalise.py", "Diagonalise")
PLOTS = Page("pages/plots.py", "Plots")
MARKOV_CHAIN = Page("pages/markov_chain.py", "Markov chain")
RECURRENCES = Page("pages/recurrences.py", "Recurrences")
LEARN = Page("pages/learn.py", "Learn")
PRACTICE = Page("pages/practice.py", "Practice")

GROUPS = {
    "": (HOME,),
    "The method": (MINIMAL_POLYNOMIAL, INTERPOLATION, FORMULA),
    "Other questions": (FUNCTIONS, DIAGONALISE),
    "Its uses": (PLOTS, MARKOV_CHAIN, RECURRENCES),
    "Learning": (LEARN, PRACTICE),
}
PAGES = tuple(page for group in GROUPS.values() for page in group)

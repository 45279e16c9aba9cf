"""The pages, in the order in which they lead on to one another."""

from dataclasses import dataclass, replace

from matpow_core.working.plan import PartName


@dataclass(frozen=True)
class Page:
    """One page. Its address is the name of its script."""

    script: str
    title: str
    way_in: str  # The words of the link that leads to it from the page before.
    part: PartName | None = None  # The part of the lecture that it steps through, if any.

    def on_route(self, *, characteristic: bool) -> "Page":
        """The page as that route names it."""
        return CHARACTERISTIC_POLYNOMIAL if characteristic and self is MINIMAL_POLYNOMIAL else self

    @property
    def following(self) -> "Page":
        """The next page; the last leads back to the first."""
        return PAGES[(PAGES.index(self) + 1) % len(PAGES)]


HOME = Page("app.py", "Matrix Powers", "Enter another matrix")
MINIMAL_POLYNOMIAL = Page(
    "pages/minimal_polynomial.py",
    "Minimal polynomial",
    "See the working, starting with the minimal polynomial",
    part="polynomial",
)
CHARACTERISTIC_POLYNOMIAL = replace(
    MINIMAL_POLYNOMIAL,
    title="Characteristic polynomial",
    way_in="See the working, starting with the characteristic polynomial",
)
INTERPOLATION = Page(
    "pages/interpolation.py", "Interpolation", "Next: from the polynomial to the equations", part="interpolation"
)
FORMULA = Page("pages/formula.py", "Formula", "Next: the formula, any power and the proof")
PLOTS = Page("pages/plots.py", "Plots", "Next: see what the powers do")
MARKOV_CHAIN = Page("pages/markov_chain.py", "Markov chain", "Next: Markov chains")
RECURRENCES = Page("pages/recurrences.py", "Recurrences", "Next: recurrences")
PRACTICE = Page("pages/practice.py", "Practice", "Next: do the steps yourself")

PAGES = HOME, MINIMAL_POLYNOMIAL, INTERPOLATION, FORMULA, PLOTS, MARKOV_CHAIN, RECURRENCES, PRACTICE

"""The course's own route and letters. They are kept in the link, and follow the user to every page and matrix."""

from matpow_core.views.request import LETTERS, ROUTES, VARIABLES
from pages.widgets import url


def route(*, key: str = "") -> bool:
    """Draws the buttons for the two routes, and says whether the characteristic one is chosen."""
    choices = dict(zip(ROUTES, ("Minimal polynomial", "Characteristic polynomial"), strict=True))
    url.choice("Work by the", "route", choices, key=key, label_visibility="visible" if key else "collapsed")
    return url.is_characteristic()


def controls() -> None:
    """Draws the controls for the route, the matrix's letter and the variable."""
    route(key="settings")
    url.menu("Call the matrix", "letter", {"typed": "As typed, or P"} | {x: x for x in LETTERS}, width=200)
    url.choice("Call the variable", "variable", {name: name.replace("lambda", "λ") for name in VARIABLES})

"""How much fits on a page."""

SMALL = 6  # Up to this size, whole matrices of formulas are typeset; past it, entries come on request.
WHOLE_B = 8  # Up to this size, every row of B is shown.

"""The controls for a chart's range of n and its scale."""

from collections.abc import Callable

from matpow_core import limits
from matpow_core.document.pictures import Scale
from matpow_core.views.request import Window
from pages.widgets import url

SCALES: dict[Scale, str] = {"linear": "Linear", "signed": "Signed log", "relative": "÷ ρⁿ", "log": "Log of size"}


def window(
    suggest: Callable[[Scale | None], Window],
    *,
    has_first: bool = True,
    has_scale: bool = True,
    has_eigenvalues: bool = True,
) -> Window:
    """Draws the controls for the range and the scale.

    Where the link is silent, `suggest` gives what to use: on some scale, or on whichever suits.
    """
    scale: Scale = "linear"
    if has_scale:
        usual = "log" if url.is_on("log") else suggest(None).scale
        scales = {str(name): label for name, label in SCALES.items() if name != "relative" or has_eigenvalues}
        name = url.choice("Scale", "scale", scales, default=usual)
        scale = next(scale for scale in SCALES if scale == name)
    first = url.number("From $n$", "from", default=0, low=0, high=limits.PLOT_N - 1) if has_first else 0
    last = url.number_or_suggestion("To $n$", "to", default=first + suggest(scale).last, low=1, high=limits.PLOT_N)
    return Window(first, last, scale)

"""How each mode at n + 1 is made of the modes at n, which is what both proofs turn on."""

from collections.abc import Callable, Iterator

import sympy

from matpow_core.document.blocks import Block, Text
from matpow_core.document.calculation import Calculation
from matpow_core.method.eigenvalues import Pair
from matpow_core.method.modes import Mode, ModePart
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.modes import PowerModes
from matpow_core.typeset.sums import multiplied
from matpow_core.typeset.tex import Precedence, Tex
from matpow_core.words import listed
from matpow_core.working.by_hand.equations import together

MOST_SPLITS = 2  # Of n + 1. After these the pattern is clear.


def rules(notation: EigenvalueNotation, modes: list[Mode], sides: Callable[[Mode], tuple[str, str]]) -> Iterator[Block]:
    """Writes a line for each mode that is not constant. `sides` gives it at n + 1, and in the modes at n."""
    lines = [
        Calculation(later, *_addition_formula(notation, mode), now) for mode in modes for later, now in [sides(mode)]
    ]
    if not (lines := [line for line in lines if len(line.sides) > 1]):
        return
    pairs = list(dict.fromkeys(mode.root for mode in modes if isinstance(mode.root, Pair)))
    yield from (block for pair in pairs for block in from_polar_form(notation, pair))
    yield Text(_laws_used(modes, has_pairs=bool(pairs)))
    yield from lines


def _laws_used(modes: list[Mode], *, has_pairs: bool) -> str:
    if modes[0].is_transient:
        return "By the meaning of the Kronecker delta,"
    orders = sorted({mode.order for mode in modes if mode.order > 1})
    splits = [f"$n + 1 = (n - {j - 1}) + {j}$" for j in orders[:MOST_SPLITS]]
    if not splits:
        return "By the laws of powers and the addition formulas," if has_pairs else "By the laws of powers,"
    if has_pairs:
        return f"By the laws of powers and the addition formulas, with {listed(splits)},"
    return f"By the laws of powers, with {listed(splits)},"


def from_polar_form(notation: EigenvalueNotation, pair: Pair) -> Iterator[Block]:
    """Writes ρ cos θ = x and ρ sin θ = y, unless that says nothing."""
    once, lines = PowerModes(notation, sympy.S.One), []
    for part, value in zip(ModePart.of(pair), (pair.real, pair.imaginary)):
        wave = once.wave(part, pair.angle)
        lines.append(Calculation(notation.scaled(pair.modulus, wave), notation.expr(value)))
    if any(len(line.sides) > 1 for line in lines):
        yield Text("From the polar form,")
        yield from together([line.whole for line in lines if len(line.sides) > 1])


def _addition_formula(notation: EigenvalueNotation, mode: Mode) -> list[str]:
    pair = mode.root
    if not isinstance(pair, Pair) or mode.order:
        return []
    now, once = PowerModes(notation), PowerModes(notation, sympy.S.One)
    (cos_n, sin_n), (cos_1, sin_1) = ([at.wave(part, pair.angle) for part in ModePart.of(pair)] for at in (now, once))
    turned = f"{cos_n} {cos_1} - {sin_n} {sin_1}" if mode.part is ModePart.COS else f"{sin_n} {cos_1} + {cos_n} {sin_1}"
    growth = now.power(pair.modulus)
    return [multiplied(growth, notation.expr(pair.modulus), Tex(turned, Precedence.SUM)) if growth else turned]

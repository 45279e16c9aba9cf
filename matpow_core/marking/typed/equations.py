"""Equations, one to a line or with commas between them."""

import re
from collections.abc import Collection

from sympy import Symbol

from matpow_core.errors import MatpowError
from matpow_core.marking.boxes import Texts
from matpow_core.marking.typed.expression import Meanings, Typed, formula
from matpow_core.marking.typed.labels import OF_N, without_remark
from matpow_core.reading.splitting import split_outside

MOST_EQUATIONS = 20


def lines(texts: Texts) -> list[str]:
    """Lists each equation in the texts, without any number in front."""
    text = re.sub(r"(?m)^\s*(\([0-9]\)|[0-9][.)])\s+(?=[-(\w])", "", "\n".join(texts))
    return [line.strip() for line in split_outside(text, ",;\n") if line.strip()]


def read_equations(texts: Texts, allowed: Collection[Symbol], meanings: Meanings) -> list[tuple[Typed, Typed]]:
    """Reads the two sides of each equation. The left one has the `start` of any "for n ≥ 1"."""
    found, written = [], lines(texts)
    if not 0 < len(written) <= MOST_EQUATIONS:
        raise MatpowError("Write one equation on each line.")
    for number, (line, start) in enumerate(map(without_remark, written), 1):
        if line.count("=") != 1:
            raise MatpowError(f"Equation {number} needs both of its sides, with one = sign between them.")
        sides = re.sub(rf"(?<![A-Za-z])([a-df-g]){OF_N}", r"\1 ", line).split("=")  # a(n) is just a.
        left, right = (formula(side, allowed, f"Equation {number}", meanings) for side in sides)
        found.append((left._replace(start=start), right))
    return found

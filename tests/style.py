"""Whether displayed formulas are written as a lecturer would write them."""

import re

import sympy

from matpow_core.document.blocks import Choice, Grids, Substeps, Table, Text, opened
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import RELATIONS, Math
from matpow_core.document.prose import runs
from tests.read_back import uncoloured

FAULTS = {
    "a coefficient of 1": r"(?<![0-9.{^_,])\b1\s*(\\,|\\cdot)?\s*([A-Za-z(]|\\(cos|sin|lambda|sqrt|left|begin|binom))",
    "a coefficient of 0": r"[-+=] 0\s*(\\,|\\cdot|[A-Za-z(])|[-+] 0(?![.0-9])",
    "two signs": r"[-+]\s*[-+]",
    "a power of 1": r"(?<![0-9.{])1\^|(?<![PM])\^\{1\}(?!\s*\\)",
    "an exponent of 0": r"(?<![PM])\^\{0\}",
    "a power of 0": r"(?<![0-9.])0\^",
    "a denominator of 1": r"\\frac\{[^{}]*\}\{1\}",
    "program text": r"\*\*|sqrt\(|Dummy|Poly|None",
    "a screenful of digits": r"[0-9]{26}",
    "empty brackets": r"\(\s*\)",
}
EVEN_IN_ARITHMETIC = "two signs", "a denominator of 1", "program text", "a screenful of digits", "empty brackets"


def shown_maths(blocks):
    """Without what is folded away, or the calculations, in which a value is put in and not yet tidied."""
    for block in blocks:
        if isinstance(block, Math):
            yield block.tex
        elif isinstance(block, Substeps):
            yield from shown_maths(blocks_of(block.steps))
        elif isinstance(block, Choice):
            yield from shown_maths(inner for option in block.options for inner in option.blocks)
        elif isinstance(block, Grids):
            yield from (tex for grid in block.grids for row in (*grid.cells, grid.notes) for tex in row)
        elif isinstance(block, Text | Table):
            prose = [block.prose] if isinstance(block, Text) else [cell for row in block.rows for cell in row]
            yield from (tex for words in prose for kind, tex in runs(words) if kind == "math")


def blocks_of(steps):
    return [block for step in steps for block in (*step.working, *step.glance)]


def check_style(blocks):
    blocks = list(blocks)
    for line in (block.whole.tex for block in opened(blocks) if isinstance(block, Calculation)):
        assert not any(re.search(FAULTS[fault], uncoloured(line)) for fault in EVEN_IN_ARITHMETIC), line
    for formula in (block for block in opened(blocks) if type(block) is Math):
        assert len(formula.pieces(RELATIONS)) == 1, f"an equation that does not know its sides: {formula.tex}"
    for tex in map(uncoloured, shown_maths(blocks)):
        for fault, pattern in FAULTS.items():
            assert not re.search(pattern, tex), f"{fault}: {tex}"
        for radicand in re.findall(r"\\sqrt\{([0-9]{1,9})\}", tex):
            assert max(sympy.factorint(int(radicand)).values()) == 1, f"an unreduced surd: {tex}"

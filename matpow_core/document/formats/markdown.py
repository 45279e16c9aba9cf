"""Markdown that GitHub renders, for export; and the escaping that keeps a user's text as text in it."""

import re
from itertools import groupby
from textwrap import indent

from matpow_core.document.blocks import Block, Blocks, Fold, Grid, Grids, Substeps, Table, Text, on_paper
from matpow_core.document.captions import in_words
from matpow_core.document.colours import uncoloured
from matpow_core.document.formats import text
from matpow_core.document.formats.tex import array
from matpow_core.document.maths import Math, RowEnds
from matpow_core.document.pictures import Picture
from matpow_core.document.plain import plain
from matpow_core.document.prose import runs

# GitHub reads maths as Markdown first, so a backslash before punctuation is lost, unless it ends a line.
ON_THEIR_OWN_LINES = RowEnds(" \\\\\n", " \\\\\n")
SPELT_OUT = {
    r"\,": r"\thinspace ", r"\;": r"\ ", r"\!": "", r"\{": r"\lbrace ", r"\}": r"\rbrace ", r"\allowbreak": "",
    "<": r"\lt ", ">": r"\gt ", "_": " _ ",
}  # fmt: skip
# GitHub counts each formula and each opening brace, and typesets only so many: in a file, and in one formula.
BUDGET, BUDGET_OF_ONE = 2000, 1000
LONGEST = 5000  # Characters. Past its buffer, MathJax cannot expand a macro such as \boxed.
SPENT = "GitHub typesets only so many formulas in one file. The rest are plain text, but not in HTML or LaTeX."
MOST_TYPESET_CELLS = 150  # A larger table or grid is plain text, which leaves the budget to the formulas.
WORDS = re.compile(r"(\w|\\.)(.*[\w.:?!])?")  # Stars beside a space or a bracket would be shown as stars.


def document(title: str, blocks: Blocks) -> str:
    return f"# {Markdown().prose(title)}\n\n{body(blocks)}\n"


def body(blocks: Blocks) -> str:
    """Writes the blocks with no title above them."""
    usual = Markdown()
    written = usual.body(blocks)
    return Markdown(saves_braces=True).body(blocks) if usual.is_spent else written


class Markdown:
    """Writes blocks in order, and keeps count of what their formulas cost."""

    def __init__(self, *, saves_braces: bool = False, budget: int = BUDGET - 20) -> None:  # The title has the rest.
        self.saves_braces, self.budget = saves_braces, budget
        self.is_spent = self.has_said_so = False

    def body(self, blocks: Blocks) -> str:
        parts = []
        for block in on_paper(blocks):
            written = self.block(block)
            if self.is_spent and not self.has_said_so:
                parts.append(f"*{SPENT}*")
                self.has_said_so = True
            parts.append(written)
        return "\n\n".join(filter(None, parts))

    def block(self, block: Block) -> str:
        match block:
            case Text(words, "heading"):
                return f"## {self.prose(words)}"
            case Text(words):
                return self.prose(words)
            case Math():
                return self._displayed(block, block.latex(ON_THEIR_OWN_LINES))
            case Grid():
                return self.block(Grids((block,)))
            case Grids(grids) if any(len(grid.cells) * grid.width > MOST_TYPESET_CELLS for grid in grids):
                return _fenced(block)
            case Grids(grids):
                return self._displayed(block, r" \quad\to\quad ".join(array(x, ON_THEIR_OWN_LINES) for x in grids))
            case Table(header, rows):
                cell = (self if len(header) * len(rows) <= MOST_TYPESET_CELLS else Markdown(budget=0)).prose
                return "\n".join(f"| {' | '.join(map(cell, row))} |" for row in (header, ("---",) * len(header), *rows))
            case Fold(title, blocks):
                return f"{self._bold(title)}\n\n{self.body(blocks)}"
            case Substeps(steps):
                parts = "\n\n".join(f"{self._bold(step.title)}\n\n{self.body(step.working)}" for step in steps)
                return indent(parts, "> ", lambda line: True)
        return self.block(in_words(block)) if isinstance(block, Picture) else ""

    def prose(self, words: str) -> str:
        return self._joined(list(runs(words)), "")

    def _bold(self, words: str) -> str:
        return self._joined([("bold", words)], "")

    def _joined(self, found: list[tuple[str, str]], written: str) -> str:
        for (kind, run), (_, following) in zip(found, [*found[1:], ("", "")]):
            match kind:
                case "math":
                    written += self._inline(run, written[-1:], following[:1])
                case "bold":
                    written = self._joined(_outside_the_stars(run), written)
                case _:
                    written += escaped(run) if kind == "verbatim" else run
        return written

    def _inline(self, tex: str, before: str, after: str) -> str:
        """Writes maths in a sentence, as text where GitHub would not see it: $n$th, after most marks, or ($f(x)$)."""
        is_seen = before in " (" and not (after.isalnum() or (after == ")" and ")" in tex))
        if is_seen and (typeset := self._within_budget(tex.replace("|", r"\vert "))):
            return f"${typeset}$"
        return re.sub(r"[*_|\[\]<>$~`\\]", r"\\\g<0>", plain(tex))

    def _displayed(self, block: Block, tex: str) -> str:
        return f"$$\n{typeset}\n$$" if (typeset := self._within_budget(tex)) else _fenced(block)

    def _within_budget(self, tex: str) -> str:
        """Charges a formula to the budget and spells it for GitHub; or gives nothing, if it would not be typeset."""
        tex = _portable(_with_fewer_braces(tex) if self.saves_braces else uncoloured(tex))
        cost = 1 + tex.count("{")
        if cost > BUDGET_OF_ONE or len(tex) > LONGEST:
            return ""
        self.budget -= cost
        self.is_spent = self.budget < 0
        return "" if self.is_spent else tex


def _outside_the_stars(bold: str) -> list[tuple[str, str]]:
    """Puts stars around only the words of bold prose, since GitHub may not typeset maths between them."""
    found = []
    for kind, group in groupby(runs(bold), key=lambda run: "math" if run[0] == "math" else "plain"):
        words = "".join(escaped(run) if inner == "verbatim" else run for inner, run in group)
        found.append((kind, words if kind == "math" else WORDS.sub(r"**\g<0>**", words, count=1)))
    return found


def _fenced(block: Block) -> str:
    return f"```text\n{text.body((block,))}\n```"


def escaped(words: str) -> str:
    """Escapes text so that it stays text. A word joiner stops links, emoji and directives, as escapes do not."""
    words = re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\.)|(?<=[-<>~])(?=[-<>=])", "\u2060", " ".join(words.split()))
    return re.sub(r"[!-/:-@\[-`{-~]", lambda found: "\\" + found[0], words)  # All of ASCII's punctuation.


def _with_fewer_braces(tex: str) -> str:
    r"""Takes out the colours and the needless braces.

    One character needs no braces, nor does what had a colour, unless it has a script or is one.

    >>> print(_with_fewer_braces(r"\frac{1}{{2}} x^{10}\textcolor{teal}{ab}\textcolor{teal}{ab}^{n}"))
    \frac 1 2 x^{10} ab {ab}^ n
    """
    tex = uncoloured(re.sub(r"(?<![_^])\\textcolor\{\w+\}\{((?:[^{}]|\{[^{}]*\})*)\}(?![_^'])", r" \1 ", tex))
    while (fewer := re.sub(r"(?<!\{array\})(?<!\\text)\{ *(\w) *\}", r" \1", tex)) != tex:
        tex = fewer
    return tex


def _portable(tex: str) -> str:
    r"""Respells LaTeX to survive being read as Markdown: no _ may start italics, and no line may look like a list.

    GitHub refuses \operatorname.
    """
    tex = re.sub(r"\\operatorname(\{\w+\})", r"\\mathop{\\mathrm\1}", tex)
    for command, spelling in SPELT_OUT.items():
        tex = tex.replace(command, spelling)
    return "\n".join(re.sub(r"^([-+]) +", r"\1", line.lstrip()) for line in tex.strip().split("\n"))

"""HTML for the app's pages. The maths stays LaTeX, which the browser sets with KaTeX when it is about to be seen."""

import re
from dataclasses import dataclass
from html import escape
from itertools import pairwise

from matpow_core.document.blocks import Block, Choice, Fold, Grid, Grids, Offer, Substeps, Table, Text, opened
from matpow_core.document.calculation import LINE, SLIDE_LINE, Calculation
from matpow_core.document.formats import argand, html_grid
from matpow_core.document.formats.html import Html, untranslated
from matpow_core.document.formats.tex import ON_SLIDES, ROOMY
from matpow_core.document.glossary import REDUCED, Definition, terms_in
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Argand, Picture
from matpow_core.document.plain import plain
from matpow_core.document.prose import runs

MOST_TYPESET_CELLS = 150  # A larger table or grid, or a grid of plain numbers, is set as text and not by KaTeX.
NUMBER = re.compile(r"-?(\\frac\{\d+\}\{\d+\}|[0-9.]+(\\ldots)?( \\times )?(10\^\{-?\d+\})?)|\\vdots")
LONGEST_UNBROKEN = 16  # Characters of maths within a sentence.
SHORT_BRACKETS = re.compile(r"(?<!\\left)\([^()]{5,24}\)")


@dataclass(frozen=True)
class Region:
    """A group of blocks that style sheets and scripts can find, by a class that has "part-" and the name in it."""

    name: str
    blocks: tuple["Shown", ...]


Shown = Block | Region


def needs_widget(block: Shown) -> bool:
    """Says whether HTML alone will not do. A fold with a large grid needs a widget, to be sent only once opened."""
    match block:
        case Region(_, blocks):
            return any(map(needs_widget, blocks))
        case Fold(_, blocks):
            return any(map(needs_widget, blocks)) or any(map(_is_large, opened(blocks)))
        case Substeps():
            return needs_widget(as_fold(block))
        case Grid():
            return bool(block.heights)
    return isinstance(block, Choice | Offer | Picture)


def _is_large(block: Block) -> bool:
    return isinstance(block, Grid) and len(block.cells) * block.width > MOST_TYPESET_CELLS


def as_fold(how: Substeps) -> Fold:
    return Fold("How?", tuple(block for step in how.steps for block in (Text(f"**{step.title}**"), *step.with_reasons)))


def as_html(blocks: tuple[Shown, ...], *, on_slides: bool) -> str:
    """Writes blocks that need no widget as one element."""
    return f'<div class="blocks">{Screen(on_slides=on_slides).body(blocks)}</div>'


class _AsText(Html):
    def maths(self, tex: str) -> str:
        return untranslated(html_grid.as_text(tex))


class Screen(Html):
    """The pages' HTML writer. It links each glossary term where first seen, and on slides folds only How?"""

    def __init__(self, *, on_slides: bool) -> None:
        super().__init__(ends=ON_SLIDES if on_slides else ROOMY)
        self.on_slides = on_slides
        self.seen: set[Definition] = set()
        self.has_links = False

    def body(self, blocks: tuple[Shown, ...]) -> str:
        return "".join(map(self.block, blocks))

    def block(self, block: Shown) -> str:
        self.has_links = isinstance(block, Text) and block.style in ("body", "caption")
        match block:
            case Region(name, blocks):
                return f'<div class="part-{name}">{self.body(blocks)}</div>'
            case Text(words, "note" | "right" | "wrong" as style):
                return f'<p class="alert {style}" role="alert">{self.prose(words)}</p>'
            case Calculation():
                return self.body(tuple(block.lines(SLIDE_LINE if self.on_slides else LINE)))
            case Math():
                return self._formula(block)
            case Grids():
                return self._grids(block)
            case Table(header, rows) if len(header) * len(rows) > MOST_TYPESET_CELLS:
                return _AsText().block(block)
            case Table(header, rows):
                larger = (tuple(re.sub(r"^\$", r"$\\displaystyle ", cell) for cell in row) for row in rows)
                return super().block(Table(header, tuple(larger)))
            case Fold():
                return "" if self.on_slides else self._fold(block, "fold")
            case Substeps():
                return self._fold(as_fold(block), "how")
            case Argand():
                return argand.image(block)
        return super().block(block)

    def prose(self, text: str) -> str:
        """Writes prose, and moves a stop that follows maths into it, or else that could start the next line."""
        found = list(runs(text))
        for i, ((kind, run), (next_kind, following)) in enumerate(pairwise(found)):
            if kind == "math" and next_kind == "plain" and following[0] in ".,;:":
                found[i : i + 2] = (kind, rf"{run}\mathclose{{\text{{{following[0]}}}}}"), (next_kind, following[1:])
        return "".join(self.run(kind, run) for kind, run in found)

    def run(self, kind: str, run: str) -> str:
        if kind == "math" and len(plain(run)) <= LONGEST_UNBROKEN:
            run = f"{{{run}}}"
        if self.has_links and kind == "plain":
            return self._with_terms(run)
        if self.has_links and kind == "math" and REDUCED not in self.seen and re.search(REDUCED.pattern, run):
            return self._term(REDUCED, self.maths(run))
        return super().run(kind, run)

    def maths(self, tex: str) -> str:
        """Leaves LaTeX for KaTeX, with no line break within a product or a short pair of brackets."""
        tex = SHORT_BRACKETS.sub(lambda found: re.sub(" ([-+]) ", r" \1\\nobreak ", found[0]), tex)
        tex = re.sub(r"(\\cdot|\\times) ", r"\1\\nobreak ", tex)
        return tex and f'<span translate="no" class="tex">{escape(tex)}</span>'

    def _with_terms(self, words: str) -> str:
        parts, end = [], 0
        for term, place in terms_in(words):
            if term not in self.seen:
                parts += [escape(words[end : place.start]), self._term(term, escape(words[place]))]
                end = place.stop
        return "".join(parts) + escape(words[end:])

    def _term(self, term: Definition, html: str) -> str:
        """Makes a link that carries its own definition, which glossary.js opens in place."""
        self.seen.add(term)
        return f'<a href="#term" title="{escape(term.meaning)}">{html}</a>'

    def _formula(self, formula: Math) -> str:
        """Writes inline maths in a paragraph of its own, as KaTeX breaks that across lines and display maths never."""
        maths = self.maths(rf"\displaystyle {formula.latex(self.ends)}")
        return f'<p class="formula">{maths}</p>'

    def _grids(self, block: Grids) -> str:
        cells = [cell for grid in block.grids for row in grid.cells for cell in row]
        is_text = len(cells) > MOST_TYPESET_CELLS or all(map(NUMBER.fullmatch, cells))
        return html_grid.tables(block, html_grid.as_text if is_text else self.maths)

    def _fold(self, fold: Fold, kind: str) -> str:
        """Writes a fold. What is within starts afresh with the glossary, since it may never be opened."""
        within = Screen(on_slides=self.on_slides).body(fold.blocks)
        return f'<details class="{kind}"><summary>{self.prose(fold.title)}</summary><div>{within}</div></details>'

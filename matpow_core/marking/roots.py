"""The list of a polynomial's roots as an answer."""

from dataclasses import dataclass

import sympy
from sympy import Expr

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Math
from matpow_core.marking.answer import Answer, not_yet, right, spelt, wrong
from matpow_core.marking.boxes import Boxes, Texts
from matpow_core.marking.equivalence import occurrences, same_in_any_order
from matpow_core.marking.numbers import Slips, if_rounded, in_a_list, places_right
from matpow_core.marking.typed.chains import first_flaw
from matpow_core.marking.typed.expression import Typed
from matpow_core.marking.typed.roots import readings
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Pair, Single
from matpow_core.words import plural
from matpow_core.working.subject import Subject

SIGNS_REVERSED = "The signs are reversed: the factor ${k} - 3$ has the root $3$, and ${k} + 3$ has the root $-3$."
NO_COMMAS = "It is not clear where one root ends and the next begins. Put a comma between them."


@dataclass
class Roots(Answer):
    """The roots of the form's polynomial, which is called `name`, as an answer in any order."""

    subject: Subject
    form: ClosedForm
    name: str
    slips: Slips = ()

    def __post_init__(self) -> None:
        self.true = listed_roots(self.form)
        self.boxes = Boxes("lines", (f"{self.subject.letters.k} =",), "7, 7, 3 + 2i, 3 - 2i")

    @property
    def model(self) -> Texts:
        return (", ".join(map(spelt, self.true)),)

    def _read(self, texts: Texts) -> list[Typed]:
        """Takes a reading that is right; or else the first with the number of roots nearest to right."""

        def fit(roots: list[Typed]) -> tuple[bool, int]:
            return same_in_any_order([x.value for x in roots], self.true), -abs(len(roots) - len(self.true))

        return max(readings(texts[0]), key=fit)

    def echo(self, texts: Texts) -> Blocks:
        return (Math(in_a_list([root.tex for root in self._read(texts)])),)

    def values(self, texts: Texts) -> list[Expr]:
        return [root.value for root in self._read(texts)]

    def verdict(self, texts: Texts) -> Text:
        roots = self._read(texts)
        given = [root.value for root in roots]
        if same_in_any_order(given, self.true):
            return first_flaw(roots) or right()
        if known := next((words for words, slip in self.slips if same_in_any_order(given, slip)), None):
            return known
        if same_in_any_order(given, [-x for x in self.true]):
            return wrong(SIGNS_REVERSED.format(k=self.subject.letters.k))
        if len(given) != len(self.true) and "," not in texts[0] and readings(texts[0])[1:]:
            return not_yet(NO_COMMAS)
        if strangers := [root for root in roots if not self._is_root(root.value)]:
            nearest = [(root, max(self.true, key=lambda x: places_right(root, x))) for root in strangers]
            false = next((root for root, x in nearest if not places_right(root, x)), strangers[0])
            return if_rounded(nearest) or wrong(self._no_root(false))
        return self._if_too_often(roots) or self._unfinished(given)

    def _is_root(self, x: Expr) -> bool:
        return bool(occurrences(x, self.true))

    def _no_root(self, root: Typed) -> str:
        value = sympy.expand(self.form.field.poly_expr(self.form.polynomial, root.value))
        words = f"${root.tex}$ is not a root: there ${self.name}$ is ${self.subject.notation.expr(value)}$, and not 0."
        return f"{words} Check its sign." if self._is_root(-root.value) else words

    def _if_too_often(self, roots: list[Typed]) -> Text | None:
        given = [root.value for root in roots]
        for root in roots:
            listed, true = occurrences(root.value, given), occurrences(root.value, self.true)
            if (listed, true) == (2, 1):
                return wrong(f"You list the root ${root.tex}$ twice, but its factor is in ${self.name}$ only once.")
            if listed > true:
                once = f"Its factor is in ${self.name}$ only once."
                ours = plural(true, once, f"Its factor is in ${self.name}$ only {true} times.")
                return wrong(f"The root ${root.tex}$ is in your list {listed} times. {ours}")
        return None

    def _unfinished(self, given: list[Expr]) -> Text:
        """Requests the rest of a list that is right so far. The degree is then at least 2."""
        name, degree = f"${self.name}$", len(self.true)
        if all(occurrences(root, given) for root in self.true):
            words = f"No root is missing, but {name} has degree {degree}, so it has {degree} roots."
            return not_yet(f"{words} List each as often as its factor appears.")
        words = f"Right so far, but there is more: {name} has degree {degree}, so it has {degree} roots."
        has_pair = self.form.field.is_real and any(x.has(sympy.I) for x in given)
        return not_yet(f"{words} Complex roots come in pairs, $x + iy$ and $x - iy$." if has_pair else words)


def listed_roots(form: ClosedForm) -> list[Expr]:
    """Lists each root that is written out, as many times as its multiplicity."""
    values = []
    for root, multiplicity in form.roots:
        if isinstance(root, Pair):
            values += [root.real + side * sympy.I * root.imaginary for side in (1, -1)] * multiplicity
        elif isinstance(root, Single):
            values += [root.value] * multiplicity
    return values

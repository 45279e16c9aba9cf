"""The answer in one box: a chain of equal sides, such as b = 2ⁿ − 2a = 3·2ⁿ − 2·3ⁿ, or just one of them."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from sympy import Expr, Symbol

from matpow_core.document.blocks import Text
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import substitute
from matpow_core.marking import rounding
from matpow_core.marking.answer import not_yet, right_from, wrong
from matpow_core.marking.equivalence import agree, residuals
from matpow_core.marking.typed import labels
from matpow_core.marking.typed.expression import ANSWER, Meanings, Typed, formula, short
from matpow_core.marking.typed.labels import Name


@dataclass(frozen=True)
class Box:
    """A box that asks for the `name`, in the `allowed` letters and those with `meanings`. Errors begin with `place`.

    The `known` letters have values that the student has found. They may stand in the working, but not in its result.
    """

    name: Name
    allowed: Collection[Symbol] = ()
    place: str = ANSWER
    meanings: Meanings = field(default_factory=dict)
    known: Meanings = field(default_factory=dict)

    def read(self, text: str) -> Typed:
        """Reads a chain, whose result is its last exact side, as in 2/3 ≈ 0.667, or else its last."""
        text, start = labels.without_remark(short(text, self.place))
        chain = list(map(self._side, unlabelled(labels.sides(text), self.name, self._is_readable)))
        self._require_finished(chain)
        finished = [side for side in chain if not side.value.has(*self.known)]
        result = max(reversed(finished), key=lambda side: not rounding.decimals(side.text))
        valued = [side._replace(value=substitute(side.value, self.known)) for side in chain]
        flaw = false_link(valued, lambda text: substitute(self._side(text).value, self.known))
        return result._replace(sides=tuple(side.tex for side in chain), flaw=flaw, start=start)

    def _side(self, text: str) -> Typed:
        try:
            return formula(text, self.allowed, self.place, self.meanings)
        except MatpowError as error:  # Its advice on letters must not offer the known ones.
            try:
                return formula(text, [*self.allowed, *self.known], self.place, self.meanings)
            except MatpowError:
                raise error from None

    def _is_readable(self, text: str) -> bool:
        try:
            return bool(self._side(text))
        except MatpowError:
            return False

    def _require_finished(self, chain: list[Typed]) -> None:
        for letter in sorted(self.known, key=str):
            if chain[-1].value.has(letter):
                raise MatpowError(f"{self.place}: it still has {letter} in it. Put in its value, and tidy up.")
            if self.name.is_spelt(letter.name) and any(side.value.has(letter) for side in chain):
                raise MatpowError(f"That is an equation for {letter}. Solve it, and give {letter} alone.")


def unlabelled(chain: list[str], name: Name, is_readable: Callable[[str], bool]) -> list[str]:
    """Takes the label off either end of a chain, if it has one. Raises if that names something else."""
    for index in (0, len(chain) - 1) if chain[1:] else ():
        side = chain[index]
        is_letter = name.is_fixed and not index and re.fullmatch(labels.LETTER, side) and side not in "nNie"
        is_own_name = labels.is_name(side) and (side.startswith("d/d") or not is_readable(side))
        if name.is_spelt(side) or is_letter or is_own_name:
            if not name.fits(side):
                raise name.refusal(side)
            return chain[:index] + chain[index + 1 :]
    return chain


def false_link(chain: Sequence[Typed], read: Callable[[str], Expr]) -> Text | None:
    """Gives the verdict on the first two sides that are not equal. One may be the other in rounded decimals."""

    def rounds(side: Typed, exact: Typed) -> bool:
        return rounding.is_rounded(side.text, lambda text: residuals(read(text) - exact.value, start=1))

    for left, right in pairwise(chain):
        if not (agree(left.value, right.value) or rounds(left, right) or rounds(right, left)):
            return unequal(left, right)
    return None


def unequal(left: Typed, right: Typed) -> Text:
    """Gives the verdict on two unequal sides. A letter alone was probably meant as a name, which is no mistake."""
    if left.text.isalpha():
        return not_yet(f"The letter ${left.tex}$ already has a meaning here. Type your answer without it.")
    return wrong(f"Your result is right, but not the line that gives it: ${left.tex}$ is not equal to ${right.tex}$.")


def first_flaw(answers: Sequence[Typed]) -> Text | None:
    return next((answer.flaw for answer in answers if answer.flaw), None)


def right_as_written(answers: Sequence[Typed], start: int) -> Text:
    """Marks values that are right from this n on. A false link or a false "for n ≥ 0" still spoils them."""
    claimed = min((answer.start for answer in answers if answer.start is not None), default=start)
    too_early = not_yet(rf"It is right for $n \ge {start}$, but you wrote $n \ge {claimed}$.")
    return first_flaw(answers) or (too_early if claimed < start else right_from(start))

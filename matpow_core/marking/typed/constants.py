"""A general solution, in which every letter that means nothing else is a constant."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import combinations

from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import n, parameter
from matpow_core.marking.typed.expression import Meanings, Typed, formula, letters_in, lone_letter, spaced

LETTER = "[A-Za-zα-ωΑ-Ω]"
BASE = r"[0-9.]*[0-9]\s*(?:\^|\*\*)"  # The 2^ of A2^n.
DOT = rf"(?<={LETTER}|\))(?:\.| \. )(?=\S)|(?<=[0-9])\.(?={LETTER}|[(√])"  # A.2^n or c1.n, where it means times.
NUMBERED = rf"(?<={LETTER})_?([0-9])\.?(?={BASE})"  # The 1 of c12^n, if that is c₁·2ⁿ.
TWO_WAYS = ("N", "i", "I", "e", "E", "S", "x")  # Each usually means n, i, e, a function or times.
RUN_TOGETHER = ("acos", "asin", "ln", "nu")  # Each may be a constant or n, times the rest.
MOST_TWO_WAYS = 4
MOST_TOGETHER = 4  # As in Bncos.


def readings(text: str, meanings: Meanings) -> Iterator[Typed]:
    """Yields each way to read the text. If there is none, it raises the error of the most usual."""
    usual, is_read = spaced(text, MOST_TOGETHER), False
    for numbered in dict.fromkeys((usual, re.sub(NUMBERED, r"_\1*", usual))):
        respelt = _with_factors_apart(numbered)
        names = (*TWO_WAYS, *RUN_TOGETHER, *map(str, meanings))
        doubtful = [name for name in names if re.search(_whole_word(name), respelt)][:MOST_TWO_WAYS]
        for chosen in (x for count in range(len(doubtful) + 1) for x in combinations(doubtful, count)):
            with suppress(MatpowError):
                yield _read(text, respelt, chosen, meanings)
                is_read = True
    if not is_read:
        yield _read(text, _with_factors_apart(usual), (), meanings)


def _with_factors_apart(text: str) -> str:
    return re.sub(rf"(?<={LETTER})(?={BASE})", " ", re.sub(DOT, "*", text))


def _whole_word(name: str) -> str:
    return lone_letter(name) if len(name) == 1 else rf"(?<![A-Za-z\\]){name}(?![A-Za-z])"


def _read(text: str, respelt: str, chosen: Collection[str], meanings: Meanings) -> Typed:
    """Reads the text with the `chosen` names as constants, or as starting with one."""
    for word in set(chosen) & set(RUN_TOGETHER):
        respelt = re.sub(_whole_word(word), f"{word[0]} {word[1:]}", respelt)
    names = (letters_in(text, respelt) - {"n", *TWO_WAYS, *map(str, meanings)}) | (set(chosen) - set(RUN_TOGETHER))
    return formula(text, [n, *map(parameter, names)], meanings=meanings, respelt=respelt)

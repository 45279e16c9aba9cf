"""The name that a student puts beside an answer, such as the a of a = 2ⁿ. It must name what the box asks for."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from matpow_core.errors import MatpowError
from matpow_core.marking.boxes import Texts
from matpow_core.reading.formulas.characters import GREEK, plain_maths
from matpow_core.reading.formulas.tokens import FUNCTIONS
from matpow_core.reading.splitting import split_outside
from matpow_core.words import excerpt

LONGEST = 40
REMARK = r"(?:,|\bfor\b)\s*(?:for )?(?:all )?[nN]\s*(≥|>=?|\\geq?)\s*([0-9]{1,4})\s*$"  # for n ≥ 1
OF_N = r"(?:\(n\)|_n|_\{n\}|ₙ)"  # As in a(n) or aₙ.
LETTER = rf"\\?[^\W\d_]+(?:_?\{{?[0-9]\}}?|{OF_N})?"  # a, alpha, c_1 or a(n)
ARGUMENT = r"(?<=[\w'^)}])(?:\([\w,+\-^√/]+\)|\[[\w,]+\]|\{[\w,+\-]+\})"  # Or an index, in any brackets.
OUTLINE = r"(?:[^\W\d_]|\([^\W\d_]\^?\w*\)|\|[\w+\-√/]+\|)[\w'^,]*"  # p_12, (P^n)_12 or |z|
BEFORE_LABEL = rf"(?<=[\w)}}])\s+(?=(?![ien]\b){LETTER}\s*=)"  # The second space of k=2 k=3, but not of 1 + i = z.


class Name(NamedTuple):
    """The name of what a box asks for, in plain text, with any other `spellings` of it after the first.

    A student may choose their own name for it, with the same numbers in it, unless the question has fixed its letter.
    """

    spellings: tuple[str, ...]
    is_fixed: bool = False
    is_in_words: bool = False  # As “Row 1, column 2” is.

    def is_spelt(self, label: str) -> bool:
        return _normalised(label) in map(_normalised, self.spellings)

    def fits(self, label: str) -> bool:
        """Says whether the label can stand for this name.

        >>> [Name(("(Pⁿ)₁,₂",)).fits(label) for label in ("p_12(n)", "entry", "p_21(n)", "x + y")]
        [True, True, False, False]
        """
        if self.is_spelt(label):
            return True
        return not self.is_fixed and is_name(label) and _numbers(label) in ("", *map(_numbers, self.spellings))

    def refusal(self, label: str) -> MatpowError:
        """Makes the error for a label that does not fit."""
        if self.is_in_words:
            return MatpowError(f"{self.spellings[0]}: {excerpt(label)} is not what this box asks for.")
        return MatpowError(f"{excerpt(label)} is not what this box asks for. It asks for {self.spellings[0]}.")


def _normalised(label: str) -> str:
    """Gives one spelling to a, A, a(n) and aₙ, or to α and alpha."""
    text = re.sub(OF_N, "", plain_maths(label).replace(" ", ""))
    return "".join(GREEK.get(character, character) for character in re.sub(r"[\\(){}_,]", "", text)).lower()


def _numbers(label: str) -> str:
    return "".join(re.findall("-?[0-9]", _normalised(label)))


def is_name(side: str) -> bool:
    """Says whether the side is a word or a letter, with only indices, a power or an argument after it."""
    text = re.sub(r"[\s\\→∞]|->|d/d", "", plain_maths(side)).replace("^-", "^")
    outline = re.sub(ARGUMENT, "", text)
    is_function = re.split(r"[\W\d_]", text)[0] in FUNCTIONS - {"S", "root"}
    return len(text) <= LONGEST and not is_function and bool(re.fullmatch(OUTLINE, outline))


def sides(text: str) -> list[str]:
    """Splits a chain, which may begin with its sign, into its sides.

    >>> sides("= 2/3 ≈ 0.667")
    ['2/3', '0.667']
    """
    first, *rest = (side.strip() for side in re.split(r"[=≈]|\\approx", text))
    if not all(rest):
        raise MatpowError("There is nothing after an = sign.")
    return [first, *rest] if first or not rest else rest


def without_remark(text: str) -> tuple[str, int | None]:
    """Returns the text before any "for n ≥ 1", and the n from which that says it holds."""
    found = re.search(REMARK, text)
    return (text[: found.start()], int(found[2]) + (found[1] == ">")) if found else (text, None)


def by_name(texts: Texts, names: Sequence[Name]) -> Texts:
    """Returns one text for each name. An answer goes where its label says, whichever box it was typed into.

    >>> names = [Name((letter,), is_fixed=True) for letter in "ab"]
    >>> by_name(("b = 2^n", "A=1"), names), by_name(("", "1, 2^n"), names)
    (('A=1', 'b = 2^n'), ('1', '2^n'))
    """
    found, is_one_box = [""] * len(names), sum(bool(text.strip()) for text in texts) == 1
    for box, text in enumerate(texts):
        items = _items(text, is_one_box=is_one_box)
        is_list = is_one_box and len(items) == len(names)
        for position, item in enumerate(items if is_list or "=" in text or not items else [text]):
            index = _index_by_label(item, names, position if is_list else box)
            if found[index]:
                raise MatpowError(f"There are two answers for {names[index].spellings[0]}. Keep one of them.")
            found[index] = item
    return tuple(found)


def _items(text: str, *, is_one_box: bool) -> list[str]:
    """Lists the answers in one box. A remark at the end is about each of them."""
    body, _ = without_remark(text)
    parted = re.sub(r"\band\b", ",", body)
    parted = re.sub(BEFORE_LABEL, ",", parted) if is_one_box else parted
    items = [item.strip() for item in split_outside(parted, ",;\n") if item.strip()]
    return [f"{item} {text[len(body) :]}".strip() for item in items] if items[1:] else [text] * bool(text.strip())


def _index_by_label(item: str, names: Sequence[Name], default: int) -> int:
    """Finds the index of the one name that fits a label at either end."""
    chain = sides(without_remark(item)[0])
    for label in (chain[0], chain[-1]) if chain[1:] else ():
        if len(fitting := [i for i, name in enumerate(names) if name.fits(label)]) == 1:
            return fitting[0]
    return default

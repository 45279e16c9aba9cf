"""A list of roots with its repeats. `3 (x2)`, `3 twice`, `λ₁ = λ₂ = 3` and `1 ± i` are each short for two items."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import permutations, product

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.marking.typed.chains import Box
from matpow_core.marking.typed.expression import Typed, short
from matpow_core.marking.typed.labels import BEFORE_LABEL, Name
from matpow_core.reading.formulas.characters import plain_maths
from matpow_core.reading.splitting import split_outside, split_spaces
from matpow_core.words import excerpt

ROOT = Box(Name(("A root",), is_in_words=True), place="A root")
ENCLOSED_LIST = r"^\s*[{\[](.*)[}\]]\s*$|^\s*\(([^()]*,[^()]*)\)\s*$"  # {1, 2}, [1, 2] or (1, 2).
# After an eigenvalue: (x2), ×2, multiplicity 2, or a bare (2).
MULTIPLICITY = (
    r"\s*(?:\(\s*[x×]|\s[x×](?=[0-9]+\b(?!\s*=))|[,(]?\s*(?:with )?multiplicity|(?<=[0-9] )\((?=[0-9]+\)))"
    r"\s*([0-9]{1,4})\)?"
)
INDICES = r"(?<=[^\W\d_])_?\{?([0-9])\}?,_?\{?([0-9])\}?(?=\s*=)"  # Those of λ_{1,2} = 1 ± i.
LABEL = r"\s*\\?(?![ie]\b)[^\W\d_]+(?:_?\{?([0-9&]+)\}?)?\s*[=:]"
MOST_SIGNS = 3


def readings(text: str) -> list[list[Typed]]:
    """Reads the list with commas between the roots; with spaces between them too; and with decimal commas."""
    text, found = _respelt(short(text)), []
    items = [item for item in split_outside(text, ",;\n") if item.strip()]
    if not items:
        raise MatpowError("List the roots, with commas between them.")
    decimal = split_outside(re.sub("(?<=[0-9]),(?=[0-9])", ".", text), ",;\n") if re.search("[;\\s]", text) else items
    for way in dict.fromkeys(map(tuple, (items, [x for item in items for x in split_spaces(item)], decimal))):
        with suppress(MatpowError):
            found.append(_roots(way))
    return found or [_roots(items)]  # Which raises the first error again.


def _respelt(text: str) -> str:
    """Puts commas between labelled roots. From here on 3#2 is a double root 3, and λ1&2 is λ_{1,2}."""
    text = re.sub(ENCLOSED_LIST, r"\1\2", text)
    text = re.sub(r"\(?(twice|double|repeated)( root)?\)?", "(x2)", text)
    text = plain_maths(re.sub(MULTIPLICITY, r"#\1", text))
    text = re.sub(INDICES, r"\1&\2", re.sub(r"\b(and|or)\b", ",", text.replace("≈", "=")))
    text = re.sub(r"\+/?-|\\pm", "±", re.sub(r"-/\+|\\mp", "∓", text))
    return re.sub(r"\s*([=±∓])\s+|\s+(?==)", r"\1", re.sub(BEFORE_LABEL, ",", text))


def _roots(items: Sequence[str]) -> list[Typed]:
    found, rest = [], [item for item in items if item.strip()]
    while rest:
        found += _roots_in(rest.pop(0), rest)
    return found


def _roots_in(item: str, following: list[str]) -> list[Typed]:
    """Reads the roots in an item. One like the first of (7 ± 3)/2 = 5, 2 takes the next of the `following` too."""
    value, has_count, count = item.partition("#")
    if has_count and not (count.strip().isdecimal() and 0 < int(count) <= limits.FORMULA_SIZE):
        raise MatpowError(f"Cannot read the multiplicity in {excerpt(item.replace('#', ' x'))}.")
    indices = set()
    while label := re.match(LABEL, value):
        value = value[label.end() :]
        indices |= set((label[1] or "").split("&")) - {""}
    working, _, result = value.rpartition("=")
    if len(list(_signed(working))) == 2 and not has_count and "±" not in result and following:
        orders = permutations((result, following.pop(0)))
        pairings = ([ROOT.read(f"{x} = {y}") for x, y in zip(_signed(working), order)] for order in orders)
        return min(pairings, key=lambda roots: sum(bool(root.flaw) for root in roots))
    roots = list(map(ROOT.read, _signed(value)))
    return roots * (int(count) if has_count else max(1, len(indices) // len(roots)))


def _signed(text: str) -> Iterator[str]:
    """Yields the text with each choice of its ± signs, the same in every side. A ∓ is the opposite of the first.

    >>> list(_signed("±1±i")), list(_signed("±1∓i"))
    (['+1+i', '+1-i', '-1+i', '-1-i'], ['+1-i', '-1+i'])
    """
    count = max(side.count("±") for side in text.split("=")) or int("∓" in text)
    if count > MOST_SIGNS:
        raise MatpowError(f"{excerpt(text)} has too many ± signs. List the roots, with commas between them.")
    for signs in product("+-", repeat=count):
        sides = text.replace("∓", "+" if signs[:1] == ("-",) else "-").split("=")
        for sign in signs:
            sides = [side.replace("±", sign, 1) for side in sides]
        yield "=".join(sides)

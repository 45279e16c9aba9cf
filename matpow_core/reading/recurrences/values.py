"""Starting values that say which term they are: a(0) = 1, u_1 = 2, x0 = y0 = 3, or a dictionary."""

import re
from collections.abc import Sequence

from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.characters import GREEK
from matpow_core.reading.formulas.expression import read_in
from matpow_core.reading.recurrences.equations import SequenceTerm
from matpow_core.reading.splitting import split_outside
from matpow_core.words import excerpt, listed

SPELLINGS = {name: rf"(?:\\?{name}|{letter})" for letter, name in GREEK.items()}


def by_index(text: str, names: Sequence[str]) -> dict[SequenceTerm, Expr]:
    """Reads the values that say which term they are; there are none if the text is a bare list.

    >>> {str(term): x for term, x in by_index("x_0 = y_0 = 1, y(2) = p", "xy").items()}
    {'x(0)': 1, 'y(0)': 1, 'y(2)': p}
    """
    label, text = _label(names), text.strip()
    if text[:1] + text[-1:] in ("{}", "[]") and label.match(text[1:].lstrip()):
        text = text[1:-1]
    labels = list(label.finditer(text))
    before, *pieces = (
        text[start:end] for start, end in zip([0, *(x.end() for x in labels)], [*(x.start() for x in labels), None])
    )
    if stray := next((piece for piece in (before, *pieces) if "=" in piece), before.strip() if labels else ""):
        stray = next((part for part in split_outside(stray, ",;") if "=" in part), stray)
        raise MatpowError(
            f"Starting values: {excerpt(stray)} must give a term of {listed(names, 'or')} "
            f"whose index is a number, such as {names[0]}(0) = 1."
        )
    values: dict[SequenceTerm, Expr] = {}
    for i, found in enumerate(labels):
        name = next((name for k, name in enumerate(names) if found[f"name{k}"]), names[0])
        term, piece = SequenceTerm(name, int(found["index"])), next(filter(None, pieces[i:]), "")
        if abs(term.shift) > limits.START_INDEX:
            raise MatpowError(f"The index of {term} is too large: the limit is {limits.START_INDEX:,}.")
        value = read_in(f"Starting value {term}", re.sub(r"(?:[\s,;]|\band\b)+$", "", piece))
        if values.setdefault(term, value) != value:
            raise MatpowError(f"{term} is given two values.")
    return values


def _label(names: Sequence[str]) -> re.Pattern[str]:
    """Makes a pattern for what stands before a value, such as `a(0) =`, `a_0 =` or `"0":`."""
    each = "|".join(f"(?P<name{i}>{_spellings(name)})" for i, name in enumerate(names))
    key = r"""| (?<![\w./^]) (?= [0-9]+ ['"]? \s* (?: : | -> ) )""" if len(names) == 1 else ""
    return re.compile(
        rf"""['"]?
        (?: (?<![A-Za-z]) (?:{each}) _? [(\[{{]?  # the name, and any opening bracket;
          {key}                                   # or nothing, if the index is a dictionary's key
        )
        \s* (?P<index>-?[0-9]{{1,18}}) \s* [)\]}}]? ['"]?
        \s* (?: ==? | :=? | -> ) \s*""",
        re.VERBOSE,
    )


def _spellings(name: str) -> str:
    stem = name.rstrip("0123456789")
    number = rf"_?\{{?{name.removeprefix(stem)}\}}?(?=[(\[])" if stem != name else ""
    return SPELLINGS.get(stem, stem) + number

"""Finding the terms of sequences in a text: a(n-1), a[n-1], a_{n-1}, a_n or x_1(n)."""

import re
from collections.abc import Callable
from math import inf

from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.characters import GREEK
from matpow_core.reading.formulas.tokens import FUNCTIONS, SYNONYMS
from matpow_core.reading.recurrences.equations import SequenceTerm

INDICES = "nktmj"
NOT_SEQUENCES = tuple(x for x in FUNCTIONS | SYNONYMS.keys() if len(x) > 1 and x.isalpha() and x not in ("im", "sym"))
GAP = re.compile(r"((?<![^\W\d_])[^\W\d_]+_?[0-9]{0,2}) +([(\[_]|(?<=_ )[{a-z0-9])")  # In a (n), a [n], a _n or a_ {n}


def _pattern(index: str) -> re.Pattern[str]:
    return re.compile(
        rf"""(?P<command>\\)? (?P<word>[A-Za-z]+|[{"".join(GREEK)}])
        (?P<number> (?: _?[0-9]{{1,2}} | _\{{[0-9]{{1,2}}\}} ) (?=[(\[]) )?     # the 1 of x_1(n)
        (?: _?[(\[{{] \s* {index} \s* (?: (?P<sign>[-+]) \s* (?P<size>[0-9]{{1,9}}) )? \s* [)\]}}]
          | _{index} (?![A-Za-z]) (?: (?=(?P<after>[-+][0-9]{{1,3}}) (?![\w.*/^(\\])) )?  # a_n, and the -1 of a_n-1
        )""",
        re.VERBOSE,
    )


def _shift(found: re.Match[str]) -> int:
    """Returns the −1 of a(n-1)."""
    return int(found["sign"] + found["size"]) if found["sign"] else 0


def closed_up(text: str, rule: str) -> str:
    """Returns the text with a(n) for `a (n)`, for each sequence of the rule.

    Any other letter before a bracket is a factor.

    >>> closed_up("a (0) = r (1)", rule="a (n) = a (n-1) + r (n+1)")
    'a(0) = r (1)'
    """
    statements = re.split(r"[\n,;]|\\\\|\band\b", GAP.sub(r"\1\2", rule))
    names = {terms[0].name for terms in map(TermFinder("\n".join(statements)).terms, statements) if terms}

    def closed(found: re.Match[str]) -> str:
        name = GREEK.get(found[1], found[1]).replace("_", "")
        return found[1] + found[2] if name.endswith(tuple(names)) else found[0]

    return GAP.sub(closed, text)


class TermFinder:
    """The `index` of a text's sequences is n if it can be. pa(n) is p times a(n), but fib(n) is one name."""

    def __init__(self, text: str) -> None:
        for index in (*INDICES, "n"):  # If no letter gives a term, the loop ends back at n.
            self.index, self._pattern = index, _pattern(index)
            self._words = [found["word"] for found in self._pattern.finditer(text)]
            if any(map(self._split, self._pattern.finditer(text))):
                break
        shifts = [_shift(found) for found in self._pattern.finditer(text) if found["sign"]]
        self._newest = max([0, *shifts]) if shifts else inf

    def _split(self, found: re.Match[str]) -> tuple[str, str] | None:
        """Splits a match into any factor and the name, unless it only looks like a term, as cos(n) does."""
        word, number = GREEK.get(found["word"], found["word"]), re.sub(r"\D", "", found["number"] or "")
        is_product = word[-1] in self._words and word == found["word"] and not found["command"]
        if word in GREEK.values() and not (is_product and len(word) == 2):  # nu_n may be n times u_n.
            return "", word + number
        if found["command"] or word.endswith(NOT_SEQUENCES):
            return None
        name = word if self._words.count(word) > 1 and not is_product else word[-1]
        return None if name == self.index else (word.removesuffix(name), name + number)

    def _term(self, found: re.Match[str]) -> tuple[str, SequenceTerm] | None:
        if not (parts := self._split(found)):
            return None
        factor, name = parts
        if found["after"] and int(found["after"]) < self._newest:  # The 1 of a_{n+1} = 2a_n+1 cannot be an index.
            example = f"{name}({self.index}-1)"
            raise MatpowError(f"Put a shifted index in brackets, as in {example}; or leave spaces around the sign.")
        return factor, SequenceTerm(name, _shift(found))

    def terms(self, text: str) -> list[SequenceTerm]:
        """Lists the terms in the order in which they stand in the text."""
        return [term for _, term in filter(None, map(self._term, self._pattern.finditer(text)))]

    def replaced(self, text: str, stand_in: Callable[[SequenceTerm], str]) -> str:
        """Returns the text with something else in place of each term."""

        def replacement(found: re.Match[str]) -> str:
            if not (parts := self._term(found)):
                return found[0]
            factor, term = parts
            return factor + stand_in(term)

        return self._pattern.sub(replacement, text)

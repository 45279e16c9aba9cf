"""A whole question, pasted: finding the matrix among its words, and the power that it asks for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.characters import SUPERSCRIPTS
from matpow_core.reading.latex import ENVIRONMENT, undecorated
from matpow_core.reading.source_code import CALL
from matpow_core.reading.splitting import closing
from matpow_core.reading.square import Reading
from matpow_core.reading.tokens import KNOWN_WORDS
from matpow_core.words import excerpt

WORD = re.compile(r"(?<![\\\w])(?<!\w\.)[^\W\d_⁰-⁹ⁿ²³¹]{2,}(?![\w(\[]|\.[a-z])")
OPENING = re.compile(rf"\b{CALL.pattern}(?<! )|\[(?=\s*\[|[^][]*[;\n])|\{{(?=\s*\{{)|\((?=\s*\([^()]*[, ]|[^][()]*;)")
BARE_ROWS = re.compile(r"(?:(?<== )|(?<==)|(?<= of )|(?<=matrix ))[-−0-9][-−0-9./, ]*(?:[;\n][-−0-9./, ]*[0-9])+")
BRACKETED_ROWS = re.compile(r"(?<![\w[])\[[^][\n;]*\](?: *\n *\[[^][\n;]*\])+(?!\s*\])")
POWER_CALL = r"(?:\w+\.)*(?:MatrixPower|matrix[_.]power|mpower|matpow)[(\[]\s*"
SHOWING = r"(?:(?:(?:Full)?Simplify|MatrixForm|simplify|print|disp)[(\[])*"
RAISED = r"(?:\^\^?|\*\*|%\^%)\s*"
EXPONENT = r"(?:\{[-+\w ]+\}|\([-+\w ]+\)|-?[0-9]+|-?[a-z](?![a-z]))"
SUPERSCRIPT = "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ]+"
BREAK = re.compile(
    r"(?<!\\)[,;?:，。；：？]|(?<!\\right)\.(?=[\s$\\]|$)|\n(?!\s*(?:[-+*/^\\]|$))|\\text\b|//"
)  # In a sentence.
STATEMENT = re.compile(r"(?:\A *;|\n) *[\w.]+(?:[(\[][^=\n]*[)\]])? *(?:<-|[-+*/]?=) *[^[\s\\]")
ARITHMETIC = {"times", "divided", "multiplied", "over", "plus", "minus", "transposed", "twice", "half"}
MOST_MATRICES = 10


@dataclass(frozen=True)
class Found:
    """A matrix with its factor, if any; the exponent that stood on it; and the words before and after."""

    matrix: str
    exponent: str
    words: tuple[str, ...]

    def noted(self, reading: Reading) -> Reading:
        aside = [*self.words, f"^{self.exponent}"] if self.exponent else self.words
        quoted = " and ".join(excerpt(part, 80) for part in aside)
        reading = reading.noting(f"{quoted} {'was' if len(aside) == 1 else 'were'} set aside.")
        return asking(reading, f"P^{self.exponent}" if self.exponent else " ".join(self.words))


def asking(reading: Reading, words: str) -> Reading:
    """The reading with the exponent that the words ask for, if they ask for just one and it is a number."""
    asked = rf"[A-Z]\}}?\s*{RAISED}({EXPONENT})|{POWER_CALL}\w+,\s*(-?\w+)"
    asked += r"|\b(\w+?)-?(?:th|st|nd|rd) power|to the power (?:of )?(-?\w+)"
    exponents = {"".join(groups).strip("{}() ") for groups in re.findall(asked, _with_carets(words))}
    exponent = exponents.pop() if len(exponents) == 1 else ""
    if re.fullmatch("-?[0-9]{1,10}", exponent) and abs(int(exponent)) <= limits.N:
        return replace(reading, exponent=int(exponent))
    return reading


def _with_carets(text: str) -> str:
    return re.sub(SUPERSCRIPT, lambda found: f"^{{{found[0].translate(SUPERSCRIPTS)}}}", text.replace("−", "-"))


def _words(text: str) -> list[re.Match[str]]:
    """Words of a sentence, as against functions and Greek letters."""
    return [found for found in WORD.finditer(text) if found[0] not in KNOWN_WORDS]


def has_words(text: str) -> bool:
    return any(len(found[0]) > 2 or not found[0].isascii() for found in _words(text))


def matrices_in(text: str) -> Iterator[Found]:
    """Each thing with rows in the text, provided that there are words or an exponent beside it."""
    for start, end in _spans(text):
        before, factor = _cut_before(text[:start])
        tail, after = _cut_after(text[end:])
        factor, tail, exponent = _without_exponent(factor, tail)
        words = tuple(filter(_says_something, map(_tidied, (before, after))))
        if (words or exponent) and not _is_code(before, after):
            if exponent and "array(" in text[start:end] and "**" in text[end:]:
                raise MatpowError("In NumPy, ** raises each entry on its own. Leave it out, or use matrix_power.")
            yield Found(f"{factor} {text[start:end]}{tail}", exponent, words)


def _says_something(words: str) -> bool:
    return has_words(words) or re.search(rf"{RAISED}|{SUPERSCRIPT}|{POWER_CALL}", words) is not None


def _tidied(words: str) -> str:
    return re.sub(r"\\text\{([^{}]*)\}", r"\1", undecorated(words)).strip().lstrip(".,;: \n")


def _is_code(before: str, after: str) -> bool:
    """What would be set aside changes the matrix, or holds a stray part of it."""
    rest = before + after
    unbalanced = any(rest.count(left) != rest.count(right) for left, right in ("[]", "{}"))
    return unbalanced or STATEMENT.search(after) is not None


def _spans(text: str) -> list[tuple[int, int]]:
    spans = [found.span() for found in ENVIRONMENT.finditer(text)]
    spans = spans or [found.span() for found in BRACKETED_ROWS.finditer(text)][:MOST_MATRICES]
    position = len(text) if spans else 0
    while len(spans) < MOST_MATRICES and (found := OPENING.search(text, position)):
        end = closing(text, found.end() if CALL.match(found[0] + "(") else found.start())
        if end < 0:
            return []
        is_remark = found[0] == "(" and has_words(text[found.start() : end])
        spans += [] if is_remark else [(found.start(), end + 1)]
        position = found.end() if is_remark else end + 1
    return spans or [found.span() for found in BARE_ROWS.finditer(text)][:MOST_MATRICES]


def _cut_before(text: str) -> tuple[str, str]:
    """The words before a matrix, and then whatever belongs to it: a factor, a bracket or a call."""
    word = next(reversed(_words(text)), None)
    marks = [found.end() for found in re.finditer(r"=|<-|[:?，。；：]|[.,;]\s", text)]
    cut = max([0, word.end() if word else 0, *marks])
    cut += len(re.match(r"(\s*\})?", text[cut:])[0])  # type: ignore[index]  # The end of a \text{…}.
    factor = undecorated(text[cut:])
    if word and word.end() > max(marks, default=0) and word[0].lower() in ARITHMETIC:
        raise MatpowError(f"{excerpt(word[0])} before the matrix is not understood. Write a factor as in 2*[1 2; 3 4].")
    if not cut or text[:cut].endswith(("=", "<-")):
        return text[:cut], factor
    if label := re.match(r"[A-Z]\b *|[0-9a-z().]+ *\n\s*", text[cut:].lstrip(" ")):  # The matrix A, or Question 3.
        return f"{text[:cut]} {label[0]}", undecorated(text[cut:].lstrip(" ")[label.end() :])
    if re.fullmatch(r"\w+", factor) and text[-1].isspace():
        raise MatpowError(f"Does {excerpt(factor)} multiply the matrix? If so, put * after it; if not, leave it out.")
    return text[:cut], factor


def _cut_after(text: str) -> tuple[str, str]:
    """Whatever belongs to the matrix before it, such as an exponent or a divisor, and then the words."""
    argument = re.match(r"\s*,\s*-?\w+\s*[)\]]+", text)  # The rest of MatrixPower[…, n].
    start = argument.end() if argument else 0
    word = next((found for found in _words(text) if found.start() >= start), None)
    mark = BREAK.search(text, start)
    cut = min(found.start() if found else len(text) for found in (word, mark))
    if word and word[0].lower() in ARITHMETIC and not re.search(r"[\w.]", undecorated(text[: word.start()])):
        raise MatpowError(f"{excerpt(word[0])} after the matrix is not understood. Write a divisor as in [1 2; 3 4]/2.")
    tail = undecorated(text[:cut])
    return (tail[:-1], "(" + text[cut:]) if tail.endswith("(") else (tail, text[cut:])


def _without_exponent(factor: str, tail: str) -> tuple[str, str, str]:
    """What stands on either side of the matrix once its exponent is taken off, and that exponent."""
    tail = _with_carets(tail)
    if (call := re.match(SHOWING + POWER_CALL, factor)) and (argument := re.search(r",\s*(-?\w+)\s*[)\]]+$", tail)):
        return factor[call.end() :], tail[: argument.start()], argument[1]
    raised = re.search(rf"(?<!\.){RAISED}({EXPONENT})$", tail)
    if not raised or raised[1].strip("{}() ") in ("t", "T"):
        return factor, tail, ""
    tail, exponent = tail[: raised.start()].strip(), raised[1]
    if factor[:1] == "(" and tail[-1:] == ")" and closing(f"{factor}{tail}", 0) == len(factor + tail) - 1:
        return factor[1:], tail[:-1], exponent
    if re.sub(r"[][(){}\s]", "", factor + tail):
        raise MatpowError("The factor is outside the power. To raise it too, put it in brackets with the matrix.")
    return factor, tail, exponent

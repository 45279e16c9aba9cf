"""A whole question, pasted: finding the matrix among its words."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from matpow_core.errors import MatpowError
from matpow_core.reading.code.latex import ENVIRONMENT, undecorated
from matpow_core.reading.code.scaling import not_a_factor
from matpow_core.reading.code.source_code import CALL
from matpow_core.reading.exponents import ANY_POWER, EXPONENT, RAISED, only_asks_for, take_exponent, with_exponent_asked
from matpow_core.reading.formulas.tokens import KNOWN_WORDS
from matpow_core.reading.operations import MODULO, NO_MODULO, refusal_of
from matpow_core.reading.splitting import closing
from matpow_core.reading.square import Reading
from matpow_core.words import excerpt, listed, plural

MOST_MATRICES = 10
ARITHMETIC = {"times", "divided", "multiplied", "over", "plus", "minus", "transposed", "twice", "half"}

# Two or more letters that are not code, as those of \frac, np.array and Sqrt[2] are.
WORD = re.compile(r"(?<![\\\w])(?<!\w\.)[^\W\d_⁰-⁹ⁿ²³¹]{2,}(?![\w(\[]|\.[a-z])")

MATRIX_OPENING = re.compile(
    rf"\b{CALL.pattern}(?<! )"  # The Matrix of Matrix(…
    r"|\[(?=\s*\[|[^][]*[;\n])"  # The first bracket of [[1, 2], … or [1 2; …
    r"|\{(?=\s*\{)"  # of {{1, 2}, …
    r"|\((?=\s*\([^()]*[, ]|[^][()]*;)"  # of ((1, 2), … or (1 2; …
)
BRACKETED_ROWS = re.compile(r"(?<![\w[])\[[^][\n;]*\](?: *\n *\[[^][\n;]*\])+(?!\s*\])")  # [1 2] above [3 4]
BARE_ROWS = re.compile(
    r"(?:(?<== )|(?<==)|(?<= of )|(?<=matrix )|(?<==\n) *)"  # After “=”, “of” or “matrix”,
    r"[-−0-9][-−0-9./, ]*(?:[;\n][-−0-9./, ]*[0-9])+"  # rows of numbers such as 1 2; 3 4.
)
ROWS_IN_A_LINE = re.compile(
    r"(?<!\w)(?:[(\[][-0-9., ]+(?:[/|][-0-9., ]+)+[)\]]"  # (1 2/3 4)
    r"|(?:\([-0-9./]+[, ][-0-9./, ]+\)(?:,? and |[,;]? ?)(?=\())+\([-0-9./, ]+\))"  # (1, 2), (3, 4)
)

MARK_BEFORE = re.compile(r"=|<-|[:?，。；：]|[.,;]\s")  # What ends the words before a matrix
MARK_AFTER = re.compile(  # What begins the words after it:
    r"(?<!\\)[,;?:，。；：？]"  # punctuation, but not LaTeX's \, or \;
    r"|(?<!\\right)\.(?=[\s$\\]|$)"  # a full stop, but not a decimal point or \right.
    r"|\n(?!\s*(?:[-+*/^\\]|$))"  # a new line that does not carry on the arithmetic
    r"|\\text\b|//"
)
LABEL = re.compile(r"[A-Z]\b *|[0-9a-z().]+ *\n\s*")  # The A of “the matrix A”, or the 3(b) of a line “Question 3(b)”
POWER_ARGUMENT = re.compile(r"\s*,\s*-?\w+\s*[)\]]+")  # The `, n]` of MatrixPower[…, n]
# A further statement that may change the matrix, such as `A(1, 2) = 5` or `A *= 2`.
STATEMENT = re.compile(
    rf"(?:\A *;|\n) *(?P<target>[\w.]+)(?:[(\[][^=\n]*[)\]])? *"
    rf"(?:<-|[-+*/]?=) *(?!{CALL.pattern})(?P<value>[^[{{\s\\][^;\n]*)"
)

# What stands between the two in [1 2; 3 4]^5*[1; 0].
PRODUCT_SIGN = re.compile(rf"(?:{RAISED}{EXPONENT})?(?:[*·×@]|%\*%|\\cdot|\\times)|{RAISED}{EXPONENT}")
REMAINDER = re.compile(r"(?i)\bremainders?\b[^.]{0,80}\bdivi|\blast (?:\w+ )?digits?\b")

Span = tuple[int, int]  # Where something starts and ends in a text.


class MatrixInText(NamedTuple):
    """A matrix with its factor, if any; the exponent that stood on it; and the words before and after."""

    matrix: str
    exponent: str
    words: tuple[str, ...]
    before: str  # The text up to the matrix, which may end in its name.


def matrices_in(text: str) -> Iterator[MatrixInText]:
    """Yields each thing with rows in the text, provided that there are words or an exponent beside it.

    >>> list(matrices_in("Find [1 2; 3 4]^10 by hand."))
    [MatrixInText(matrix=' [1 2; 3 4]', exponent='10', words=('Find', 'by hand.'), before='Find')]
    """
    if spans := _matrix_spans(text):
        require_no_modulus(text)
    if len(spans) > 1 and PRODUCT_SIGN.fullmatch(undecorated(text[spans[0][1] : spans[1][0]]).replace(" ", "")):
        raise MatpowError("A product with a vector or with another matrix is not worked out here. Enter one matrix.")
    for start, end in spans:
        matrix = text[start:end]
        words_before, left = _cut_before(text[:start])
        right, words_after = _cut_after(text[end:])
        left, right, exponent = take_exponent(left, right)
        is_among_others = len(spans) > 1 or STATEMENT.search(words_after) is not None
        words = tuple(filter(None if is_among_others else _says_something, map(_tidied, (words_before, words_after))))
        if _is_unbalanced(words_before + words_after):
            continue
        _require_no_change(words_before, words_after)
        if not (words or exponent or is_among_others):
            continue
        if exponent and "array(" in matrix and "**" in text[end:]:
            raise MatpowError("In NumPy, ** raises each entry on its own. Leave it out, or use matrix_power.")
        yield MatrixInText(f"{left} {matrix}{right}", exponent, words, words_before)


def with_context(reading: Reading, mention: MatrixInText) -> Reading:
    """Adds to the reading of the matrix a note of what was set aside, and any exponent that is asked for."""
    reading = reading.called(mention.before)
    if mention.exponent:
        aside = [*mention.words, f"^{mention.exponent}"]
        asked = f"{_tidied(mention.before)} {reading.letter or 'P'}^{mention.exponent}"
    else:
        aside, asked = list(mention.words), "\n".join(mention.words)
    reading = with_exponent_asked(reading, asked)
    if len(aside) == 1 and only_asks_for(reading.exponent, aside[0]):
        return reading
    quoted = listed([excerpt(part, 80) for part in aside])
    return reading.noting(plural(len(aside), f"{quoted} was set aside.", f"{quoted} were set aside."))


def require_no_modulus(text: str, states: Collection[str] = ()) -> None:
    """Refuses a modulus, which changes every power, and so cannot be set aside. A state may be called Mod."""
    if (found := MODULO.search(text) or REMAINDER.search(text)) and not any(found[0] in name for name in states):
        raise MatpowError(f"This cannot be answered. {NO_MODULO} Leave the modulus out to get the ordinary powers.")


def has_words(text: str) -> bool:
    """Says whether the text holds prose. Two plain letters do not count, since they may be a product such as pq."""
    return any(len(word[0]) > 2 or not word[0].isascii() for word in _words(text))


def _words(text: str) -> list[re.Match[str]]:
    """Finds the words of a sentence, as against functions and Greek letters."""
    return [found for found in WORD.finditer(text) if found[0] not in KNOWN_WORDS]


def _says_something(words: str) -> bool:
    return has_words(words) or ANY_POWER.search(words) is not None


def _tidied(words: str) -> str:
    return re.sub(r"\\text\{([^{}]*)\}", r"\1", undecorated(words)).strip().lstrip(".,;: \n")


def _require_no_change(before: str, after: str) -> None:
    """Refuses a later statement that changes the matrix or makes another from it. It may name a power, as B = A^9."""
    name = ["ans", *re.findall(r"[\w.]+", before)][-1]
    for statement in STATEMENT.finditer(after):
        is_from_matrix = name in re.findall(r"\w+", statement["value"]) and not ANY_POWER.search(statement["value"])
        if statement["target"] == name or is_from_matrix:
            line = excerpt(statement[0].lstrip("; \n"))
            raise MatpowError(f"{line} may change the matrix, and is not worked out. Enter the matrix itself.")


def _is_unbalanced(words: str) -> bool:
    """Says whether what would be set aside holds a stray part of the matrix."""
    return any(words.count(left) != words.count(right) for left, right in ("[]", "{}"))


def _matrix_spans(text: str) -> list[Span]:
    """Finds where the matrices are, in the first of these forms that occurs: LaTeX, lines, brackets, bare rows."""
    if spans := _spans_of(ENVIRONMENT, text) or _spans_of(BRACKETED_ROWS, text)[:MOST_MATRICES]:
        return spans
    position = 0
    while len(spans) < MOST_MATRICES and (opening := MATRIX_OPENING.search(text, position)):
        is_call = CALL.match(opening[0] + "(")
        end = closing(text, opening.end() if is_call else opening.start())
        if end < 0:
            return []
        if opening[0] == "(" and has_words(text[opening.start() : end]):  # A remark, which may itself hold a matrix.
            position = opening.end()
        else:
            position = end + 1
            spans.append((opening.start(), position))
    return spans or (_spans_of(BARE_ROWS, text) or _spans_of(ROWS_IN_A_LINE, text))[:MOST_MATRICES]


def _spans_of(pattern: re.Pattern[str], text: str) -> list[Span]:
    return [found.span() for found in pattern.finditer(text)]


def _cut_before(text: str) -> tuple[str, str]:
    """Cuts the text before a matrix in two: the words, and then its own factor, bracket or call."""
    cut = _end_of_words(text)
    words, rest = text[:cut], text[cut:]
    factor = undecorated(rest)
    if not words or words.endswith(("=", "<-")):
        return words, factor
    rest = rest.lstrip(" ")
    if label := LABEL.match(rest):
        return f"{words} {label[0]}", undecorated(rest[label.end() :])
    if re.fullmatch(r"\w+", factor) and text[-1].isspace():
        raise MatpowError(f"Does {excerpt(factor)} multiply the matrix? If so, put * after it; if not, leave it out.")
    return words, factor


def _end_of_words(text: str) -> int:
    """Finds the position after the last word or punctuation mark. A last word such as “twice” is refused."""
    end = max((mark.end() for mark in MARK_BEFORE.finditer(text)), default=0)
    words = _words(text)
    if words and words[-1].end() > end:
        last = words[-1][0]
        if last.lower() in ARITHMETIC:
            raise MatpowError(
                f"{excerpt(last)} before the matrix is not understood. Write a factor as in 2*[1 2; 3 4]."
            )
        if refusal_of(last) or last in ("inv", "expm"):
            raise not_a_factor(last)
        end = words[-1].end()
    if brace := re.match(r"\s*\}", text[end:]):  # The end of a \text{…}.
        end += brace.end()
    return end


def _cut_after(text: str) -> tuple[str, str]:
    """Cuts the text after a matrix in two: its own exponent, divisor or bracket, and then the words."""
    argument = POWER_ARGUMENT.match(text)
    start = argument.end() if argument else 0
    word = next((found for found in _words(text) if found.start() >= start), None)
    if word and word[0].lower() in ARITHMETIC and not re.search(r"[\w.]", undecorated(text[: word.start()])):
        raise MatpowError(f"{excerpt(word[0])} after the matrix is not understood. Write a divisor as in [1 2; 3 4]/2.")
    mark = MARK_AFTER.search(text, start)
    cut = min((found.start() for found in (word, mark) if found), default=len(text))
    own, words = undecorated(text[:cut]), text[cut:]
    if own.endswith("("):  # That bracket opens a remark.
        return own[:-1], "(" + words
    return own, words

"""The power that a question asks for: on the matrix, as in [1 2; 3 4]^10, or in words, as in “the 10th power”."""

import re
from dataclasses import replace
from typing import NamedTuple

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.characters import SUPERSCRIPTS
from matpow_core.reading.operations import refusal_of
from matpow_core.reading.splitting import closing
from matpow_core.reading.square import Reading

RAISED = r"(?:\^\^?|\*\*|%\^%)\s*"  # ^, Maxima's ^^, Python's ** or R's %^%
EXPONENT = r"(?:\{[-+\w ]+\}|\([-+\w ]+\)|-?[0-9]+|-?[a-z](?![a-z]))"  # {n+1}, (n-1), -2 or k
SUPERSCRIPT = "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ]+"
POWER_CALL = r"(?:\w+\.)*(?:MatrixPower|matrix[_.]power|mpower|matpow)[(\[]\s*"  # np.linalg.matrix_power(
DISPLAY_CALLS = r"(?:(?:(?:Full)?Simplify|MatrixForm|simplify|print|disp)[(\[])*"  # print(simplify(

ANY_POWER = re.compile(rf"{RAISED}|{SUPERSCRIPT}|{POWER_CALL}")
POWER_ASKED = re.compile(
    rf"[A-Z]\}}?\s*{RAISED}({EXPONENT})"  # A^10 or \mathbf{A}^{10}
    rf"|{POWER_CALL}\w+,\s*(-?\w+)"  # MatrixPower[A, 10
    r"|\b(\w+?)-?(?:th|st|nd|rd) power"  # the 10th power
    r"|to the power (?:of )?(-?\w+)"
)
LAST_ARGUMENT = re.compile(r",\s*(-?\w+)\s*[)\]]+$")  # The `, 10]` of MatrixPower[…, 10]
OPERAND_BEFORE = re.compile(r"(?:\S *[-+*/·×@] *|\b[0-9]+|[A-Z|]|\b(?!print|disp)\w+\()$")  # I + A^9, 2A^9 or f(A^9)
OPERAND_AFTER = re.compile(
    r" *(?:[-+*/·×@|]|\[[-0-9./ ]+[,;\]]|\\(?:cdot|times|begin|vec|mathbf)|[A-Zuvwx](?![a-z]))"
)  # A^9 - I or A^9 x
OTHER_QUESTION = re.compile(r"(?i)\b(?:inverse|sum|eigen\w+|exp|sqrt|log)\b")
FINAL_EXPONENT = re.compile(rf"(?<!\.){RAISED}({EXPONENT})$")  # ^10; but not .^10, which raises each entry


class Surroundings(NamedTuple):
    """The text that belongs to a matrix on its left and its right, without its exponent; and that exponent, if any."""

    left: str
    right: str
    exponent: str


def with_exponent_asked(reading: Reading, words: str) -> Reading:
    """Returns the reading with the exponent that the words ask for, if they ask for just one and it is a number.

    A power that is only part of what is asked, as in tr(A^10) or A^10 - I, is not kept; nor is one of another
    matrix.
    """
    powers = list(POWER_ASKED.finditer(_with_carets(words)))
    # Of the groups in each match, only one is filled.
    exponents = {"".join(power.groups("")).strip("{}() ") for power in powers}
    own = [power for power in powers if not re.match(rf"(?!{reading.letter or '[A-Z]'})[A-Z][^a-z]", power[0])]
    if len(exponents) != 1 or all(map(_is_part, own)):
        return reading
    exponent = exponents.pop()
    if re.fullmatch("-?[0-9]{1,10}", exponent) and abs(int(exponent)) <= limits.N:
        used = {omission.note for omission in reading.omissions if only_asks_for(int(exponent), omission.caption)}
        return replace(reading, exponent=int(exponent), notes=tuple(x for x in reading.notes if x not in used))
    return reading


def only_asks_for(exponent: int | None, words: str) -> bool:
    """Says whether a user's words are just “Find A^10”, for this exponent. Such words are used, and need no note."""
    return exponent is not None and re.fullmatch(rf"\s*Find\s+\w\^{exponent}\.?\s*", words) is not None


def _is_part(power: re.Match[str]) -> bool:
    """Says whether the power is in a longer expression, or its sentence asks for something else of it."""
    before = re.split(r"[.?\n] |\n|\band\b|\([a-z]+\)", power.string[max(0, power.start() - 100) : power.start()])[-1]
    before = re.sub(r"\\\w+\{$", "", before)  # The \mathbf{ of \mathbf{A}
    is_in_expression = OPERAND_BEFORE.search(before) or OPERAND_AFTER.match(power.string, power.end())
    return bool(is_in_expression or refusal_of(before) or OTHER_QUESTION.search(before))


def take_exponent(left: str, right: str) -> Surroundings:
    """Takes the exponent out of the text that stands to the `left` and the `right` of a matrix.

    >>> take_exponent("(2*", ")^10")
    Surroundings(left='2*', right='', exponent='10')
    """
    right = _with_carets(right)
    if (call := re.match(DISPLAY_CALLS + POWER_CALL, left)) and (argument := LAST_ARGUMENT.search(right)):
        return Surroundings(left[call.end() :], right[: argument.start()], argument[1])
    raised = FINAL_EXPONENT.search(right)
    if not raised or raised[1].strip("{}() ") in ("t", "T"):  # ^T is a transpose.
        return Surroundings(left, right, exponent="")
    exponent = raised[1]
    right = right[: raised.start()].strip()
    both = left + right
    if left.startswith("(") and right.endswith(")") and closing(both, 0) == len(both) - 1:
        return Surroundings(left[1:], right[:-1], exponent)
    if re.search(r"[^][(){}\s]", both) and not refusal_of(left):  # Anything but brackets.
        raise MatpowError("The factor is outside the power. To raise it too, put it in brackets with the matrix.")
    return Surroundings(left, right, exponent)


def _with_carets(text: str) -> str:
    """Rewrites A¹⁰ as A^{10}."""
    return re.sub(SUPERSCRIPT, lambda found: f"^{{{found[0].translate(SUPERSCRIPTS)}}}", text.replace("−", "-"))

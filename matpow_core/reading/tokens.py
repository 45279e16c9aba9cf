"""One entry as numbers, names and operators, whichever system spelt it."""

import re

from matpow_core.errors import MatpowError
from matpow_core.reading.characters import GREEK, plain_maths
from matpow_core.words import excerpt

SYNONYMS = {
    "Sqrt": "sqrt", "√": "sqrt", "∛": "cbrt", "CubeRoot": "cbrt", "Cos": "cos", "Sin": "sin", "Tan": "tan",
    "Exp": "exp", "ln": "log", "Log": "log", "Cosh": "cosh", "Sinh": "sinh", "Pi": "pi", "im": "i", "I": "i",
    "Fraction": "Rational", "Integer": "S", "sym": "S", "arctan": "atan", "arccos": "acos", "arcsin": "asin",
    "binom": "binomial", "choose": "binomial", "KroneckerDelta": "kronecker", "lamda": "lambda",
    "Lamda": "Lambda", "varphi": "phi", "varepsilon": "epsilon", "vartheta": "theta", "**": "^", "//": "/", ".*": "*",
    "[": "(", "{": "(", "]": ")", "}": ")",
} | GREEK  # fmt: skip
FUNCTIONS = {
    "sqrt", "cbrt", "root", "cos", "sin", "tan", "cosh", "sinh", "exp", "log", "S", "Rational", "frac",
    "complex", "atan", "atan2", "acos", "asin", "binomial", "kronecker",
}  # fmt: skip
WORDS = sorted({*FUNCTIONS, *GREEK.values(), *filter(str.isalpha, SYNONYMS)}, key=len, reverse=True)
NOT_NUMBERS = {"nan", "inf", "oo", "zoo", "null", "none", "infinity", "true", "false"}
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
TOKEN = re.compile(rf"{NUMBER}|[A-Za-z]+(?:_?[0-9]+|_[A-Za-z]+)?|[α-ωΑ-Ω](?:_?[0-9]+|_[a-z]+)?|\*\*|//|\S")

# What a spreadsheet makes of 1/2, in the languages that it is most often set to.
MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec|mrz|mär|mai|okt|dez|janv|févr?|mars|avr|juin|juil|août|déc"
    "|ene|abr|ago|dic|gen|mag|giu|lug|set|ott|fev|out|mrt|mei|maj|янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)"
)
DATE = re.compile(
    rf"(?i)^(?:date )?[0-9]{{4}}([-/])[0-9]{{2}}\1[0-9]{{2}}\b|^[0-9]{{1,2}}([-/.])[0-9]{{1,2}}\2[0-9]{{4}}\b"
    rf"|^[0-9]{{1,2}}/[0-9]{{1,2}}/[0-9]{{2}}$|^[0-9]{{1,2}}[月월] ?[0-9]{{1,2}}[日일]$"
    rf"|^[0-9]{{1,2}}(?:[-/]|\. ?){MONTH}\.?(?:[-/. ][0-9]{{2,4}})?$|^{MONTH}\.?[-/.][0-9]{{2}}$"
)

# Each of these has a reading in the grammar, and it is probably not the one that was meant.
DOUBTFUL = {
    r"[0-9]\s*\\[dt]?frac(\s*(\{[0-9]+\}|[0-9])){2}": "it could be a mixed number or a product; add + or *",
    r"log[0-9_]": "only the natural logarithm is understood, written log(2)",
    r"[0-9]\.[0-9]*\([0-9]+\)(?![\^ⁿ*])": "write a repeating decimal as a fraction, such as 1/3",
    r"[×x] ?10[-−][0-9]+$": "its exponent seems to have lost its place; write it as 2e-3",
    DATE.pattern: "it looks like a date, which is what a spreadsheet makes of a fraction; type =1/2 there, or 0.5",
    r"^#[A-Z/0#]+[!?]?$": "it is a spreadsheet's error, and not a number",
    r"^=.": "it is a formula whose value is not stored; save the file again from a spreadsheet, or type the value",
}
RESPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in [
        (r"\b(?:np|numpy|sp|sy|sympy|math)\.e\b|%e\b", " E "),
        (r"\b(?:np|numpy|sp|sy|sympy|math|cmath|fractions)\.|%(?=pi\b|i\b)", ""),
        (r"\b(?:int|float)(?:32|64)(?=\()", ""),
        (r"(?<=[0-9.])\*\^|(?<=\.[0-9])[dfb](?=0$)|(?<=[0-9])[dD](?=[-+]0[0-9]$)", "e"),
        (r"(?<=[0-9]) ?x ?(?=10\^)|(?<=[a-z)])\.(?=[0-9(])", "*"),
        (r"(?<=[0-9.])[jJ]\b", "i"),
        (r"(?<=[0-9])L\b", ""),
        (r"\\\[([A-Z][a-z]+)\]", lambda found: f" {found[1].lower()} "),
        (r"\\(?:left|right|[bB]igg?[lr]?|displaystyle|textstyle|q?quad)(?![a-z])|\\[,;:! ]|[~$]", " "),
        (r"[〖〗]", lambda found: "(" if found[0] == "〖" else ")"),
        (r"\\h?phantom\{[^{}]*\}", ""),
        (r"\\(?:mathrm|text|operatorname)\{e\}", " E "),
        (r"\\(?:mathrm|mathit|mathsf|mathbf|text|operatorname)\{([^{}]*)\}", r" \1"),
        (r"\\(?:cdot|times)(?![a-z])", "*"),
        (r"\^\s*(?:\\circ|\{\\circ\})", "°"),
        (r"\\(?:[dtcs]|nice)?frac(?![a-z])", r"\\frac"),
        (r"\\frac\s*([0-9a-z]|\\[a-z]+)", r"\\frac{\1}"),
        (r"(\\frac\s*\{[^{}]*\})\s*([0-9a-z]|\\[a-z]+)", r"\1{\2}"),
        (r"\\sqrt\s*\[([0-9]+)\]", r" root{\1}"),
        (r"\\?(?:delta|δ)_\{\s*n\s*,\s*([0-9]+)\s*\}|(?:delta|δ)\(\s*n\s*,\s*([0-9]+)\s*\)", r" kronecker(n,\1\2)"),
        (r"\bC\(\s*n\s*,", " binomial(n,"),
        (r"_\{\s*([0-9]+|[A-Za-z]+)\s*\}", r"_\1 "),
        (r"(?<=[0-9])\{,\}(?=[0-9])", "."),
        (r"\\%", "%"),
        (r"\\(?=[A-Za-z])", " "),
    ]
]  # fmt: skip


def tokens(text: str, notes: list[str]) -> list[str]:
    for doubtful, reason in DOUBTFUL.items():
        if re.search(doubtful, text):
            raise MatpowError(reason)
    text = plain_maths(text)
    for pattern, plain in RESPELLINGS:
        text = pattern.sub(plain, text)  # type: ignore[call-overload]
    return [piece for token in TOKEN.findall(text) for piece in _split(token, notes)]


def is_number(token: str) -> bool:
    return re.fullmatch(NUMBER, token) is not None


def is_name(token: str) -> bool:
    return token.isascii() and token[:1].isalpha()


def _split(token: str, notes: list[str]) -> list[str]:
    """`pq`, `cosx` and `sqrt2` are two tokens each; `p_1` and `alpha2` are one."""
    found = re.fullmatch(r"([A-Za-z]+|[α-ωΑ-Ω])(.*)", token)
    if not found or token == "atan2":
        return [SYNONYMS.get(token, token)]
    stem, subscript = found.groups()
    pieces = re.findall("|".join([*WORDS, "."]), stem)
    letters = [piece for piece in pieces if len(piece) == 1]
    if stem.lower() in NOT_NUMBERS or stem == "NA":
        raise MatpowError(f"{excerpt(token)} is not a number")
    if len(pieces) > 1 and (len(pieces) > 3 or len(letters) > 2 or not "".join([*letters, "x"]).islower()):
        raise MatpowError(f"{excerpt(token)} is not a known name; a parameter is one letter, such as p or α")
    if len(letters) > 1:
        notes.append(f"{token} was read as the product {'·'.join(pieces)}{subscript}.")
    *before, last = (SYNONYMS.get(piece, piece) for piece in pieces)
    if subscript.isdigit() and (last in FUNCTIONS - {"S"} or last in ("n", "pi")):
        return [*before, last, subscript]
    return [*before, (pieces[-1] if subscript and pieces[-1] == "I" else last) + subscript]

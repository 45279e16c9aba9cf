"""One entry as numbers, names and operators, whichever system spelt it."""

import re
from collections.abc import Callable

from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.characters import GREEK, plain_maths
from matpow_core.reading.formulas.functions import FORMULA_FUNCTIONS
from matpow_core.words import excerpt

SYNONYMS = {
    "Sqrt": "sqrt", "√": "sqrt", "∛": "cbrt", "CubeRoot": "cbrt", "Cos": "cos", "Sin": "sin", "Tan": "tan",
    "Exp": "exp", "ln": "log", "Log": "log", "Cosh": "cosh", "Sinh": "sinh", "Pi": "pi", "im": "i", "I": "i",
    "Fraction": "Rational", "Integer": "S", "sym": "S", "arctan": "atan", "arccos": "acos", "arcsin": "asin",
    "binom": "binomial", "choose": "binomial", "KroneckerDelta": "kronecker", "lamda": "lambda",
    "Lamda": "Lambda", "varphi": "phi", "varepsilon": "epsilon", "vartheta": "theta", "**": "^", "//": "/", ".*": "*",
    "[": "(", "{": "(", "]": ")", "}": ")",
} | GREEK  # fmt: skip
FUNCTIONS = set(FORMULA_FUNCTIONS)
# Longest first, so that cosh is not taken for cos and h.
KNOWN_WORDS = sorted({*FUNCTIONS, *GREEK.values(), *filter(str.isalpha, SYNONYMS)}, key=len, reverse=True)
WORD_OR_LETTER = re.compile("|".join([*KNOWN_WORDS, "."]))
NOT_NUMBERS = {"nan", "inf", "oo", "zoo", "null", "none", "infinity", "true", "false"}

NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"  # 2, 2., .5 or 1.5e-3
LATIN_NAME = r"[A-Za-z]+(?:_?[0-9]+|_[A-Za-z]+)?"  # p, cosx, p1, p_1 or p_ab
GREEK_NAME = r"[α-ωΑ-Ω](?:_?[0-9]+|_[a-z]+)?"
TOKEN = re.compile(rf"{NUMBER}|{LATIN_NAME}|{GREEK_NAME}|\*\*|//|\S")

# What a spreadsheet makes of 1/2, in the languages that it is most often set to.
MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec|mrz|mär|mai|okt|dez|janv|févr?|mars|avr|juin|juil|août|déc"
    "|ene|abr|ago|dic|gen|mag|giu|lug|set|ott|fev|out|mrt|mei|maj|янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)"
)
DATE = re.compile(
    r"(?i)^(?:date )?[0-9]{4}([-/])[0-9]{2}\1[0-9]{2}\b"  # 2026-01-02
    r"|^[0-9]{1,2}([-/.])[0-9]{1,2}\2[0-9]{4}\b"  # 1.2.2026
    r"|^[0-9]{1,2}/[0-9]{1,2}/[0-9]{2}$"  # 1/2/26
    r"|^[0-9]{1,2}[月월] ?[0-9]{1,2}[日일]$"  # 1月2日
    rf"|^[0-9]{{1,2}}(?:[-/]|\. ?){MONTH}\.?(?:[-/. ][0-9]{{2,4}})?$"  # 02-Jan or 1. Feb 26
    rf"|^{MONTH}\.?[-/.][0-9]{{2}}$"  # Jan-02
)

# Each of these has a reading in the grammar, and it is probably not the one that was meant.
DOUBTFUL = {
    # 2\frac{1}{2}
    r"[0-9]\s*\\[dt]?frac(\s*(\{[0-9]+\}|[0-9])){2}": "It could be a mixed number or a product; add + or *.",
    # log10(2) or log_2(8)
    r"log[0-9_]": "Only the natural logarithm is understood, written log(2).",
    # 0.1(6)
    r"[0-9]\.[0-9]*\([0-9]+\)(?![\^ⁿ*])": "Write a repeating decimal as a fraction, such as 1/3.",
    # 2×10-3
    r"[×x] ?10[-−][0-9]+$": "Its exponent seems to have lost its place; write it as 2e-3.",
    DATE.pattern: "It looks like a date, which is what a spreadsheet makes of a fraction; type =1/2 there, or 0.5.",
    # #DIV/0!
    r"^#[A-Z/0#]+[!?]?$": "It is a spreadsheet's error, and not a number.",
    # =1-B2
    r"^=.": "It is a formula whose value is not stored; save the file again from a spreadsheet, or type the value.",
}

# Patterns and their replacements. They are applied in this order, and some rely on those before them.
RESPELLINGS: dict[str, str | Callable[[re.Match[str]], str]] = {
    # Programs.
    r"\b(?:np|numpy|sp|sy|sympy|math)\.e\b|%e\b": " E ",  # np.e, or Maxima's %e
    r"\b(?:np|numpy|sp|sy|sympy|math|cmath|fractions)\.|%(?=pi\b|i\b)": "",  # np.sqrt → sqrt, %pi → pi
    r"\b(?:int|float)(?:32|64)(?=\()": "",  # float64(2) → (2)
    r"(?<=[0-9.])\*\^|(?<=\.[0-9])[dfb](?=0$)|(?<=[0-9])[dD](?=[-+]0[0-9]$)": "e",  # 2*^-3, 1.5f0 or 2D-03
    r"(?<=[0-9]) ?x ?(?=10\^)|(?<=[a-z)])\.(?=[0-9(])": "*",  # 2 x 10^3 → 2*10^3, p.(1-q) → p*(1-q)
    r"(?<=[0-9.])[jJ]\b": "i",  # Python's 2j
    r"(?<=[0-9])L\b": "",  # R's 2L
    r"\\\[([A-Z][a-z]+)\]": lambda found: f" {found[1].lower()} ",  # Mathematica's \[Alpha]
    # The sizes, spaces and fonts of LaTeX, and the invisible brackets of Word.
    r"\\(?:left|right|[bB]igg?[lr]?|displaystyle|textstyle|q?quad)(?![a-z])|\\[,;:! ]|[~$]": " ",
    "〖": "(",
    "〗": ")",
    r"\\h?phantom\{[^{}]*\}": "",
    r"\\(?:mathrm|text|operatorname)\{e\}": " E ",  # An upright e is Euler's number.
    r"\\(?:mathrm|mathit|mathsf|mathbf|text|operatorname)\{([^{}]*)\}": r" \1",  # \mathbf{p} → p
    # LaTeX's operators.
    r"\\(?:cdot|times)(?![a-z])": "*",
    r"\^\s*(?:\\circ|\{\\circ\})": "°",  # 60^\circ
    r"\\(?:[dtcs]|nice)?frac(?![a-z])": r"\\frac",  # \dfrac → \frac
    r"\\frac\s*([0-9a-z]|\\[a-z]+)": r"\\frac{\1}",  # \frac12 → \frac{1}2
    r"(\\frac\s*\{[^{}]*\})\s*([0-9a-z]|\\[a-z]+)": r"\1{\2}",  # \frac{1}2 → \frac{1}{2}
    r"\\sqrt\s*\[([0-9]+)\]": r" root{\1}",  # \sqrt[3]{2} → root{3}{2}
    # Formulas in n: \delta_{n,0}, δ(n, 0) and C(n, 2).
    r"\\?(?:delta|δ)_\{\s*n\s*,\s*([0-9]+)\s*\}|(?:delta|δ)\(\s*n\s*,\s*([0-9]+)\s*\)": r" kronecker(n,\1\2)",
    r"\bC\(\s*n\s*,": " binomial(n,",
    # What is left of LaTeX.
    r"_\{\s*([0-9]+|[A-Za-z]+)\s*\}": r"_\1 ",  # p_{12} → p_12
    r"(?<=[0-9])\{,\}(?=[0-9])": ".",  # 0{,}5 → 0.5
    r"\\([%*_/])": r"\1",  # LaTeX's \%, Markdown's \* and JSON's \/
    r"\\(?=[A-Za-z])": " ",  # \alpha → alpha
}


def tokens(text: str, notes: list[str]) -> list[str]:
    r"""Returns the pieces of an entry, in the grammar's spelling.

    Choices that the writer should hear of are added to `notes`.

    >>> tokens(r"2\alpha**3 - Sqrt[p]", notes=[])
    ['2', 'alpha', '^', '3', '-', 'sqrt', '(', 'p', ')']
    """
    for doubtful, reason in DOUBTFUL.items():
        if re.search(doubtful, text):
            raise MatpowError(reason)
    return [piece for token in TOKEN.findall(respelt(text)) for piece in _split(token, notes)]


def respelt(text: str) -> str:
    """Returns the text without the special signs and commands of programs, LaTeX and PDFs."""
    text = plain_maths(text)
    for pattern, replacement in RESPELLINGS.items():
        text = re.sub(pattern, replacement, text)
    return text


def is_number(token: str) -> bool:
    return re.fullmatch(NUMBER, token) is not None


def is_word(token: str) -> bool:
    """Says whether the token names a parameter, a constant or a function."""
    return token.isascii() and token[:1].isalpha()


def _split(token: str, notes: list[str]) -> list[str]:
    """Cuts a run of letters into names. `pq`, `cosx` and `sqrt2` are two tokens each; `p_1` and `alpha2` are one."""
    found = re.fullmatch(r"([A-Za-z]+|[α-ωΑ-Ω])(.*)", token)
    if not found or token == "atan2":
        return [SYNONYMS.get(token, token)]
    stem, subscript = found.groups()
    if stem.lower() in NOT_NUMBERS or stem == "NA":
        raise MatpowError(f"{excerpt(token)} is not a number.")
    pieces = WORD_OR_LETTER.findall(stem)
    letters = [piece for piece in pieces if len(piece) == 1]
    is_short_product = len(pieces) <= 3 and len(letters) <= 2 and all(map(str.islower, letters))
    if len(pieces) > 1 and not is_short_product:
        raise MatpowError(f"{excerpt(token)} is not a known name; a parameter is one letter, such as p or α.")
    if len(letters) > 1:
        notes.append(f"{token} was read as the product {'·'.join(pieces)}{subscript}.")
    *before, last = (SYNONYMS.get(piece, piece) for piece in pieces)
    if subscript.isdigit() and (last in FUNCTIONS - {"S"} or last in ("n", "pi")):  # The 2 of sqrt2 is no subscript.
        return [*before, last, subscript]
    if subscript and pieces[-1] == "I":  # I_1 is a parameter, though I alone is the imaginary unit.
        last = "I"
    return [*before, last + subscript]

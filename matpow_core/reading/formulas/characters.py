"""Characters from PDFs and web pages, turned into the ones a keyboard has."""

import html
import re
import unicodedata

from matpow_core import limits

GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΣΦΨΩ"
GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega"
)
GREEK = dict(zip(GREEK_LETTERS, GREEK_NAMES.split()))
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+-n")
SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉₊₋ₙ", "0123456789+-n")
KEYBOARD_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒﹣－˗➖", "-"),
        **dict.fromkeys("×·⋅∙∗", "*"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("ℯⅇ", "E"),
        "ⅈ": "i",
        "ˆ": "^",
    }
)
DOTS = {".", "·", "⋅", "∙", "•"}  # Sparse matrices are printed with one of these for 0.
MIXED_NUMBER = re.compile("([0-9]*) ?([¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞]|[⁰¹²³⁴⁵⁶⁷⁸⁹]+[⁄/][₀-₉]+)")  # ½, 2½ or 2 ³⁄₁₆
COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
# What dead keys, PDFs, word processors and East Asian keyboards give for signs that shape a matrix or a question.
LOOKALIKES = str.maketrans("ˆ＾‸［］｛｝＝", "^^^[]{}=")
CURLY_QUOTES = re.compile(r"[“„‘]([-0-9][^“„”‘’\n]*)[”“’]")  # Around entries; a name keeps its own.
WIDE_SIGN = re.compile(  # Between or around entries, and not in prose or names.
    r"(?<=[\da-z)\]}])[，；](?= *[-－(\[{\da-z])|(?<!\w)（[-－（）\d.,;/，； ]{1,200}）"
)
ENTITY = re.compile(r"&(?:nbsp|ensp|emsp|thinsp|minus|ndash|amp|gt|lt|quot|#[0-9]{2,5}|#x[0-9A-Fa-f]{2,4});")
BEYOND_KEYBOARD = re.compile(r"[^\n\t -~]")


def plain_layout(text: str) -> str:
    """Gives the text one kind of line end, space, bracket and accent, and no HTML codes or invisible marks."""
    text = ENTITY.sub(lambda found: html.unescape(found[0]), text)
    text = COLOUR_CODE.sub("", "\n".join(text.splitlines()))
    text = unicodedata.normalize("NFC", text).translate(LOOKALIKES)
    text = WIDE_SIGN.sub(lambda found: unicodedata.normalize("NFKC", found[0]), CURLY_QUOTES.sub(r'"\1"', text))
    return BEYOND_KEYBOARD.sub(lambda found: _visible(found[0]), text)


def _visible(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Zs":  # A space of any width.
        return " "
    if category in ("Cf", "Cs"):  # A formatting mark, or half of a broken character.
        return ""
    return character


def plain_maths(text: str) -> str:
    """Spells out ½, ², ₁, − and their kin in one entry.

    >>> plain_maths("2½ − p₁²")
    '(2+1/2) - p_{1}^(2)'
    """
    if text.isascii():
        return text
    text = MIXED_NUMBER.sub(_mixed_number, text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ]+", lambda found: f"^({found[0].translate(SUPERSCRIPTS)})", text)
    text = re.sub("[₀-₉₊₋ₙ]+", lambda found: f"_{{{found[0].translate(SUBSCRIPTS)}}}", text)
    # Translated twice, because normalising turns ⅇ into a plain e, and turns other characters into signs such as ⁄.
    return unicodedata.normalize("NFKC", text.translate(KEYBOARD_SIGNS)).translate(KEYBOARD_SIGNS)


def _mixed_number(found: re.Match[str]) -> str:
    return f"({found[1] or 0}+{unicodedata.normalize('NFKC', found[2])})"


def state_name(text: str) -> str:
    """Writes a name on one line, without control or private characters, which documents use as marks."""
    words = "".join(c for c in " ".join(text.split()) if not unicodedata.category(c).startswith("C"))
    return words[: limits.NAME_LENGTH].strip()

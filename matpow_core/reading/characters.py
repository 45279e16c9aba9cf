"""Characters from PDFs and web pages, turned into the ones a keyboard has."""

import re
import unicodedata

from matpow_core import limits

GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΣΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
            "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega",
        ),
    )
)
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+-n")
SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉₊₋ₙ", "0123456789+-n")
OPERATORS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣－", "-") | dict.fromkeys("×·⋅∙∗", "*") | dict.fromkeys("÷⁄∕", "/")
) | {ord("ℯ"): "E", ord("ⅇ"): "E", ord("ⅈ"): "i"}
DOTS = {".", "·", "⋅", "∙", "•"}  # Sparse matrices are printed with one of these for 0.
VULGAR = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"


def plain_layout(text: str) -> str:
    """One kind of line end, of space and of accent; nothing invisible, and none of a terminal's colour codes."""
    text = unicodedata.normalize("NFC", re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(text.splitlines())))
    return re.sub(r"[^\n\t -~]", lambda found: _visible(found[0]), text)


def _visible(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Zs":
        return " "
    return "" if category in ("Cf", "Cs") else character


def plain_maths(text: str) -> str:
    """One entry with ½, ², ₁, − and their kin spelt out."""
    if text.isascii():
        return text
    text = re.sub(f"([0-9]*) ?([{VULGAR}]|[⁰¹²³⁴⁵⁶⁷⁸⁹]+[⁄/][₀-₉]+)", _mixed_number, text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ]+", lambda found: f"^({found[0].translate(SUPERSCRIPTS)})", text)
    text = re.sub("[₀-₉₊₋ₙ]+", lambda found: f"_{{{found[0].translate(SUBSCRIPTS)}}}", text)
    return unicodedata.normalize("NFKC", text.translate(OPERATORS)).translate(OPERATORS)


def _mixed_number(found: re.Match[str]) -> str:
    return f"({found[1] or 0}+{unicodedata.normalize('NFKC', found[2])})"


def state_name(text: str) -> str:
    """A name on one line, without control or private characters, which documents use as marks."""
    words = "".join(c for c in " ".join(text.split()) if not unicodedata.category(c).startswith("C"))
    return words[: limits.NAME_LENGTH].strip()

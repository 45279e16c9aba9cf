"""The LaTeX that we write, as Unicode text: for terminals, chart labels and cells of large tables."""

import re
from functools import lru_cache

from matpow_core.document.prose import runs
from matpow_core.reading.formulas.characters import GREEK

WIDE = "\0"  # A wide space, while runs of ordinary ones are cut to one.
SYMBOLS = {name: letter for letter, name in GREEK.items()} | {
    "cdot": "·", "times": "×", "pm": "±", "mp": "∓", "ne": "≠", "ge": "≥", "le": "≤", "approx": "≈", "to": "→",
    "leftarrow": "←", "leftrightarrow": "↔", "ldots": "…", "cdots": "⋯", "vdots": "⋮", "sum": "Σ", "prod": "Π",
    "infty": "∞", "quad": WIDE, "qquad": WIDE, "Rightarrow": "⇒", "mid": "|", ",": " ", ";": " ", " ": " ", "!": "",
    "{": "{", "}": "}", "\\": "; ", "varphi": "φ", "div": "÷", "lvert": "|", "rvert": "|",
}  # fmt: skip
SILENT = {"left", "right", "Bigl", "Bigr", "bigl", "bigr", "displaystyle", "allowbreak", "mathclose"}
# After a fraction, each of these begins a factor, so the fraction needs brackets.
MULTIPLIERS = ("left", "Bigl", "textcolor", "cdot", "sqrt", "cos", "sin", "binom", "begin", "frac")
RAISED = str.maketrans("0123456789+−-njt", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻ⁿʲᵗ", " ")
LOWERED = str.maketrans("0123456789+−-nj=", "₀₁₂₃₄₅₆₇₈₉₊₋₋ₙⱼ₌", " ")
NUMBER = re.compile(r"(-?)(?:([0-9.]+)|\\frac\{([0-9]+)\}\{([0-9]+)\})")
STRAY_SPACE = re.compile(r" (?=[,;)\]⁰¹²³⁴-⁹])|(?<=[(\[]) ")


@lru_cache(maxsize=4096)
def plain(tex: str) -> str:
    r"""Writes a formula as one line of Unicode text.

    >>> plain(r"\frac{1}{2}\,3^{n - 1}")
    '(1/2) 3ⁿ⁻¹'
    """
    if found := NUMBER.fullmatch(tex):  # Most cells of a large table are.
        return found[1].replace("-", "−") + (found[2] or f"{found[3]}/{found[4]}")
    tokens = re.findall(r"\\[a-zA-Z]+|\\.|\s+|.", tex)[::-1]  # Reversed, so that `pop` takes the next one.
    return re.sub(f" ?{WIDE} ?", "   ", STRAY_SPACE.sub("", " ".join(_sequence(tokens).split())))


def plain_prose(prose: str) -> str:
    """Writes prose with its formulas in Unicode and its marks taken out."""
    return "".join(
        plain(run) if kind == "math" else plain_prose(run) if kind == "bold" else run for kind, run in runs(prose)
    )


def _sequence(tokens: list[str]) -> str:
    """Takes the tokens up to the end of the group."""
    parts = []
    while tokens and tokens[-1] != "}":
        is_fraction = tokens[-1] == r"\frac"
        part = _item(tokens)
        parts.append(f"({part})" if is_fraction and _starts_with_a_factor(tokens) else part)
    return "".join(parts)


def _starts_with_a_factor(tokens: list[str]) -> bool:
    first = next((token for token in reversed(tokens) if token.strip() and token != r"\,"), "")
    return first[:1].isalnum() or first == "(" or first[1:] in {*GREEK.values(), *MULTIPLIERS}


def _item(tokens: list[str]) -> str:
    """Takes one character, group, script or command."""
    token = tokens.pop()
    if token == "{":
        inside = _sequence(tokens)
        tokens.pop()
        return inside
    if token in "^_":
        script = _item(tokens)
        small = script.translate(RAISED if token == "^" else LOWERED)
        has_small_letters = not any(c.isascii() or c in GREEK for c in small.replace(",", ""))
        return small if has_small_letters else token + _bracketed(script)
    if token[0] == "\\":
        return _command(token[1:], tokens)
    return {"-": "−", "&": ", ", "'": "′"}.get(token, token)


def _command(name: str, tokens: list[str]) -> str:
    match name:
        case "frac":
            top, bottom = _item(tokens), _item(tokens)
            return f"{_bracketed(top) if re.search('[+−±/]', top) else top}/{_bracketed(bottom)}"
        case "binom":
            return f"C({_item(tokens)}, {_item(tokens)})"
        case "sqrt":
            index = ""
            while tokens[-1] != "{":
                index += tokens.pop().strip("[]").translate(RAISED)
            return {"": "√", "³": "∛", "⁴": "∜"}.get(index, f"·{index}√") + _bracketed(_item(tokens))
        case "cos" | "sin" if tokens[-2:] == [r"\frac", " "]:
            tokens.pop()
            return f" {name}({_item(tokens)})"
        case "textcolor":
            _item(tokens)
            return _item(tokens)
        case "begin" | "end":
            if _item(tokens) == "vmatrix":
                return "|"
            return "[" if name == "begin" else "]"
        case "hat":
            return _item(tokens) + "\u0302"
        case "text" | "mathrm" | "mathsf" | "mathbf" | "operatorname" | "boxed":
            return _item(tokens)
    return "" if name in SILENT else SYMBOLS.get(name, f" {name} ")


def _bracketed(text: str) -> str:
    """Puts the text in brackets, unless it is a number, a letter, a root or in brackets already."""
    text = text.strip()
    return text if re.fullmatch(r"[0-9.]+|\w|√\w+|\([^()]*\)", text) else f"({text})"

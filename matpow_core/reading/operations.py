"""Names of operations that are not worked out. Each is refused by its name, and never read as a product of letters."""

import re
from collections.abc import Collection

from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.characters import GREEK
from matpow_core.reading.formulas.tokens import WORD_OR_LETTER, respelt
from matpow_core.words import excerpt

# What each is called in a message, and what programs and other languages call it.
NAMES = {
    "a limit": "lim|limit|limite",
    "a root of a matrix": "sqrtm|rootm|matrixsqrt|(?:square|cube) roots?",
    "the logarithm of a matrix": "logm|matrixlog|logarithm",
    "the trace": "tr|trace|spur|traza",
    "the determinant": "d[eé]t|determinant",
    "the adjugate": "adj|adjugate|adjoint",
    "the rank": "rank|rang",
    "the transpose": "c?transpose",
    "the tangent of a matrix": "tg|tanm",
    "the pseudoinverse": "pinv",
    "a norm": "norm",
}
MODULO = re.compile(
    r"(?i:(?<![a-z])[pb]?mod(?:ulo)?(?![a-z]))"  # mod 7, \pmod{7} or Mod[…, 7]
    r"|\^[{(]?\w+[)}]? *% *[0-9]+\b(?! *[a-z])"  # A^100 % 7
    r"|\bGF ?\(|(?:\\mathbb ?\{?[ZF]\}?|[ℤ𝔽]|\b(?:over|in) [ZF]) ?[_/₀-₉0-9]"  # GF(7), ℤ/7ℤ or over F_7
    r"|\b(?:Zmod|Integers)\([0-9]"  # Sage's
)
NO_MODULO = "arithmetic modulo a number (“mod”) is not worked out here"
RUN = re.compile(r"(?<![A-Za-z_])[A-Za-z]+|[α-ωΑ-Ω]")
# These match the text before and after a run of letters that is a term of its own, as in (ad - 2bc).
TERM_START, TERM_END = re.compile(r"(?:^|[-+*/^,({[]) *[0-9.]*$"), re.compile(r" *(?:$|[-+*/^,)}\]])")
OPENING = re.compile(r" *[(\[{]")


def named_in(text: str) -> str:
    """What a message calls the first of these operations that the text has; or nothing.

    >>> named_in("Tr(A^2)"), named_in("A^2 + I")
    ('the trace', '')
    """
    return next((what for what, names in NAMES.items() if re.search(f"(?<![a-z])(?i:{names})(?![a-z])", text)), "")


def require_products(text: str, parameters: Collection[str], matrices: Collection[str] = ()) -> None:
    """Refuses letters that may be the name of a function or a word, as in sinc(A), exp of A or f(A).

    They are a product if each is known: it is one of the `parameters` or `matrices`, or it also stands alone.
    """
    text = respelt(text)
    runs = [(run, [x for x in WORD_OR_LETTER.findall(run[0]) if x not in matrices]) for run in RUN.finditer(text)]
    alone = {pieces[0] for run, pieces in runs if len(pieces) == 1 and not _is_call(run)}
    known = {*parameters, *alone, *"nti", *re.findall(r"e(?=\^)", text)}
    for run, pieces in runs:
        new = [piece for piece in pieces if len(piece) == 1 and piece.islower() and piece not in known]
        if len(run[0]) == 1 or run[0] in GREEK.values():
            _require_factor(run, parameters, matrices)
        elif run[0] == "im" or (new and not _is_plain_product(run, pieces, new, matrices)):
            raise MatpowError(f"{excerpt(run[0])} is not a known function. For a product, put * between the factors")


def _is_call(run: re.Match[str]) -> bool:
    return len(run[0]) > 1 and OPENING.match(run.string, run.end()) is not None


def _is_plain_product(run: re.Match[str], pieces: list[str], new: list[str], matrices: Collection[str]) -> bool:
    """Whether it is like the ab of (1 + ab), or like wtA, which has only one new letter and no bracket after it."""
    if _is_call(run):
        return False
    is_term = TERM_START.search(run.string[: run.start()]) and TERM_END.match(run.string, run.end())
    has_matrix = any(letter in matrices for letter in run[0])
    return len(new) == 1 if has_matrix else bool(is_term) or (len(new) == 1 and pieces[-1] == "t")


def _require_factor(run: re.Match[str], parameters: Collection[str], matrices: Collection[str]) -> None:
    """Nobody puts a lone matrix in brackets to multiply it, so the letter of p(A) or ρ(Aⁿ) is a function."""
    name, rest = GREEK.get(run[0], run[0]), run.string[run.end() :]
    argument = re.match(r" *\( *([A-Z])(?:\^\w+|\^[{(]-?\w+[)}])? *\)(?!\^)", rest)
    is_applied = (argument and argument[1] in matrices) or (name in ("f", "g") and rest.startswith("("))
    if is_applied and name not in (*parameters, *matrices, "pi", *"nijk"):
        raise MatpowError(f"{excerpt(run[0])} is not a known function. If it is a number, put * after it")

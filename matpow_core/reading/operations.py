"""Names of operations that are not worked out. Each is refused by its name, and never read as a product of letters."""

import re
from collections.abc import Collection

from matpow_core.errors import MatpowError
from matpow_core.reading.formulas.characters import GREEK
from matpow_core.reading.formulas.tokens import WORD_OR_LETTER, respelt
from matpow_core.words import excerpt

NO_LIMIT = "A limit is not worked out here."
NO_ROOT = "A root of a matrix is not worked out here."
NO_LOGARITHM = "The logarithm of a matrix is not worked out here."
NO_TRANSPOSE = "The transpose is not worked out here."
NO_TANGENT = "The tangent of a matrix is not worked out here."
# What programs and other languages call each, and the sentence that refuses it.
REFUSALS = {
    "lim|limit|limite": NO_LIMIT,
    "sqrtm|rootm|matrixsqrt|(?:square|cube) roots?": NO_ROOT,
    "logm|matrixlog|logarithm": NO_LOGARITHM,
    "tr|trace|spur|traza": "The trace is not worked out here.",
    "d[eé]t|determinant": "The determinant is not worked out here.",
    "adj|adjugate|adjoint": "The adjugate is not worked out here.",
    "rank|rang": "The rank is not worked out here.",
    "c?transpose": NO_TRANSPOSE,
    "tg|tanm": NO_TANGENT,
    "pinv": "The pseudoinverse is not worked out here.",
    "norm": "A norm is not worked out here.",
}
MODULO = re.compile(
    r"(?i:(?<![a-z])[pb]?mod(?:ulo)?(?![a-z]))"  # mod 7, \pmod{7} or Mod[…, 7]
    r"|\^[{(]?\w+[)}]? *% *[0-9]+\b(?! *[a-z])"  # A^100 % 7
    r"|\bGF ?\(|(?:\\mathbb ?\{?[ZF]\}?|[ℤ𝔽]|\b(?:over|in) [ZF]) ?[_/₀-₉0-9]"  # GF(7), ℤ/7ℤ or over F_7
    r"|\b(?:Zmod|Integers)\([0-9]"  # Sage's
)
NO_MODULO = "Arithmetic modulo a number (“mod”) is not worked out here."
RUN = re.compile(r"(?<![A-Za-z_])[A-Za-z]+|[α-ωΑ-Ω]")
# These match the text before and after a run of letters that is a term of its own, as in (ad - 2bc).
TERM_START, TERM_END = re.compile(r"(?:^|[-+*/^,({[]) *[0-9.]*$"), re.compile(r" *(?:$|[-+*/^,)}\]])")
OPENING = re.compile(r" *[(\[{]")


def refusal_of(text: str) -> str:
    """Returns the sentence that refuses the first operation that the text names, or "" if it names none.

    >>> refusal_of("Tr(A^2)"), refusal_of("A^2 + I")
    ('The trace is not worked out here.', '')
    """
    return next((REFUSALS[names] for names in REFUSALS if re.search(f"(?<![a-z])(?i:{names})(?![a-z])", text)), "")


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
            raise MatpowError(f"{excerpt(run[0])} is not a known function. For a product, put * between the factors.")


def _is_call(run: re.Match[str]) -> bool:
    return len(run[0]) > 1 and OPENING.match(run.string, run.end()) is not None


def _is_plain_product(run: re.Match[str], pieces: list[str], new: list[str], matrices: Collection[str]) -> bool:
    """Says whether the run is like the ab of (1 + ab), or like wtA, with one new letter and no bracket after it."""
    if _is_call(run):
        return False
    is_term = TERM_START.search(run.string[: run.start()]) and TERM_END.match(run.string, run.end())
    has_matrix = any(letter in matrices for letter in run[0])
    return len(new) == 1 if has_matrix else bool(is_term) or (len(new) == 1 and pieces[-1] == "t")


def _require_factor(run: re.Match[str], parameters: Collection[str], matrices: Collection[str]) -> None:
    """Refuses the letter of p(A) or ρ(Aⁿ) as a function, since nobody puts a lone matrix in brackets to multiply it."""
    name, rest = GREEK.get(run[0], run[0]), run.string[run.end() :]
    argument = re.match(r" *\( *([A-Z])(?:\^\w+|\^[{(]-?\w+[)}])? *\)(?!\^)", rest)
    is_applied = (argument and argument[1] in matrices) or (name in ("f", "g") and rest.startswith("("))
    if is_applied and name not in (*parameters, *matrices, "pi", *"nijk"):
        raise MatpowError(f"{excerpt(run[0])} is not a known function. If it is a number, put * after it.")

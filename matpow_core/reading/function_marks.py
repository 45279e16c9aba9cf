"""What is asked about the matrix, respelt for `matrix_function`, with marks for the matrix and the identity."""

import re
import unicodedata
from collections.abc import Collection

import sympy

from matpow_core.errors import MatpowError
from matpow_core.reading import operations
from matpow_core.reading.formulas.characters import plain_layout, plain_maths
from matpow_core.reading.formulas.expression import require_short
from matpow_core.reading.formulas.tokens import KNOWN_WORDS
from matpow_core.reading.number_marks import ungrouped
from matpow_core.reading.square import Reading
from matpow_core.words import excerpt, listed

USUAL_NAMES = "APM"
# Each mark is one character, which the tokens of an entry leave alone. The matrix is ■, the identity □ and dots ⋯.
SIGMA, INFINITY, INVERSE = "∑", "∞", "◇"
RAISED_LETTERS = "[⁰¹²³⁴-⁹⁺⁻ⁿ]*[ᵗᵏʲⁱᴬᴾᴹ][⁰¹²³⁴-⁹⁺⁻ⁿᵗᵏʲⁱᴬᴾᴹ]*"
RESPELLINGS = {
    r"^\s*(?i:find|compute|calculate|evaluate|determine)\s+": "",
    r"^[\s$]*[A-Za-z](?:_\{?\w+\}?)?(?:\(\w\))?\s*=": "",  # f(A) = or S_n =
    r"(?<!\.)[.?][\s$]*$": "",
    r"\.(?: ?\.){2,}|\*(?: ?\*){2,}|\\[lc]?dots": " ⋯ ",
    r"\\infty|\b(?i:infinity|infty|inf|oo)\b": INFINITY,
    r"(?i)^sum (?:of )?(.*) (?:for|from) (\w) ?=(.*)": r"sum(\1, \2, \3)",
    r"\\sum(?:\\limits)?|\b[Ss]um(?![a-z])|Σ": f" {SIGMA} ",
    r"_\{\s*(\w)\s*(?:\\geq?|≥|>=)\s*(\d+)\s*\}": rf"_(\1=\2)^{INFINITY}",
    r"\.\.|\bto\b": ",",
    r"(?<![a-z])(sinh?|cosh?)m(?= ?\()": r"\1",  # SciPy's cosm(A)
    r"\b(?:expm|MatrixExp)\b": "exp",
    r"\b[Ii]nv(?:erse)?\b": f" {INVERSE} ",
    r"(?<![a-z])Id\b": "I",
    r"(?<=[eE])\^(-?[0-9.a-zα-ω]*[A-Z](?:[a-zα-ω]+\b(?![(^]))?)(?![\w^])": r"^(\1)",  # e^3At is e^(3At)
    r"\^(-?[0-9]+[njk])(?![a-z_0-9])": r"^(\1)",  # and A^2n is A^(2n).
    r"(?<=[0-9])j": " j",  # An index, and not Python's 2j.
}
REFUSED = {
    r"[■□⋯◇]": "It has a character that is not understood.",
    r"!": "Factorials are not read; for the exponential series, type exp(A).",
    operations.MODULO.pattern: operations.NO_MODULO,
    r"[eE]\^-?[\w.]*[A-Z]t?/": "The division could be inside or outside the exponent; write exp(A/2) or exp(A)/2.",
}
NO_VECTOR = "A product with a vector is not worked out here."
SIGNS = {  # Operations that have a sign, where those of `operations` have a name.
    r"[A-Z)]\s*(?:\^\W*(?:T|\\top)\b|['′ᵀ]|\.T\b)": operations.NO_TRANSPOSE,
    r"[|‖]": "A determinant or a norm is not worked out here.",
    r"(?:→|->|\\to) *(?:∞|\\infty|inf|oo)|[A-Z]\^[{(]?(?:∞|\\infty|inf|oo)": operations.NO_LIMIT,
    r"(?<![a-z]{2}|.\^)[(\[] *-?[0-9./]+ *[,;](?!000)[-0-9./,; ]+[)\]]|\\begin": NO_VECTOR,
}
# The x of A^n x, or x(0) anywhere. A number would stand before the matrix.
VECTOR = re.compile(r"^ *[A-Z]\^(?:\w+|[{(].*[)}]) *\*? *([uvwx]) *$|(?<![a-z])([uvwxπ](?:_?0|_\{0\}|\(0\)))")
TIMES_OR_LETTER = re.compile(r"(?<=[0-9A-Z)]) x (?=[0-9A-Z(])")
WORDS = "|".join(word for word in KNOWN_WORDS if len(word) > 1)
CAPITAL = re.compile(
    rf"\\[A-Za-z]+|{WORDS}|(?P<identity>[IE](?:_\{{(?:[0-9]+|[a-z])\}}|_?[0-9]+|_[a-z])?)|(?P<name>[A-Z]\w*?(?![0-9_]))"
)
WHOLE_POWER = re.compile(r"\^(?:-?[0-9n]+(?![\w.])|[{(][-+0-9n ]+[)}])")  # E^2 may be I², but E^t is no power of I.


def not_worked_out(refusal: str) -> MatpowError:
    """Makes the error that refuses an operation, and says what can be asked instead."""
    return MatpowError(f"{refusal} You can ask for powers, sums, inverses, exp, sin and cos.")


def marked(text: str, reading: Reading, notes: list[str]) -> tuple[str, str]:
    """Returns the text with its marks, and the letter that the matrix had. Any choices are added to `notes`."""
    parameters = {symbol.name for symbol in reading.matrix.free_symbols}
    names = {*USUAL_NAMES, reading.letter} - parameters - {""}
    text = _respelt(text, notes)
    _require_numbers(text, parameters)
    operations.require_products(text, parameters, {*names, "I", "E"})
    used = set()

    def mark(found: re.Match[str]) -> str:
        if found[0] in names:
            used.add(found[0])
            return " ■ "
        if found["identity"] and found[0] not in parameters:
            return _identity_or_euler(found, reading.matrix, notes)
        if found["name"] and found[0] not in parameters:
            letter = reading.letter or min(names, default="A")
            raise MatpowError(
                f"{excerpt(found[0])} is not known; the matrix is {letter}, and its square is {letter}^2."
            )
        return f" {found[0]} " if found["name"] else found[0]

    text = CAPITAL.sub(mark, text)
    if len(used) > 1:
        raise MatpowError(f"There is only one matrix, but it has {listed(sorted(used))}.")
    if not used and reading.letter:
        raise MatpowError(f"The matrix is not in it; call that {reading.letter}.")
    if not used:
        raise MatpowError("The matrix is not in it; call that A or P.")
    return text, used.pop()


def _respelt(text: str, notes: list[str]) -> str:
    require_short(text)
    text = " ".join(plain_layout(text).replace("⋯", "...").split())
    if refusal := operations.refusal_of(text) or next((SIGNS[sign] for sign in SIGNS if re.search(sign, text)), ""):
        raise not_worked_out(refusal)
    for pattern, reason in REFUSED.items():
        if re.search(pattern, text.replace(r"\!", "")):
            raise MatpowError(reason)
    text = re.sub(RAISED_LETTERS, lambda found: f"^({unicodedata.normalize('NFKC', found[0])})", text)
    text = plain_maths(re.sub("[ℯⅇ]", r"\\mathrm{e}", text))
    if not re.search(r"(?i)sum[(\[]", text) or re.search(r",000|, .*, .*, [0-9]+,[0-9]", text):  # Not sum(…,k,1,100).
        text = ungrouped(text, notes)
    for pattern, replacement in RESPELLINGS.items():
        text = re.sub(pattern, replacement, text)
    return text


def _require_numbers(text: str, parameters: Collection[str]) -> None:
    """Refuses a small letter that is likelier to be a vector, or a sign of multiplication, than a parameter."""
    if (vector := VECTOR.search(text)) and re.sub("[{}]", "", name := vector[1] or vector[2]) not in parameters:
        raise MatpowError(
            f"{excerpt(name)} looks like a vector, and a product with a vector is not worked out here. "
            "If it is a number, use another letter."
        )
    if TIMES_OR_LETTER.search(text) and "x" not in parameters:
        raise MatpowError("x could be a letter or a sign of multiplication; write 2*A or 2x*A.")


def _identity_or_euler(found: re.Match[str], matrix: sympy.ImmutableMatrix, notes: list[str]) -> str:
    """Returns the mark for I or I_3, and for E, which is the identity in many countries. Mathematica's E^(tA) stays."""
    name, rest = found[0], found.string[found.end() :]
    if name == "E" and rest.startswith("^") and not WHOLE_POWER.match(rest):
        return " E "
    if name == "E" and matrix.has(sympy.E):
        raise MatpowError("E could be the identity or Euler's number; write I or exp(1).")
    if (digits := re.search("[0-9]+", name)) and digits[0] != str(matrix.rows):
        raise MatpowError(f"The matrix is {matrix.rows}×{matrix.rows}, so its identity is I or I_{matrix.rows}.")
    if name[0] == "E":
        notes.append("E was read as the identity matrix. For Euler's number, write exp(1).")
    return " □ "

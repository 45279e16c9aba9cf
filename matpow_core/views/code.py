"""The bare result, to paste into a program, a paper or a notebook."""

from matpow_core.document.blocks import Text
from matpow_core.document.colours import uncoloured
from matpow_core.document.formats.tex import ROOMY
from matpow_core.document.maths import BREAK, Equation, Math
from matpow_core.document.plain import plain_prose
from matpow_core.document.prose import runs
from matpow_core.typeset import matrices, programs
from matpow_core.views.request import Language
from matpow_core.working import results
from matpow_core.working.legend import legend
from matpow_core.working.subject import Subject


def result(subject: Subject, language: Language) -> str:
    """Writes P^n alone, to paste into a program or a paper. Its conditions follow as comments."""
    if language != "latex":
        return programs.program(subject.power, language)
    formulas = subject.power.formulas
    equation = Equation(subject.letters.Pn, matrices.of_formulas(subject.writer.in_full, formulas))
    notes = [f"% {plain_prose(block.prose)}" for block in legend(subject, formulas) if isinstance(block, Text)]
    return "\n".join([_bare(equation), *notes]) + "\n"


def as_file(subject: Subject, language: Language) -> str:
    """Writes P^n under a comment that gives the matrix, for a file."""
    if language == "latex":
        return f"% The nth power of ${_bare(subject.stated)}$\n{result(subject, language)}"
    matrix = programs.matrix(subject.power.matrix, language, sorted(subject.power.symbols, key=str))
    comment = programs.COMMENTS[language].format(f"The nth power of {' '.join(matrix.split())}")
    return f"{comment}\n{result(subject, language)}"


def for_notebook(subject: Subject) -> str:
    """Writes P^n and its legend as one formula, which is all that Jupyter takes."""
    lines = []
    for block in results.nth_power(subject):
        if isinstance(block, Text):
            block = Math(*(run if kind == "math" else rf"\text{{{run}}}" for kind, run in runs(block.prose)))
        if isinstance(block, Math):
            lines.append(_bare(block))
    body = r" \\[6pt] ".join(lines)
    return rf"$$\begin{{gathered}} {body} \end{{gathered}}$$"


def _bare(formula: Math) -> str:
    """Writes LaTeX that needs none of our colours or line breaks."""
    return uncoloured(formula.latex(ROOMY)).replace(BREAK, "")

"""Every equation that a page shows is read back from its LaTeX and must be true."""

import re
from random import Random

import pytest
import sympy
from mpmath import mp

from harness import samples
from matpow_core.document.blocks import Choice, Grids, Substeps, Table, Text, opened
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from matpow_core.document.prose import runs
from matpow_core.views import answer, exponential, one_power, recurrences
from matpow_core.views.request import Window
from matpow_core.views.steps import exam_script, full_working, worked_out
from matpow_core.working.plan import Plan
from tests import matrices
from tests.matrices import KINDS, number
from tests.read_back import uncoloured
from tests.truth import check, check_steps, meanings


def sparse(seed):
    """Up to 4×4, with zeros in odd places; some have a letter, a surd or a fraction."""
    random = Random(seed)
    size, entries = random.choice([2, 3, 3, 4]), ["0", "0", "0", "1", "-1", "2", ("3", "p", "1/2", "sqrt(2)")[seed % 4]]
    return "; ".join(" ".join(random.choices(entries, k=size)) for _ in range(size))


CASES = KINDS | {f"seed {seed}": samples.as_text(samples.from_jordan_form(seed)[0]) for seed in range(24)}
BY_HAND = {
    "cycle of four": "0 1 0 0; 0 0 1 0; 0 0 0 1; 1 0 0 0",
    "roots of unity": "0 1 0 0; 0 0 1 0; 0 0 0 1; -1 0 0 0",
    "two quadratics": "0 1 0 0; 0 0 1 0; 0 0 0 1; -1 0 -1 0",
    "repeated surds": "0 1 0 0; 0 0 1 0; 0 0 0 1; -4 0 4 0",
    "a number and a cubic": "2 1 0 0; 0 0 1 0; 0 0 0 1; 0 1 1 1",
    "Chebyshev": "0 1; -1 2cos(t)",
    "three letters": "a 1 0; 0 b 1; 0 0 c",
} | {f"sparse {seed}": sparse(seed) for seed in range(12)}
every_case = pytest.mark.parametrize("text", CASES.values(), ids=CASES)


def blocks_of(steps):
    return [block for step in steps for block in step.working]


@pytest.mark.parametrize("text", (CASES | BY_HAND).values(), ids=CASES | BY_HAND)
@pytest.mark.parametrize("characteristic", [False, True])
def test_the_derivation_is_true_by_either_route(text, characteristic):
    subject = matrices.subject(text)
    for steps in (full_working, exam_script):
        found = steps(subject, characteristic=characteristic)
        for n in (1, 4) if characteristic else (0, 5):
            assert check_steps(found, meanings(subject, n, characteristic)) >= 4


@every_case
def test_every_spelling_of_the_answer_is_true(text):
    exact = matrices.subject(text)
    for subject, decimal in ((exact, False), (exact.numeric, True)):
        last = subject.size - 1
        for blocks in (
            answer.nth_power(subject, decimal=decimal),
            answer.nth_power(subject, decimal=decimal, by_modes=True),
            answer.polynomial(subject, decimal=decimal),
            answer.entry(subject, (0, last), decimal=decimal),
            one_power.at(subject, 5, decimal=decimal),
        ):
            assert sum(check(blocks, meanings(subject, n)) for n in (0, 1, 2, 5))


@every_case
def test_the_exponential_and_its_equations_are_true(text):
    subject, time = matrices.subject(text), mp.mpf("0.7")
    names, degree = meanings(subject, 0), subject.power.minimal.degree()
    series = list(remainders(subject, 120))
    for i, unknown in enumerate(subject.notation.letters.unknown_names(degree)):
        names[unknown] = sum(v[i] * time**n / mp.factorial(n) for n, v in enumerate(series))
    names |= {subject.notation.letters.t: time, "X": mp.expm(time * names["P"])}
    name = rf"\mathrm{{e}}^{{{subject.notation.letters.t}P}}"
    blocks = [
        Math(b.tex.replace(name, "X")) if isinstance(b, Math) else b for b in opened(exponential.with_working(subject))
    ]
    assert check(blocks, names) >= 3


def remainders(subject, count):
    """Of 1, k, k², … on division by q. Each is k times the one before, less a multiple of q."""
    power, at = subject.power, matrices.point(subject.reading.matrix)
    _, *lower = (number(c, at) for c in power.field.descending(power.minimal))
    rest = [0] * (len(lower) - 1) + [1]
    for _ in range(count):
        yield rest
        rest = [x - rest[0] * c for x, c in zip([*rest[1:], 0], lower)]


@pytest.mark.parametrize(
    "text", ["0 1; 1 1", "0 6 8; 1/2 0 0; 0 1/2 0", "1 1; 1 1", "1-p p; q 1-q", KINDS["tribonacci"]]
)
def test_a_start_vector_and_the_recurrence_of_its_components(text):
    subject = matrices.subject(text)
    start = ["2", "sqrt(2)", "-1"][: subject.size]
    blocks = recurrences.vector(subject, ", ".join(start), Window(0, 10))
    for n in (0, 1, 5):
        names = meanings(subject, n)
        P, x = names["P"], mp.matrix([2, mp.sqrt(2), -1][: subject.size])
        assert check(blocks, names | {"x_n": lambda n, P=P, x=x: P**n * x, "y_n": lambda n, P=P: (P**n)[0, 1]})


FAULTS = {
    "a coefficient of 1": r"(?<![0-9.{^_,])\b1\s*(\\,|\\cdot)?\s*([A-Za-z(]|\\(cos|sin|lambda|sqrt|left|begin|binom))",
    "a coefficient of 0": r"[-+=] 0\s*(\\,|\\cdot|[A-Za-z(])|[-+] 0(?![.0-9])",
    "two signs": r"[-+]\s*[-+]",
    "a power of 1": r"(?<![0-9.{])1\^|(?<!P)\^\{1\}(?!\s*\\)",
    "an exponent of 0": r"(?<!P)\^\{0\}",
    "a power of 0": r"(?<![0-9.])0\^",
    "a denominator of 1": r"\\frac\{[^{}]*\}\{1\}",
    "program text": r"\*\*|sqrt\(|Dummy|Poly|None",
    "a screenful of digits": r"[0-9]{26}",
    "empty brackets": r"\(\s*\)",
}
EVEN_IN_ARITHMETIC = "two signs", "a denominator of 1", "program text", "a screenful of digits", "empty brackets"


def shown_maths(blocks):
    """Without what is folded away, or the calculations, in which a value is put in and not yet tidied."""
    for block in blocks:
        if isinstance(block, Math):
            yield block.tex
        elif isinstance(block, Substeps):
            yield from shown_maths(blocks_of(block.steps))
        elif isinstance(block, Choice):
            yield from shown_maths(inner for option in block.options for inner in option.blocks)
        elif isinstance(block, Grids):
            yield from (tex for grid in block.grids for row in (*grid.cells, grid.notes) for tex in row)
        elif isinstance(block, Text | Table):
            prose = [block.prose] if isinstance(block, Text) else [cell for row in block.rows for cell in row]
            yield from (tex for words in prose for kind, tex in runs(words) if kind == "math")


@every_case
def test_no_formula_is_one_that_a_lecturer_would_not_write(text):
    subject = matrices.subject(text)
    steps = [
        step
        for part in ("polynomial", "interpolation", "proof")
        for step in worked_out(subject, Plan(part, characteristic=True))
    ]
    steps += worked_out(subject, Plan("polynomial"))
    for line in (block.whole.tex for block in opened(blocks_of(steps)) if isinstance(block, Calculation)):
        assert not any(re.search(FAULTS[fault], uncoloured(line)) for fault in EVEN_IN_ARITHMETIC), line
    views = [
        *answer.nth_power(subject, by_modes=True),
        *answer.nth_power(subject, decimal=True),
        *exponential.with_working(subject),
    ]
    for tex in map(uncoloured, shown_maths([*blocks_of(steps), *views])):
        for fault, pattern in FAULTS.items():
            assert not re.search(pattern, tex), f"{fault}: {tex}"
        for radicand in re.findall(r"\\sqrt\{([0-9]{1,9})\}", tex):
            assert max(sympy.factorint(int(radicand)).values()) == 1, f"an unreduced surd: {tex}"


def test_the_reader_of_latex_catches_a_false_equation():
    subject = matrices.subject("0 1; 1 1")
    (formula,) = answer.entry(subject, (0, 1))
    with pytest.raises(AssertionError):
        check([Math(formula.tex.replace(" - ", " + ", 1))], meanings(subject, 3))

"""Every equation that a page shows is read back from its LaTeX and must be true."""

import re

import pytest
import sympy
from mpmath import mp

from harness import samples
from matpow_core.document.blocks import Fold, Grid, Grids, Substeps, Table, Text
from matpow_core.document.maths import Math
from matpow_core.document.prose import runs
from matpow_core.method.eigenvalues import Named
from matpow_core.views import answer, exponential, one_power, recurrences
from matpow_core.views.steps import worked_out
from matpow_core.working.plan import Plan
from tests import matrices
from tests.matrices import KINDS, close, number, numbers
from tests.read_back import evaluate, uncoloured

CASES = KINDS | {f"seed {seed}": samples.as_text(samples.from_jordan_form(seed)[0]) for seed in range(24)}
every_case = pytest.mark.parametrize("text", CASES.values(), ids=CASES)


def flat(blocks):
    for block in blocks:
        match block:
            case Fold(_, inner) | Grids(inner):
                yield from flat(inner)
            case Substeps(steps):
                yield from flat(blocks_of(steps))
            case _:
                yield block


def polynomial(descending):
    def value(x, order=0):
        found = list(descending)
        for _ in range(order):
            found = [c * (len(found) - 1 - i) for i, c in enumerate(found[:-1])]
        total, one = x * 0, x**0
        for c in found:
            total = total * x + c * one
        return total

    return value


def divide(n, divisor):
    """k^n by long division: the quotient and the remainder."""
    rest, quotient = [mp.mpf(0)] * len(divisor) + [mp.mpf(1)] + [mp.mpf(0)] * n, []
    while len(rest) >= len(divisor):
        quotient.append(rest[0])
        rest = [x - rest[0] * y for x, y in zip(rest, divisor + [0] * len(rest))][1:]
    return quotient, rest


def meanings(subject, n, characteristic=False):
    power, letters, at = subject.power, subject.notation.letters, matrices.point(subject.reading.matrix)
    P = numbers(power.matrix, at)
    q, delta = (
        [number(power.field.expr(c), at) for c in power.field.ascending(p)[::-1]]
        for p in (power.minimal, power.characteristic)
    )
    t, v = divide(n, delta if characteristic else q)
    names = {symbol.name: number(x, {}) for symbol, x in at.items()} | dict(zip(letters.unknown_names(len(v)), v))
    names |= {"n": n, "P": P, "I": P**0, "F": lambda x, _: P ** int(x), letters.k: mp.mpf("0.83")}
    named = {letters.q: q, letters.characteristic: delta, letters.t: t, letters.v: v}
    names |= {name.lstrip("\\"): polynomial(found) for name, found in named.items()}
    if all(count == 1 for _, count in power.form.roots):
        names["eigenvalues"] = mp.polyroots(q, maxsteps=500, extraprec=500)
    for root in (root for root in subject.eigenvalue_notation.roots if isinstance(root, Named)):
        coefficients = [number(c, at) for c in sympy.Poly(root.polynomial, root.variable).all_coeffs()]
        for i, value in zip(subject.eigenvalue_notation.subscripts(root), mp.polyroots(coefficients, extraprec=300)):
            names[f"{letters.root[1:]}_{i}"] = value
    return names | {letters.index: 1}


def name_of(tex):
    return re.sub(r"[\\{} ]|\(.*", "", tex)


def definitions(blocks, names):
    """What "Here θ = …" and the proof's "H₁ = …" define."""
    for block in blocks:
        if isinstance(block, Text) and block.prose.startswith("Here $"):
            for tex in re.findall(r"\$(.+?)\$", block.prose):
                name, value, *decimal = re.split(r" = | \\approx ", tex)
                names[name_of(name)] = evaluate(value, names)
                assert not decimal or close(names[name_of(name)], evaluate(decimal[0], names), 1e-5)
        if isinstance(block, Math) and block.tex.startswith("{H_"):
            for part in block.tex.split(r",\allowbreak\quad "):
                name, value = part[1:-1].split(" = ")
                names[name_of(name)] = value


def check(blocks, names):
    """Returns how many equations were checked."""
    blocks, count = list(flat(blocks)), 0
    definitions(blocks, names)
    for block in blocks:
        if isinstance(block, Grid) and block.bar and not block.colours:
            for row in block.cells:
                left = sum(evaluate(c, names) * names[name_of(x)] for c, x in zip(row[:-1], block.header))
                assert close(left, evaluate(row[-1], names), 1e-5 if "ldots" in str(row) else 1e-30), row
        elif isinstance(block, Math) and not block.tex.startswith("{H_"):
            count += sum(check_equation(part, names) for part in block.tex.split(r",\allowbreak\quad "))
    return count


def check_equation(tex, names):
    tex, _, start = uncoloured(tex[1:-1] if tex[0] == "{" else tex).partition(r"\text{for } n \ge")
    if names["n"] < int(start or 0) or r"\cdots" in tex or ("H_" in tex and "H_1" not in names):
        return 0
    first, *others = re.split(r" = |\\approx", tex)
    if re.match(r"\s*\\[a-z]+_\{\d+\}[, ]", first):  # The decimals of named roots, in whatever order.
        roots = [x for name, x in names.items() if name.startswith(name_of(first).split("_")[0] + "_")]
        assert any(close(evaluate(others[0].replace(r"\pm", "+").strip(" +"), names), x, 1e-5) for x in roots)
        return 1
    rough = r"\approx" in tex or r"\ldots" in tex
    for other in others:
        assert close(evaluate(first, names), evaluate(other, names), 5e-3 if rough else 1e-30), tex
    return len(others)


def blocks_of(steps):
    return [block for step in steps for block in step.working]


@every_case
def test_the_derivation_is_true_by_either_route(text):
    subject = matrices.subject(text)
    same = subject.power.form is subject.power.characteristic_form
    for characteristic in {False, not same}:
        plans = Plan("minimal"), Plan("interpolation", characteristic=characteristic), Plan("proof")
        blocks = blocks_of(step for plan in plans for step in worked_out(subject, plan))
        for n in (0, 1, 6):
            assert check(blocks, meanings(subject, n, characteristic)) >= 12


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
    series = [meanings_of_v(subject, n, names) for n in range(120)]
    for i, unknown in enumerate(subject.notation.letters.unknown_names(degree)):
        names[unknown] = sum(v[i] * time**n / mp.factorial(n) for n, v in enumerate(series))
    names |= {subject.notation.letters.t: time, "X": mp.expm(time * names["P"])}
    name = rf"\mathrm{{e}}^{{{subject.notation.letters.t}P}}"
    blocks = [
        Math(b.tex.replace(name, "X")) if isinstance(b, Math) else b for b in flat(exponential.with_working(subject))
    ]
    assert check(blocks, names) >= 3


def meanings_of_v(subject, n, names):
    power, at = subject.power, matrices.point(subject.reading.matrix)
    if "divisor" not in names:
        names["divisor"] = [number(power.field.expr(c), at) for c in power.field.ascending(power.minimal)[::-1]]
    return divide(n, names["divisor"])[1]


@pytest.mark.parametrize(
    "text", ["0 1; 1 1", "0 6 8; 1/2 0 0; 0 1/2 0", "1 1; 1 1", "1-p p; q 1-q", KINDS["tribonacci"]]
)
def test_a_start_vector_and_the_recurrence_of_its_components(text):
    subject = matrices.subject(text)
    start = ["2", "sqrt(2)", "-1"][: subject.size]
    blocks = recurrences.vector(subject, ", ".join(start), last=10)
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


def shown_maths(blocks):
    """Without what is folded away."""
    for block in blocks:
        if isinstance(block, Math):
            yield block.tex
        elif isinstance(block, Substeps):
            yield from shown_maths(blocks_of(block.steps))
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
        for part in ("minimal", "interpolation", "proof")
        for step in worked_out(subject, Plan(part, characteristic=True))
    ]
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

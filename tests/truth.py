"""Whether displayed blocks are true: each letter gets a value that is found numerically, and each equation is read."""

import re
from dataclasses import replace
from functools import cache
from itertools import pairwise

import sympy
from mpmath import mp

from matpow_core.document.blocks import Grid, Grids, Text, opened
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from matpow_core.method.eigenvalues import Named
from matpow_core.method.special_values import meetings
from tests import matrices
from tests.agreement import holds
from tests.matrices import number, numbers
from tests.read_back import evaluate, tokens_of, uncoloured
from tests.sentences import check_prose, prose_of

LIST = r",\allowbreak\quad "
NUMBER = re.compile(r"\s*\\text\{\((\d+)\)\}\\quad ")
CONSTANT = re.compile(r"([A-G]|\\alpha|\\beta|\\gamma|[bc](?=_))(_\{\d+\})?")
DE_MOIVRE = r"(\rho(\cos \theta + i \sin \theta))^{n}"  # The theorem, for any ρ and θ.
LATEST = 100  # No formula starts later.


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


@cache
def roots_of(descending):
    return mp.polyroots(descending, maxsteps=500, extraprec=500)


def meanings(subject, n, characteristic=False, at=None):
    power, letters, at = subject.power, subject.letters, at or matrices.point(subject.reading.matrix)
    P = numbers(power.matrix, at)
    q, delta = (
        [number(power.field.expr(c), at) for c in power.field.ascending(p)[::-1]]
        for p in (power.minimal, power.characteristic)
    )
    t, v = divide(n, delta if characteristic else q)
    names = {symbol.name: number(x, {}) for symbol, x in at.items()} | dict(zip(letters.unknown_names(len(v)), v))
    names |= {"n": n, letters.P: P, "I": P**0, letters.F: lambda x, _: P ** int(x), letters.variable: mp.mpf("0.83")}
    named = {letters.q: q, letters.characteristic: delta, letters.t: t, letters.v: v}
    names |= {name.lstrip("\\"): polynomial(found) for name, found in named.items()}
    names["for one n"] = {tokens_of(tex)[0] for tex in (letters.v, *letters.unknowns(len(v)))}
    simple = [number(c, at) for c in power.field.descending(power.minimal.sqf_part())]
    names["eigenvalues"] = roots_of(tuple(simple))
    names |= {name_of(letters.root): names["eigenvalues"][0], "letters": letters, "subject": subject}
    names |= {"minimal": q, "variables": {"n", "t", letters.variable, *(symbol.name for symbol in at)}}
    return names | named_roots(subject, at) | {letters.index: 1}


def named_roots(subject, at):
    names, letters = {}, subject.letters
    for root in (root for root in subject.eigenvalue_notation.roots if isinstance(root, Named)):
        coefficients = [number(c, at) for c in sympy.Poly(root.polynomial, root.variable).all_coeffs()]
        for i, value in zip(subject.eigenvalue_notation.subscripts(root), roots_of(tuple(coefficients))):
            names[f"{letters.named_root[1:]}_{i}"] = value
    return names


def name_of(tex):
    return re.sub(r"[\\{} ]|\(.*", "", tex)


def equations(blocks):
    """The LaTeX of each displayed equation, one for each in a list."""
    for block in blocks:
        if isinstance(block, Calculation):
            yield uncoloured(block.whole.tex)
        elif isinstance(block, Math):
            parts = block.tex.split(LIST)
            yield from (uncoloured(part[1:-1] if len(parts) > 1 or part[0] == "{" else part) for part in parts)


def has_role(block, role):
    return isinstance(block, Text) and block.role == role


def define(blocks, names):
    """Gives a value to each name that the blocks bring in: θ, ρ, Δ, u₂ and H₁."""
    letters = names["letters"]
    for block in blocks:
        if has_role(block, "definitions"):
            for tex in re.findall(r"\$(.+?)\$", block.prose):
                name, value, *_ = re.split(r" = | \\approx ", tex)
                names[name_of(name)] = evaluate(value, names)
    for name, *_, value in (tex.split(" = ") for tex in equations(blocks) if " = " in tex):
        if re.fullmatch(rf"{letters.H}_\{{\d+\}}(\(.*\))?", name):
            names.setdefault(name_of(name), value)  # It may hold the index of a sum, so it is read where it is used.
        elif re.fullmatch(rf"{re.escape(letters.side)}_\{{\d+\}}", name):
            names.setdefault(name_of(name), evaluate(value, names))
        elif name in (letters.modulus, letters.angle, letters.other_angle):
            names[name_of(name)] = evaluate(value, names)


def with_constants(steps, names):
    """The names, with the values that the working finds for its constants and its particular solutions; and the steps.

    If a computer finds the constants, they have no value, so the steps with the general form are left out.
    """
    names, lines = dict(names), list(equations(opened(block for step in steps.values() for block in step.working)))
    for name, *_, value in (tex.split(" = ") for tex in reversed(lines) if " = " in tex):
        if CONSTANT.fullmatch(name) and not {name_of(name), f"{name[0]}_n"} & names.keys():
            names[name_of(name)] = value
        elif re.fullmatch(r"[hgpw]'*_\{n\}", name):
            names.setdefault(name_of(name), lambda n, tex=value: evaluate(tex, names | {"n": n}))
    if "constants" in steps:
        return names, list(steps.values())
    kept = {name: step for name, step in steps.items() if not name.startswith(("general-", "whole-"))}
    return names, [replace(step, recall=()) if name.startswith("formula") else step for name, step in kept.items()]


def check(blocks, names):
    """Returns how many displayed equalities were checked. Those in sentences and tables are checked too."""
    return sum(verdict == "true" for place, verdict in verdicts(blocks, names) if place == "display")


def verdicts(blocks, names):
    """Where each equality stands, and "true" or why it is not judged.

    What follows "When b = a" is read at that value.
    """
    blocks = list(opened(blocks))
    cuts = [i for i, block in enumerate(blocks) if has_role(block, "case")]
    for start, end in pairwise([0, *cuts, len(blocks)]):
        here = in_case(blocks[start].prose, names) if start in cuts else names
        define(blocks[start:end], here)
        for block in blocks[start:end]:
            yield from (("display", x) for tex in equations([block]) for x in check_equation(tex, here))
            yield from (("prose", x) for prose in prose_of(block) for x in check_prose(prose, here))
            yield from (("grid", x) for tex in sums_of(block) for x in check_equation(tex, here))


def sums_of(block):
    """The arithmetic behind the entries of a row reduction."""
    grids = block.grids if isinstance(block, Grids) else [block] if isinstance(block, Grid) else []
    return [tex for grid in grids for _, tex in grid.sums]


def in_case(words, names):
    """The meanings for the matrix at the value that the words state."""
    subject, (name, value) = names["subject"], re.search(r"\$(.+?) = (.+?)\$", words).groups()
    for parameter, found in meetings(subject.power):
        if subject.notation.expr(parameter) == name and subject.notation.expr(found) == value:
            case = meanings(subject.at({parameter: found}), names["n"], characteristic=True)
            return case | {"variables": names["variables"]}
    raise AssertionError(words)


def holds_at(n, condition):
    """For the end of a formula, such as "for odd n"."""
    if found := re.search(r"\\ge (\d+)", condition):
        return n >= int(found[1])
    if found := re.search(r"n = (\d+), (\d+)", condition):
        return n in range(int(found[1]), n + 1, int(found[2]) - int(found[1]))
    if found := re.search(r"n = (\d+)", condition):
        return n == int(found[1])
    return not condition or n % 2 == ("odd" in condition)


def check_equation(tex, names):
    """A verdict for each sign of equality."""
    tex, _, condition = re.sub(r"\{(?=\\text\{for)", "", tex).partition(r"\text{for ")
    tex = re.sub(r"\\lim_\{N.*?\^\{n\}", r"\\average ", tex).removesuffix(r" = \cdots")  # A hint stops short.
    recipe, _, tex = re.sub(r"^\\text\{From.*?\\quad ", "", tex).rpartition(r":\quad ")
    label, tex = NUMBER.match(tex), NUMBER.sub("", tex)
    first, *sides = re.split(r" = |\\approx", tex)
    if condition and is_about_the_power(first, tex, names):
        names = names | {"n": next(n for n in (names["n"], *range(LATEST)) if holds_at(n, condition))}
    if not holds_at(names["n"], condition):
        return ["stated for another n"] * len(sides)
    if unknown_matrix(tex, names):
        return ["a matrix that is not shown"] * len(sides)
    if first.startswith(DE_MOIVRE):
        names = names | {"rho": mp.mpf("1.3"), "theta": mp.mpf("0.4")}
    if label:
        names[f"line_{label[1]}"] = evaluate(first, names)
    if r"\approx" in tex and re.match(r"\s*\\[a-z]+_\{\d+\}[, ]", first):
        check_named_root(first, sides[0], names)
    elif r"\pm" in tex:
        check_both_signs(first, sides, names)
    else:
        assert holds(f"{recipe} = {tex}" if recipe else tex, names), f"false: {tex}"
    return ["true"] * len(sides)


def is_about_the_power(first, tex, names):
    """Whether it gives P^n without v or its coefficients, which have values for only one n."""
    return first.strip(" (").startswith(names["letters"].Pn) and not names["for one n"] & set(tokens_of(tex))


def check_named_root(name, decimal, names):
    """It is one of the roots with that letter, in whatever order."""
    roots = [x for other, x in names.items() if other.startswith(name_of(name).partition("_")[0] + "_")]
    tex = r"\root \approx " + decimal.replace(r"\pm", "+")
    assert any(holds(tex, {"root": x}) for x in roots), f"false: {decimal}"


def unknown_matrix(tex, names):
    """A large proof names its matrices without showing them."""
    return f"{names['letters'].H}_" in tex and f"{names['letters'].H}_1" not in names


def check_both_signs(first, sides, names):
    """k = …: each side is the same two eigenvalues."""
    assert first == names["letters"].k
    found = set()
    for side in sides:
        pair = [r"\root = " + side.replace(r"\pm", sign) for sign in "+-"]
        roots = [[z for z in names["eigenvalues"] if holds(tex, names | {"root": z})] for tex in pair]
        assert all(roots), f"false: {side}"
        found.add(frozenset(z for some in roots for z in some))
    assert len(found) == 1, f"false: {sides}"


def check_steps(steps, names):
    """A step at a time, since each may bring in its own ρ and θ."""
    count = 0
    for step in steps:
        for claim in (block for block in step.lead if has_role(block, "claim")):  # The proof assumes this much of n.
            first = int(re.search(r"\\ge (\d+)", claim.prose)[1])
            names = names | {"n": max(names["n"], first)}
        count += check((Text(step.title), *step.with_reasons, *step.given), names)
    return count

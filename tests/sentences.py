"""How to read an equation in a sentence or a table. Unless a rule here says otherwise, it must be true as it stands.

A rule's pattern is sought in the sentence, with the equation between « and » in place of its dollar signs.
"""

import re

from mpmath import mp

from matpow_core.document.blocks import Table, Text
from matpow_core.document.prose import runs
from tests.agreement import holds
from tests.read_back import evaluate, uncoloured

ANY_NUMBERS = {"x": mp.mpf("0.37"), "y": mp.mpf("1.21"), "z": mp.mpf("-0.59"), "m": 7}
PUT_IN = "a value that is put in"
UNJUDGED = {
    r"needs numbers, so it uses [^.]*«|For «\w = 5I»|with «\w\(0\) = ": PUT_IN,
    r"«\\approx": "a decimal with no left side",
    r"splits the columns, as «|the distribution is the (row|column) «|» for some function|use «\\cos": "a definition",
    r"A relation such as «|Try «\S+_\{n\} = ": "an equation to be solved",
    r"(solves?|solution of) «[^=]*[xyw] = 0»|«\w' = [A-Z]\w»": "an equation to be solved",
    r"» for some vector|for some vector .*(Then|into) «|Each column has «": "a hypothesis about a vector",
}


def at_each_root(names):
    letters = names["letters"]
    roots = [*names["eigenvalues"], *(x for name, x in names.items() if re.fullmatch(r"(mu|nu)_\d+", name))]
    return [{letters.variable: root, letters.root.lstrip("\\"): root} for root in roots]


def with_the_relation(names):
    """P^r = x₀I + x₁P + …"""
    multiple = names["letters"].multiple
    return [{f"{multiple}_{j}": -c for j, c in enumerate(names["minimal"][:0:-1])}]


def with_the_rank(names):
    return [{names["letters"].r: len(names["minimal"]) - 1}]


def at_any_numbers(_):
    return [ANY_NUMBERS]


def for_the_example(rows):
    """For a sentence that is about this matrix, and not about the reader's."""

    def reading(names):
        letters, P = names["letters"], mp.matrix(rows)
        delta = {letters.characteristic.lstrip("\\"): lambda k, _: mp.det(k * P**0 - P)}
        return [{letters.P: P, "I": P**0} | delta]

    return reading


def for_the_sequence(_):
    """The worked example of a recurrence, which has the root 7."""
    return [{"u_n": lambda n: mp.mpf(7) ** n, "k": mp.mpf(7)}]


# Each gives some sets of values for letters. The equation must hold with one of them.
READINGS = {
    r"^For .u_\{n\+2\} = 8u": for_the_sequence,
    r"For the Fibonacci matrix, .*«": for_the_example([[0, 1], [1, 1]]),
    r"Say that the polynomial is \$\S+ - 9\S+ \+ 7\$.*«": for_the_example([[0, 1], [-7, 9]]),
    r"From the top, .*«|no pivot, so we solve «": with_the_relation,
    r"([Ss]olve|roots of|says that|There|so that|equation is|That is|rate\*\* is) «": at_each_root,
    r", or «.*» once it is multiplied|Each root of \$[^$]*\$ has «": at_each_root,
    r"\*\*rank\*\* is «": with_the_rank,
    r"«[^=]*x \+ iy|Use «\\sum|because «\(\S+ - y\)|«\\cos\^\{2\} x": at_any_numbers,
}


def prose_of(block):
    if isinstance(block, Table):
        return [*block.header, *(cell for row in block.rows for cell in row)]
    return [block.prose] if isinstance(block, Text) else []


def equations_in(prose):
    """Each equation, and the prose with that one marked."""
    if "=" not in prose and r"\approx" not in prose:
        return
    parts = [(kind, _tidied(run)) if kind == "math" else (kind, run) for kind, run in runs(prose)]
    written = [{"math": "${}$", "bold": "**{}**", "plain": "{}", "verbatim": "…"}[kind].format(x) for kind, x in parts]
    for i, (kind, tex) in enumerate(parts):
        if kind == "math" and re.search(r"=|\\approx", re.sub(r"_\{[^{}]*\}", "", tex)):
            yield tex, "".join([*written[:i], f"«{tex}»", *written[i + 1 :]])
        elif kind == "bold":
            yield from equations_in(tex)


def _tidied(tex):
    return re.sub(r"(\\(cos|sin)\^\{2\})(?= [+=])", r"\1 x", " ".join(uncoloured(tex).split()))


def check_prose(prose, names):
    """Yields "true" for each equation, or else why it is not judged. A value of k is a root, and holds for the rest."""
    for tex, sentence in equations_in(prose):
        name, _, value = tex.removeprefix("\\").partition(" = ")
        if reason := _first(UNJUDGED, sentence):
            yield reason
        elif (reading := _first(READINGS, sentence)) or name not in names["variables"] or " = " in value:
            yield _judged(tex, sentence, names, reading)
        elif name == names["letters"].variable and not re.search("(Try|What does) «", sentence):
            root = value.replace(r"\pm", "+").split(", ")[0]
            yield _judged(f"{names['letters'].k} = {root}", sentence, names, at_each_root)
            names = names | {name: evaluate(root, names)}
        else:
            yield PUT_IN


def _first(rules, sentence):
    return next((found for pattern, found in rules.items() if re.search(pattern, sentence)), None)


def _judged(tex, sentence, names, reading):
    assert any(holds(tex, names | more) for more in (reading(names) if reading else [{}])), f"false: {sentence}"
    return "true"

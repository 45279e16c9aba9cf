"""Every equation in the working for a chain is read back from its LaTeX, and must be true."""

import re

import pytest
from mpmath import mp

from matpow_core import parts
from matpow_core.applications.chains.reaching import Reaching
from matpow_core.document.blocks import Table, opened
from matpow_core.document.formats import FORMATS
from matpow_core.views.chain import movement, states_of
from matpow_core.working.chains.reaching_steps import ReachingSteps
from tests import matrices
from tests.chains import CHAINS, sparse, text_of, walk
from tests.read_back import LATE, evaluate
from tests.style import blocks_of, check_style
from tests.truth import check, check_steps, meanings, name_of, with_constants
from tests.workings import derivation

CASES = CHAINS | {f"sparse {seed}": text_of(sparse(seed, 5)) for seed in range(6)}
every_chain = pytest.mark.parametrize(("number", "text"), list(enumerate(CASES.values())), ids=CASES)


class Worked:
    """Every other chain is turned to go by columns. `P` always goes by rows."""

    def __init__(self, number, text):
        self.way = ("rows", "columns")[number % 2]
        self.subject = matrices.subject(
            text_of(matrices.subject(text).reading.matrix, self.way) if number % 2 else text
        )
        self.states, self.size = states_of(self.subject, self.way), self.subject.size
        self.names = meanings(self.subject, 5, characteristic=True)
        self.P = self.typed(self.names["P"])

    def typed(self, matrix):
        return matrix if self.way == "rows" else matrix.T

    def steps(self, kind, **options):
        found = {name: step() for name, step in derivation(self.subject, kind(self.way, **options)).items()}
        check_style(blocks_of(step for name, step in found.items() if name not in ("constants", "first-values")))
        assert "\\" not in FORMATS["text"]("", tuple(blocks_of(found.values())))
        return found

    def by_state(self, letter, values):
        return {name_of(self.states.at(letter, i)): x for i, x in enumerate(values)}

    def stopped(self, target, avoid):
        """The chance of reaching the target, and the expected steps with failures as 0, by summing over paths."""
        Q = mp.diag([int(i not in (*target, *avoid)) for i in range(self.size)]) * self.P
        power, total, weighted = Q, Q**0, Q * 0
        for done in (2**i for i in range(13)):
            weighted, total, power = weighted + power * (weighted + done * total), total + power * total, power * power
        return ([sum(matrix[i, j] for j in target) for i in range(self.size)] for matrix in (total, weighted))

    def column(self, step, title):
        """What the step's first table shows under this heading, by state."""
        table = next(x for x in opened(step.working) if isinstance(x, Table))
        cells = {int(re.sub(r"\D", "", row[0])) - 1: row[table.header.index(title)].strip("$") for row in table.rows}
        return {
            i: mp.inf if x == r"\infty" else evaluate(re.split(r" = | \\approx", x)[0], self.names)
            for i, x in cells.items()
        }


def shows(column, values):
    return all(x == values[i] or matrices.close(x, values[i]) for i, x in column.items())


@pytest.mark.sampled(every=3)
@every_chain
def test_an_n_step_probability(number, text):
    chain = Worked(number, text)
    steps = chain.steps(parts.Chance, origin=chain.size - 1, target=number // 2 % chain.size, n=7)
    names, steps = with_constants(steps, chain.names)
    assert check_steps(steps, names) > 8


@pytest.mark.sampled(every=3)
@every_chain
def test_the_long_run(number, text):
    chain = Worked(number, text)
    steps, late = chain.steps(parts.LongRun), chain.P ** (60 * LATE)
    average = late * sum((chain.P**r for r in range(1, 60)), chain.P**0) / 60
    shares = [average[i, i] for i in range(chain.size)]
    times = [1 / x if x > 1e-40 else mp.inf for x in shares]
    assert shows(chain.column(steps["question"], "Mean return time"), times)
    names = chain.names | chain.by_state("pi", shares) | chain.by_state("mu", times) | {"average": chain.typed(average)}
    names["pi"] = chain.typed(mp.matrix([shares]))
    assert check_steps(steps.values(), names) >= 4


@pytest.mark.sampled(every=3)
@every_chain
def test_reaching(number, text):
    chain = Worked(number, text)
    for target, avoid in [((chain.size - 1,), ()), ((0,), (chain.size - 1,))][: chain.size]:
        steps, (chances, weighted) = (
            chain.steps(parts.Reaching, targets=target, avoid=avoid),
            chain.stopped(target, avoid),
        )
        times = [x if matrices.close(chance, mp.mpf(1)) else mp.inf for x, chance in zip(weighted, chances)]
        assert shows(chain.column(steps["question"], "Probability"), chances)
        assert shows(chain.column(steps["question"], "Expected steps"), times)
        letters = ReachingSteps(chain.states, Reaching(chain.states.chain, target, avoid))
        names = (
            chain.by_state(letters.h, chances) | chain.by_state(letters.t, times) | chain.by_state(letters.g, weighted)
        )
        assert check_steps(steps.values(), chain.names | names) >= 2


@pytest.mark.sampled(every=3)
@every_chain
def test_absorption_and_a_starting_distribution(number, text):
    chain = Worked(number, text)
    start = mp.matrix([[i + 1 for i in range(chain.size)]]) * 2 / (chain.size**2 + chain.size)
    blocks = movement(
        chain.subject, chain.way, " ".join(str(i + 1) for i in range(chain.size)), last=3, walkers=1, seed=1
    )
    at_n = [lambda n, _, i=i: (start * chain.P ** int(n))[i] for i in range(chain.size)]
    assert check(blocks, chain.names | chain.by_state("x", at_n)) >= chain.size
    steps, transient = chain.steps(parts.Absorption), chain.states.chain.transient
    if not transient:
        assert "Every state is recurrent" in steps["question"].lead[0].prose
        return
    Q = mp.matrix([[chain.P[i, j] for j in transient] for i in transient])
    R = mp.matrix([[sum(chain.P[i, j] for j in x.states) for x in chain.states.chain.closed] for i in transient])
    _, times = chain.stopped(set(range(chain.size)) - set(transient), ())
    names = {"Q": chain.typed(Q), "R": chain.typed(R), "N": chain.typed((Q**0 - Q) ** -1), "I": Q**0}
    assert shows(chain.column(steps["question"], "Expected steps"), times)
    assert check_steps(steps.values(), chain.names | names | chain.by_state(chain.states.letter("t k y"), times)) >= 4


@pytest.mark.parametrize(
    ("text", "part", "lines"),
    [
        ("1-p p; q 1-q", parts.Chance("rows"), ["α + β (1 − p − q)ⁿ", "= q/(p + q)", "1 − p > 0"]),
        ("1-p p; q 1-q", parts.LongRun("rows"), ["π₁ = (1 − p) π₁ + q π₂", "π₁ = q/(p + q)", "is positive"]),
        (CHAINS["Ehrenfest"], parts.LongRun("rows"), ["no limit", "P²ⁿ =", "P²ⁿ⁺¹ ="]),
        (CHAINS["ruin with letters"], parts.Reaching("rows", targets=(3,)), ["h₃ = (1 − b)/(1 − a b)", "least"]),
        (
            CHAINS["ruin"],
            parts.Absorption("rows"),
            ["fundamental matrix", "Write I beside I − Q", "t₃ = 1 + 2 + 1"],
        ),
    ],
)
def test_it_says_what_a_lecturer_would(text, part, lines):
    shown = FORMATS["text"]("", tuple(blocks_of(step() for step in derivation(matrices.subject(text), part).values())))
    assert [line for line in lines if line not in shown] == []


@pytest.mark.slow
def test_a_long_walk_with_a_letter():
    subject = matrices.subject(walk(12))
    answer = derivation(subject, parts.Chance("rows", origin=5, target=7, n=2))["question"]()
    assert "(P²)₆,₈ = p²" in FORMATS["text"]("", answer.working)
    assert subject.power.minimal == subject.power.minimal_by_elimination() != subject.power.characteristic

"""The truth check passes an equation of each kind, and catches it once a mistake is planted in it."""

from functools import partial

import pytest
from mpmath import mp

from matpow_core.document.blocks import Fold, Grid, Grids, Step, Table, Text
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Math
from tests.matrices import subject
from tests.truth import check, check_steps, meanings, verdicts


@pytest.fixture
def names():
    """The eigenvalues are 2 and 5, and q is k² − 7k + 10."""
    return meanings(subject("4 1; 2 3"), 6) | {"Q": mp.matrix([[0.5, 0.25], [0, 0.5]])}


def in_table(tex):
    return Table(("Value",), ((f"${tex}$",),))


def in_grid(tex):
    return Grids((Grid((("0",),), sums=frozenset([((0, 0), tex)])),))


# Each has a place for the right text, and then for the wrong one.
PLANTED = [
    (Math, r"\frac{1}{1000} \approx @", "0.001", "0.004"),
    (Math, r"0.001 \approx @", "0.001", "0.002"),
    (Math, r"\frac{1}{3} \times 10^{-12} \approx @ \times 10^{-13}", "3.33333", "3.33433"),
    (Math, r"\sqrt{2} \approx @", "1.41421", "1.41422"),
    (Math, r"\sqrt{7} \approx @", "2.646", "2.645"),
    (Math, r"\frac{9999999}{10000000} \approx @", "1", "2"),
    (Math, r"\sqrt{2} = @\ldots", "1.41421", "1.41423"),
    (Math, r"\sqrt{2}^{n} \approx @^{n}", "1.41421", "1.41431"),
    (Math, r"\frac{1}{8} = @", "0.125", "0.1250001"),
    (Math, r"\frac{1}{3} = @ \approx 0.333333", r"\frac{2}{6}", r"\frac{333333}{1000000}"),
    (Math, r"\frac{1}{3} \begin{pmatrix} 3000 & 0.001 \end{pmatrix} \approx \begin{pmatrix} 1000 & @ \end{pmatrix}",
     "0.000333333", "0.000433333"),
    (Math, r"k = \frac{7 \pm @}{2}", "3", "4"),
    (Math, r"I + Q + Q^{2} + \cdots = (I @ Q)^{-1}", "-", "+"),
    (Math, r"n(n - 1) \cdots (n - 4) = @", "720", "360"),
    (Math, r"n(n - 1)(n - 2)\,k^{n - @} = q^{(3)}(k)\,t(k) + \cdots + q(k)\,t^{(3)}(k)", "3", "2"),
    (Math, r"2 + 3 = @ = \cdots", "5", "6"),
    (Math, r"P^{n} = @ \quad \text{for } n = 1", "P", "I"),
    (lambda tex: Calculation(*tex.split(" = ")), "-7 = -(n + 1) = -n @ 1", "-", "+"),
    (Text, "Since $q(P) = @$, we go on.", "0", "I"),
    (Text, "**So $P^{2} = 7P - @I$.**", "10", "11"),
    (partial(Text, role="definitions"), r"Here $\theta = \arctan 2 \approx @$.", "1.10715", "1.10716"),
    (Text, "Solve $k^{2} - 7k + @ = 0$ by the quadratic formula.", "10", "12"),
    (Text, "Put $k = @$ on both sides:", "5", "3"),
    (Text, "At $k = 2$ we need $k^{n} = @(k)$.", "v", "q"),
    (Text, "The **rank** is $r = @$.", "2", "3"),
    (Text, "From the top, $x_{0} = -10$ and $x_{1} = @$.", "7", "-7"),
    (Text, r"We find $\delta(k) = \det(kI @ P)$.", "-", "+"),
    (Text, r"Use $\sum_{j=1}^{m} j = \frac{m(m @ 1)}{2}$:", "+", "-"),
    (Text, "For the Fibonacci matrix, $P^{3} = @P + I$.", "2", "3"),
    (in_table, r"\frac{2}{5} = @", "0.4", "0.5"),
    (in_table, r"\frac{1}{700} \approx @", "0.001429", "0.001439"),
    (in_grid, r"6 - 2 \cdot 3 = @", "0", "12"),
]  # fmt: skip


@pytest.mark.parametrize(("block", "text", "right", "wrong"), PLANTED, ids=[row[1] for row in PLANTED])
def test_a_planted_mistake_is_caught(names, block, text, right, wrong):
    assert "true" in [verdict for _, verdict in verdicts([block(text.replace("@", right))], names)]
    with pytest.raises(AssertionError, match="false"):
        check([block(text.replace("@", wrong))], names)


@pytest.mark.parametrize(
    "step",
    [
        Step("So $1 + 1 = 3$", ()),
        Step("", (), why=(Text("Since $1 + 1 = 3$."),)),
        Step("", (), given=(Math("1 + 1 = 3"),)),
        Step("", (Fold("More", (Math("1 + 1 = 3"),)),)),
    ],
)
def test_every_part_of_a_step_is_read(names, step):
    with pytest.raises(AssertionError, match="false"):
        check_steps([step], names)


@pytest.mark.parametrize(
    ("block", "error"),
    [
        (Math(r"1 + 2 + \cdots + n = 21"), "cdots"),
        (Text("Then $Z = 3$."), "Z"),
        (Text("So $Z=3$."), "Z"),
        (in_table("Z = 3"), "Z"),
    ],
)
def test_what_cannot_be_read_fails_and_is_not_passed_over(names, block, error):
    with pytest.raises(KeyError, match=error):
        check([block], names)


@pytest.mark.parametrize(
    ("prose", "reason"),
    [
        ("Put $n = 40$ into the formula.", "a value that is put in"),
        ("Try $k = 1$:", "a value that is put in"),
        ("So it solves $(P - 2I)x = 0$.", "an equation to be solved"),
        (r"So $Py = 2y$ for some vector $y \ne 0$.", "a hypothesis about a vector"),
    ],
)
def test_what_makes_no_claim_is_set_aside_by_name(names, prose, reason):
    assert list(verdicts([Text(prose)], names)) == [("prose", reason)]

from random import Random

import pytest
import sympy
from sympy import Rational

from matpow_core import MatpowError, n, solve_recurrence
from matpow_core.applications.recurrences import vectors
from tests.matrices import close, number, subject

SPELLINGS = "{}(n{:+})", "{}[n{:+}]", "{}_{{n{:+}}}"
DRIVERS = {
    "0": lambda n: 0,
    "3": lambda n: 3,
    "n^2 - n": lambda n: n * n - n,
    "2^n": lambda n: Rational(2) ** n,
    "(n + 1)(-1)^(n-1)": lambda n: (n + 1) * Rational(-1) ** (n - 1),
    "n/2^n + 1": lambda n: n / Rational(2) ** n + 1,
}
AT = {"p": Rational(5, 7), "q": Rational(-3), "r": Rational(3), "a0": Rational(2), "a1": Rational(7)}


def terms(formula, indices):
    return [
        number(formula, {n: sympy.Integer(i)} | {x: AT[x.name] for x in formula.free_symbols - {n}}) for i in indices
    ]


def agree(formula, wanted, first=0):
    found = terms(formula, range(first, first + len(wanted)))
    return not formula.has(sympy.Float) and all(close(x, number(sympy.S(y), {})) for x, y in zip(found, wanted))


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("seed", range(60))
def test_systems_against_stepping(seed):
    """Small coefficients make resonance, repeated roots and the root 0 common. A later sequence may use a new value."""
    random = Random(seed)
    names, first, top = "xyz"[: 1 + seed % 3], random.choice([0, 0, 1, 3]), random.choice([0, 1, 2])
    order, spelling = random.randint(1, 3 - seed % 3), random.choice(SPELLINGS)
    rules = {}
    for i, name in enumerate(names):
        used = [(other, lag) for j, other in enumerate(names) for lag in range(j >= i, order + 1)]
        weights = {term: random.choice(["0", "0", "1", "-1", "2", "1/2"]) for term in used}
        rules[name] = (
            weights | {(names[i - 1], order): random.choice(["1", "-2", "p" if seed % 6 < 2 else "2"])},
            random.choice(list(DRIVERS)),
        )
    lines = [
        f"{spelling.format(name, top)} = {driver}"
        + "".join(f" + ({c}){spelling.format(x, top - lag)}" for (x, lag), c in weights.items())
        for name, (weights, driver) in rules.items()
    ]
    start = {(name, first + i): random.choice(["0", "1", "-2", "q"]) for name in names for i in range(order)}
    known = {term: AT.get(x) or Rational(x) for term, x in start.items()}
    for index in range(first + order, first + 10):
        for name, (weights, driver) in rules.items():
            earlier = sum((AT.get(c) or Rational(c)) * known[x, index - lag] for (x, lag), c in weights.items())
            known[name, index] = earlier + DRIVERS[driver](index - top)
    found = solve_recurrence("\n".join(lines), ", ".join(f"{name}({i}) = {x}" for (name, i), x in start.items()))
    assert list(found) == list(names)
    assert all(agree(found[name], [known[name, first + i] for i in range(10)], first) for name in names)


def test_a_term_in_n():
    (y,) = solve_recurrence("y(n+2) - 4y(n+1) + 4y(n) = n", "1, 0").values()
    assert sympy.expand(y - (n + 2 - 2**n * (n / 2 + 1))) == 0


@pytest.mark.parametrize(
    ("rule", "start", "first", "wanted"),
    [
        ("a_{n+2} = a_{n+1} + a_n", "a_1 = 1, a_2 = 3", 1, [1, 3, 4, 7, 11]),
        ("T(n) = 2T(n-1) + 1", "0", 0, [0, 1, 3, 7, 15]),
        ("x[n+1] - x[n] = 3", "x(0) = 2", 0, [2, 5, 8]),
        ("aₙ = 4aₙ₋₁ − 4aₙ₋₂", "a(1) = 4, a(0) = 1", 0, [1, 4, 12, 32]),
        ("2u(n+2) = u(n+1) + u(n)", "0 8", 0, [0, 8, 4, 6, 5]),
        ("a(n) = -a(n-2)", "1, sqrt(4)", 0, [1, 2, -1, -2, 1]),
        ("a(n) = a(n-1) + a(n-2) + a(n-3)", "0 0 1", 0, [0, 0, 1, 1, 2, 4, 7]),
        ("a(n) = a(n-1) + a(n-2)", "{a(1): 1, a(0): 2}", 0, [2, 1, 3, 4]),
        ("a(n) = a(n-1) + a(n-2)", "{1: 1, 2: 3}", 1, [1, 3, 4, 7]),
        ("a(n) = a(n-1) + a(n-2)", "{'a0': 2, 'a1': 1}", 0, [2, 1, 3, 4]),
        ("a[n] = a[n-1] + a[n-2]", "{a[0] == 2, a[1] == 1}", 0, [2, 1, 3, 4]),
        ("a(n) = a(n-1) + a(n-2)", "c(2, 1)", 0, [2, 1, 3, 4]),
        ("a(n) = a(n-1) + a(n-2)", "a(0) = 2 a(1) = 1", 0, [2, 1, 3, 4]),
        ("a(n) = a(n-1) + a(n-2)", "", 0, [2, 7, 9, 16]),
        ("a(n) = 2a(n-1)", "{0: 3}", 0, [3, 6, 12]),
        ("a(n) = r*a(n-1) + q", "r", 0, [3, 6, 15]),
        ("a(n) = ra(n-1) + r^n", "a(0) = 1", 0, [1, 6, 27]),
        ("fib(n) = fib(n-1) + fib(n-2) for n ≥ 2, fib(0) = fib(1) = 1", "", 0, [1, 1, 2, 3]),
        ("u_{n+1}=2u_n+1", "u₀ = 0", 0, [0, 1, 3]),
        ("x_{k+1} = x_k + k(k+1)", "x_0 = 0", 0, [0, 0, 2, 8]),
        ("s(n) = s(n-1) + C(n, 2) + e^(0n)", "s(0) = 0", 0, [0, 1, 3, 7]),
        ("y[n] - y[n-1]/2 = 1", "y[-1] = 4", 0, [3, Rational(5, 2)]),
        ("h(n) = h(n+1)/2 + h(n-1)/2 + 1", "h(0) = 0 and h(4) = 0", 0, [0, 3, 4, 3, 0]),
        ("a(n) = 2a(n-1)", "a(0) = 1, a(1) = 2", 0, [1, 2, 4]),
        (
            r"\begin{cases} \alpha_{n+1} &= \frac{\alpha_n + β_n}{2} \\ β_{n+1} &= \alpha_n \end{cases}",
            "α_0 = 0, beta_0 = 8",
            0,
            [0, 4, 2, 3],
        ),
        ("x_1(k+1) = x_2(k); x_2(k+1) = x_1(k) + x_2(k)", "x_1(0) = 0, x2(0) = 1", 0, [0, 1, 1, 2, 3]),
        ("S_{n+1} = S_n - I_n, I_{n+1} = 2I_n", "9, 1", 0, [9, 8, 6, 2]),
        ("v(n+1) = 2u(n+1)\nu(n+1) = u(n) + v(n)", "u0 = 1, v0 = 5", 0, [5, 12, 36]),
        ("s(n) = s(n-1) + a(n)\na(n) = a(n-1) + a(n-2)", "a0 = 0, a1 = 1, s0 = 0", 0, [0, 1, 2, 4, 7]),
        ("y(n+1) = x(n) + y(n)\nx(n) = x(n-1) + 2y(n-1)", "x0 = 1, y0 = 1", 0, [1, 2, 5, 12]),
        (
            "Y(n) = C(n) + I(n) + 1\nC(n) = Y(n-1)/2\nI(n) = 2(C(n) - C(n-1))",
            "Y(0) = 2, Y(1) = 4",
            0,
            [2, 4, 5, Rational(9, 2)],
        ),
        ("x(n+1) + y(n+1) = 2x(n)\nx(n+1) - y(n+1) = 4y(n)", "1, 1", 0, [1, 3, 1]),
        ("x(n+1) = y(n)\ny(n+1) = 0", "x(2) = 5, y(2) = 6", 2, [5, 6, 0, 0]),
    ],
)
def test_as_they_are_printed(rule, start, first, wanted):
    assert agree(next(iter(solve_recurrence(rule, start).values())), wanted, first)


@pytest.mark.parametrize(
    ("rule", "start", "words"),
    [
        ("a_n = 3a_n-1 - 2a_{n-2}", "1, 1", "brackets"),
        ("a_{n+2} = a_n+1 + a_n", "1, 1", "brackets"),
        ("a_{n+1} = a_n + b_n", "1", "2 sequences: a and b"),
        ("x(n+1) = x(n) + r(n+1)", "1", r"put a \* after it"),
        ("a(n+1) = a(n); a(n+2) = 1", "1", "2 equations are for 1 sequence"),
        ("a_{n+1} = a_n + a_k", "1", "Each index must be n"),
        ("T(n) = 2T(n/2) + n", "1", "Each index must be n"),
        ("a(n) = a(2n) + a(n-1)", "1", "Each index must be n"),
        ("a(k+1) = a(k) + n", "1", "cannot have n"),
        ("a(n) = a(n-1) + cos(n)", "1", "must be a polynomial"),
        ("a(n) = a(n-1) + 1/n", "1", "must be a polynomial"),
        ("a(n) = a(n-1) + 2^(n^2)", "1", "must be a polynomial"),
        ("a(n) = a(n-1) + n^n", "1", "must be a polynomial"),
        ("a(n) = a(n-1) + (n + 2^n + 3^n)^30", "1", "too large"),
        ("hello", "1", "one equation"),
        ("a(n) = 0,5a(n-1)", "1", "Decimals take a point"),
        ("a(n) = a(n-1)^2", "1", "not linear"),
        ("a(n+1) = a(n)b(n); b(n+1) = b(n)", "1 1", "not linear"),
        ("a(n) = 1/a(n-1)", "1", "not linear"),
        ("a(n) = n*a(n-1)", "1", "must be constant"),
        ("u_{n+1} = nu_n", "1", "must be constant"),
        ("a(n) = a(n)", "1", "steps apart"),
        ("a(n) = 2", "1", "steps apart"),
        ("a(n) = a(n-99)", "1", "steps apart"),
        ("a(n) = a(n-20)", "", "too many letters"),
        ("x(n+1) + y(n+1) = x(n); x(n+1) + y(n+1) = y(n)", "1 1", "newest term"),
        ("a(n) = a(n-2)", "1", "2 are needed"),
        ("a(n) = a(n-2)", "a(0) = 1, a(2) = 1", r"do not fix a\(1\)"),
        ("a(n) = 2a(n-1)", "a(0) = 1, a(1) = 3", r"make a\(1\) = 2"),
        ("a(n) = 2a(n-1)", "a(0) = 1, a(0) = 3", "two values"),
        ("a(n) = 2a(n-1)", "b(0) = 1", "must give a term of a"),
        ("a(n) = 2a(n-1)", "a(0) = ", "is empty"),
        ("a(n) = a(n-1) +", "1", "ends too soon"),
        ("a(n) = 2a(n-1)", [1], "as text"),
    ],
)
def test_refusals(rule, start, words):
    with pytest.raises(MatpowError, match=words):
        solve_recurrence(rule, start)


@pytest.mark.parametrize("seed", range(20))
def test_passing_a_level_against_stepping(seed):
    random = Random(seed)
    P = sympy.Matrix(3, 3, lambda i, j: Rational(random.randint(-1, 4), 5))
    power, which = subject(str(P.tolist())).power, [0, 1, 2] if seed % 2 else [1]
    states = [sympy.Matrix([3, 1, 2])]
    for _ in range(60):
        states.append(P * states[-1])
    values = [sum(x[i] for i in which) for x in states]
    level, is_rising = values[12], values[0] <= values[12]  # It is met exactly, which is not yet to pass it.
    wanted = next((i for i, x in enumerate(values) if (x > level if is_rising else x < level)), None)
    found = vectors.passing(power, list(map(power.field.element, states[0])), which, power.field.element(level))
    assert found == (wanted, True, is_rising) if wanted else found.n > 60

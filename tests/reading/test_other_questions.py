"""A question is answered as it was meant, or refused by name. It is never exchanged for another."""

import pytest
import sympy
from sympy import Rational

from matpow.command import main
from matpow_core import MatpowError, n, solve, solve_recurrence
from matpow_core.reading.matrix import read

A, ONE = sympy.Matrix([[3, 1], [0, -2]]), sympy.eye(2)
SOLUTION = solve(A)
a, b, d, s, t, w = sympy.symbols("a b d s t w", real=True)


@pytest.mark.parametrize(
    ("reason", "texts"),
    {
        "A root of a matrix is not": ["sqrtm(M)", "sqrtmA", "sqrt(A)", "√P", "A^(1/3)", "A^0.5", "square root of A"],
        "The logarithm of a matrix is not": ["logm(M)", "lnA", "Log[A]", "MatrixLog[A]"],
        "A limit is not": ["lim M^n", r"\lim_{n\to\infty} P^n", "A^∞", "A^n as n -> oo"],
        "The trace is not": ["trA", "Tr(A^3)", r"\operatorname{tr} A"],
        "The determinant is not": ["detA", "Det[A]"],
        "The adjugate is not": ["Adj(A)"],
        "modulo a number": ["A^9 mod 5", r"A^{9} \pmod{5}", "Mod[A^9, 5]", "A^9 % 5"],
        "with a vector is not": ["A^n x", "A^3 v_0", "exp(tA)x(0)", "π_0 P^n", "A^2 [2; 5]", "A^n (2, 5)"],
        "is not a known function": [
            *("sinc(A)", "cosec(A)", "lg A", "shA", "Abs(A)", "Im(A)", "im(A)", r"\operatorname{ch}(A)"),
            *("exp of A", "A^2 or A", "f(A + I)", "q(A)", "t(A)", r"\rho(A^n)", "abA"),
        ],
        "inside or outside the exponent": ["e^A/2", "e^3tA/4"],
        "sign of multiplication": ["3 x A"],
        "could be 1075 or 1.075": ["1,075A"],
        "exponent 30 is too large": ["sum(k^30 A^k, k, 0, n)", "n^30 A^n"],
        "cannot be in a denominator": ["A^n/n"],
        "begin or end with a fixed power": ["A^n + A^(n-1) + ...", "A^n + A^(n+1) + ... + A^(2n)"],
        "not on n in other ways": ["A^(n-1) + 2A^(n-2) + ... + nI"],
    }.items(),
)
def test_a_function_gets_its_true_reason(reason, texts):
    for text in texts:
        with pytest.raises(MatpowError, match=reason):
            SOLUTION.evaluate(text)


@pytest.mark.parametrize(
    ("text", "meant"),
    {
        "e^2A": (2 * A).exp(),
        "e^-0.5A": (-A / 2).exp(),
        "e^sA": (s * A).exp(),
        "E^(tA)": (t * A).exp(),
        "e^2 A": sympy.exp(2) * A,
        "e^A - eI": A.exp() - sympy.E * ONE,
        "e^t(I + tA)": sympy.exp(t) * (ONE + t * A),
        "ℯA": sympy.E * A,
        "coshm(A)": (A.exp() + (-A).exp()) / 2,
        "(2E - A)^2": (2 * ONE - A) ** 2,
        "Inv(sE₂ - A)": (s * ONE - A).inv(),
        "E^2 + A": ONE + A,
        "wtA": w * t * A,
        "t(A + I)": t * (A + ONE),
        "A^2 - (a + b)A + abI": (A - a * ONE) * (A - b * ONE),
        "A + (ad - 1)I": A + (a * d - 1) * ONE,
        "2,000A + Aˆ2": 2000 * A + A**2,
        "sum(A^k,k,1,100)": sum((A**k for k in range(1, 101)), 0 * A),
    }.items(),
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_function_is_read_as_it_is_meant(text, meant):
    gap = (SOLUTION.evaluate(text) - meant).subs({a: 5, b: 7, d: 11, s: Rational(1, 3), t: Rational(2, 7), w: 13})
    assert gap.evalf(60).norm() < 1e-20


@pytest.mark.parametrize(
    ("text", "terms"),
    {
        "A^n + A^(n-1) + ... + I": [A**k for k in range(6)],
        "A^n + ... + A^2 + A": [A**k for k in range(1, 6)],
        "A^7 + ... + I": [A**k for k in range(8)],
        "A^(2n) + A^(2n-2) + ... + I": [A ** (2 * k) for k in range(6)],
        "nA^n + (n-1)A^(n-1) + ... + A": [k * A**k for k in range(6)],
        "3^n A^n + 3^(n-1) A^(n-1) + ... + I": [(3 * A) ** k for k in range(6)],
        "A^6 - A^5 + ... + I": [(-A) ** k for k in range(7)],
        "A^-n + ... + A^-1": [A**-k for k in range(1, 6)],
    }.items(),
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_descending_dots_at_n_5(text, terms):
    assert SOLUTION.evaluate(text).subs(n, 5) == sum(terms, 0 * A)


def test_the_identity_called_e_comes_with_a_note(caplog, capsys):
    SOLUTION.evaluate("A - E")
    assert main(["solve", "3 1; 0 -2", "--evaluate", "A - E"]) == 0
    assert "identity" in caplog.text and "identity" in capsys.readouterr().err
    assert solve("E = [3 1; 0 -2]").evaluate("E^2") == A**2
    with pytest.raises(MatpowError, match="identity or Euler"):
        solve("exp(1) 0; 0 1").evaluate("A - E")


@pytest.mark.parametrize(
    ("text", "reason"),
    {
        "[3 1; 0 2]^50 mod 5": "modulo",
        "Let A = [3 1; 0 2] over Z_5. Find A^50.": "modulo",
        "3 1\n0 2\nFind A^50 modulo 5": "modulo",
        "A = [3 1; 0 2]. Find the remainders when A^50 is divided by 5.": "modulo",
        r"\begin{pmatrix}3&1\\0&2\end{pmatrix}^{50} \pmod{5}": "modulo",
        "Matrix(GF(5), [[3, 1], [0, 2]])": "modulo",
        "[3 1; 0 2]^4*[1; 0]": "product with a vector",
        r"\begin{pmatrix}3&1\\0&2\end{pmatrix}^{4} \begin{pmatrix}1\\0\end{pmatrix}": "product with a vector",
        "tr [3 1; 0 2]": "“tr” before",
        "lg [3 1; 0 2]": "“lg” before",
        "sqrtm([3 1; 0 2])": "“sqrtm” before",
        "lim [3 1; 0 2]^n": "“lim” before",
        "e^[3 1; 0 2]": "“e.” before",
    }.items(),
)
def test_a_pasted_operation_is_refused_by_name(text, reason):
    with pytest.raises(MatpowError, match=reason):
        solve(text)


def test_a_state_may_be_called_mod():
    assert solve("Risk by year\nlow mod\nlow 1 2\nmod 3 4").labels == ("low", "mod")


@pytest.mark.parametrize(
    ("asked", "exponent"),
    {
        "the trace of A^8": None,
        "det(A^8)": None,
        "A^8 - 2I": None,
        "I + A^8": None,
        "3A^8": None,
        "A^8 x": None,
        "B^8, where B is A + I": None,
        "det A and A^8": 8,
        "A^8 [4 marks]": 8,
    }.items(),
)
def test_an_exponent_is_kept_only_if_that_power_is_asked_for(asked, exponent):
    assert read(f"Let A = [3 1; 0 2]. Find {asked}.").exponent == exponent


def test_letters_before_a_bracket_in_an_entry_come_with_a_note():
    assert "outside the sin" in read("sinc(2) 0; 0 1").notes[0]


@pytest.mark.parametrize(
    ("rule", "values", "reason"),
    [
        ("X_{n+1} = MX_n + C", "", "M looks like a matrix"),
        ("U(n+1) = A U(n)", "", "A looks like a matrix"),
        ("a(n) = 2a(n-1) + lg(n)", "1", r"with “lg\(n\)” in it is not solved"),
        ("x(k+1) = Ax(k) + b", "", "A looks like a matrix"),
        ("π_{n+1} = π_n P", "", "P looks like a matrix"),
        ("x(n+1) = [[1, 2], [3, 4]] x(n)", "", "has a matrix or a vector"),
        ("a(n+1) = f(a(n))", "1", "“f” is not a known function"),
        ("a(n) = 3a(n-1) mod 5", "1", "modulo"),
        ("a(n) = 1,075a(n-1)", "1", "could be 1075 or 1.075"),
        ("a(n) = a(n-1) + a(n-2)", "2,000", "2 are needed, but 1 found"),
        ("a(n) = a(n-41)", "", "from 1 to 40 steps"),
        ("a(n) = a(n-123456789)", "", "from 1 to 40 steps"),
        ("a(n) = a(n-2)", "a(0) = 0, a(N) = 1", r"“a\(N\) = 1” must give a term of a whose index is a number"),
        ("a(n) = a(n-2)", "a(0) = 0, a(10001) = 1", "the limit is 10,000"),
    ],
)
def test_a_recurrence_gets_its_true_reason(rule, values, reason):
    with pytest.raises(MatpowError, match=reason):
        solve_recurrence(rule, values)


@pytest.mark.parametrize("name", "yU")
def test_a_capital_in_a_recurrence_of_numbers_comes_with_a_note(caplog, name):
    (found,) = solve_recurrence(f"{name}(n+1) = A {name}(n)", f"{name}(0) = 5").values()
    assert found == 5 * sympy.Symbol("A", real=True) ** n and "A was read as a number" in caplog.text


@pytest.mark.parametrize(
    ("rule", "values", "terms"),
    [
        ("h(n) = h(n-1)/2 + h(n+1)/2 + 1", "h(0) = 0, h(2000) = 0", {7: 7 * 1993, 1000: 10**6}),
        ("p(n+1) = 2p(n)", "p(2024) = 3", {2024: 3, 2030: 192}),
        ("b(n) = b(n-40)", " ".join(["1"] + ["0"] * 39), {0: 1, 80: 1, 90: 0}),
        ("b(n) = 1.1b(n-1) + 2,000", "b(0) = 10,000", {0: 10_000, 1: 13_000}),
        ("b(n) = 2b(n-1)", "1,500,000", {1: 3_000_000}),
        ("b(n) = b(n-1) + b(n-2)", "1,000, 2,500", {2: 3500}),
        ("b(n) = b(n-1) + b(n-2)", "1,100", {2: 101}),
        ("b (n) = 3b (n - 1) + 1", "b (0) = 1", {1: 4, 2: 13}),
        ("u [n+1] = v [n]; v [n+1] = 2u [n]", "u [0] = 1, v [0] = 5", {1: 5, 2: 2}),
        ("b_ {n+1} = 2b _n", "b_0 = 1", {3: 8}),
        ("b (n+1) = b (n) + n (n+1)", "0", {3: 8}),
    ],
)
def test_a_recurrence_is_read_as_it_is_meant(rule, values, terms):
    formula = next(iter(solve_recurrence(rule, values).values()))
    assert all(abs((formula.subs(n, i) - term).evalf(30, chop=True)) < 1e-20 for i, term in terms.items())


def test_an_empty_row_is_blamed_and_not_the_floats_above_it():
    with pytest.raises(MatpowError, match=r"Row 3 sums to 0\. Column 1 sums to about 0\.423457\.$"):
        solve([[0.1 + 0.2, 0.7, 0], [0.12345678901234568, 0.5, 0.3765432109876543], [0, 0, 0]]).chain()

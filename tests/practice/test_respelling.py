"""A right answer in any spelling is right, and one with a number or a label changed is not.

Each problem is built backwards from its eigenvalues, so its answers are known without the engine.
"""

from dataclasses import dataclass
from fractions import Fraction
from string import ascii_letters

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.practising import marked, words

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)
ROOTS = [(2, 3), (-2, 5), (Fraction(1, 2), 1), (Fraction(-3, 4), Fraction(5, 4)), (-1, 4), (Fraction(1, 5), 3)]
VARIABLES = [*sorted(set(ascii_letters) - set("eEiIO")), "λ", "lambda", "μ", r"\lambda"]
CONSTANTS = [*sorted(set(ascii_letters) - {"n"}), "α", "β", "c1", "c2", "C_1", "C_2", "alpha"]


@dataclass(frozen=True)
class Problem:
    """The matrix of the recurrence whose roots are λ and μ."""

    λ: Fraction
    μ: Fraction

    @property
    def matrix(self):
        return f"0 1; {-self.λ * self.μ} {self.λ + self.μ}"

    @property
    def coefficients(self):
        """For a and for b, the multiples of λⁿ and μⁿ."""
        gap = self.λ - self.μ
        return {"a": (1 / gap, -1 / gap), "b": (-self.μ / gap, self.λ / gap)}


problems = st.sampled_from([Problem(Fraction(λ), Fraction(μ)) for λ, μ in ROOTS])


class Pen:
    """Writes one answer, with a free choice at each turn. It puts the `slip`th number that it writes out by one."""

    def __init__(self, data, slip=None):
        self.data, self.slip, self.written = data, slip, 0
        self.space = self.either("", " ")

    def either(self, *options):
        return self.data.draw(st.sampled_from(options))

    def shuffled(self, items):
        return self.data.draw(st.permutations(list(items)))

    def slipped(self, x):
        self.written += 1
        return x + (1 if x > 0 else -1) if self.written - 1 == self.slip else x

    def size(self, x):
        """A positive number, in a form that can multiply what follows it."""
        decimal = [str(float(x))] if 10**4 % x.denominator == 0 else []
        whole = [str(x)] if x.denominator == 1 else [f"({x})", rf"\frac{{{x.numerator}}}{{{x.denominator}}}"]
        return self.either(*whole, *decimal, f"({2 * x.numerator}/{2 * x.denominator})")

    def number(self, x):
        x = self.slipped(Fraction(x))
        return f"{self.either('-', '−') if x < 0 else ''}{self.size(abs(x))}"

    def power(self, base):
        return f"({self.number(base)}){self.either('^n', '**n', 'ⁿ', '^{n}', '^(n)')}"

    def sum(self, terms):
        """Of (multiple, what it multiplies), in any order."""
        written = []
        for multiple, rest in self.shuffled(term for term in terms if term[0]):
            number = self.number(multiple)
            sign, size = (number[0], number[1:]) if number[0] in "-−" else ("+", number)
            times = self.either("*", " ", "·", *([""] if rest[:1] != "(" else [])) if rest else ""
            written.append(f"{sign}{self.space}{size}{times}{rest}")
        return self.space.join(written).removeprefix("+") or "0"

    def equation(self, *sides):
        return f"{self.space}={self.space}".join(self.shuffled(sides))


def polynomial(pen, problem):
    k = pen.either(*VARIABLES)
    identity = pen.either("I", "E", "i", "I_2", "") if k in "APM" else ""
    square = k + pen.either("^2", "²", "**2", "^{2}")
    terms = [(1, square), (-problem.λ - problem.μ, k), (problem.λ * problem.μ, identity)]
    form = pen.either("alone", "named", "zero", "moved", "factored")
    if form == "moved":
        return [pen.equation(pen.sum(terms[:1]), pen.sum((-c, x) for c, x in terms[1:]))]
    sides = [pen.sum(terms)]
    if form == "factored":
        sides.append("".join(f"({pen.sum([(1, k), (-x, identity)])})" for x in (problem.λ, problem.μ)))
    name = f"{'g' if k == 'q' else 'q'}({k}) = " * (form == "named")
    return [name + pen.equation(*sides, *["0"] * (form == "zero"))]


def roots(pen, problem):
    k = pen.either("k", "λ", "x", "r", "")
    labels = [f"{k}{pen.either('', i, f'_{i}')}{pen.space}={pen.space}" if k else "" for i in (1, 2)]
    items = (label + pen.number(x) for label, x in zip(labels, pen.shuffled([problem.λ, problem.μ])))
    return [pen.either(", ", "; ", " and ", " or ", " ").join(items)]


def equations(pen, problem):
    lines = [pen.equation(pen.power(x), pen.sum([(x, "a"), (1, "b")])) for x in pen.shuffled([problem.λ, problem.μ])]
    return pen.either(lines, [", ".join(lines)])


def formula(pen, problem, multiples):
    return pen.sum(zip(multiples, map(pen.power, (problem.λ, problem.μ))))


def coefficients(pen, problem, labels="ab"):
    found = []
    for label, multiples in zip(labels, problem.coefficients.values()):
        name = pen.either(label, label.upper(), f"{label}(n)", f"{label}_n")
        found.append(pen.equation(name, formula(pen, problem, multiples)))
    found = pen.shuffled(found)
    return pen.either(found, [", ".join(found), ""], ["", " and ".join(found)])


def general(pen, problem):
    letters = pen.data.draw(st.lists(st.sampled_from(CONSTANTS), min_size=2, max_size=2, unique=True))
    terms = []
    for letter, x in zip(letters, pen.shuffled([problem.λ, problem.μ])):
        is_bare = x > 0 and x == int(x) and pen.either(True, False)
        power = f"{pen.slipped(x)}^n" if is_bare else pen.power(x)
        is_unclear = is_bare and letter[-1].isdigit()  # c12^n or c1.2^n, which test_typed.py has.
        terms.append(
            pen.either(
                letter + pen.either(" ", "*", "·", *([] if is_unclear else ["", "."])) + power, f"{power} {letter}"
            )
        )
    return [pen.either("", "u_n = ", "a(n) = ") + f"{pen.space}+{pen.space}".join(terms)]


def inverse(pen, problem):
    P, determinant = pen.either("P", "A", "p"), problem.λ * problem.μ
    terms = [(-1 / determinant, P), ((problem.λ + problem.μ) / determinant, pen.either("I", "i", "E"))]
    return [pen.either("", f"{P}^-1 = ", f"{P}⁻¹ = ") + pen.sum(terms)]


STAGES = {
    "polynomial": polynomial,
    "eigenvalues": roots,
    "equations": equations,
    "coefficients": coefficients,
    "general": general,
    "relation": inverse,
}
MOST_NUMBERS = {"polynomial": 7, "eigenvalues": 2, "equations": 6, "coefficients": 8, "general": 2, "relation": 2}


def each_stage(test):
    return pytest.mark.parametrize("stage", STAGES)(seeded(given(problem=problems, data=st.data())(test)))


@each_stage
def test_a_right_answer_is_right_in_any_spelling(stage, problem, data):
    texts = STAGES[stage](Pen(data), problem)
    card = marked(problem.matrix, stage, *texts)
    assert card.is_right, (texts, words(card.feedback))


@each_stage
def test_an_answer_with_any_number_changed_is_not_right(stage, problem, data):
    pen = Pen(data, slip=data.draw(st.integers(0, MOST_NUMBERS[stage] - 1)))
    texts = STAGES[stage](pen, problem)
    assume(pen.written > pen.slip)
    card = marked(problem.matrix, stage, *texts)
    assert not card.is_right and card.echo, (texts, words(card.feedback))  # With an echo, it was read.


@seeded
@given(problems, st.data(), st.sampled_from(["ba", "aa", "bb", "ac", "xb"]))
def test_coefficients_with_a_label_changed_are_not_right(problem, data, labels):
    texts = coefficients(Pen(data), problem, labels)
    card = marked(problem.matrix, "coefficients", *texts)
    assert card.is_wrong if labels == "ba" else card.verdict.style == "note", (texts, words(card.feedback))


@seeded
@given(problems, st.data(), st.sampled_from(["11", "12", "21", "22"]))
def test_an_entry_is_right_under_its_own_label_alone(problem, data, place):
    pen, (a, b) = Pen(data), problem.coefficients.values()
    bottom_right = [(problem.λ + problem.μ) * x + y for x, y in zip(a, b)]
    label = pen.either("(P^n)_{{{},{}}}", "p_{}{}(n)", "A^n[{}, {}]", "P{}{}").format(*place)
    card = marked(problem.matrix, "entry", pen.equation(label, formula(pen, problem, bottom_right)))
    assert "row 2, column 2" in words(card.ask) and card.is_right == (place == "22") and not card.is_wrong

"""Answers that are polynomials: q or δ, a combination of powers of P, and the list of roots."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import sympy
from sympy import Expr, Poly

from matpow_core.document.blocks import Blocks, Text
from matpow_core.document.maths import Math
from matpow_core.document.plain import plain
from matpow_core.errors import MatpowError
from matpow_core.exact.arithmetic import parameter
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Pair, Single
from matpow_core.practice.cards import Boxes, Texts
from matpow_core.practice.marking import typed
from matpow_core.practice.marking.answer import Answer, not_yet, right, spelt, wrong
from matpow_core.practice.marking.equivalence import equal, same, same_in_any_order
from matpow_core.practice.marking.numbers import (
    Slips,
    are_swapped,
    differing,
    if_rounded,
    if_scaled,
    in_a_list,
    places_right,
    weighted_sum,
)
from matpow_core.practice.marking.typed import Typed
from matpow_core.typeset.sums import raised
from matpow_core.working.subject import Subject

NOT_MONIC = "Nearly: scale it so that its leading coefficient is 1."
NO_IDENTITY = "Right. On paper, write $I$ after the plain number: only a matrix can be added to a matrix."
SIGNS_REVERSED = "The signs are reversed: the factor ${k} - 3$ has the root $3$, and ${k} + 3$ has the root $-3$."


@dataclass
class Polynomial(Answer):
    """The values of its `slips` are coefficients, from the top."""

    subject: Subject
    name: str
    true: Poly
    slips: Slips = ()
    advice: str = ""  # For a term that is wrong in no known way.
    example: str = "k^2 - 7k + 1"

    def __post_init__(self) -> None:
        letters = self.subject.letters
        self.coefficients = self.subject.power.field.descending(self.true)
        self.boxes = Boxes("lines", (f"{self.name} =",), self.example.replace("k", plain(letters.k)))

    @property
    def model(self) -> Texts:
        return (spelt(self.subject.power.field.poly_expr(self.true, parameter(self.subject.letters.variable))),)

    def _read(self, texts: Texts) -> typed.Polynomial:
        return typed.polynomial(texts[0], self.subject.letters.variable, self.subject.letters.P)

    def echo(self, texts: Texts) -> Blocks:
        read = self._read(texts)
        return (Math(f"{self.name} = {read.tex}" if self._is_as_asked(read) else read.tex),)

    def _is_as_asked(self, read: typed.Polynomial) -> bool:
        """Neither an equation nor in the matrix."""
        return not read.is_equation and not re.search("[A-Z]", read.tex)

    def values(self, texts: Texts) -> list[Expr]:
        """An equation may have been scaled, or turned round."""
        read = self._read(texts)
        is_scaled = read.is_equation and self.coefficients[0] == 1
        return [c / read.coefficients[0] for c in read.coefficients] if is_scaled else read.coefficients

    def verdict(self, texts: Texts) -> Text:
        given, true = self.values(texts), self.coefficients
        if same(given, true):
            in_k = f"Right: ${self.name} = {self.subject.notation.polynomial(self.true)}$."
            return right() if self._is_as_asked(self._read(texts)) else right(in_k)
        if known := next((words for words, slip in self.slips if same(given, slip)), None):
            return known
        if true[0] == 1 and given[0] != 0 and same(given, [given[0] * c for c in true]):
            return not_yet(NOT_MONIC)
        if len(given) != len(true):
            way = "high" if len(given) > len(true) else "low"
            return wrong(f"Yours has degree {len(given) - 1}, which is too {way}. {self.advice}")
        return if_scaled(given, true) or wrong(self._faulty_term(given))

    def _power(self, exponent: int) -> str:
        return raised(self.subject.letters.k, exponent)

    def _faulty_term(self, given: Sequence[Expr]) -> str:
        """Which term is off, and how. The given polynomial has the right degree."""
        true = self.coefficients
        off = differing(given, true)
        first, *others = (
            f"term in ${tex}$" if (tex := self._power(len(true) - 1 - i)) else "constant term" for i in off
        )
        if are_swapped(given, true, off):
            return f"The numbers in the {first} and the {others[0]} are the wrong way round. {self.advice}"
        fault = "has the wrong sign" if equal(given[off[0]], -true[off[0]]) else "is not right"
        return f"The {first} {fault}. {self.advice}{'' if others else ' The rest is right.'}"


class InPowers(Polynomial):
    """A matrix as a combination of I, P, …, with no power past the first `count`. Any true one will do."""

    def __init__(self, subject: Subject, name: str, true: Poly, count: int, advice: str) -> None:
        super().__init__(subject, name, true, advice=advice)
        P, self.count = subject.letters.P, count
        self.coefficients = _padded(self.coefficients, count)
        self.boxes = self.boxes._replace(example=f"7{P} - 3I")

    @property
    def model(self) -> Texts:
        *higher, constant = self.coefficients
        P, identity = parameter(self.subject.letters.P), parameter("unit")
        total = sympy.Add(constant * identity, *(c * P**j for j, c in enumerate(reversed(higher), 1)))
        return (spelt(total).replace("unit", "I"),)

    def _read(self, texts: Texts) -> typed.Polynomial:
        name, _, combination = texts[0].rpartition("=")
        if re.search(r"[\w)]\s*[-+−]", name):
            raise MatpowError("That is a whole equation. Give just the part that is asked for.")
        return super()._read((combination,))

    def _is_as_asked(self, read: typed.Polynomial) -> bool:
        return True

    def _power(self, exponent: int) -> str:
        return self.subject.letters.power(exponent)

    def verdict(self, texts: Texts) -> Text:
        given, power = _padded(self.values(texts), self.count), self.subject.power
        if len(given) > self.count:
            return not_yet(f"Use no power higher than ${self._power(self.count - 1)}$. {self.advice}")
        errors = [x - c for x, c in zip(given, self.coefficients)][::-1]
        entries = ([power.field.expr(power.small_power(t)[i][j]) for t in range(self.count)] for i, j in power.places)
        if all(equal(weighted_sum(entry, errors), sympy.S.Zero) for entry in entries):
            return right(NO_IDENTITY) if given[-1] != 0 and "I" not in self._read(texts).tex else right()
        return if_scaled(given, self.coefficients) or wrong(self._faulty_term(given))


def _padded(descending: list[Expr], count: int) -> list[Expr]:
    return [*[sympy.S.Zero] * (count - len(descending)), *descending]


@dataclass
class Roots(Answer):
    """Those of the form's polynomial, which is called `name`, in any order."""

    subject: Subject
    form: ClosedForm
    name: str
    slips: Slips = ()

    def __post_init__(self) -> None:
        self.true = listed_roots(self.form)
        self.boxes = Boxes("lines", (f"{self.subject.letters.k} =",), "7, 7, 3 + 2i, 3 - 2i")

    @property
    def model(self) -> Texts:
        return (", ".join(map(spelt, self.true)),)

    def echo(self, texts: Texts) -> Blocks:
        return (Math(in_a_list([root.tex for root in typed.roots(texts[0])])),)

    def values(self, texts: Texts) -> list[Expr]:
        return [root.value for root in typed.roots(texts[0])]

    def verdict(self, texts: Texts) -> Text:
        given = self.values(texts)
        if same_in_any_order(given, self.true):
            return right()
        if known := next((words for words, slip in self.slips if same_in_any_order(given, slip)), None):
            return known
        if same_in_any_order(given, [-x for x in self.true]):
            return wrong(SIGNS_REVERSED.format(k=self.subject.letters.k))
        if strangers := [root for root in typed.roots(texts[0]) if not self._is_root(root.value)]:
            nearest = [(root, max(self.true, key=lambda x: places_right(root, x))) for root in strangers]
            return if_rounded(nearest) or wrong(self._no_root(strangers[0]))
        return self._miscounted(given)

    def _is_root(self, x: Expr) -> bool:
        return any(equal(x, root) for root in self.true)

    def _no_root(self, root: Typed) -> str:
        value = sympy.expand(self.form.field.poly_expr(self.form.polynomial, root.value))
        words = f"${root.tex}$ is not a root: there ${self.name}$ is ${self.subject.notation.expr(value)}$, and not 0."
        return f"{words} Check its sign." if self._is_root(-root.value) else words

    def _miscounted(self, given: list[Expr]) -> Text:
        count = f"${self.name}$ has degree {len(self.true)}, so it has {len(self.true)} roots"
        if all(any(equal(root, x) for x in given) for root in self.true):
            return not_yet(f"No root is missing, but {count}. List each as often as its factor appears.")
        pairs = " Complex roots come in pairs, $x + iy$ and $x - iy$." if any(x.has(sympy.I) for x in given) else ""
        return not_yet(f"Right so far, but there is more: {count}.{pairs if self.form.field.is_real else ''}")


def listed_roots(form: ClosedForm) -> list[Expr]:
    """Each root that is written out, as many times as its multiplicity."""
    values = []
    for root, multiplicity in form.roots:
        if isinstance(root, Pair):
            values += [root.real + side * sympy.I * root.imaginary for side in (1, -1)] * multiplicity
        elif isinstance(root, Single):
            values += [root.value] * multiplicity
    return values

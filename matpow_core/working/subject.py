"""The matrix being explained."""

from collections.abc import Sequence
from functools import cached_property

import sympy
from sympy import Expr, Symbol

from matpow_core.document import sizes
from matpow_core.document.maths import Equation, Math
from matpow_core.document.prose import verbatim
from matpow_core.exact.arithmetic import substitute
from matpow_core.method.power import Power
from matpow_core.reading.matrix import with_values
from matpow_core.reading.square import Reading
from matpow_core.typeset.eigenvalues import EigenvalueNotation
from matpow_core.typeset.letters import Letters
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.writer import Writer

Values = dict[Symbol, Expr]


def sample_values(symbols: Sequence[Symbol]) -> Values:
    """Picks values that are small and all different, so that rows such as 1 − p − q, p, q stay probabilities."""
    return {p: sympy.Rational(1, (4, 3, 5)[i] if i < 3 else i + 3) for i, p in enumerate(symbols)}


class Subject:
    """The start of every step and view: the matrix as it was read, its algebra, and its notation.

    The exact field is built to hold the entries of any start `vector` too. `samples` are the values for `numeric`.
    The reading says what the matrix is called, and `variable` what the variable of its polynomials is.
    Our own letters avoid any that are `reserved`.
    """

    def __init__(
        self,
        reading: Reading,
        vector: Sequence[Expr] = (),
        samples: Values | None = None,
        variable: str = "k",
        reserved: Sequence[str] = (),
    ) -> None:
        self.reading, self.vector = reading, vector
        self.size = reading.matrix.rows
        self.is_by_hand, self.is_shown_whole = sizes.is_by_hand(self.size), sizes.is_shown_whole(self.size)
        self.has_formula = sizes.has_formula(self.size)
        self.names = reading.labels or tuple(str(i + 1) for i in range(self.size))
        self.parameters = sorted(reading.matrix.free_symbols.union(*(x.free_symbols for x in vector)), key=str)
        self.samples = sample_values(self.parameters) | (samples or {})
        self.values: Values = {}  # Of the parameters that the matrix had, before they were put in.
        self.entered = reading  # Likewise the matrix before they were.
        self.variable = variable
        self.letters = Letters([*(p.name for p in self.parameters), *reserved], reading.letter or "P", variable)

    @cached_property
    def power(self) -> Power:
        return Power(self.reading.matrix, self.vector)

    @cached_property
    def notation(self) -> Notation:
        """The notation for all that comes before the eigenvalues, which it does not wait for."""
        return Notation(self.power, self.letters, decimals=self.reading.is_in_decimals)

    @cached_property
    def eigenvalue_notation(self) -> EigenvalueNotation:
        """The notation for the eigenvalues, and all that comes after them."""
        return EigenvalueNotation(self.power, self.letters, decimals=self.reading.is_in_decimals)

    @cached_property
    def writer(self) -> Writer:
        """The writer of formulas in n."""
        return Writer(self.eigenvalue_notation)

    @cached_property
    def numeric(self) -> "Subject":
        """This matrix with a number for each parameter."""
        if not self.parameters:
            return self
        return self.at(self.samples)

    @property
    def has_formula_by_hand(self) -> bool:
        """Says whether its formulas are worked with by hand: it is small, and every eigenvalue can be written out."""
        return self.is_by_hand and not self.power.has_named_roots

    def shown_components(self, chosen: int = 0) -> Sequence[int]:
        """Picks the components of a vector that get a formula: all of a small one, and else only the chosen one."""
        return range(self.size) if self.is_shown_whole else [chosen]

    def at(self, values: Values) -> "Subject":
        """Puts in these values for some of the parameters, and keeps the letters."""
        vector = [substitute(x, values) for x in self.vector]
        subject = Subject(with_values(self.reading, values), vector, variable=self.variable)
        subject.letters = self.letters
        return subject

    def with_power(self, power: Power) -> "Subject":
        """Makes a subject for writing the sequences of a companion matrix, in the letters of this one."""
        if power is self.power:
            return self
        other = Subject(self.reading, self.vector, self.samples)
        own, new = ([x.f for x in found.form.factors if x.f.degree() > 1] for found in (self.power, power))
        are_the_same = not new or (len(own) == len(new) and all((f - g).is_zero for f, g in zip(own, new)))
        other.power, other.letters = power, self.letters if are_the_same else self.letters.for_other_roots()
        return other

    @property
    def stated(self) -> Math:
        """The line P = …, for a step that works from it."""
        return Equation(self.letters.P, self.notation.matrix(self.power.small_power(1)))

    def state(self, index: int) -> str:
        """Names a state, in a form that is safe to put into prose."""
        return verbatim(self.names[index])

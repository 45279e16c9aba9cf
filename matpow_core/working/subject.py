"""The matrix being explained: what was read, its algebra and the writers that set it."""

from collections.abc import Sequence
from functools import cached_property

import sympy
from sympy import Expr, Symbol

from matpow_core.document.blocks import Blocks, Text, verbatim
from matpow_core.exact.arithmetic import substitute
from matpow_core.method.closed_form import ClosedForm, Weights
from matpow_core.method.modes import Formula
from matpow_core.method.numeric import Spectrum
from matpow_core.method.power import Power
from matpow_core.reading.matrix import with_values
from matpow_core.reading.square import Reading
from matpow_core.typeset.printer import letter
from matpow_core.typeset.writer import Numbers, TimeWriter, Writer
from matpow_core.words import listed

UNCUT = 2000  # Digits in a number when it is asked for in full.


def sample_values(symbols: Sequence[Symbol]) -> dict[Symbol, Expr]:
    """Small and all different, so that rows such as 1 − p − q, p, q stay probabilities."""
    return {p: sympy.Rational(1, (4, 3, 5)[i] if i < 3 else i + 3) for i, p in enumerate(symbols)}


class Subject:
    """`vector` is a start vector, whose numbers must be in the field too. `stand_ins` were put for parameters."""

    def __init__(
        self,
        reading: Reading,
        vector: Sequence[Expr] = (),
        stand_ins: dict[Symbol, Expr] | None = None,
        samples: dict[Symbol, Expr] | None = None,
    ) -> None:
        self.reading, self.size, self.vector, self._stand_ins = (
            reading,
            reading.matrix.rows,
            vector,
            stand_ins,
        )
        self.names = reading.labels or tuple(str(i + 1) for i in range(self.size))
        self.symbols = sorted(reading.matrix.free_symbols.union(*(x.free_symbols for x in vector)), key=str)
        self.samples = samples or sample_values(self.symbols)
        self.has_parameters = bool(self.symbols)
        self.decimals = reading.is_in_decimals

    @cached_property
    def power(self) -> Power:
        return Power(self.reading.matrix, self.vector)

    @cached_property
    def numbers(self) -> Numbers:
        return Numbers(self.power, self.decimals)

    @cached_property
    def writer(self) -> Writer:
        return Writer(self.power, self.decimals)

    @cached_property
    def uncut_writer(self) -> Writer:
        return Writer(self.power, self.decimals, UNCUT)

    @cached_property
    def digits(self) -> int:
        return self.writer.spectrum.digits()

    @cached_property
    def decimal_writer(self) -> Writer:
        return Writer(self.power, True, roots=self.writer.spectrum.decimal_roots(self.digits))

    def time_writer(self, decimal: bool) -> TimeWriter:
        return TimeWriter(self.power, self.decimals, roots=self.decimal_writer.roots if decimal else ())

    def decimal_formulas(self, sequences: list[Weights], form: ClosedForm | None = None) -> list[Formula]:
        spectrum = Spectrum(form) if form and form is not self.power.form else self.writer.spectrum
        return spectrum.decimal_formulas(sequences, self.decimal_writer.roots, self.digits)

    @cached_property
    def numeric(self) -> "Subject":
        """The same matrix with a number for each parameter that has none."""
        if not self.has_parameters:
            return self
        values = {p: self.samples[p] for p in self.symbols}
        return Subject(with_values(self.reading, values), [substitute(x, values) for x in self.vector], values)

    def for_decimals(self, wanted: bool) -> tuple["Subject", Blocks]:
        """Decimals need numbers; if that takes stand-ins, the note says which."""
        return (self.numeric, self.numeric.stand_in_note()) if wanted else (self, ())

    def stand_in_note(self) -> Blocks:
        if not self._stand_ins:
            return ()
        values = listed([f"${letter(p.name)} = {self.numbers.expr(x)}$" for p, x in self._stand_ins.items()])
        return (Text(f"This needs numbers, so it uses {values}.", "caption"),)

    def state(self, index: int) -> str:
        return verbatim(self.names[index])

"""Which terms a recurrence has to keep in a column, so that its equations give the next column."""

from collections.abc import Iterator

from sympy import Expr

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.recurrences.equations import EXAMPLE, Driver, Recurrence, RecurrenceEquation, SequenceTerm


class Column:
    """The column that at n holds the `terms`, and then the `drivers`.

    The equations, with their `shifts` added to n, give the `newest` term of each sequence.
    The starting values begin at n = `first`.

    >>> from matpow_core.reading.recurrences.rule import read_recurrence
    >>> column = Column(read_recurrence("a(n) = a(n-1) + a(n-2) + n", ""))
    >>> list(map(str, column.terms)), list(map(tuple, column.drivers)), column.shifts
    (['a(0)', 'a(1)'], [(1, 1), (1, 0)], [2])
    """

    def __init__(self, recurrence: Recurrence) -> None:
        self.equations, self.first = recurrence.equations, min((term.shift for term in recurrence.values), default=0)
        self.shifts = _aligned(recurrence)
        used = [term for found in zip(self.equations, self.shifts) for term in shifted(*found)]
        self.newest = {
            name: SequenceTerm(name, max(x.shift for x in used if x.name == name)) for name in recurrence.names
        }
        given = recurrence.values or [SequenceTerm(name, 0) for name in recurrence.names]
        used += [SequenceTerm(name, index - self.first) for name, index in given]
        self.oldest = {name: min(x.shift for x in used if x.name == name) for name in recurrence.names}
        if not 0 < sum(self.newest[name].shift - low for name, low in self.oldest.items()) <= limits.FORMULA_SIZE:
            raise MatpowError(
                f"A recurrence needs terms from 1 to {limits.FORMULA_SIZE} steps apart in all, such as {EXAMPLE}."
            )
        self.terms = [
            SequenceTerm(name, i) for name, low in self.oldest.items() for i in range(low, self.newest[name].shift)
        ]
        self.drivers = _with_lower_degrees([driver for equation in self.equations for driver in equation.drivers])
        self.size = len(self.terms) + len(self.drivers)
        if self.size > limits.FORMULA_SIZE:
            raise MatpowError(f"With its terms in n, this needs a matrix of over {limits.FORMULA_SIZE} rows.")

    def in_turn(self) -> Iterator[tuple[RecurrenceEquation, int, SequenceTerm]]:
        """Yields equations, each with its shift and the one newest term that it adds. Any others are simultaneous."""
        missing, waiting = set(self.newest.values()), list(zip(self.equations, self.shifts))
        while ready := next((x for x in waiting if len(missing & shifted(*x).keys()) == 1), None):
            (term,) = missing & shifted(*ready).keys()
            waiting.remove(ready)
            missing.remove(term)
            yield *ready, term

    def early(self) -> list[tuple[RecurrenceEquation, int]]:
        """Lists the equations, each with an n, that tie the terms of the first column to one another."""
        found = []
        for equation, shift in zip(self.equations, self.shifts):
            counts = range(max(0, self.first + shift - len(self.terms)), self.first + shift)
            found += [(equation, n) for n in counts if shifted(equation, n - self.first).keys() <= set(self.terms)]
        return found

    def open_terms(self) -> list[SequenceTerm]:
        """Lists the terms of the first column that are free to be chosen."""
        tied = {next(iter(shifted(equation, n - self.first))) for equation, n in self.early()}
        return [term for term in self.terms if term not in tied]


def shifted(equation: RecurrenceEquation, by: int) -> dict[SequenceTerm, Expr]:
    """Returns the equation's terms with n + by in place of n."""
    return {SequenceTerm(name, shift + by): c for (name, shift), c in equation.terms.items()}


def _aligned(recurrence: Recurrence) -> list[int]:
    """Finds what to add to n in each equation, so that it has some sequence's newest term, and the oldest is at n."""
    terms = [term for equation in recurrence.equations for term in equation.terms]
    if not all(x.terms for x in recurrence.equations) or {term.name for term in terms} != set(recurrence.names):
        raise MatpowError(f"Its terms cancel. A recurrence needs terms that are some steps apart, such as {EXAMPLE}.")
    tops = {name: max(term.shift for term in terms if term.name == name) for name in recurrence.names}
    shifts = [min(tops[name] - shift for name, shift in equation.terms) for equation in recurrence.equations]
    oldest = min(term.shift + by for equation, by in zip(recurrence.equations, shifts) for term in equation.terms)
    return [by - oldest for by in shifts]


def _with_lower_degrees(drivers: list[Driver]) -> list[Driver]:
    """Adds the lower degrees of each driver, since (n + 1)² needs n and 1 as well as n². Any polynomial comes last."""
    bases = sorted(dict.fromkeys(driver.base for driver in drivers), key=lambda base: base == 1)
    highest = {base: max(driver.degree for driver in drivers if driver.base == base) for base in bases}
    return [Driver(base, j) for base in bases for j in range(highest[base], -1, -1)]

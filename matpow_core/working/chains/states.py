"""A chain made ready for the working: its states as subscripts, its letters, and how its numbers are written."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby

from sympy import Expr

from matpow_core.applications.chains.chain import Chain
from matpow_core.document.blocks import Block, Blocks, Grid, Table, Text
from matpow_core.document.prose import verbatim
from matpow_core.document.states import short_names
from matpow_core.exact.field import Element
from matpow_core.method.elimination import Rows
from matpow_core.method.row_reduction import transposed
from matpow_core.typeset.decimals import and_decimal
from matpow_core.typeset.letters import first_free, letter, stems, subscripted
from matpow_core.typeset.tex import Tex
from matpow_core.words import listed
from matpow_core.working import results
from matpow_core.working.by_hand.reducing import Product, Reducing
from matpow_core.working.subject import Subject

DIGITS = 4
MOST_LISTED_ENTRIES = 6
MOST_NAMED = 12


class States:
    """A subject whose samples make it a chain. `way` says whether its "rows" or its "columns" sum to 1."""

    def __init__(self, subject: Subject, way: str) -> None:
        self.subject, self.way, self.notation, self.field = subject, way, subject.notation, subject.power.field
        self.chain, self.reducing = Chain.of(subject.power, way), Reducing(subject.notation, self.field)
        self.notation.expr.positive_at = subject.samples
        self.subscripts = short_names(subject.names)
        self._taken = stems(p.name for p in subject.parameters) | {subject.letters.P}

    def either_way(self, by_rows: str, by_columns: str) -> str:
        """Chooses the wording that fits the way round that the matrix is."""
        return by_rows if self.way == "rows" else by_columns

    def letter(self, wishes: str) -> Tex:
        """Picks the first wish that is no parameter. The wishes of two callers must differ."""
        return letter(first_free(wishes, self._taken))

    def at(self, symbol: str, state: int) -> Tex:
        """Gives the letter that state's subscript, as in h₂."""
        return subscripted(symbol, self.subscripts[state])

    def names(self, states: Iterable[int], *, joint: str = "and") -> str:
        """Lists the states' names, safe to put into prose."""
        return listed(self.runs(states), joint)

    def runs(self, states: Iterable[int]) -> list[str]:
        """Names the states in order. If they are many, three or more in a row are given as in “5 to 8”."""
        ordered, name, found = sorted(states), self.subject.state, []
        for _, pairs in groupby(enumerate(ordered), key=lambda pair: pair[1] - pair[0]):
            run = [name(state) for _, state in pairs]
            found += [f"{run[0]} to {run[-1]}"] if len(ordered) > MOST_NAMED and len(run) > 2 else run
        return found

    def key(self) -> Blocks:
        """Says what the subscripts stand for, unless they are the names."""
        pairs = [f"${x}$ for {verbatim(name)}" for x, name in zip(self.subscripts, self.subject.names) if x != name]
        return (Text(f"In subscripts, write {listed(pairs)}.", "caption"),) if pairs else ()

    @cached_property
    def entries(self) -> list[Expr]:
        """The entries of the matrix that have a parameter in them, each once."""
        found = (self.field.expr(self.chain.rows[i][j]) for i, j in self.chain.arrows)
        return [x for x in dict.fromkeys(found) if x.free_symbols]

    def assumption(self) -> Blocks:
        """States what every result with letters takes for granted."""
        if not self.entries:
            return ()
        each = listed([f"${self.notation.expr(x)} > 0$" for x in self.entries])
        if len(self.entries) > MOST_LISTED_ENTRIES:
            return (Text("We assume that every entry which is not identically 0 is positive.", "caption"),)
        return (Text(f"We assume that every entry which is not identically 0 is positive: {each}.", "caption"),)

    def with_decimal(self, x: Element) -> str:
        """Writes a result, and its decimal if that says more."""
        exact = self.notation.element(x)
        return exact + and_decimal(self.field.expr(x), exact, DIGITS)

    def table(
        self, corner: str, states: Iterable[int], columns: Mapping[str, Mapping[int, Element]], gap: str
    ) -> Table:
        """Makes a row for each state. Where a column has no value for it, the `gap` stands."""

        def row(state: int) -> tuple[str, ...]:
            cells = (f"${self.with_decimal(found[state])}$" if state in found else gap for found in columns.values())
            return self.subject.state(state), *cells

        return Table((corner, *columns), tuple(map(row, states)))

    def as_typed(self, rows: Rows) -> Rows:
        """Turns a matrix of the chain the way that P is."""
        return rows if self.way == "rows" else transposed(rows)

    def matrix(self, name: str, rows: Rows, origins: Sequence[int] = (), ends: Sequence[int] = ()) -> Block:
        """Shows a matrix. A large one is headed by the states that it leads from and to, by default all."""
        rows = self.as_typed(rows)
        entries = [x for row in rows for x in row]
        cells, values = list(map(self.notation.element, entries)), map(self.field.expr, entries)
        block = results.named_matrix(name, cells, values, columns=len(rows[0]))
        first, second = (tuple(self.subscripts[i] for i in which) or self.subscripts for which in (origins, ends))
        labels, header = (first, second) if self.way == "rows" else (second, first)
        return replace(block, labels=labels, header=header) if isinstance(block, Grid) else block

    def product(self, first: Rows, second: Rows) -> Product:
        """Multiplies one matrix of the chain and then another. By columns, the later one stands on the left."""
        factors = (first, second) if self.way == "rows" else (transposed(second), transposed(first))
        return self.reducing.product(*factors)

    def in_order(self, first: str, second: str) -> str:
        """Writes the product of two names. By columns, the second stands on the left."""
        return self.either_way(first + second, second + first)

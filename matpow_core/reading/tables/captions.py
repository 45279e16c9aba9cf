"""Titles and footnotes: lines of words that can be left out because they cannot be part of the table."""

from collections.abc import Iterator
from itertools import product, takewhile

from matpow_core.reading.formulas.tokens import DATE
from matpow_core.reading.square import Rows
from matpow_core.reading.tables.cells import Kind, is_header, is_lost_value, is_name, kind

MOST_CAPTIONS = 6


def without_captions(rows: Rows) -> Iterator[tuple[Rows, list[str]]]:
    """Yields the rows that stay and the lines that go, for each way of leaving out captions, beginning with none."""
    yield rows, []
    most_above = _count_wordy(rows)
    most_below = _count_wordy(rows[::-1])
    for above, below in product(range(most_above + 1), range(most_below + 1)):
        end = len(rows) - below
        titles, body, footnotes = rows[:above], rows[above:end], rows[end:]
        if (titles or footnotes) and len(body) > 1 and not _may_be_data(titles, body, footnotes):
            yield body, [" ".join(line) for line in titles + footnotes]


def _count_wordy(rows: Rows) -> int:
    """Counts how many lines of words the rows begin with."""
    return len(list(takewhile(_is_wordy, rows[:MOST_CAPTIONS])))


def _may_be_data(titles: Rows, body: Rows, footnotes: Rows) -> bool:
    """Says whether any of the titles or footnotes might be the table's header, or one of its rows."""
    width = len(body[-1])
    titles = [line for line in titles if not _is_remark(line)]
    footnotes = [line for line in footnotes if not _is_remark(line)]
    # A header with no corner is one cell short.
    if any(len(line) in (width, width - 1) and set(line) & _unpaired_names(body) for line in titles + footnotes):
        return True
    if _has_both_sides(body):  # Its names vouch for one another, and it needs no other header.
        return any(_may_be_row(line, body) for line in footnotes)
    has_index = all(is_name(row[0]) for row in body)
    return (
        any(_may_be_row(line, body) for line in titles + footnotes)
        or any(has_index and len(line) == width and is_header(line) for line in titles)
        or any(_is_bare_name(line, body) for line in footnotes)
    )


def _is_remark(line: list[str]) -> bool:
    """Says whether the line marks itself as a remark, as in `Source: …` or `# …`."""
    first = next(filter(None, line))
    return first.endswith(":") or (first[0] == "#" and not is_lost_value(first))


def _is_wordy(line: list[str]) -> bool:
    """Says whether the line is words or a lone date, and not a row of numbers with a slip in it."""
    filled = [cell for cell in line if cell]
    kinds = list(map(kind, filled))
    if _is_remark(line) or len(filled) == 1:
        return Kind.WORD in kinds or DATE.match(filled[0]) is not None
    return kinds.count(Kind.WORD) > kinds.count(Kind.NUMBER) and not all(map(is_lost_value, filled[1:]))


def _unpaired_names(body: Rows) -> set[str]:
    """Returns the names in the first row or at the ends of the other rows, but not in both."""
    header = set(filter(is_name, body[0]))
    index = {cell for row in body[1:] for cell in (row[0], row[-1]) if is_name(cell)}
    return (header ^ index) - {body[0][0]} if header & index else header | index


def _has_both_sides(body: Rows) -> bool:
    """Says whether the first or the last column holds names, most of which are in the top row too."""
    sides = ([row[j] for row in body[1:]] for j in (0, -1))
    return any(is_header(index) and 2 * len(set(index) & set(body[0])) > len(index) for index in sides)


def _may_be_row(line: list[str], body: Rows) -> bool:
    """Says whether the line is as wide as the table, and has a value, or fills a column that would be dropped."""
    filled = [j for j, cell in enumerate(line) if cell]
    if len(line) != len(body[-1]) or len(filled) == 1:
        return False
    has_value = any(kind(cell) is Kind.NUMBER or is_lost_value(cell) for cell in line)
    return has_value or any(_is_spare_column(body, j) for j in filled)


def _is_spare_column(body: Rows, j: int) -> bool:
    """Says whether column j is empty or holds only words. Words in the first column do not count, being names."""
    kinds = {kind(row[j]) for row in body if j < len(row)}
    return kinds <= ({Kind.BLANK} if j == 0 else {Kind.BLANK, Kind.WORD})


def _is_bare_name(line: list[str], body: Rows) -> bool:
    """Says whether a line under a table with names is a word and empty cells: a row that lost its entries."""
    filled = [cell for cell in line if cell]
    if len(filled) > 1 or " " in filled[0] or len(line) != len(body[-1]):
        return False
    return is_header([row[0] for row in body]) or (is_header(body[0]) and len(body) == len(line))

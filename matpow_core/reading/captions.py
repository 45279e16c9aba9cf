"""Titles and footnotes: lines of words that can be left out because they cannot be part of the table."""

from collections.abc import Iterator
from itertools import product, takewhile

from matpow_core.reading.cells import Kind, is_header, is_lost_value, is_name, kind
from matpow_core.reading.square import Rows
from matpow_core.reading.tokens import DATE

MOST_CAPTIONS = 6


def without_captions(rows: Rows) -> Iterator[tuple[Rows, list[str]]]:
    """The rows, then the rows less each run of titles above and footnotes below, with the lines that were left out."""
    yield rows, []
    most_above, most_below = (len(list(takewhile(_is_wordy, lines[:MOST_CAPTIONS]))) for lines in (rows, rows[::-1]))
    for above, below in product(range(most_above + 1), range(most_below + 1)):
        titles, body, footnotes = rows[:above], rows[above : len(rows) - below], rows[len(rows) - below :]
        if (titles or footnotes) and len(body) > 1 and not _may_be_data(titles, body, footnotes):
            yield body, [" ".join(line) for line in titles + footnotes]


def _may_be_data(titles: Rows, body: Rows, footnotes: Rows) -> bool:
    width = len(body[-1])
    titles, footnotes = ([line for line in lines if not _is_remark(line)] for lines in (titles, footnotes))
    # A header with no corner is one cell short.
    if any(len(line) in (width, width - 1) and set(line) & _unpaired_names(body) for line in titles + footnotes):
        return True
    if _has_both_sides(body):  # Its names vouch for one another, and it needs no other header.
        return any(_fits(line, body) for line in footnotes)
    has_index = all(is_name(row[0]) for row in body)
    return (
        any(_fits(line, body) for line in titles + footnotes)
        or any(has_index and len(line) == width and is_header(line) for line in titles)
        or any(_is_bare_name(line, body) for line in footnotes)
    )


def _is_remark(line: list[str]) -> bool:
    """It says so itself, as in `Source: …` or `# …`."""
    first = next(filter(None, line))
    return first.endswith(":") or (first[0] == "#" and not is_lost_value(first))


def _is_wordy(line: list[str]) -> bool:
    """Words, rather than a row of numbers with a slip in it. A date alone on its line counts as words."""
    filled = [cell for cell in line if cell]
    kinds = list(map(kind, filled))
    if _is_remark(line) or len(filled) == 1:
        return Kind.WORD in kinds or DATE.match(filled[0]) is not None
    return kinds.count(Kind.WORD) > kinds.count(Kind.NUMBER) and not all(map(is_lost_value, filled[1:]))


def _unpaired_names(body: Rows) -> set[str]:
    """The names in the first row or at the ends of the other rows, but not in both."""
    header = set(filter(is_name, body[0]))
    index = {cell for row in body[1:] for cell in (row[0], row[-1]) if is_name(cell)}
    return (header ^ index) - {body[0][0]} if header & index else header | index


def _has_both_sides(body: Rows) -> bool:
    sides = ([row[j] for row in body[1:]] for j in (0, -1))
    return any(is_header(index) and 2 * len(set(index) & set(body[0])) > len(index) for index in sides)


def _fits(line: list[str], body: Rows) -> bool:
    """As wide as the table, with a value in it, or with something in a column that would otherwise be dropped."""
    filled = [j for j, cell in enumerate(line) if cell]
    if len(line) != len(body[-1]) or len(filled) == 1:
        return False
    kinds = [{kind(cell) for row in body for cell in row[j : j + 1]} for j in filled]
    barren = any(found <= ({Kind.BLANK, Kind.WORD} if j else {Kind.BLANK}) for j, found in zip(filled, kinds))
    return barren or any(kind(cell) is Kind.NUMBER or is_lost_value(cell) for cell in line)


def _is_bare_name(line: list[str], body: Rows) -> bool:
    """One word and then empty cells, under a table with names on one side, may be a row that lost its entries."""
    filled = [cell for cell in line if cell]
    if len(filled) > 1 or " " in filled[0] or len(line) != len(body[-1]):
        return False
    return is_header([row[0] for row in body]) or (is_header(body[0]) and len(body) == len(line))

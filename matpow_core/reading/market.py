"""Matrix Market files, as coordinates or as an array, with any symmetry."""

import re

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.exact.matrices import Place
from matpow_core.reading.square import Reading, Rows, read_cells, require_square
from matpow_core.words import counted, excerpt

BANNER = re.compile(r"(?i)\s*%%?MatrixMarket\b(.*)")
NUMBERS_PER_ENTRY = {"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}
SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")
Listing = list[tuple[Place, list[str]]]  # Each place that the file lists, with the numbers given for it.


def read_market(text: str) -> Reading | None:
    r"""Reads the matrix of a Matrix Market file; None unless the text begins with the format's banner.

    >>> read_market("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5").matrix.tolist()
    [[0, 5], [5, 0]]
    """
    if not (banner := BANNER.match(text)):
        return None
    words = banner[1].lower().replace("_", "-").split()
    layout, field, symmetry = [*words, "general"][1:4] if len(words) >= 3 else ("", "", "")
    if layout not in ("coordinate", "array") or field not in NUMBERS_PER_ENTRY or symmetry not in SYMMETRIES:
        raise MatpowError(f"The Matrix Market banner {excerpt(banner[1], 60)} is not understood.")
    lines = [line.split() for line in text.split("\n") if line.strip() and not line.lstrip().startswith("%")]
    size_line, *lines = lines or [[]]
    size = _size(size_line, layout)
    if layout == "coordinate":
        listing = _coordinate_listing(lines, size, count=int(size_line[2]))
    else:
        numbers = [[number] for line in lines for number in line]  # A line may hold several.
        listing = _array_listing(numbers if field != "complex" and len(numbers) == size**2 else lines, size, symmetry)
    entries = _entries(listing, field, symmetry)
    return read_cells([[entries.get((i, j), "0") for j in range(size)] for i in range(size)])


def _size(line: list[str], layout: str) -> int:
    """Reads the line with the numbers of rows and of columns, and for coordinates the number of entries too."""
    expected = 3 if layout == "coordinate" else 2
    if len(line) != expected or not all(re.fullmatch("[0-9]{1,9}", number) for number in line):
        raise MatpowError(f"A Matrix Market file gives its size after the banner, not {excerpt(' '.join(line))}.")
    height, width = (min(int(number), limits.SIZE + 1) for number in line[:2])
    require_square([[""] * width] * height)  # Blank cells will do to check the shape.
    return height


def _coordinate_listing(lines: Rows, size: int, count: int) -> Listing:
    listing = [(_place(line, size), line[2:]) for line in lines]
    _require_count(lines, count)
    return listing


def _array_listing(lines: Rows, size: int, symmetry: str) -> Listing:
    """Pairs each line with its place: column by column, and only in the lower triangle if there is a symmetry."""
    places = [(i, j) for j in range(size) for i in range(size)]
    if symmetry == "skew-symmetric":
        places = [(i, j) for i, j in places if i > j]
    elif symmetry != "general":
        places = [(i, j) for i, j in places if i >= j]
    _require_count(lines, len(places))
    return list(zip(places, lines))


def _require_count(lines: Rows, count: int) -> None:
    if len(lines) != count:
        raise MatpowError(f"The file should list {counted(count, 'entry', 'entries')}, but it has {len(lines):,}.")


def _entries(listing: Listing, field: str, symmetry: str) -> dict[Place, str]:
    """Returns the cell for each place that is listed, and for its mirror image if there is a symmetry."""
    entries: dict[Place, str] = {}
    for (i, j), numbers in listing:
        if len(numbers) != NUMBERS_PER_ENTRY[field]:
            raise MatpowError(f"Row {i + 1}, column {j + 1} is not one {field} entry: {excerpt(' '.join(numbers))}.")
        if (i, j) in entries:
            raise MatpowError(f"Row {i + 1}, column {j + 1} is given more than once.")
        value = numbers or ["1"]  # A pattern lists places alone.
        if symmetry != "general":
            entries[j, i] = _cell(_mirrored(value, symmetry))
        entries[i, j] = _cell(value)
    return entries


def _place(line: list[str], size: int) -> Place:
    numbers = [str(i + 1) for i in range(size)]
    if len(line) < 2 or line[0] not in numbers or line[1] not in numbers:
        raise MatpowError(f"The line {excerpt(' '.join(line))} must begin with a row and a column from 1 to {size}.")
    return int(line[0]) - 1, int(line[1]) - 1


def _negated(number: str) -> str:
    return number[1:] if number[0] == "-" else "-" + number.lstrip("+")


def _mirrored(value: list[str], symmetry: str) -> list[str]:
    if symmetry == "skew-symmetric":
        return list(map(_negated, value))
    return [value[0], *map(_negated, value[1:])] if symmetry == "hermitian" else value


def _cell(value: list[str]) -> str:
    """Writes one number, or a real and an imaginary part."""
    return value[0] if len(value) == 1 else f"{value[0]}+{value[1]}*i".replace("+-", "-")

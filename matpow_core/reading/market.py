"""Matrix Market files, as coordinates or as an array, with any symmetry."""

import re

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.square import Reading, Rows, read_cells, require_square
from matpow_core.words import excerpt

BANNER = re.compile(r"(?i)\s*%%?MatrixMarket\b(.*)")
VALUES = {"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}  # How many numbers make one entry.
SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")
Place = tuple[int, int]


def read_market(text: str) -> Reading | None:
    """None unless the text begins with the format's banner."""
    if not (banner := BANNER.match(text)):
        return None
    layout, field, symmetry = [*banner[1].lower().split()[1:], "", "", ""][:3]
    if layout not in ("coordinate", "array") or field not in VALUES or symmetry not in SYMMETRIES:
        raise MatpowError(f"The Matrix Market banner {excerpt(banner[1], 60)} is not understood.")
    lines = [line.split() for line in text.split("\n") if line.strip() and not line.lstrip().startswith("%")]
    size, places, values = _contents(lines, layout == "coordinate", symmetry)
    entries: dict[Place, str] = {}
    for (i, j), value in zip(places, values):
        if len(value) != VALUES[field]:
            raise MatpowError(f"Row {i + 1}, column {j + 1} is not one {field} entry: {excerpt(' '.join(value))}.")
        if (i, j) in entries:
            raise MatpowError(f"Row {i + 1}, column {j + 1} is given more than once.")
        if symmetry != "general":
            entries[j, i] = _entry(_mirrored(value or ["1"], symmetry))
        entries[i, j] = _entry(value or ["1"])
    return read_cells([[entries.get((i, j), "0") for j in range(size)] for i in range(size)])


def _contents(lines: Rows, coordinates: bool, symmetry: str) -> tuple[int, list[Place], Rows]:
    """The size, the places that are listed, and the numbers for each of those places."""
    sizes, *lines = lines or [[]]
    if len(sizes) != (3 if coordinates else 2) or not all(re.fullmatch("[0-9]{1,9}", size) for size in sizes):
        raise MatpowError(f"A Matrix Market file gives its size after the banner, not {excerpt(' '.join(sizes))}.")
    size, width = (min(int(number), limits.SIZE + 1) for number in sizes[:2])
    require_square([[""] * width] * size)
    if coordinates:
        places, values, count = [_place(line, size) for line in lines], [line[2:] for line in lines], int(sizes[2])
    else:  # Column by column, and only the lower triangle of a matrix with a symmetry.
        skipped = {"general": -size, "skew-symmetric": 1}.get(symmetry, 0)
        places = [(i, j) for j in range(size) for i in range(max(0, j + skipped), size)]
        values, count = lines, len(places)
    if len(values) != count:
        raise MatpowError(f"The file should list {count:,} entries, but it has {len(values):,}.")
    return size, places, values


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


def _entry(value: list[str]) -> str:
    return value[0] if len(value) == 1 else f"{value[0]}+{value[1]}*i".replace("+-", "-")

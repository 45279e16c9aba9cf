"""The short name of each state, which the diagram, the working and a large matrix's headings all use."""

import re
from collections.abc import Sequence
from itertools import product
from string import ascii_uppercase

SHORT = re.compile("-?[0-9]{1,3}|[A-Za-z]")


def short_names(names: Sequence[str]) -> tuple[str, ...]:
    """Keeps the names that are short, and gives the initials of the others. If those clash, all are numbered from 1.

    Letters take the place of the numbers if a number would stand for one state and be the name of another.

    >>> short_names(["Rain", "Sun", "10"]), short_names(["Sun", "Snow"]), short_names(["1", "2", "Sun", "Snow"])
    (('R', 'S', '10'), ('1', '2'), ('1', '2', '3', '4'))
    >>> short_names(["Sun", "1", "2", "Snow"])
    ('A', '1', '2', 'B')
    """
    initials = tuple(name if SHORT.fullmatch(name) else name[:1] for name in names)
    if len(set(initials)) == len(names) and all(map(SHORT.fullmatch, initials)):
        return initials
    numbers = tuple(str(i + 1) for i in range(len(names)))
    if all(name == number or name not in numbers for name, number in zip(names, numbers)):
        return numbers
    codes = ("".join(letters) for length in (1, 2) for letters in product(ascii_uppercase, repeat=length))
    spare = (code for code in codes if code not in names)
    return tuple(name if SHORT.fullmatch(name) else next(spare) for name in names)

"""Which derivation is wanted."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Plan:
    """Which derivation, and how finely it is cut."""

    part: Literal["minimal", "interpolation", "proof", "lecture"]
    characteristic: bool = False
    by_operation: bool = False
    fold_zeros: bool = True
    first_row: int = 0

"""The game of snakes and ladders as a Markov chain, on the board that Milton Bradley sold as Chutes and Ladders."""

from collections import Counter
from fractions import Fraction

from matpow_core.reading.spelling import as_text

SQUARES = range(101)  # A player starts off the board, at 0.
LADDERS = {1: 38, 4: 14, 9: 31, 21: 42, 28: 84, 36: 44, 51: 67, 71: 91, 80: 100}
SNAKES = {16: 6, 47: 26, 49: 11, 56: 53, 62: 19, 64: 60, 87: 24, 93: 73, 95: 75, 98: 78}


def _after(square: int, throw: int) -> int:
    """Finds the square that a throw leads to. One that would pass the last square is lost."""
    landing = square + throw
    return (LADDERS | SNAKES).get(landing, landing) if landing in SQUARES else square


def _row(square: int) -> list[str]:
    ways = Counter(_after(square, throw) for throw in range(1, 7))
    return [str(Fraction(ways[other], 6)) for other in SQUARES]


TEXT = as_text([_row(square) for square in SQUARES])
NAMES = tuple(map(str, SQUARES))

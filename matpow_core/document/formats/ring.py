"""Where the parts of a chain's diagram go. The states stand in a ring, which suits a phone as well as a slide.

A point is a complex number, with y downwards.
"""

from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import inf, pi, sin
from typing import NamedTuple

from matpow_core.document.pictures import Diagram

FONT = 16
MOST_LARGE = 12  # States. With more, they are drawn small.
MOST_CROSSINGS = 20  # With more, nobody could tell whose label is whose.
BEND = 21  # How far each of two opposite arrows is pulled aside.
LOOP = 32
ALONG = 0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18  # The places for a label, from the best.


class Box(NamedTuple):
    centre: complex
    width: float
    height: float = FONT + 2

    def overlap(self, other: "Box") -> float:
        apart = self.centre - other.centre
        across = (self.width + other.width) / 2 - abs(apart.real)
        return max(across, 0) * max((self.height + other.height) / 2 - abs(apart.imag), 0)


class Curve(NamedTuple):
    """A cubic Bézier curve."""

    start: complex
    first: complex
    second: complex
    end: complex

    def at(self, t: float) -> complex:
        s = 1 - t
        return s**3 * self.start + 3 * s * s * t * self.first + 3 * s * t * t * self.second + t**3 * self.end


def unit(z: complex) -> complex:
    return z / abs(z)


class Ring:
    """A diagram's layout. `centres` are those of the states, and `curves` and `labels` go with the `arrows`.

    If it `is_crowded`, only the labels of one state's arrows are seen at a time.
    """

    def __init__(self, diagram: Diagram) -> None:
        count, self.arrows = len(diagram.names), diagram.arrows[: diagram.drawn]
        self.is_large, self.steps = count <= MOST_LARGE, {(i, j) for i, j, _ in self.arrows}
        self.radius, gap = (40, 115) if count <= 4 else (33, 95) if count <= 7 else (26, 46)
        if not self.is_large:
            self.radius, gap = 17, 20
        size = (self.radius + gap / 2) / sin(pi / count) if count > 1 else 1
        top = pi if count == 2 else -pi / 2 - (pi / count if count % 2 == 0 else 0)
        order = _order(count, self.steps)
        self.is_crowded = not self.is_large or _crossings(order, self.steps) > MOST_CROSSINGS
        self.centres = [rect(size, top + 2 * pi * order.index(state) / count) for state in range(count)]
        self.curves = [self._loop(i) if i == j else self._arrow(i, j) for i, j, _ in self.arrows]
        self.labels: list[Box] = []
        for index in range(len(self.arrows)):
            self.labels.append(self._label(index))

    def _outwards(self, state: int) -> complex:
        return -1j if len(self.centres) == 2 else unit(self.centres[state])

    def _loop(self, state: int) -> Curve:
        centre, out, far = self.centres[state], self._outwards(state), self.radius + 1.35 * LOOP
        left, right = out * rect(1, -14 / self.radius), out * rect(1, 14 / self.radius)
        return Curve(*(centre + x for x in (left * self.radius, left * far, right * far, right * self.radius)))

    def _arrow(self, source: int, target: int) -> Curve:
        """Finds an arrow's curve. It bows away from its opposite, and inwards if it would touch another state."""
        a, b = self.centres[source], self.centres[target]
        left = -1j * unit(b - a)
        aside = left * BEND if (target, source) in self.steps else 0
        if len(self.centres) > 7:
            between = (abs(((z - a) / left).real) for z in self.centres if 0.1 < ((z - a) / (b - a)).real < 0.9)
            if (lack := self.radius + BEND - min(between, default=inf)) > 0:
                aside = aside / 2 - 1.4 * lack * unit(a + b)
        first, second = a + (b - a) * 0.42 + aside, a + (b - a) * 0.58 + aside
        return Curve(a + self.radius * unit(first - a), first, second, b + self.radius * unit(second - b))

    def _label(self, index: int) -> Box:
        """Puts an arrow's label in the first of its places that covers least of what is seen with it."""
        beside = [k for k, (i, _, _) in enumerate(self.arrows) if i == self.arrows[index][0] or not self.is_crowded]
        boxes = [Box(centre, 1.8 * self.radius, 1.8 * self.radius) for centre in self.centres]
        boxes += [self.labels[k] for k in beside if k < index]
        boxes += [Box(self.curves[k].at(t / 12), 2, 2) for k in beside if k != index for t in range(13)]
        return min(self._places(index), key=lambda place: sum(map(place.overlap, boxes)))

    def _places(self, index: int) -> Iterator[Box]:
        """Lists the places for a label: on its arrow if that is long enough, and else beside it."""
        (source, target, text), curve = self.arrows[index], self.curves[index]
        box = Box(0, 0.56 * FONT * len(text) + 4)
        out = self._outwards(source) if source == target else -1j * unit(curve.end - curve.start)
        if source != target and (target, source) not in self.steps and (out * curve.at(0.5).conjugate()).real < 0:
            out = -out
        clear = out * (abs(out.real) * box.width + abs(out.imag) * box.height + 6) / 2
        is_roomy = source != target and abs(curve.end - curve.start) > box.width + 90
        for t in ALONG[: 1 if source == target else None]:
            yield from (box._replace(centre=curve.at(t) + x) for x in ([0, clear] if is_roomy else [clear]))

    def bounds(self) -> tuple[float, float, float, float]:
        """Returns the left, the top, the width and the height of the whole diagram."""
        boxes = [*(Box(centre, 2 * self.radius, 2 * self.radius) for centre in self.centres), *self.labels]
        boxes += [Box(curve.at(0.5), 8, 8) for curve in self.curves]
        xs = [box.centre.real + side * (box.width / 2 + 4) for box in boxes for side in (-1, 1)]
        ys = [box.centre.imag + side * (box.height / 2 + 4) for box in boxes for side in (-1, 1)]
        return min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)


def _crossings(order: Sequence[int], arrows: set[tuple[int, int]]) -> int:
    chords = sorted(sorted(map(order.index, arrow)) for arrow in arrows)
    return sum(a < c < b < d for (a, b), (c, d) in combinations(chords, 2))


def _order(count: int, arrows: set[tuple[int, int]]) -> list[int]:
    """Orders the states as they were typed, but moves any that would make the arrows shorter."""

    def length(order: Sequence[int]) -> int:
        place = {state: i for i, state in enumerate(order)}
        return sum(min((place[i] - place[j]) % count, (place[j] - place[i]) % count) for i, j in arrows)

    order = list(range(count))
    for state in list(range(count)) * 3:
        others = [other for other in order if other != state]
        order = min([order, *([*others[:i], state, *others[i:]] for i in range(count))], key=length)
    return order

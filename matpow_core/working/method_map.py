"""The method in six stages, B → q → eigenvalues → equations → coefficients → Pⁿ, and the result of each."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Text, main_lines
from matpow_core.document.maths import Equation
from matpow_core.document.plain import plain
from matpow_core.words import counted
from matpow_core.working import results
from matpow_core.working.interpolation.eigenvalue_steps import EigenvalueSteps, count_roots
from matpow_core.working.interpolation.route import Route
from matpow_core.working.outline import Half, Station
from matpow_core.working.polynomial.characteristic_steps import CharacteristicSteps
from matpow_core.working.polynomial.matrix_b import grid_of_b
from matpow_core.working.subject import Subject

LONGEST_BRIEF = 26  # Characters under a label on the map.


class Stage(NamedTuple):
    """A stage, and the names by which its steps are known."""

    label: str
    half: Half
    starts: tuple[str, ...]  # Its first step is the first whose name begins with one of these.
    found: str = ""  # The step with its result, if that may not be its last.


def _stages(subject: Subject, *, characteristic: bool) -> list[Stage]:
    letters, delta = subject.letters, "characteristic-polynomial"
    by_reduction = [
        Stage(plain(letters.B), "polynomial", ("plan",)),
        Stage(plain(letters.q), "polynomial", ("pivot",), "minimal-polynomial"),
    ]
    by_determinant = [
        Stage(plain(f"{letters.k}{{}}I - {letters.P}"), "polynomial", ("plan",)),
        Stage(plain(letters.characteristic), "polynomial", (delta,), delta),
    ]
    return [
        *(by_determinant if characteristic else by_reduction),
        Stage("eigenvalues", "interpolation", ("factors", "eigenvalues")),
        Stage("equations", "interpolation", ("division",)),
        Stage("coefficients", "interpolation", ("system", "coefficients")),
        Stage(plain(letters.Pn), "interpolation", ("powers", "one-matrix", "power"), "power"),
    ]


def stations(
    subject: Subject, names: Sequence[str], halves: Collection[Half], *, characteristic: bool
) -> tuple[Station, ...]:
    """Finds each stage among the steps with these names, which cover these halves of the method."""
    stages, briefs = _stages(subject, characteristic=characteristic), _briefs(subject, characteristic=characteristic)
    firsts, found = [_first(stage, names, halves) for stage in stages], []
    for stage, first, following in zip(stages, firsts, [*firsts[1:], len(names)]):
        last = names.index(stage.found) if stage.found in names else max(first, following - 1)
        found.append(Station(stage.label, stage.half, first, last, next(briefs) if first < len(names) else ""))
    return tuple(found)


def _first(stage: Stage, names: Sequence[str], halves: Collection[Half]) -> int:
    if stage.half not in halves:
        return -1 if stage.half == "polynomial" else len(names)
    return next(index for index, name in enumerate(names) if name.startswith(stage.starts))


def so_far(subject: Subject, count: int, *, characteristic: bool) -> Blocks:
    """Gives the results of the first few stages, in full."""
    found = islice(_results(subject, characteristic=characteristic), count)
    blocks = main_lines(block for result in found for block in result)
    return blocks or (Text("Nothing yet. Each result is kept here once it is found."),)


def _briefs(subject: Subject, *, characteristic: bool) -> Iterator[str]:
    """Yields each stage's result in a few characters, one by one, so that q does not wait for the eigenvalues."""

    def short(tex: str, otherwise: str) -> str:
        return plain(tex) if len(plain(tex)) <= LONGEST_BRIEF else otherwise

    m, polynomial = subject.size, subject.power.characteristic if characteristic else subject.power.minimal
    yield f"{m} × {m}" if characteristic else f"{m**2} × {m + 1}"
    yield short(subject.notation.polynomial(polynomial), f"degree {polynomial.degree()}")
    route = Route(subject, characteristic=characteristic)
    roots = ", ".join(subject.eigenvalue_notation.eigenvalue(root) for root, _ in route.form.roots)
    yield short(roots, counted(count_roots(route.form), "root", "roots"))
    yield f"in {counted(route.form.degree, 'unknown', 'unknowns')}"
    yield short(", ".join(route.unknowns), f"all {route.form.degree}")
    yield short(route.in_powers, "found")


def _results(subject: Subject, *, characteristic: bool) -> Iterator[Blocks]:
    """Yields each stage's result in full."""
    letters, notation, power = subject.letters, subject.notation, subject.power
    if characteristic:
        steps = CharacteristicSteps(subject)
        yield steps.matrix().result if subject.is_by_hand else ()
        yield (Equation(steps.delta, notation.polynomial(power.characteristic)),)
    else:
        is_small = subject.is_by_hand
        yield (grid_of_b(notation, dict(enumerate(power.elimination.start)), letters.B),) if is_small else ()
        yield (Equation(f"{letters.q}({letters.k})", notation.polynomial(power.minimal)),)
    route = Route(subject, characteristic=characteristic)
    yield EigenvalueSteps(route).stated()
    yield tuple(route.numbered(range(len(route.equations)))) if sizes.lists_every_coefficient(route.form.degree) else ()
    yield results.coefficients(subject, route.form)
    yield results.nth_power(subject)

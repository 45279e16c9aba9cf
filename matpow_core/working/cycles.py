"""P^n by the remainder of n, where the powers come round again."""

from collections.abc import Callable

from matpow_core.document.blocks import Blocks, Fold, Text, how
from matpow_core.document.maths import BREAK, Equation, Math, Side
from matpow_core.exact.matrices import Place
from matpow_core.method.cycles import Cycle, cycle
from matpow_core.typeset.sums import as_base, times
from matpow_core.working.by_hand.products import power_as_product
from matpow_core.working.subject import Subject


def of_matrix(subject: Subject, formula: Blocks) -> Blocks:
    """Gives a line for each remainder, if the powers come round; and then the one formula."""
    if not (found := cycle(subject.power.form)):
        return formula
    notation, letters = subject.notation, subject.letters

    def case(growth: str, j: int) -> list[Side]:
        name = times(growth, letters.power(j))
        return [name] if j < 2 else [name, Math(growth, notation.matrix(subject.power.small_power(j)))]

    return (
        *_reason(subject, found),
        *_cases(subject, found, letters.Pn, case),
        *_in_one_formula(subject, found, formula),
    )


def of_entry(subject: Subject, place: Place, formula: Blocks) -> Blocks:
    """States an entry for each remainder, if the powers come round and it is not always 0; then the one formula."""
    found, power, (i, j) = cycle(subject.power.form), subject.power, place
    if not found or not any(power.small_power(found.start + t)[i][j] for t in range(found.period)):
        return formula

    def case(growth: str, exponent: int) -> list[Side]:
        return [subject.notation.combination([(power.field.expr(power.small_power(exponent)[i][j]), growth)])]

    return *_cases(subject, found, subject.letters.entry(place), case), *_in_one_formula(subject, found, formula)


def _in_one_formula(subject: Subject, found: Cycle, formula: Blocks) -> Blocks:
    """Adds the one formula. It is folded if it has surds: nobody writes (±√6)^n for 6^(n/2) I or 6^((n − 1)/2) P."""
    has_surds = found.period == 2 and any(factor.f.degree() == 2 for factor in subject.power.form.factors)
    return (Fold("In one formula", formula),) if has_surds else (Text("In one formula:"), *formula)


def _reason(subject: Subject, found: Cycle) -> Blocks:
    notation, name, last = subject.notation, subject.letters.power, found.start + found.period
    relation = f"{name(last)} = {notation.scaled(subject.power.field.expr(found.factor), name(found.start))}"
    words = Text(f"Since ${relation}$, the powers come round every {found.period} steps:")
    if found.factor - subject.power.field.one:
        factor = notation.element(found.factor)
        words = Text(f"Since ${relation}$, the powers come round every {found.period} steps, multiplied by ${factor}$:")
    if not subject.is_by_hand:
        return (words,)
    products = (power_as_product(notation, j) for j in range(2, last + 1))
    return words, how("Multiply until they come round", *products)


def _cases(subject: Subject, found: Cycle, name: str, case: Callable[[str, int], list[Side]]) -> Blocks:
    """States each case. `case(growth, j)` gives the later sides for n = j, j + period, …."""
    factor, period, lines = subject.notation.element(found.factor), found.period, []
    for j in range(found.start, found.start + period):
        growth = "" if factor == "1" else f"{as_base(factor)}^{{{f'(n - {j})' if j else 'n'}/{period}}}"
        lines.append(Equation(name, *case(growth, j), condition=rf"\quad {BREAK} {{{_for_which_n(found, j)}}}"))
    return tuple(lines)


def _for_which_n(found: Cycle, j: int) -> str:
    if found.period == 2 and not found.start:
        return r"\text{for odd } n" if j else r"\text{for even } n"
    return rf"\text{{for }} n = {j}, {j + found.period}, {j + 2 * found.period}, \ldots"

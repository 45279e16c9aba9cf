"""The long run of a Markov chain: its limit, its stationary distributions, and where it ends."""

from collections.abc import Iterable

from sympy import Expr

from matpow_core.applications.long_run import average, long_run
from matpow_core.applications.markov import Chain
from matpow_core.document import sizes
from matpow_core.document.blocks import Blocks, Fold, Table, Text
from matpow_core.document.pictures import Film
from matpow_core.document.plain import plain
from matpow_core.exact.balls import ball
from matpow_core.typeset.decimals import is_cut_short, rounded
from matpow_core.views import behaviour
from matpow_core.views.chain import chain_of, state_names
from matpow_core.working.results import named_matrix
from matpow_core.working.subject import Subject

AVERAGE = r"\lim_{N \to \infty} \frac{1}{N} \sum_{n=0}^{N - 1}"
DIGITS = 4


def long_term(subject: Subject, way: str) -> Blocks:
    """All three are read from the constant term of P^n. `way` is "rows" or "columns"."""
    chain, subject = chain_of(subject, way), subject.numeric
    return *_limit(subject), *_stationary(subject, chain), *_absorption(subject, chain)


def _limit(subject: Subject) -> Blocks:
    run, Pn = long_run(subject.power.form), subject.letters.Pn
    if run.has_limit:
        speed = f", the slowest like ${behaviour.pace(subject, run)}$" if run.leader else ""
        words = (
            f"In the formula for ${Pn}$ every term but the constant one dies away{speed}. What is left is the limit."
        )
    else:
        words = (
            f"${Pn}$ has **no limit**: it keeps cycling with period {run.period}. "
            "The cycling terms cancel over time, so the average exists, and it is the constant term of the formula."
        )
    name, constant = f"{behaviour.LIMIT if run.has_limit else AVERAGE} {Pn}", average(subject.power)
    matrix = named_matrix(name, "=", list(map(subject.notation.expr, constant)), constant)
    return Text("The limit", "heading"), Text(words), matrix


def _stationary(subject: Subject, chain: Chain) -> Blocks:
    P = subject.letters.P
    line, product = ("column", f"{P}x") if chain.by_columns else ("row", f"x{P}")
    words = f"A **stationary distribution** is one that a step leaves unchanged: ${product} = x$. "
    if len(chain.closed) == 1:
        header = ["Probability"]
        words += f"There is exactly one, and it is every {line} of the matrix above."
    else:
        header = [f"Staying in {state_names(subject, found)}" for found in chain.closed]
        words += (
            f"Each recurrent class has one, the {line} of any of its states above. "
            f"The stationary distributions are all the weighted averages of these {len(chain.closed)}."
        )
    rows = tuple(_row(subject, state, chances) for state, chances in enumerate(zip(*chain.stationary)))
    table = Table(("State", *header), rows)
    shown = (_bars(subject, chain), Fold("The numbers", (table,))) if sizes.is_drawn_first(subject.size) else (table,)
    return Text("Stationary distributions", "heading"), Text(words), *shown


def _bars(subject: Subject, chain: Chain) -> Film:
    """No state is in two recurrent classes, so one row of bars holds every class's distribution."""
    chances = [sum(found) for found in zip(*chain.stationary)]
    heights = tuple(float(ball(x).real) for x in chances)
    hover = tuple(f"{name}: {plain(_with_decimal(subject, x))}" for name, x in zip(subject.names, chances))
    words = "The stationary probability of each state, within its own class."
    return Film(words, "State", "Probability", subject.names, (0,), ((heights,),), ((hover,),), bars=True)


def _absorption(subject: Subject, chain: Chain) -> Blocks:
    if not chain.transient:
        return ()
    words = (
        "The chance of ending in a recurrent class is the sum of its states' entries in the matrix above. "
        "The expected numbers of steps solve $x = 1 + Qx$, where $Q$ holds the steps among transient states: "
        "one step now, and then as many as from wherever it leads."
    )
    header = "Start", *(f"Ends in {state_names(subject, found)}" for found in chain.closed), "Expected steps"
    waits = zip(chain.transient, chain.expected_steps)
    rows = tuple(_row(subject, state, [*chain.absorption(state), steps]) for state, steps in waits)
    return Text("Absorption", "heading"), Text(words), Table(header, rows)


def _row(subject: Subject, state: int, values: Iterable[Expr]) -> tuple[str, ...]:
    return subject.state(state), *(f"${_with_decimal(subject, x)}$" for x in values)


def _with_decimal(subject: Subject, x: Expr) -> str:
    """The exact value, and its decimal if that says more."""
    exact, decimal = subject.notation.expr(x), rounded(ball(x).real, DIGITS)
    if exact == decimal or is_cut_short(exact) or x.is_Integer:
        return exact
    shifted = x * 10**DIGITS
    loses_nothing = shifted.is_Integer and len(str(shifted).rstrip("0")) <= DIGITS
    return f"{exact} = {decimal}" if loses_nothing else rf"{exact} \approx {decimal}"

"""The chance of reaching some states, and the time that it takes, by conditioning on the first step."""

from collections.abc import Callable, Iterable
from functools import partial

from sympy import Expr

from matpow_core.applications.chains.reaching import FirstSteps, Reaching
from matpow_core.document.blocks import Block, Blocks, Step, Text, introduced
from matpow_core.document.calculation import Calculation
from matpow_core.document.maths import Equation, Math
from matpow_core.method.modes import denominators
from matpow_core.typeset.sums import added, as_base, multiplied, operand
from matpow_core.typeset.tex import Tex, atom
from matpow_core.working.by_hand.equations import recalled, together
from matpow_core.working.chains.linear import MOST_LISTED, Balance, BalanceEquations
from matpow_core.working.chains.states import States
from matpow_core.working.derivation import Derivation

NEVER_ZERO = "For a chain these denominators are never 0, so anything assumed on the way can be dropped."


class ReachingSteps:
    """The steps of reaching a target: h is the chance, t the time, and g the time with failures counted as 0."""

    def __init__(self, states: States, reaching: Reaching) -> None:
        self.states, self.reaching, self.field, self.rows = states, reaching, states.field, states.chain.rows
        self.h, self.t, self.g = map(states.letter, ("h x f", "t k y", "g z s"))
        self.goal, self.avoided = (states.names(which, joint="or") for which in (reaching.target, reaching.avoid))
        self.undecided = [i for i in range(states.chain.size) if i not in reaching.target | reaching.avoid]

    def question(self) -> Text:
        if self.reaching.avoid:
            return Text(f"The chance of reaching {self.goal} before {self.avoided}, and how long that takes:")
        return Text(f"The chance of ever reaching {self.goal}, and how long that takes:")

    def answer(self) -> Blocks:
        """Tabulates the chance and the expected time from each starting state."""
        reaching, chances = self.reaching, self.reaching.chances.values
        columns = {"Probability": chances, "Expected steps": reaching.times.values}
        table = self.states.table("From", range(self.states.chain.size), columns, r"$\infty$")
        if not reaching.doubtful:
            return (table,)
        given = {i: reaching.successful_times.values[i] / chances[i] for i in sorted(reaching.doubtful)}
        words = "Where it may fail, the expected time is infinite. Counting only the runs that succeed:"
        return table, Text(words), self.states.table("From", given, {"Expected steps, if it succeeds": given}, "")

    def derivation(self) -> Derivation:
        reaching = self.reaching
        steps: Derivation = {"chance-equations": self.chance_equations, "least": self.least_solution}
        steps |= self._solved("chance", "The probabilities", self.h, reaching.chances)
        steps |= {"time-equations": self.time_equations}
        steps |= self._solved("time", "The expected times", self.t, reaching.times, lambda _: atom("1"))
        if reaching.doubtful:
            steps["success-equations"] = self.success_equations
            steps |= self._balances(self.g, reaching.successful_times, self._chance).derivation("success")
            steps["success"] = self.success
        return steps

    def _chance(self, state: int) -> Tex:
        return self.states.notation.element(self.reaching.chances.values[state])

    def _equations(self, symbol: str, rows: Iterable[int], gain: Callable[[int], Tex] | None = None) -> list[Equation]:
        """Writes the first-step equations with every value as a letter, or nothing if they are too many."""
        at, lines = partial(self.states.at, symbol), []
        for i in rows:
            onward = self.states.notation.combination((self.field.expr(x), at(j)) for j, x in enumerate(self.rows[i]))
            lines.append(Equation(at(i), added([gain(i), onward]) if gain else onward))
        return lines if len(lines) <= MOST_LISTED else []

    def _balances(self, symbol: str, system: FirstSteps, gain: Callable[[int], Tex] | None) -> BalanceEquations:
        """Builds the first-step equations with the known values put in."""
        states, at = self.states, partial(self.states.at, symbol)

        def term(chance: Expr, j: int) -> Tex:
            if j in system.known:
                return multiplied(states.notation.expr(chance), states.notation.element(system.known[j]))
            return states.notation.scaled(chance, at(j))

        def written(i: int) -> Math:
            terms = [term(self.field.expr(x), j) for j, x in enumerate(self.rows[i]) if x]
            return Equation(at(i), added([gain(i), *terms] if gain else terms))

        rows = states.chain.identity_minus(system.unknown).to_list() if system.unknown else []
        balances = [Balance(written(i), row, x) for i, row, x in zip(system.unknown, rows, system.constants)]
        return BalanceEquations(states, list(map(at, system.unknown)), balances)

    def _values(self, symbol: str, system: FirstSteps, which: Iterable[int]) -> list[Math]:
        return [
            Equation(self.states.at(symbol, i), self.states.notation.element(system.values[i])) for i in sorted(which)
        ]

    def _solved(
        self, name: str, title: str, symbol: str, system: FirstSteps, gain: Callable[[int], Tex] | None = None
    ) -> Derivation:
        if not system.unknown:
            return {}
        linear = self._balances(symbol, system, gain)

        def found() -> Step:
            divides = any(denominators(self.field.expr(x)) for x in system.values.values())
            note = [Text(NEVER_ZERO, "caption")] if divides and linear.is_by_hand else []
            return Step(
                title, (linear.solution_lead(),), (*together(self._values(symbol, system, system.unknown)), *note)
            )

        return {**linear.derivation(name), f"{name}s": found}

    def chance_equations(self) -> Step:
        """Sets up hᵢ = Σ pᵢⱼ hⱼ."""
        reaching = self.reaching
        lead = Text(f"Let ${self.h}_{{i}}$ be the chance of reaching {self.goal}, from $i$. It is 1 at a target:")
        if reaching.avoid:
            lead = Text(
                f"Let ${self.h}_{{i}}$ be the chance of reaching {self.goal} before {self.avoided}, from $i$. "
                "It is 1 at a target, and 0 at a state to avoid:"
            )
        ends = together(self._values(self.h, reaching.chances, reaching.target | reaching.avoid))
        words = (
            "From any other state, condition on the first step. Multiply the chance of each step by the chance of "
            "success from where it leads, and add."
        )
        result: Blocks = (Text(words), *self._equations(self.h, self.undecided)) if self.undecided else ()
        return Step("The first-step equations", (lead, *self.states.key(), *ends), result)

    def least_solution(self) -> Step:
        """Says which solution is the right one, and what the arrows settle."""
        states, reaching, h = self.states, self.reaching, self.h
        lead = Text(
            f"The equations may have many solutions, and ${h}$ is the **least** one that is nowhere negative. "
            "To see why, take any such solution, and substitute the equations into their own right sides $n$ times. "
            "That gives the chance of success within $n$ steps, plus terms that are not negative. "
            f"As $n$ grows that chance rises to ${h}$, so the solution is at least ${h}$."
        )
        result: list[Block] = []
        if stuck := reaching.hopeless - reaching.avoid:
            which = states.names(stuck, joint="or")
            words = f"No path from {which} reaches {self.goal}."
            if reaching.avoid:
                words = f"No path from {which} reaches {self.goal} before {self.avoided}."
            result += [
                Text(f"{words} The least solution is 0 there:"),
                *together(self._values(h, reaching.chances, stuck)),
            ]
        if sure := reaching.certain - reaching.target:
            words = (
                f"Wherever the chain goes from {states.names(sure, joint='or')}, it can still succeed. "
                "With finitely many states, sooner or later it does:"
            )
            result += [Text(words), *together(self._values(h, reaching.chances, sure))]
        ending = "With these values put in, the other equations have just one solution."
        result.append(Text(ending if reaching.doubtful else "That settles every state."))
        return Step("The least solution", (lead,), tuple(result))

    def time_equations(self) -> Step:
        """Sets up tᵢ = 1 + Σ pᵢⱼ tⱼ."""
        reaching, t = self.reaching, self.t
        lead = Text(f"Let ${t}_{{i}}$ be the expected number of steps to {self.goal}, from $i$. It is 0 at a target:")
        result: list[Block] = []
        if failing := reaching.hopeless | reaching.doubtful:
            which = self.states.names(failing, joint="or")
            result.append(Text(f"From {which} the chain may never succeed, so there ${t}$ is infinite."))
        if reaching.times.unknown:
            words = "From any other state it takes one step, and then as many as from wherever that leads."
            result += [Text(words), *self._equations(t, reaching.times.unknown, lambda _: atom("1"))]
        why = Text(
            "Again the least solution that is not negative is the right one: put into themselves $n$ times, the "
            "equations count at least the steps taken up to time $n$. Where success is certain there is only one."
        )
        ends = together(self._values(t, reaching.times, reaching.target))
        return Step("The equations for the time", (lead, *ends), tuple(result), why=(why,))

    def success_equations(self) -> Step:
        """Sets up gᵢ = hᵢ + Σ pᵢⱼ gⱼ."""
        reaching, g, h, system = self.reaching, self.g, self.h, self.reaching.successful_times
        lead = Text(
            f"How long does a run take if it succeeds? Let ${g}_{{i}}$ be the expected number of steps from $i$, with "
            f"a run that fails counted as 0. The first step then counts with the chance ${h}_{{i}}$."
        )
        used = {j for i, j in self.states.chain.arrows if i in reaching.doubtful and j in system.known}
        words = f"It is 0 where success is impossible, and ${self.t}$ where it is certain:"
        lines = self._equations(g, system.unknown, partial(self.states.at, h))
        result = *lines, *introduced(words, together(self._values(g, system, used)))
        recall = recalled(self._values(h, reaching.chances, reaching.doubtful))
        return Step("The time of a success", (lead,), result, recall=recall)

    def success(self) -> Step:
        """Works out g/h, the expected time of a run that succeeds."""
        states, system, chances = self.states, self.reaching.successful_times, self.reaching.chances.values
        lead = (
            self._balances(self.g, system, self._chance).solution_lead(),
            *together(self._values(self.g, system, system.unknown)),
        )
        lines = [
            Calculation(
                rf"\frac{{{states.at(self.g, i)}}}{{{states.at(self.h, i)}}}",
                rf"{operand(states.notation.element(system.values[i]))} \div {as_base(self._chance(i))}",
                states.notation.element(system.values[i] / chances[i]),
            )
            for i in system.unknown
        ]
        words = Text("Divide by the chance of success, to average over the runs that succeed:")
        return Step("The expected time of a success", lead, (words, *lines))

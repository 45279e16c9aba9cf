"""A run of steps of every kind, by the link that opens it. steps.json has the names that the release gave them."""

from matpow_core.views.request import ChainPlan, RecurrencePlan, VectorPlan, Window
from matpow_core.working.plan import Plan

SHORT = Window(0, 10)
RUIN = "1 0 0 0; 1/2 0 1/2 0; 0 1/2 0 1/2; 0 0 0 1"
WEATHER = "1/2 1/2; 1/4 3/4"
METHOD = {
    "minimal_polynomial?": Plan("polynomial"),
    "minimal_polynomial?route=characteristic&": Plan("polynomial", characteristic=True),
    "interpolation?": Plan("interpolation"),
    "formula?view=proof&": Plan("proof"),
    "diagonalise?": Plan("diagonal"),
}
MATRICES = "-3 6 0; 2 1 0; 0 0 3", "2 1 0; 0 2 0; 0 0 5", "1 -1; 1 1", "1 1; 1 1", "a 1; 0 b", "0 1 0; 0 0 1; 1 1 1"
FUNCTIONS = "A^-1", "A^4 - 2A + I", "A^100", "I + A + ... + A^n", "exp(tA)", "sin(A)", "A^(2n) + A^n"
RULES = {
    "a(n) = a(n-1) + a(n-2)": "a(0) = 0, a(1) = 1",
    "a(n) = 2a(n-1) + 3^n": "a(0) = 1",
    "u(n+1) = 2u(n) + 3v(n); v(n+1) = 2u(n) + v(n)": "u(0) = 3, v(0) = 2",
}
RUNS = {
    **{f"{page}m={m}": (m, plan) for m in MATRICES for page, plan in METHOD.items()},
    "minimal_polynomial?operations=1&m=4 1; 2 3": ("4 1; 2 3", Plan("polynomial", by_operation=True)),
    "?present=1&m=4 1; 2 3": ("4 1; 2 3", Plan("lecture")),
    "diagonalise?view=short&m=2 1; 0 2": ("2 1; 0 2", Plan("binomial")),
    "diagonalise?s=1 1; 1 -2&m=4 1; 2 3": ("4 1; 2 3", Plan("diagonal", basis="1 1; 1 -2")),
    **{f"functions?f={f}&m=4 1; 2 3": ("4 1; 2 3", Plan("function", question=f)) for f in FUNCTIONS},
    "functions?f=exp(tA)&x0=1 0&m=0 -1; 1 0": ("0 -1; 1 0", Plan("function", question="exp(tA)", start="1 0")),
    "functions?f=I + A + ...&m=1/2 1; 0 1/3": ("1/2 1; 0 1/3", Plan("function", question="I + A + A^2 + ...")),
    f"markov_chain?view=steps&m={WEATHER}": (WEATHER, ChainPlan("chance", "rows")),
    f"markov_chain?view=long&m={WEATHER}": (WEATHER, ChainPlan("long run", "rows")),
    f"markov_chain?view=long&m={RUIN}": (RUIN, ChainPlan("long run", "rows")),
    f"markov_chain?view=reach&target=1&m={RUIN}": (RUIN, ChainPlan("reaching", "rows", origin=1)),
    f"markov_chain?view=absorption&m={RUIN}": (RUIN, ChainPlan("absorption", "rows")),
    "recurrences?view=vector&x0=1 2&level=99&m=4 1; 2 3": ("4 1; 2 3", VectorPlan("1 2", SHORT, level="99")),
    **{
        f"recurrences?by={by}&rule={rule}": ("1", RecurrencePlan(rule, values, SHORT, by_matrix=by == "matrix"))
        for rule, values in RULES.items()
        for by in ("equation", "matrix")
    },
}

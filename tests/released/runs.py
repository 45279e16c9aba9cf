"""A run of steps of every kind, by the link that opens it. steps.json has the names that the release gave them."""

from matpow_core import parts
from matpow_core.views.request import Window

SHORT = Window(0, 10)
RUIN = "1 0 0 0; 1/2 0 1/2 0; 0 1/2 0 1/2; 0 0 0 1"
WEATHER = "1/2 1/2; 1/4 3/4"
METHOD = {
    "minimal_polynomial?": parts.MinimalPolynomial(),
    "minimal_polynomial?route=characteristic&": parts.CharacteristicPolynomial(),
    "interpolation?": parts.Interpolation(),
    "formula?view=proof&": parts.Induction(),
    "diagonalise?": parts.Diagonalise(),
}
MATRICES = "-3 6 0; 2 1 0; 0 0 3", "2 1 0; 0 2 0; 0 0 5", "1 -1; 1 1", "1 1; 1 1", "a 1; 0 b", "0 1 0; 0 0 1; 1 1 1"
FUNCTIONS = "A^-1", "A^4 - 2A + I", "A^100", "I + A + ... + A^n", "exp(tA)", "sin(A)", "A^(2n) + A^n"
RULES = {
    "a(n) = a(n-1) + a(n-2)": "a(0) = 0, a(1) = 1",
    "a(n) = 2a(n-1) + 3^n": "a(0) = 1",
    "u(n+1) = 2u(n) + 3v(n); v(n+1) = 2u(n) + v(n)": "u(0) = 3, v(0) = 2",
}
RUNS = {
    **{f"{page}m={m}": (m, part) for m in MATRICES for page, part in METHOD.items()},
    "minimal_polynomial?operations=1&m=4 1; 2 3": ("4 1; 2 3", parts.MinimalPolynomial(by_operation=True)),
    "?present=1&m=4 1; 2 3": ("4 1; 2 3", parts.NthPower()),
    "diagonalise?view=short&m=2 1; 0 2": ("2 1; 0 2", parts.Diagonalise(short_way=True)),
    "diagonalise?s=1 1; 1 -2&m=4 1; 2 3": ("4 1; 2 3", parts.Diagonalise(basis="1 1; 1 -2")),
    **{f"functions?f={f}&m=4 1; 2 3": ("4 1; 2 3", parts.Function(f)) for f in FUNCTIONS},
    "functions?f=exp(tA)&x0=1 0&m=0 -1; 1 0": ("0 -1; 1 0", parts.Function("exp(tA)", start="1 0")),
    "functions?f=I + A + ...&m=1/2 1; 0 1/3": ("1/2 1; 0 1/3", parts.Function("I + A + A^2 + ...")),
    f"markov_chain?view=steps&m={WEATHER}": (WEATHER, parts.Chance("rows")),
    f"markov_chain?view=long&m={WEATHER}": (WEATHER, parts.LongRun("rows")),
    f"markov_chain?view=long&m={RUIN}": (RUIN, parts.LongRun("rows")),
    f"markov_chain?view=reach&target=1&m={RUIN}": (RUIN, parts.Reaching("rows")),
    f"markov_chain?view=absorption&m={RUIN}": (RUIN, parts.Absorption("rows")),
    "recurrences?view=vector&x0=1 2&level=99&m=4 1; 2 3": ("4 1; 2 3", parts.Vector("1 2", SHORT, level="99")),
    **{
        f"recurrences?by={by}&rule={rule}": ("1", parts.Recurrence(rule, values, SHORT, by_matrix=by == "matrix"))
        for rule, values in RULES.items()
        for by in ("equation", "matrix")
    },
}

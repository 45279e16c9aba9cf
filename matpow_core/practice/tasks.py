"""What there is to practise."""

from typing import NamedTuple

from matpow_core.views.request import Source

KINDS = {
    "distinct": "Distinct eigenvalues",
    "repeated": "Repeated but diagonalisable",
    "defective": "Defective (not diagonalisable)",
    "complex": "Complex pair",
    "singular": "Singular",
    "markov": "Markov chain",
}
LEVELS = (1, 2, 3)
MOST_SEED = 10**6
MOST_ON_A_SHEET = 30
FROM_THE_POLYNOMIAL = "eigenvalues", "equations", "coefficients", "entry"


class Task(NamedTuple):
    """Its stages, the kinds of matrix that suit it, and whether it goes by δ or by q."""

    label: str
    stages: tuple[str, ...]
    kinds: tuple[str, ...] = tuple(KINDS)
    characteristic: bool = False

    @property
    def is_drill(self) -> bool:
        return len(self.stages) == 1


# Mastery is kept for each of these, and each can be practised alone. They are in the order of learning.
SKILLS = {
    "column": Task("Powers as columns", ("column",)),
    "reduce": Task("Row reduction", ("reduce",)),
    "polynomial": Task("Reading off the minimal polynomial", ("polynomial",)),
    "eigenvalues": Task("Eigenvalues", ("eigenvalues",)),
    "equations": Task("Equations at distinct roots", ("equations",), ("distinct", "singular", "markov")),
    "coefficients": Task("Solving for the coefficients", ("coefficients",)),
    "entry": Task("An entry of the nth power", ("entry",)),
    "determinant": Task("The characteristic polynomial", ("determinant",), characteristic=True),
    "repeated": Task("Equations at a repeated root", ("equations",), ("defective",)),
    "complex": Task("Equations at a complex pair", ("equations",), ("complex",)),
    "inverse": Task(
        "An inverse by Cayley–Hamilton",
        ("determinant", "relation", "inverse"),
        ("distinct", "defective", "complex"),
        characteristic=True,
    ),
    "chance": Task(
        "An n-step probability",
        ("determinant", "eigenvalues", "form", "values", "formula", "limit"),
        ("markov",),
        characteristic=True,
    ),
    "recurrence": Task(
        "A recurrence",
        ("characteristic", "roots", "general", "solution"),
        ("distinct", "defective", "complex"),
        characteristic=True,
    ),
}
TASKS = {
    "minimal": Task("The nth power, by row reduction", ("column", "reduce", "polynomial", *FROM_THE_POLYNOMIAL)),
    "characteristic": Task(
        "The nth power, by a determinant", ("determinant", *FROM_THE_POLYNOMIAL), characteristic=True
    ),
    **SKILLS,
}


class Problem(NamedTuple):
    """A task on one matrix; or, with no `source`, the lesson of that name, which has matrices of its own."""

    task: str
    source: Source | None = None
    first_entry: bool = False  # Ask for the first entry off the diagonal, as work of format 1 was asked.

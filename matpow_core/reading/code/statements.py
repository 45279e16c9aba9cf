"""A matrix that a program builds in several statements, as is usual in R, rewritten as a single call."""

import re
from typing import NamedTuple

from matpow_core.reading.code import lists
from matpow_core.reading.code.source_code import CALL
from matpow_core.reading.splitting import split_outside

MOST_STATEMENTS = 12
NAME_OPTIONS = {"dimnames", "rownames", "colnames", "index", "columns"}
ASSIGNMENTS = re.compile(r"(?:[\w.]+(?:\(\w+\))? *(?:<-|=) *)+")  # `P <- `, or `rownames(P) <- colnames(P) <- `
TARGET = re.compile(r"([\w.]+)(?:\((\w+)\))?")  # P or rownames(P)
PRINT = re.compile(r"^print\((.*)\)$")
BARE_ARGUMENT = re.compile(r"(?<=[(\[,=]) *([\w.]+) *(?=[,)\]])")  # Each s of list(s, s)


class Target(NamedTuple):
    """The target of an assignment: `rownames(P)` has the name rownames and the owner P. A variable has none."""

    name: str
    owner: str


def as_one_call(code: str) -> str | None:
    """Writes the call that makes the matrix, with the vectors before it and the names after it put in.

    None unless the code is a few statements of just those kinds.

    >>> as_one_call("v <- c(1, 2, 3, 4); P <- matrix(v, 2); rownames(P) <- 1:2; print(P)")
    'matrix(c(1, 2, 3, 4), 2, rownames=1:2)'
    """
    statements = [part.strip() for part in split_outside(code, ";\n") if part.strip()]
    if not 1 < len(statements) <= MOST_STATEMENTS:
        return None
    vectors: dict[str, str] = {}
    call = ""
    matrix_name = None
    for statement in statements:
        targets, value = _targets_and_value(statement)
        if targets and all(target.name in NAME_OPTIONS and target.owner == matrix_name for target in targets):
            for target in targets:
                call = f"{call.removesuffix(')')}, {target.name}={value})"
        elif len(targets) == 1 and lists.inside(value) is not None and not call:
            vectors[targets[0].name] = value
        elif CALL.match(value) and value.endswith(")") and not call:
            call = value
            matrix_name = targets[0].name if targets else ""
        elif targets or PRINT.sub(r"\1", value) != matrix_name:  # It does more than show the matrix.
            return None
    return _with_vectors(call, vectors, most_added=4 * len(code)) if call else None


def _targets_and_value(statement: str) -> tuple[list[Target], str]:
    assignments = ASSIGNMENTS.match(statement)
    if not assignments:
        return [], statement
    targets = [Target(name, owner) for name, owner in TARGET.findall(assignments[0])]
    return targets, statement[assignments.end() :]


def _with_vectors(call: str, vectors: dict[str, str], most_added: int) -> str | None:
    """Returns the call with each vector in place of its name; None if using one many times would make it huge."""
    if sum(len(vectors.get(name, "")) for name in BARE_ARGUMENT.findall(call)) > most_added:
        return None
    return BARE_ARGUMENT.sub(lambda found: vectors.get(found[1], found[0]), call)

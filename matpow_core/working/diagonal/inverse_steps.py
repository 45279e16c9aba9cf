"""S⁻¹: by hand if its entries are in one field, and else by computer."""

from matpow_core.exact.field import Numbers
from matpow_core.method.elimination import Rows
from matpow_core.method.root_field import RootField
from matpow_core.method.row_reduction import transposed
from matpow_core.working.by_hand.inverting import Inverting, only_stated
from matpow_core.working.by_hand.reducing import Reducing
from matpow_core.working.derivation import Derivation
from matpow_core.working.diagonal.basis import Basis


def _in_one_field(basis: Basis) -> tuple[Numbers, Rows] | None:
    """Returns S with all its entries in one field, or None if there are more than two irrational eigenvalues."""
    shares = basis.found.shares
    roots = [x.numbers for x in shares if isinstance(x.numbers, RootField) and x.numbers.factor.f.degree() > 1]
    if len(roots) > 2:
        return None
    columns = {}
    for share in shares:
        for j, column in zip(share.columns, transposed(share.V)):
            if roots and share.numbers is not roots[0]:
                column = list(map(roots[0].conjugate if share.numbers is roots[1] else roots[0].lift, column))
            columns[j] = column
    return roots[0] if roots else shares[0].numbers, transposed([columns[j] for j in sorted(columns)])


def derivation(basis: Basis) -> Derivation:
    size = basis.found.size
    found = _in_one_field(basis) if size > 1 and basis.subject.is_by_hand else None
    if not found:
        return {"inverse": lambda: only_stated(basis.S, size, basis.stated_inverse())}
    numbers, rows = found
    return Inverting(Reducing(basis.notation, numbers), rows, basis.S, lambda: basis.inverse_matrix).derivation()

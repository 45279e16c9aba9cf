"""Where a term of a recurrence's solution comes from: a characteristic root, or a term in n that is added."""

from matpow_core.applications.recurrences.matrix_form import MatrixForm
from matpow_core.applications.recurrences.vectors import orbit
from matpow_core.method.closed_form import Factor
from matpow_core.reading.recurrences.equations import Driver


def cause(matrix: MatrixForm, name: str, factor: Factor, degree: int) -> Driver | None:
    """Finds the highest added term that gives a sequence its term n^degree·λⁿ, for a root λ of the factor.

    It is None if the sequence can have that term with nothing added.
    """
    field, form = matrix.field, matrix.power.form
    drivers = [x for x in matrix.column.drivers if (factor.f - field.k + field.poly([field.element(x.base)])).is_zero]
    if not drivers:
        return None
    rows = orbit(matrix.power.P.transpose(), matrix.row(name), form.degree)
    undriven = list(zip(*rows))[: len(matrix.column.terms)]  # From a 1 in one starting term, with nothing added.
    if any(not weights[factor, degree].is_zero for weights in form.weights(undriven)):
        return None
    return max(drivers, key=lambda driver: driver.degree)

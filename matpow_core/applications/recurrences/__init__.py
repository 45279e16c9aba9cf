"""Linear recurrences as powers of a matrix, and xₙ = Pⁿx₀."""

"""The working for a recurrence, by its characteristic equation or by its matrix; and for xₙ = Pⁿx₀."""

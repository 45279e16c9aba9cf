"""The working from q or δ to Pⁿ: the eigenvalues, the equations, their solution and the entries."""

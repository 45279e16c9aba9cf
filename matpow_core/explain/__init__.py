"""Results to steps in words and LaTeX, and steps to documents."""

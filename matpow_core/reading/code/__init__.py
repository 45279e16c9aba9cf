"""A matrix in a program, in a program's output or in LaTeX is cut into rows of cells here."""

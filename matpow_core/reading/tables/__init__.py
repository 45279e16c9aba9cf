"""Rows of cells are made into a square here, with their state names, and without titles or totals."""

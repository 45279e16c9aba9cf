"""Numbers, polynomials and formulas in LaTeX, as a lecturer writes them.

A `Printer` sets one expression. A `Notation` adds one matrix's letters, an `EigenvalueNotation` adds the names and
colours of its eigenvalues, and a `Writer` sets its formulas in n.
"""

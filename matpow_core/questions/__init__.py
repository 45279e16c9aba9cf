"""What can be asked of a matrix. Each function takes a `Route`, and gives a `Question`.

Hints, smaller questions and worked solutions are cut from the derivations in `working`, so they have the matrix's own
numbers. Each kind of part names those that it asks.
"""

"""What a student types, read by the same grammar and under the same limits as a matrix.

All of it is read. Text that cannot be read raises a `MatpowError`, and so is never marked wrong. Where a text can be
read in several ways, a reader gives each of them, with the most usual first.
"""

"""What is shown, as plain data, and the formats that render it. Nothing here needs SymPy.

The pages, the exports and the command all render the same blocks.
"""

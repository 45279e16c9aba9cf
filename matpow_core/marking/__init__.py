"""Reading what a student types, deciding whether it is right, and saying what is off if it is not.

There is one `Answer` for each kind of thing that can be asked for. Only `equivalence` decides that something is right.
"""

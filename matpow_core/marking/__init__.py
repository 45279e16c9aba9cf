"""Reading what a student types, deciding whether it is right, and saying what is off if it is not.

There is one `Answer` for each kind of thing that can be asked for, and it gives the verdict. It calls a value right
only if `equivalence` finds it equal to the truth. Row operations are the exception: `reduction` makes them exactly.
"""

"""A typed recurrence, or a system of them. `rule` reads the equations, and `values` the starting values."""

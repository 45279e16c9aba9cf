"""The derivations, with a folder for each long one. `by_hand` has the small ones, which any step may use."""

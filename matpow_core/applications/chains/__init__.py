"""Markov chains. Parameters stay letters: an entry that is not identically 0 is taken to be positive."""

"""The working for a Markov chain, as a course on them writes it."""

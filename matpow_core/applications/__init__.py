"""What P^n is wanted for: the long run, Markov chains, recurrences, functions of P, the Jordan form."""

"""The derivations, one module for each, and the small parts that they share."""

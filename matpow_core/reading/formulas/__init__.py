"""One entry or formula is cut into tokens here, and read as an exact value."""

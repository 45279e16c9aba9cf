"""Practice problems, marking and diagnosis."""

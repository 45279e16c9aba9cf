"""Text, files and arrays to an exact matrix."""

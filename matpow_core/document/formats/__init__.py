"""Blocks as Markdown, HTML, LaTeX and plain text. Nothing here needs SymPy."""

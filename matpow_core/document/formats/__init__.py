"""Blocks as Markdown, HTML, LaTeX and plain text. Each of those modules has a `document(title, blocks)`."""

from matpow_core.document.formats import html, latex, markdown, text

FORMATS = {"text": text.document, "markdown": markdown.document, "html": html.document, "latex": latex.document}

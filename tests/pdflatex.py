"""Compiles exported documents."""

import os
import re
import shutil
import subprocess

import pytest

DOCUMENT = r"(?s)(.*?\\begin\{document\})(.*)\\end\{document\}\n"


def joined(documents):
    """One document with the body of each, since pdflatex takes longer to start than to set one. Its log names them."""
    parts = {name: re.fullmatch(DOCUMENT, document).groups() for name, document in documents.items()}
    (preamble,) = {preamble for preamble, _ in parts.values()}
    bodies = "".join(f"\\typeout{{Document: {name}}}{body}\\clearpage\n" for name, (_, body) in parts.items())
    return f"{preamble}{bodies}\\end{{document}}\n"


def compiled(tmp_path, document):
    """Returns the number of pages."""
    if not shutil.which("pdflatex"):
        assert not os.environ.get("CI"), "CI must have pdflatex"
        pytest.skip("pdflatex is not installed")
    (tmp_path / "out.tex").write_text(document, encoding="utf-8")
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "out.tex"],
        cwd=tmp_path,
        capture_output=True,
    )
    log = done.stdout.decode(errors="replace")
    before, is_overfull, after = log.partition("Overfull")
    name = re.findall("Document: .*", log if done.returncode else before)[-1:]
    assert done.returncode == 0, f"{name} {log[-1500:]}"
    assert not is_overfull, f"{name} Overfull{after[:600]}"
    return int(re.search(r"\((\d+) pages?", log)[1])

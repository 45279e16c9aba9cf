"""Compiles an exported document."""

import os
import re
import shutil
import subprocess

import pytest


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
    assert done.returncode == 0, log[-1500:]
    assert "Overfull" not in log, log[log.index("Overfull") :][:600]
    return int(re.search(r"\((\d+) pages?", log)[1])

"""run.py, from a copy of the checkout that borrows this environment's packages instead of downloading them."""

import importlib.util
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

HOME = Path(__file__).parent.parent


@pytest.fixture
def checkout(tmp_path):
    copy = tmp_path / "checkout"
    for name in ("matpow", "matpow_core"):
        shutil.copytree(HOME / name, copy / name)
    shutil.copy(HOME / "run.py", copy)
    (copy / "requirements.txt").write_text("")
    return copy


@pytest.mark.slow
def test_a_half_made_environment_is_made_again_and_files_are_found_where_the_user_is(checkout, tmp_path):
    venv.create(checkout / ".venv", with_pip=False)
    (tmp_path / "m.csv").write_text("7")
    (tmp_path / "sympy.py").write_text("raise ImportError")
    done = subprocess.run(
        [sys.executable, checkout / "run.py", "solve", "m.csv"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": sysconfig.get_path("purelib")},
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert "7ⁿ" in done.stdout and ".venv" not in done.stdout and "again" in done.stderr
    assert sys.platform == "win32" or (checkout / ".venv/bin/python").is_symlink()


def test_a_missing_venv_package_is_named(checkout, monkeypatch):
    specification = importlib.util.spec_from_file_location("run", checkout / "run.py")
    specification.loader.exec_module(run := importlib.util.module_from_spec(specification))
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SystemExit, match=r"apt install python3\.\d+-venv"):
        run.main([])
    assert not (checkout / ".venv").exists()

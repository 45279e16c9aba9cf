"""`python run.py` installs what is needed into .venv and opens the app; `python run.py test` runs the tests.

Any further arguments go to the `matpow` command or to pytest.
"""

import subprocess
import sys
import venv
from pathlib import Path

HOME = Path(__file__).resolve().parent
ENVIRONMENT = HOME / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def install(name: str) -> None:
    """Installs only when the list has changed, so that later starts are quick and need no network."""
    wanted, stamp = (HOME / name).read_text(), ENVIRONMENT / f"installed-{name}"
    if not stamp.exists() or stamp.read_text() != wanted:
        print(f"Installing {name} into .venv", flush=True)
        if subprocess.call(
            [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", HOME / name]
        ):
            sys.exit("The installation failed. The first run needs a network connection.")
        stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036  This file is run by whichever Python is at hand.
        sys.exit("Matrix Powers needs Python 3.11 or newer.")
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    install("requirements.txt")
    command = ["matpow", *arguments]
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        command = ["pytest", "--numprocesses=2", "--dist=loadfile", *arguments[1:]]
    try:
        return subprocess.call([PYTHON, "-m", *command], cwd=HOME)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

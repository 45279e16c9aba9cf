"""`python run.py` installs what is needed into .venv and opens the app; `python run.py test` runs the tests.

Any further arguments go to the `matpow` command or to pytest: `python run.py test -m "not slow"` is the quick run.
"""

import importlib.util
import os
import subprocess
import sys
import venv
from pathlib import Path

HOME = Path(__file__).resolve().parent
ENVIRONMENT = HOME / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
NO_PIP = (
    "This Python cannot put pip into a new environment. "
    f"On Debian or Ubuntu, run `sudo apt install python3.{sys.version_info.minor}-venv`, and then start again."
)


def works(*arguments: str) -> bool:
    """Whether the environment's Python runs with these arguments."""
    try:
        return subprocess.run([PYTHON, *arguments], capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def ensure_environment() -> None:
    """Makes .venv, or makes it again if it was left half made or its Python has gone."""
    if works("-I", "-c", "import pip"):
        return
    if not importlib.util.find_spec("ensurepip"):
        sys.exit(NO_PIP)
    print("Making .venv again, as it does not work" if ENVIRONMENT.exists() else "Making .venv", file=sys.stderr)
    try:
        venv.create(ENVIRONMENT, clear=True, symlinks=sys.platform != "win32", with_pip=True)
    except subprocess.CalledProcessError:
        sys.exit(NO_PIP)
    except OSError as error:
        sys.exit(f"{ENVIRONMENT} cannot be made: {error}.")


def install(name: str) -> None:
    """Installs only when the list has changed, so that later starts are quick and need no network."""
    wanted, stamp = (HOME / name).read_text(), ENVIRONMENT / f"installed-{name}"
    if not stamp.exists() or stamp.read_text() != wanted:
        print(f"Installing {name} into .venv", file=sys.stderr, flush=True)
        pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", str(HOME / name)]
        if subprocess.call([PYTHON, *pip]):
            sys.exit(f"pip could not install {name}, for the reason above. Only installing needs the network.")
        stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    """Makes the environment ready, and then runs the tests or the command in it."""
    if sys.version_info < (3, 11):  # noqa: UP036  This file is run by whichever Python is at hand.
        sys.exit("Matrix Powers needs Python 3.11 or newer.")
    ensure_environment()
    install("requirements.txt")
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        # The tests start many servers and workers, which may not be allowed to keep their own bytecode.
        subprocess.call([PYTHON, "-m", "compileall", "-q", "matpow", "matpow_core", "pages"], cwd=HOME)
        pytest = ["-m", "pytest", "--numprocesses=2", "--dist=worksteal", *arguments[1:]]
        return subprocess.call([PYTHON, *pytest], cwd=HOME)
    # From the caller's folder, where any file that is named lies. -P keeps that folder's modules from hiding ours.
    path = os.pathsep.join(filter(None, [str(HOME), os.environ.get("PYTHONPATH")]))
    return subprocess.call([PYTHON, "-P", "-m", "matpow", *arguments], env=os.environ | {"PYTHONPATH": path})


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)

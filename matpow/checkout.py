"""What run.py does: makes the .venv of a checkout, and runs the tests or the command in it."""

import importlib.util
import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

HOME = Path(__file__).resolve().parent.parent
ENVIRONMENT = HOME / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
NO_PIP = (
    "This Python cannot put pip into a new environment. "
    f"On Debian or Ubuntu, run `sudo apt install python3.{sys.version_info.minor}-venv`, and then start again."
)
ARM = "win-arm64"  # A build of Python, and not a machine: x64 Python runs on the same machines.
NEEDS_X64 = (
    "This Python is built for Windows on ARM, and Streamlit's pyarrow is not. "
    "Install the x64 Python from python.org, which runs on this computer too, and start again with that."
)


def works(*arguments: str) -> bool:
    """Says whether the environment's Python runs with these arguments."""
    try:
        return subprocess.run([PYTHON, *arguments], capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def ensure_environment() -> None:
    """Makes .venv, or makes it again if it was left half made, or its Python has gone or is of no use."""
    if works("-I", "-c", f"import pip, sysconfig; assert sysconfig.get_platform() != {ARM!r}"):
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
    if sysconfig.get_platform() == ARM:
        sys.exit(NEEDS_X64)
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

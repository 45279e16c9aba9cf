"""A server on loopback and a real Chromium, for the browser tests and the benchmarks."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import psutil
from playwright.sync_api import Error

HOME = Path(__file__).resolve().parents[2]
APP = [sys.executable, "-m", "matpow", "--no-browser", "--port"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
CLASSROOM = "classroom.test"  # A name for loopback that the browser does not trust as it trusts localhost.
OPTIONS = [*QUIET, f"--host-resolver-rules=MAP {CLASSROOM} 127.0.0.1"]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def stop(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        for member in [*psutil.Process(process.pid).children(recursive=True), process]:
            with contextlib.suppress(psutil.NoSuchProcess):
                member.kill()
    process.wait()


@contextlib.contextmanager
def server(command=APP, cwd=HOME, **settings):
    """Runs the command, which ends in the option for a port. Gives its address and its process.

    The settings are environment variables.
    """
    port = free_port()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([*command, str(port)], cwd=cwd, env=os.environ | settings, **quiet)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(1200):
            with (
                contextlib.suppress(OSError),
                direct.open(f"http://127.0.0.1:{port}/_stcore/health", timeout=5),
            ):
                break
            assert process.poll() is None, "the server stopped"
            time.sleep(0.05)
        yield f"http://127.0.0.1:{port}", process
    finally:
        stop(process)


def launch(playwright):
    """A Chromium or Chrome on this machine, else Playwright's own, installed if need be; None if all fail."""
    paths = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "chrome")))
    for options in [
        *({"executable_path": path} for path in paths),
        {"channel": "chrome"},
        {"channel": "msedge"},
        {},
    ]:
        with contextlib.suppress(Error):
            return playwright.chromium.launch(args=OPTIONS, **options)
    with contextlib.suppress(Error, subprocess.SubprocessError):
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True, timeout=300)
        return playwright.chromium.launch(args=OPTIONS)
    return None

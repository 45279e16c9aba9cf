"""A real browser."""

import contextlib
import shutil
import subprocess
import sys
from typing import Any

from playwright.sync_api import Browser, Error, Playwright

PROGRAMS = "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome"  # Lightest first.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
CLASSROOM = "classroom.test"  # A name for loopback that the browser does not trust as it trusts localhost.
OPTIONS = [*QUIET, f"--host-resolver-rules=MAP {CLASSROOM} 127.0.0.1"]


def launch(playwright: Playwright, *options: str) -> Browser | None:
    """A Chromium or Chrome on this machine, else Playwright's own, installed if need be; None if all fail."""
    paths = filter(None, map(shutil.which, PROGRAMS))
    choices: list[dict[str, Any]] = [{"executable_path": path} for path in paths]
    for choice in [*choices, {"channel": "chrome"}, {"channel": "msedge"}, {}]:
        with contextlib.suppress(Error):
            return playwright.chromium.launch(args=[*OPTIONS, *options], **choice)
    with contextlib.suppress(Error, subprocess.SubprocessError):
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True, timeout=300)
        return playwright.chromium.launch(args=[*OPTIONS, *options])
    return None

"""Opens the app in a browser. Streamlit would, but only in the mode in which it also advertises over the page."""

import os
import sys
import threading
import time
import webbrowser

import psutil
import streamlit as st


def open_when_ready(host: str) -> None:
    """Opens the app in a browser once it listens, and returns at once.

    With no screen nothing opens, since a text browser would take over the terminal.
    """
    if sys.platform in ("win32", "darwin") or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        threading.Thread(target=_open, args=(host,), daemon=True).start()


def _open(host: str) -> None:
    while not _is_listening():
        time.sleep(0.05)
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    name, base = f"[{host}]" if ":" in host else host, st.get_option("server.baseUrlPath").strip("/")
    webbrowser.open(f"{scheme}://{name}:{st.get_option('server.port')}/{base}")


def _is_listening() -> bool:
    """Says whether the server listens yet, and so has a port. Streamlit takes the next if one is in use."""
    sockets = psutil.Process().net_connections("tcp")
    return any(one.status == psutil.CONN_LISTEN and one.laddr.port == st.get_option("server.port") for one in sockets)

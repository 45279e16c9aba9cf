"""Time and memory for each view of a large chain, in Chromium: `python -m benchmarks.chains`."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from urllib.parse import urlencode

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

from harness import chromium, samples, server
from matpow_core.reading.spelling import for_link
from pages.widgets import snakes

CHAINS = {"snakes and ladders": snakes.TEXT} | {
    f"{kind.__name__} {size}": kind(size) for size in (13, 40, 128) for kind in (samples.ruin, samples.chain)
}
VIEWS: dict[str, tuple[str, dict[str, str]]] = {
    "home": ("", {}),
    "power 100": ("formula", {"view": "power", "n": "100"}),
    "entries": ("plots", {"view": "entries"}),
    "heat map": ("plots", {"view": "heat"}),
    **{
        view: ("markov_chain", {"view": view})
        for view in ("states", "steps", "movement", "long", "reach", "absorption")
    },
}
IS_DRAWN = """() => document.querySelector('[data-test-script-state=notRunning]')
    && !document.querySelector('[data-testid=stSkeleton], [data-testid=stPlotlyChart]:not(:has(.main-svg))')
    && document.querySelector('.dock') && ![...document.querySelectorAll('.tex')].some(x => x.checkVisibility())"""


@contextmanager
def peak_megabytes(app: psutil.Process) -> Iterator[list[float]]:
    """Fills in the most that the server has held, and the most that any one worker has."""
    peaks, is_over = [0.0, 0.0], threading.Event()

    def watch() -> None:
        while not is_over.wait(0.05):
            with suppress(psutil.NoSuchProcess):
                peaks[0] = max(peaks[0], app.memory_info().rss / 1e6)
                peaks[1] = max([peaks[1], *(worker.memory_info().rss / 1e6 for worker in app.children())])

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield peaks
    finally:
        is_over.set()


def seconds(page: Page, link: str) -> float:
    """From loading the link until all of the page is drawn."""
    start = time.perf_counter()
    page.goto(link)
    page.wait_for_function(IS_DRAWN, timeout=60_000)
    taken = time.perf_counter() - start
    assert not page.get_by_test_id("stAlertContentError").count(), link[:60]
    return taken


def measure(browser: Browser, text: str) -> str:
    """On a new server, which has drawn one small chart, as has the browser."""
    with server.running() as (address, process), peak_megabytes(psutil.Process(process.pid)) as peaks:
        page = browser.new_page()
        seconds(page, f"{address}/plots")
        links = {name: f"{path}?{urlencode(query | {'m': for_link(text)})}" for name, (path, query) in VIEWS.items()}
        times = ", ".join(f"{name} {seconds(page, f'{address}/{link}'):.1f} s" for name, link in links.items())
        page.close()
    return f"{times}; server {peaks[0]:.0f} MB, worker {peaks[1]:.0f} MB"


def main() -> None:
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        assert browser, "this needs Chromium"
        for name, text in CHAINS.items():
            print(f"{name}: {measure(browser, text)}", flush=True)


if __name__ == "__main__":
    main()

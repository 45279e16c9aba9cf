"""Key press to paint in Chromium, against the bare page: `python -m benchmarks.latency`."""

import sys
import time
from collections.abc import Iterator, Sequence
from statistics import median
from urllib.parse import quote

from playwright.sync_api import Browser, Page, sync_playwright

from harness import chromium, samples, server

BARE = [sys.executable, "-m", "streamlit", "run", "benchmarks/bare.py", "--server.headless=true", "--server.port"]
# Resolves with the time from the next key press until the frame after the text appears.
WATCH = """text => { window.painted = new Promise((done, fail) => {
    setTimeout(() => fail(new Error(`never shown: ${text}`)), 30000);
    let start;
    addEventListener('keydown', event => { start = event.timeStamp }, {once: true, capture: true});
    const main = document.querySelector('[data-testid=stMain]');
    const isShown = part => part.textContent.includes(text) && part.checkVisibility();
    const watcher = new MutationObserver(() => {
        if (![...main.querySelectorAll('h2, p')].some(isShown)) return;
        watcher.disconnect();
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    });
    watcher.observe(main, {childList: true, subtree: true, characterData: true});
}) }"""
# The same until the frame after the fold with the focus has opened, and all its maths is typeset.
WATCH_FOLD = """() => { window.painted = new Promise(done => {
    const fold = document.activeElement.closest('details');
    const isReady = () => fold.open && ![...fold.querySelectorAll('.tex')].some(maths => maths.checkVisibility());
    const frame = start => requestAnimationFrame(() =>
        isReady() ? setTimeout(() => done(performance.now() - start)) : frame(start));
    addEventListener('keydown', event => frame(event.timeStamp), {once: true, capture: true});
}) }"""
# For each matrix, how many steps are taken on each page.
PAGES = "minimal_polynomial", "interpolation"
WALKS = {
    "3x3": (samples.PAPER_2, (12, 12)),
    "6x6": (samples.dense(6), (18, 8)),
    "2x2 with parameters": ("1-p p; q 1-q", (9, 12)),
    "3x3 with parameters": ("1-p p 0; 0 1-q q; 0 0 1", (11, 12)),
}


def to_paint(page: Page, key: str, text: str) -> float:
    """Milliseconds from pressing the key until the text is on the screen."""
    page.wait_for_timeout(600)
    page.evaluate(WATCH, text)
    page.keyboard.press(key)
    return page.evaluate("window.painted")


def opened(browser: Browser, address: str, ready: str) -> Page:
    """A new tab, once it holds something that matches `ready`."""
    page = browser.new_page()
    page.goto(address)
    page.wait_for_selector(ready, state="attached")
    return page


def stepping(browser: Browser, address: str, count: int) -> Iterator[float]:
    """Milliseconds for each press of Next, up to step `count`."""
    page = opened(browser, address, "text=Step 1 of")
    page.wait_for_timeout(2000)
    yield from (to_paint(page, "ArrowRight", f"Step {number} of") for number in range(2, count + 1))
    page.close()


def hows(browser: Browser, address: str, count: int) -> Iterator[float]:
    """Milliseconds to open the first How? of each step that has one, up to step `count`."""
    page = opened(browser, address, "text=Step 1 of")
    page.wait_for_timeout(2000)
    for _ in range(count):
        if (how := page.locator("summary:visible", has_text="How?").first).count():
            how.focus()
            page.wait_for_timeout(600)
            page.evaluate(WATCH_FOLD)
            page.keyboard.press("Enter")
            yield page.evaluate("window.painted")
        page.keyboard.press("ArrowRight")
        page.wait_for_timeout(300)
    page.close()


def new_matrices(browser: Browser, address: str) -> Iterator[float]:
    """Milliseconds from entering each of twenty matrices to its answer."""
    page = opened(browser, address, ".st-key-onward")
    page.get_by_role("radio", name="Text").click()
    for value in range(11, 31):
        page.get_by_role("textbox", name="Type or paste").fill(f"{value} 1 2; 0 2 1; 0 1 2")
        page.keyboard.down("Control")
        yield to_paint(page, "Enter", f"{value}^{{n")
        page.keyboard.up("Control")
    page.close()


def first_visit(browser: Browser, command: Sequence[str], ready: str) -> float:
    """From the moment the server answers, with an empty browser cache."""
    with server.running(command) as (address, _):
        start = time.perf_counter()
        page = opened(browser, address, ready)
        taken = time.perf_counter() - start
        page.close()
    return 1000 * taken


def report(label: str, times: list[float], yardstick: float) -> None:
    middle = median(times)
    print(
        f"{label}: {middle:.0f} ms, {middle / yardstick:.2f}x; slowest of {len(times)}, {max(times):.0f} ms", flush=True
    )


def main() -> None:
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        assert browser, "this needs Chromium"
        with server.running(BARE) as (bare_address, _), server.running() as (address, _):
            bare = median(stepping(browser, bare_address, 41))
            print(f"bare step: {bare:.0f} ms")
            for name, (text, counts) in WALKS.items():
                links = [(f"{address}/{path}?m={quote(text)}", count) for path, count in zip(PAGES, counts)]
                for label, measure in (("step", stepping), ("How?", hows)):
                    if times := [taken for link, count in links for taken in measure(browser, link, count)]:
                        report(f"{label}, {name}", times, bare)
            report("new matrix", list(new_matrices(browser, address)), bare)
        visits = [
            (
                first_visit(browser, BARE, ".katex"),
                first_visit(browser, server.APP, ".katex [style*=royalblue]"),
            )
            for _ in range(5)
        ]
        bare = median(pair[0] for pair in visits)
        report(f"first visit (bare {bare:.0f} ms)", [pair[1] for pair in visits], bare)


if __name__ == "__main__":
    main()

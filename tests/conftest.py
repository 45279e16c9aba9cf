import gc
from collections import Counter

import pytest


@pytest.hookimpl(tryfirst=True)  # Before -m chooses.
def pytest_collection_modifyitems(items):
    """A test is slow if it needs a browser, or if it is a case that its `sampled` mark leaves out."""
    seen = Counter()
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("slow")
        elif sampled := item.get_closest_marker("sampled"):
            if seen[item.function] % sampled.kwargs["every"]:
                item.add_marker("slow")
            seen[item.function] += 1


def pytest_collection_finish():
    """What is loaded by now stays, so the collector need never look through it."""
    gc.freeze()
    gc.set_threshold(20_000, 20, 20)

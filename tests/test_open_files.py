import asyncio
import contextlib

import pytest

from benchmarks.load import SLIDE_LINK, Tab, joined
from harness import server
from matpow import open_files

resource = pytest.importorskip("resource", reason="Windows has no limit on open files")
INFINITE = resource.RLIM_INFINITY


@pytest.mark.parametrize(
    ("soft", "hard", "kernel", "raised"),
    [
        (1024, 524_288, 524_288, 65_536),
        (1024, 4096, 4096, 4096),
        (256, INFINITE, 24_576, 16_384),  # macOS
        (256, INFINITE, 10_240, 8192),
        (100_000, 524_288, 524_288, 100_000),
        (1024, 4096, 0, 1024),  # A sandbox that forbids any change.
    ],
)
def test_the_soft_limit_goes_up_as_far_as_the_system_lets_it(monkeypatch, soft, hard, kernel, raised):
    limits = [soft, hard]

    def set_limits(_, wanted):
        if wanted[0] > kernel:
            raise ValueError("current limit exceeds maximum limit")
        limits[:] = wanted

    monkeypatch.setattr(resource, "getrlimit", lambda _: tuple(limits))
    monkeypatch.setattr(resource, "setrlimit", set_limits)
    open_files.raise_limit()
    assert limits == [raised, hard]


@pytest.mark.slow
@pytest.mark.parametrize("command", [server.APP, server.STREAMLIT], ids=["matpow", "streamlit run"])
def test_more_students_get_in_than_the_starting_limit_has_room_for(command):
    async def arrive(address):
        async with contextlib.AsyncExitStack() as hall:
            for _ in range(40):
                tab = Tab(await hall.enter_async_context(joined(address)), *SLIDE_LINK)
                await asyncio.wait_for(tab.run(), 60)
                assert tab.steps_sent and not tab.errors

    with server.running(server.with_open_files(64, command)) as (address, _):
        asyncio.run(arrive(address))

"""A lecture hall over real websockets on loopback, and memory over many matrices: `python -m benchmarks.load`."""

import asyncio
import json
import time
from random import Random
from statistics import quantiles
from typing import Any
from urllib.parse import urlencode

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.latency import BARE
from tests import matrices
from tests.browser import harness

STUDENTS, STEPS, PAUSE = 100, 15, 3.0
MATRICES = [matrices.as_text(matrices.from_jordan_form(seed)[0]) for seed in range(20)]


class Tab:
    """Speaks Streamlit's protocol as a browser does."""

    def __init__(self, socket: ClientConnection, page: str) -> None:
        self.socket, self.page, self.query = socket, page, ""
        self.errors = self.step = 0
        self.next: tuple[str, str] = ("", "")

    async def run(self, press: bool = False) -> float:
        request = BackMsg()
        request.rerun_script.query_string, request.rerun_script.page_name = self.query, self.page
        if press:
            self._press(request.rerun_script)
        start = time.perf_counter()
        await self.socket.send(request.SerializeToString())
        while not self._note(ForwardMsg.FromString(await self.socket.recv(decode=False))):
            pass
        return time.perf_counter() - start

    def _press(self, rerun: Any) -> None:
        widget = rerun.widget_states.widgets.add()
        widget.id, rerun.fragment_id = self.next
        self.step = self.step % 7 + 1
        if self.page:
            widget.json_value = json.dumps({"place": {"step": self.step + 1, "shown": False}})
        else:
            widget.trigger_value = True

    def _note(self, message: Any) -> bool:
        element = message.delta.new_element
        if message.HasField("page_info_changed"):
            self.query = message.page_info_changed.query_string
        if control := element.bidi_component.id if self.page else element.button.id:
            self.next = control, message.delta.fragment_id
        self.errors += element.HasField("exception") or element.alert.format == element.alert.ERROR
        return bool(message.HasField("script_finished"))


def joined(address: str) -> connect:
    return connect(f"ws{address[4:]}/_stcore/stream", max_size=None, proxy=None, open_timeout=60)


async def student(address: str, number: int, page: str) -> tuple[list[float], int, str]:
    await asyncio.sleep(Random(number).uniform(0, 3 * PAUSE))
    async with joined(address) as socket:
        tab, times = Tab(socket, page), []
        tab.query = urlencode({"m": MATRICES[number % len(MATRICES)]})
        await tab.run()
        for _ in range(STEPS):
            await asyncio.sleep(PAUSE)
            times.append(await tab.run(press=True))
        return times, tab.errors, tab.query


async def reckless(address: str, number: int) -> None:
    """A different runaway each time, so that none is answered from the cache."""
    async with joined(address) as socket:
        tab = Tab(socket, "")
        for attempt in range(STEPS // 3):
            tab.query = urlencode({"m": f"{matrices.RUNAWAY}{number}{attempt}"})
            await tab.run()


async def hall(address: str, page: str, runaways: int = 0) -> tuple[float, int]:
    """The 95th percentile of a step in milliseconds, and the number of errors."""
    trouble = asyncio.gather(*(reckless(address, number) for number in range(runaways)))
    results = await asyncio.gather(*(student(address, number, page) for number in range(STUDENTS - runaways)))
    await trouble
    stuck = sum("step=" not in query for _, _, query in results) if page else 0
    return 1000 * quantiles([t for times, _, _ in results for t in times], n=20)[-1], stuck + sum(
        r[1] for r in results
    )


async def memory(address: str, server: psutil.Process) -> None:
    async with joined(address) as socket:
        tab = Tab(socket, "minimal_polynomial")
        for number in range(1, 2001):
            tab.query = urlencode({"m": matrices.dense(3 + number % 3, number)})
            await tab.run()
            if number % 250 == 0:
                workers = sum(child.memory_info().rss for child in server.children())
                print(
                    f"{number} matrices: server {server.memory_info().rss / 1e6:.0f} MB, workers {workers / 1e6:.0f} MB",
                    flush=True,
                )
        print(f"errors: {tab.errors}")


def main() -> None:
    with harness.server(BARE) as (address, _):
        bare, _ = asyncio.run(hall(address, ""))
    print(f"bare page: 95th percentile {bare:.1f} ms")
    for runaways in (0, 2):
        with harness.server() as (address, _):
            slow, errors = asyncio.run(hall(address, "minimal_polynomial", runaways))
        print(
            f"{runaways} runaways: 95th percentile {slow:.1f} ms, {slow / bare:.2f}x, {errors} errors",
            flush=True,
        )
    with harness.server() as (address, process):
        asyncio.run(memory(address, psutil.Process(process.pid)))


if __name__ == "__main__":
    main()

"""A lecture hall over real websockets on loopback, and memory over many matrices: `python -m benchmarks.load`."""

import asyncio
import json
import time
from dataclasses import dataclass, field
from random import Random
from statistics import quantiles
from typing import Any
from urllib.parse import urlencode

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.latency import BARE
from harness import samples, server

STUDENTS, STEPS, PAUSE, ARRIVAL = 100, 15, 3.0, 9.0
MATRICES = [samples.as_text(samples.from_jordan_form(seed)[0]) for seed in range(20)]


class Tab:
    """Speaks Streamlit's protocol as a browser does."""

    def __init__(self, socket: ClientConnection, page: str) -> None:
        self.socket, self.page, self.query = socket, page, ""
        self.errors = self.step = 0
        self.next: tuple[str, str] = ("", "")

    async def run(self, *, press: bool = False) -> float:
        """Seconds until the page has been sent: on opening it, or on pressing Next."""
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
            place = {"step": self.step + 1, "shown": False, "asking": False, "qr": False, "at": time.time()}
            widget.json_value = json.dumps({"place": place})
        else:
            widget.trigger_value = True

    def _note(self, message: Any) -> bool:
        """Takes in one message, and says whether it is the last."""
        element = message.delta.new_element
        if message.HasField("page_info_changed"):
            self.query = message.page_info_changed.query_string
        if control := element.bidi_component.id if self.page else element.button.id:
            self.next = control, message.delta.fragment_id
        self.errors += element.HasField("exception") or element.alert.format == element.alert.ERROR
        return bool(message.HasField("script_finished"))


def joined(address: str) -> connect:
    """A websocket to the app."""
    return connect(f"ws{address[4:]}/_stcore/stream", max_size=None, proxy=None, open_timeout=60)


@dataclass
class Record:
    """The waits of a whole hall, in seconds."""

    opening: list[float] = field(default_factory=list)
    arriving: list[float] = field(default_factory=list)  # Steps taken while others are still opening the page.
    steady: list[float] = field(default_factory=list)
    errors: int = 0

    def __str__(self) -> str:
        times = {
            "steps": self.steady,
            "steps during arrival": self.arriving,
            "opening the page": self.opening,
        }
        return (
            ", ".join(f"{name} {percentile(found):.0f} ms" for name, found in times.items()) + f", {self.errors} errors"
        )


def percentile(seconds: list[float]) -> float:
    """The 95th, in milliseconds."""
    return 1000 * quantiles(seconds, n=20)[-1]


async def student(address: str, number: int, page: str, record: Record) -> None:
    """Arrives at a seeded moment, and then steps at a steady pace."""
    await asyncio.sleep(Random(number).uniform(0, ARRIVAL))
    async with joined(address) as socket:
        tab = Tab(socket, page)
        tab.query = urlencode({"m": MATRICES[number % len(MATRICES)]})
        arrived = time.perf_counter()
        record.opening.append(await tab.run())
        for step in range(1, STEPS + 1):
            # By the student's own clock: waiting from each reply would bunch them up after any one delay.
            await asyncio.sleep(arrived + step * PAUSE - time.perf_counter())
            times = record.steady if len(record.opening) == STUDENTS else record.arriving
            times.append(await tab.run(press=True))
        record.errors += tab.errors
        if page and "step=column-1" not in tab.query:  # The presses run from step 2 to step 8, and end on step 2.
            record.errors += 1


async def reckless(address: str, number: int) -> None:
    """A different runaway each time, so that none is answered from the cache."""
    async with joined(address) as socket:
        tab = Tab(socket, "")
        for attempt in range(STEPS // 3):
            tab.query = urlencode({"m": f"{samples.RUNAWAY}{number}{attempt}"})
            await tab.run()


async def hall(address: str, page: str, runaways: int = 0) -> Record:
    """All the students at once, with some who ask for what cannot be finished."""
    record = Record()
    students = (student(address, number, page, record) for number in range(STUDENTS))
    await asyncio.gather(*students, *(reckless(address, number) for number in range(runaways)))
    return record


async def memory(address: str, app: psutil.Process) -> None:
    """Prints the memory in use as 2,000 different matrices go by."""
    async with joined(address) as socket:
        tab = Tab(socket, "minimal_polynomial")
        for number in range(1, 2001):
            tab.query = urlencode({"m": samples.dense(3 + number % 3, number)})
            await tab.run()
            if number % 250 == 0:
                workers = sum(child.memory_info().rss for child in app.children())
                used = f"server {app.memory_info().rss / 1e6:.0f} MB, workers {workers / 1e6:.0f} MB"
                print(f"{number} matrices: {used}", flush=True)
        print(f"errors: {tab.errors}")


def main() -> None:
    with server.running(BARE) as (address, _):
        bare = asyncio.run(hall(address, ""))
    print(f"95th percentiles\nbare page: {bare}")
    for runaways in (0, 2):
        with server.running() as (address, _):
            ours = asyncio.run(hall(address, "minimal_polynomial", runaways))
        print(
            f"{runaways} runaways: {ours}; steps {percentile(ours.steady) / percentile(bare.steady):.2f}x",
            flush=True,
        )
    with server.running() as (address, process):
        asyncio.run(memory(address, psutil.Process(process.pid)))


if __name__ == "__main__":
    main()

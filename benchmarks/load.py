"""A lecture hall over real websockets on loopback, and memory over many matrices: `python -m benchmarks.load`."""

import asyncio
import json
import re
import time
from collections.abc import Sequence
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
from matpow_core import limits

STEPS, PAUSE = 15, 3.0
OPEN_FILES = 1024  # The soft limit that Linux usually gives a program.
ARRIVAL = 0.09  # Seconds for each student, so that 100 arrive within 9 s.
MATRICES = [samples.as_text(samples.from_jordan_form(seed)[0]) for seed in range(20)]
MATRIX_LINKS = [("minimal_polynomial", urlencode({"m": text})) for text in MATRICES]
SLIDE_LINK = "", urlencode({"m": samples.PAPER_2, "present": 1})  # What the QR code on a projector holds.
Link = tuple[str, str]  # A page and a query.


class Tab:
    """Speaks Streamlit's protocol as a browser does."""

    def __init__(self, socket: ClientConnection, page: str, query: str = "") -> None:
        self.socket, self.page, self.query = socket, page, query
        self.is_open = False
        self.errors = self.step = 0
        self.steps_sent: list[int] = []
        self.next: tuple[str, str] = ("", "")

    async def run(self, *, press: bool = False) -> float:
        """Seconds until the page has been sent: on opening it, or on pressing Next."""
        request = BackMsg()
        request.rerun_script.query_string, request.rerun_script.page_name = self.query, self.page
        if press:
            self._press(request.rerun_script)
        else:  # An open tab can be sent to another link only by its history.
            request.rerun_script.is_history_navigation, self.is_open = self.is_open, True
        start = time.perf_counter()
        await self.socket.send(request.SerializeToString())
        while not self._note(ForwardMsg.FromString(await self.socket.recv(decode=False))):
            pass
        return time.perf_counter() - start

    def _press(self, rerun: Any) -> None:
        widget = rerun.widget_states.widgets.add()
        widget.id, rerun.fragment_id = self.next
        self.step = self.step % 7 + 1
        place = {"step": self.step + 1, "shown": False, "asking": False, "qr": False, "at": time.time()}
        widget.json_value = json.dumps({"place": place | {"has": self.steps_sent}})

    def _note(self, message: Any) -> bool:
        """Takes in one message, and says whether it is the last."""
        element = message.delta.new_element
        if message.HasField("page_info_changed"):
            self.query = message.page_info_changed.query_string
        if element.bidi_component.component_name == "stepper":
            self.next = element.bidi_component.id, message.delta.fragment_id
            self.steps_sent = [int(number) for number in json.loads(element.bidi_component.bytes)["sent"]]
        self.errors += element.HasField("exception") or element.alert.format == element.alert.ERROR
        return message.HasField("script_finished") and message.script_finished != message.FINISHED_EARLY_FOR_RERUN


def joined(address: str) -> connect:
    """A websocket to the app."""
    return connect(f"ws{address[4:]}/_stcore/stream", max_size=None, proxy=None, open_timeout=60)


@dataclass
class Record:
    """The waits of a whole hall, in seconds."""

    students: int
    opening: list[float] = field(default_factory=list)
    arriving: list[float] = field(default_factory=list)  # Steps taken while others are still opening the page.
    steady: list[float] = field(default_factory=list)
    errors: int = 0

    def against(self, bare: "Record") -> str:
        """Each 95th percentile, and its ratio to that of the bare page."""
        times = {
            "opening": (self.opening, bare.opening),
            "steps during arrival": (self.arriving, bare.arriving),
            "steps afterwards": (self.steady, bare.steady),
        }
        parts = (
            f"{name} {percentile(a):.0f} ms ({percentile(a) / percentile(b):.2f}x)" for name, (a, b) in times.items()
        )
        return f"{', '.join(parts)}, {self.errors} errors"


def percentile(seconds: list[float]) -> float:
    """The 95th, in milliseconds."""
    return 1000 * quantiles(seconds, n=20)[-1]


async def student(address: str, number: int, link: Link, record: Record) -> None:
    """Arrives at a seeded moment, and then steps at a steady pace."""
    await asyncio.sleep(Random(number).uniform(0, ARRIVAL * record.students))
    async with joined(address) as socket:
        tab = Tab(socket, *link)
        arrived = time.perf_counter()
        record.opening.append(await tab.run())
        for step in range(1, STEPS + 1):
            # By the student's own clock: waiting from each reply would bunch them up after any one delay.
            await asyncio.sleep(arrived + step * PAUSE - time.perf_counter())
            times = record.steady if len(record.opening) == record.students else record.arriving
            times.append(await tab.run(press=True))
        record.errors += tab.errors
        # The presses run from step 2 to step 8, and end on step 2.
        record.errors += not re.search("step=(column-1|plan)", tab.query)


async def reckless(address: str, number: int) -> None:
    """A different runaway each time, so that none is answered from the cache."""
    async with joined(address) as socket:
        tab = Tab(socket, "")
        for attempt in range(STEPS // 3):
            tab.query = urlencode({"m": f"{samples.RUNAWAY}{number}{attempt}"})
            assert await tab.run() > limits.SECONDS, "the runaway was answered in time, so it needs to be harder"


async def arrive(address: str, record: Record, links: Sequence[Link], runaways: int) -> None:
    students = (student(address, i, links[i % len(links)], record) for i in range(record.students))
    await asyncio.gather(*students, *(reckless(address, number) for number in range(runaways)))


def hall(command: Sequence[str], students: int, links: Sequence[Link], runaways: int = 0) -> Record:
    """All the students at a server that has just started, with some who ask for what cannot be finished."""
    record = Record(students)
    with server.running(server.with_open_files(OPEN_FILES, command)) as (address, _):
        asyncio.run(arrive(address, record, links, runaways))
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
    for students in (100, 300):
        bare = hall(BARE, students, [("", "")])
        print(f"{students} students, bare page: {bare.against(bare)}")
        print(f"  20 matrices: {hall(server.APP, students, MATRIX_LINKS).against(bare)}")
        print(f"  one slide: {hall(server.APP, students, [SLIDE_LINK]).against(bare)}", flush=True)
        if students == 100:
            print(f"  20 matrices and 2 runaways: {hall(server.APP, students, MATRIX_LINKS, 2).against(bare)}")
    with server.running() as (address, process):
        asyncio.run(memory(address, psutil.Process(process.pid)))


if __name__ == "__main__":
    main()

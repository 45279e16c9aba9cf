"""The app as a room meets it: on plain http, through a long link, and inside a course's own site."""

import re
import socket
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from harness import chromium, server

GUIDE = (server.HOME / "docs/hosting.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def room():
    """A server with the guide's settings for an iframe, and a network address that leads to loopback."""
    settings = dict(re.findall(r"^export (STREAMLIT_\w+)=(\w+)", GUIDE, re.MULTILINE))
    with server.running(STREAMLIT_BROWSER_SERVER_ADDRESS=chromium.CLASSROOM, **settings) as (address, _):
        yield address


def test_the_link_has_the_network_address_and_is_copied_on_plain_http(visit, room):
    lecturer = visit(room).open(m="2 1; 0 2").menu("Share")
    link = lecturer.page.get_by_test_id("stCode").inner_text().strip()
    assert urlsplit(link).hostname == chromium.CLASSROOM
    student = visit(room.replace("127.0.0.1", chromium.CLASSROOM))
    student.page.goto(link)
    assert not student.sees("2^{n}").page.evaluate("isSecureContext")
    student.menu("Share").click("Copy to clipboard")
    expect(student.page.get_by_role("button", name="Copied")).to_be_visible()
    field = student.press("Escape").click("Text", "radio").page.get_by_role("textbox", name="Type or paste")
    field.fill("")
    field.press("ControlOrMeta+v")
    expect(field).to_have_value(link)


@pytest.mark.slow
def test_a_long_link_may_arrive_in_small_packets(room):
    request = f"GET /?m={'1' * 63_000} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".encode()
    with socket.create_connection(("127.0.0.1", urlsplit(room).port), timeout=30) as connection:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        for start in range(0, len(request), 1400):
            connection.sendall(request[start : start + 1400])
            time.sleep(0.005)
        assert connection.recv(100).startswith(b"HTTP/1.1 200")


def test_share_says_when_a_link_is_too_long(visit, room):
    expect(visit(room).open(m="2", x="1" * 64_500).menu("Share").page.get_by_text("too many to open")).to_be_visible()


def test_an_upload_inside_another_site(visit, room, tmp_path):
    (tmp_path / "index.html").write_text(f'<iframe src="{room}/?embed=true" width="1100" height="700"></iframe>')
    (tmp_path / "m.csv").write_text("13,0\n0,1")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as course:
        threading.Thread(target=course.serve_forever, daemon=True).start()
        page = visit(room).page
        page.goto(f"http://localhost:{course.server_port}")  # To a browser, localhost and 127.0.0.1 are two sites.
        course.shutdown()
    page.frame_locator("iframe").locator("input[type=file]").set_input_files(tmp_path / "m.csv")
    expect(page.frame_locator("iframe").get_by_test_id("stMain")).to_contain_text("13^{n}")

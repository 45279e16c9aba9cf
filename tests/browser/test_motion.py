import re

import pytest
from playwright.sync_api import expect

from harness.samples import PAPER_2

# Each ghost in flight: its text, and how far it travels across and down.
FLIGHTS = """() => [...document.querySelectorAll('.ghost.flying')].map(ghost => {
    const start = new DOMMatrix(ghost.getAnimations()[0].effect.getKeyframes()[0].transform);
    return [ghost.innerText.split(/\\s+/).join(' '), Math.sign(-start.e) || 0, Math.sign(-start.f) || 0];
})"""


def flights(student, **query):
    student.open("minimal_polynomial", **query).click("Show it happen")
    return student.page.evaluate(FLIGHTS)


def test_columns_slide_into_b(student):
    found = flights(student, m="1 2; 3 4", step="column-2")
    assert [(text, across) for text, across, _ in found] == [("1 3", 1), ("2 4", 1)]


def test_rows_trade_places_and_multiples_travel(student):
    down, up, first, *_ = flights(student, m=PAPER_2, step="pivot-2")
    assert (down, up) == (["0 1 2/3 4/9", 0, -1], ["0 0 1/9 4/27", 0, 1])
    assert first == ["0 1 2/3 4/9 −1/3 ×", 0, 1]
    student.press("ArrowRight").sees("Pivot 3")
    expect(student.page.locator(".ghost")).to_have_count(0)


def test_nothing_moves_for_one_who_asks_for_that(student):
    student.page.emulate_media(reduced_motion="reduce")
    student.open("minimal_polynomial", step="pivot-1").press("ArrowRight").sees("Pivot 2").page.wait_for_timeout(200)
    assert not student.page.locator(".ghost").count()


@pytest.mark.parametrize(
    ("text", "cell", "arithmetic"),
    [
        ("1 2; 3 4", "tr:nth-child(4) td.last", "22 − 7 = 15"),
        ("a 2; 3 4", "tr:nth-child(2) td.last", "(3 a + 12) ÷ 3"),
    ],
)
def test_pointing_at_a_changed_entry_shows_its_arithmetic(student, text, cell, arithmetic):
    step = "pivot-1" if "−" in arithmetic else "pivot-2"
    student.open("minimal_polynomial", m=text, step=step).page.locator(f".arrow + .grid {cell}:visible").hover()
    expect(student.page.locator(".sum")).to_contain_text(arithmetic)
    expect(student.page.locator(".used").first).to_have_css("background-color", re.compile(r"rgba\(230, 184, 0,"))
    assert student.page.locator(".used").count() == 1 + ("−" in arithmetic)

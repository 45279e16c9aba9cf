"""The maths comes first, and there is one way onward."""

import pytest
from playwright.sync_api import expect

from harness.samples import PAPER_2
from tests.matrices import OZ, PAPER_1

FORMULA, CHART = ".formula > .katex", ".js-plotly-plot, .chain svg"
SCROLLS = "parts => parts.some(part => part.scrollWidth > part.clientWidth + 1)"


def box(visitor, selector):
    part = visitor.main.locator(selector).locator("visible=true").first
    part.wait_for()
    found = part.bounding_box()
    return found | {"bottom": found["y"] + found["height"]}


@pytest.mark.parametrize(
    ("path", "query", "selector", "lowest"),
    [
        ("", {}, FORMULA, 650),
        ("", {"m": "1-p p 0 0; q 1-q 0 0; 0 0 1 0; 0 0 0 2"}, FORMULA, 650),
        ("formula", {}, FORMULA, 300),
        ("minimal_polynomial", {"m": "1-p p; q 1-q"}, "h2", 200),
        ("formula", {"view": "proof"}, "h2", 200),
        ("plots", {"m": "1-p p; q 1-q"}, CHART, 300),
        ("markov_chain", {"m": OZ, "view": "movement"}, CHART, 300),
    ],
)
def test_where_the_maths_starts_on_a_phone(phone, path, query, selector, lowest):
    assert 0 < box(phone.open(path, **query), selector)["y"] <= lowest


@pytest.mark.parametrize("text", [PAPER_1, PAPER_2])
def test_a_pivot_is_seen_whole_on_a_laptop_and_a_phone(student, phone, text):
    student.page.set_viewport_size({"width": 1366, "height": 768})
    for visitor in (student, phone):
        visitor.open("minimal_polynomial", m=text, step="pivot-2").page.wait_for_timeout(300)
        assert box(visitor, ".grids")["bottom"] <= box(visitor, ".dock")["y"]
        assert not visitor.main.locator(".grid:visible").evaluate_all(SCROLLS)


def test_next_stays_in_reach_and_a_swipe_steps(phone):
    def swipe(*points):
        screen = phone.context.new_cdp_session(phone.page)
        for kind, touched in (("touchStart", points[:1]), ("touchMove", points[1:]), ("touchEnd", [])):
            screen.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in touched]}
            )

    phone.open("interpolation", m=PAPER_2, step="factors").main.evaluate("main => main.scrollBy(0, 900)")
    expect(phone.page.get_by_role("button", name="Next")).to_be_in_viewport(ratio=1)
    phone.page.get_by_role("button", name="Next").tap()
    assert 0 < box(phone.sees("Step 2 of"), "h2")["y"] <= 200
    swipe((300, 200), (120, 210))
    phone.sees("Step 3 of")
    swipe((200, 260), (190, 160))
    swipe((120, 200), (300, 200))
    phone.sees("Step 2 of")


def test_next_and_previous_lead_from_page_to_page(student):
    student.open("minimal_polynomial", m="2 1; 0 2", step="check").click("Next").click("Next Interpolation")
    student.sees("Step 1 of").sees("Factor").click("Previous").sees("Beside the characteristic")
    assert student.query["m"] == "2 1; 0 2"


def test_the_map_says_where_one_is_holds_the_results_and_jumps(student):
    chart = student.open("minimal_polynomial", step="rank").page.get_by_role("navigation", name="Map of the method")
    expect(chart.locator("[aria-current=step]")).to_have_text("q", use_inner_text=True)
    expect(student.press("ArrowRight").page.get_by_text("k² + 2k − 15")).to_be_visible()
    student.click("coefficients").is_at(step="system").click("So far")
    results = student.page.get_by_test_id("stPopoverBody")
    expect(results).to_contain_text("3a + b")
    expect(results).not_to_contain_text(r"\frac{1}{8}")
    student.press("Escape").click("Pⁿ").sees("Put the matrices in").click("k² + 2k").sees("Pivot 1")


def test_a_typed_recurrence_has_no_matrix_and_is_what_is_presented_and_taken_away(student):
    student.open("recurrences", m="1 2; 3", rule="a(n) = 7a(n-1)", values="1").sees("7^{n}")
    assert not student.main.locator(".st-key-badge, .stAlert, .alert").count()
    taken = student.menu("Take away").download().read_text(encoding="utf-8")
    assert "characteristic equation" in taken and "minimal polynomial" not in taken.partition("<script>")[0]
    student.close_dialog().menu("Present").sees("Step 1 of").sees("7^{n}").is_at(present="page")
    student.press("ArrowRight").sees("Step 2 of").sees("characteristic equation")
    student.press("Escape").is_at(present=None, rule="a(n) = 7a(n-1)")

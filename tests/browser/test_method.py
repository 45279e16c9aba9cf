import re
from urllib.parse import quote

from playwright.sync_api import expect

from harness import server
from harness.samples import PAPER_2, RUNAWAY, dense
from matpow_core.reading.spelling import for_link
from tests.matrices import THREE_REGIMES


def walk(student, last):
    """Steps to the end from the keyboard, where the link must name the `last` step."""
    total = int(re.search(r"Step 1 of (\d+)", student.sees("Step 1 of").main.inner_text())[1])
    for number in range(2, total + 1):
        student.press("ArrowRight").sees(f"Step {number} of {total}")
    student.is_at(step=last)


def test_the_whole_way_from_the_keyboard(student):
    student.open().enter(PAPER_2).sees(r"\cos \frac{n \pi}{3}").page.get_by_role("button", name="Next").press("Enter")
    walk(student, "characteristic-polynomial")
    student.press("ArrowRight").sees("Factor")
    walk(student, "power")
    student.press("ArrowRight").sees("One entry").page.get_by_role("radio", name="Proof").press("Space")
    student.sees("The claim").page.get_by_role("button", name="Next").focus()
    walk(student, "examples")
    student.press("ArrowRight").sees("What is asked?").page.get_by_role("link", name="Plots").press("Enter")
    expect(student.sees("converges").page.locator(".scatterlayer .point").first).to_be_attached()
    assert student.query == {"m": PAPER_2}
    student.page.reload()
    student.sees(r"\frac{3}{7}")


def test_a_link_opens_on_a_fresh_server(visit):
    with server.running() as (address, _):
        visit(address).open("interpolation", m="2 1; 0 2", step=4).sees("The first derivative")


def test_the_stepper_controls(student):
    student.open("minimal_polynomial", step=9999).sees("Step 11 of 11").page.get_by_role("slider").press("Home")
    student.sees("Step 1 of").page.get_by_role("slider").press("ArrowRight")
    student.sees("Step 2 of").click("Next").sees("Step 3 of").is_at(step="column-2")
    student.click("Previous").sees("Step 2 of").is_at(step="column-1")
    student.page.get_by_text("One row operation at a time").click()
    student.sees("Step 2 of 16").page.get_by_text("Show all steps").click()
    student.sees("Step 16 of 16").sees("Step 1 of 16")


def test_a_named_step_is_kept_when_the_steps_are_cut_differently_and_in_a_presentation(student):
    student.open("minimal_polynomial", step="pivot-2").sees("Step 7 of 11: Pivot 2")
    student.page.get_by_text("One row operation at a time").click()
    student.sees("Pivot 2, operation 1 of 5").click("Next").is_at(step="pivot-2-operation-2")
    student.menu("Present").sees("Step 8 of 29: Pivot 2").press("Escape").sees("Pivot 2, operation 2 of 5")


def test_a_move_that_goes_nowhere_does_not_hold_the_stepper(student):
    student.open("minimal_polynomial", step="check").press("ArrowRight").press("ArrowLeft").sees("Step 10 of 11")
    student.page.wait_for_timeout(500)  # Until the move has been reported.
    student.settle().page.get_by_text("One row operation at a time").click()
    student.sees("Step 15 of 16: Check")


def test_quick_keys_lose_no_step_even_past_the_steps_already_sent(student):
    student.open("minimal_polynomial", m=dense(4), operations=1, step="pivot-3").sees("Step 25 of")
    for _ in range(12):
        student.press("ArrowRight")
    student.sees("Step 37 of").is_at(step="pivot-3-operation-13").page.go_back()
    expect(student.main).not_to_contain_text("Step 37 of", use_inner_text=True)


def test_readings_fractions_examples_and_uploads(student, tmp_path):
    student.open(m="1,500\t0\n0\t1").sees("more than one reading").click("Use reading 1").sees("1500^{n}")
    student.open(m="0.333 0.667; 0 1").click("Use the fractions").sees(r"\left(\frac{1}{3}\right)^{n}")
    student.click("Fibonacci").sees(r"\sqrt{5}")
    (tmp_path / "m.csv").write_text(";Été;Hiver\nÉté;0,9;0,1\nHiver;0,5;0,5", encoding="cp1252")
    student.page.locator("input[type=file]").set_input_files(tmp_path / "m.csv")
    student.sees("0.4^{n}").click("Markov chain", "link").sees("Été, Hiver")


def test_parameters(student):
    student.open(m=THREE_REGIMES).sees("provided that").type("Value of", "0").sees(r"\cos")
    student.click("Special").page.get_by_test_id("stPopoverBody").get_by_role("button").first.click()
    student.sees("^{n - 1}")
    assert student.query["let.p"] == "1/6"
    student.type("Value of", "1/0").sees("divides by zero").type("Value of", "2/3").sees(r"\sqrt{3}")


def test_a_runaway_is_stopped_while_another_student_steps(visit):
    other, reckless = visit().open("minimal_polynomial", m="1 5; 7 2"), visit()
    reckless.page.goto(f"{reckless.address}/?m={quote(RUNAWAY)}")
    expect(reckless.main).to_contain_text("Working it out")
    for number in (2, 3, 4):
        other.press("ArrowRight").sees(f"Step {number} of")
    other.open(m="13").sees("13^{n}")
    reckless.sees("Give each parameter a value").enter("17").sees("17^{n}")


def test_the_largest_matrix_is_shared_and_usable(student, visit):
    student.open("minimal_polynomial", m=for_link(dense(40)), step=60).sees("Pivot 18").menu("Share")
    expect(student.page.get_by_alt_text("QR code of the link")).to_be_visible()
    friend = visit()
    friend.page.goto(student.page.get_by_test_id("stCode").inner_text())
    friend.sees("Pivot 18").click("Home", "link").sees("Choose an entry").sees(r"\approx")

"""Typing and then pressing at once, when the server hears of each only 300 ms later."""

import pytest
from playwright.sync_api import expect

from harness.samples import PAPER_2
from matpow_core.practice import worksheet
from matpow_core.practice.problems import TASKS
from matpow_core.practice.work import read_work
from tests.browser.test_learning import DRILL

DELAYS = {
    "each is delayed": "setTimeout(() => send.call(this, message), 300)",
    "they arrive together": """if (held.push(message) === 1)
        setTimeout(() => held.splice(0).forEach((one) => send.call(this, one)), 300)""",
}


class ImpatientStudent:
    """Types with no Enter, and presses with no pause."""

    def __init__(self, visitor, delay):
        self.visitor, self.page, self.delay = visitor, visitor.page, delay

    def open(self, path="", **query):
        self.visitor.open(path, **query).page.evaluate(f"""() => {{
            const [send, held] = [WebSocket.prototype.send, []];
            WebSocket.prototype.send = function (message) {{ {self.delay} }};
        }}""")
        return self

    def type(self, label, text):
        self.page.get_by_label(label).and_(self.page.locator("input, textarea")).fill(text)
        return self

    def press(self, name, role="button"):
        return self.visitor.click(name, role)


@pytest.fixture(params=DELAYS)
def impatient(request, student):
    return ImpatientStudent(student, DELAYS[request.param])


def test_the_matrix_and_then_any_way_onward(impatient):
    impatient.open(m="1 2; 3 4")
    student = impatient.type("Row 1, column 1", "5").press("Next").sees("The plan").sees("5 & 2").is_at(m="5 2\n3 4")
    student.page.go_back()
    student.sees("Enter any").is_at(m="5 2\n3 4")
    impatient.type("Row 1, column 1", "6").press("Text", "radio").sees("Type or paste").is_at(m="6 2\n3 4")
    impatient.type("Type or paste", "7 2\n3 4").press("Formula", "link").sees("One entry").is_at(m="7 2\n3 4")
    student.click("Edit matrix").click("Grid", "radio")
    impatient.type("Row 1, column 1", "8").press("Close the editor").sees("Edit matrix").sees("8 & 2").is_at(
        m="8 2\n3 4"
    )


def test_a_seed_and_a_level_and_then_new_problem(impatient):
    impatient.open("practice", kind="complex").type("Level", "2").type("Seed for the next", "41")
    impatient.press("New problem").is_at(m="1 2 3; 1 2 1; -1 -4 -3", seed="42", level="2")
    expect(impatient.page.get_by_label("Seed for the next")).to_have_value("42")


def test_a_seed_and_then_the_worksheet_and_its_key(impatient):
    impatient.open("practice", m="2").page.get_by_text("Make a worksheet").click()
    for seed, name in ((7, "worksheet"), (8, "answer key")):
        file = impatient.type("Problems", "1").type("Seed of the sheet", str(seed)).visitor.download(f"the {name}")
        wanted = {"level": 1, "seed": seed, "count": 1, "form": "html", "letter": "P", "variable": "k"}
        kinds = TASKS["minimal"].matrix_kinds
        assert file.read_text("utf-8") == worksheet.document("minimal", tuple(kinds), answers=seed == 8, **wanted)


def test_an_exponent_and_then_its_digits(impatient):
    impatient.open("formula", m="2", view="power").page.get_by_text("Every digit").click()
    impatient.visitor.sees("Download the exact")
    assert "1048576" in impatient.type("The exponent", "20").visitor.download("exact entries").read_text("utf-8")


def test_a_question_and_then_a_step_and_an_option(impatient):
    student = impatient.open("functions", m="2 1; 0 3").type("What is asked", "P^7").press("Next")
    student.sees("Step 2 of").is_at(f="P^7").click("Next").page.get_by_text("Show all steps").click()
    assert student.is_at(f="P^7", all="1").sees("2187").query["step"]


def test_an_example_is_not_undone_by_the_press_after_it(impatient):
    student = impatient.open("functions", m="2 1; 0 3", f="P^7").press("The inverse")
    student.page.get_by_text("Show all steps").click()
    expect(student.is_at(f="P^-1", all="1").page.get_by_label("What is asked")).to_have_value("P^-1")


def test_a_recurrence_and_then_the_steps_for_its_matrix(impatient):
    impatient.open("recurrences").type("The recurrence", "a(n) = 5a(n-1) - 6a(n-2)")
    impatient.press("See the steps").sees("The plan").sees("-6 & 5")


def test_an_answer_and_then_check_and_a_hint(impatient):
    student = impatient.open("practice", **DRILL).press("Hint").sees("A nudge")
    student.page.locator(".answer input").first.fill("2, 2")
    student.click("Check").click("Another hint").sees("You list")
    student.page.wait_for_function("document.querySelectorAll('[class*=st-key-help-hint]').length === 2")
    attempt = read_work(student.settle().query["work"]).at("eigenvalues")
    assert (attempt.answers, attempt.misses, attempt.hints) == (("2, 2",), 1, 2)


def test_the_first_n_and_then_the_last(impatient):
    student = impatient.open("plots", m="0 -1; 1 0").type("From", "100").visitor.press("Tab")
    student.page.keyboard.type("1020", delay=200)  # The answer to the first arrives among these keys.
    student.press("Enter").is_at(to="1020", **{"from": "100"})


def test_a_press_and_then_back(impatient):
    student = impatient.open("functions", m="2 1; 0 3", f="P^7").press("The inverse").is_at(f="P^-1").click("The sine")
    student.page.wait_for_timeout(50)  # Until the press is on its way.
    student.page.go_back()
    student.sees("2187").is_at(f="P^7")


def test_the_last_slide_and_then_the_first(impatient):
    """The first is still on the page when it is asked for, but the answer to End takes it away."""
    lecturer = impatient.open(m=PAPER_2, present=1).visitor.press("End")
    lecturer.page.wait_for_timeout(50)  # Until the press is on its way.
    lecturer.press("Home").press("PageDown").is_at(step="plan")
    expect(lecturer.page.locator("[data-current] h2")).to_contain_text("The plan")


def test_back_may_rely_on_what_the_browser_had_kept_when_it_was_pressed(student):
    """The server does not send the first answer again, so the answers in between must not push it out."""
    student.open("functions", m="2 1; 0 3", f="P^7").click("The inverse").is_at(f="P^-1").page.evaluate("""() => {
        const send = WebSocket.prototype.send;
        window.held = [];
        WebSocket.prototype.send = function (message) { held.push(() => send.call(this, message)) };
    }""")
    student.click("The exponential").page.wait_for_function("held.length === 1")
    student.page.go_back()
    student.page.wait_for_function("held.length === 2")
    student.page.evaluate("held[0]()")
    student.sees(r"\mathrm{e}^{2").page.evaluate("held[1]()")
    student.sees("2187").is_at(f="P^7")

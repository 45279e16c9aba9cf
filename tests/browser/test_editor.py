import re

from playwright.sync_api import expect

from harness.server import HOME
from matpow_core.reading.text import read_text

PASTE = """text => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', text);
    document.activeElement.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}));
}"""


def entry(visitor, i, j):
    return visitor.page.get_by_label(f"Row {i}, column {j}")


def test_fast_typing_loses_no_key_and_no_focus(student):
    entry(student.open(), 1, 1).click()
    for delay, rows in ((0, ["11 2 30", "0 12 1/2", "0 0 -13"]), (110, ["21 1 0", "0 22 1", "0 0 23"])):
        for row in rows:
            student.page.keyboard.type(row.replace(" ", "\n") + "\n", delay=delay)
        student.is_at(m="\n".join(rows)).sees(f"{rows[0][:2]}^{{n}}")
        expect(entry(student, 1, 1)).to_be_focused()


def test_arrows_move_and_a_second_click_places_the_caret(student):
    entry(student.open(m="1 2; 3 4"), 1, 1).click()
    student.press("ArrowRight").press("ArrowDown").press("5").press("ArrowUp").press("7").press("ArrowLeft").press("1")
    student.is_at(m="1 17\n3 5")
    entry(student, 1, 2).click(position={"x": 2, "y": 10})
    student.press("-").is_at(m="1 -17\n3 5")


def test_a_tap_selects_the_entry_and_the_keys_type_into_it(phone):
    entry(phone.open(), 1, 1).tap()
    phone.press("1").is_at(m="1 6 0\n2 1 0\n0 0 3")
    entry(phone, 3, 3).tap()
    for key in "−√":
        phone.page.get_by_role("button", name=key, exact=True).tap()
    phone.press("2").is_at(m="[[1, 6, 0],\n [2, 1, 0],\n [0, 0, -√2]]").sees(r"-\sqrt{2}")
    expect(entry(phone, 3, 3)).to_have_attribute("autocapitalize", "off")
    phone.page.get_by_role("button", name="abc").tap()
    expect(entry(phone, 3, 3)).to_have_attribute("inputmode", "text")


def test_a_pasted_block_fills_and_resizes_the_grid(student):
    entry(student.open(), 2, 2).click()
    student.page.evaluate(PASTE, "17\t1\r\n0\t2\r\n")
    expect(student.sees("17^{n}").page.locator(".entries input")).to_have_count(4)
    entry(student, 2, 1).click()
    student.page.evaluate(PASTE, "5 6 7")
    student.is_at(m="17 1 0\n5 6 7\n0 0 0").page.evaluate(PASTE, "1 2; 3")
    expect(student.sees("Row 2 has 1 entry").page.get_by_role("textbox", name="Type or paste")).to_have_value("1 2; 3")


def test_each_form_in_the_docs_may_be_pasted_into_the_grid(student):
    forms = re.findall(
        r"\| `(.+)` \| `(.+)` \|", (HOME / "docs/input.md").read_text("utf-8").partition("## Entries")[0]
    )
    assert len(forms) > 30
    student.open()
    for example, meaning in [*forms, ("A = [[2, 1], [0, 3]]", "2 1; 0 3")]:
        text, cells = example.replace("⏎", "\n"), student.page.locator(".entries input")
        entry(student, 1, 1).click()
        student.page.evaluate(PASTE, text)
        shown = [cell for row in read_text(text).cells for cell in row]
        expect(student.is_at(m=text).page.locator(".entries input")).to_have_count(len(shown))
        for cell, value in zip(cells.all(), shown):
            expect(cell).to_have_value(value)
        assert read_text(text).matrix == read_text(meaning).matrix


def test_a_pasted_entry_stays_in_its_cell_even_if_it_is_bad(student):
    student.open(m="1 2; 3 4")
    for text, seen in {"(1 + sqrt(5))/2": r"\sqrt{5}", "2x+": "Row 2, column 2: cannot read"}.items():
        entry(student, 1, 1).click()
        entry(student, 2, 2).click()
        student.page.evaluate(PASTE, text)
        expect(entry(student.sees(seen), 2, 2)).to_have_value(text)
        expect(entry(student, 1, 1)).to_have_value("1")


def test_enter_belongs_to_an_input_method_while_that_is_composing(student):
    entry(student.open(m="1 2; 3 4"), 1, 1).click()
    keyboard = student.context.new_cdp_session(student.page)
    keyboard.send("Input.imeSetComposition", {"text": "７", "selectionStart": 1, "selectionEnd": 1})
    keyboard.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 229})
    keyboard.send("Input.insertText", {"text": "7"})
    expect(entry(student.is_at(m="7 2\n3 4"), 1, 1)).to_be_focused()


def test_a_correction_keeps_all_else_that_was_typed(student):
    typed = {"s": "1 1; 0 1", "formula": "2^n", "x0": "1 2", "let.p": "5"}
    student.open(m="Let A = [2 p; 0 3]. Find A^10.", **typed).sees("The power that was asked for").sees("1024")
    student.type("Row 1, column 1", "").sees("Row 1, column 1: it is empty").type("Row 1, column 1", "4").sees(
        "1048576"
    )
    assert typed.items() <= student.query.items() and "aside" not in student.main.inner_text()
    student.type("Row 1, column 2", "1").is_at(**typed | {"let.p": None}).click("Fibonacci").is_at(s=None, formula=None)


def test_a_correction_keeps_the_names_that_the_text_had(student):
    student.open(m="Wet -> Dry 1\nDry -> Wet 1").type("Row 1, column 1", "5").is_at(m="5 1\n1 0", names="Wet\nDry")


def test_the_grid_keeps_a_bad_entry_and_names_it(student):
    student.open(m="1 2; 3 4").type("Row 2, column 1", "3+*").sees("Row 2, column 1: cannot read")
    expect(entry(student, 2, 1)).to_have_value("3+*")
    student.type("Row 2, column 1", "0").sees("4^{n}").type("Row 1, column 2", "0,5").sees("decimal points")
    student.type("Row 1, column 2", "5").page.get_by_label("Size").fill("3")
    student.press("Enter").sees("0 is an eigenvalue").click("Smaller").click("Smaller").is_at(m="1")
    student.click("Larger").is_at(m="1 5\n0 4")


def test_a_typo_on_another_page_loses_none_of_it(student):
    student.open("formula", m="2 1; 0 3", view="power", n=5).click("Edit matrix").type("Row 1, column 1", "")
    student.sees("Row 1, column 1: it is empty").type("Row 1, column 1", "4").sees("1024").click("Close the editor")
    expect(student.is_at(view="power", n=5).page.get_by_role("spinbutton", name="The exponent")).to_have_value("5")
    expect(entry(student, 1, 1)).to_have_count(0)


def test_leaving_while_typing_takes_the_new_matrix(student):
    student.open(m="1 2; 3 4", names="x\ny").click("Text", "radio")
    student.page.get_by_role("textbox", name="Type or paste").fill("5 0 0; 0 6 0; 0 0 7")
    student.click("Next").sees("The plan").is_at(m="5 0 0; 0 6 0; 0 0 7", names=None).click("Home", "link")
    student.sees("Enter any").click("Grid", "radio")
    entry(student, 1, 1).fill("9")
    student.click("Formula", "link").sees("One entry").sees("9^{n}")

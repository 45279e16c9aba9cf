"""The app under a browser's own translation, which is played here by putting every word in capitals."""

from playwright.sync_api import expect

from harness.samples import PAPER_2

# As Chrome does, it replaces each text by two <font>s, now and whenever the page has changed.
TRANSLATE = """() => {
  const translate = () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts) {
      if (text.parentElement.closest('[translate="no"], font, script, style, textarea')) continue;
      const [outer, inner] = [document.createElement("font"), document.createElement("font")];
      outer.appendChild(inner).append(text.data.toUpperCase());
      text.replaceWith(outer);
    }
  };
  new MutationObserver(() => setTimeout(translate)).observe(document.body, { childList: true, subtree: true });
  translate();
}"""
KEPT = ".katex, .tex, .grid, .brackets, .keys, code, kbd, svg, [data-testid=stIconMaterial], .stepper nav small"


def test_a_translated_page_keeps_its_maths_and_its_controls(visit):
    student = visit().open("interpolation", m=PAPER_2, step="factors")
    page, maths = student.page, student.page.locator("[data-current] .formula .katex")

    def sees(words):
        student.sees(words)
        assert page.locator(KEPT).count() and not page.locator(KEPT).locator("font").count()
        expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
        return student

    assert page.locator("html").get_attribute("lang") == "en"
    before = maths.first.text_content()
    page.evaluate(TRANSLATE)
    sees("SUMS TO")
    assert maths.first.text_content() == before
    page.get_by_text("HOW?").locator("visible=true").first.click()
    sees("LONG DIVISION")
    heading = page.locator("[data-current] h2").inner_text()
    student.click("NEXT")
    expect(page.locator("[data-current] h2")).not_to_have_text(heading, use_inner_text=True)
    student.click("Previous")
    expect(page.locator("[data-current] h2")).to_have_text(heading, use_inner_text=True)

    student.menu("PRESENT").is_at(present="1").press("End")
    sees("FINISH").click("FINISH").is_at(present=None)
    student.click("FORMULA", "link").sees("ONE ENTRY").click("ANY N", "radio")
    sees("THE EXPONENT").click("EDIT MATRIX").type("Row 1, column 1", "5")
    sees("5 & 1").menu("SHARE")
    expect(page.get_by_test_id("stCode")).to_contain_text("view=power")
    student.close_dialog()
    page.go_back()
    sees("0 & 1")


def test_streamlit_can_change_a_text_that_has_been_translated(visit):
    """React removes the texts that it made, and would show an error for one that is no longer in the page."""
    student = visit().open(m="2 1; 0 3")
    student.page.evaluate(TRANSLATE)
    student.sees("CLOSE THE EDITOR").enter("5 1; 0 3").sees("5^{n}").enter("5 1; 0")
    expect(student.page.locator(".st-key-badge .katex")).to_have_count(0)
    student.settle().enter("7 1; 0 3").sees("7^{n}")
    assert not student.page.get_by_test_id("stAlertContentError").all_inner_texts()
    student.click("MORE…").sees("FEWER").click("LAND OF OZ").click("MARKOV CHAIN", "link").sees("Rain")
    assert not student.page.locator("svg font").count()

from matpow_core.document import slides
from matpow_core.document.blocks import Choice, Fold, Option, Step, Text, how
from matpow_core.document.formats.slides import document
from matpow_core.document.maths import Math
from matpow_core.document.pictures import Chart
from matpow_core.document.prose import verbatim


def test_a_picture_has_a_slide_and_words_stay_with_what_they_introduce():
    chart, caption, words, line = Chart("", "n", "y", ()), Text("Seen.", "caption"), Text("So:"), Math("x = 1")
    found = slides.cut("Page", [line, chart, caption, *[line] * 6, words, line, Fold("More", (line,))])
    assert [step.lead for step in found] == [(line,), (chart, caption), (line,) * 6, (words, line)]


def test_a_file_has_the_usual_option_folded_arithmetic_and_no_users_markup():
    choice = Choice("Pick", "x", (Option("a", "A", (Text("Unusual"),)), Option("b", "B", (Text("Usual"),))), "b")
    text = document("Title", [Step(verbatim("</h2><img>"), (choice, how("Sum", Text("Added"))))])
    assert "Usual" in text and "Unusual" not in text and "<img>" not in text
    assert "Added" in text.partition("<summary>How?</summary>")[2].partition("</details>")[0]

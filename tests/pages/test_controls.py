"""What a link or one of Streamlit's own controls does. None of it needs a layout."""

from harness.samples import dense
from tests.screen import Screen


def test_crafted_links():
    Screen().open("plots", m="z:AAAA").sees("link is damaged")
    Screen().open("plots", m="2", view="<b>", to="1e9", i="-4", names="a\nb", **{"from": "x", "let.": "!"}).sees(
        "grows"
    )
    Screen().open("practice", m="2", work="z:x").sees("starts afresh")


def test_a_long_list_of_steps_starts_where_the_link_says():
    student = Screen().open("minimal_polynomial", m=dense(7), all=1, step="pivot-2").sees("Pivot 6")
    student.type("From step", 2).sees("Column 5 of").is_at(step="column-1")


def test_rounded_sums_are_mended_from_the_statement_about_the_long_run():
    student = Screen().open("plots", m="0.33 0.66; 0.5 0.5", view="modes").sees("row 1 sums to")
    assert "nearly 1" in student.text
    assert "nearly 1" not in student.click("Divide each row").sees(r"\frac{3}{7}").markup


def test_counts_become_a_chain_with_names():
    student = Screen().open("markov_chain", m="3 1; 2 2").click("Divide each row").sees("The rows sum to 1")
    student.sees("Name the states").type("One name on each line", "Wet\nDry").sees("Wet, Dry")
    student.click("Transpose the matrix").sees("The columns sum to 1").sees("Wet, Dry")

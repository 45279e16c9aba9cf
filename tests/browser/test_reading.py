"""What the app offers when the input is incomplete, rounded or a whole question."""


def test_a_table_with_a_missing_row_is_completed(student, tmp_path):
    (tmp_path / "m.json").write_text('{"Play": {"Play": 0.75, "Won": 0.25}}')
    student.open().page.locator("input[type=file]").set_input_files(tmp_path / "m.json")
    student.sees("“Won” has no row").click("Complete the table").sees("0.75^{n}").is_at(names="Play\nWon")


def test_saved_floats_can_be_kept_from_page_to_page(student):
    student.open("plots", m="0.3333333333333333 0.6666666666666666; 0.5 0.5").sees("saved floats").sees(r"\frac{3}{7}")
    student.page.get_by_text("Keep the digits").click()
    student.sees("sum to nearly 1").click("Markov chain", "link").sees("looks like rounding").is_at(digits=1)


def test_a_question_opens_the_power_that_it_asks_for(student):
    student.open(m="Let A = [0 1; 1 1]. Find A^20.").sees("were set aside").sees("6765")
    student.click("Formula", "link").sees("The exponent").sees("10946")

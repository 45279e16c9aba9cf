"""Errors and notes are whole sentences, whose words agree with their counts."""

import pytest

from matpow_core import MatpowError, solve, solve_recurrence
from matpow_core.reading.matrix import read
from matpow_core.reading.square import named
from matpow_core.reading.vectors import read_vector

MARKET = "%%MatrixMarket matrix coordinate real general\n"


def refusal(function, *arguments):
    with pytest.raises(MatpowError) as raised:
        function(*arguments)
    return str(raised.value)


@pytest.mark.parametrize(
    ("text", "names", "message"),
    [
        ("1 2; 3 4", "a", "There is 1 state name for 2 states."),
        ("1", "ab", "There are 2 state names for 1 state."),
        ("1 2; 3 4", "abc", "There are 3 state names for 2 states."),
    ],
)
def test_state_names_are_counted(text, names, message):
    assert refusal(named, read(text), names) == message


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (MARKET + "2 2 1\n1 1 5\n2 2 6", "The file should list 1 entry, but it has 2."),
        (MARKET + "2 2 2\n1 1 5", "The file should list 2 entries, but it has 1."),
        ("matrix(c(5), nrow = 2)", "1 entry with the shape “2” does not make a square matrix."),
        ("matrix(c(5, 6), nrow = 2)", "2 entries with the shape “2” do not make a square matrix."),
        ("matrix(c(5))", "1 entry is given, but no size. Add nrow = 1."),
        ("matrix(c(5, 6))", "2 entries in one column do not make a square matrix."),
        ({"columns": ["a"], "index": ["a"], "data": [[1, 2]]}, "There is 1 column, but row 1 has 2."),
        ({"columns": ["a", "b"], "index": ["a"], "data": [[1]]}, "There are 2 columns, but row 1 has 1."),
        ([[1, 2], [3]], "Row 2 has 1 entry, but another has 2 entries."),
        ("from,to\nA,B\nB,", "Arrow 2, “B”, needs a state to leave and a state to reach."),
        ([[1, "1/0"], [3, 4]], "Row 1, column 2: cannot read “1/0”. It divides by zero."),
    ],
)
def test_the_error_of_a_matrix(source, message):
    assert refusal(read, source) == message


def test_values_and_equations_are_counted():
    assert refusal(read_vector, "1, 2", 1, "Start value") == "Start values: 1 is needed, but 2 found."
    assert refusal(read_vector, "1", 2, "Start value") == "Start values: 2 are needed, but 1 found."
    assert "Here 1 equation is for 2 sequences: a and b." in refusal(solve_recurrence, "a(n) = b(n-1)")
    assert "Here 2 equations are for 1 sequence: a." in refusal(solve_recurrence, "a(n) = a(n-1); a(n) = 2a(n-2)")


def test_a_reason_with_sentences_of_its_own_gets_no_second_full_stop():
    message = refusal(solve("1 2; 3 4").evaluate, "1,075A")
    assert message == "Cannot read “1,075A”. “1,075” could be 1075 or 1.075. Write the one that you mean."


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("A -> B 2", "No arrow leaves “B”, which gives a row of zeros."),
        ("A -> B 2; A -> C 3", "No arrow leaves “B” and “C”, which gives rows of zeros."),
        ("Let A = [1 2; 3 4]. Find A^10.", "“Let A =” and “Find A^10.” were set aside."),
        ("[1 2; 3 4]. Now find A^10.", "“Now find A^10.” was set aside."),
        ("1 2\n3 4\nFind A^10 by hand", "“Find A^10 by hand” was left out."),
    ],
)
def test_a_note(text, note):
    assert note in read(text).notes


@pytest.mark.parametrize("text", ["1 2\n3 4\nFind P^10", "A =\n1 2\n3 4\nFind A^10.", "[[1, 2],\n [3, 4]]\nFind P^10"])
def test_words_that_only_ask_for_the_power_need_no_note(text):
    assert (read(text).exponent, read(text).notes) == (10, ())

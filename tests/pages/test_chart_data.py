import csv
import io
from fractions import Fraction

import pytest
import sympy

from matpow_core import parts
from matpow_core.views import chain, chart_values, plots
from matpow_core.views.request import Source, Window
from matpow_core.views.sources import subject_of
from pages.widgets import chart_data, snakes
from tests.matrices import OZ, subject
from tests.workings import worked_out


def rows(picture):
    return list(csv.DictReader(io.StringIO(chart_data.as_csv(chart_data.table(picture)).decode("utf-8-sig"))))


def exact(row):
    return row["In full"].removeprefix("'")


@pytest.mark.parametrize(("scale", "last"), [("linear", 1000), ("log", 3000), ("relative", 300)])
def test_in_full_has_every_digit(scale, last):
    found = rows(plots.entries_chart(subject("0 1; 1 1"), [(0, 1)], Window(0, last, scale)))
    assert found[-1]["n"] == str(last) and all(exact(row) == str(sympy.fibonacci(int(row["n"]))) for row in found)
    number = "The entry of Pⁿ" if scale == "linear" else "Value"
    assert float(found[250][number]) == pytest.approx(int(exact(found[250])), rel=1e-14)
    assert found[10]["In full"] == "55" and found[100]["In full"].startswith("'")  # A spreadsheet would round it.


def test_a_heat_map_has_numbers_and_fractions():
    power = subject(OZ).reading.matrix ** 60
    for row in rows(plots.heat_map(subject(OZ), Window(50, 60))[0])[-9:]:
        true = power[int(row["Row"]) - 1, int(row["Column"]) - 1]
        assert exact(row) == str(true) and float(row["Value"]) == pytest.approx(float(true), rel=1e-14)


def test_a_complex_value_has_both_parts():
    last = rows(plots.entries_chart(subject("sqrt(2) + i"), [(0, 0)], Window(0, 3)))[-1]
    assert float(last["The entry of Pⁿ (real part)"]) == pytest.approx(-(2**0.5), rel=1e-14)
    assert float(last["Imaginary part"]) == 5 and exact(last) == "-sqrt(2) + 5*I"


def test_the_chances_of_a_chain_are_numbers():
    arrow = rows(chain.structure(subject("1/2 1/2; 1/3 2/3"), "rows", "1 0", 3)[0])[1]
    assert (arrow["Probability"], arrow["In full"]) == ("0.5", "'1/2")
    assert {exact(row) for row in rows(chain.structure(subject("1-p p; 1 0"), "rows", "1 0", 3)[0])} == {
        "1",
        "p",
        "1 - p",
    }
    (bars,) = worked_out(subject(snakes.TEXT), parts.LongRun("rows"))[0].result[:1]
    assert [float(row["Value"]) for row in rows(bars)] == [0] * 100 + [1]


def test_the_distributions_of_a_large_chain_sum_to_exactly_1():
    found = rows(chain.structure(subject(snakes.TEXT), "rows", "1: 1", 200)[0])
    assert found[-1]["n"] == "200" and sum(Fraction(exact(row)) for row in found[-101:]) == 1


def test_a_value_that_is_too_long_is_left_out_and_not_rounded(monkeypatch):
    monkeypatch.setattr(chart_data, "call", lambda function, *arguments: chart_values.in_full(*arguments))
    monkeypatch.setattr(chart_values, "LONGEST", 3)
    data = chart_data.table(plots.entries_chart(subject("10"), [(0, 0)], Window(0, 3)))
    assert list(data["In full"]) == ["1", "10", "100", ""] and not chart_data.is_complete(data)


@pytest.mark.parametrize("name", ["=1+1", "+a", "-a", "@a", "1/2", "1-2", "3:15", "-1+A1"])
def test_a_name_stays_text(name):
    named = subject_of(Source("1/2 1/2; 1/4 3/4", names=(name, "b")))
    chart = worked_out(named, parts.Vector("-1 0", Window(0, 2)), 0, 1)[0].glance[-2]
    assert rows(chart)[0]["Series"] == f"'{name}" and rows(chart)[0]["In full"] == "-1"

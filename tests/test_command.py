import io
import json

import pytest

from matpow.command import main


def test_the_answer(capsys):
    assert main(["solve", "2 1; 0 2", "--n", "10"]) == 0
    printed = capsys.readouterr().out
    assert "n · 2ⁿ⁻¹" in printed and "5120" in printed and "Pivot" not in printed


@pytest.mark.parametrize(
    ("form", "start"),
    [
        ("text", "The nth"),
        ("latex", r"\documentclass"),
        ("markdown", "# The"),
        ("html", "<!doctype"),
        ("json", "{"),
    ],
)
def test_steps_in_each_format(capsys, form, start):
    assert main(["solve", "-1,2;3,4", "--steps", "--format", form]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith(start) and "Pivot 2" in printed


def test_a_file_and_standard_input(capsys, tmp_path, monkeypatch):
    (tmp_path / "m.csv").write_text(",x,y\nx,0,1\ny,1,1")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b",x,y\nx,0,1\ny,1,1")))
    for source in (str(tmp_path / "m.csv"), "-"):
        assert main(["solve", source, "--n", "-2", "--format", "json"]) == 0
        found = json.loads(capsys.readouterr().out)
        assert found["labels"] == ["x", "y"] and found["power"]["matrix"] == [["2", "-1"], ["-1", "1"]]


@pytest.mark.parametrize("arguments", [["1 2"], ["absent.csv"], ["0", "--n", "-1"]])
def test_errors_go_to_standard_error(capsys, arguments):
    assert main(["solve", *arguments]) == 1
    printed = capsys.readouterr()
    assert not printed.out and printed.err.startswith("matpow: ")

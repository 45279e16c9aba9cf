import datetime
import zipfile

import openpyxl
import pytest

from matpow_core import MatpowError, solve

CHAIN = solve("1/10 9/10; 1/4 3/4").matrix


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (encoding, ("Café", "Thé vert"))
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        ("cp1251", ("Солнечно", "Дождливо")),
        ("cp949", ("맑음", "비")),
        ("cp932", ("晴れ", "雨")),
        ("gb18030", ("晴天", "雨天")),
        ("cp950", ("台北", "高雄")),
        ("cp1253", ("Ήλιος", "Βροχή")),
        ("cp1250", ("Słońce", "Śnieg")),
        ("cp850", ("Schön", "Kühl")),
        ("mac_roman", ("Été", "Ensoleillé")),
        ("utf-8", ("50% & up_1", "<b>x</b>")),
    ],
)
def test_delimited_files(tmp_path, separator, encoding, names):
    rows = [
        ["A title", "", ""],
        ["", "", ""],
        ["", *names],
        [names[0], "0.1", "0.9"],
        [names[1], "0.25", "0.75"],
        ["", "", ""],
    ]
    text = "\r\n".join(map(separator.join, rows))
    (tmp_path / "chain.csv").write_bytes((text.replace(".", ",") if separator == ";" else text).encode(encoding))
    solution = solve(tmp_path / "chain.csv")
    assert solution.matrix == CHAIN and solution.labels == names


def workbook(path, rows):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("Data")
    for row in rows:
        sheet.append([None, *row])
    book.save(path / "book.xlsx")
    return path / "book.xlsx"


def test_a_workbook(tmp_path):
    solution = solve(
        workbook(tmp_path, [["A title"], [], [None, "Up", "Down"], ["Up", 1 - 0.9, 0.9], ["Down", "1/4", 0.75]])
    )
    assert solution.matrix == CHAIN and solution.labels == ("Up", "Down")


def test_a_fraction_that_became_a_date_is_named(tmp_path):
    with pytest.raises(MatpowError, match=r"Row 2, column 2.*date"):
        solve(workbook(tmp_path, [[1, 0], [0, datetime.date(2020, 1, 2)]]))


def test_bad_files(tmp_path):
    with zipfile.ZipFile(tmp_path / "bomb", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", "0" * 11_000_000)
    for name, data in {
        "large": b"1 " * 600_000,
        "broken": b"PK\x03\x04 nothing",
        "old": b"\xd0\xcf\x11\xe0",
    }.items():
        (tmp_path / name).write_bytes(data)
    for name, words in {
        "bomb": "unpacks",
        "large": "too large",
        "broken": "readable",
        "old": "Save",
        "absent": "Cannot open",
    }.items():
        with pytest.raises(MatpowError, match=words):
            solve(tmp_path / name)


def test_a_number_in_brackets_may_be_negative(tmp_path):
    (tmp_path / "m.csv").write_text("1,(2)\n3,4")
    with pytest.raises(MatpowError, match="1 -2; 3 4"):
        solve(tmp_path / "m.csv")


def test_a_line_break_or_a_stray_byte_in_a_name(tmp_path):
    (tmp_path / "m.csv").write_bytes('"Très\nbon",1,0\nÉté'.encode() + b"\xff,0,1")
    assert solve(tmp_path / "m.csv").labels == ("Très bon", "Été\ufffd")

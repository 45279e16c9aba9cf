"""The reader never drops or renames a row or column that might be data."""

import datetime
from random import Random

import openpyxl
import pandas
import pytest
import sympy

from matpow_core import MatpowError, solve
from matpow_core.errors import IncompleteError
from matpow_core.reading.files import read_file
from matpow_core.reading.matrix import read
from matpow_core.reading.tables.table import read_table

WEATHER = sympy.Matrix([[5, 5], [2, 8]]) / 10
THREE = sympy.Matrix([[2, 1, 1], [0, 2, 2], [0, 0, 4]]) / 4


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("Wet,Dry,state\n.5,.5,Wet\n.2,.8,Dry", ("Wet", "Dry")),
        ("B,A,state\n.5,.5,A\n.8,.2,B", ("A", "B")),
        ("1,2,state\n.5,.5,1\n.2,.8,2", ("1", "2")),
        (".5 .5 Wet\n.2 .8 Dry", ("Wet", "Dry")),
        ("Wet Dry\n.5 .5 Wet\n.2 .8 Dry", ("Wet", "Dry")),
        (",Wet,Dry,why\nWet,.5,.5,measured\nDry,.2,.8,", ("Wet", "Dry")),
        (",Wet,Dry,Notes\nWet,.5,.5,2019\nDry,.2,.8", ("Wet", "Dry")),
        (",Wet,Dry,\nWet,.5,.5,\nDry,.2,.8,a guess", ("Wet", "Dry")),
        ("state,meaning,W,D\nW,raining,.5,.5\nD,sunny,.2,.8", ("W", "D")),
        ("W,D,state,comment\n.5,.5,W,measured\n.2,.8,D,a guess", ("W", "D")),
        ("W,D,comment\n.5,.5,measured\n.2,.8,a guess", ("W", "D")),
        (",0,1,remark\n0,.5,.5,measured\n1,.2,.8,", ("0", "1")),
        (".5,.5,measured\n.2,.8,", None),
        (",dry,WET\nWet,.5,.5\nDry,.8,.2", ("Wet", "Dry")),
        (",X2,X1\n1,.5,.5\n2,.8,.2", ("1", "2")),
        (",to Dry,to Wet\nfrom Wet,.5,.5\nfrom Dry,.8,.2", ("from Wet", "from Dry")),
        ("t/t+1;Wet;Dry\nWet;0,5;0,5\nDry;0,2;0,8", ("Wet", "Dry")),
        ("A title\nWet 0,5 0,5\nDry 0,2 0,8", ("Wet", "Dry")),
        (",V1,V2\nWet,.5,.5\nDry,.2,.8", ("Wet", "Dry")),
        (",Wet,Dry\n1,.5,.5\n2,.2,.8", ("Wet", "Dry")),
        (",0-4,5+\n0-4,.5,.5\n5+,.2,.8", ("0-4", "5+")),
        (",2026-01-01,2026-02-01\n2026-01-01,.5,.5\n2026-02-01,.2,.8", ("2026-01-01", "2026-02-01")),
        (",NA,EU\nNA,.5,.5\nEU,.2,.8", ("NA", "EU")),
        (",Wet,Dry,All\nWet,.5,.5,1\nDry,.2,.8,1\nAll,.7,1.3,2", ("Wet", "Dry")),
        ("Wet and Dry days\n Wet Dry\nWet .5 .5\nDry .2 .8\nDry means no rain", ("Wet", "Dry")),
    ],
)
def test_what_is_not_the_matrix_is_set_aside(text, labels):
    assert (solve(text).matrix, solve(text).labels) == (WEATHER, labels)


@pytest.mark.parametrize("last", ["All", "Total"])
def test_a_state_may_be_named_like_a_total(last):
    rows = ["None,.5,.25,.25", "Some,0,.5,.5", f"{last},0,0,1"]
    assert solve("\n".join([f",None,Some,{last}", *rows])).matrix == solve("\n".join(rows)).matrix == THREE


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (",y,z\nx,1,2\ny,3,4", "“z” has no row. “x” has no column"),
        (",Up,Down,Out,Gone\nUp,1,0,0,0\nDown,0,1,0,0", "“Out” and “Gone” have no row"),
        (",0,1,2\n0,1,0,0\n1,0,1,0", "“2” has no row"),
        (",Wet,Dry\nWet,.5,.5\nDry,.2,.8\nSnow,much,.5", "“Snow” has no column"),
        (",Wet,Dry,Snow\nWet,.5,.5,\nDry,.2,.8,\nSnow,,,", "Row 1, column 3: it is empty"),
        (",,Wet\nWet,.5,.5\nDry,.8,.2", "Column 1 needs a name"),
        (",V1,V2,V3\nWet,1,2,3\nDry,4,5,6", "2×3"),
        ("Wet,Dry,Snow\n1,2,3\n4,5,6", "2×3"),
        ("A,B,C\n1,2,3\n4,5,6\n7,8,9\n1,1,1", "4×3"),
        ("A,1,2,3\nB,4,5,6", "2×3"),
        ("Wet,1,2,3\nDry,4,5,6", "2×3"),
        ("Wet,Dry,Snow\n0,1,0\n1,0,0", "2×3"),
        ("Wet,Dry,Snow\n.5,.5,\n.2,.8,", "2×3"),
        ("04-Jan,02-Jan,04-Jan\n02-Jan,0,0.5\n03-Jan,1,0", "Row 1, column 1.*date"),
        ("0,2-Jan,3-Feb\n2-Jan,0,1\n3-Feb,1,0", "Row 1, column 2.*date"),
        ("01. Feb;01. Mrz\n01. Mrz;0", "date"),
        ("1/2/26,0\n0,1", "date"),
        (",.5,.25\n.5,0,1\n.25,1,0", "Row 1, column 1: it is empty"),
        ("oops,.5,.25\n.5,0,1\n.25,1,0", "Row 1, column 1"),
        ("1,2,#REF!\n3,4,#REF!\n#REF!,#REF!,#REF!", "Row 1, column 3"),
        ("1,2,nan\n3,4,nan\nnan,nan,nan", "Row 1, column 3"),
        ("1,n/a\n0,1", "not a number"),
        ("1,#DIV/0!\n0,1", "spreadsheet's error"),
        (",Wet,Dry,why\nWet,.5,.5,measured", "“Dry” has no row"),
        ("n 0; 0 1", "exponent"),
        ("1 2 a\n3 4 b", "2×3"),
    ],
)
def test_what_might_be_data_is_not(text, words):
    with pytest.raises(MatpowError, match=words):
        read_file(text.encode())


@pytest.mark.parametrize(
    ("text", "completed", "names"),
    [
        (",a,b,c\na,.5,.25,.25\nb,0,.5,.5", THREE, "abc"),
        (",c,a,b\na,.25,.5,.25\nb,.5,0,.5", THREE[[2, 0, 1], [2, 0, 1]], "cab"),
        (",a,b\na,.5,0\nb,.25,.5\nc,.25,.5", THREE.T, "abc"),
        (",b,c\na,1,0\nb,0,1", sympy.Matrix([[0, 1, 0], [0, 0, 1], [0, 0, 1]]), "abc"),
    ],
)
def test_a_missing_row_is_offered_as_absorbing(text, completed, names):
    with pytest.raises(IncompleteError) as refusal:
        solve(text)
    assert (solve(refusal.value.completed).matrix, refusal.value.names) == (completed, tuple(names))


def test_a_frame_follows_the_same_rule():
    with pytest.raises(IncompleteError, match="“c” has no row"):
        solve(pandas.DataFrame([[1, 2], [3, 4]], index=["a", "b"], columns=["b", "c"]))
    last = solve(pandas.DataFrame({"Dry": [0.5, 0.8], "Wet": [0.5, 0.2], "state": ["Wet", "Dry"]}))
    assert (last.matrix, last.labels) == (WEATHER, ("Wet", "Dry"))


def saved(path, *sheets, hidden=0):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{number + 1}")
        sheet.sheet_state = "hidden" if number < hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.active = len(sheets) - 1
    book.save(path / "book.xlsx")
    return path / "book.xlsx"


def test_formulas_without_values_are_not_empty_cells(tmp_path):
    rows = [[0.5, 0.5, "=1-A1-B1"], [0.2, 0.8, "=1-A2-B2"], ["=1-A1-A2", "=1-B1-B2", "=1-C1-C2"]]
    with pytest.raises(MatpowError, match=r"Row 1, column 3.*formula"):
        solve(saved(tmp_path, rows))
    with pytest.raises(MatpowError, match=r"“S1”.*formula"):
        solve(saved(tmp_path, rows, [[1, 2], [3, 4]]))
    totals = [[None, "W", "D", "Total"], ["W", 0.5, 0.5, "=SUM(B2:C2)"], ["D", 0.2, 0.8, "=SUM(B3:C3)"]]
    assert solve(saved(tmp_path, totals)).matrix == WEATHER


def test_a_hidden_sheet_is_never_used(tmp_path):
    reading = read(saved(tmp_path, [[7, 7], [7, 7]], [[0.5, 0.5], [0.2, 0.8]], hidden=1))
    assert reading.matrix == WEATHER and reading.notes == ("The sheet “S2” was used.",)
    with pytest.raises(MatpowError, match="hidden"):
        solve(saved(tmp_path, [[7, 7], [7, 7]], [], hidden=1))


NAMES = [["Sun", "Rain", "Snow", "Fog", "Hail"], list("ABCDF"), list("01234"), ["Low", "Mid", "High", "Top", "All"]]
SPOILS = {
    "blank": [""],
    "date": ["02-Jan", "4-Mar", "2026-01-03", "1/4/2026", "date 2026-02-03"],
    "formula": ["=1-B2", "=C3/2", "#DIV/0!"],
    "text": ["oops", "see below", "n/a", "unknown"],
}


def spoilt_table(random):
    """A labelled table with some cells spoilt, or the entries of a row and a column; and what it held before."""
    size = random.randint(2, 5)
    layout = random.choice(["both", "both", "index last", "header", "index"])
    names = random.choice(NAMES if layout in ("both", "index last") else NAMES[:1])[:size]
    matrix = sympy.Matrix(size, size, lambda *_: sympy.Rational(random.randint(0, 8), random.choice([1, 8])))
    order = random.sample(range(size), size) if layout in ("both", "index last") else list(range(size))
    rows = [[random.choice(["", "state"]), *(names[j] for j in order)]]
    rows += [[names[i], *(f"{float(matrix[i, j]):g}" for j in order)] for i in range(size)]
    spoils = random.choice([*SPOILS.values(), [spoil for kind in SPOILS.values() for spoil in kind]])
    places = [(random.randint(0, size), random.randint(0, size)) for _ in range(random.randint(1, 3))]
    if random.random() < 0.4:
        # Where names are on one side only, words along the first row and column would simply be more names.
        line = random.choice([1, size]) if layout in ("both", "index last") or "oops" not in spoils else size
        places = [place for t in range(1, size + 1) for place in ((line, t), (t, line))]
    elif len({j for i, j in places if not i and j} | {-i for i, j in places if i and not j}) >= size:
        places = places[:1]  # With no name left in common, nothing says how the columns were ordered.
    for i, j in places:
        rows[i][j] = random.choice(spoils)
    rows = {
        "both": rows,
        "index last": [[*row[1:], row[0]] for row in rows],
        "header": [row[1:] for row in rows],
        "index": rows[1:],
    }[layout]
    above, below = ([[words] + [""] * (len(rows[0]) - 1)] for words in ("The weather", "Source: a guess"))
    return random.choice([[], above]) + rows + random.choice([[], below]), matrix


def as_workbook(rows, folder):
    def value(cell):
        return datetime.date.fromisoformat(cell[5:]) if cell.startswith("date ") else cell or None

    return saved(folder, [list(map(value, row)) for row in rows]).read_bytes()


@pytest.mark.parametrize("seed", range(4))
def test_a_spoilt_table_is_never_a_smaller_or_shifted_matrix(seed, tmp_path):
    random, outcomes = Random(seed), {"read": 0, "refused": 0}
    for attempt in range(400):
        rows, matrix = spoilt_table(random)
        text = "\n".join(map(random.choice(",;\t").join, rows))
        try:
            reading = read_file(as_workbook(rows, tmp_path) if attempt % 40 == 0 else text.encode())
        except MatpowError:
            outcomes["refused"] += 1
        else:
            outcomes["read"] += 1
            assert reading.matrix == matrix, text
    assert min(outcomes.values()) > 10


def test_names_do_not_count_towards_the_largest_size():
    def table(size):
        names = [f"State {i}" for i in range(size)]
        return [["", *names], *([name, *"1" * size] for name in names)]

    assert read_table(table(40)).matrix.rows == 40
    with pytest.raises(MatpowError, match="too large"):
        read_table(table(129))

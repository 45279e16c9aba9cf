"""Matrices that come as lists: of arrows, of coordinates, or by name."""

import pandas
import pytest
import sympy

from matpow_core import MatpowError, solve
from matpow_core.errors import AmbiguousError, IncompleteError
from matpow_core.reading.files import read_file
from matpow_core.reading.matrix import read

CHAIN = sympy.Matrix([[1, 3], [4, 0]]) / 4
BY_NAME = {"Up": {"Up": 0.25, "Down": 0.75}, "Down": {"Up": 1}}
LISTS = [
    "from,to,weight\nUp,Up,0.25\nUp,Down,0.75\nDown,Up,1",
    "Source;Target;Probability\nUp;Down;0,75\nDown;Up;1\nUp;Up;0,25",
    "prob\ttoState\tfromState\n1/4\tUp\tUp\n3/4\tDown\tUp\n1\tUp\tDown",
    "My chain\n\nstate,next_state,chance\nUp,Up,25%\nUp,Down,75%\nDown,Up,100%",
    ",src,dst,p,remark\n0,Up,Up,.25,\n1,Up,Down,.75,a guess\n2,Down,Up,1,",
    "from to p\nUp Up .25\nUp Down .75\nDown Up 1",
    "| From | To | P |\n|---|---|---|\n| Up | Up | .25 |\n| Up | Down | .75 |\n| Down | Up | 1 |",
    "von;nach;p\nUp;Up;0,25\nUp;Down;0,75\nDown;Up;1",
    "Up -(1/4)-> Up\nUp --0.75--> Down\nDown -->|1| Up\n# the end",
    '{"name": "A chain", "transitions": {"Up": {"Up": 0.25, "Down": 0.75}, "Down": {"Up": 1}}}',
    "Up,Up,.25\nUp,Down,.75\nDown,Up,1",
    "Up -> Up 0.25\nUp -> Down 0.75\nDown -> Up 1",
    "Up→Up: 1/4; Up→Down: 3/4; Down→Up: 1",
    "The chain\nUp --> Up (0.25)\nUp --> Down = 1 - 1/4\nDown => Up, 1",
    "Up -> Up 0,25\nUp -> Down 0,75\nDown -> Up 1",
    "Up->Up 25%, Up->Down 75%, Down->Up 100%",
    'digraph {\n Up -> Up [label="0.25"];\n Up -> Down [label=0.75];\n "Down" -> Up [label=1];\n}',
    '{"Up": {"Down": 0.75, "Up": 2.5e-1}, "Down": {"Up": 1, "Down": 0}}',
    "P = {'Up': {'Up': 1/4, 'Down': '3/4'}, 'Down': {'Up': 1},}",
    '{"states": ["Up", "Down"], "matrix": [[0.25, 0.75], [1, 0]]}',
    '{"columns": ["Down", "Up"], "index": ["Up", "Down"], "data": [[0.75, 0.25], [0, 1]]}',
    '{"Up": [0.25, 0.75], "Down": [1, 0]}',
    '[{"from":"Up","to":"Up","p":0.25},{"from":"Up","to":"Down","p":0.75},{"from":"Down","to":"Up","p":1}]',
]


@pytest.mark.parametrize("text", LISTS)
def test_each_list_is_the_chain(text):
    for reading in (read(text), read_file(text.encode())):
        assert (reading.matrix, reading.labels) == (CHAIN, ("Up", "Down"))


def test_lists_in_python():
    frame = pandas.DataFrame({"from": ["Up", "Up", "Down"], "to": ["Up", "Down", "Up"], "p": [0.25, 0.75, 1]})
    for source in (BY_NAME, frame):
        assert (solve(source).matrix, solve(source).labels) == (CHAIN, ("Up", "Down"))


@pytest.mark.parametrize(
    ("text", "rows", "labels"),
    [
        ("from,to,weight\n2,1,5\n1,2,7", [[0, 7], [5, 0]], ("1", "2")),
        ("i,j,x\n10,9,5\n9,10,7\n9,9,1", [[1, 7], [5, 0]], ("9", "10")),
        ("node1,node2,weight\n2,1,5\n1,2,7", [[0, 7], [5, 0]], ("1", "2")),
        ("age,height,weight\n4,1,2\n1,5,3\n2,3,6", [[4, 1, 2], [1, 5, 3], [2, 3, 6]], ("age", "height", "weight")),
        ("u,v,w\nA,B,7\nB,A,5", [[0, 7], [5, 0]], ("A", "B")),
        ("from,to\nA,B\nB,A\nA,B", [[0, 2], [1, 0]], ("A", "B")),
        ("Source,Target,Type,Weight\nA,B,Undirected,3\nA,A,Undirected,1", [[1, 3], [3, 0]], ("A", "B")),
        ("State 1 -> State 2\nState 2 -> State 2", [[0, 1], [0, 1]], ("State 1", "State 2")),
        ("New York -> Day 2 3\nDay 2 -> New York 4", [[0, 3], [4, 0]], ("New York", "Day 2")),
        ("A -> A 1 - p\nA -> B p\nB -> B 1", [["1 - p", "p"], [0, 1]], ("A", "B")),
        ("A -> B 2", [[0, 2], [0, 0]], ("A", "B")),
        ("Source,Target\n0.5,0.5\n0,1", [["1/2", "1/2"], [0, 1]], ("Source", "Target")),
    ],
)
def test_states_and_weights(text, rows, labels):
    reading = read_file(text.encode())
    assert (reading.matrix, reading.labels) == (solve(rows).matrix, labels) and reading.notes


def test_names_that_look_alike():
    assert solve("Été -> E\u0301te\u0301 1").labels == ("Été",)
    assert any("“Sun” and “SUN”" in note for note in read("Sun -> SUN 1\nSUN -> Sun 1").notes)


def test_three_arrows_between_letters_may_also_be_a_matrix():
    with pytest.raises(AmbiguousError) as refusal:
        solve("A,A,.25\nA,B,.75\nB,A,1")
    assert {solve(text).matrix.rows for text in refusal.value.readings} == {2, 3}
    assert solve("a b 1; b c 2; c a 3").matrix.rows == 3


@pytest.mark.parametrize("text", ["A -> A .5\nA -> End .5", '{"A": {"A": 0.5, "End": 0.5}}'])
def test_a_chain_with_no_way_on_is_offered_an_absorbing_state(text):
    with pytest.raises(IncompleteError, match="“End” has no row") as refusal:
        solve(text)
    assert solve(refusal.value.completed).matrix == sympy.Matrix([[1, 1], [0, 2]]) / 2


MARKET = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("coordinate real general\n% a comment\n3 3 2\n1 2 2.5e-1\n3 1 4", "0 1/4 0; 0 0 0; 4 0 0"),
        ("coordinate pattern symmetric\n2 2 2\n1 1\n2 1", "1 1; 1 0"),
        ("coordinate integer skew-symmetric\n2 2 1\n2 1 -3", "0 3; -3 0"),
        ("coordinate complex hermitian\n2 2 2\n1 1 5 0\n2 1 1 -2", "5 1+2i; 1-2i 0"),
        ("coordinate real general\n2 2 0", "0 0; 0 0"),
        ("array real general\n2 2\n1\n2\n3\n4", "1 3; 2 4"),
        ("array integer symmetric\n3 3\n1\n2\n3\n4\n5\n6", "1 2 3; 2 4 5; 3 5 6"),
        ("array real skew-symmetric\n3 3\n1\n2\n3", "0 -1 -2; 1 0 -3; 2 3 0"),
    ],
)
def test_matrix_market(text, rows):
    assert solve(MARKET + text).matrix == solve(f"\x1b[32m{MARKET}\x1b[0m{text}").matrix == solve(rows).matrix


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A -> B 1\nB -> A 1\nA -> B 2", "from “A” to “B” is given more than once"),
        ("A -> B 1\nB -> A", "Arrow 2"),
        ("A -> B 1\nB -> A 1\nB C 1", "not one arrow"),
        ("A -> B: 1/0\nB -> A: 1", "from “A” to “B”.*zero"),
        ("from,to,p\nA,B,\nB,A,1", "Arrow 1"),
        ("from,to,p\nA,B,02-Jan\nB,A,1", "date"),
        ("from,to,count,p\nA,B,3,1\nB,A,4,1", "“count” and “p”"),
        ("\n".join(f"{i} -> {i + 1} 1" for i in range(128)), "129 states"),
        ('{"a": {"a": 1, "a": 2}}', "twice"),
        ('{"a": {"a": null}}', "not a number"),
        ('{"a": {"a": 1}', "JSON"),
        ('{"a": 1}', "a row for each state"),
        (MARKET + "coordinate real general\n2 3 1\n1 1 1", "2×3"),
        (MARKET + "coordinate real general\n999999 999999 0", "too large"),
        (MARKET + "coordinate real general\n2 2 2\n1 1 1", "2 entries, but it has 1"),
        (MARKET + "coordinate real general\n2 2 1\n0 1 1", "from 1 to 2"),
        (MARKET + "coordinate real symmetric\n2 2 2\n1 2 1\n2 1 3", "more than once"),
        (MARKET + "array real general\n1 1\n1 2", "not one real entry"),
        (MARKET + "sparse", "banner"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(MatpowError, match=words):
        solve(text)


@pytest.mark.parametrize("key", [0, None, (1, 2), 0.5])
def test_records_whose_keys_are_not_text_are_refused(key):
    with pytest.raises(MatpowError, match="by name"):
        solve({"transitions": [{key: "0"}, {key: "0"}]})

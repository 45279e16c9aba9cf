"""A message is whole sentences with slots, so that it can be translated. See `matpow_core/words.py`."""

import ast
import re

import pytest

from tests.test_architecture import HOME, SOURCES

SLOT = "\N{OBJECT REPLACEMENT CHARACTER}"
MATHS = re.compile(r"\$[^$]*\$|\\[A-Za-z]+|<[^>]*>")
WORD = re.compile(r"(?<![\w./#-])[A-Za-z][a-z]+(?![\w=(/-])")


def template(node):
    """The string with a mark for each slot, or None if the node is no string."""
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else SLOT for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def words(text):
    return WORD.findall(MATHS.sub("", text))


def is_whole(text):
    return bool(re.fullmatch(rf"\s*(\*\*)?[A-Z$“{SLOT}\d(].*[.?!:](\*\*|\))?\s*{SLOT}?\s*", text, re.DOTALL))


def strings(node, assigned, seen=frozenset()):
    """The strings that an expression can stand for, as far as its own function shows."""
    match node:
        case ast.IfExp(_, first, second) | ast.BinOp(first, ast.Add(), second):
            return [*strings(first, assigned, seen), *strings(second, assigned, seen)]
        case ast.BoolOp(_, options) | ast.Dict(_, options) | ast.Tuple(options):
            return [text for option in options for text in strings(option, assigned, seen)]
        case ast.Subscript(ast.Dict() | ast.Tuple() as table):
            return strings(table, assigned, seen)
        case ast.Call(ast.Name("plural"), [_, *options]):
            return [text for option in options for text in strings(option, assigned, seen)]
        case ast.Name(name) if name not in seen:
            return [text for value in assigned.get(name, []) for text in strings(value, assigned, seen | {name})]
    return [] if template(node) is None else [template(node)]


def assignments(function):
    found = {}
    for node in ast.walk(function):
        targets = [node.target] if isinstance(node, ast.AugAssign) else getattr(node, "targets", [])
        for target in targets if isinstance(node, ast.Assign | ast.AugAssign) else []:
            is_paired = isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple)
            names = target.elts if isinstance(target, ast.Tuple) else [target]
            for name, value in zip(names, node.value.elts if is_paired else [node.value] * len(names)):
                if isinstance(name, ast.Name):
                    found.setdefault(name.id, []).append(value)
    return found


def glued(source):
    """The line and the words of each piece of English that is put into a slot of a sentence, or added to one."""
    for function in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef)):
        assigned = assignments(function)
        for node in ast.walk(function):
            if isinstance(node, ast.JoinedStr):
                frame, pieces = [template(node)], [s.value for s in node.values if isinstance(s, ast.FormattedValue)]
            elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
                frame, pieces = [], [node]
            else:
                continue
            texts = [text for piece in pieces for text in strings(piece, assigned)]
            if any(" " in text and len(words(text)) > 1 for text in frame + texts):
                yield from ((node.lineno, text) for text in texts if words(text) and not is_whole(text))


@pytest.mark.parametrize(
    ("body", "is_glued"),
    [
        ("""return f"There {'is' if n == 1 else 'are'} {n} left." """, True),
        ("""end = ", and it touches" if n else ""; return f"The graphs meet{end}." """, True),
        ("""return "The graphs meet" + (" and touch." if n else ".")""", True),
        ("""return plural(n, "There is one root.", f"There are {n} roots.")""", False),
        ("""more = " They touch too." if n else ""; return f"The graphs of ${n}$ meet.{more}" """, False),
    ],
)
def test_a_glued_sentence_would_be_noticed(body, is_glued):
    assert any(glued(f"def message(n): {body}")) == is_glued


def test_no_sentence_is_glued_from_pieces():
    found = {
        f"{path.relative_to(HOME)}:{line}: {text}"
        for path in SOURCES
        for line, text in glued(path.read_text(encoding="utf-8"))
    }
    assert not found, "\n".join(sorted(found))

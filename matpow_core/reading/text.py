"""Any text to a matrix: finds which form it is in and hands it to that form's reader."""

import re
from contextlib import suppress
from dataclasses import replace

from matpow_core import limits
from matpow_core.errors import AmbiguousError, MatpowError, VectorError
from matpow_core.reading import latex, printed, question, source_code
from matpow_core.reading.arrow_lines import read_arrow_lines
from matpow_core.reading.characters import plain_layout
from matpow_core.reading.delimited import read_delimited
from matpow_core.reading.dictionaries import read_json
from matpow_core.reading.expression import read_in
from matpow_core.reading.market import read_market
from matpow_core.reading.matching import read_matched
from matpow_core.reading.square import Reading, only_reading, read_cells, transposed
from matpow_core.reading.table import read_table
from matpow_core.words import excerpt

ASSIGNMENT = re.compile(r"\s*(?!sep=)(?:[Ll]et )?[^\W\d][\w.]{0,30} *(?:<-|:=|=(?!>)|:(?= *matrix\())")
PREAMBLE = re.compile(r"^ *(?:import \w.*|from \w+ import .*|syms .*|using \w+|```\w*)$", re.MULTILINE)
COMMENT = re.compile(r"(?:^|(?<=[\s;,\]]))(?:#|%(?!(?:pi|e|i)\b)(?= *[A-Za-z])).*", re.MULTILINE)


def read_text(text: str, saved: bool = False) -> Reading:
    if len(text) > limits.TEXT_LENGTH:
        raise MatpowError(f"The text is too long: the limit is {limits.TEXT_LENGTH:,} characters.")
    if max(map(len, re.split(r"[\s,;&]", text))) > 2 * limits.ENTRY_LENGTH:
        raise MatpowError(f"An entry is too long: the limit is {limits.ENTRY_LENGTH:,} characters.")
    text = re.sub(" {200,}", " " * 200, plain_layout(text))
    text = re.sub(r"\n(?: *\n){3,}", "\n\n", text)
    if (output := printed.after_last_command(text)).strip() and output != text:
        with suppress(MatpowError):
            return _read_form(_without_preamble(output), saved)
    text = _without_preamble(text)
    try:
        reading = _read_form(text, saved)
    except AmbiguousError:
        raise
    except MatpowError:
        if found := _read_question(text):
            return found
        raise
    sentences = filter(question.has_words, text.split("\n")) if reading.omissions else ()
    return question.asking(reading, " ".join(sentences))


def _without_preamble(text: str) -> str:
    return PREAMBLE.sub("", printed.without_prompts(text))


def _read_question(text: str) -> Reading | None:
    """The one matrix in a sentence or under an exponent; None if the text is not of that kind."""
    text = latex.as_latex(text)
    readings = []
    for found in question.matrices_in(text if latex.latex_rows(text) else COMMENT.sub("", text)):
        with suppress(VectorError):  # A start vector, perhaps.
            readings.append(found.noted(_read_form(found.matrix, saved=False)))
    return only_reading(readings) if readings else None


def _read_form(text: str, saved: bool) -> Reading:
    if reading := read_market(text) or _read_latex(text):
        return reading
    text = source_code.as_one_call(COMMENT.sub("", text)) or text
    if assignment := ASSIGNMENT.match(text):
        text = text[assignment.end() :]
    return read_json(text) or read_arrow_lines(text) or _read_rows(text, saved)


def _read_latex(text: str) -> Reading | None:
    if not (found := latex.latex_rows(latex.as_latex(text))):
        return None
    before, rows, after = found
    if question.has_words(before.removeprefix("Let ")):
        raise MatpowError(f"{excerpt(before)} before the matrix is not understood; leave it out.")
    name, _, factor = before.rpartition("=")
    reading = _scaled(read_table(rows), latex.with_fractions(factor), after)
    return reading.noting(f"{excerpt(name + '=')} was set aside.") if re.search(r"^[0-9]|[-+^=]", name) else reading


def _read_rows(text: str, saved: bool) -> Reading:
    """As a program prints them, as a program's list or call, or as plain rows."""
    text, scale = printed.plain_rows(text)
    if (inside := printed.unbracketed_lines(text)) is not None:
        reading = read_delimited(inside)
        return reading.noting("The bars were read as brackets, not as a determinant.") if "|" in text else reading
    code = COMMENT.sub("", text).strip().rstrip(";$").strip()
    code = re.sub(r"^(?:Float|Int)[0-9]*(?=\[)|(?<=[\]})])\.$", "", code)
    code = f"[{code}]" if re.fullmatch(r"(\[[^][]*\],? *){2,}", code) else code
    if re.fullmatch(r"c\([^()]*\)", code) and code.count(",") > 1:
        raise MatpowError("c(…) is a vector. Give its shape too, as in matrix(c(1, 2, 3, 4), nrow = 2, byrow = TRUE).")
    if parts := source_code.bracketed(code):
        try:
            return _read_code(*parts)
        except MatpowError as error:
            # The brackets may instead be part of one entry of a plain table, as in Sqrt[2].
            if isinstance(error, AmbiguousError) or parts[1] == code or re.search(r"[;\n]|\], ?\[|\}, ?\{", parts[1]):
                raise
    if code[:1] in ("[", "{") and code.count(code[0]) > code.count("]" if code[0] == "[" else "}"):
        raise MatpowError(f"A bracket {code[0]} is not closed, or the brackets are nested too deeply.")
    return _scaled(read_delimited(text, saved=saved), scale, "")


def _read_code(before: str, code: str, after: str) -> Reading:
    reshape = re.fullmatch(r"\.reshape\(([0-9, ()]+)\)", after)
    after = "" if reshape else re.sub(r"// *MatrixForm$", "", after)
    rows = source_code.code_rows(code, reshape[1] if reshape else "")
    reading = read_delimited(rows) if isinstance(rows, str) else read_matched(rows)
    if re.search(r",[^][\n]*\][ ;]+\[", code):
        reading = reading.noting("Each inner list was read as a row.")  # In Julia it would be a column.
    return _scaled(reading, before, re.sub(r"^\s*\.(?=[*/])", "", after))


def _scaled(reading: Reading, before: str, after: str) -> Reading:
    """Applies a factor or a transpose that stands outside the brackets."""
    before, after = before.strip(), after.strip()
    if not before and not after:
        return reading
    cells = [list(row) for row in reading.cells]
    if re.fullmatch(r"\.T|\.'|\.transpose\(\)|\^[{ ]*(T|\\top)\}*|'", after):
        if after == "'" and any(not entry.is_real for entry in reading.matrix):
            raise MatpowError("For a complex matrix ' also conjugates; write .' or type the matrix itself.")
        cells, after = transposed(cells), ""
    if after and (after[0] not in "*/" or re.search(r"[-+]|\*\*", after)):
        raise MatpowError(f"{excerpt(after)} after the matrix is not understood; leave it out.")
    factor = re.sub(r"(\.?\*|\\cdot|\\times|[×·])$", "", before).strip()
    factor = "-1" if factor == "-" else factor
    if factor or after:
        if read_in("The factor outside the matrix", f"{factor or 1}{after}").is_Add and factor[-1:] != ")":
            raise MatpowError(f"Put the factor {excerpt(factor)} in brackets.")
        cells = [[f"({factor or 1})*({cell}){after}" for cell in row] for row in cells]
    return replace(read_cells(cells), labels=reading.labels, omissions=reading.omissions).noting(*reading.notes)

"""Any text to a matrix: finds which form it is in and hands it to that form's reader."""

import re
from contextlib import suppress
from dataclasses import replace

from matpow_core import limits
from matpow_core.errors import AmbiguousError, MatpowError, excerpt
from matpow_core.reading import printed, source_code
from matpow_core.reading.characters import plain_layout
from matpow_core.reading.delimited import read_delimited
from matpow_core.reading.expression import read_in
from matpow_core.reading.table import Reading, read_cells, read_table

ASSIGNMENT = re.compile(r"\s*(?!sep=)(?:[Ll]et )?[^\W\d][\w.]{0,30} *(?:<-|:=|=|:(?= *matrix\())")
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
            return _read_form(output, saved)
    return _read_form(text, saved)


def _read_form(text: str, saved: bool) -> Reading:
    text = printed.without_prompts(text)
    if latex := source_code.latex_rows(text):
        before, rows, after = latex
        return _scaled(read_table(rows), before, after)
    text = PREAMBLE.sub("", text)
    if assignment := ASSIGNMENT.match(text):
        text = text[assignment.end() :]
    text, scale = printed.plain_rows(text)
    if (inside := printed.unbracketed_lines(text)) is not None:
        return read_delimited(inside)
    code = COMMENT.sub("", text).strip().rstrip(";$").strip()
    code = re.sub(r"^(?:Float|Int)[0-9]*(?=\[)|(?<=[\]})])\.$", "", code)
    code = f"[{code}]" if re.fullmatch(r"(\[[^][]*\],? *){2,}", code) else code
    if parts := source_code.bracketed(code):
        try:
            return _read_code(*parts)
        except MatpowError as error:
            # The brackets may instead be part of one entry of a plain table, as in Sqrt[2].
            if isinstance(error, AmbiguousError) or parts[1] == code or re.search(r"[;\n]|\], ?\[|\}, ?\{", parts[1]):
                raise
    if code[:1] in ("[", "{") and code.count(code[0]) > code.count("]" if code[0] == "[" else "}"):
        raise MatpowError(f"A bracket {code[0]} is not closed, or the brackets are nested too deeply.")
    return _scaled(read_delimited(text, saved), scale, "")


def _read_code(before: str, code: str, after: str) -> Reading:
    reshape = re.fullmatch(r"\.reshape\(([0-9, ()]+)\)", after)
    after = "" if reshape else re.sub(r"// *MatrixForm$", "", after)
    rows = source_code.code_rows(code, reshape[1] if reshape else "")
    reading = read_delimited(rows) if isinstance(rows, str) else read_cells(rows)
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
        cells, after = source_code.transposed(cells), ""
    if after and (after[0] not in "*/" or re.search(r"[-+]|\*\*", after)):
        raise MatpowError(f"{excerpt(after)} after the matrix is not understood; leave it out.")
    factor = re.sub(r"(\.?\*|\\cdot|\\times|[×·])$", "", before).strip()
    factor = "-1" if factor == "-" else factor
    if factor or after:
        if read_in("The factor outside the matrix", f"{factor or 1}{after}").is_Add and factor[-1:] != ")":
            raise MatpowError(f"Put the factor {excerpt(factor)} in brackets.")
        cells = [[f"({factor or 1})*({cell}){after}" for cell in row] for row in cells]
    return replace(read_cells(cells), labels=reading.labels).noting(*reading.notes)

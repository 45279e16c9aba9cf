"""Any text to a matrix: finds which form it is in and hands it to that form's reader."""

import re
from contextlib import suppress

from matpow_core import limits
from matpow_core.errors import AmbiguousError, MatpowError, VectorError
from matpow_core.reading import question
from matpow_core.reading.code import latex, lists, printed, source_code
from matpow_core.reading.code.scaling import scaled
from matpow_core.reading.code.statements import as_one_call
from matpow_core.reading.exponents import with_exponent_asked
from matpow_core.reading.formulas.characters import plain_layout
from matpow_core.reading.market import read_market
from matpow_core.reading.scripts import as_script
from matpow_core.reading.square import Reading, only_reading, read_cells
from matpow_core.reading.tables.arrow_lines import read_arrow_lines
from matpow_core.reading.tables.delimited import read_delimited
from matpow_core.reading.tables.dictionaries import read_json
from matpow_core.reading.tables.matching import read_matched
from matpow_core.reading.tables.table import read_table
from matpow_core.words import excerpt

# `A =`, `Let P :=`, R's `P <-` or Maxima's `A: matrix(`; but not Excel's `sep=` or the arrow `A =>`.
ASSIGNMENT = re.compile(
    r"\s*(?!sep=)(?:[Ll]et )?[^\W\d][\w.]{0,30} *(?:<-(?!-?>)|:=|=(?!>)|:(?= *(?:matrix *\(|\[\[)))"
)
# A line such as `import numpy`, `syms p`, or the ``` around a block of code.
PREAMBLE = re.compile(r"^ *(?:import \w.*|from \w+ import .*|syms .*|using \w+|```\w*)$", re.MULTILINE)
# `# words` or `% words`; but not 50%, or Maxima's %pi.
COMMENT = re.compile(r"(?:^|(?<=[\s;,\]]))(?:#|%(?!(?:pi|e|i)\b)(?= *[A-Za-z])).*", re.MULTILINE)
TYPE_OR_FULL_STOP = re.compile(r"^(?:Float|Int)[0-9]*(?=\[)|(?<=[\]})])\.$")  # Around Julia's Float64[1 2; 3 4].
ROW_BREAK = re.compile(r"[;\n]|\], ?\[|\}, ?\{")
LISTS_WITHOUT_COMMA = re.compile(r",[^][\n]*\][ ;]+\[")  # [[1, 2] [3, 4]]
BUILDER = re.compile(r"(?:\w+\.)?(diag\w*|eye|ones|zeros|rand\w*|magic|toeplitz|(?:Diagonal|Identity)Matrix)[(\[]")
QUOTED_WHOLE = re.compile(r"""\s*(["'`])(?=[^"'`]*[ ,;])([^"'`]*)\1\s*""")
RESHAPE = re.compile(r"\.reshape\(([0-9, ()]+)\)")


def read_text(text: str, *, saved: bool = False) -> Reading:
    """Reads the matrix in a text of any form. Text that was `saved` in a file may also have numbers for state names.

    >>> read_text("1 - p  p; 0.5 1/2").matrix.tolist()
    [[1 - p, p], [1/2, 1/2]]
    >>> reading = read_text("Let A = [[1, 2], [3, 4]]. Find A^10.")
    >>> reading.matrix.tolist(), reading.exponent
    ([[1, 2], [3, 4]], 10)
    """
    _require_short(text)
    text = _unquoted(_without_long_gaps(plain_layout(text)))
    if not printed.MARKED_LINE.sub("", PREAMBLE.sub("", text)).strip():
        text = printed.MARKED_LINE.sub(r"\1", text)
    output = printed.after_last_command(text)
    if output.strip() and output != text:
        with suppress(MatpowError):
            return _read_form(_without_preamble(output), saved=saved)
    try:
        return _read_with_values(_without_preamble(text), saved=saved)
    except MatpowError:
        if report := printed.report_output(text):
            with suppress(MatpowError):
                return _read_form(report, saved=saved).noting("Only the lines of output, after ## or #>, were read.")
        raise


def _require_short(text: str) -> None:
    if len(text) > limits.TEXT_LENGTH:
        raise MatpowError(f"The text is too long: the limit is {limits.TEXT_LENGTH:,} characters.")
    words = re.split(r"[\s,;&]+", text)
    if len(words) > limits.WORDS or text.count("\n") > 2 * limits.LINES:
        raise MatpowError(f"The text is too long for a matrix: the limit is {limits.SIZE}×{limits.SIZE}.")
    if max(map(len, words)) > 2 * limits.ENTRY_LENGTH:
        raise MatpowError(f"An entry is too long: the limit is {limits.ENTRY_LENGTH:,} characters.")


def _without_long_gaps(text: str) -> str:
    """Shortens long runs of spaces or of blank lines, because they would make the searches slow."""
    text = re.sub(" {200,}", " " * 200, text)
    return re.sub(r"\n(?: *\n){3,}", "\n\n", text)


def _unquoted(text: str) -> str:
    """Returns the text without quotation marks around all of it, or Markdown's backslashes before its brackets."""
    if quoted := QUOTED_WHOLE.fullmatch(text):
        text = quoted[2]
    return re.sub(r"\\([][])", r"\1", text) if r"\[\[" in text else text


def _without_preamble(text: str) -> str:
    return _without_long_gaps(PREAMBLE.sub("", printed.without_prompts(text)))


def _read_with_values(text: str, *, saved: bool) -> Reading:
    """Reads the matrix, with any values above or below it put in."""
    text = printed.with_name_first(text)
    if not (script := as_script(COMMENT.sub("", text))):
        return _read_form_or_question(text, saved=saved)
    with suppress(MatpowError):
        if (table := _read_form(script.rest, saved=saved)).labels:  # A state keeps its name, even if that has a value.
            return script.keeping(list(map(str, table.matrix.free_symbols))).applied_to(table)
    return script.applied_to(_read_form_or_question(script.with_values, saved=saved))


def _read_form_or_question(text: str, *, saved: bool) -> Reading:
    try:
        reading = _read_form(text, saved=saved)
    except AmbiguousError:
        raise
    except MatpowError:
        if in_question := _read_question(text):
            return in_question
        raise
    if not reading.omissions:
        return reading
    sentences = " ".join(filter(question.has_words, text.split("\n")))  # A title or a footnote may ask for a power.
    question.require_no_modulus(sentences, reading.labels or ())
    return with_exponent_asked(reading, sentences)


def _read_question(text: str) -> Reading | None:
    """Reads the one matrix in a sentence or under an exponent; None if the text is not of that kind."""
    text = latex.as_latex(text)
    if not latex.find_matrix(text):
        text = COMMENT.sub("", text)
    readings, mentions = [], list(question.matrices_in(text))
    for mention in mentions:
        with suppress(VectorError):  # A start vector, perhaps.
            reading = _read_form(mention.matrix, saved=False)
            readings.append(question.with_context(reading, mention))
    if len(mentions) > 1:  # The vector [1,0] passes for the number 1.0.
        readings = [reading for reading in readings if reading.matrix.rows > 1]
    return only_reading(readings) if readings else None


def _read_form(text: str, *, saved: bool) -> Reading:
    """Offers the text to the reader of each form in turn. One that does not recognise it returns None."""
    if reading := read_market(text) or _read_latex(text):
        return reading
    before = ""
    if call := as_one_call(COMMENT.sub("", text)):
        before, text = text.partition(call.partition("(")[0] + "(")[0], call
    elif assignment := ASSIGNMENT.match(text):
        before, text = assignment[0], text[assignment.end() :]
    return (read_json(text) or read_arrow_lines(text) or _read_rows(text, saved=saved)).called(before)


def _read_latex(text: str) -> Reading | None:
    found = latex.find_matrix(latex.as_latex(text))
    if not found:
        return None
    if question.has_words(found.before.removeprefix("Let ")):
        raise MatpowError(f"{excerpt(found.before)} before the matrix is not understood; leave it out.")
    name, _, factor = found.before.rpartition("=")
    reading = scaled(read_table(found.rows), latex.over_as_frac(factor), found.after)
    if re.search(r"^[0-9]|[-+^=]", name):  # More than a name, as in 2A = or A^2 =.
        return reading.noting(f"{excerpt(name + '=')} was set aside.")
    return reading.called(name)


def _read_rows(text: str, *, saved: bool) -> Reading:
    """Reads rows as a program prints them, as a program's list or call, or as plain lines."""
    text, scale = printed.plain_rows(text)
    inside = printed.unbracketed_lines(text)
    if inside is not None:
        reading = read_delimited(inside)
        return reading.noting("The bars were read as brackets, not as a determinant.") if "|" in text else reading
    code = _bare_code(text)
    if rows := lists.maple_rows(code):
        return read_cells(rows)
    if rows := lists.rows_side_by_side(code):
        return read_cells(rows).noting("Each bracket was read as a row.")
    return _read_code(code) or scaled(read_delimited(text, saved=saved), before=scale, after="")


def _bare_code(text: str) -> str:
    """Returns the text without comments or final punctuation."""
    code = COMMENT.sub("", text).strip().rstrip(";$:").strip()
    return TYPE_OR_FULL_STOP.sub("", code)


def _read_code(code: str) -> Reading | None:
    """Reads the matrix of a list or a call; None if the text is neither."""
    if re.fullmatch(r"c\([^()]*\)", code) and code.count(",") > 1:
        raise MatpowError("c(…) is a vector. Give its shape too, as in matrix(c(1, 2, 3, 4), nrow = 2, byrow = TRUE).")
    if built := BUILDER.match(code):
        raise MatpowError(f"{excerpt(built[1])} is not worked out here. Write out the entries, as in [1 0; 0 2].")
    if found := source_code.find_matrix(code):
        try:
            return _read_list_or_call(found)
        except AmbiguousError:
            raise
        except MatpowError:
            # Otherwise the brackets may be part of one entry of a plain table, as in Sqrt[2].
            if found.code == code or ROW_BREAK.search(found.code):
                raise
    for left, right in ("[]", "{}"):
        if code.startswith(left) and code.count(left) > code.count(right):
            raise MatpowError(f"A bracket {left} is not closed, or the brackets are nested too deeply.")
    return None


def _read_list_or_call(found: source_code.CodeMatrix) -> Reading:
    if reshape := RESHAPE.match(found.after):
        rows = source_code.code_rows(found.code, shape=reshape[1])
        after = found.after[reshape.end() :]
    else:
        rows = source_code.code_rows(found.code)
        after = re.sub(r"// *MatrixForm$", "", found.after)
        after = re.sub(r"^\s*\.(?=[*/])", "", after)  # MATLAB's ./2 is /2.
    reading = read_delimited(rows) if isinstance(rows, str) else read_matched(rows)
    if LISTS_WITHOUT_COMMA.search(found.code):
        reading = reading.noting("Each inner list was read as a row.")  # In Julia it would be a column.
    return scaled(reading, found.before, after)

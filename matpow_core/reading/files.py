"""A file to a matrix: a workbook, or text in any of the forms that can be typed."""

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.encoding import decoded
from matpow_core.reading.square import Reading
from matpow_core.reading.text import read_text
from matpow_core.reading.workbook import read_workbook


def read_file(data: bytes) -> Reading:
    if len(data) > limits.FILE_BYTES:
        raise MatpowError(f"The file is too large: the limit is {limits.FILE_BYTES // 10**6} MB.")
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(data)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x89PNG", b"\xff\xd8")):
        raise MatpowError("This kind of file cannot be read. Save the matrix as CSV, TXT or XLSX.")
    text, guess = decoded(data)
    reading = read_text(text.rstrip("\x1a\x00"), saved=True)
    return reading.noting(f"The file does not name its encoding; it was read as {guess}.") if guess else reading

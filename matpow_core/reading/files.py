"""A file to a matrix: a workbook, or text in any of the forms that can be typed."""

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.encoding import decoded
from matpow_core.reading.square import Reading
from matpow_core.reading.text import read_text
from matpow_core.reading.workbook import read_workbook

# A file's first bytes tell its kind.
XLSX_START = b"PK\x03\x04"
UNREADABLE_STARTS = (b"\xd0\xcf\x11\xe0", b"%PDF", b"\x89PNG", b"\xff\xd8")  # XLS, PDF, PNG and JPEG


def read_file(data: bytes) -> Reading:
    r"""The matrix in the bytes of a file.

    >>> read_file(b",Dry,Wet\nDry,0.8,0.2\nWet,0.5,0.5").labels
    ('Dry', 'Wet')
    """
    if len(data) > limits.FILE_BYTES:
        raise MatpowError(f"The file is too large: the limit is {limits.FILE_BYTES // 10**6} MB.")
    if data.startswith(XLSX_START):
        return read_workbook(data)
    if data.startswith(UNREADABLE_STARTS):
        raise MatpowError("This kind of file cannot be read. Save the matrix as CSV, TXT or XLSX.")
    text, guess = decoded(data)
    reading = read_text(text.rstrip("\x1a\x00"), saved=True)  # Old programs pad the end of a file with these.
    return reading.noting(f"The file does not name its encoding; it was read as {guess}.") if guess else reading

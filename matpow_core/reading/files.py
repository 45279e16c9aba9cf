"""A file to a matrix: a workbook, or text in any of the forms that can be typed."""

import re

from matpow_core import limits
from matpow_core.errors import MatpowError
from matpow_core.reading.encoding import decoded
from matpow_core.reading.square import Reading
from matpow_core.reading.text import read_text
from matpow_core.reading.workbook import read_workbook

# A file's first bytes tell its kind.
XLSX_START = b"PK\x03\x04"
SAVE_AGAIN = "Save the matrix as CSV, TXT or XLSX."
UNREADABLE_STARTS = {
    rb"MATLAB [0-9.]+ MAT-file|Octave-1-": "It is a MATLAB or Octave data file. Save it with writematrix(A, 'A.csv').",
    rb"\x93NUMPY|PK\x03\x04.{26}\w+\.npy": "It is a NumPy data file. Save it with numpy.savetxt('A.txt', A).",
    rb"RD[XA][23]\n|X\n\0\0\0": "It is an R data file. Save it with write.csv(A, 'A.csv').",
    rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|7z\xbc|Rar!": f"It is a compressed file, such as R's RData or RDS. {SAVE_AGAIN}",
    rb"\x89HDF": f"It is an HDF5 file. {SAVE_AGAIN}",
    rb"PAR1|ARROW1": f"It is a Parquet or Feather file. {SAVE_AGAIN}",
    rb"\x80[\x02-\x05]": f"It is a Python pickle. {SAVE_AGAIN}",
    rb"\xd0\xcf\x11\xe0": f"It is an old Excel or Word file, or one with a password. {SAVE_AGAIN}",
    rb"PK\x03\x04.{26}mimetypeapplication/vnd.oasis": f"It is an OpenDocument file. {SAVE_AGAIN}",
    rb"\{\\rtf": f"It is an RTF document. {SAVE_AGAIN}",
    rb"(?i:\s*<(?:!doctype|html|\?xml|table))": f"It is an HTML or XML file. {SAVE_AGAIN}",
    rb"%PDF": "It is a PDF. Copy the matrix from it, and paste that.",
    rb"\x89PNG|\xff\xd8|GIF8|RIFF": "It is a picture. Type the matrix, or paste it as text.",
}
CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
# A spreadsheet saves every row and column that was ever formatted. A long run of them is cut to its beginning.
EMPTY_COLUMNS = re.compile(r"(?<![,;\t])([,;\t]{1000})[,;\t]++(?![^\r\n])")
EMPTY_ROW = r'(?:[\r\n](?:[ ,;\t]|"")*+(?![^\r\n]))'
EMPTY_ROWS = re.compile(f"({EMPTY_ROW}{{20}}){EMPTY_ROW}++")


def read_file(data: bytes) -> Reading:
    r"""Reads the matrix in the bytes of a file.

    >>> read_file(b",Dry,Wet\nDry,0.8,0.2\nWet,0.5,0.5").labels
    ('Dry', 'Wet')
    """
    if len(data) > limits.FILE_BYTES:
        raise MatpowError(f"The file is too large: the limit is {limits.FILE_BYTES // 10**6} MB.")
    for start, kind_and_advice in UNREADABLE_STARTS.items():
        if re.match(start, data, re.DOTALL):
            raise MatpowError(f"This kind of file cannot be read. {kind_and_advice}")
    if data.startswith(XLSX_START):
        return read_workbook(data)
    text, guess = decoded(data)
    text = text.rstrip("\x1a\x00")  # Old programs pad the end of a file with these.
    if len(CONTROL.findall(text)) > 2 + len(text) // 50:
        raise MatpowError(f"This kind of file cannot be read. It is not text. {SAVE_AGAIN}")
    reading = read_text(EMPTY_ROWS.sub(r"\1", EMPTY_COLUMNS.sub(r"\1", text)), saved=True)
    return reading.noting(f"The file does not name its encoding; it was read as {guess}.") if guess else reading

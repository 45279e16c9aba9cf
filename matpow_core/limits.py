"""The main limits on input and on one job in the app, and the types of file that are read.

A limit that only one reader or one calculation has, such as the sheets searched in a workbook, is a constant in that
module. docs/input.md states for users those of both kinds that they are likely to meet.
"""

SIZE = 128  # Rows of a matrix of rational numbers.
FORMULA_SIZE = 40  # Rows of any other matrix; and of one that is to have steps and a formula.
LINES = SIZE**2 + 100  # Enough for a list of arrows, and its titles.
TEXT_LENGTH = 500_000
WORDS = 5 * SIZE**2  # And numbers, in the text. An arrow takes four.
ENTRY_LENGTH = 1_000
NAME_LENGTH = 40
FILE_TYPES = ("csv", "tsv", "txt", "xlsx", "json", "mtx", "tex")
FILE_BYTES = 1_000_000
UNPACKED_BYTES = 10_000_000
NESTING = 30  # Brackets within brackets.
FUNCTION_NESTING = 5
DIGITS = 400  # In one entry, multiplied out.
EXPONENT = 1_000  # Within an entry.
ROOT_INDEX = 12
PARAMETERS = 16
N = 10**9  # The exponent of one power of P.
START_INDEX = 10_000  # Of a starting value of a recurrence.
PLOT_N = 5_000
SECONDS = 10  # For one job in the app.
WORKER_BYTES = 2 << 30

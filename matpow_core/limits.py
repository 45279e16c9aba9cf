"""Every limit on input, in one place. docs/input.md states them for users."""

SIZE = 40
LINES = SIZE**2 + 100  # Enough for a list of arrows, and its titles.
TEXT_LENGTH = 60_000
ENTRY_LENGTH = 1_000
NAME_LENGTH = 40
FILE_TYPES = ("csv", "tsv", "txt", "xlsx", "json", "mtx", "tex")
FILE_BYTES = 1_000_000
UNPACKED_BYTES = 10_000_000
NESTING = 30
FUNCTION_NESTING = 5
DIGITS = 400
EXPONENT = 1_000
ROOT_INDEX = 12
PARAMETERS = 16
N = 10**9
PLOT_N = 5_000
SECONDS = 10
WORKER_BYTES = 2 << 30

"""`matpow` opens the app; `matpow solve` prints an answer. Each imports only what it needs, to start quickly."""

import argparse
import gc
import io
import os
import re
import sys
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from matpow import __version__
from matpow_core import limits
from matpow_core.document import sizes
from matpow_core.errors import MatpowError
from matpow_core.views.request import LETTERS, ROUTES, VARIABLES, Length
from matpow_core.words import listed

if TYPE_CHECKING:
    from matpow_core.reading.square import Reading

FORMATS = ("text", "latex", "markdown", "html", "json")
ENDINGS = {".tex": "latex", ".md": "markdown", ".html": "html", ".htm": "html", ".json": "json"}


def _spelt(variable: str) -> str:
    return "lambda" if variable == "λ" else variable


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="matpow", description="The nth power of a matrix. With no command, opens the app."
    )
    parser.add_argument("--version", action="version", version=f"matpow {__version__}")
    parser.add_argument("--port", type=int, help="the port to listen on (default: 8501, or the next free one)")
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets a classroom in (default: this computer only)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser window")
    solve = parser.add_subparsers(dest="command").add_parser("solve", help="print P^n")
    solve.add_argument("matrix", help='the matrix as text, such as "0 1; 1 1"; or a file; or - for standard input')
    solve.add_argument("--steps", action="store_true", help="with the working")
    solve.add_argument("--length", choices=get_args(Length), help="how much working; --steps is full, where that fits")
    solve.add_argument("--route", choices=ROUTES, default=ROUTES[0], help="the polynomial that the working goes by")
    solve.add_argument(
        "--letter", choices=LETTERS, metavar="A", help="what to call the matrix (default: as typed, or P)"
    )
    solve.add_argument("--variable", type=_spelt, choices=VARIABLES, default=VARIABLES[0], help="of the polynomials")
    solve.add_argument("--evaluate", metavar="TEXT", help='a function of the matrix in place of P^n, such as "A^-1"')
    solve.add_argument("--n", type=int, help="also this one power")
    solve.add_argument("--keep-digits", action="store_true", help="take long decimals exactly, not as saved floats")
    solve.add_argument("--format", choices=FORMATS, help="default: by the ending of the output file, or else text")
    solve.add_argument("--output", metavar="FILE", default="-", help="write this file in UTF-8, and print nothing")
    return parser


def serve(host: str, port: int | None, *, browser: bool) -> None:
    """Runs the app until it is interrupted."""
    here = Path(__file__).resolve().parent
    home = here / "app" if (here / "app").is_dir() else here.parent  # Installed, or in a checkout.
    sys.path.insert(0, str(home))
    from matpow_core.workers.pool import POOL

    POOL.warm()  # The workers load SymPy while the server loads Streamlit.
    from streamlit.web.cli import main as streamlit

    from matpow.browser import open_when_ready

    for module in ("pages.widgets.frame", "streamlit.emojis"):  # Or else the first visitor waits for these.
        import_module(module)
    # With hundreds of sessions, each full garbage collection stops the whole room. So they are made short, and rare.
    gc.freeze()
    gc.set_threshold(20_000, 20, 20)
    options = [f"--server.address={host}"]
    if port is not None:
        options.append(f"--server.port={port}")
    if host in ("0.0.0.0", "::"):
        # Given an address to print, Streamlit also does not ask the internet for one.
        host = _network_address()
        options.append(f"--browser.serverAddress={host}")
    if browser:
        open_when_ready(host)
    streamlit(["run", str(home / "app.py"), *options], prog_name="matpow")


def _network_address() -> str:
    """Returns this machine's local address, for links and QR codes. A phone may not be able to look up its name."""
    from matpow.network import addresses

    if not (found := addresses()):
        print("matpow: note: This machine is on no network, so links will work on it alone.", file=sys.stderr)
        return "localhost"
    if len(found) > 1:
        others = listed([f"--host {address}" for address in found[1:]], "or")
        print(f"matpow: note: Links use {found[0]}. If the room cannot reach that, try {others}.", file=sys.stderr)
    return found[0]


def _reading(argument: str) -> "Reading":
    from matpow_core.reading.files import read_file
    from matpow_core.reading.matrix import read

    if argument == "-":
        return read_file(sys.stdin.buffer.read(limits.FILE_BYTES + 1))
    is_file = os.path.isfile(argument) or argument.lower().endswith((".xls", *(f".{x}" for x in limits.FILE_TYPES)))
    return read(Path(argument) if is_file else argument.strip(), keep_digits=True)


def solve(options: argparse.Namespace) -> str:
    """Returns what `matpow solve` prints. Notes on the reading go to standard error."""
    from matpow_core import exports
    from matpow_core.reading.floats import as_meant
    from matpow_core.reading.matrix_function import read_question
    from matpow_core.working.subject import Subject

    sys.set_int_max_str_digits(0)
    reading = _reading(options.matrix)
    reading = replace(reading if options.keep_digits else as_meant(reading), letter=options.letter or reading.letter)
    subject = Subject(reading, variable=options.variable)
    n = reading.exponent if options.n is None else options.n
    question = options.evaluate and options.evaluate.strip()
    for note in (*reading.notes, *(read_question(question, reading).notes if question else ())):
        advice = " To keep the digits, add --keep-digits." if note == reading.float_note else ""
        print(f"matpow: note: {note}{advice}", file=sys.stderr)
    working: Length = "full" if sizes.has_whole_b(subject.size) else "exam"
    length, characteristic = (
        options.length or (working if options.steps else "answer"),
        options.route == "characteristic",
    )
    form = options.format or ENDINGS.get(Path(options.output).suffix.lower(), "text")
    if form == "json":
        return exports.as_json(subject, length, n, characteristic=characteristic, question=question)
    return exports.handout(subject, form, length, n, characteristic=characteristic, question=question)


def _write(text: str, options: argparse.Namespace) -> None:
    """Writes to standard output, or to the file of --output, which spares the text a shell's choice of encoding."""
    if options.output == "-":
        print(text, end="")
        return
    path = Path(os.path.expanduser(options.output.strip()))
    if os.path.isdir(path):
        raise MatpowError(f"Cannot write “{path}”: it is a folder. Give --output the name of a file.")
    if os.path.isfile(options.matrix) and os.path.isfile(path) and path.samefile(options.matrix):
        raise MatpowError(f"Cannot write “{path}”: the matrix was read from it. Give --output another name.")
    try:
        path.write_text(text, encoding="utf-8", errors="replace", newline="\n")
    except OSError as error:
        if not os.path.isdir(path.parent):
            raise MatpowError(f"Cannot write “{path}”: there is no folder “{path.parent}”.") from None
        raise MatpowError(f"Cannot write “{path}”: {error.strerror}.") from None


def main(arguments: list[str] | None = None) -> int:
    """Runs the command and gives its exit status."""
    given = sys.argv[1:] if arguments is None else arguments
    # A space in front keeps argparse from taking a matrix such as "-1,2;3,4" for an option.
    options = _parser().parse_args([f" {word}" if re.match(r"-[^-h]|-h.", word) else word for word in given])
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        if options.command == "solve":
            _write(solve(options), options)
        else:
            serve(options.host, options.port, browser=not options.no_browser)
    except MatpowError as error:
        print(f"matpow: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0

"""The closed form against SymPy's M**n, growth with size, and other questions: `python -m benchmarks.algebra`."""

import multiprocessing
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from operator import methodcaller
from statistics import median
from typing import Any

import psutil
import sympy
from sympy.core.cache import clear_cache

from harness import samples, textbook
from matpow_core import Solution, n, parts, solve
from matpow_core.errors import UndefinedError
from matpow_core.reading.text import read_text
from matpow_core.views import answer
from matpow_core.working.subject import Subject

SYMPY_SECONDS = 2
QUESTIONS = (
    "A^6 - 5A^5 + 35A + 6I",
    "A^2025 - A^2020",
    "A^-1",
    "(I - A)^-1",
    "A^(-n)",
    "2A^(2n+1)",
    "(I + A)^n",
    "A + A^2 + ... + A^20",
    "sum(A^k, k, 0, n)",
    "sum((A/50)^k, k, 0, oo)",
    "exp(tA)",
    "sin(At)",
)
CELLS = {
    "rational": [[2]],
    "zero": [[0, 1], [0, 0]],
    "defective": [[2, 1], [0, 2]],
    "surd": [[0, 1], [1, 1]],
    "complex": [[1, -2], [2, 1]],
    "cubic": [[0, 1, 0], [0, 0, 1], [1, 1, 1]],
    "repeated pair": [[0, -1, 1, 0], [1, 0, 0, 1], [0, 0, 0, -1], [0, 0, 1, 0]],
}


def generated(sizes: range) -> Iterator[tuple[str, str]]:
    """Each kind of eigenvalue padded with integers and disguised; a cycle; and a dense matrix."""
    for size in sizes:
        shear = sympy.Matrix(size, size, lambda i, j: int(j in (i, i + 1)))
        for kind, cell in CELLS.items():
            if len(cell) <= size:
                form = sympy.diag(sympy.Matrix(cell), *[-1, 3, -2, 4, 1, -3, 5, -4, 6, -5, 7][: size - len(cell)])
                yield f"{kind} {size}", samples.as_text(shear * shear.T * form * (shear * shear.T).inv())
        cycle = sympy.Matrix([[int(j == (i + 1) % size) for j in range(size)] for i in range(size)])
        yield f"cycle {size}", samples.as_text(cycle)
        yield f"dense {size}", samples.dense(size)


def timed(work: Callable[..., object], *arguments: Any) -> float:
    """In seconds, with nothing left in SymPy's cache."""
    clear_cache()
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def ours(text: str) -> float:
    """Seconds from text to closed form: the median of three runs."""
    return median(timed(lambda: solve(text).closed_form()) for _ in range(3))


def theirs(text: str) -> float:
    """Seconds that SymPy takes for M**n."""
    matrix = sympy.Matrix(solve(text).matrix)
    return timed(lambda: matrix**n)


def sympy_times(texts: list[str]) -> Iterator[float | None]:
    """None where there is no closed form in time."""
    pool = None
    for text in texts:
        if pool is None:
            pool = multiprocessing.Pool(1)
            pool.map(theirs, ["2 1; 1 3", "1 -1; 1 1"])
        try:
            yield pool.apply_async(theirs, [text]).get(SYMPY_SECONDS)
        except Exception:
            pool.terminate()
            pool = None
            yield None


def against_sympy() -> None:
    """Prints the median of the ratios on textbook matrices, and our slowest cases."""
    cases = textbook.matrices()
    ours("2 1; 1 3")
    mine = {name: ours(text) for name, text in cases.items()}
    other = {name: t for name, t in zip(cases, sympy_times(list(cases.values()))) if t is not None}
    ratios = [other[name] / mine[name] for name in other]
    print(f"{len(cases)} matrices; SymPy gives no answer in {SYMPY_SECONDS} s on {len(cases) - len(other)}")
    print(f"where it does: median {median(other.values()) * 1000:.1f} ms; median of the ratios {median(ratios):.1f}x")
    print(f"SymPy is the faster on {sum(ratio < 1 for ratio in ratios)}; ours on them all: {summary(mine)}")
    print(f"7x7 to 12x12: {summary({name: ours(text) for name, text in generated(range(7, 13))})}", flush=True)


def other_questions() -> None:
    """Prints, for each, the median and the slowest of the library's answer, and of a page's whole working."""
    cases = dict(generated(range(2, 7))) | {f"chain {size}": samples.chain(size) for size in range(2, 7)}
    work = {question: (methodcaller("evaluate", question), parts.Function(question)) for question in QUESTIONS}
    for label, (result, part) in (work | {"jordan()": (methodcaller("jordan"), parts.Diagonalise())}).items():
        library = {name: timed(answered, result, solve(text)) for name, text in cases.items()}
        page = {name: timed(part.worked_out, Subject(read_text(text))) for name, text in cases.items()}
        print(f"{label}: library {summary(library)}; every step {summary(page)}", flush=True)


def answered(result: Callable[[Solution], object], solution: Solution) -> None:
    """Saying why there is no inverse is an answer too."""
    with suppress(UndefinedError):
        result(solution)


def summary(times: dict[str, float]) -> str:
    slowest = max(times, key=times.__getitem__)
    return f"{median(times.values()) * 1000:.1f} ms, at most {times[slowest] * 1000:.0f} ms ({slowest})"


def one_step(subject: Subject, part: parts.Part, name: str) -> object:
    return part.derivation(subject)[name]()


def growth(size: int) -> str:
    """Each step starts from the bare matrix, as in a worker that has not seen it."""
    text = samples.dense(size)

    def cold(work: Callable[..., object], *arguments: Any) -> float:
        return timed(lambda: work(Subject(read_text(text)), *arguments))

    answer.nth_power(Subject(read_text("2 1; 1 3")))
    first, times, warm = cold(answer.nth_power), [], Subject(read_text(text))
    for part in (parts.MinimalPolynomial(), parts.Interpolation(), parts.Induction()):
        times += [cold(one_step, part, name) for name in part.derivation(warm)]
    return f"size {size}: first answer {first:.2f} s, slowest step {max(times):.2f} s, peak {peak_megabytes():.0f} MB"


def peak_megabytes() -> float:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as fresh:
        print(*fresh.imap(growth, (4, 8, 12, 20, 40)), sep="\n", flush=True)
    against_sympy()
    other_questions()

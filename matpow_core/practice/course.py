"""The lessons. Their words are in lessons.toml, which says how a piece is written."""

import tomllib
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from matpow_core.document.blocks import Block, Blocks, Choice, Option, Text
from matpow_core.document.maths import Math
from matpow_core.document.pictures import AnimatedChart, Diagram
from matpow_core.parts import PRACTISED
from matpow_core.practice.cards import Piece
from matpow_core.questions import determinant, equations, minimal, products
from matpow_core.questions.question import Question
from matpow_core.reading.text import read_text
from matpow_core.views import chain, plane, plots, windows
from matpow_core.working import results
from matpow_core.working.by_hand import polar_form
from matpow_core.working.interpolation.route import Route
from matpow_core.working.subject import Subject

LESSONS: dict[str, Any] = tomllib.loads(Path(__file__).with_name("lessons.toml").read_text(encoding="utf-8"))
# A lesson may ask any stage of a task, or one of these, some of which take numbers.
QUESTIONS: dict[str, Callable[..., Question]] = {
    **{name: stage for part in PRACTISED for name, stage in part.questions.items()},
    "power": products.power,
    "one entry": lambda route, exponent, i, j: products.one_entry(route, exponent, (i - 1, j - 1)),
    "pattern": products.pattern,
    "combination": products.combination,
    "next power": products.next_power,
    "from lower powers": products.from_lower_powers,
    "from relation": minimal.from_relation,
    "short cut": determinant.short_cut,
    "remainder": products.remainder,
    "from remainder": products.from_remainder,
    "at root": equations.at_root,
    "derivative of power": equations.derivative_of_power,
    "derivative of remainder": equations.derivative_of_remainder,
    "modulus": equations.modulus,
    "angle": equations.angle,
}


def _plane(subject: Subject) -> Blocks:
    """Draws the moving square, with a caption that needs no eigenvector."""
    words = "Where Pⁿ takes the points of a square. The two arrows are the columns of Pⁿ."
    return tuple(
        replace(block, description=words) for block in plane.moved(subject) if isinstance(block, AnimatedChart)
    )


def _graphs(subject: Subject) -> Blocks:
    options = tuple(Option(str(n), f"n = {n}", plots.remainder(subject, n)) for n in (2, 3, 4, 5))
    return (Choice("The exponent", "exponent", options, "3"),)


def _diagram(subject: Subject) -> Blocks:
    words = "Each arrow is a chance for the next day. Each disc fills with the chance of being there after n days."
    blocks = chain.structure(subject, "rows", "1 0", last=8)
    return tuple(replace(block, description=words) for block in blocks if isinstance(block, Diagram))


def _point(subject: Subject) -> Blocks:
    """Sketches the complex eigenvalue."""
    pairs = subject.power.form.pairs
    return tuple(polar_form.sketch(subject, pair, subject.letters.angle) for pair in pairs)


FIGURES: dict[str, Callable[[Subject], Blocks]] = {
    "plane": _plane,
    "graphs": _graphs,
    "entries": lambda subject: (plots.entries_chart(subject, subject.power.places, windows.suggested(subject)),),
    "diagram": _diagram,
    "point": _point,
    "nth power": results.one_formula,
}


def titles() -> dict[str, str]:
    """Lists the lessons' titles by name, in order."""
    return {name: lesson["title"] for name, lesson in LESSONS.items()}


def pieces(lesson: str) -> list[Piece]:
    """Makes a lesson's pieces. A question has the name of its piece."""
    found = []
    for name, piece in LESSONS[lesson]["pieces"].items():
        figure = FIGURES[piece["figure"]](route_of(lesson, name).subject) if "figure" in piece else ()
        paragraphs = map(_paragraph, filter(str.strip, piece.get("say", "").split("\n\n")))
        found.append(Piece((*paragraphs, *figure), name if "ask" in piece else ""))
    return found


def _paragraph(text: str) -> Block:
    text = " ".join(text.split())
    return Math(text.strip("$ ")) if text.startswith("$$") else Text(text)


def question(lesson: str, piece: str) -> Question:
    name, *numbers = LESSONS[lesson]["pieces"][piece]["ask"]
    return QUESTIONS[name](route_of(lesson, piece), *numbers)


@cache
def route_of(lesson: str, piece: str) -> Route:
    """Finds a piece's matrix and route, which are the lesson's unless it names its own."""
    settings = LESSONS[lesson] | LESSONS[lesson]["pieces"][piece]
    return Route(_subject(settings["matrix"]), characteristic=settings.get("characteristic", False))


@cache
def _subject(matrix: str) -> Subject:
    return Subject(read_text(matrix))

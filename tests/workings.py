"""Workings that several tests check, each in its own way. They are built once."""

from functools import cache, lru_cache

from matpow_core import exports
from matpow_core.parts import (
    Absorption,
    Chance,
    LongRun,
    NthPower,
    Reaching,
)

full_working = cache(exports.full_working)
ABOUT_A_CHAIN = Chance(), Reaching(), LongRun(), Absorption()


@lru_cache(maxsize=4)
def derivation(subject, part):
    return part.derivation(subject)


def worked_out(subject, part, start=0, stop=None):
    return [step() for step in list(derivation(subject, part).values())[start:stop]]


def outline(subject, part):
    return part.outline(subject, tuple(derivation(subject, part)))


def exam_script(subject, *, characteristic):
    return NthPower(characteristic).exam_script(subject)

"""Workings that several tests check, each in its own way. They are built once."""

from functools import cache

from matpow_core.views import steps

full_working = cache(steps.full_working)

"""A derivation, which is its steps by name."""

from collections.abc import Callable

from matpow_core.document.blocks import Step

Derivation = dict[str, Callable[[], Step]]  # The steps in order, by name. Each is worked out when it is called.

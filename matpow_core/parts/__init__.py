"""The kinds of part that a question can have, each defined once, in a file of its own.

A kind is a frozen dataclass whose fields say what is asked. `part.py` says what it must provide. The stepper, the
slides, the handouts, Practice and the worksheets are all made from that.
"""

from matpow_core.parts.absorption import Absorption
from matpow_core.parts.chance import Chance
from matpow_core.parts.diagonalise import Diagonalise
from matpow_core.parts.function import Function
from matpow_core.parts.induction import Induction
from matpow_core.parts.interpolation import Interpolation
from matpow_core.parts.inverse import Inverse
from matpow_core.parts.long_run import LongRun
from matpow_core.parts.nth_power import NthPower
from matpow_core.parts.part import Part, Practised
from matpow_core.parts.polynomial import CharacteristicPolynomial, MinimalPolynomial
from matpow_core.parts.reaching import Reaching
from matpow_core.parts.recurrence import Recurrence
from matpow_core.parts.vector import Vector

# Those that can be set as problems, in the order of learning.
PRACTISED: tuple[Practised, ...] = (NthPower(), Inverse(), Chance(), Recurrence())

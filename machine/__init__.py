"""One description of the bearings on a shaft, one solve, and their lives."""

from .changes import limits, mounting_steps, study
from .description import Machine, Setting, Support
from .duty import Duty
from .lives import Rating, combine, rate
from .rings import Fit, Ring
from .solving import solve
from .state import BearingState, State

__all__ = [
    "BearingState",
    "Duty",
    "Fit",
    "Machine",
    "Rating",
    "Ring",
    "Setting",
    "State",
    "Support",
    "combine",
    "limits",
    "mounting_steps",
    "rate",
    "solve",
    "study",
]

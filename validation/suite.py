"""Every source, in order."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from . import (
    drive_up,
    gupta2019,
    hwang_poll2022,
    insides,
    makers_fits,
    makers_lives,
    skf_pump,
    standards,
    tm2009,
    tp2496,
)
from .checks import Validation
from .tm106874 import balls, factors, lives, shaft

Step: TypeAlias = Callable[[Validation], None]
STEPS: tuple[Step, ...] = tuple(
    module.validate
    for module in (
        lives,
        factors,
        shaft,
        balls,
        tp2496,
        tm2009,
        standards,
        skf_pump,
        makers_fits,
        drive_up,
        makers_lives,
        insides,
        gupta2019,
        hwang_poll2022,
    )
)


def validate(progress: Callable[[Sequence[Step]], Iterable[Step]] = iter) -> Validation:
    """Recompute every published table from its inputs.

    Args:
        progress: may wrap the list of steps, as a progress bar does.
    """
    validation = Validation()
    for step in progress(STEPS):
        step(validation)
    return validation

"""Mesh error, estimated by halving every element."""

import math
from collections.abc import Callable
from itertools import count
from typing import TypeVar

import numpy as np

from ..common.errors import SolverError, require
from ..common.si import Floats, Values, floats
from ..geometry import Section

MAX_UNKNOWNS = 250_000
MODEST_UNKNOWNS = 70_000
JUST_OVER = 3  # An error that stalls within this many tolerances still gives a result.

Solution = TypeVar("Solution")


def raceway_samples(section: Section, count: int = 101) -> Floats:
    """Fractions of the raceway at which the error is measured: wherever a contact's centre can lie.

    A drawn raceway or a roller's track may end at a rib or a kink, where the stress is singular.
    """
    margin = 0.0 if section.kind != "file" else 0.05 if section.raceway.sweep else 0.25
    if section.is_track or section.kind == "tapered":
        margin = 0.25
    return floats(np.linspace(margin, 1 - margin, count))


def relative_change(coarse: Floats, fine: Floats, reference: Floats, floor: Values = 0.0) -> Floats:
    """The largest difference between two stresses along the raceway (axis 0), over `reference` or `floor`.

    Stresses converge with the square of the element size, so the finer one's error is about a third
    of this. The maximum over the raceway cannot be small by a chance crossing at one point.
    """
    # Where the stress is low, it is measured against half its peak.
    scale = np.maximum(np.abs(reference), np.maximum(0.5 * np.abs(reference).max(axis=0), floor))
    return floats(np.max(np.abs(fine - coarse) / np.where(scale > 0, scale, 1), axis=0))


def refine_until(
    solve: Callable[[int], Solution],
    change: Callable[[Solution, Solution], float],
    unknowns: Callable[[Solution], int],
    tolerance: float,
    wanted: Callable[[Solution, Solution], float] = lambda coarse, fine: 0.0,
) -> tuple[Solution, Solution, float]:
    """Solve at levels 0, 1, ... until a level changes the result by at most `tolerance`.

    A second change, `wanted`, may be singular, so it is pursued only on modest meshes. Returns the
    last two solutions and the first change, which is over `tolerance` if it stalled just there.
    """
    cause = f"{tolerance:g} is out of range"
    require(1e-6 <= tolerance <= 0.1, "ring.mesh_tolerance", cause, "Give a fraction from 1e-6 to 0.1")
    coarse, last_error = solve(0), math.inf
    for level in count(1):
        if 4 * unknowns(coarse) > MAX_UNKNOWNS:
            break
        fine = solve(level)
        error, next_size = change(coarse, fine), 4 * unknowns(fine)
        is_large = next_size > MODEST_UNKNOWNS
        if error <= tolerance and (is_large or wanted(coarse, fine) <= tolerance):
            return coarse, fine, error
        # A smooth stress gains fourfold at each level. One beside a sharp lip gains next to nothing.
        stalls = (is_large and error > 0.6 * last_error) or next_size > MAX_UNKNOWNS
        if stalls and error <= JUST_OVER * tolerance:
            return coarse, fine, error
        coarse, last_error = fine, error
    reached = "it could not be estimated" if math.isinf(last_error) else f"it is {100 * last_error:.2g} %"
    raise SolverError(
        f"the mesh error did not fall to {100 * tolerance:g} % within {MAX_UNKNOWNS:,} unknowns: {reached}. "
        "Round any sharp notch beside the raceway, or allow more with ring.mesh_tolerance."
    )

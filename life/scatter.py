"""Many assemblies from one drawing, and the life of them all."""

import math
from dataclasses import dataclass

import numpy as np

from ..common.errors import require
from ..common.numerics import find_root
from ..common.si import Floats
from ..geometry.section import INNER
from ..geometry.tolerances.fits import FitRange

PROBABLE = (0.00135, 0.99865)  # The shares under three standard deviations either side of the mean.
MAX_SAMPLES = 2_000_000


@dataclass(frozen=True, eq=False)
class Draws:
    """Where each of the five sizes of each assembly lies in its tolerance, from -1/2 to 1/2."""

    bore: Floats
    shaft: Floats
    outside: Floats
    housing: Floats
    clearance: Floats

    def interference(self, fit: FitRange, side: int) -> Floats:
        """Of the INNER or the OUTER ring in each assembly."""
        inside, outside = (self.shaft, self.bore) if side == INNER else (self.outside, self.housing)
        seat, ring = fit.seat_tolerance, fit.ring_tolerance
        of_inside, of_outside = (seat, ring) if side == INNER else (ring, seat)
        return fit.mean + inside * of_inside - outside * of_outside


def draw_assemblies(count: int, seed: int, bearing: int = 0) -> Draws:
    """Each size is normal, with a sixth of its tolerance as its standard deviation, and never outside it.

    Each `bearing` of a machine, counted from 0, gets other sizes from the same `seed`.
    """
    require(100 <= count <= MAX_SAMPLES, "--samples", f"{count} is out of range", f"Give 100 to {MAX_SAMPLES:,}")
    require(seed >= 0, "--seed", "it is negative", "Give 0 or more")
    return Draws(
        *np.clip(np.random.default_rng([seed, bearing] if bearing else seed).standard_normal((5, count)) / 6, -0.5, 0.5)
    )


def population_life(lives: Floats, reliability: float, slope: float | None) -> float:
    """The life that the share `reliability` of all assemblies reach, given each one's own at that reliability.

    Each fails on a Weibull line of `slope`, so the share left at L is the mean of R^((L / L_j)^slope).
    With no slope, each lasts exactly its life.
    """
    if slope is None:
        return float(np.sort(lives)[int((1 - reliability) * len(lives))])
    limited = np.log(lives[np.isfinite(lives)])
    if len(limited) <= (1 - reliability) * len(lives):
        return math.inf

    def excess(log_life: float) -> float:
        failed = 1 - reliability ** np.exp(np.minimum(slope * (log_life - limited), 50))
        return float(failed.sum() / len(lives) - (1 - reliability))

    return math.exp(find_root(excess, limited.min() - 1, limited.max() + 50, 1e-7))

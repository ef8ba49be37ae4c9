"""What hoop and residual stress do to the maximum shear under a contact, and so to life."""

from dataclasses import dataclass

import numpy as np

from ...common.errors import require
from ...common.si import Floats, Values, floats
from ..rings.hoop import HoopStress

SHEAR_LIFE_EXPONENT = 9
LINE_SHEAR_DEPTH = 0.786152  # In semi-widths (NASA TP-2496, Eq. 19).


@dataclass(frozen=True, eq=False)
class ResidualStress:
    """Circumferential stress in Pa, tension positive, at rising depths in m; held level beyond both ends."""

    depth: Floats
    stress: Floats

    def __post_init__(self) -> None:
        key = "life.residual_stress"
        require(np.all(np.diff(self.depth) > 0), key, "the depths do not rise", "Sort them")
        require(np.all(np.abs(self.stress) <= 3e9), key, "it is beyond 3000 MPa", "Check its unit")

    @classmethod
    def uniform(cls, stress: float) -> "ResidualStress":
        """The same stress at every depth."""
        return cls(np.zeros(1), np.full(1, stress))

    def __call__(self, depth: Values) -> Floats:
        """The stress at `depth`."""
        return floats(np.interp(depth, self.depth, self.stress))


def hoop_life_ratio(max_shear: Values, hoop_stress: Values, threshold: Values = 0.0) -> Floats:
    """Inner-race life with hoop stress over life without (NASA TM-106874, Eq. 19).

    Args:
        max_shear: under the contact, without hoop stress, in Pa.
        hoop_stress: in Pa.
        threshold: in Pa.

    With no threshold this is Eq. 17. A hoop stress at or below the threshold costs nothing.

    >>> round(float(hoop_life_ratio(500.0, 100.0)), 3)
    0.424
    """
    return floats((max_shear / raised_shear(max_shear, hoop_stress, threshold)) ** SHEAR_LIFE_EXPONENT)


def raised_shear(max_shear: Values, hoop_stress: Values, threshold: Values = 0.0) -> Floats:
    """The shear that gives the life of Eq. 19: τ + σ/2 where there is no threshold."""
    return floats(max_shear * (max_shear + np.maximum(hoop_stress, threshold) / 2) / (max_shear + threshold / 2))


def line_shear(depth: Values) -> Floats:
    """Shear over peak pressure at `depth` semi-widths under a line contact (NASA TP-2496, Eq. 18)."""
    t = np.sqrt(1 + np.square(depth))
    return floats(depth + 1 / t - t)


def roller_shear(
    stress: Values, semi_width: Values, hoop: HoopStress, bore_ratio: float, poisson_ratio: float
) -> tuple[Floats, Floats]:
    """The greatest shear under a roller on a stressed ring, and its depth in semi-widths.

    NASA TP-2496, Eq. 47 and 49, with the signs of its Eq. 28 to 30 corrected. `hoop` is the stress on
    the raceway; hoop and radial stress vary under it as in a thick cylinder. `semi_width` and
    `bore_ratio` are fractions of the raceway's radius.
    """
    solid = (1 - 2 * poisson_ratio) / (3 - 2 * poisson_ratio)

    def shear(depth: Floats) -> Floats:
        y2 = (1 - depth * semi_width) ** 2
        spin = (bore_ratio**2 / y2 + solid * y2) / (bore_ratio**2 + solid)
        return floats(stress * line_shear(depth) + (hoop.press / y2 + hoop.speed * spin) / 2)

    depth, step = floats(LINE_SHEAR_DEPTH), 1e-3
    for _ in range(6):
        above, at, below = (shear(depth + offset) for offset in (-step, 0, step))
        bend = np.minimum(above - 2 * at + below, -1e-12 * at)
        depth = np.clip(depth + step * (above - below) / (2 * bend), 0.5, 1.5)
    return shear(depth), depth

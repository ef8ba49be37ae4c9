"""The fit pressure by Lamé's thick cylinders."""

import math
from dataclasses import dataclass

import numpy as np

from ...common.si import Floats, Values, floats
from ...geometry.mounting import Seating
from ...geometry.seats import surface_radius
from ...geometry.section import Section
from .hoop import uniform_radius


def lift_off_speed(overlap: Values, opening: Values) -> float | None:
    """The speed at which the last `overlap` is used up, given the gap that 1 rad/s opens; None if never.

    Both are numbers, or both have a value for each place along the seat.
    """
    overlap, opening = np.atleast_1d(overlap), np.atleast_1d(opening)
    touching = overlap > 0
    if not touching.any():
        return 0.0
    if np.any(opening[touching] <= 0):
        return None
    return math.sqrt(np.max(overlap[touching] / opening[touching]))


@dataclass(frozen=True)
class LameFit:
    """The ring as a plain one of equal area, on a seat of its own length, both in plane stress.

    For one material at rest this is Eq. 6 of NASA TM-2009-215285. A shaft or a housing that runs on
    past the ring is stiffer, so the true pressure is higher, most of all where its wall is thin.
    `speed` is that of ring and seat together.
    """

    section: Section
    mounting: Seating

    def pressure(self, interference: Values, speed: Values) -> Floats:
        """Never negative: a ring that has come loose has none."""
        compliance, opening = self.rates()
        overlap = self.mounting.overlap(self.section, interference)
        return floats(np.maximum(overlap - opening * np.square(speed), 0) / compliance)

    def lift_off_speed(self, interference: float) -> float | None:
        """The speed at which the pressure is gone; None if it never is."""
        return lift_off_speed(self.mounting.overlap(self.section, interference), self.rates()[1])

    def required_interference(self, pressure: float, speed: float) -> float:
        """The smallest interference that keeps `pressure` at `speed`."""
        compliance, opening = self.rates()
        return pressure * compliance + opening * speed**2 - float(self.mounting.overlap(self.section, 0.0))

    def rates(self) -> tuple[float, float]:
        """The diametral gap opened by 1 Pa, and by 1 rad/s.

        With r the seat's radius and b each body's free one, and with + for the outer of the two bodies, they are

            C = Σ ± (2 r / E) ((b² + r²) / (b² - r²) + ν),   O = Σ ± (2 r / E) ρ ((3 + ν) b² + (1 - ν) r²) / 4.

        A slit sleeve is squeezed, and the ring carries its whole centrifugal force. The pressure is what it passes on
        to the shaft, counted over the ring's bore.
        """
        section, mounting = self.section, self.mounting
        seat = section.seat_radius
        compliance, opening = [], []
        # Each body has one radius at the seat and one free. Its sign is + if it lies outside the seat.
        for sign, material, free in (
            (section.side, mounting.material, uniform_radius(section)),
            (-section.side, mounting.seat_material, seat - section.side * mounting.seat.wall(section)),
        ):
            poisson, scale = material.poisson_ratio, sign * 2 * seat / material.youngs_modulus
            compliance.append(scale * ((free**2 + seat**2) / (free**2 - seat**2) + poisson))
            opening.append(scale * material.density * ((3 + poisson) * free**2 + (1 - poisson) * seat**2) / 4)
        sleeve, ratio = mounting.seat_material, surface_radius(section, mounting.seat) / seat  # 1 with no sleeve.
        squeezed = -2 * seat * math.log(ratio) / sleeve.youngs_modulus
        flung = sleeve.density * seat**2 * (1 - ratio**3) / 3
        return sum(compliance) + squeezed, opening[0] + opening[1] * ratio**3 + flung * compliance[0]

"""One row of balls between two rings, one of which turns."""

from functools import lru_cache

import numpy as np
from numpy.polynomial import Chebyshev

from ....common.errors import require
from ....common.si import DEG, Floats, Integers, floats
from ....geometry import Bearing
from ....geometry.section import INNER, OUTER
from ..contacts import OperatingPoints, RaceContacts, ball_contact, orbit_ratio
from .ball import outer_contact, seat_balls
from .row import Row, RowContacts

MAX_ANGLE = 85 * DEG


def cage_speed_ratio(bearing: Bearing, inner_angle: Floats, outer_angle: Floats) -> Floats:
    """Orbital speed over shaft speed, for a ball that rolls on the outer race without spinning on it."""
    gamma = bearing.element_diameter / bearing.pitch_diameter
    return floats((1 - gamma * np.cos(inner_angle)) / (1 + np.cos(inner_angle - outer_angle)))


@lru_cache(maxsize=16)
def _unit_approach(bearing: Bearing, race: int, modulus: float) -> Chebyshev:
    """The approach under 1 N against cos α. It varies so slowly that a short series is exact to round-off."""
    return Chebyshev.interpolate(lambda cos: ball_contact(bearing, race, floats(1), cos, modulus).approach, 12, [0, 1])


class BallRow(Row):
    """Balls whose compliance and orbit are held between updates.

    The axial displacement counts from where both grooves' centres lie in one plane.
    """

    def __init__(
        self,
        bearing: Bearing,
        modulus: float,
        density: float,
        points: OperatingPoints,
        clearance: Floats,
        is_even: bool,
    ) -> None:
        super().__init__(bearing, modulus, points, clearance, is_even)
        diameter, shape = bearing.element_diameter, self.shape
        self.reach = (bearing.inner_conformity - 0.5) * diameter, (bearing.outer_conformity - 0.5) * diameter
        self.span = bearing.centre_distance
        self.radial_offset = self.span - clearance / 2
        self.mass = density * np.pi * diameter**3 / 6
        self.series = [_unit_approach(bearing, race, modulus) for race in (INNER, OUTER)]
        self.load, self.angle = np.zeros(shape), np.full(shape, bearing.contact_angle)
        self.force, self.stiffness = np.zeros((2, *shape)), np.zeros((3, *shape))
        self.compliance = np.zeros((2, *shape))
        self.cage_ratio, self.centrifugal, self.updates = np.zeros((3, *clearance.shape))
        self.update(np.arange(len(clearance)))

    def start(self, load: Floats, offset: Floats | None) -> tuple[Floats, Floats]:
        """A light load leaves a narrow curved valley of energy. Soft contacts widen it, then harden in steps."""
        radial = self.radial_offset[:, 0]
        approach = self.compliance[:, :, 0, 0].sum(axis=0) * (3 * load / self.bearing.element_count) ** (2 / 3)
        if offset is not None:  # Rows that are already squeezed together are as firm as under a load.
            approach = np.maximum(approach, np.hypot(offset, radial) - self.span)
        softness = np.maximum(1, 0.01 * self.span / approach)
        return softness, np.sqrt(np.maximum((self.span + approach * softness) ** 2 - radial**2, 0))

    def update(self, points: Integers) -> Floats:
        """Bring compliance and orbit up to the present angles; return their largest relative change."""
        load, inner = self.load[points], self.angle[points]
        outer = outer_contact(load, inner, self.centrifugal[points, :, None])[1]
        # The cage holds all balls to one speed, which the loaded ones set.
        weight = (load + 1e-100) * self.count
        ratio = np.sum(weight * cage_speed_ratio(self.bearing, inner, outer), axis=-1) / weight.sum(axis=-1)
        compliance = np.stack([self.series[0](np.cos(inner)), self.series[1](np.cos(outer))])
        change = np.maximum(
            np.abs(1 - self.cage_ratio[points] / ratio).max(axis=1),
            np.abs(1 - self.compliance[:, points] / compliance).max(axis=(0, 2, 3)),
        )
        # The orbit's fixed point usually attracts within a few updates; where it swings, half steps calm it.
        self.updates[points] += 1
        self.cage_ratio[points] += np.where(self.updates[points] > 15, 0.5, 1) * (ratio - self.cage_ratio[points])
        self.compliance[:, points] = compliance
        orbit = orbit_ratio(self.cage_ratio[points], self.turning) * self.speed[points]
        self.centrifugal[points] = self.mass * self.bearing.pitch_diameter / 2 * orbit**2
        return floats(change)

    def seat(self, points: Integers, moves: Floats, softness: Floats) -> None:
        """Find where each ball rests between its grooves."""
        inner, outer = self.compliance[:, points]
        inner = inner + (softness[:, None, None] - 1) * (inner + outer)
        offset = moves[0], self.radial_offset[points, :, None] + moves[1]
        centrifugal = np.broadcast_to(self.centrifugal[points, :, None], inner.shape)
        balls = seat_balls(offset, centrifugal, self.reach, (inner, outer), (self.load[points], self.angle[points]))
        self.load[points], self.angle[points] = balls.load, balls.angle
        self.force[:, points] = balls.load * np.sin(balls.angle), balls.load * np.cos(balls.angle)
        self.stiffness[:, points] = balls.stiffness

    def contacts(self, row: int) -> RowContacts:
        """One row's contacts as they stand."""

        def race(side: int, load: Floats, angle: Floats) -> RaceContacts:
            cos = np.maximum(np.cos(angle), 0)
            return RaceContacts(load, angle, ball_contact(self.bearing, side, load, cos, self.modulus))

        load, angle = self.load[:, row], self.angle[:, row]
        outer = race(OUTER, *outer_contact(load, angle, self.centrifugal[:, row, None]))
        return RowContacts(inner=race(INNER, load, angle), outer=outer, cage_ratio=self.cage_ratio[:, row])

    def require_sound(self, inner: RaceContacts, displacement: Floats) -> None:
        """Refuse a state in which a ball that carries load has climbed out of the inner groove."""
        inside = np.abs(inner.angle) < MAX_ANGLE
        cause = f"the inner contact angle passes {MAX_ANGLE / DEG:g} deg, so the balls leave the groove"
        require(
            (np.abs(inner.peak_angle) < MAX_ANGLE) | (inner.peak_load == 0),
            "operation",
            cause,
            "Lower the speed or the free contact angle, or check the loads",
        )
        require(
            np.all(inside | ~inner.bears, axis=-1),
            "operation.axial_load",
            f"there is too little thrust for the radial load or the moment at this speed: on the slack side {cause}",
            "Raise the thrust or the preload",
        )

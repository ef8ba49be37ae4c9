"""One row of balls between two rings, one of which turns.

The inner ring's displacement is (axial, radial, tilt × R), with R the radius of its groove's centre of
curvature. The axial part is measured from where both grooves' centres lie in one plane. Where the rings yield to
the mean load there is a fourth part: how far the grooves close radially, evenly all round.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.polynomial import Chebyshev

from ...common.si import Floats, Integers, Values, floats
from ...geometry import Bearing
from ...geometry.section import INNER, OUTER
from .ball import BallState, outer_contact, seat_balls
from .contacts import OperatingPoints, ball_contact, distinct_elements, orbit_ratio


def cage_speed_ratio(bearing: Bearing, inner_angle: Floats, outer_angle: Floats) -> Floats:
    """Orbital speed over shaft speed, for a ball that rolls on the outer race without spinning on it."""
    gamma = bearing.element_diameter / bearing.pitch_diameter
    return floats((1 - gamma * np.cos(inner_angle)) / (1 + np.cos(inner_angle - outer_angle)))


@lru_cache(maxsize=16)
def _unit_approach(bearing: Bearing, race: int, modulus: float) -> Chebyshev:
    """The approach under 1 N against cos α. It varies so slowly that a short series is exact to round-off."""
    return Chebyshev.interpolate(lambda cos: ball_contact(bearing, race, floats(1), cos, modulus).approach, 12, [0, 1])


class BallRow:
    """The balls of every operating point as springs, with their compliance and orbit held between updates.

    `free` is how many of the ring's three displacements vary. `given` holds, for each row of a set, how far the elastic
    raceways give way at each ball, as (axial or radial, point, ball). The rows' points follow each other here, so that
    all are solved in one pass.
    """

    def __init__(
        self,
        bearing: Bearing,
        modulus: float,
        density: float,
        points: OperatingPoints,
        free: int,
        given: Sequence[Values],
    ) -> None:
        diameter, speed = bearing.element_diameter, np.tile(points.speed.ravel(), len(given))
        self.bearing, self.speed, self.free = bearing, speed, free
        self.turning = points.turning
        self.reach = (bearing.inner_conformity - 0.5) * diameter, (bearing.outer_conformity - 0.5) * diameter
        self.span = bearing.centre_distance
        self.radial_offset = self.span - np.tile(points.clearance.ravel(), len(given)) / 2
        self.mass = density * np.pi * diameter**3 / 6
        self.azimuth, self.count = distinct_elements(bearing.element_count, symmetric=free == 1)
        self.series = [_unit_approach(bearing, race, modulus) for race in (INNER, OUTER)]
        shape = len(speed), len(self.azimuth)
        self.given = None
        if any(map(np.any, given)):
            self.given = np.hstack([np.broadcast_to(each, (2, points.speed.size, shape[1])) for each in given])
        self.state = BallState(np.zeros(shape), np.full(shape, bearing.contact_angle), np.zeros((3, *shape)))
        self.compliance, self.centrifugal = np.zeros((2, *shape)), np.zeros(shape)
        self.cage_ratio, self.softness = np.zeros(len(speed)), np.ones(len(speed))
        self.updates = np.zeros(len(speed))
        self.update(np.arange(len(speed)))

    def update(self, rows: Integers) -> Floats:
        """Bring compliance and orbit up to the present angles; return their largest relative change."""
        load, inner = self.state.load[rows], self.state.angle[rows]
        outer = outer_contact(load, inner, self.centrifugal[rows])[1]
        # The cage holds all balls to one speed, which the loaded ones set.
        weight = (load + 1e-100) * self.count
        ratio = np.sum(weight * cage_speed_ratio(self.bearing, inner, outer), axis=1) / weight.sum(axis=1)
        compliance = np.stack([self.series[0](np.cos(inner)), self.series[1](np.cos(outer))])
        change = np.maximum(
            np.abs(1 - self.cage_ratio[rows] / ratio),
            np.abs(1 - self.compliance[:, rows] / compliance).max(axis=(0, 2)),
        )
        # The orbit's fixed point usually attracts within a few updates; where it swings, half steps calm it.
        self.updates[rows] += 1
        self.cage_ratio[rows] += np.where(self.updates[rows] > 15, 0.5, 1) * (ratio - self.cage_ratio[rows])
        self.compliance[:, rows] = compliance
        orbit = floats(orbit_ratio(self.cage_ratio[rows], self.turning)) * self.speed[rows]
        self.centrifugal[rows] = (self.mass * self.bearing.pitch_diameter / 2 * orbit**2)[:, None]
        return floats(change)

    def reaction(self, rows: Integers, parts: int = 3) -> tuple[Floats, Floats]:
        """The force (axial, radial, moment / R) that the balls carry, and its stiffness.

        Of four `parts`, the last is the sum of the balls' radial loads.
        """
        load, angle = self.state.load[rows], self.state.angle[rows]
        cos = np.cos(self.azimuth) if self.free > 1 else np.zeros(1)
        plain, once, twice = self.count, self.count * cos, self.count * (cos**2 if self.free > 1 else 0.5)
        axial, radial = load * np.sin(angle), load * np.cos(angle)
        aa, ar, rr = self.state.stiffness[:, rows]
        force = [axial @ plain, radial @ once, axial @ once]
        stiffness = [
            [aa @ plain, ar @ once, aa @ once],
            [ar @ once, rr @ twice, ar @ twice],
            [aa @ once, ar @ twice, aa @ twice],
        ]
        if parts == 4:
            force.append(radial @ plain)
            even = [ar @ plain, rr @ once, ar @ once, rr @ plain]
            stiffness = [*([*line, more] for line, more in zip(stiffness, even, strict=False)), even]
        return np.column_stack(force), np.transpose(stiffness, (2, 0, 1))

    def mean_loads(self, rows: Integers) -> tuple[Floats, Floats]:
        """The sums (point, axial or radial) of the balls' loads on the inner ring, and on the outer."""
        load, angle = self.state.load[rows], self.state.angle[rows]
        axial, radial = (load * np.sin(angle)) @ self.count, (load * np.cos(angle)) @ self.count
        return np.column_stack([axial, radial]), np.column_stack([axial, radial + self.centrifugal[rows] @ self.count])

    def move(self, rows: Integers, position: Floats) -> tuple[Floats, Floats]:
        """Seat the balls with the ring at `position`, and return their reaction."""
        axial, radial, tilt, *closed = position.T[..., None]
        cos, given = np.cos(self.azimuth), np.zeros(2) if self.given is None else self.given[:, rows]
        inner, outer = self.compliance[:, rows]
        inner = inner + (self.softness[rows, None] - 1) * (inner + outer)
        old = BallState(self.state.load[rows], self.state.angle[rows], self.state.stiffness[:, rows])
        offset = axial + tilt * cos - given[0], self.radial_offset[rows, None] + sum(closed) + radial * cos - given[1]
        new = seat_balls(offset, self.centrifugal[rows], self.reach, (inner, outer), old)
        self.state.load[rows], self.state.angle[rows] = new.load, new.angle
        self.state.stiffness[:, rows] = new.stiffness
        return self.reaction(rows, position.shape[1])

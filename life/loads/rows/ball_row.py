"""One row of balls between two rings, one of which turns."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.polynomial import Chebyshev

from ....common.errors import require
from ....common.si import DEG, Floats, Integers, Values, floats
from ....geometry import Bearing
from ....geometry.section import INNER, OUTER
from ..contacts import OperatingPoints, RaceContacts, ball_contact, orbit_ratio
from .ball import BallState, outer_contact, seat_balls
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
    """Compliance and orbit are held between updates. The axial displacement counts from where both grooves' centres
    lie in one plane.

    `given` holds, for each copy, how far the elastic raceways give way at each ball, as (axial or radial, point, ball).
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
        super().__init__(bearing, modulus, points, free, len(given))
        diameter, speed = bearing.element_diameter, self.speed
        self.reach = (bearing.inner_conformity - 0.5) * diameter, (bearing.outer_conformity - 0.5) * diameter
        self.span = bearing.centre_distance
        self.radial_offset = self.span - self.clearance / 2
        self.mass = density * np.pi * diameter**3 / 6
        self.series = [_unit_approach(bearing, race, modulus) for race in (INNER, OUTER)]
        shape = len(speed), len(self.azimuth)
        self.given = None
        if any(map(np.any, given)):
            self.given = np.hstack([np.broadcast_to(each, (2, points.speed.size, shape[1])) for each in given])
        self.state = BallState(np.zeros(shape), np.full(shape, bearing.contact_angle), np.zeros((3, *shape)))
        self.compliance, self.centrifugal = np.zeros((2, *shape)), np.zeros(shape)
        self.cage_ratio, self.updates = np.zeros((2, len(speed)))
        self.update(np.arange(len(speed)))

    def start(self, load: Floats, offset: Floats | None) -> tuple[Floats, Floats]:
        """A light load leaves a narrow curved valley of energy. Soft contacts widen it, then harden in steps."""
        radial = self.radial_offset[: len(load)]
        approach = self.compliance[:, : len(load), 0].sum(axis=0) * (3 * load / self.bearing.element_count) ** (2 / 3)
        if offset is not None:  # Rows that are already squeezed together are as firm as under a load.
            approach = np.maximum(approach, np.hypot(offset, radial) - self.span)
        softness = np.maximum(1, 0.01 * self.span / approach)
        return softness, np.sqrt(np.maximum((self.span + approach * softness) ** 2 - radial**2, 0))

    def update(self, held: Integers) -> Floats:
        """Bring compliance and orbit up to the present angles; return their largest relative change."""
        load, inner = self.state.load[held], self.state.angle[held]
        outer = outer_contact(load, inner, self.centrifugal[held])[1]
        # The cage holds all balls to one speed, which the loaded ones set.
        weight = (load + 1e-100) * self.count
        ratio = np.sum(weight * cage_speed_ratio(self.bearing, inner, outer), axis=1) / weight.sum(axis=1)
        compliance = np.stack([self.series[0](np.cos(inner)), self.series[1](np.cos(outer))])
        change = np.maximum(
            np.abs(1 - self.cage_ratio[held] / ratio),
            np.abs(1 - self.compliance[:, held] / compliance).max(axis=(0, 2)),
        )
        # The orbit's fixed point usually attracts within a few updates; where it swings, half steps calm it.
        self.updates[held] += 1
        self.cage_ratio[held] += np.where(self.updates[held] > 15, 0.5, 1) * (ratio - self.cage_ratio[held])
        self.compliance[:, held] = compliance
        orbit = floats(orbit_ratio(self.cage_ratio[held], self.turning)) * self.speed[held]
        self.centrifugal[held] = (self.mass * self.bearing.pitch_diameter / 2 * orbit**2)[:, None]
        return floats(change)

    def reaction(self, held: Integers, parts: int = 3) -> tuple[Floats, Floats]:
        """The force (axial, radial, moment / R) that the balls carry, and its stiffness."""
        load, angle = self.state.load[held], self.state.angle[held]
        plain, once, twice = self.sums
        axial, radial = load * np.sin(angle), load * np.cos(angle)
        aa, ar, rr = self.state.stiffness[:, held]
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

    def mean_loads(self, held: Integers) -> tuple[Floats, Floats]:
        """The sums (point, axial or radial) of the balls' loads on the inner ring, and on the outer."""
        load, angle = self.state.load[held], self.state.angle[held]
        axial, radial = (load * np.sin(angle)) @ self.count, (load * np.cos(angle)) @ self.count
        return np.column_stack([axial, radial]), np.column_stack([axial, radial + self.centrifugal[held] @ self.count])

    def move(self, held: Integers, position: Floats, softness: Floats) -> tuple[Floats, Floats]:
        """Seat the balls with the ring at `position`, and return their reaction."""
        axial, radial, tilt, *closed = position.T[..., None]
        cos, given = np.cos(self.azimuth), np.zeros(2) if self.given is None else self.given[:, held]
        inner, outer = self.compliance[:, held]
        inner = inner + (softness[:, None] - 1) * (inner + outer)
        old = BallState(self.state.load[held], self.state.angle[held], self.state.stiffness[:, held])
        offset = axial + tilt * cos - given[0], self.radial_offset[held, None] + sum(closed) + radial * cos - given[1]
        new = seat_balls(offset, self.centrifugal[held], self.reach, (inner, outer), old)
        self.state.load[held], self.state.angle[held] = new.load, new.angle
        self.state.stiffness[:, held] = new.stiffness
        return self.reaction(held, position.shape[1])

    def contacts(self, held: Integers) -> RowContacts:
        """Their contacts as they stand."""

        def race(side: int, load: Floats, angle: Floats) -> RaceContacts:
            cos = np.maximum(np.cos(angle), 0)
            return RaceContacts(load, angle, ball_contact(self.bearing, side, load, cos, self.modulus))

        load, angle = self.state.load[held], self.state.angle[held]
        return RowContacts(
            inner=race(INNER, load, angle),
            outer=race(OUTER, *outer_contact(load, angle, self.centrifugal[held])),
            cage_ratio=self.cage_ratio[held],
            element_stiffness=np.moveaxis(self.state.stiffness[:, held], 0, -1),
        )

    def require_sound(self, inner: RaceContacts, position: Floats) -> None:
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

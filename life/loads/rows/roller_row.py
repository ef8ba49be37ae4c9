"""One row of rollers at a contact angle, each cut into slices.

The outer raceway stands at the angle α and the inner one at α - 2ε. A rigid rib, square to the inner raceway, takes
what the wedge pushes out. So with c = cos 2ε and a centrifugal force F, a roller is at rest when

    c Q_o = Q_i + F cos(α - 2ε),    and its approaches add up to    δ_o + c δ_i = t,

where t is how far the rings close along the outer contact. Each contact takes half of a tilt between the rings.
Friction, the rib's moment and the gyroscopic one are left out, and every slice has the roller's mean diameter.
"""

import math

import numpy as np
from numpy.typing import NDArray

from ....common.errors import SolverError, require
from ....common.si import Floats, Integers, floats
from ....geometry import Bearing
from ....geometry.section import INNER, OUTER
from ..contacts import SLICES, OperatingPoints, RaceContacts, orbit_ratio
from .row import Row, RowContacts
from .slices import roller_mass, slice_constant, slice_drops, slice_positions, sliced_contacts

MAX_TILT = 0.02  # In rad. Long before it, one end of each roller carries all.
MAX_GAP = 0.25  # In roller diameters, between a roller and its raceway.
_BATCH = 2000  # Rollers whose slices are worked out at once. More would not fit the processor's cache.


def roller_cage_ratio(bearing: Bearing) -> float:
    """Orbital speed over shaft speed in pure rolling: the inner raceway's diameter over the sum of both raceways'."""
    inner, outer = (
        bearing.pitch_diameter - side * bearing.element_diameter * math.cos(bearing.raceway_angle(side))
        for side in (INNER, OUTER)
    )
    return inner / (inner + outer)


def centrifugal_force(bearing: Bearing, density: float, speed: Floats, turning: int) -> Floats:
    """On one roller, in N."""
    orbit = orbit_ratio(roller_cage_ratio(bearing), turning) * speed
    return floats(roller_mass(bearing, density) * bearing.pitch_diameter / 2 * orbit**2)


def speed_induced_thrust(bearing: Bearing, density: float, speed: Floats, turning: int) -> Floats:
    """The thrust in N with which centrifugal force alone wedges the rings apart: Z F cos α_i sin α / cos 2ε."""
    inner, outer = bearing.raceway_angle(INNER), bearing.contact_angle
    wedge = math.cos(inner) * math.sin(outer) / math.cos(outer - inner)
    return bearing.element_count * wedge * centrifugal_force(bearing, density, speed, turning)


class RollerRow(Row):
    """The axial displacement counts from where the rollers just touch both raceways, with no clearance."""

    def __init__(
        self, bearing: Bearing, modulus: float, density: float, points: OperatingPoints, free: int, copies: int
    ) -> None:
        super().__init__(bearing, modulus, points, free, copies)
        self.sin, self.cos = math.sin(bearing.contact_angle), math.cos(bearing.contact_angle)
        self.wedge = math.cos(bearing.contact_angle - bearing.raceway_angle(INNER))
        self.span = 0.02 * bearing.element_diameter / self.sin
        self.constant, half, drops = slice_constant(bearing, modulus), slice_positions(bearing), slice_drops(bearing)
        self.places, self.drops = np.concatenate([-half[::-1], half]), np.concatenate([drops[::-1], drops])
        self.levers = self.places[:, None] ** np.arange(3)
        self.centrifugal = centrifugal_force(bearing, density, self.speed, self.turning)
        self.pressing = self.centrifugal * math.cos(bearing.raceway_angle(INNER))
        # The parts of the ring's displacement give (t, tilt) of the roller at azimuth φ by plain + cos φ turning.
        plain = floats([[self.sin, 0, 0, self.cos], [0, 0, 0, 0]])
        turning = floats([[0, self.cos, self.sin, 0], [0, 0, 2 / bearing.pitch_diameter, 0]])
        self._to_force = np.vstack([plain, turning])
        crossed = np.kron(plain, turning) + np.kron(turning, plain)
        self._to_stiffness = np.vstack([np.kron(plain, plain), crossed, np.kron(turning, turning)])
        shape = len(self.speed), len(self.azimuth)
        self.closure, self.tilt, self.lead = np.zeros((3, *shape))
        self.outer = np.zeros(shape) + (self.pressing[:, None] / (SLICES * self.constant)) ** 0.9
        self.resting = self.outer.copy()
        self.force, self.stiffness = np.zeros((*shape, 2)), np.zeros((*shape, 4))

    def start(self, load: Floats, offset: Floats | None) -> tuple[Floats, Floats]:
        """Rollers are nearly linear springs, so they need no soft start."""
        on_roller = 2 * load / self.bearing.element_count
        approach = 2 * (on_roller / (SLICES * self.constant)) ** 0.9
        return np.ones_like(load), floats((approach + self.cos * self.clearance[: len(load)] / 2) / self.sin)

    def _profile(self, tilt: Floats) -> tuple[Floats, Floats]:
        """At one contact: how far each slice stands back from the foremost, and how far that one stands out."""
        out = tilt[..., None] / 2 * self.places - self.drops
        foremost = out.max(axis=-1)
        return foremost[..., None] - out, foremost

    def _contact(self, approach: Floats, back: Floats) -> Floats:
        """(load, moment, and the stiffnesses: in approach, coupled, and in tilt), along a last axis."""
        found, touching = np.zeros((len(approach), 5)), approach > 0
        depth = np.maximum(approach[touching, None] - back[touching], 0)
        rate = self.constant * depth ** (1 / 9)
        found[touching] = np.hstack([(rate * depth) @ self.levers[:, :2], 10 / 9 * rate @ self.levers])
        return found

    def _balance(self, total: Floats, back: Floats, pressing: Floats, outer: Floats) -> tuple[Floats, Floats, Floats]:
        """From a guess of the `outer` approach: the true one, (Q_o, moment), and their change with (t, tilt)."""
        wedge, todo = self.wedge, np.arange(len(total))
        on_inner, on_outer = np.zeros((2, len(total), 5))
        step = np.zeros_like(total)
        for _ in range(60):
            own = outer[todo]
            inside = on_inner[todo] = self._contact((total[todo] - own) / wedge, back[todo])
            outside = on_outer[todo] = self._contact(own, back[todo])
            miss = inside[:, 0] + pressing[todo] - wedge * outside[:, 0]
            step[todo] = np.maximum(miss / (inside[:, 2] / wedge + wedge * outside[:, 2] + 1e-200), -own / 2)
            outer[todo] += step[todo]
            todo = todo[np.abs(step[todo]) > 1e-6 * own]
            if not todo.size:
                break
        else:
            raise SolverError("the position of a roller between its races did not converge")
        # The roller's own place is eliminated from its energy's second derivatives.
        k_i, k_o, m_i, m_o = on_inner[:, 2] / wedge**2, on_outer[:, 2], on_inner[:, 3] / wedge / 2, on_outer[:, 3] / 2
        both = k_i + k_o + 1e-200
        coupled = (k_i * m_o + k_o * m_i) / both
        tilting = (on_inner[:, 4] + on_outer[:, 4]) / 4 - (m_o - m_i) ** 2 / both
        force = [on_outer[:, 0] + k_o * step, (on_inner[:, 1] + on_outer[:, 1]) / 2 + (m_o - m_i) * step]
        return outer, np.column_stack(force), np.column_stack([k_i * k_o / both, coupled, coupled, tilting])

    def move(self, held: Integers, position: Floats, softness: Floats) -> tuple[Floats, Floats]:
        """Seat the rollers with the ring at `position`, and return their reaction."""
        cos, per_batch = np.cos(self.azimuth), max(_BATCH // len(self.azimuth), 1)
        for first in range(0, len(held), per_batch):
            rows = held[first : first + per_batch]
            axial, radial, tilt, *closed = position[first : first + per_batch].T[..., None]
            across = radial * cos + sum(closed) - self.clearance[rows, None] / 2
            self.closure[rows] = self.sin * (axial + tilt * cos) + self.cos * across
            self.tilt[rows] = 2 * tilt * cos / self.bearing.pitch_diameter
            self._seat(rows)
        return self.reaction(held, position.shape[1])

    def _seat(self, rows: Integers) -> None:
        back, foremost = self._profile(self.tilt[rows])
        total = self.closure[rows] + (1 + self.wedge) * foremost
        pressing = np.broadcast_to(self.pressing[rows, None], total.shape)
        # The outer contact's lead over the inner one changes little from one move to the next.
        shared = (total + self.wedge * self.lead[rows]) / (1 + self.wedge)
        outer = np.maximum(np.clip(shared, 0.4 * total, np.maximum(total, 0)), self.resting[rows])
        force, stiffness = np.zeros((*total.shape, 2)), np.zeros((*total.shape, 4))
        on = outer > 0
        outer[on], force[on], stiffness[on] = self._balance(total[on], back[on], pressing[on], outer[on])
        inner = (total - outer) / self.wedge
        self.lead[rows] = np.where(inner > 0, outer - inner, self.lead[rows])
        self.resting[rows] = np.where(inner > 0, self.resting[rows], outer)
        self.outer[rows], self.force[rows], self.stiffness[rows] = outer, force, stiffness

    def reaction(self, held: Integers, parts: int = 3) -> tuple[Floats, Floats]:
        """The force (axial, radial, moment / R) that the rollers carry, and its stiffness."""
        force = (self.sums[:2] @ self.force[held]).reshape(-1, 4) @ self._to_force
        force[:, 3] -= self.bearing.element_count * self.centrifugal[held]
        stiffness = (self.sums @ self.stiffness[held]).reshape(-1, 12) @ self._to_stiffness
        return force[:, :parts], stiffness.reshape(-1, 4, 4)[:, :parts, :parts]

    def update(self, held: Integers) -> Floats:
        """Nothing is fixed between moves."""
        return floats(np.zeros(len(held)))

    def mean_loads(self, held: Integers) -> tuple[Floats, Floats]:
        """The sums (point, axial or radial) of the rollers' loads on the inner ring with its rib, and on the outer."""
        on_outer = np.outer(self.force[held, :, 0] @ self.count, [self.sin, self.cos])
        return on_outer - np.outer(self.bearing.element_count * self.centrifugal[held], [0, 1]), on_outer

    def contacts(self, held: Integers) -> RowContacts:
        """Their contacts as they stand."""
        back, foremost = self._profile(self.tilt[held])
        outer = self.outer[held]
        inner = (self.closure[held] + (1 + self.wedge) * foremost - outer) / self.wedge

        def race(side: int, approach: Floats) -> RaceContacts:
            slices = self.constant * np.maximum(approach[..., None] - back, 0) ** (10 / 9)
            return sliced_contacts(self.bearing, side, slices, self.modulus)

        along, coupled, _, tilting = np.moveaxis(self.stiffness[held], -1, 0)
        return RowContacts(
            inner=race(INNER, inner),
            outer=race(OUTER, outer),
            cage_ratio=np.full(len(held), roller_cage_ratio(self.bearing)),
            element_stiffness=along[..., None] * floats([self.sin**2, self.sin * self.cos, self.cos**2]),
            element_tilt_stiffness=np.stack([self.sin * coupled, self.cos * coupled, tilting], axis=-1),
        )

    def _past_limits(self, position: Floats) -> tuple[Floats, Floats]:
        """The tilt, and how far the rings have drawn apart, each over its limit."""
        tilt, gap = 2 * position[..., 2] / self.bearing.pitch_diameter, -position[..., 0] * self.sin
        return np.abs(tilt) / MAX_TILT, gap / (MAX_GAP * self.bearing.element_diameter)

    def has_left(self, position: Floats) -> NDArray[np.bool]:
        """Where it is several times past a limit."""
        return np.greater(np.maximum(*self._past_limits(position)), 4)

    def require_sound(self, inner: RaceContacts, position: Floats) -> None:
        """Refuse rings that tilt until the rollers' ends dig in, or that come apart."""
        tilt, gap = self._past_limits(position)
        require(
            tilt < 1,
            "operation.moment",
            f"the rings tilt by over {1e3 * MAX_TILT:g} mrad, so the rollers cannot hold the shaft against its loads",
            "Set the bearings' pressure centres farther apart, or lower the moment or the end play",
        )
        cause = "the radial load and the speed wedge the rings apart with more thrust than holds them together"
        require(gap < 1, "arrangement.preload", cause, "Give a stronger spring, or adjust the pair rigidly")

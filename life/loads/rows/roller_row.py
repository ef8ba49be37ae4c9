"""One row of rollers, each cut into slices. Cylindrical ones have no contact angle.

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
        self,
        bearing: Bearing,
        modulus: float,
        density: float,
        points: OperatingPoints,
        clearance: Floats,
        is_even: bool,
    ) -> None:
        super().__init__(bearing, modulus, points, clearance, is_even)
        self.sin, self.cos = math.sin(bearing.contact_angle), math.cos(bearing.contact_angle)
        self.wedge = math.cos(bearing.contact_angle - bearing.raceway_angle(INNER))
        self.span = 0.02 * bearing.element_diameter / (self.sin or 1.0)
        self.constant = slice_constant(bearing, modulus)
        half, drops = slice_positions(bearing), slice_drops(bearing)
        self.places, self.drops = np.concatenate([-half[::-1], half]), np.concatenate([drops[::-1], drops])
        self.levers = self.places[:, None] ** np.arange(3)
        self.centrifugal = centrifugal_force(bearing, density, self.speed, self.turning)
        self.pressing = self.centrifugal * math.cos(bearing.raceway_angle(INNER))
        self.closure, self.tilt, self.lead = np.zeros((3, *self.shape))
        self.outer = np.zeros(self.shape) + (self.pressing[..., None] / (SLICES * self.constant)) ** 0.9
        self.resting = self.outer.copy()
        self.force, self.stiffness = np.zeros((3, *self.shape)), np.zeros((6, *self.shape))

    def start(self, load: Floats, offset: Floats | None) -> tuple[Floats, Floats]:
        """Rollers are nearly linear springs, so they need no soft start."""
        on_roller = 2 * load / self.bearing.element_count
        closure = 2 * (on_roller / (SLICES * self.constant)) ** 0.9 + self.cos * self.clearance[:, 0] / 2
        return np.ones_like(load), floats(closure / self.sin if self.sin else 0 * closure)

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
        return outer, np.column_stack(force), np.column_stack([k_i * k_o / both, coupled, tilting])

    def seat(self, points: Integers, moves: Floats, softness: Floats) -> None:
        """Find where each roller rests between its raceways."""
        self.closure[points] = self.sin * moves[0] + self.cos * (moves[1] - self.clearance[points, :, None] / 2)
        self.tilt[points] = moves[2]
        per_batch = max(_BATCH // self.closure[0].size, 1)
        for first in range(0, len(points), per_batch):
            self._seat_batch(points[first : first + per_batch])

    def _seat_batch(self, points: Integers) -> None:
        back, foremost = self._profile(self.tilt[points])
        total = self.closure[points] + (1 + self.wedge) * foremost
        pressing = np.broadcast_to(self.pressing[points, :, None], total.shape)
        # The outer contact's lead over the inner one changes little from one move to the next.
        shared = (total + self.wedge * self.lead[points]) / (1 + self.wedge)
        outer = np.maximum(np.clip(shared, 0.4 * total, np.maximum(total, 0)), self.resting[points])
        force, stiffness = np.zeros((*total.shape, 2)), np.zeros((*total.shape, 3))
        on = outer > 0
        outer[on], force[on], stiffness[on] = self._balance(total[on], back[on], pressing[on], outer[on])
        inner = (total - outer) / self.wedge
        self.lead[points] = np.where(inner > 0, outer - inner, self.lead[points])
        self.resting[points] = np.where(inner > 0, self.resting[points], outer)
        self.outer[points] = outer

        (load, moment), (along, coupled, tilting) = np.moveaxis(force, -1, 0), np.moveaxis(stiffness, -1, 0)
        sin, cos = self.sin, self.cos
        self.force[:, points] = sin * load, cos * load - self.centrifugal[points, :, None], moment
        self.stiffness[:3, points] = sin**2 * along, sin * cos * along, cos**2 * along
        self.stiffness[3:, points] = sin * coupled, cos * coupled, tilting

    def contacts(self, row: int) -> RowContacts:
        """One row's contacts as they stand. Of cylindrical rollers that stand square, half of each is enough."""
        back, foremost = self._profile(self.tilt[:, row])
        outer = self.outer[:, row]
        inner = (self.closure[:, row] + (1 + self.wedge) * foremost - outer) / self.wedge
        if not self.sin and np.abs(self.tilt[:, row]).max() < 1e-12:
            back = back[..., SLICES // 2 :]

        def race(side: int, approach: Floats) -> RaceContacts:
            slices = self.constant * np.maximum(approach[..., None] - back, 0) ** (10 / 9)
            return sliced_contacts(self.bearing, side, slices, self.modulus)

        cage_ratio = np.full(len(outer), roller_cage_ratio(self.bearing))
        return RowContacts(inner=race(INNER, inner), outer=race(OUTER, outer), cage_ratio=cage_ratio)

    def _past_limits(self, displacement: Floats) -> tuple[Floats, Floats]:
        """The tilt, and how far the rings have drawn apart, each over its limit."""
        gap = -displacement[..., 0] * self.sin
        return np.abs(displacement[..., 2]) / MAX_TILT, gap / (MAX_GAP * self.bearing.element_diameter)

    def has_left(self, displacement: Floats) -> NDArray[np.bool]:
        """Where the ring is several times past a limit."""
        return np.greater(np.maximum(*self._past_limits(displacement)), 4)

    def require_sound(self, inner: RaceContacts, displacement: Floats) -> None:
        """Refuse rings that tilt until the rollers' ends dig in, or that come apart."""
        tilt, gap = self._past_limits(displacement)
        require(
            tilt < 1,
            "operation.moment",
            f"the rings tilt by over {1e3 * MAX_TILT:g} mrad, so the rollers cannot hold the shaft against its loads",
            "Set the bearings' pressure centres farther apart, or lower the moment or the end play",
        )
        cause = "the radial load and the speed wedge the rings apart with more thrust than holds them together"
        require(gap < 1, "arrangement.preload", cause, "Give a stronger spring, or adjust the pair rigidly")

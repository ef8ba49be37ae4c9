"""Tapered roller bearings on a rigid shaft, from first principles. Shares no code with racelife.

Units are mm, N and rad/s. z runs along a positive thrust, and a positive radial load presses toward azimuth 0.
A positive tilt moves the shaft's point (z, r) at that azimuth by (r, -z) times the tilt. The cups stand still.

Each roller is a rigid cone with two translations and a tilt in its own plane. It is held by slices on the cone, slices
on the cup, and one point on the large rib, all without friction. Movements are small, so each is a spring whose
squeeze is linear in the unknowns. The equilibrium is then the least of one convex energy.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

SLICES = 40
DENSITY = 7.833e-9  # t/mm³
CONTACT_MODULUS = 207_000 / (2 * (1 - 0.3**2))  # Of steel on steel.


@dataclass(frozen=True)
class Row:
    """One bearing, with its rollers at z = `position`. `direction` is 1 if it carries a positive thrust."""

    cup_angle: float  # degrees
    pitch_diameter: float
    roller_diameter: float  # square to its axis, in its middle
    roller_length: float
    rollers: int
    direction: int = 1
    position: float = 0.0
    crown: float = 0.00045  # The factor of ISO 16281's logarithmic profile for tapered rollers.
    rib_height: float = 0.15  # Of the rib's contact above the cone's raceway, in roller diameters.
    end_radius: float = (
        0.85  # Of the roller's large end, over its distance from the apex. At 1 the rib is all but rigid.
    )
    gyroscopic: bool = True

    @property
    def half_angle(self):
        """The roller's. Its surface, the cone's and the cup's share one apex."""
        cup, ratio = math.radians(self.cup_angle), self.roller_diameter / self.pitch_diameter
        return brentq(lambda half: math.tan(half) - ratio * math.sin(cup - half), 0, cup, xtol=1e-15)

    @property
    def angles(self):
        """Those that the cone's raceway, the roller's axis and the cup's raceway make with the shaft."""
        return math.radians(self.cup_angle) - self.half_angle * np.array([2, 1, 0])

    def ray(self, angle):
        """The unit (z, r) that points away from the apex, at `angle` to the shaft."""
        return np.array([-self.direction * math.cos(angle), math.sin(angle)])

    def outward(self, angle):
        """The unit (z, r) square to that."""
        return self.ray(angle + math.pi / 2)


@dataclass(frozen=True)
class Solution:
    """`cone` and `cup` hold, for each row, the loads [roller, slice from the small end]; `rib` holds [roller]."""

    deflection: np.ndarray  # axial, radial, tilt
    load: np.ndarray  # thrust, radial load, moment
    stiffness: np.ndarray
    cone: list
    cup: list
    rib: list


def lever(point, force):
    """The moment of `force` at `point`, in the sense of a positive tilt."""
    return point[..., 1] * force[..., 0] - point[..., 0] * force[..., 1]


def roller_springs(row):
    """One roller's contacts: the cone's slices, the cup's, and the rib.

    Returns where each is, from the roller's centre; the direction in which it pushes the roller; and its gap, its
    constant and its exponent.
    """
    cone, axis, cup = row.angles
    to_centre = row.pitch_diameter / 2 / math.sin(axis)
    to_middle = to_centre / math.cos(row.half_angle)  # Along a raceway.
    along = row.roller_length * ((np.arange(SLICES) + 0.5) / SLICES - 0.5)
    to_end = to_middle + row.roller_length / 2
    rib = cone + row.rib_height * row.roller_diameter / to_end
    points = [*(np.outer(to_middle + along, row.ray(angle)) for angle in (cone, cup)), [to_end * row.ray(rib)]]
    # The rib is ground as a sphere about the apex, so it pushes toward the apex.
    pushes = [row.outward(cone)] * SLICES + [-row.outward(cup)] * SLICES + [-row.ray(rib)]

    drop = -row.crown * row.roller_diameter * np.log(1 - (2 * along / row.roller_length) ** 2)
    # ISO 16281's law is for both contacts together, so one of them bears the same load at half the squeeze.
    per_slice = 35948 * row.roller_length ** (8 / 9) * 2 ** (10 / 9) / SLICES
    curvature = max((1 / row.end_radius - 1) / to_end, 1e-9)
    of_rib = 4 / 3 * CONTACT_MODULUS / math.sqrt(curvature)  # Hertz's, for a sphere in a socket.
    return (
        np.concatenate(points) - to_centre * row.ray(axis),
        np.array(pushes),
        np.array([*drop, *drop, 0]),
        np.array([per_slice] * 2 * SLICES + [of_rib]),
        np.array([10 / 9] * 2 * SLICES + [3 / 2]),
    )


def inertia(row, speed):
    """The axial force, the radial force and the moment on a roller that rolls on both raceways."""
    cone, axis, cup = row.angles
    orbit = speed * math.sin(cone) / (math.sin(cone) + math.sin(cup))
    spin = -orbit * math.sin(cup) / math.sin(row.half_angle)
    along = row.roller_length * math.cos(row.half_angle) * ((np.arange(200) + 0.5) / 200 - 0.5)
    radii = row.roller_diameter / 2 + along * math.tan(row.half_angle)
    discs = DENSITY * math.pi * radii**2 * (along[1] - along[0])
    forces = discs * orbit**2 * (row.pitch_diameter / 2 + along * math.sin(axis))
    # Each disc has the polar inertia J, and J / 2 about a diameter. The orbit turns its angular momentum's radial part.
    polar = discs @ radii**2 / 2
    radial_momentum = polar * math.sin(axis) * (spin + orbit * math.cos(axis) / 2)
    moment = forces @ along * math.cos(axis) + row.gyroscopic * orbit * radial_momentum
    return np.array([0, forces.sum(), row.direction * moment])


def assembled(rows, end_play, speed):
    """Every spring's squeeze is `matrix @ unknowns - gap`. The shaft has the first three unknowns."""
    size = 3 + 3 * sum(row.rollers for row in rows)
    blocks, laws, forces = [], [], [np.zeros(3)]
    for row in rows:
        points, pushes, gap, constant, exponent = roller_springs(row)
        on_shaft = np.array([1] * SLICES + [0] * SLICES + [1])
        places = points + np.array([row.position, row.pitch_diameter / 2])
        gap = gap + on_shaft * pushes[:, 0] * row.direction * end_play / 2  # Each cone is drawn back by half the play.
        of_roller, of_inertia = -np.column_stack([pushes, lever(points, pushes)]), inertia(row, speed)
        for cos in np.cos(2 * np.pi * np.arange(row.rollers) / row.rollers):
            block, first = np.zeros((len(gap), size)), 3 * len(forces)
            block[:, :3] = on_shaft[:, None] * np.column_stack([pushes, lever(places, pushes)]) * (1, cos, cos)
            block[:, first : first + 3] = of_roller
            blocks.append(block)
            laws.append((gap, constant, exponent))
            forces.append(of_inertia)
    return np.concatenate(blocks), *np.concatenate(laws, axis=1), np.concatenate(forces)


def solve(rows, *, thrust=0.0, radial_load=0.0, moment=None, end_play=0.0, speed=0.0):
    """The loads act at z = 0. With no `moment` the shaft is held square. A negative `end_play` is a preload."""
    matrix, gap, constant, exponent, applied = assembled(rows, end_play, speed)
    applied[:3] = thrust, radial_load, moment or 0.0
    free = np.arange(len(applied)) != (2 if moment is None else -1)

    def loads(unknowns):
        return constant * np.maximum(matrix @ unknowns - gap, 0) ** exponent

    def tangent(unknowns):
        squeeze = matrix @ unknowns - gap
        shut = squeeze > 0
        rates = (exponent * constant)[shut] * squeeze[shut] ** (exponent[shut] - 1)
        # A trace of stiffness keeps the matrix regular where a roller is loose. It takes no part in the equilibrium.
        return matrix[shut].T * rates @ matrix[shut] + 1e-3 * np.eye(len(unknowns))

    def slope(length, unknowns, step):
        return (loads(unknowns + length * step) @ matrix - applied) @ step

    unknowns = np.zeros(len(applied))
    for _ in range(500):  # Newton's method, with each step cut to the least energy along it.
        excess = loads(unknowns) @ matrix - applied
        if np.abs(excess[free]).max() < 1e-3:
            break
        step = np.zeros_like(unknowns)
        step[free] = np.linalg.solve(tangent(unknowns)[np.ix_(free, free)], -excess[free])
        unknowns += step * (1 if slope(1, unknowns, step) <= 0 else brentq(slope, 0, 1, (unknowns, step), 1e-16, 1e-3))
    else:
        raise RuntimeError("The rollers find no equilibrium.")

    by_roller = loads(unknowns).reshape(-1, 2 * SLICES + 1)
    by_row = np.split(by_roller, np.cumsum([row.rollers for row in rows])[:-1])
    return Solution(
        deflection=unknowns[:3],
        load=loads(unknowns) @ matrix[:, :3],
        stiffness=np.linalg.inv(np.linalg.inv(tangent(unknowns))[:3, :3]),
        cone=[each[:, :SLICES] for each in by_row],
        cup=[each[:, SLICES:-1] for each in by_row],
        rib=[each[:, -1] for each in by_row],
    )


def reference_life(row, cone, cup, rating):
    """ISO 16281's basic reference life in millions of revolutions, from one row's slice loads, if the cone turns.

    The equations are numbers 47 to 65, as RollerBearing.py of github.com/minzhun/ISO16281 gives them.
    """
    cos = math.cos(math.radians(row.cup_angle))
    gamma = row.roller_diameter * cos / row.pitch_diameter
    ratio = 1.038 * ((1 - gamma) / (1 + gamma)) ** (143 / 108)
    per_slice = rating / (0.83 * row.rollers * cos) * SLICES ** (-7 / 9)
    of_cone, of_cup = per_slice / 0.378 * (1 + ratio**4.5) ** (2 / 9), per_slice / 0.364 * (1 + ratio**-4.5) ** (2 / 9)
    edges = 1 - 0.01 / np.log(1.985 * np.abs(np.linspace(-0.5, 0.5, SLICES)))
    on_cone, on_cup = edges * np.mean(cone**4, axis=0) ** (1 / 4), edges * np.mean(cup**4.5, axis=0) ** (1 / 4.5)
    return np.sum((on_cone / of_cone) ** 4.5 + (on_cup / of_cup) ** 4.5) ** (-8 / 9)

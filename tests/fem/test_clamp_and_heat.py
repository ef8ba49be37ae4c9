"""The clamp and the warm raceway against exact cylinders, and thermal stress against NAFEMS LE11."""

import math

import numpy as np
import pytest

from racelife.fem import RingOnSeat
from racelife.fem.elasticity import Discretisation, ElasticBody
from racelife.fem.free_ring import free_response
from racelife.fem.loads import Clamp, ElasticPart, Heat, UnitState
from racelife.fem.recovery import to_field
from racelife.geometry import BareRing, Section, Shaft, bearing_ring, mesh_section, outer_ring
from racelife.geometry.outline import Edge
from racelife.life import Material, Mounting

STEEL = Material(200e9, 0.3, 7800, 12e-6)


def tube(width):
    return BareRing(type="cylindrical-roller", bore=0.04, outside_diameter=0.08, width=width)


@pytest.mark.parametrize("side", ["inner", "outer"])
def test_a_long_tube_with_heat_flowing_through_its_wall(side):
    """Timoshenko and Goodier's cylinder with a logarithmic temperature, far from its free ends."""
    make, raceway, seat = (bearing_ring, 0.026, 0.02) if side == "inner" else (outer_ring, 0.034, 0.04)
    section, strain = make(tube(0.16), groove_diameter=2 * raceway), 12e-6 * 10
    mean = raceway**2 / (raceway**2 - seat**2) - 1 / (2 * math.log(raceway / seat))
    found = free_response(section, STEEL, 0.0, 0.0, None, 0.01, {Heat(): strain})
    assert found.hoop.total == pytest.approx(200e9 * strain / 0.7 * (mean - 1), rel=0.003)
    assert found.growth == pytest.approx(raceway * strain * mean, rel=0.003)


def test_a_clamp_on_a_plain_ring_takes_poissons_share_of_the_interference():
    section, force = bearing_ring(tube(0.02), groove_diameter=0.052), 3e4
    plain = {"material": STEEL, "shaft_material": STEEL, "shaft": Shaft(0.02, 0.0), "smoothing": 0.0}
    lost = 0.04 * 0.3 * force / 200e9 / math.pi * (1 / (0.026**2 - 0.02**2) + 1 / (0.02**2 - 0.01**2))
    clamped = RingOnSeat(section, Mounting(**plain, clamp_force=force))
    eased = RingOnSeat(section, Mounting(**plain)).response(20e-6 - lost, 0.0)
    found = clamped.response(20e-6, 0.0)
    assert [found.pressure / eased.pressure, found.hoop.total / eased.hoop.total] == pytest.approx([1, 1], rel=1e-4)
    assert clamped.required_interference(0.0, 0.0) == pytest.approx(lost, rel=1e-4)
    alone = free_response(section, STEEL, 1e7, 0.0, None, 1e-3, {Clamp(): np.array([0.0, force])})
    assert np.diff(alone.growth) == pytest.approx(
        0.026 * 0.3 * force / 200e9 / math.pi / (0.026**2 - 0.02**2), rel=1e-4
    )


def test_nafems_le11():
    """A sphere, a taper and a cylinder at T = r + z, held at both ends: -105 MPa along the axis at (1, 0)."""
    root = math.sqrt(0.5)
    corners = [(1, 0), (1.4, 0), (1.4 * math.cos(math.pi / 6), 0.7), (1, 1.39), (1, 1.79), (root, 1.79), (root, root)]
    sweeps = [0, math.pi / 6, 0, 0, 0, 0, -math.pi / 4]
    outline = tuple(map(Edge, corners, [*corners[1:], corners[0]], sweeps))
    section = Section("file", outline, 3, 1.0, 0.0)
    mesh = mesh_section(section, 3, 0.08)
    r, z = mesh.points[:, 0] + root, mesh.points[:, 1]
    body = ElasticBody(Discretisation(mesh), root, 0.3, held=np.flatnonzero((z < 1e-9) | (z > 1.79 - 1e-9)))
    expansion = 210e9 * 2.3e-4 * (r + z)
    state = UnitState(body.displacement(*body.expansion_load(expansion)), expansion)
    axial = to_field(ElasticPart(body, section, Material(210e9, 0.3, 7800)), state).component("axial")
    assert axial[np.argmin(np.hypot(r - 1, z))] == pytest.approx(-105e6, rel=0.005)

"""Tapered rollers against benchmarks/tapered_peer.py, which gives each roller its own three freedoms.

racelife leaves out three things that the peer has, and the tolerances are their size at the steepest angle:

- The rib yields. That takes up to 2 % off a preload, and adds under 1 µm to a deflection.
- The rib's force and the gyroscopic moment tilt a roller. That moves a peak slice load by up to 5 %, at 6000 rpm.
- A slice is square to the roller's axis, so the line of contact lies D/2 tan ε nearer the large end. That is 1 % of a
  lone bearing's moment. And the roller's angle ε has the tangent, not the sine, D/d_m sin(α - ε).

A stiffness is less sure than a load. It jumps by a few per cent as the rollers touch with one more slice at each end,
and the two solvers do not reach that point at quite the same load.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from tapered_peer import Row, reference_life, solve

from racelife.geometry import Bearing
from racelife.life import Arrangement, bearing_life, distribute_load, distribute_set

RPM = math.pi / 30
TAIL = Row(14, 57.5, 10, 14.6, 15)


def head(angle):
    return Row(angle, 72.5, 13.75, 22, 14)


def bearing(row, **more):
    sizes = {
        "bore": row.pitch_diameter - 2 * row.roller_diameter,
        "width": 1.3 * row.roller_length,
        "pitch_diameter": row.pitch_diameter,
        "element_diameter": row.roller_diameter,
        "roller_length": row.roller_length,
    }
    metres = {name: size / 1e3 for name, size in sizes.items()}
    angle = math.radians(row.cup_angle)
    return Bearing(type="tapered-roller", contact_angle=angle, element_count=row.rollers, **metres, **more)


def assert_alike(rows, whole, peer, *, loads=0.02, slices=0.05, stiffness=0.06):
    for row, *races in zip(rows, peer.cone, peer.cup, strict=True):
        for own, theirs in zip((row.inner, row.outer), races, strict=True):
            on_rollers = theirs.sum(axis=1)
            assert own.load[row.element_order] == pytest.approx(on_rollers, abs=loads * on_rollers.max())
            assert own.slices.max() == pytest.approx(theirs.max(), rel=slices)
    assert whole.deflection[:2] == pytest.approx(peer.deflection[:2] / 1e3, abs=1e-6)
    assert whole.deflection[2] == pytest.approx(peer.deflection[2], rel=0.015, abs=3e-6)
    theirs = peer.stiffness * np.outer([1, 1, 1e-3], [1, 1, 1e-3]) * 1e3
    scale = np.sqrt(np.outer(np.diag(theirs), np.diag(theirs)))
    assert whole.stiffness / scale == pytest.approx(theirs / scale, abs=stiffness)


@pytest.mark.parametrize("angle", [10, 16, 29])
@pytest.mark.parametrize(("radial", "thrust_share", "rpm"), [(0, 1, 0), (20e3, 1.3, 0), (5e3, 0.4, 6000)])
def test_one_bearing_agrees_with_the_peer(angle, radial, thrust_share, rpm):
    row, thrust = head(angle), 20e3 * thrust_share * math.tan(math.radians(angle))
    own = distribute_load(bearing(row), axial_load=thrust, radial_load=radial, speed=rpm * RPM)
    peer = solve([row], thrust=thrust, radial_load=radial, speed=rpm * RPM)
    assert_alike([own], own, peer, slices=0.015)
    assert own.moment == pytest.approx(peer.load[2] / 1e3, rel=0.015, abs=1e-3)


def both_ways(rows, kind, end_play, thrust, radial, moment, rpm):
    pair = bearing(rows[0]), bearing(rows[1])
    arrangement = Arrangement(kind=kind, pair=pair, spacer=0.06, axial_clearance=end_play / 1e3)
    own = distribute_set(pair[0], arrangement, axial_load=thrust, radial_load=radial, moment=moment, speed=rpm * RPM)
    places = zip(rows, (1, -1), arrangement.positions(0), strict=True)
    placed = [replace(row, direction=way, position=1e3 * position) for row, way, position in places]
    peer = solve(placed, thrust=thrust, radial_load=radial, moment=1e3 * moment, end_play=end_play, speed=rpm * RPM)
    return own.rows, own.as_one, peer


PRELOADED, LOADED, FAST_WITH_PLAY = (-0.04, 0, 0, 0, 0), (-0.04, 4e3, 15e3, 200, 0), (0.05, -2e3, 10e3, -100, 6000)


@pytest.mark.parametrize("angle", [10, 29])
@pytest.mark.parametrize("kind", ["back-to-back", "face-to-face"])
@pytest.mark.parametrize("running", [PRELOADED, LOADED, FAST_WITH_PLAY])
def test_an_unlike_pair_agrees_with_the_peer(angle, kind, running):
    assert_alike(*both_ways([head(angle), TAIL], kind, *running))


@pytest.mark.parametrize("kind", ["back-to-back", "face-to-face"])
def test_they_agree_more_closely_once_the_rib_is_rigid_and_tilts_no_roller(kind):
    rows = [replace(row, end_radius=1, rib_height=0.5, gyroscopic=False) for row in (head(16), TAIL)]
    assert_alike(*both_ways(rows, kind, *FAST_WITH_PLAY), loads=0.007, slices=0.007, stiffness=0.015)


@pytest.mark.parametrize("angle", [12, 29])
@pytest.mark.parametrize(("radial", "thrust_share"), [(0, 2.5), (18e3, 1.26)], ids=["thrust", "half the rollers"])
def test_the_reference_life_is_that_of_the_peers_slices(angle, radial, thrust_share):
    row, thrust = head(angle), 18e3 * thrust_share * math.tan(math.radians(angle))
    own = distribute_load(bearing(row, dynamic_rating=120e3), axial_load=thrust, radial_load=radial)
    peer = solve([row], thrust=thrust, radial_load=radial)
    # A life goes with the fourth power of the cone's load, which differs by up to 0.8 %.
    expected = 1e6 * reference_life(row, peer.cone[0], peer.cup[0], 120e3)
    assert bearing_life(own, model="iso-16281").life == pytest.approx(expected, rel=0.035)

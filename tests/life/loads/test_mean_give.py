"""Rings that yield to their balls' mean load, as linear springs with exact equivalents."""

import math
from dataclasses import replace

import numpy as np
import pytest
from cases import rigid_set

from racelife.geometry import Bearing
from racelife.life import INNER, Arrangement, Material, distribute_load, distribute_set
from racelife.life.released import Alone
from racelife.machine import Duty
from racelife.machine.installed import installed
from racelife.machine.raceways import layout_of
from racelife.machine.rings import loose_ring
from racelife.machine.solving import play_for

STEEL = Material(205e9, 0.3, 7830.0)
SIZES = {"bore": 0.04, "width": 0.018, "pitch_diameter": 0.06, "element_diameter": 0.012, "element_count": 13}
BEARING = Bearing(contact_angle=math.radians(25), outer_conformity=0.52, **SIZES)
PAIR = Arrangement(axial_clearance=-20e-6, spacer=0.03)
AXIAL, RADIAL = 1.5e-9, 0.4e-9  # In m/N.


def springs(inner=(AXIAL, RADIAL), outer=(0.0, 0.0)):
    def give(points, on_inner, on_outer):
        compliance = np.diag(np.tile(np.add(inner, outer), 2))
        return on_inner * np.tile(inner, 2) + on_outer * np.tile(outer, 2), np.tile(compliance, (len(points), 1, 1))

    return give


def sums(row, side):
    contacts = row.race(side)
    return [float(contacts.load * part(contacts.angle) @ row.count) for part in (np.sin, np.cos)]


def test_a_give_acts_as_that_much_more_axial_and_radial_play():
    found = distribute_set(BEARING, PAIR, STEEL, speed=1500.0, rings=springs(outer=(0.0, RADIAL)))
    (thrust, on_inner), (_, on_outer) = (sums(found.rows[0], side) for side in (1, -1))
    looser = Arrangement(axial_clearance=-20e-6 + 2 * AXIAL * thrust, spacer=0.03)
    rigid = distribute_set(BEARING, looser, STEEL, speed=1500.0, clearance_loss=-2 * RADIAL * (on_inner + on_outer))
    assert on_outer > 1.2 * on_inner
    assert [thrust, found.squeezes[0]] == pytest.approx([float(rigid.thrust(1)), float(rigid.squeezes[0])], rel=1e-6)


def test_the_stiffness_with_yielding_rings_is_the_slope_of_their_equilibrium():
    def deflection(load):
        loads = dict(zip(("axial_load", "radial_load", "moment"), load, strict=True))
        return distribute_set(BEARING, PAIR, STEEL, rings=springs(), **loads)

    load, steps = np.array([400.0, 1500.0, 12.0]), np.diag([0.5, 0.5, 0.01])
    slopes = [
        (deflection(load + step).deflection - deflection(load - step).deflection) / step.sum() / 2 for step in steps
    ]
    assert deflection(load).as_one.stiffness == pytest.approx(np.linalg.inv(slopes), rel=5e-3)


def test_the_rows_of_a_yielding_set_carry_the_load_and_give_as_their_springs_say():
    found = distribute_set(BEARING, PAIR, STEEL, axial_load=300.0, radial_load=2000.0, rings=springs())
    assert found.load[:2] == pytest.approx([300, 2000])
    for row in found.rows:
        assert row.mean_give == pytest.approx(np.multiply(sums(row, 1), (AXIAL, RADIAL)), rel=1e-6)


def test_an_axial_give_adds_to_each_rows_deflection_under_its_preload():
    sprung = Arrangement(preload=900.0, spring=True, spacer=0.03)
    yielding, rigid = (distribute_set(BEARING, sprung, STEEL, rings=each) for each in (springs((AXIAL, 1e-16)), None))
    gives = np.subtract(*([row.axial_deflection for row in each.rows] for each in (yielding, rigid)))
    assert gives == pytest.approx([900 * AXIAL] * 2, rel=1e-4)


@pytest.mark.parametrize("bearing", [BEARING, Bearing(type="deep-groove", clearance=2e-5, **SIZES)])
def test_a_set_made_with_the_clearance_for_a_preload_has_that_preload(bearing):
    machine = rigid_set(bearing, PAIR, inner=loose_ring(bearing, INNER, STEEL), extra_clearance=-6e-6)
    made = Arrangement(axial_clearance=play_for(machine, Duty(), 700.0), spacer=0.03)
    assert distribute_set(bearing, made, STEEL, clearance_loss=6e-6).preload == pytest.approx(700)


def test_one_bearing_as_a_set_has_its_own_loads_and_stiffness():
    one = distribute_load(BEARING, STEEL, axial_load=2000.0, radial_load=800.0)
    alone = Alone.of(one)
    assert alone.load[:2] == pytest.approx([2000, 800])
    assert (alone.unloaded, alone.stiffness_matrix[2, 2]) == ([False], pytest.approx(one.stiffness[0, 0]))


def test_warm_inner_rings_move_their_rows_apart_and_large_balls_tighten_both():
    apart, tighter = 1e-4 * (0.018 + 0.03) / 2, 2e-4 * 0.012 * math.tan(math.radians(12.5))
    rings, balls = (replace(STEEL, thermal_expansion=each) for each in (1e-5, 5e-5))
    machine = rigid_set(BEARING, PAIR, inner=loose_ring(BEARING, INNER, rings), element_material=balls)
    duties = Duty(ring_temperature=303.15, outer_ring_temperature=293.15), Duty()  # The balls are 5 K warm.
    warm, cold = (layout_of(installed(machine, duty), None).offsets for duty in duties)
    assert np.subtract(warm, cold) == pytest.approx([tighter - apart] * 2)

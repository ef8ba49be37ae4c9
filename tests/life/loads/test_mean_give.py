"""Rings that yield to their balls' mean load, as linear springs with exact equivalents."""

import math

import numpy as np
import pytest

from racelife.geometry import BareRing, Bearing, bearing_ring, outer_ring
from racelife.life import Arrangement, Material, Mounting, distribute_load, distribute_set
from racelife.life.released import Alone
from racelife.life.rings.stretch import free_stretch, thermal_stretch
from racelife.life.set_preload import axial_clearance_for, give_under_preload, on_a_spring, unloading_thrust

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
    gives = give_under_preload(BEARING, on_a_spring(PAIR, 900.0), STEEL, STEEL, springs((AXIAL, 1e-16)))
    assert gives == pytest.approx([900 * AXIAL] * 2, rel=1e-4)


@pytest.mark.parametrize("bearing", [BEARING, Bearing(type="deep-groove", clearance=2e-5, **SIZES)])
def test_a_set_made_with_the_clearance_for_a_preload_has_that_preload(bearing):
    sprung = on_a_spring(PAIR, 700.0)
    slide = distribute_set(bearing, sprung, STEEL, clearance_loss=6e-6).slide
    made = Arrangement(axial_clearance=axial_clearance_for(bearing, sprung, STEEL, STEEL, slide), spacer=0.03)
    assert distribute_set(bearing, made, STEEL, clearance_loss=6e-6).preload == pytest.approx(700)


@pytest.mark.parametrize("ratio", [0.0, 1.2, 2.83, 7.0, 55.0])
def test_the_unloading_thrust_is_where_the_squeeze_ends(ratio):
    assert unloading_thrust(lambda thrust: 100 * ratio - thrust, 100.0, 1e-9) == pytest.approx(100 * ratio)


def test_one_bearing_as_a_set_has_its_own_loads_and_stiffness():
    one = distribute_load(BEARING, STEEL, axial_load=2000.0, radial_load=800.0)
    alone = Alone.of(one)
    assert alone.load[:2] == pytest.approx([2000, 800])
    assert (alone.unloaded, alone.stiffness_matrix[2, 2]) == ([False], pytest.approx(one.stiffness[0, 0]))


def test_warm_inner_rings_move_their_rows_apart_and_large_balls_tighten_both():
    apart, tighter = 1e-4 * (0.018 + 0.03) / 2, 2e-4 * 0.012 * math.tan(math.radians(12.5))
    assert thermal_stretch(BEARING, PAIR, 1e-4, 2e-4) == pytest.approx([tighter - apart, apart - tighter])


@pytest.mark.parametrize("side", [1, -1])
def test_a_free_ring_that_grows_draws_its_contact_toward_the_middle_of_the_pair(side):
    sizes = BareRing(
        type="angular-contact", contact_angle=0.4, element_diameter=0.012, bore=0.04, width=0.018, outside_diameter=0.08
    )
    section = bearing_ring(sizes, groove_diameter=0.048) if side > 0 else outer_ring(sizes, groove_diameter=0.072)
    radius, height = section.contact_point()
    # Back to back, an inner ring's contact lies beyond its middle, and an outer ring's short of it.
    shrinks = 0.3 * 5e-6 / radius * (0.009 + side * height)
    found = free_stretch(section, Mounting(material=STEEL), Arrangement(), 5e-6, 0.0)
    assert found == pytest.approx([side * shrinks, -side * shrinks])


def test_a_spinning_inner_spacer_shortens_and_tightens_a_back_to_back_pair():
    ring = bearing_ring(BareRing(type="cylindrical-roller", bore=0.04, width=0.018), groove_diameter=0.05)
    shorter = 0.03 * 0.3 * 7830 * 2000**2 * (0.02**2 + 0.025**2) / 2 / 205e9
    assert free_stretch(ring, Mounting(material=STEEL), PAIR, 0.0, 2000.0) == pytest.approx([shorter / 2, -shorter / 2])

"""The makers' rules and Lamé's stresses, worked by hand."""

import math

import pytest

from racelife.geometry import BareRing, Bearing, Housing, Shaft, bearing_ring, generic_ring, outer_ring
from racelife.life.rating.iso import ratings
from racelife.life.rings import limits, makers
from racelife.life.rings.clearance import thermal_clearance_loss
from racelife.life.rings.limits import bore_hoop_stress, doubtful_ratings, ring_stress, seat_stress
from racelife.life.rings.makers import (
    adapter_sleeve_thrust,
    creep_interference,
    heating_temperature,
    least_spherical_load,
    sliding_force,
)

SIZES = {"type": "cylindrical-roller", "bore": 0.04, "outside_diameter": 0.08, "width": 0.018}
INNER = bearing_ring(BareRing(**SIZES), groove_diameter=0.05)
OUTER = outer_ring(BareRing(**SIZES), groove_diameter=0.07)
MOTOR = {"type": "deep-groove", "bore": 0.04, "width": 0.018, "pitch_diameter": 0.06}
MOTOR |= {"element_diameter": 0.0123, "element_count": 9}


@pytest.mark.parametrize(
    ("load", "rating", "microns"),
    [
        (1800, 19e3, 0.08 * 4000**0.5),
        (14400, 72001, 0.08 * 32000**0.5),
        (14400, 71999, 16),
        (14400, None, 16),
        (0, 1, 0),
    ],
)
def test_the_interference_against_creep(load, rating, microns):
    assert creep_interference(0.04, 0.018, load, rating) == pytest.approx(microns * 1e-6)


def test_force_and_heat():
    assert sliding_force(INNER, 10e6, 0.12) == pytest.approx(0.12 * 10 * math.pi * 40 * 18)
    assert sliding_force(generic_ring("split"), 1e6, 1.0) == pytest.approx(math.pi * 80 * 20)
    assert heating_temperature(0.05, 30e-6, 12e-6) == pytest.approx(293.15 + 50 + 20)


def test_lames_stresses_in_rings_and_seats():
    inner, outer = (625 + 400) / (625 - 400), -2 * 1600 / (1600 - 1225)
    assert [bore_hoop_stress(INNER, 1.0), bore_hoop_stress(OUTER, 1.0)] == pytest.approx([inner, outer])
    hoop = 2 * inner + 3
    assert ring_stress(INNER, 2.0, 3.0) == pytest.approx(math.sqrt(((hoop + 2) ** 2 + hoop**2 + 2**2) / 2))
    assert ring_stress(OUTER, 2.0, 3.0) == pytest.approx(-2 * outer - 3)
    assert [seat_stress(INNER, Shaft(bore), 3.0) for bore in (0, 0.02)] == pytest.approx([3, 8])
    assert seat_stress(OUTER, Housing(0.16), 3.0) == pytest.approx(7)


def test_heat_takes_clearance_only_by_its_differences():
    bearing = Bearing(**MOTOR)
    assert thermal_clearance_loss(bearing, 1e-3, 1e-3, 1e-3) == pytest.approx(0, abs=1e-18)
    assert thermal_clearance_loss(bearing, 1.2e-4, 0.6e-4, 0.0) == pytest.approx(1.2e-4 * 0.06)


@pytest.mark.parametrize(
    ("name", "part", "factor"),
    [("dynamic_rating", "dynamic", 1.5), ("static_rating", "static", 1.65), ("fatigue_load_limit", "fatigue_limit", 3)],
)
def test_a_rating_is_doubted_just_past_its_margin(name, part, factor):
    own = getattr(ratings(Bearing(**MOTOR)), part)
    scales = (0.98 / factor, 1.02 / factor, 0.98 * factor, 1.02 * factor)
    assert [len(doubtful_ratings(Bearing(**MOTOR, **{name: own * scale}))) for scale in scales] == [1, 0, 0, 1]


def test_the_makers_figures_are_those_of_the_manual():
    """NTN's catalogue 2203/E, and Hirakawa et al. for the 280 MPa."""
    assert (limits.FIT_HOOP_LIMIT, limits.SPLIT_HOOP_STRESS) == (127e6, 280e6)
    assert (makers.PRESS_ON_FRICTION, makers.PULL_OFF_FRICTION, makers.HOTTEST_MOUNTING) == (0.12, 0.18, 393.15)


def test_a_ring_is_chilled_as_far_as_its_housing_would_be_heated():
    assert makers.chilling_temperature(0.05, 30e-6, 12e-6) == pytest.approx(293.15 - 50 - 20)


def test_a_motors_spring_has_5_to_10_newtons_for_each_mm_of_bore_and_20_at_standstill():
    assert makers.motor_spring(0.040) == pytest.approx((200, 400, 800))


def test_which_housings_are_thin_and_which_bearings_are_for_spindles():
    assert [makers.is_thin_housing(0.080, wall) for wall in (0.0099, 0.0101)] == [True, False]
    cases = ("4", 0.0), ("5", 0.05), ("5", 0.0), ("6", 0.3)
    assert [makers.is_spindle_bearing(*each) for each in cases] == [True, True, False, False]


def test_skfs_two_limits_for_a_22216_on_its_sleeve():
    assert (least_spherical_load(270e3), adapter_sleeve_thrust(0.08, 0.033)) == pytest.approx((2700, 7920))

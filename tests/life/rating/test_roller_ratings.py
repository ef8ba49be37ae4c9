"""Ratings and equivalent loads of tapered and spherical roller bearings, of opposed pairs, and of ribs."""

import math
from dataclasses import replace

import numpy as np
import pytest

from racelife.common.errors import InputError
from racelife.geometry import Bearing
from racelife.life.combination import classical_slope_of, combined_life
from racelife.life.rating import iso
from racelife.life.rating.basic import RatedBearing, as_rated, equivalent_load
from racelife.life.rating.catalogue import estimate_bearing
from racelife.life.rating.pair import induced_thrust, pair_thrusts
from racelife.life.rating.ribs import Ribs, ribs_by_size

TAPERED, SPHERICAL = "tapered-roller", "spherical-roller"


def rated(kind, e, y=None, dynamic=100e3, **more):
    return RatedBearing(type=kind, dynamic=dynamic, contact_angle=math.atan(e / 1.5), y=y, **more)


def pair_life(first, second, *lives):
    return combined_life(lives, [classical_slope_of(each.traits) for each in (first, second)])


def inside(kind, degrees):
    """With γ = 0.1, where the table of ISO 281 has an f_c of 84.2 for every type of roller."""
    pitch = 0.1 * math.cos(math.radians(degrees))
    sizes = {"bore": 0.07, "width": 0.04, "element_diameter": 0.01, "element_count": 24, "roller_length": 0.015}
    return Bearing(type=kind, pitch_diameter=pitch, contact_angle=math.radians(degrees), **sizes)


@pytest.mark.parametrize(("kind", "b_m", "rows"), [(TAPERED, 1.1, 1), (SPHERICAL, 1.15, 2)])
def test_the_ratings_by_hand(kind, b_m, rows):
    across = rows * 15 * math.cos(math.radians(20))
    found = iso.ratings(inside(kind, 20))
    assert found.dynamic == pytest.approx(b_m * 84.2 * across ** (7 / 9) * 24**0.75 * 10 ** (29 / 27), rel=2e-3)
    assert found.static == pytest.approx(44 * 0.9 * across * 24 * 10)
    assert found.fatigue_limit == pytest.approx(found.static / 8.2)


def test_a_tapered_bearings_factors_are_those_that_nsk_prints_for_a_31308():
    bearing = rated(TAPERED, 0.825, static=1.0)
    assert bearing.equivalent_load(*np.array([[1, 1, 1, 0], [0, 0.82, 2, 1]])) == pytest.approx(
        [1, 1, 0.4 + 2 * 0.73, 0.73], 5e-3
    )
    assert 1 / bearing.static_safety(1, np.array([1, 2])) == pytest.approx([1, 0.5 + 2 * 0.4])


@pytest.mark.parametrize(
    "bearing", [rated(SPHERICAL, 0.25, static=1.0), rated(TAPERED, 0.25, static=0.5, count=2, opposed=True)]
)
def test_two_rows_have_the_factors_that_skf_prints_for_a_22222(bearing):
    assert bearing.equivalent_load(1, np.array([0.2, -1])) == pytest.approx([1 + 0.2 * 2.7, 0.67 + 4.02])
    assert 1 / bearing.static_safety(1, 1) == pytest.approx(1 + 2.64)


def test_a_given_y_outranks_the_angle():
    assert rated(TAPERED, 0.37, y=1.5).equivalent_load(0, 1) == pytest.approx(1.5)
    assert rated(SPHERICAL, 0.25, y=2.8).equivalent_load(1, 0.1) == pytest.approx(1.28)


def test_a_sized_bearing_has_the_loads_of_its_catalogue_line():
    bearing = replace(inside(TAPERED, 15), y=1.45)
    assert equivalent_load(bearing, 1e3, 2e3) == as_rated(bearing).equivalent_load(1e3, 2e3) == pytest.approx(3300)


def test_a_pair_of_tapered_bearings_has_1_71_times_the_rating_of_one():
    assert rated(TAPERED, 0.4, count=2, opposed=True).unit_rating == pytest.approx(171.45e3, rel=1e-4)


def test_koyos_example_4():
    first, second = rated(TAPERED, 0.40, 1.48, 83.9e3), rated(TAPERED, 0.37, 1.60, 68.8e3)
    on_first, on_second = pair_thrusts(first, second, 6800, 5200, 1600)
    assert [first.life(6800, on_first), second.life(5200, on_second)] == pytest.approx([3140e6, 5480e6], rel=2e-3)


def test_a_pair_is_in_equilibrium_and_one_bearing_has_just_its_induced_thrust():
    random = np.random.default_rng(3)
    first, second = rated(TAPERED, 0.83), RatedBearing(type="angular-contact", dynamic=3e4, contact_angle=0.26)
    radial_first, radial_second, thrust = random.uniform(-5e3, 5e3, (3, 200))
    on_first, on_second = pair_thrusts(first, second, radial_first, radial_second, thrust)
    spare = on_first - induced_thrust(first, radial_first), on_second - induced_thrust(second, radial_second)
    assert on_first - on_second == pytest.approx(thrust)
    assert np.minimum(*spare) == pytest.approx(0, abs=1e-9)


def test_the_induced_thrust_of_balls_agrees_with_its_own_y():
    steep, flat = (RatedBearing(type="angular-contact", dynamic=3e4, contact_angle=math.radians(a)) for a in (40, 15))
    thrust = induced_thrust(flat, 3000)
    assert induced_thrust(steep, 570) == pytest.approx(500)
    assert flat.equivalent_load(0, thrust) == pytest.approx(1500)


def test_deep_grooves_push_nothing_onto_each_other():
    groove = RatedBearing(type="deep-groove", dynamic=3e4)
    assert pair_thrusts(groove, groove, 1000, 2000, -300) == (0, 300)


def test_a_pairs_life_is_shorter_than_either_bearings():
    cone = rated(TAPERED, 0.4)
    assert pair_life(cone, cone, [1.0, 1.0], [1.0, np.inf]) == pytest.approx([0.540, 1], abs=1e-3)


def test_the_thrust_on_ribs_counts_beyond_e():
    narrow, wide = (ribs_by_size("NJ", 0.040, 0.080, width) for width in (0.018, 0.023))
    thrusts = np.array([200, 300, 500])
    assert narrow.equivalent_load(1000, thrusts) == pytest.approx([1000, 1100, 1220])
    assert wide.equivalent_load(1000, thrusts) == pytest.approx([1000, 1000, 1120])


@pytest.mark.parametrize(
    ("ribs", "radial", "axial", "cause"),
    [
        (Ribs("NU"), 1000, 1, "carry no thrust"),
        (Ribs("NJ"), 1000, -1, "one direction"),
        (Ribs("NUP"), 1000, -501, "0.5 times the radial load"),
        (ribs_by_size("NJ", 0.040, 0.080, 0.018), 10e3, 3300, "over 3.22 kN"),
        (ribs_by_size("NJ", 0.040, 0.090, 0.023), 10e3, 4900, "over 4.83 kN"),
    ],
)
def test_a_thrust_that_the_ribs_cannot_carry_is_refused(ribs, radial, axial, cause):
    with pytest.raises(InputError, match=cause):
        ribs.require_carried(radial, axial)


def test_between_the_makers_limits_the_ribs_get_a_warning():
    Ribs("NUP").require_carried(1000, -500)
    assert Ribs("NUP").notice(1000, np.array([400, -500])).where.tolist() == [False, True]


SIZES_30208 = {"bore": 0.040, "outside_diameter": 0.080, "width": 0.018, "outer_width": 0.016, "contact_angle": 0.245}


def test_a_static_rating_sets_the_rollers_length():
    assert iso.static_rating(estimate_bearing(type=TAPERED, static_rating=65e3, **SIZES_30208)) == pytest.approx(65e3)


def test_a_rating_in_the_wrong_unit_is_refused():
    with pytest.raises(InputError, match="no tapered-roller bearing of this size"):
        estimate_bearing(type=TAPERED, dynamic_rating=63.5, **SIZES_30208)


def test_the_induced_thrusts_factor_lies_from_0_3_to_1():
    cone = rated(TAPERED, 0.4, y=1.5)
    assert [induced_thrust(cone, 1500, factor) for factor in (0.3, 1)] == pytest.approx([300, 1000])
    for factor in (0.29, 1.01):
        with pytest.raises(InputError, match="induced_thrust_factor"):
            induced_thrust(cone, 1500, factor)


def test_each_bearing_of_a_mixed_pair_fails_on_its_own_weibull_slope():
    balls = RatedBearing(type="deep-groove", dynamic=3e4)
    life = pair_life(rated(TAPERED, 0.4), balls, 1.0, 1.0)
    assert 0.9**life ** (9 / 8) * 0.9**life ** (10 / 9) == pytest.approx(0.9)


def test_a_catalogue_line_gives_back_its_e_and_the_mean_load_of_its_steps():
    cone = rated(TAPERED, 0.37)
    assert cone.e == pytest.approx(0.37)
    assert cone.mean_load(np.array([0.0, 1000.0]), 0.0, np.array([3, 1])) == pytest.approx(1000 * 0.25**0.3)


def test_the_ribs_of_each_form_and_their_e():
    assert [Ribs(form).directions for form in ("NU", "NJ", "NF", "NUP")] == [0, 1, 1, 2]
    assert Ribs("NJ").equivalent_load(1000, 205) == pytest.approx(1043)
    assert Ribs("NJ", is_wide=True).equivalent_load(1000, 305) == pytest.approx(1042)
    assert Ribs("NJ").notice(1000, 401).where

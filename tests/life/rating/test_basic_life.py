"""The catalogue's method, against the makers' worked examples."""

from dataclasses import replace

import numpy as np
import pytest
from cases import bearing_of

from racelife.common.si import DEG
from racelife.life.rating.basic import RatedBearing, as_rated, equivalent_load, required_rating

BALL = RatedBearing(type="deep-groove", dynamic=29.1e3)
PUMP_PAIR = RatedBearing(type="angular-contact", contact_angle=40 * DEG, dynamic=104e3, count=2, opposed=True)


def revolutions(hours, rpm):
    return hours * rpm * 60


def test_a_ball_bearing_lives_by_the_cube():
    assert BALL.life(2910.0, 0.0) == pytest.approx(1000e6)


def test_a_roller_bearing_lives_by_the_power_ten_thirds():
    assert RatedBearing(type="cylindrical-roller", dynamic=8e3).life(1e3, 0.0) == pytest.approx(1024e6)


def test_with_no_load_the_life_is_unlimited():
    assert BALL.life(0.0, 0.0) == np.inf


@pytest.mark.parametrize(("load", "rpm", "printed"), [(3e3, 1900, 31.38e3), (2e3, 1600, 19.73e3)], ids=["NSK", "Koyo"])
def test_the_required_rating_is_that_of_the_makers_examples(load, rpm, printed):
    # NSK reads its factors for speed and life from scales, to three digits.
    assert required_rating(BALL, revolutions(10_000, rpm), load, 0.0) == pytest.approx(printed, rel=2e-3)


def test_a_pair_has_the_life_of_skfs_pump():
    # SKF rounds the pair's factors to 0.57 and 0.93, and its C to 1.62 times that of one.
    assert PUMP_PAIR.life(1450.0, 11_500.0) == pytest.approx(revolutions(17_400, 3000), rel=0.025)


def test_thrust_on_a_deep_groove_takes_the_standards_y():
    axial = 1.03 * 18e3 / 14  # At f0 Fa / C0 = 1.03, Y is 1.55.
    assert replace(BALL, static=18e3).equivalent_load(1e3, axial) == pytest.approx(560 + 1.55 * axial)


def test_an_unknown_static_rating_is_the_usual_share_of_c():
    assert BALL.life(1e3, 1e3) == pytest.approx(replace(BALL, static=0.65 * 29.1e3).life(1e3, 1e3))


def test_a_whole_bearing_keeps_its_own_equivalent_load():
    bearing = bearing_of("6205")
    assert as_rated(bearing).equivalent_load(1e3, 800.0) == pytest.approx(equivalent_load(bearing, 1e3, 800.0))


@pytest.mark.parametrize("like", [BALL, PUMP_PAIR, replace(PUMP_PAIR, contact_angle=15 * DEG, opposed=False)])
def test_the_required_rating_gives_the_wanted_life_under_thrust(like):
    found = replace(like, dynamic=required_rating(like, 500e6, 2e3, 1.5e3))
    assert found.life(2e3, 1.5e3) == pytest.approx(500e6)


def test_the_mean_load_weighs_the_cubes_by_revolutions():
    assert BALL.mean_load(np.array([1e3, 2e3]), 0.0, np.array([3.0, 1.0])) == pytest.approx(1e3 * 2.75 ** (1 / 3))


def test_static_safety_is_c0_over_p0():
    assert replace(BALL, static=16e3).static_safety(1e3, 2e3) == pytest.approx(10)

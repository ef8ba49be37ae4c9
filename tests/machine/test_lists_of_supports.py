"""Any bearings in one list, against statics and against each bearing solved by itself."""

import math
from dataclasses import replace

import numpy as np
import pytest

from racelife.app import load_case
from racelife.common import InputError
from racelife.life import bearing_life, distribute_load
from racelife.life.combination import combined_life
from racelife.life.rating.basic import RatedBearing
from racelife.machine import Duty, Machine, Setting, Support, combine, rate, solve

BALL, ROLLER, SPHERICAL, ANGULAR = (load_case(name).bearing for name in ("6208", "NU 208", "22208", "7208 B"))


def on_shaft(*supports, **more):
    """With the clearances in operation, so that no ring needs a mesh."""
    return Machine(tuple(replace(each, as_made=False) for each in supports), **more)


def without_hoop(state):
    return state.with_hoop([(0.0, 0.0)] * len(state.bearings))


MOTOR = on_shaft(Support(ROLLER, at=-0.1, holds="none"), Support(BALL, at=0.3))
PULLEY = Duty(speed=150.0, radial_load=8000.0, axial_load=700.0)


def test_a_roller_bearing_and_a_ball_bearing_share_a_load_by_the_lever_rule():
    roller, ball = solve(MOTOR, replace(PULLEY, axial_load=0.0)).whole.rows
    assert [roller.radial_load, ball.radial_load] == pytest.approx([6000, 2000], rel=0.002)
    roller, ball = solve(MOTOR, PULLEY).whole.rows
    assert [roller.axial_load, ball.axial_load] == pytest.approx([0, 700], abs=1e-5)
    # What the lever rule misses is the two bearings' own moments.
    assert roller.moment + ball.moment + 0.1 * roller.radial_load - 0.3 * ball.radial_load == pytest.approx(0, abs=1e-6)
    assert roller.tilt == pytest.approx((roller.radial_deflection - ball.radial_deflection) / 0.4)


def test_the_ball_bearing_of_that_list_is_as_it_would_be_alone_under_its_loads():
    ball = solve(MOTOR, PULLEY).whole.rows[1]
    alone = distribute_load(BALL, speed=150.0, axial_load=700.0, radial_load=ball.radial_load, moment=ball.moment)
    assert ball.inner.load == pytest.approx(alone.inner.load, rel=1e-6, abs=1e-4)


def test_the_life_of_that_list_is_reached_by_nine_in_ten_machines():
    rating = rate(without_hoop(solve(MOTOR, PULLEY)))
    life, (of_roller, of_ball) = combine(rating).life, (each.life for each in rating.parts)
    assert 0.9 ** (life / of_roller) ** (9 / 8) * 0.9 ** (life / of_ball) ** (10 / 9) == pytest.approx(0.9, rel=1e-12)
    square = distribute_load(ROLLER, speed=150.0, radial_load=6000.0)
    assert of_roller == pytest.approx(bearing_life(square).life, rel=0.05)


@pytest.mark.parametrize("floating", [BALL, SPHERICAL, ROLLER], ids=lambda each: each.type)
@pytest.mark.parametrize(
    ("holder", "holds", "thrust"), [(BALL, "both", -900.0), (SPHERICAL, "both", 900.0), (ANGULAR, "-z", -5000.0)]
)
def test_any_two_bearings_balance_the_loads_and_are_as_stiff_as_their_deflection_says(floating, holder, holds, thrust):
    machine = on_shaft(Support(holder, at=-0.12, holds=holds), Support(floating, at=0.08, holds="none"))
    loads = np.array([thrust, 5000.0, 60.0])
    steps = loads + np.vstack([np.zeros(3), np.diag([1, 1, 0.1]), -np.diag([1, 1, 0.1])])
    whole = solve(machine, Duty(axial_load=steps[:, 0], radial_load=steps[:, 1], moment=steps[:, 2])).whole
    assert whole.load == pytest.approx(steps, rel=1e-7)
    assert whole.rows[1].axial_load == pytest.approx(0, abs=1e-4)
    if SPHERICAL not in (floating, holder):  # Its stiffness is not given.
        compliance = (whole.deflection[1:4] - whole.deflection[4:]).T / [2, 2, 0.2]
        stiffness = whole.stiffness_matrix[0][np.ix_([2, 0, 4], [2, 0, 4])] * np.outer([1, 1, -1], [1, 1, -1])
        scale = np.sqrt(np.outer(np.diag(compliance), np.diag(compliance)))
        assert np.linalg.inv(stiffness) / scale == pytest.approx(compliance / scale, abs=0.01)


def test_a_preloaded_pair_stands_beside_a_floating_roller_bearing():
    pair = Support(ANGULAR, at=-0.009, holds="+z"), Support(ANGULAR, at=0.009, holds="-z")
    machine = on_shaft(*pair, Support(ROLLER, at=0.25, holds="none"), setting=Setting(preload=600.0))
    assert solve(machine, Duty()).whole.preload == pytest.approx(600)
    assert solve(machine, Duty(radial_load=3000.0, axial_load=200.0)).whole.load == pytest.approx(
        [200, 3000, 0], abs=1e-5
    )


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (
            lambda: solve(on_shaft(Support(BALL, holds="none"), Support(BALL, at=0.2, holds="none")), PULLEY),
            "nothing takes",
        ),
        (lambda: Support(ANGULAR, holds="none"), "comes apart"),
        (lambda: Support(BALL, holds="up"), "not known"),
        (lambda: on_shaft(Support(ANGULAR, holds="+z"), Support(ANGULAR, at=0.1, holds="-z")), "need one"),
        (lambda: Machine(()), "none"),
        (lambda: Support("6208"), "no bearing"),
        (lambda: Support(BALL, at=math.nan), "not a number"),
        (lambda: on_shaft(Support(SPHERICAL, holds="none"), Support(SPHERICAL)), "in each other"),
        (
            lambda: solve(on_shaft(Support(SPHERICAL, at=5, holds="none"), Support(SPHERICAL, at=5.015)), PULLEY),
            "cannot hold|far beyond",
        ),
        (lambda: solve(on_shaft(Support(ROLLER, at=-0.1), Support(BALL, at=0.3, holds="none")), PULLEY), "no thrust"),
        (
            lambda: solve(on_shaft(Support(ROLLER, at=-0.1, holds="none"), Support(BALL, at=0.3, holds="-z")), PULLEY),
            "holds only",
        ),
        (lambda: on_shaft(Support(ROLLER, holds="+z"), Support(ROLLER, at=0.1, holds="-z")), "not modelled"),
        (
            lambda: on_shaft(
                Support(ANGULAR, holds="+z"), Support(BALL, at=0.1, holds="-z"), setting=Setting(is_matched=True)
            ),
            "unlike",
        ),
        (lambda: Setting(preload=500.0, axial_clearance=1e-4), "two ways"),
        (lambda: Setting(preload=-500.0), "negative"),
        (lambda: Setting(spring=True), "no force"),
        (lambda: Duty(turning="inner"), "no ring"),
        (lambda: solve(MOTOR, Duty(speed=np.ones(2), radial_load=np.ones(3))), "differ in length"),
    ],
)
def test_a_shaft_that_cannot_stand_is_refused_with_the_cause(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


def test_two_opposed_bearings_that_stand_apart_share_the_load_about_their_pressure_centres():
    cone = load_case("30208").bearing
    supports = Support(cone, at=-0.1, holds="-z"), Support(cone, at=0.3, holds="+z")
    near, far = solve(on_shaft(*supports, setting=Setting(), yielding=False), PULLEY).whole.rows
    inward = cone.load_centre  # They stand face to face.
    on_far = 8000 * (0.1 - inward) / (0.4 - 2 * inward)
    assert [near.radial_load, far.radial_load] == pytest.approx([8000 - on_far, on_far], rel=0.01)


def test_a_step_with_no_load_does_no_damage():
    life = combine(rate(without_hoop(solve(MOTOR, PULLEY)))).life
    steps = Duty(speed=150, radial_load=np.array([8000.0, 0]), axial_load=np.array([700.0, 0]))
    assert combine(rate(without_hoop(solve(MOTOR, steps))), [1, 3]).life == pytest.approx(4 * life)


@pytest.mark.parametrize("shares", [[0.6, -0.1], [1, math.nan], [0, 0], [1, 1, 1], 1.0])
def test_shares_that_make_no_cycle_are_refused(shares):
    rating = rate(without_hoop(solve(MOTOR, replace(PULLEY, radial_load=np.array([8000.0, 4000.0])))))
    with pytest.raises(InputError, match="shares"):
        combine(rating, shares)


def test_each_bearing_adds_up_its_own_damage_before_the_two_are_combined():
    cone = RatedBearing(type="tapered-roller", dynamic=63e3, contact_angle=math.atan(0.37 / 1.5), y=1.6)
    pair = Machine((Support(cone, at=-0.5, holds="+z"), Support(cone, at=0.5, holds="-z")), Setting())
    reversing = Duty(speed=100.0, radial_load=8000.0, axial_load=np.array([8000.0, -8000.0]))
    loaded = 0.4 * 4000 + 1.6 * (8000 + 0.5 * 4000 / 1.6)
    of_one = 1e6 / np.mean([(load / 63e3) ** (10 / 3) for load in (loaded, 4000)])
    assert combine(rate(solve(pair, reversing)), np.array([1, 1])).life == pytest.approx(of_one * 2 ** (-8 / 9))


def test_a_bearing_that_never_fails_or_is_not_known_is_combined_as_such():
    lives = combined_life([[5.0, np.inf, np.nan], [np.inf, np.inf, 2.0]], [1.5, 1.1])
    assert lives == pytest.approx([5, np.inf, np.nan], nan_ok=True)
    assert combined_life([3.0, 2.0], [None, None]) == 2
    assert combined_life([[4.0, np.nan]], [1.0], turns=[1, 0]) == 4  # A step at rest does not count.

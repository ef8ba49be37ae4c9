"""Rollers at a contact angle, against the load integrals, cylindrical rollers, statics and finite differences."""

import math
from dataclasses import replace

import numpy as np
import pytest
from cases import ROLLER_0210
from scipy.integrate import quad
from tapered_pairs import pair_unbalance, random_pair

from racelife.common.errors import InputError
from racelife.common.si import DEG, MM, RPM, UM
from racelife.geometry import Bearing
from racelife.geometry.materials import STEEL
from racelife.life import Arrangement, bearing_life, distribute_load, distribute_set, ratings
from racelife.life.loads.stiffness import in_plane
from racelife.life.rating.pair import at_middle, on_each

CONE = Bearing(
    type="tapered-roller",
    bore=35 * MM,
    width=17 * MM,
    outer_width=15 * MM,
    pitch_diameter=53.5 * MM,
    element_diameter=9 * MM,
    element_count=16,
    roller_length=12 * MM,
    contact_angle=14 * DEG,
)
STEEP = replace(CONE, bore=30 * MM, pitch_diameter=50 * MM, element_count=13, contact_angle=29 * DEG)
BARRELS = replace(CONE, type="spherical-roller", width=30 * MM, outer_width=None)
TAN = math.tan(14 * DEG)


def load_integrals(epsilon):
    """Sjövall's radial and axial integrals, for line contact."""

    def load(azimuth):
        return max(1 - (1 - math.cos(azimuth)) / (2 * epsilon), 0) ** (10 / 9)

    return [quad(lambda each: load(each) * math.cos(each) ** n, 0, math.pi)[0] / math.pi for n in (1, 0)]  # noqa: B023


@pytest.mark.parametrize("epsilon", [0.2, 0.5, 1.0, 2.5])
def test_many_straight_rollers_share_the_load_as_the_load_integrals_say(epsilon):
    many = replace(CONE, element_diameter=1.3 * MM, element_count=120, roller_profile="straight")
    radial, axial = load_integrals(epsilon)
    found = distribute_load(many, radial_load=2e3, axial_load=2e3 * TAN * axial / radial)
    assert found.outer.peak_load == pytest.approx(2e3 / (120 * radial * math.cos(14 * DEG)), rel=2e-3)


def test_under_thrust_a_straight_roller_is_squeezed_as_iso_16281_says():
    found = distribute_load(replace(CONE, roller_profile="straight", element_diameter=1 * MM), axial_load=5e3)
    load = 5e3 / (16 * math.sin(14 * DEG))
    assert found.outer.load == pytest.approx(load)
    approach = (load / (35948 * 12 ** (8 / 9) * STEEL.youngs_modulus / 207e9)) ** 0.9 * MM
    assert found.axial_deflection == pytest.approx(approach / math.sin(14 * DEG), rel=2e-4)


def test_a_tapered_roller_has_the_standards_own_profile():
    assert CONE.crown_drop(np.array(4.8 * MM)) == pytest.approx(0.00045 * 9 * MM * math.log(1 / 0.36))


def test_cup_cone_rib_and_centrifugal_force_hold_each_roller_still():
    found = distribute_load(STEEP, speed=9000 * RPM, axial_load=3e3, radial_load=3e3)
    cone, cup = found.inner.angle[0], found.outer.angle[0]
    mass = STEEL.density * math.pi * 4.5**2 * 12 * MM**3
    flung = mass * 25 * MM * (found.cage_ratio * 9000 * RPM) ** 2
    rib = (found.outer.load * math.sin(cup) - found.inner.load * math.sin(cone)) / math.cos(cone)
    outward = found.inner.load * math.cos(cone) - rib * math.sin(cone) + flung
    assert outward == pytest.approx(found.outer.load * math.cos(cup))
    assert flung > 0.02 * found.inner.peak_load


def test_the_cage_turns_as_true_rolling_makes_it():
    found = distribute_load(STEEP, speed=1.0, axial_load=3e3)
    inner, outer = STEEP.groove_diameter, STEEP.outer_groove_diameter
    # As the cage sees them, both raceways pass a roller at one speed.
    assert (1 - found.cage_ratio) * inner == pytest.approx(found.cage_ratio * outer)


@pytest.mark.parametrize(("clearance", "rpm"), [(0.0, 0), (30 * UM, 12000), (-4 * UM, 3000)])
def test_as_the_angle_goes_to_zero_a_pair_is_two_cylindrical_roller_bearings(clearance, rpm):
    crowned = replace(ROLLER_0210, roller_profile="crowned", crown_radius=1.0, flat_length=6 * MM)
    cone = replace(crowned, type="tapered-roller", contact_angle=0.05 * DEG)
    given = {"speed": rpm * RPM, "clearance_loss": -clearance}
    row = distribute_set(cone, Arrangement(pair=(cone, cone)), radial_load=2e4, **given).rows[0]
    plain = distribute_load(crowned, radial_load=1e4, **given)
    assert row.inner.load == pytest.approx(plain.inner.load, rel=1e-4, abs=0.1)
    assert row.outer.hertz.stress == pytest.approx(plain.outer.hertz.stress, rel=1e-4)
    assert (row.radial_deflection, row.stiffness[1, 1]) == pytest.approx(
        (plain.radial_deflection, plain.stiffness[1, 1]), rel=1e-4
    )
    for model in ("lundberg-palmgren", "iso-16281", "iso-281"):
        lives = (bearing_life(each, 80e6, model=model).life for each in (row, plain))
        assert next(lives) == pytest.approx(next(lives), rel=1e-3)


@pytest.mark.parametrize("bearing", [CONE, STEEP], ids=["14", "29"])
def test_with_half_its_rollers_loaded_the_reference_life_is_near_the_catalogues(bearing):
    """ISO 281's rating is for that load zone. The two standards differ by how they count the profile."""
    plain = distribute_load(ROLLER_0210, radial_load=0.2 * ratings(ROLLER_0210).dynamic)
    load = 0.2 * ratings(bearing).dynamic
    found = distribute_load(bearing, radial_load=load, axial_load=1.2596 * math.tan(bearing.contact_angle) * load)
    lives = [bearing_life(each, model="iso-16281").life for each in (found, plain)]
    assert lives[0] == pytest.approx(lives[1], rel=0.2)


@pytest.mark.parametrize("kind", ["back-to-back", "face-to-face"])
def test_the_stiffness_of_an_unlike_pair_is_the_slope_of_its_loads(kind):
    pair = Arrangement(kind=kind, pair=(CONE, STEEP), spacer=60 * MM, axial_clearance=-10 * UM)
    loads = np.array([1500.0, 6000.0, 40.0]) + np.vstack([np.zeros(3), np.diag([0.1, 0.1, 1e-3])])
    whole = distribute_set(CONE, pair, speed=300.0, axial_load=loads[:, 0], radial_load=loads[:, 1], moment=loads[:, 2])
    slope = np.linalg.solve(whole.deflection[1:] - whole.deflection[0], loads[1:] - loads[0])
    scale = np.sqrt(np.outer(np.diag(slope), np.diag(slope)))
    assert in_plane(whole.stiffness_matrix[0]) / scale == pytest.approx(slope / scale, abs=1e-3)


@pytest.mark.parametrize("kind", ["back-to-back", "face-to-face"])
def test_each_bearing_of_a_pair_takes_the_radial_load_at_its_pressure_centre(kind):
    pair = Arrangement(kind=kind, pair=(CONE, STEEP), spacer=150 * MM, axial_clearance=20 * UM)
    radial, moment = at_middle(pair.pressure_centres, 5e3, -2e3)
    rows = distribute_set(CONE, pair, axial_load=1e3, radial_load=radial, moment=moment).rows
    assert on_each(pair.pressure_centres, radial, moment) == pytest.approx((5e3, -2e3))
    assert [row.radial_load for row in rows] == pytest.approx([5e3, -2e3], abs=30)
    assert rows[0].axial_load - rows[1].axial_load == pytest.approx(1e3)


def test_back_to_back_the_pressure_centres_lie_farther_apart():
    """A 30207's lies about 15 mm from the back of its cup, and the bearing is 18.25 mm wide."""
    spreads = [
        abs(np.diff(Arrangement(kind=kind, pair=(CONE, CONE), spacer=50 * MM).pressure_centres)[0])
        for kind in ("back-to-back", "face-to-face")
    ]
    assert spreads == pytest.approx([(50 + 2 * 15) * MM, (50 + 2 * (18.25 - 15)) * MM], abs=1.1 * MM)


def test_an_unlike_pair_has_the_preload_that_it_is_made_with():
    whole = distribute_set(CONE, Arrangement(pair=(CONE, STEEP), preload=2e3))
    alone = sum(distribute_load(each, axial_load=2e3).axial_deflection for each in (CONE, STEEP))
    assert (whole.preload, whole.axial_play) == pytest.approx((2e3, -alone))


def test_lost_clearance_closes_the_end_play_by_each_bearings_own_cotangent():
    pair = Arrangement(pair=(CONE, STEEP), axial_clearance=100 * UM)
    whole = distribute_set(CONE, pair, axial_load=1e3, clearance_loss=10 * UM, second_loss=30 * UM)
    assert whole.axial_play == pytest.approx((100 - 5 / TAN - 15 / math.tan(29 * DEG)) * UM)


def test_seeded_pairs_meet_equilibrium_or_are_refused_with_a_cause():
    solved = 0
    for seed in range(40):
        bearing, arrangement, loads = random_pair(seed)
        try:
            whole = distribute_set(bearing, arrangement, **loads)
        except InputError:
            continue
        assert pair_unbalance(arrangement, loads, whole) < 1e-7, seed
        solved += 1
    assert solved >= 35


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ({"axial_load": 0.0}, "pushes a tapered roller bearing apart"),
        ({"axial_load": 1200.0}, "too little thrust for a lone tapered roller bearing.*1558 N"),
        ({"axial_load": -3000.0}, "toward the relieved side"),
        ({"axial_load": 3000.0, "moment": 0.0}, "next to no moment"),
    ],
)
def test_a_lone_bearing_that_nothing_holds_together_is_refused(loads, words):
    with pytest.raises(InputError, match=words):
        distribute_load(CONE, radial_load=5e3, **loads)


def test_two_rows_share_a_radial_load_as_the_load_integral_says():
    found = distribute_load(replace(BARRELS, roller_profile="straight"), radial_load=2e4)
    assert found.inner.peak_load == pytest.approx(1e4 / (16 * load_integrals(0.5)[0] * math.cos(14 * DEG)), rel=5e-3)
    assert found.other_row.load == pytest.approx(found.inner.load)
    assert found.load == pytest.approx([0, 2e4, 0], abs=1e-3)


def test_a_thrust_either_way_unloads_one_of_two_rows():
    found = distribute_load(BARRELS, axial_load=np.array([4e3, -4e3]))
    assert found.inner.peak_load == pytest.approx(4e3 / (16 * math.sin(14 * DEG)))
    assert not found.other_row.load.any()
    assert found.axial_load == pytest.approx([4e3, -4e3])

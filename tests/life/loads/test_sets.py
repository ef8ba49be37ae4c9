"""Sets of bearings, against GMN's catalogue, Harris's two-row integrals, equilibrium and finite differences."""

import math
from dataclasses import replace

import numpy as np
import pytest
from random_bearings import random_set, set_unbalance

from racelife.common import InputError
from racelife.geometry import Bearing
from racelife.life import (
    Arrangement,
    Material,
    bearing_life,
    distribute_load,
    distribute_set,
    frequencies,
    stiffness_matrix,
)
from racelife.life.models.iso import as_unit, basic_life
from racelife.life.prediction import unlimited_where
from racelife.life.rating.basic import as_rated
from racelife.life.rating.iso import set_static_load
from racelife.machine import Rating, combine

STEEL = Material(207e9, 0.3, 7830)
S6010 = Bearing(
    bore=0.05,
    width=0.016,
    pitch_diameter=0.065,
    element_diameter=0.008731,
    element_count=19,
    contact_angle=math.radians(15),
    outer_conformity=0.52,
)


@pytest.mark.parametrize(
    ("angle", "preload", "gmn", "computed"),
    [
        (15, 140, 64, 62.5),
        (15, 420, 110, 103.0),
        (15, 840, 160, 146.2),
        (25, 220, 145, 148.1),
        (25, 670, 230, 227.1),
        (25, 1330, 310, 301.6),
    ],
)
def test_the_axial_stiffness_of_gmns_pairs(angle, preload, gmn, computed):
    whole = distribute_set(replace(S6010, contact_angle=math.radians(angle)), Arrangement(preload=preload), STEEL)
    assert whole.thrust(1) == pytest.approx(preload) == whole.thrust(-1)
    assert whole.stiffness_matrix[2, 2] / 1e6 == pytest.approx(computed, rel=0.01)
    assert whole.stiffness_matrix[2, 2] / 1e6 == pytest.approx(gmn, rel=0.1)


@pytest.mark.parametrize(
    ("ratio", "integral", "second"),
    [(math.inf, 0.4577, 1), (2.046, 0.3568, 0.544), (1.092, 0.3036, 0.281), (0.8005, 0.2758, 0.125), (0.6, 0.2546, 0)],
)
def test_harriss_two_row_integrals(ratio, integral, second):
    """They take many balls, no preload, and a contact angle that stays as it is: so wide grooves and a light load."""
    angle, radial = math.radians(30), 300.0
    many = replace(
        S6010, pitch_diameter=0.5, element_count=150, contact_angle=angle, inner_conformity=0.7, outer_conformity=0.7
    )
    first, other = distribute_set(
        many, Arrangement(), radial_load=radial, axial_load=radial * math.tan(angle) / ratio
    ).rows
    assert radial / (150 * math.cos(angle) * first.inner.peak_load) == pytest.approx(integral, rel=0.01)
    assert other.inner.peak_load / first.inner.peak_load == pytest.approx(second, rel=0.01, abs=0.002)


@pytest.mark.parametrize(
    "arrangement",
    [
        Arrangement(preload=400.0, spacer=0.03),
        Arrangement(kind="face-to-face", count=3, preload=400.0),
        Arrangement(preload=900.0, spring=True, spring_rate=2e7),
        Arrangement(kind="tandem", preload=900.0, spring=True, spring_rate=2e7),
    ],
    ids=["back-to-back", "three", "spring", "tandem"],
)
def test_the_matrix_is_the_finite_difference(arrangement):
    base, steps = np.array([300.0, 800.0, 3.0]), np.diag([1.0, 1.0, 0.02])
    axial, radial, moment = np.vstack([base, base + steps, base - steps]).T
    whole = distribute_set(S6010, arrangement, axial_load=axial, radial_load=radial, moment=moment)
    compliance = (whole.deflection[1:4] - whole.deflection[4:]).T / (2 * steps.diagonal())
    turned = np.outer([1, 1, -1], [1, 1, -1])  # A positive moment is a negative one about y.
    assert whole.stiffness_matrix[0][np.ix_([2, 0, 4], [2, 0, 4])] * turned == pytest.approx(
        np.linalg.inv(compliance), rel=2e-3
    )


def test_the_whole_matrix_against_balls_moved_by_hand():
    """Each ball of a face-to-face pair is a Hertz spring between its grooves' centres, which move as vectors."""
    whole = distribute_set(S6010, Arrangement(kind="face-to-face", preload=500.0), radial_load=900.0, axial_load=200.0)
    span, arm = S6010.centre_distance, S6010.groove_diameter / 2 + 0.52 * S6010.element_diameter

    def load(motion):
        total = np.zeros(6)
        for row, way, z in zip(whole.rows, (-1, 1), (-0.008, 0.008), strict=True):
            for azimuth, held in zip(row.all_azimuths, row.element_order, strict=True):
                out, up = np.array([math.cos(azimuth), math.sin(azimuth), 0]), np.array([0, 0, way])
                angle, approach = row.inner.angle[held], row.inner.hertz.approach[held] + row.outer.hertz.approach[held]
                place = arm * out + [0, 0, z]
                apart = (
                    (span + approach) * (math.cos(angle) * out + math.sin(angle) * up)
                    + motion[:3]
                    + np.cross([*motion[3:], 0], place)
                )
                apart = (apart @ out) * out + [0, 0, apart[2]]  # The ball follows round its groove.
                length = np.linalg.norm(apart)
                force = row.inner.load[held] * ((length - span) / approach) ** 1.5 * apart / length
                total += [*force, *np.cross(place, force)]
        return total[:5]

    by_hand = np.column_stack([(load(step) - load(-step)) / 2e-9 for step in 1e-9 * np.eye(5)])
    size = np.sqrt(np.outer(by_hand.diagonal(), by_hand.diagonal()))
    assert whole.stiffness_matrix / size == pytest.approx(by_hand / size, abs=1e-4)


def test_back_to_back_resists_tilt_more_than_face_to_face_and_a_spring_holds_its_force():
    wide, narrow = (
        distribute_set(S6010, Arrangement(kind=kind, preload=400.0)) for kind in ("back-to-back", "face-to-face")
    )
    assert wide.stiffness_matrix[4, 4] > 10 * narrow.stiffness_matrix[4, 4]
    sprung = distribute_set(
        S6010, Arrangement(preload=400.0, spring=True), speed=2000.0, axial_load=250.0, clearance_loss=8e-6
    )
    assert [sprung.thrust(1), sprung.thrust(-1)] == pytest.approx([650, 400])


def test_one_bearing_is_a_set_of_one():
    loads = {"speed": 1500.0, "radial_load": 400.0}
    alone = distribute_load(S6010, axial_load=900.0, **loads)
    whole = distribute_set(
        S6010, Arrangement(kind="single", count=1, preload=600.0, spring=True), axial_load=300.0, **loads
    )
    assert whole.rows[0].inner.load == pytest.approx(alone.inner.load)
    assert stiffness_matrix([alone])[[2, 0, 4], [2, 0, 4]] == pytest.approx(alone.stiffness.diagonal())


def test_seeded_sets_meet_equilibrium_or_are_refused():
    solved = 0
    for bearing, arrangement, loads in map(random_set, range(60)):
        try:
            whole = distribute_set(bearing, arrangement, **loads)
        except InputError:
            continue
        solved += 1
        assert set_unbalance(arrangement, loads, whole) < 1e-8
    assert solved > 45


@pytest.mark.parametrize(
    ("angle", "y1", "x2", "y2", "y0"), [(25, 0.92, 0.67, 1.41, 0.76), (40, 0.55, 0.57, 0.93, 0.52)]
)
def test_the_catalogues_factors_for_pairs(angle, y1, x2, y2, y0):
    bearing = replace(S6010, contact_angle=math.radians(angle))
    found = as_rated(bearing, 2, True).equivalent_load(np.array([1000.0, 1000.0]), np.array([500.0, 3000.0]))
    assert found == pytest.approx([1000 + 500 * y1, 1000 * x2 + 3000 * y2], rel=0.005)
    assert set_static_load(bearing, True, 1000.0, 500.0) == pytest.approx(1000 + 500 * y0)


def test_the_frequencies_of_a_6205():
    """The Case Western Reserve University bearing data centre's, for each turn of the shaft."""
    bearing = Bearing(
        type="deep-groove", bore=0.025, width=0.015, pitch_diameter=0.03904, element_diameter=0.00794, element_count=9
    )
    found = frequencies(distribute_load(bearing, speed=math.tau, radial_load=500.0))
    assert [found.inner_pass, found.outer_pass, found.cage, 2 * found.element_spin] == pytest.approx(
        [5.4152, 3.5848, 0.3983, 4.7135], rel=2e-4
    )


def test_a_row_is_unloaded_from_where_its_balls_come_free():
    rest = distribute_set(S6010, Arrangement(preload=140.0), STEEL, axial_load=np.array([3.15, 3.21]) * 140)
    assert (rest.squeezes[1] > 0).tolist() == (rest.rows[1].inner.peak_load > 0).tolist() == [True, False]
    tilted = distribute_set(
        S6010, Arrangement(preload=140.0), STEEL, radial_load=700.0, moment=9.0, clearance_loss=3e-6
    )
    for row, squeeze in zip(tilted.rows, tilted.squeezes, strict=True):
        assert squeeze == pytest.approx((row.inner.hertz.approach + row.outer.hertz.approach).max(), rel=1e-5)
    assert tilted.load == pytest.approx([0, 700, 9], abs=1e-6)


def test_where_the_rows_stand():
    three, four = Arrangement(kind="face-to-face", count=3), Arrangement(count=4)
    assert (three.directions, four.directions, Arrangement(count=3).directions) == (
        (-1, 1, 1),
        (1, 1, -1, -1),
        (1, 1, -1),
    )
    assert (three.along(16.0, 10.0), four.along(16.0, 10.0)) == ([-21, 5, 21], [-29, -13, 13, 29])


def test_iso_281_gives_a_tandem_pair_2_to_the_0_7_times_the_rating():
    bearing = replace(S6010, contact_angle=math.radians(25), dynamic_rating=25e3)
    whole = distribute_set(bearing, Arrangement(kind="tandem"), radial_load=1000.0, axial_load=3000.0)
    assert basic_life(as_unit(whole)) == pytest.approx(1e6 * (2**0.7 * 25e3 / (0.41 * 1000 + 0.87 * 3000)) ** 3)


def test_a_row_whose_rings_give_way_from_its_balls_is_unloaded():
    def second_gives(row, point, distribution):
        return np.full(19, 8e-6 * row), np.zeros((19, 19))

    whole = distribute_set(S6010, Arrangement(preload=140.0), axial_load=300.0, raceways=second_gives)
    assert whole.squeezes[1] < 0 == whole.rows[1].inner.peak_load
    assert whole.unloaded == [False, True]


def test_a_sets_life_is_that_of_its_rows_in_series():
    thrust = np.array([200.0, -200.0])
    whole = distribute_set(S6010, Arrangement(preload=300.0), axial_load=thrust)
    rows = [bearing_life(row, 60e6) for row in whole.rows]
    first, second = (row.life for row in rows)
    life = combine(Rating(rows, [1.5, 1.5], 0.0))
    assert life.life == pytest.approx((first**-1.5 + second**-1.5) ** (-1 / 1.5))
    assert life.life_without_hoop[0] > life.life[0]
    assert combine(Rating(rows, [None, None], 0.0)).life == pytest.approx(np.minimum(first, second))
    idle = unlimited_where(rows[0], np.array([True, False]))
    assert [*idle.life, *idle.without_hoop.outer] == [math.inf, first[1], math.inf, rows[0].without_hoop.outer[1]]


@pytest.mark.parametrize(
    ("arrangement", "least", "words"),
    [
        (Arrangement(kind="tandem"), 0.0, "no thrust to hold"),
        (Arrangement(kind="tandem", preload=100.0, spring=True), -100.0, "no thrust to hold"),
        (Arrangement(preload=100.0, spring=True), -100.0, "comes apart"),
    ],
)
def test_a_set_holds_together_while_thrust_and_spring_leave_any_force(arrangement, least, words):
    assert distribute_set(S6010, arrangement, axial_load=least + 0.5).thrust(1) == pytest.approx(0.5)
    with pytest.raises(InputError, match=words):
        distribute_set(S6010, arrangement, axial_load=least)


def test_rings_that_give_as_springs_act_in_series_with_the_balls():
    def springs(row, point, distribution):
        return 1e-8 * distribution.inner.load[distribution.element_order], 1e-8 * np.eye(19)

    def carried(thrust):
        return distribute_load(S6010, axial_load=thrust, raceways=springs)

    elastic, rigid = carried(1000.0), distribute_load(S6010, axial_load=1000.0)
    assert elastic.ring_give == pytest.approx(1e-8 * elastic.inner.load, rel=0.01)
    extra = elastic.ring_give[0] / math.sin(elastic.inner.angle[0])
    assert elastic.axial_deflection - rigid.axial_deflection == pytest.approx(extra, rel=0.1)
    slope = 200 / (carried(1100.0).axial_deflection - carried(900.0).axial_deflection)
    assert elastic.stiffness[0, 0] == pytest.approx(slope, rel=0.01)


def test_a_ring_that_is_soft_until_it_meets_its_seat_is_solved():
    def soft_then_hard(row, point, distribution):
        loads = distribution.inner.load[distribution.element_order]
        return 2e-5 * np.tanh(loads / 20), np.diag(1e-6 / np.cosh(np.minimum(loads / 20, 50)) ** 2)

    whole = distribute_set(S6010, Arrangement(axial_clearance=-120e-6), raceways=soft_then_hard)
    row = whole.rows[0]
    assert row.ring_give == pytest.approx(2e-5 * np.tanh(row.inner.load / 20), rel=0.01)

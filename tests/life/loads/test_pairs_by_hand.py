"""Opposed bearings and bearings of two rows, against drawings worked by hand, statics and finite differences."""

import math
from dataclasses import replace

import numpy as np
import pytest
from cases import rigid_set

from racelife.app.analysis.sets.notices import over_catalogue
from racelife.common.errors import InputError
from racelife.common.si import DEG, MM, UM
from racelife.geometry import Bearing
from racelife.geometry.materials import STEEL
from racelife.geometry.rings import bearing_ring
from racelife.geometry.section import INNER, OUTER
from racelife.life import Arrangement, distribute_load, distribute_set
from racelife.life.loads.rows.roller_row import centrifugal_force, speed_induced_thrust
from racelife.life.rating.pair import at_middle, on_each
from racelife.life.rings.clearance import thermal_clearance_loss
from racelife.machine import Duty, solve
from racelife.machine.installed import installed
from racelife.machine.raceways import by_shoulders, layout_of
from racelife.machine.solving import play_for

SIZES = {"bore": 35 * MM, "pitch_diameter": 54 * MM, "element_diameter": 9 * MM, "element_count": 16}
BALLS = Bearing(width=16 * MM, contact_angle=40 * DEG, **SIZES)
CONE = Bearing(
    type="tapered-roller", width=17 * MM, outer_width=15 * MM, roller_length=12 * MM, contact_angle=14 * DEG, **SIZES
)
BARRELS = replace(CONE, type="spherical-roller", width=30 * MM, outer_width=None)
TAN = math.tan(14 * DEG)


def millimetres(lengths):
    return [float(each) / MM for each in lengths]


@pytest.mark.parametrize(("kind", "way"), [("back-to-back", 1), ("face-to-face", -1)])
def test_where_the_rings_of_an_unlike_pair_stand(kind, way):
    """Rings 16 and 24 mm wide lie either side of a spacer of 10 mm."""
    pair = Arrangement(kind=kind, spacer=10 * MM, pair=(BALLS, replace(BALLS, width=24 * MM)))
    on_spacer, at_ends = (OUTER, INNER) if way > 0 else (INNER, OUTER)
    assert millimetres(pair.positions(0.0)) == pytest.approx([-13 * way, 17 * way])
    assert millimetres(pair.back_faces(on_spacer)) == pytest.approx([-5 * way, 5 * way])
    assert millimetres(pair.back_faces(at_ends)) == pytest.approx([-21 * way, 29 * way])
    reach = 27 * math.tan(40 * DEG)
    assert millimetres(pair.pressure_centres) == pytest.approx([-13 * way - reach, 17 * way + reach])


def test_the_spacer_lies_between_the_cups_backs_and_the_cones_cannot_overlap():
    spaced = Arrangement(spacer=10 * MM, pair=(CONE, CONE))
    stand_out = 4.5 * (math.sin(14 * DEG) + math.sin(CONE.raceway_angle(INNER))) + 0.06 * 17
    assert millimetres(spaced.back_faces(OUTER)) == pytest.approx([-5, 5])
    assert millimetres(spaced.back_faces(INNER))[1] == pytest.approx(5 + 7.5 + stand_out + 8.5)
    wide = replace(CONE, width=25 * MM)
    assert millimetres(Arrangement(pair=(wide, wide)).back_faces(INNER)) == pytest.approx([-25, 25])


def test_from_its_other_end_a_pair_has_the_first_ring_as_its_neighbour():
    wide = replace(BALLS, width=24 * MM)
    first, second = bearing_ring(BALLS), bearing_ring(wide)
    pair = Arrangement(spacer=10 * MM, pair=(BALLS, wide), second_rings={INNER: (second, 3 * UM)})
    turned = pair.from_other_end({INNER: first})
    assert turned.pair == (wide, BALLS)
    for each, ring, more in ((pair, second, 3 * UM), (turned, first, -3 * UM)):
        (other,) = each.neighbours(INNER, 0.0)
        assert (other.position, other.way, other.extra_interference) == pytest.approx((-30 * MM, -1, more))
        assert other.section is ring


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [("spacer", 10, 10.1), ("spacer", 0, -1e-6), ("spring_rate", 1e11, 1.01e11), ("spring_rate", 0, -0.1),
     ("preload", 0, -0.1), ("count", 4, 5), ("count", 2, 1)],
)  # fmt: skip
def test_an_arrangement_is_accepted_at_each_limit_and_refused_past_it(key, inside, outside):
    Arrangement(**{key: inside})
    with pytest.raises(InputError, match=key):
        Arrangement(**{key: outside})


def test_a_hot_shaft_draws_back_to_back_cones_apart_by_its_length_between_their_backs():
    pair, strain = Arrangement(spacer=10 * MM, pair=(BALLS, BALLS)), 20 * STEEL.thermal_expansion
    found = map(
        by_shoulders, installed(rigid_set(BALLS, pair), Duty(ring_temperature=303.15, shaft_temperature=323.15))
    )
    assert millimetres(found) == pytest.approx([-21 * strain, 21 * strain])


def test_what_hot_rollers_take_from_a_tapered_pair():
    """Along the line of contact, the radial and the axial share must add up to the roller's own growth."""
    rollers = replace(STEEL, thermal_expansion=STEEL.thermal_expansion + 1e-5)
    machine = rigid_set(CONE, Arrangement(pair=(CONE, CONE)), element_material=rollers)
    hot, cold = (layout_of(installed(machine, duty), None).offsets for duty in (Duty(ring_temperature=393.15), Duty()))
    axial = np.subtract(hot, cold)
    radial = thermal_clearance_loss(CONE, 0.0, 1e-3, 0.0) / 2
    assert axial[0] == axial[1]
    assert axial[0] * math.sin(14 * DEG) + radial * math.cos(14 * DEG) == pytest.approx(9 * UM)
    assert thermal_clearance_loss(CONE, 1e-3, 0.5e-3, 0.0) == pytest.approx(54 * UM)


def test_the_catalogues_loads_on_a_pair():
    cone = replace(CONE, y=1.6)
    pair = Arrangement(spacer=40 * MM, pair=(cone, cone), axial_clearance=0.0)
    radial, moment = at_middle(pair.pressure_centres, 3200.0, 6400.0)
    rows = solve(rigid_set(cone, pair), Duty(radial_load=radial, moment=moment, axial_load=500.0)).whole.rows
    assert np.array([row.catalogue_load for row in rows]) == pytest.approx(np.array([[2500, 3200, 0], [2000, 6400, 0]]))


def test_bearings_with_one_pressure_centre_share_the_load_evenly():
    crossing = Arrangement(kind="face-to-face", spacer=2 * BALLS.load_centre - 16 * MM, pair=(BALLS, BALLS))
    assert on_each(crossing.pressure_centres, 1000.0, 0.0) == pytest.approx((500, 500))


@pytest.mark.parametrize(("bearing", "factor"), [(replace(CONE, y=1.6), 4.08), (BALLS, 4.37)])
def test_the_peak_over_the_catalogues_under_a_preload(bearing, factor):
    """P counts as at least 1 % of C. Under a radial load in the middle, it is half of that load."""
    bearing = replace(bearing, dynamic_rating=50e3)
    machine = rigid_set(bearing, Arrangement(pair=(bearing, bearing), preload=4000.0))
    state = solve(machine, Duty(radial_load=np.array([0.0, 2000.0])))
    contacts = state.whole.rows[0].inner
    peak = 4000 / np.sin(contacts.angle[0, 0])
    if bearing.is_roller:  # The rib takes a part, so the cone carries cos 2ε of the cup's load.
        peak = 4000 / math.sin(14 * DEG) * math.cos(14 * DEG - bearing.raceway_angle(INNER))
    peaks = np.array([peak, 16 * contacts.peak_load[1]])
    expected = peaks * math.cos(bearing.contact_angle) / (factor * np.array([500, 1000]))
    assert over_catalogue(state) == pytest.approx(expected)


@pytest.mark.parametrize("bearing", [CONE, replace(BALLS, type="deep-groove", contact_angle=0.0, clearance=20 * UM)])
def test_the_axial_clearance_for_a_preload_makes_that_preload(bearing):
    machine = rigid_set(bearing, Arrangement())
    made = play_for(machine, Duty(), 800.0)
    assert distribute_set(bearing, Arrangement(axial_clearance=made)).preload == pytest.approx(800)


def test_an_end_play_is_tan_alpha_times_as_much_radially():
    found = distribute_set(CONE, Arrangement(axial_clearance=40 * UM), axial_load=1e3)
    assert (found.axial_play, found.radial_play) == pytest.approx((40 * UM, 40 * UM * TAN))
    found = distribute_set(BALLS, Arrangement(axial_clearance=1 * UM), axial_load=1e3)
    assert found.radial_play == pytest.approx(1 * UM * math.tan(40 * DEG), rel=5e-3)


def test_a_lone_cone_is_held_from_2_per_cent_over_what_its_load_and_its_speed_push_out():
    by_speed = float(speed_induced_thrust(CONE, STEEL.density, np.array(1500.0), INNER))
    loads, least = {"radial_load": 2000.0, "speed": 1500.0}, 1.02 * (2000 * TAN + by_speed)
    assert distribute_load(CONE, axial_load=1.001 * least, **loads).axial_load == pytest.approx(1.001 * least)
    with pytest.raises(InputError, match=f"Give the {1.25 * 2000 * TAN + 1.02 * by_speed:.3g} N"):
        distribute_load(CONE, axial_load=0.999 * least, **loads)


def test_a_lone_cone_carries_a_moment_that_shifts_its_load_by_a_tenth_of_a_roller():
    by_speed = float(speed_induced_thrust(CONE, STEEL.density, np.array(1500.0), INNER))
    loads = {"radial_load": 500.0, "axial_load": 3000.0, "speed": 1500.0}
    at_centre, most = 500 * 27 * MM * TAN, 1.2 * MM * (3000 - by_speed) / math.sin(14 * DEG)
    moment = at_centre + 0.999 * most
    assert distribute_load(CONE, moment=moment, **loads).moment == pytest.approx(moment)
    with pytest.raises(InputError, match="next to no moment"):
        distribute_load(CONE, moment=at_centre + 1.001 * most, **loads)


def test_two_rows_have_the_stiffness_of_their_deflections_and_resist_no_tilt():
    axial, radial = np.array([[1000, 1001, 1000, -1000], [2e4, 2e4, 2e4 + 1, 2e4]])
    found = distribute_load(BARRELS, axial_load=axial, radial_load=radial)
    assert found.load == pytest.approx(np.column_stack([axial, radial, 0 * axial]), abs=1e-3)
    assert found.stiffness[0] @ (found.deflection[1:3] - found.deflection[0]).T == pytest.approx(np.eye(3, 2), abs=5e-3)
    assert not found.stiffness[:, 2].any()
    assert not found.stiffness[:, :, 2].any()
    assert found.deflection[3] == pytest.approx(found.deflection[0] * [-1, 1, 0], abs=1e-11)
    assert np.all(found.inner.peak_load > found.other_row.peak_load)


def test_either_of_two_rows_takes_up_half_the_clearance_before_it_carries_thrust():
    thrusts = np.array([0.05e3, -0.05e3])
    tight, loose = (distribute_load(replace(BARRELS, clearance=each), axial_load=thrusts) for each in (0.0, 40 * UM))
    assert (loose.axial_deflection - tight.axial_deflection) / UM == pytest.approx([20 / TAN, -20 / TAN])


def test_tapered_rings_that_give_as_springs_act_in_series_with_the_rollers():
    """Their radial give opens the pair by cot α times as much. The outer ring also feels the centrifugal force."""
    compliance, seen = np.diag([1e-9, 2e-10] * 2), {}

    def rings(points, inner, outer):
        seen.update(inner=inner[0, :2], outer=outer[0, :2])
        return inner @ compliance, np.broadcast_to(compliance, (len(points), 4, 4))

    sprung = Arrangement(preload=2000.0, spring=True)
    give = np.subtract(
        *([row.axial_deflection for row in distribute_set(CONE, sprung, rings=each).rows] for each in (rings, None))
    )
    assert give == pytest.approx([2000 * (1e-9 + 2e-10 / TAN**2)] * 2, rel=1e-5)
    distribute_set(CONE, sprung, speed=1000.0, rings=rings)
    spun = 16 * centrifugal_force(CONE, STEEL.density, np.array(1000.0), INNER)
    assert seen["outer"] == pytest.approx([2000, 2000 / TAN], rel=1e-5)
    assert seen["outer"] - seen["inner"] == pytest.approx([0, spun])


def test_the_thrust_of_speed_alone_is_that_of_rollers_held_by_the_cup_and_the_rib():
    """With no load on the cone's raceway, those two forces balance the centrifugal one."""
    steep = replace(CONE, contact_angle=29 * DEG)
    cup, cone = steep.contact_angle, steep.raceway_angle(INNER)
    inner, outer = steep.groove_diameter, steep.outer_groove_diameter
    flung = STEEL.density * math.pi * 4.5**2 * 12 * MM**3 * 27 * MM * (1000 * inner / (inner + outer)) ** 2
    by_cup, _ = np.linalg.solve([[math.sin(cup), -math.cos(cone)], [math.cos(cup), math.sin(cone)]], [0, flung])
    found = speed_induced_thrust(steep, STEEL.density, np.array(1000.0), INNER)
    assert found == pytest.approx(16 * by_cup * math.sin(cup))


def test_a_row_of_rollers_is_unloaded_once_the_shaft_has_moved_by_its_half_of_the_preload():
    found = distribute_set(CONE, Arrangement(axial_clearance=-10 * UM), axial_load=np.array([0.0, 500.0, 2e4]))
    moved = found.deflection[:, 0]
    assert found.squeezes[1] / UM == pytest.approx((5 - moved / UM) * math.sin(14 * DEG))
    assert found.unloaded[1].tolist() == [False, False, True]


def test_the_end_play_and_the_preload_of_tapered_bearings_each_have_a_limit():
    for inside, outside in ((1.19 * MM, 1.21 * MM), (-0.44 * MM, -0.46 * MM)):
        found = distribute_set(CONE, Arrangement(axial_clearance=inside), axial_load=1e3)
        assert found.axial_play == pytest.approx(inside)
        with pytest.raises(InputError, match="axial_clearance"):
            distribute_set(CONE, Arrangement(axial_clearance=outside), axial_load=1e3)


def test_each_bearing_of_an_unlike_pair_has_its_own_loss_of_clearance():
    pair = Arrangement(pair=(CONE, replace(CONE, contact_angle=29 * DEG)), axial_clearance=100 * UM)
    found = distribute_set(CONE, pair, axial_load=1e3, clearance_loss=10 * UM, second_loss=30 * UM)
    assert found.axial_play / UM == pytest.approx(100 - 5 / TAN - 15 / math.tan(29 * DEG))

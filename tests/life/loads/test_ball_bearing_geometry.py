"""Balls in equilibrium, against another program and against the triangle of each ball and its two grooves."""

import math
from dataclasses import replace

import numpy as np
import pytest

from racelife.common import InputError
from racelife.geometry import Bearing
from racelife.life import INNER, OUTER, Material, distribute_load, elliptical_contact
from racelife.life.loads.rows.ball import seat_balls

STEEL, CERAMIC = Material(210e9, 0.3, 7833), Material(310e9, 0.27, 3290)
DEEP = Bearing(
    type="deep-groove", bore=0.025, width=0.017, pitch_diameter=0.0435, element_diameter=0.0115, element_count=7
)
ANGULAR = Bearing(
    bore=0.04, width=0.018, pitch_diameter=0.06, element_diameter=0.012, element_count=14, contact_angle=0.45
)


def test_deflections_are_those_of_the_program_minzhun_iso16281():
    axial = distribute_load(DEEP, STEEL, axial_load=1000.0)
    radial = distribute_load(replace(DEEP, clearance=10e-6), STEEL, radial_load=1000.0)
    assert [axial.deflection[0], radial.deflection[1]] == pytest.approx([133.538e-6, 21.223e-6], rel=2e-3)


@pytest.mark.parametrize(
    ("bearing", "loads"),
    [
        (ANGULAR, {"axial_load": 4000.0}),
        (ANGULAR, {"axial_load": 4000.0, "speed": 4000.0, "clearance_loss": 15e-6}),
        (ANGULAR, {"axial_load": 4000.0, "radial_load": 3000.0, "speed": 2500.0}),
        (ANGULAR, {"axial_load": 4000.0, "radial_load": 3000.0, "moment": 70.0, "speed": 2500.0}),
        (ANGULAR, {"axial_load": 0.5, "radial_load": 0.2, "speed": 3000.0}),
        (replace(DEEP, clearance=30e-6), {"axial_load": -300.0, "radial_load": 2500.0, "speed": 3000.0}),
        (replace(DEEP, clearance=30e-6), {"radial_load": 1500.0, "moment": 8.0}),
    ],
)
def test_every_ball_fits_between_its_grooves_and_all_forces_balance(bearing, loads):
    found = distribute_load(bearing, STEEL, CERAMIC, **loads)
    ball, pitch, count = bearing.element_diameter, bearing.pitch_diameter, bearing.element_count
    modulus = 1 / (0.91 / 210e9 + (1 - 0.27**2) / 310e9)
    index = np.arange(count)
    mirror = np.minimum(index, count - index) if len(found.azimuth) > 1 else 0 * index
    cos = np.cos(2 * math.pi * index / count)
    (q_i, a_i), (q_o, a_o) = ((race.load[mirror], race.angle[mirror]) for race in (found.inner, found.outer))

    # From the outer groove's centre of curvature, through the ball's centre, to the inner groove's.
    axial = radial = 0
    for race, conformity, load, angle in ((INNER, 0.52, q_i, a_i), (OUTER, 0.53, q_o, a_o)):
        rolling = 2 / ball + race * 2 * np.cos(angle) / (pitch - race * ball * np.cos(angle))
        hertz = elliptical_contact(load, rolling, 2 / ball - 1 / (conformity * ball), modulus)
        assert found.race(race).hertz.stress[mirror] == pytest.approx(hertz.stress)
        reach = (conformity - 0.5) * ball + hertz.approach
        axial, radial = axial + reach * np.sin(angle), radial + reach * np.cos(angle)
    span, arm = 0.05 * ball, bearing.groove_diameter / 2 + 0.52 * ball
    at_rest = span * math.cos(bearing.contact_angle) - (bearing.clearance - loads.get("clearance_loss", 0)) / 2
    first_touch = math.sqrt(span**2 - at_rest**2) if bearing.contact_angle else 0
    shift, drop, tilt = found.deflection
    loaded = q_i > 0
    assert axial[loaded] == pytest.approx((first_touch + shift + tilt * arm * cos)[loaded], abs=1e-12)
    assert radial[loaded] == pytest.approx((at_rest + drop * cos)[loaded], abs=1e-12)

    # The ball rolls on the outer race without spinning, and the loaded balls set the speed of the cage.
    cage = np.average((1 - ball / pitch * np.cos(a_i)) / (1 + np.cos(a_i - a_o)), weights=q_i)
    flung = 3290 * math.pi / 6 * ball**3 * (cage * loads.get("speed", 0)) ** 2 * pitch / 2
    assert found.cage_ratio == pytest.approx(cage)
    assert q_o * np.sin(a_o) == pytest.approx(q_i * np.sin(a_i), abs=1e-8)
    assert q_o * np.cos(a_o) == pytest.approx(q_i * np.cos(a_i) + flung, abs=1e-8)

    carried = [q_i @ np.sin(a_i), q_i @ (np.cos(a_i) * cos), arm * q_i @ (np.sin(a_i) * cos)]
    given = [loads.get("axial_load", 0), loads.get("radial_load", 0), loads.get("moment", carried[2])]
    assert carried == pytest.approx(given, rel=1e-8, abs=1e-6)
    assert found.load == pytest.approx(given, rel=1e-8, abs=1e-6)


def test_one_ball_is_found_again_from_where_its_forces_put_the_grooves():
    rng = np.random.default_rng(3)
    load, angle, flung = 10 ** rng.uniform(-2, 4, 400), rng.uniform(-1.4, 1.4, 400), 10 ** rng.uniform(-2, 4, 400)
    reach, compliance = (2.4e-4, 3.6e-4), (np.full(400, 1.1e-7), np.full(400, 1.2e-7))

    def offset(force):
        """Forces and offsets are complex numbers here: radial + i axial."""
        legs = zip(reach, compliance, (force, force + flung), strict=True)
        return sum((length + c * abs(q) ** (2 / 3)) * q / abs(q) for length, c, q in legs)

    force = load * np.exp(1j * angle)
    found = seat_balls((offset(force).imag, offset(force).real), flung, reach, compliance)
    assert found.load * np.exp(1j * found.angle) == pytest.approx(force, rel=1e-8)
    for nudge in (1e-4 * load, 1e-4j * load):
        moved, (axial, coupling, radial) = (offset(force + nudge) - offset(force - nudge)) / 2, found.stiffness
        answer = radial * moved.real + coupling * moved.imag + 1j * (coupling * moved.real + axial * moved.imag)
        assert answer == pytest.approx(nudge, rel=1e-3)


def test_a_flung_ball_rests_in_the_outer_groove_until_the_inner_ring_reaches_it():
    reach, compliance, flung = (2.4e-4, 3.6e-4), (np.full(2, 1.1e-7), np.full(2, 1.2e-7)), np.full(2, 1000.0)
    away = 2.4e-4 + np.array([-1e-10, 1e-10])  # From the ball's centre, which its own force sinks by 12 µm.
    found = seat_balls((away * math.sin(0.6), 3.72e-4 + away * math.cos(0.6)), flung, reach, compliance)
    assert found.load[0] == 0 < found.load[1]
    assert found.angle == pytest.approx([0.6, 0.6], rel=1e-5)


def test_under_thrust_the_stiffness_is_that_of_the_balls_as_springs_and_pendulums():
    """Each ball has 1.5 Q/δ along its line of contact, and Q over the distance between the grooves across it."""
    found = distribute_load(ANGULAR, STEEL, axial_load=4000.0)
    load, angle = found.inner.load[0], found.inner.angle[0]
    approach, arm = found.inner.hertz.approach[0] + found.outer.hertz.approach[0], ANGULAR.groove_diameter / 2 + 0.00624
    along, across, sin, cos = 1.5 * load / approach, load / (0.0006 + approach), math.sin(angle), math.cos(angle)
    axial, radial = along * sin**2 + across * cos**2, along * cos**2 + across * sin**2
    coupling = (along - across) * sin * cos * arm
    expected = [[14 * axial, 0, 0], [0, 7 * radial, 7 * coupling], [0, 7 * coupling, 7 * axial * arm**2]]
    assert found.stiffness == pytest.approx(np.array(expected), rel=1e-5)


@pytest.mark.parametrize(("degrees", "accepted"), [(84.7, True), (85.2, False)])
def test_an_inner_contact_angle_past_85_degrees_is_refused(degrees, accepted):
    """Under a light thrust at speed the balls lie near the bottom of the outer groove, so the play sets the angle."""
    bearing = replace(ANGULAR, contact_angle=math.radians(30))
    radial = 0.03 * 0.012 + 0.02 * 0.012 * math.cos(math.radians(degrees))
    loads = {"speed": 300.0, "axial_load": 0.021, "clearance_loss": 2 * (radial - 0.0006 * math.cos(math.radians(30)))}
    if accepted:
        assert math.degrees(distribute_load(bearing, **loads).inner.peak_angle) == pytest.approx(degrees, abs=0.25)
    else:
        with pytest.raises(InputError, match="85"):
            distribute_load(bearing, **loads)

"""The built-in rings of tapered and spherical roller bearings."""

import math
from dataclasses import replace

import numpy as np
import pytest

from racelife.app import load_case
from racelife.common.errors import InputError
from racelife.common.si import DEG, MM
from racelife.geometry import Bearing
from racelife.geometry.elements import element_shapes
from racelife.geometry.rings import bearing_ring, outer_ring
from racelife.geometry.section import INNER, OUTER

SIZES = {"bore": 35 * MM, "outside_diameter": 72 * MM, "width": 17 * MM, "outer_width": 15 * MM}
TAPERED = Bearing(
    type="tapered-roller",
    **SIZES,
    pitch_diameter=53.5 * MM,
    element_diameter=8.7 * MM,
    element_count=17,
    roller_length=12.5 * MM,
    contact_angle=14 * DEG,
)
SPHERICAL = Bearing(
    type="spherical-roller",
    bore=0.1,
    outside_diameter=0.18,
    width=0.046,
    pitch_diameter=0.141,
    element_diameter=0.02,
    element_count=18,
    roller_length=0.017,
    contact_angle=9 * DEG,
)


def apex(edge):
    """z at which a straight edge meets the axis."""
    (r0, z0), (r1, z1) = edge.start, edge.end
    return z0 - r0 * (z1 - z0) / (r1 - r0)


def test_cone_and_cup_have_one_apex():
    cone = apex(bearing_ring(TAPERED).raceway) + TAPERED.ring_offset(INNER)
    cup = -(apex(outer_ring(TAPERED).raceway) + TAPERED.ring_offset(OUTER))
    assert cone == pytest.approx(cup, rel=1e-12)
    assert cone < -100 * MM


def test_the_outer_raceway_is_a_sphere_round_the_middle_of_the_bearing():
    ring = outer_ring(SPHERICAL)
    arcs = [edge for edge in ring.outline if edge.sweep]
    assert np.abs([edge.centre for edge in arcs]).max() < 1e-12
    assert ring.raceway.radius == pytest.approx(0.0705 / math.cos(9 * DEG) + 0.01)
    assert ring.area > 0


@pytest.mark.parametrize("bearing", [TAPERED, SPHERICAL], ids=lambda each: each.type)
def test_a_roller_touches_the_middle_of_both_raceways(bearing):
    centre = np.array(element_shapes(bearing)[0].centre)
    inner = bearing_ring(bearing).contact_point()
    r, z = outer_ring(bearing).contact_point()
    outer = r, -z - bearing.ring_offset(OUTER) - bearing.ring_offset(INNER)
    assert [math.dist(centre, inner), math.dist(centre, outer)] == pytest.approx([bearing.element_diameter / 2] * 2)


@pytest.mark.parametrize("taper", [1 / 12, -1 / 30])
def test_on_a_cone_the_raceway_is_that_at_the_large_end(taper):
    r, z = bearing_ring(SPHERICAL).contact_point()
    assert bearing_ring(SPHERICAL).with_taper(taper).contact_point() == pytest.approx([r, math.copysign(z, taper)])


@pytest.mark.parametrize(("length", "shift"), [(12.5, 1.02), (14, 0.59), (15.4, 0)])
def test_a_cones_large_rib_is_the_wider_unless_long_rollers_need_the_room(length, shift):
    ring = bearing_ring(replace(TAPERED, roller_length=length * MM))
    small, large = (z / MM for z in (ring.outline[2].start[1], ring.outline[4].end[1]))
    assert [ring.contact_point()[1] / MM, (small + large) / 2] == pytest.approx([-shift] * 2, abs=0.005)
    assert small > -8.5 and large - small > length * math.cos(ring.contact_angle)


@pytest.mark.parametrize(("from_back", "shift"), [(3.0, 0.406), (9.0, 1.33), (-3.0, -1.33)])
def test_the_pressure_centre_places_a_cones_raceway_as_far_as_the_ribs_leave_room(from_back, shift):
    ring = bearing_ring(replace(TAPERED, centre_from_back=from_back * MM))
    small, large = (z / MM for z in (ring.outline[2].start[1], ring.outline[4].end[1]))
    assert ring.contact_point()[1] / MM == pytest.approx(-shift, abs=0.005)
    assert -8.5 < small < large < 8.5 and large - small > 12.5 * math.cos(ring.contact_angle)


# T and a in mm, from NSK E1102. It has no J design of the last two, which are from SKF 17000/1.
CATALOGUE = {
    "30207": (18.25, 15),
    "30310": (29.25, 23.1),
    "31330": (82, 99.3),
    "32026": (45, 43.9),
    "32218": (42.5, 36.1),
    "32312": (48.5, 31.4),
    "30202": (11.75, 8),
    "32328": (107.75, 71),
}


def spread(kind, **bearing):
    """Between a pair's pressure centres, in mm, less its spacer."""
    case = load_case({"bearing": bearing, "arrangement": {"kind": kind, "spacer": "100 mm"}})
    return abs(np.diff(case.arrangement.pressure_centres)[0]) / MM - 100


@pytest.mark.parametrize("designation", CATALOGUE)
def test_face_to_face_the_pressure_centres_lie_where_the_catalogue_puts_them(designation):
    overall, to_centre = CATALOGUE[designation]
    assert spread("face-to-face", designation=designation) == pytest.approx(2 * (overall - to_centre))


INSIDE = {"pitch_diameter": "54 mm", "element_diameter": "8.7 mm", "element_count": 17, "roller_length": "12 mm"}


@pytest.mark.parametrize("keys", [{"y": 1.6}, {"e": 0.38}, {"dynamic_rating": "54 kN"}, INSIDE])
def test_a_standard_size_keeps_its_pressure_centre_when_more_is_known(keys):
    assert spread("face-to-face", designation="30207", **keys) == pytest.approx(2 * 3.25)


@pytest.mark.parametrize("keys", [{"e": 0.39}, {"outer_width": "14 mm"}, {"width": "18 mm"}])
def test_another_angle_or_width_has_the_usual_cone(keys):
    bearing = load_case({"bearing": {"designation": "30207", **keys}}).bearing
    assert bearing.raceway_shift(INNER) == pytest.approx(0.06 * bearing.width)


def test_the_place_of_a_cones_raceway_leaves_the_spread_back_to_back_alone():
    sizes = {name: f"{size} m" for name, size in SIZES.items()}
    unnamed = spread("back-to-back", type="tapered-roller", e=0.37, **sizes)
    assert spread("back-to-back", designation="30207") == pytest.approx(unnamed)


def case_of(**keys):
    sizes = {name: f"{size} m" for name, size in SIZES.items()}
    return load_case({"bearing": {"type": "tapered-roller", **sizes, **keys}})


@pytest.mark.parametrize("keys", [{"e": 0.375}, {"y": 1.6}, {"e": 0.375, "y": 1.55}])
def test_the_catalogues_factors_give_the_contact_angle(keys):
    assert math.tan(case_of(**keys).bearing.contact_angle) == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "bearing.e: this key is missing"),
        ({"e": 0.37, "y": 0.9}, "means a contact angle of 24.0 deg"),
        ({"y": 0}, "out of range"),
        ({"e": 0.37, "clearance": "20 um"}, "none of its own"),
        ({"contact_angle": "50 deg"}, "thrust roller bearings are not modelled"),
        ({"type": "deep-groove", "e": 0.3}, "takes none"),
    ],
)
def test_a_wrong_angle_or_play_is_refused_with_its_cause(keys, words):
    with pytest.raises(InputError, match=words):
        case_of(**keys)

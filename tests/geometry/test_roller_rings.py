"""The built-in rings of tapered and spherical roller bearings."""

import math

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

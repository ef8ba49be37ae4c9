"""The inside that is estimated from a catalogue page, against its rules worked by hand."""

import math

import pytest

from racelife.common import InputError
from racelife.life import estimate_bearing, ratings

PAGE = {
    "type": "cylindrical-roller",
    "bore": 0.1,
    "outside_diameter": 0.18,
    "width": 0.06,
}  # The section is 40 mm high.


def roller_rating(diameter, length, count=10, pitch=140):
    """C0 of ISO 76, in N from mm."""
    return 44 * (1 - diameter / pitch) * count * length * diameter


@pytest.mark.parametrize(
    ("kind", "fill", "rating", "more"),
    [
        ("deep-groove", 0.6, 150e3, {"clearance": 20e-6}),
        ("angular-contact", 0.85, 200e3, {"contact_angle": 0.4}),
        ("cylindrical-roller", 0.77, 600e3, {}),
    ],
)
def test_the_elements_fill_their_share_of_the_mean_diameter_and_give_the_rating(kind, fill, rating, more):
    found = estimate_bearing(type=kind, bore=0.4, outside_diameter=0.46, width=0.04, static_rating=rating, **more)
    assert found.pitch_diameter == pytest.approx(0.43)
    assert found.element_count == pytest.approx(fill * math.pi * 0.43 / found.element_diameter, abs=0.8)
    inside = type(found)(**vars(found) | {"static_rating": None})
    assert ratings(inside).static == pytest.approx(rating, rel=1e-8)


@pytest.mark.parametrize(("width", "length"), [(0.06, 20), (0.025, 17.5)])
def test_rollers_are_as_long_as_they_are_thick_unless_the_ring_is_too_narrow(width, length):
    found = estimate_bearing(**PAGE | {"width": width}, static_rating=roller_rating(20, length), element_count=10)
    assert [found.element_diameter, found.roller_length] == pytest.approx([0.020, length / 1e3])


def test_timkens_0210_comes_out_near_its_published_inside():
    """NASA TM-2009-215285, Table I: 14 rollers of 13 mm."""
    found = estimate_bearing(**PAGE | {"bore": 0.05, "outside_diameter": 0.09, "width": 0.02}, static_rating=77226)
    assert found.element_diameter == pytest.approx(0.013, rel=0.06)
    assert found.element_count == pytest.approx(14, abs=1)


@pytest.mark.parametrize(
    ("width", "diameter", "accepted", "refused"),
    [(0.06, 0.92 * 0.25 * 40, 1.59, 1.61), (0.06, 1.08 * 0.72 * 40, 0.61, 0.59), (0.02, 1.08 * 0.9 * 20, 0.61, 0.59)],
)
def test_a_rating_far_from_that_of_the_smallest_or_largest_element_is_refused(width, diameter, accepted, refused):
    """The element is sought from 0.25 to 0.72 of the height, or 0.9 of the width, and then trimmed by up to 8 %."""
    page = PAGE | {"width": width, "element_count": 10}
    nearest = roller_rating(diameter, min(diameter, 700 * width))
    assert estimate_bearing(**page, static_rating=nearest / accepted).element_diameter == pytest.approx(diameter / 1e3)
    with pytest.raises(InputError, match="static_rating"):
        estimate_bearing(**page, static_rating=nearest / refused)


def test_the_outside_must_be_two_per_cent_over_the_bore_and_the_count_stops_at_500():
    page = PAGE | {"bore": 1.0, "width": 0.01, "static_rating": 400e3}
    assert estimate_bearing(**page | {"outside_diameter": 1.0201}).element_count == 500
    with pytest.raises(InputError, match="outside_diameter"):
        estimate_bearing(**page | {"outside_diameter": 1.0199})

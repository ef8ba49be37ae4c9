"""Models that hold more than one bearing's rings: a shaft, a housing, spacers, a second bearing."""

import pytest
from cad_models import BALLS, ROLLERS, grooved, moved, tube, write_step

from racelife.app import load_case
from racelife.common import InputError

SURROUNDINGS = {
    "housing": lambda rings: [tube(40, 55, -14, 14), *rings],
    "sleeves": lambda rings: [tube(40.01, 44, -9, 9), tube(16, 20, -9, 9), *rings],
    "hollow shaft": lambda rings: [tube(12, 20, -40, 40), *rings],
    "spacers": lambda rings: [tube(20, 24, -27, -9), tube(35, 40, -27, -9), *rings],
    "shaft and housing with shoulders": lambda rings: [
        tube(12, 20, -14, 14),
        [(38, -14), (38, -9), (40, -9), (40, 9), (38, 9), (38, 14), (55, 14), (55, -14)],
        *rings,
    ],
    "shields": lambda rings: [tube(26.5, 33.5, 8, 8.5), tube(26.5, 33.5, -8.5, -8), *rings],
    "side plates and seals": lambda rings: [tube(20, 27, 9, 11), tube(31, 34, 9, 11), *rings],
    "thrust washers": lambda rings: [tube(20, 39, 9.5, 11), tube(20, 39, -11, -9.5), *rings],
    "solid cage": lambda rings: [tube(29, 31, -7, 7), *rings],
    "second bearing": lambda rings: [*rings, *(moved(ring, 18) for ring in rings)],
}


@pytest.mark.parametrize("others", SURROUNDINGS)
@pytest.mark.parametrize(
    ("rings", "given", "element"),
    [(BALLS, {}, 12.3), (ROLLERS, {"type": "cylindrical-roller"}, 11)],
    ids=["balls", "rollers"],
)
def test_the_rings_are_told_from_what_surrounds_them(tmp_path, others, rings, given, element):
    file = write_step(tmp_path / "model.step", SURROUNDINGS[others](rings))
    case = load_case({"bearing": given, "ring": file, "housing": {}})
    bearing = case.bearing
    sizes = bearing.bore, bearing.outside_diameter, bearing.width, bearing.pitch_diameter, bearing.element_diameter
    assert [1e3 * size for size in sizes] == pytest.approx([40, 80, 18, 60, element])
    assert [2e3 * ring.section.groove_radius for ring in case.rings] == pytest.approx([60 - element, 60 + element])
    assert bearing.type == given.get("type", "deep-groove")


def test_a_lip_that_keeps_the_balls_in_is_no_shoulder(tmp_path):
    file = write_step(tmp_path / "model.step", [grooved(20, 23.85, (0.6, 3.5)), grooved(40, 36.15, (3.5, 0.25))])
    assert load_case({"bearing": {"contact_angle": "30 deg"}, "ring": file}).bearing.type == "angular-contact"


def test_of_two_different_bearings_the_case_must_name_one(tmp_path):
    file = write_step(tmp_path / "model.step", [*BALLS, *(moved(ring, 60, 5) for ring in BALLS)])
    with pytest.raises(InputError, match=r"holds bearings of .*40 × 80 × 18"):
        load_case({"bearing": {}, "ring": file})
    assert load_case({"bearing": {"bore": "50 mm"}, "ring": file}).bearing.pitch_diameter == pytest.approx(0.07)


def test_two_bearings_of_one_size_that_differ_inside_are_refused(tmp_path):
    file = write_step(tmp_path / "model.step", [*BALLS, *(moved(ring, 60) for ring in ROLLERS)])
    with pytest.raises(InputError, match="differ inside"):
        load_case({"bearing": {"designation": "NU 208"}, "ring": file})


def test_the_inside_is_completed_even_if_the_case_gives_all_three_sizes(tmp_path):
    sizes = {"bore": "40 mm", "outside_diameter": "80 mm", "width": "18 mm"}
    assert load_case({"bearing": sizes, "ring": write_step(tmp_path / "model.step", BALLS)}).bearing.element_count == 9

"""What the picture of an assembly holds, before anything is drawn."""

import numpy as np
import pytest
from cases import MOTOR, changed, coarse
from matplotlib.path import Path
from mounted_pairs import point_list

from racelife.app import Display, load_case
from racelife.app.analysis.pictured.assembly import AdjustableAssembly, cutaway_of
from racelife.app.analysis.pictured.shapes import bodies_of, place_of, placed, shapes_of
from racelife.app.analysis.running import run
from racelife.app.output.views.assembly_scene import assembly_scene
from racelife.common.si import RPM
from racelife.geometry.section import INNER
from racelife.machine.hoop_methods import FINITE_ELEMENTS

HOUSED = changed(
    MOTOR,
    bearing={"outside_diameter": "80 mm", "unmounted": True},
    housing={"interference": "-20 um", "smoothing": "0 um"},
)
HOUSED["operation"] = MOTOR["operation"] | {"ring_temperature": "20 degC"}


def extent(part, axis):
    return pytest.approx([1e3 * part.outline[:, axis].min(), 1e3 * part.outline[:, axis].max()])


@pytest.mark.parametrize(
    ("kind", "count", "leans"),
    [("back-to-back", 2, [-1, 1]), ("face-to-face", 3, [1, -1, -1]), ("tandem", 2, [-1, -1])],
)
def test_each_row_stands_between_its_own_rings_and_leans_its_own_way(case_file, kind, count, leans):
    arrangement = {"kind": kind, "count": count, "preload": None}
    shapes = shapes_of(load_case(case_file("spindle", arrangement=arrangement)))
    assert [np.sign(row.contact[1] - row.centre[1]) for row in shapes.elements] == leans
    assert np.all(np.diff([row.centre[1] for row in shapes.elements]) > 0.019)
    assert sorted(part.kind for part in shapes.parts) == ["ring"] * 2 * count + ["seat"] * 2 + ["spacer"] * 2
    for row, lean in zip(shapes.elements, leans, strict=True):
        inner, outer = (Path(part.outline) for part in shapes.parts if part.row == row.row)
        toward = row.contact - row.centre
        assert inner.contains_point(row.centre + 1.05 * toward) and outer.contains_point(row.centre - 1.05 * toward)
        # The outer ring's shoulder is on the other side from the inner one's.
        assert outer.contains_point(row.centre + np.array([0.005, -0.008 * lean]))
        assert not outer.contains_point(row.centre + np.array([0.005, 0.008 * lean]))


@pytest.mark.parametrize(
    ("example", "changes"),
    [("pinion", {}), ("pinion", {"arrangement": {"kind": "face-to-face"}}), ("dryer", {})],
)
def test_rollers_touch_both_their_raceways_and_cut_into_no_part(case_file, example, changes):
    shapes = shapes_of(load_case(case_file(example, **changes)))
    assert len(shapes.elements) == 2
    for row in shapes.elements:
        inner, outer = (Path(part.outline) for part in shapes.parts if part.row == row.row)
        toward = row.contact - row.centre
        assert inner.contains_point(row.centre + 1.03 * toward) and outer.contains_point(row.centre - 1.03 * toward)
        shrunk = row.centre + 0.97 * (row.outline - row.centre)
        assert not any(Path(part.outline).contains_points(shrunk).any() for part in shapes.parts)


def test_a_lone_tapered_roller_stands_on_the_middle_of_both_raceways():
    shapes = shapes_of(case := load_case({"bearing": {"designation": "32312"}}))
    (row,), (cone, cup) = shapes.elements, (part.outline for part in shapes.parts if part.row == 0)
    on_cone = placed(case.section.contact_point(), place_of(case, INNER, bodies_of(case.inner)[0]))
    assert np.linalg.norm(row.centre - on_cone) == pytest.approx(case.bearing.element_diameter / 2)
    to_cup = abs(cup[:, 1].min() + cup[:, 1].max() - 2 * row.centre[1]) / 2
    assert to_cup == pytest.approx(case.bearing.element_diameter / 2 * np.sin(case.bearing.contact_angle))
    assert np.ptp(np.concatenate([cone, cup])[:, 1]) == pytest.approx(0.0485, rel=0.02)  # The standard's T.


@pytest.mark.parametrize("thrust", [20e3, -20e3])
def test_the_two_rows_of_a_spherical_bearing_balance_its_thrust(case_file, thrust):
    found = cutaway_of(load_case(case_file("dryer", operation={"axial_load": f"{thrust} N"})))
    rows = zip(found.shapes.elements, found.loads, strict=True)
    on_shaft = sum(
        loads.sum() * (row.contact - row.centre)[1] / np.hypot(*row.contact - row.centre) for row, loads in rows
    )
    assert on_shaft == pytest.approx(-thrust, rel=0.02)


def test_a_split_ring_has_both_halves_and_its_missing_outer_ring_is_marked(case_file):
    half, other_half, shaft, outer = shapes_of(load_case(case_file("120mm"))).parts
    assert (extent(half, 1), extent(other_half, 1)) == ([-17.5, 0], [0, 17.5])
    assert shaft.outline[:, 1].min() == -shaft.outline[:, 1].max()
    assert [part.is_sketched for part in (half, shaft, outer)] == [False, False, True]


def test_a_drawn_shaft_keeps_its_shoulder_against_the_ring(tmp_path):
    stub = [(0, -9), (20, -9), (20, 9), (24, 9), (24, 69), (0, 69)]
    shaft = shapes_of(load_case(changed(MOTOR, fit={"shaft_file": point_list(tmp_path, stub)}))).parts[1]
    assert (extent(shaft, 0), extent(shaft, 1)) == ([0, 24], [-69, 9])


def test_a_bare_ring_is_shown_on_its_shaft():
    ring = {"bearing": {"type": "cylindrical-roller", "bore": "50 mm", "width": "20 mm"}, "fit": {"pressure": "10 MPa"}}
    found = cutaway_of(coarse(ring | {"ring": {"groove_diameter": "60 mm"}}))
    assert [part.kind for part in found.shapes.parts] == ["ring", "seat"] and found.loads == []
    assert found.grips[0].hoop == pytest.approx(10e6 * 2 * 25**2 / (30**2 - 25**2), rel=0.005)  # Lamé.


def test_the_loads_balance_and_a_loose_ring_has_its_gap():
    case = coarse(changed(HOUSED, operation={"speed": "0 rpm", "axial_load": None}))
    found = cutaway_of(case)
    assert found.loads[0] @ np.cos(np.arange(9) * 2 * np.pi / 9) == pytest.approx(1500, rel=1e-3)
    assert [grip.gap for grip in found.grips] == [None, pytest.approx(20e-6)]


def test_the_sliders_give_what_a_case_with_those_values_gives():
    kept = AdjustableAssembly(coarse(HOUSED))
    assert [each.name for each in kept.settings()] == ["shaft interference", "housing interference", "speed"]
    found = cutaway_of(kept.case_at(12e-6, 8e-6, 9000 * RPM))
    fits = {"fit": {"shaft_class": None, "interference": "12 um"}, "housing": {"interference": "8 um"}}
    state = run(coarse(changed(HOUSED, **fits, operation={"speed": "9000 rpm"})), FINITE_ELEMENTS)
    hoops = [state.ring.hoop.total, state.outer_ring.hoop.total]
    assert [grip.hoop for grip in found.grips] == pytest.approx(hoops, rel=0.005)
    assert found.loads[0].max() == pytest.approx(state.distribution.inner.peak_load, rel=1e-4)


def test_a_bearing_that_cannot_run_keeps_its_picture_and_says_why():
    case = coarse(changed(HOUSED, fit={"shaft_class": None, "interference": "390 um"}))
    scene = assembly_scene(case, cutaway_of(case), Display())
    assert scene.cutaway.loads == [] and "loads are not shown" in scene.title

"""A shaft or a housing that is drawn in a file."""

import csv

import ezdxf
import pytest
from cases import changed
from mounted_pairs import PAIR_7014, point_list

from racelife.app import load_case
from racelife.app.analysis.ring_notices import method_notices, ring_notices
from racelife.common import InputError
from racelife.common.notices import messages
from racelife.geometry.gmsh_session import gmsh_session
from racelife.life import load_calibration
from racelife.machine.hoop_methods import HoopMethod, ring_response

STEEL = {"youngs_modulus": "205 GPa", "poisson_ratio": 0.3, "density": "7830 kg/m^3"}
RING_A = {
    "bearing": {"type": "angular-contact", "bore": "40 mm", "width": "18 mm", "contact_angle": "12 deg"}
    | {"element_diameter": f"{6.4 / 0.52} mm"},
    "ring": {"section": "full", "groove_diameter": "47.7 mm", "shoulder_diameter": "52.6 mm", "mesh_tolerance": 0.01},
    "material": STEEL,
    "fit": {"interference": "20 um", "smoothing": "0 um"},
}
RING_B = changed(
    RING_A,
    bearing={"bore": "70 mm", "width": "20 mm", "contact_angle": "25 deg", "element_diameter": f"{6.2 / 0.52} mm"},
    ring={"section": "relieved", "groove_diameter": "78.1 mm", "shoulder_diameter": "83.5 mm"},
    fit={"interference": "40 um"},
    operation={"speed": "20000 rpm"},
)
RING_C = changed(
    RING_A,
    bearing={"type": "deep-groove", "contact_angle": None, "outside_diameter": "80 mm", "element_diameter": "12.3 mm"},
    outer_ring={"groove_diameter": "72.3 mm", "shoulder_diameter": "67.4 mm"},
    housing={"interference": "25 um", "smoothing": "0 um"},
    housing_material={"youngs_modulus": "71 GPa", "poisson_ratio": 0.33, "density": "2700 kg/m^3"},
)
STUB = [(0, -9), (20, -9), (20, 9.5), (24, 9.5), (24, 69), (0, 69)]
FLANGED = [(30, -12), (35, -12), (35, 10.5), (55, 10.5), (55, 20), (35.5, 20), (35.5, 70), (30, 70)]
SHIELD = [(40, -11), (46, -11), (46, 4), (100, 4), (100, -25), (106, -25), (106, 14), (34, 14), (34, 9.5), (40, 9.5)]


def figures(document, ring="inner"):
    found = ring_response(load_case(document).ring(ring))
    return [found.hoop.total / 1e6, found.pressure / 1e6, found.growth * 1e6]


def on_shaft(folder, corners, ring=RING_A, **keys):
    return changed(ring, fit={"shaft_file": point_list(folder, corners), **keys})


def shaft_outline(document):
    return sorted(
        (round(1e3 * r, 3), round(1e3 * z, 3)) for r, z in (e.start for e in load_case(document).mounting.seat.outline)
    )


@pytest.mark.parametrize(
    ("ring", "corners", "calculix"), [(RING_A, STUB, [70.69, 19.50, 8.248]), (RING_B, FLANGED, [100.3, 9.082, 20.62])]
)
def test_a_drawn_shaft_agrees_with_calculix(tmp_path, ring, corners, calculix):
    assert figures(on_shaft(tmp_path, corners, ring)) == pytest.approx(calculix, rel=0.005)


def test_an_end_shield_agrees_with_calculix(tmp_path):
    housed = changed(RING_C, housing={"file": point_list(tmp_path, SHIELD)})
    assert figures(housed, "outer") == pytest.approx([-31.43, 3.979, -5.12], rel=0.005)


def test_position_and_reversed_place_the_drawing(tmp_path):
    turned = on_shaft(tmp_path, [(r, 100 - z) for r, z in STUB], position="100 mm", reversed=True)
    assert shaft_outline(turned) == sorted(STUB)


def test_a_dxf_may_show_both_sides_of_a_shaft_that_lies_along_x(tmp_path):
    drawing = ezdxf.new(units=4)
    half = [(z, r) for r, z in STUB[1:-1]]
    drawing.modelspace().add_lwpolyline([*half, *((z, -r) for z, r in reversed(half))], close=True)
    drawing.saveas(tmp_path / "shaft.dxf")
    assert shaft_outline(changed(RING_A, fit={"shaft_file": str(tmp_path / "shaft.dxf")})) == sorted(STUB)


def test_a_step_solid_keeps_its_own_z(tmp_path):
    with gmsh_session() as gmsh:
        seat, body = (
            gmsh.model.occ.addCylinder(z, 0, 0, n, 0, 0, r) for z, n, r in ((91, 18.5, 20), (109.5, 59.5, 24))
        )
        gmsh.model.occ.fuse([(3, seat)], [(3, body)])
        gmsh.model.occ.synchronize()
        gmsh.write(str(tmp_path / "shaft.step"))
    solid = changed(RING_A, fit={"shaft_file": str(tmp_path / "shaft.step"), "position": "100 mm"})
    assert shaft_outline(solid) == sorted(STUB)


@pytest.mark.parametrize("angle", [0, 1.0, 1.5708])  # The cylinder's seam runs through the first keyway.
@pytest.mark.parametrize(("start", "length"), [(20, 30), (40, 40)])
def test_a_keyway_with_square_ends_is_filled(tmp_path, angle, start, length):
    with gmsh_session() as gmsh:
        occ = gmsh.model.occ
        shaft, _ = occ.fuse(
            *([(3, occ.addCylinder(0, 0, z, 0, 0, n, r))] for z, n, r in ((-9, 18.5, 20), (9.5, 59.5, 24)))
        )
        key = [(3, occ.addBox(19, -7, start, 10, 14, length))]
        occ.rotate(key, 0, 0, 0, 0, 0, 1, angle)
        occ.cut(shaft, key)
        occ.synchronize()
        gmsh.write(str(tmp_path / "shaft.step"))
    keyed = changed(RING_A, fit={"shaft_file": str(tmp_path / "shaft.step")})
    assert (shaft_outline(keyed), load_case(keyed).warnings) == (sorted(STUB), ())


def sheet(folder, half, across):
    """A shaft on both sides of a centre line, with lines `across` it at (r, z), in a frame with a title block."""
    drawing = ezdxf.new(units=4, setup=True)
    space = drawing.modelspace()
    for side in (1, -1):
        space.add_lwpolyline([(200 + z, 150 + side * r) for r, z in half])
    for r, z in across:
        space.add_line((200 + z, 150 - r), (200 + z, 150 + r))
    space.add_line((180, 150), (280, 150), dxfattribs={"linetype": "CENTER"})
    space.add_lwpolyline([(0, 0), (420, 0), (420, 297), (0, 297)], close=True)
    space.add_lwpolyline([(240, 0), (240, 36), (420, 36)])
    drawing.saveas(folder / "sheet.dxf")
    return {"shaft_file": str(folder / "sheet.dxf"), "position": "200 mm"}


def test_the_lines_across_a_solid_shaft_do_not_part_it(tmp_path):
    solid = changed(RING_A, fit=sheet(tmp_path, STUB[1:-1], [(20, -9), (20, 9.5), (24, 69)]))
    assert (shaft_outline(solid), load_case(solid).warnings) == (sorted(STUB), ())


def test_nor_do_the_lines_across_a_bore_fill_it(tmp_path):
    hollow = changed(RING_B, fit=sheet(tmp_path, [*FLANGED, FLANGED[0]], [(30, -12), (30, 70)]))
    assert (shaft_outline(hollow), load_case(hollow).warnings) == (sorted(FLANGED), ())


def test_a_gap_in_a_far_slice_is_refused_and_not_left_out(tmp_path):
    with pytest.raises(InputError, match="open at"):
        load_case(changed(RING_A, fit=sheet(tmp_path, STUB[1:-1], [(20, -9), (20, 9.5)])))


@pytest.mark.parametrize(("bare", "warned"), [(2.5, False), (7, True)])
def test_an_undercut_is_not_warned_of_but_a_ring_well_off_its_seat_is(tmp_path, bare, warned):
    undercut = [(0, -20), (20, -20), (20, 9 - bare), (19.7, 9 - bare), (19.7, 9), (24, 9), (24, 30), (0, 30)]
    ring = load_case(on_shaft(tmp_path, undercut)).inner
    assert any("bears on the shaft" in text for text in messages(ring_notices(ring, ring_response(ring)))) == warned


def test_the_advised_position_works_and_a_missing_spacer_is_named(tmp_path):
    landed = [(55, 70), (55, 80), (49, 80), (49, 120), (55, 120), (55, 150), (70, 150), (70, 50), (55, 50)]
    housing = {"file": point_list(tmp_path, landed), "outside_diameter": None, "overhang": None}
    with pytest.raises(InputError, match="such as 100 mm"):
        load_case(changed(PAIR_7014, housing=housing))
    assert load_case(changed(PAIR_7014, housing=housing | {"position": "100 mm"})).outer.mounting.seat.outline
    with pytest.raises(InputError, match=r"No position .* arrangement\.spacer"):
        load_case(changed(PAIR_7014, housing=housing, arrangement={"spacer": None}))


def test_a_shoulder_that_touches_takes_the_clamp(tmp_path):
    long = [(0, -40), (20, -40), (20, 9), (26.3, 9), (26.3, 40), (0, 40)]
    case = load_case(on_shaft(tmp_path, long, clamp_force="10 kN"))
    assert "bears on their faces at z = 9 mm" in next(a.value for a in case.assumptions if a.key == "fit.shaft_file")
    clamped, free = figures(on_shaft(tmp_path, long, clamp_force="10 kN")), figures(on_shaft(tmp_path, long))
    on_tube = figures(changed(RING_A, fit={"clamp_force": "10 kN"}))[1] - figures(RING_A)[1]
    assert clamped[1] - free[1] == pytest.approx(on_tube, rel=0.25)


def test_a_ring_that_overhangs_its_seat_has_no_pressure_there(tmp_path):
    short = load_case(on_shaft(tmp_path, [(0, -5), (20, -5), (20, 30), (0, 30)]))
    assert ring_response(short.inner).contact_fraction == pytest.approx(14 / 18, abs=0.03)


@pytest.mark.parametrize(
    ("corners", "keys", "words"),
    [
        ([(0, -9), (21, -9), (21, 30), (0, 30)], {}, "no seat of 40 mm diameter"),
        (
            [(r, z + 50) for r, z in STUB],
            {},
            "but from 41 mm to 59.5 mm. Give z of the rings' middle, such as 50.5 mm",
        ),
        (STUB, {"position": "2 mm"}, "the shaft overlaps the ring"),
        ([(0, -9), (20, -9), (20, 8), (21, 9), (24, 9), (24, 69), (0, 69)], {}, "A fillet needs a ring with a chamfer"),
        (STUB, {"shaft_bore": "10 mm"}, "also given by fit.shaft_file"),
        (
            [(0, -20), (23, -20), (23, -9), (20, -9), (20, 9), (23, 9), (23, 20), (0, 20)],
            {"clamp_force": "1 kN"},
            "both ends",
        ),
    ],
)
def test_a_drawing_that_the_ring_cannot_sit_on_is_refused(tmp_path, corners, keys, words):
    with pytest.raises(InputError, match=words):
        load_case(on_shaft(tmp_path, corners, **keys))


def test_a_chamfer_makes_room_for_a_fillet(tmp_path):
    filleted = [(0, -9), (20, -9), (20, 8), (21, 9), (24, 9), (24, 69), (0, 69)]
    assert figures(changed(on_shaft(tmp_path, filleted), ring={"chamfer": "1.1 mm"}))[2] == pytest.approx(
        8.25, rel=0.03
    )


def test_a_position_needs_a_drawing():
    with pytest.raises(InputError, match=r"there is no fit\.shaft_file"):
        load_case(changed(RING_A, fit={"position": "5 mm"}))


def test_a_shaft_that_reaches_the_outer_ring_is_refused(tmp_path):
    cupped = [(0, -9), (20, -9), (20, 10), (36, 10), (36, 5), (38, 5), (38, 20), (0, 20)]
    with pytest.raises(InputError, match="overlaps the outer ring"):
        load_case(on_shaft(tmp_path, cupped, RING_C))


def test_a_step_under_the_spacer_is_refused(tmp_path):
    stepped = [(0, -60), (35, -60), (35, -5), (37, -5), (37, 5), (35, 5), (35, 60), (0, 60)]
    with pytest.raises(InputError, match="overlaps the spacer"):
        load_case(on_shaft(tmp_path, stepped, PAIR_7014, shaft_bore=None, shaft_overhang=None))


def test_a_closed_form_says_that_it_sees_a_tube(tmp_path):
    ring, method = load_case(on_shaft(tmp_path, STUB)).inner, HoopMethod("section")
    assert (
        "sees the drawn shaft as a plain tube"
        in messages(method_notices(ring, method, ring_response(ring, method), 0.2))[0]
    )


def test_a_closed_form_is_calibrated_on_the_drawn_seat(racelife, tmp_path):
    case = tmp_path / "case.toml"
    tables = on_shaft(tmp_path, FLANGED, RING_B)
    case.write_text(
        "\n".join(f"[{t}]\n" + "\n".join(f"{k} = {v!r}" for k, v in keys.items()) for t, keys in tables.items())
    )
    assert racelife("calibrate", "--case", case, "--rf", "1,2", "--no-plots").code == 0
    method, ring = (
        HoopMethod("calibrated", load_calibration(tmp_path / "calibration/calibration.json")),
        load_case(case).inner,
    )
    assert ring_response(ring, method).hoop.total == pytest.approx(100.3e6, rel=0.01)
    assert messages(method_notices(ring, method, ring_response(ring, method), 0.4)) == []
    moved = load_case(changed(tables, fit={"position": "-1 mm"})).inner
    assert "another place on it" in messages(method_notices(moved, method, ring_response(moved, method), 0.4))[0]


def test_the_motor_stands_in_its_drawn_end_shield(racelife, case_file, tmp_path):
    shield = {"file": point_list(tmp_path, SHIELD), "outside_diameter": None}
    case = case_file("motor", housing=shield)
    assert racelife("fits", case, "--classes", "k5,m5").code == 0
    grid = "housing.interference [um]=70", "--grid", "housing.position [mm]=0,-1"
    assert racelife("sweep", case, "--grid", *grid, "--out", "out.csv").code == 0
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        near_the_web, farther = (float(row["outer.fit_pressure_MPa"]) for row in csv.DictReader(file))
    assert near_the_web > 1.02 * farther

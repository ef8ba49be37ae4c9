"""Makers' models and sheets, made here. Each must give the stress of the same ring built in."""

import math
import re
from functools import cache

import ezdxf
import numpy as np
import pytest

from racelife.app import load_case
from racelife.common import InputError
from racelife.fem import solve_ring
from racelife.geometry.gmsh_session import gmsh_session

SIZES = {"type": "deep-groove", "bore": "25 mm", "width": "15 mm", "outside_diameter": "52 mm"}
INSIDE = {"pitch_diameter": "39 mm", "element_diameter": "8 mm", "element_count": 9, "clearance": "0 um"}
FITS = {"fit": {"interference": "15 um"}, "housing": {"interference": "15 um"}}


@cache
def stresses(case):
    """Under a unit pressure on each seat, and at a unit speed."""
    solved = [solve_ring(ring.section, tolerance=0.01) for ring in case.rings]
    return [float(each.hoop_stress(*loads)) for each in solved for loads in ((1, 0), (0, 1))]


@pytest.fixture(scope="module")
def built_in():
    return load_case({"bearing": SIZES | INSIDE, **FITS})


def write_step(path, halves=None, unit="MM", grooves=(4.16, 4.24), fused=False):
    """Both rings, four balls, a cage and a seal, on a slanted axis far from the origin."""
    with gmsh_session() as gmsh:
        occ, solids = gmsh.model.occ, []
        for low, high, centre, radius in (
            (12.5, 17.1, 15.5 + grooves[0], grooves[0]),
            (21.9, 26, 23.5 - grooves[1], grooves[1]),
        ):
            for start, width in ((-7.5, 7.5), (0, 7.5)) if halves == "across" else ((-7.5, 15),):
                for turn in (0, math.pi) if halves == "along" else (0,):
                    face, _ = occ.cut(
                        [(2, occ.addRectangle(low, start, 0, high - low, width))],
                        [(2, occ.addDisk(centre, 0, 0, radius, radius))],
                    )
                    ring = [
                        each
                        for each in occ.revolve(face, 0, 0, 0, 0, 1, 0, math.pi if halves == "along" else math.tau)
                        if each[0] == 3
                    ]
                    occ.remove(face)
                    occ.rotate(ring, 0, 0, 0, 0, 1, 0, turn)
                    solids += ring
        for angle in (0.3, 1.9, 3.5, 5.1):
            solids.append((3, occ.addSphere(19.5 * math.cos(angle), 0, 19.5 * math.sin(angle), 4.3 if fused else 3.99)))
        if fused:
            solids, _ = occ.fuse(solids[:1], solids[1:])
        else:
            for y, low, high in ((4.2, 18.5, 20.5), (6.5, 17.3, 21.9)):
                solids += occ.cut(
                    [(3, occ.addCylinder(0, y, 0, 0, 0.6, 0, high))], [(3, occ.addCylinder(0, y, 0, 0, 0.6, 0, low))]
                )[0]
        occ.rotate(solids, 0, 0, 0, 1, 2, 3, 0.9)
        occ.translate(solids, 310, -45, 80)
        if unit == "CM":
            occ.dilate(solids, 0, 0, 0, 0.1, 0.1, 0.1)
        occ.synchronize()
        gmsh.write(str(path))
    if unit == "CM":
        path.write_text(path.read_text().replace(".MILLI.", ".CENTI."))
    return str(path)


@pytest.mark.parametrize("halves", [None, "across", "along"])
def test_both_rings_are_found_among_the_other_solids(tmp_path, built_in, halves):
    case = load_case(
        {"bearing": {"clearance": "0 um"}, "ring": {"file": write_step(tmp_path / "whole.step", halves)}, **FITS}
    )
    assert stresses(case) == pytest.approx(stresses(built_in), rel=0.005)
    said = {each.key: each for each in case.assumptions}
    assert (said["bearing.element_diameter"].value, said["bearing.element_diameter"].origin) == (
        pytest.approx(0.008),
        "from whole.step",
    )
    assert (case.bearing.type, case.bearing.element_count, case.warnings) == ("deep-groove", 9, ())
    assert "solid" in said["ring.file"].value and ("joined" in said["ring.file"].value) == (halves == "across")


def test_a_model_in_centimetres_whose_grooves_have_the_balls_own_radius(tmp_path, apart):
    file = write_step(tmp_path / "whole.step", unit="CM", grooves=(4.0, 4.0))
    case = load_case({"bearing": SIZES | INSIDE, "ring": {"file": file}, "fit": FITS["fit"]})
    assert (case.bearing.inner_conformity, case.section.raceway.radius) == (0.52, pytest.approx(0.004))
    assert case.warnings == ()
    assert any("tight on the ball" in str(each.value) for each in case.assumptions)


@pytest.fixture(scope="module")
def fused(tmp_path_factory):
    return write_step(tmp_path_factory.mktemp("fused") / "fused.step", fused=True)


@pytest.mark.parametrize("bearing", [{}, SIZES | INSIDE], ids=["alone", "with sizes"])
def test_a_fused_model_gives_only_its_size_and_the_way_on(fused, bearing):
    with pytest.raises(
        InputError, match=r'built-in ring.*bore = "25 mm", outside_diameter = "52 mm" and width = "15 mm"'
    ):
        load_case({"bearing": bearing, "ring": {"file": fused}})


@pytest.mark.parametrize(("halves", "linetype"), [((1, -1), "CONTINUOUS"), ((1,), "CENTER")])
def test_a_sheet_off_the_origin_with_face_lines(tmp_path, built_in, halves, linetype):
    document = ezdxf.new(setup=True, units=4)
    sheet = document.modelspace()
    for sign in halves:
        for ring in built_in.rings:
            corners = [
                (150 + 1e3 * edge.start[1], 90 + sign * 1e3 * edge.start[0], -sign * math.tan(edge.sweep / 4))
                for edge in ring.section.outline
            ]
            sheet.add_lwpolyline(corners, format="xyb", close=True)
            if linetype == "CENTER":  # The shoulder, as it is seen behind the groove.
                sheet.add_line(*((150 + 1e3 * z, 90 + 1e3 * r) for r, z in ring.section.raceway.point(np.arange(2))))
        if linetype != "CENTER":
            sheet.add_circle((150, 90 + sign * 19.5), 4)
    for x in (142.5, 157.5):
        sheet.add_line((x, 90 + 26 * min(halves[-1], 0)), (x, 116))
    sheet.add_line((130, 90), (170, 90), dxfattribs={"linetype": linetype})
    sheet.add_lwpolyline([(0, 0), (297, 0), (297, 210), (0, 210)], close=True)
    document.saveas(tmp_path / "sheet.dxf")
    file = {"file": str(tmp_path / "sheet.dxf")}
    case = load_case({"bearing": SIZES | INSIDE, "ring": file, "outer_ring": file, **FITS})
    assert stresses(case) == pytest.approx(stresses(built_in), rel=0.005)


def test_gaps_of_a_few_microns_are_closed(tmp_path, built_in):
    file, rng = tmp_path / "whole.step", np.random.default_rng(14)

    def shaken(match):
        point = np.array(match[2].split(","), float)
        return (
            match[1]
            + ",".join(f"{each:.7f}" for each in point + (len(point) == 3) * rng.uniform(-0.002, 0.002, len(point)))
            + ")"
        )

    write_step(file)
    file.write_text(re.sub(r"(CARTESIAN_POINT\('',\s*\()([^)]*)\)", shaken, file.read_text()))
    case = load_case({"bearing": SIZES | INSIDE, "ring": {"file": str(file)}, **FITS})
    assert stresses(case) == pytest.approx(stresses(built_in), rel=0.005)

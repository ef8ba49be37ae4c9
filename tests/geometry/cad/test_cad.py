import math
from functools import cache
from itertools import pairwise

import ezdxf
import numpy as np
import peers
import pytest

from racelife.app import example_text, load_case
from racelife.common import InputError
from racelife.fem import solve_ring
from racelife.geometry import SECTION_KINDS, Bearing, bearing_ring, import_ring
from racelife.geometry.gmsh_session import gmsh_session
from racelife.geometry.outline import polyline

BEARING = Bearing(
    bore=0.045,
    width=0.019,
    pitch_diameter=0.064,
    element_diameter=0.0095,
    element_count=12,
    contact_angle=math.radians(30),
    inner_conformity=0.53,
)


def drawn(kind="relieved", scale=1e3):
    section = bearing_ring(BEARING, kind, chamfer=5e-4, relief_taper=0.05 * (kind == "relieved"))
    return section, [edge.mapped(scale) for edge in section.outline]


solved = cache(solve_ring)


def assert_same_stress(path, section):
    ring = import_ring(path, BEARING)
    own, read = solved(section), solve_ring(ring.section)
    for loads in ((1, 0), (0, 1)):
        assert read.hoop_stress(*loads) == pytest.approx(own.hoop_stress(*loads), rel=5e-4)
    return ring


def write_polyline(path, edges, units=4):
    document = ezdxf.new(units=units)
    document.modelspace().add_lwpolyline([(*e.start, math.tan(e.sweep / 4)) for e in edges], "xyb", close=True)
    document.saveas(path)


def write_gmsh(path, edges, build):
    with gmsh_session() as gmsh:
        occ = gmsh.model.occ
        tags = [occ.addPoint(*edge.start, 0) for edge in edges]
        curves = [
            occ.addCircleArc(a, occ.addPoint(*edge.centre, 0), b) if edge.sweep else occ.addLine(a, b)
            for edge, a, b in zip(edges, tags, tags[1:] + tags[:1], strict=True)
        ]
        build(gmsh, (2, occ.addPlaneSurface([occ.addCurveLoop(curves)])))
        occ.synchronize()
        gmsh.write(str(path))


def revolve(gmsh, face):
    occ = gmsh.model.occ
    solid = [shape for shape in occ.revolve([face], 0, 0, 0, 0, 1, 0, 2 * math.pi) if shape[0] == 3]
    occ.remove([face])
    occ.rotate(solid, 0, 0, 0, 1, 0.3, 0.2, 1.1)
    occ.translate(solid, 100, -20, 7)
    return solid


@pytest.mark.parametrize("kind", SECTION_KINDS)
def test_a_polyline_with_bulges(tmp_path, kind):
    section, edges = drawn(kind)
    write_polyline(tmp_path / "ring.dxf", edges)
    assert assert_same_stress(tmp_path / "ring.dxf", section).section.half == (kind == "split")


def test_shuffled_lines_and_a_mirrored_arc_in_inches_beside_a_centre_line(tmp_path):
    section, edges = drawn(scale=1 / 0.0254)
    document = ezdxf.new(units=1)
    space = document.modelspace()
    for edge in edges[::2] + edges[1::2]:
        (r0, z0), (r1, z1) = edge.start, edge.end
        if edge.sweep:  # Drawn at x = 3 - z, y = r, and seen from behind.
            r, z = edge.centre
            angles = [math.degrees(math.atan2(b - r, a - z)) for a, b in ((z0, r0), (z1, r1))]
            space.add_arc((z - 3, r), edge.radius, *angles, dxfattribs={"extrusion": (0, 0, -1)})
        else:
            space.add_line((3 - z1, r1), (3 - z0, r0))
    space.add_line((0, 0), (6, 0))
    space.add_text("inner ring")
    document.saveas(tmp_path / "ring.dxf")
    assert (
        assert_same_stress(tmp_path / "ring.dxf", section).reading
        == "in in, radius along the second coordinate, mirrored"
    )


def test_a_wrongly_stated_unit_is_found_and_reported(tmp_path):
    section, edges = drawn()
    write_polyline(tmp_path / "ring.dxf", edges, units=6)
    assert "states its unit as m" in assert_same_stress(tmp_path / "ring.dxf", section).warnings[0]


@pytest.mark.parametrize("build", [lambda gmsh, face: None, revolve], ids=["face", "solid"])
@pytest.mark.parametrize("kind", ["relieved", "split"])
def test_step(tmp_path, kind, build):
    section, edges = drawn(kind)
    write_gmsh(tmp_path / "ring.step", edges, build)
    assert_same_stress(tmp_path / "ring.step", section)


@pytest.mark.parametrize("order", [1, 2])
def test_gmsh_mesh(tmp_path, order):
    def mesh(gmsh, face):
        gmsh.model.occ.synchronize()
        gmsh.model.mesh.setSize(gmsh.model.getEntities(0), 0.6)
        gmsh.model.mesh.generate(2)
        gmsh.model.mesh.setOrder(order)

    section, edges = drawn()
    write_gmsh(tmp_path / "ring.msh", edges, mesh)
    assert len(assert_same_stress(tmp_path / "ring.msh", section).section.outline) == len(edges)


@pytest.mark.parametrize(("step", "digits"), [(0.2, 6), (1, 3), (3, 3), (15, 4)])
@pytest.mark.parametrize("kind", ["relieved", "full"])
def test_rounded_points(tmp_path, kind, step, digits):
    section, edges = drawn(kind)
    np.savetxt(
        tmp_path / "ring.csv",
        polyline(edges, math.radians(step))[::-1],
        f"%.{digits}f",
        ",",
        header="r_mm,z_mm",
        comments="",
    )
    assert_same_stress(tmp_path / "ring.csv", section)


def test_a_file_section_works_in_every_command(racelife, case_file, tmp_path):
    (tmp_path / "built.toml").write_text(example_text("45mm"))
    write_polyline(
        tmp_path / "ring.dxf", [edge.mapped(1e3) for edge in load_case(tmp_path / "built.toml").section.outline]
    )
    case = case_file(
        "45mm", ring={"file": "ring.dxf", "section": None, "groove_diameter": None, "shoulder_diameter": None}
    )
    read, built = (racelife("hoop", each, "--json").json["methods"] for each in (case, "built.toml"))
    assert [read[name]["total_MPa"] for name in read] == pytest.approx(
        [built[name]["total_MPa"] for name in read], rel=1e-3
    )
    assert racelife("calibrate", "--case", case, "--rf", "1,2", "--no-plots", "--no-seats").code == 0
    assert racelife("life", case, "--calibration", "calibration/calibration.json", "--json").json["warnings"] == []
    assert racelife("view", case).code == 0


def damaged_files(folder):
    _, edges = drawn()
    write_polyline(folder / "whole.dxf", edges)
    (folder / "cut.dxf").write_text((folder / "whole.dxf").read_text()[:3000])
    write_polyline(folder / "large.dxf", [edge.mapped(2) for edge in edges])
    document = ezdxf.new()
    document.modelspace().add_lwpolyline([edge.start for edge in edges])
    document.saveas(folder / "open.dxf")
    write_gmsh(folder / "whole.step", edges, revolve)
    (folder / "cut.step").write_text((folder / "whole.step").read_text()[:2500])
    write_gmsh(
        folder / "drilled.step",
        edges,
        lambda g, f: g.model.occ.cut(revolve(g, f), [(3, g.model.occ.addCylinder(100, -20, 7, 90, 0, 0, 3))]),
    )
    (folder / "crossed.csv").write_text("r,z\n22.5,-9.5\n27,9.5\n27,-9.5\n22.5,9.5\n")
    (folder / "word.csv").write_text("r,z\n22.5,-9.5\n27,x\n27,9.5\n22.5,9.5\n")
    (folder / "script.msh").write_text("Point(1) = {0, 0, 0};")
    (folder / "cut.msh").write_text("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 4 1")
    (folder / "noise.dxf").write_bytes(bytes(range(256)))


def test_bad_drawings_are_refused_with_cause_and_place(racelife, case_file, tmp_path, apart):
    damaged_files(tmp_path)
    for name, cause in {
        "cut.dxf": "not a whole DXF",
        "noise.dxf": "not a whole DXF",
        "large.dxf": "bore radius 22.5 mm",
        "open.dxf": "open at (",
        "cut.step": "damaged",
        "drilled.step": "not a solid of revolution",
        "crossed.csv": "crosses itself at (24.75, 0)",
        "word.csv": "line 3",
        "script.msh": "not a Gmsh mesh",
        "cut.msh": "damaged",
        "absent.dxf": "no such file",
    }.items():
        ring = {"file": name, "section": None, "groove_diameter": None, "shoulder_diameter": None}
        outcome = racelife("hoop", case_file("45mm", ring=ring))
        assert (outcome.code, name in outcome.err, cause in outcome.err) == (2, True, True), outcome.err


@pytest.mark.parametrize(
    ("scale", "digits", "step"), [(1e3, 2, 2.5), (1e3, 2, 9), (1 / 0.0254, 3, 5), (1 / 0.0254, 4, 5)]
)
@pytest.mark.parametrize("kind", ["relieved", "full"])
def test_points_at_a_drawings_precision_still_show_the_groove(tmp_path, kind, scale, digits, step):
    section, edges = drawn(kind, scale)
    np.savetxt(tmp_path / "ring.csv", polyline(edges, math.radians(step)), f"%.{digits}f", ",")
    read = import_ring(tmp_path / "ring.csv", BEARING).section
    assert read.groove_angles == pytest.approx(section.groove_angles, abs=0.1)
    assert solve_ring(read).hoop_stress(1) == pytest.approx(solved(section).hoop_stress(1), rel=0.005)


@pytest.mark.slow
def test_a_roller_ring_with_square_ribs_and_fillets(racelife, case_file, program, tmp_path):
    program("ccx", "calculix-ccx")
    quarter = math.tan(math.pi / 8)
    half = [(25, 9, 0), (26, 10, -quarter), (31, 10, 0), (31, 6.6, 0), (28.825, 6.6, 0)]
    corners = [(r, -z, quarter * (r == 25)) for r, z, _ in half] + [(r, z, -bulge) for r, z, bulge in half[::-1]]
    document = ezdxf.new(units=4)
    document.modelspace().add_lwpolyline(corners, "xyb", close=True)
    document.saveas(tmp_path / "ring.dxf")
    for fit in ({}, {"shaft_class": None, "pressure": "9 MPa"}):
        found = racelife("hoop", case_file("roller-0210", ring={"file": "ring.dxf"}, fit=fit), "--json").json
        assert found["mesh_error"] <= 1e-3
        assert racelife("export", "case.toml", "--out", "ring.inp").code == 0
        peers.run_calculix(tmp_path / "ring.inp")
        press = peers.calculix_contact_hoop(tmp_path / "ring.inp")[0]
        assert found["methods"]["fe"]["press_MPa"] == pytest.approx(press, rel=0.002)
    longer = racelife("life", case_file("roller-0210", ring={"file": "ring.dxf"}, bearing={"roller_length": "15 mm"}))
    assert (longer.code, "less than the rollers'" in longer.err) == (2, True)


@pytest.mark.parametrize("header", ["r,z\n", "r [mm],z [mm]\n", ""])
def test_an_outline_with_a_unit_in_every_cell(tmp_path, header):
    section, edges = drawn()
    (tmp_path / "ring.csv").write_text(header + "".join(f"{r:.5f} mm,{z:.5f} mm\n" for r, z in polyline(edges)))
    assert assert_same_stress(tmp_path / "ring.csv", section).warnings == ()
    (tmp_path / "ring.csv").write_text(header + "22.5 mm,0 mm\n1 in,0 mm\n")
    with pytest.raises(InputError, match="mixes the units in, mm"):
        import_ring(tmp_path / "ring.csv", BEARING)


def test_a_dxf_that_states_no_unit_is_not_said_to_state_one(tmp_path):
    corners = [(22.5, -9.5), (27.25, -9.5), (27.25, 9.5), (22.5, 9.5)]
    lines = [f"0 LINE 8 0 10 {a[0]} 20 {a[1]} 11 {b[0]} 21 {b[1]}" for a, b in pairwise([*corners, corners[0]])]
    (tmp_path / "old.dxf").write_text(" ".join(["0 SECTION 2 ENTITIES", *lines, "0 ENDSEC 0 EOF "]).replace(" ", "\n"))
    assert not any("unit" in warning for warning in import_ring(tmp_path / "old.dxf", BEARING).warnings)


def test_a_filled_bearing_does_not_pass_for_its_inner_ring(tmp_path):
    (tmp_path / "filled.csv").write_text("r,z\n22.5,-9.5\n42.5,-9.5\n42.5,9.5\n22.5,9.5\n")
    with pytest.raises(InputError, match="the whole bearing"):
        import_ring(tmp_path / "filled.csv", BEARING)

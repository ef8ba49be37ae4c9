"""Sections as corners (r, z), and STEP files of them. Two more numbers are the centre of an arc to a corner."""

import math
import re

from racelife.geometry.gmsh_session import gmsh_session
from racelife.geometry.outline import Edge, polyline


def tube(low, high, start, end):
    return [(low, start), (low, end), (high, end), (high, start)]


def grooved(seat, bottom, shoulders=(2.4, 2.4), radius=6.4, faces=(-9, 9), rows=(0,)):
    """A ring whose shoulders toward -z and +z stand that high, with a groove at each z of `rows`."""
    side = math.copysign(1, bottom - seat)
    (far, start), (near, end) = ((bottom + side * each, math.sqrt(each * (2 * radius - each))) for each in shoulders)
    grooves = [corner for z in rows[::-1] for corner in ((near, z + end), (far, z - start, bottom + side * radius, z))]
    return [(seat, faces[0]), (seat, faces[1]), (near, faces[1]), *grooves, (far, faces[0])]


def ribbed(seat, track, rib, faces=(-9, 9), tracks=((-6, 6),)):
    steps = [corner for low, high in tracks[::-1] for corner in ((rib, high), (track, high), (track, low), (rib, low))]
    return [(seat, faces[0]), (seat, faces[1]), (rib, faces[1]), *steps, (rib, faces[0])]


def moved(ring, z=0.0, r=0.0):
    return [tuple(value + shift for value, shift in zip(corner, (r, z, r, z), strict=False)) for corner in ring]


BALLS = [grooved(20, 23.85), grooved(40, 36.15)]
ROLLERS = [tube(20, 24.5, -9, 9), ribbed(40, 35.5, 33.5)]


def edges_of(corners):
    edges = []
    for before, (r, z, *centre) in zip(corners[-1:] + corners[:-1], corners, strict=True):
        turn = (complex(r, z) - complex(*centre)) / (complex(*before[:2]) - complex(*centre)) if centre else 1
        edges.append(Edge(before[:2], (r, z), math.atan2(turn.imag, turn.real)))
    return edges


def corners_of(section):
    """Those of a section of racelife's, in mm."""
    return [tuple(1e3 * x for x in (*edge.end, *(edge.centre if edge.sweep else ()))) for edge in section.outline]


def end_for_end(corners):
    return [tuple(value * sign for value, sign in zip(each, (1, -1, 1, -1), strict=False)) for each in corners]


def write_points(path, corners, digits=6):
    """The section as a list of points, with its arcs in small steps."""
    path.write_text("r,z\n" + "".join(f"{r:.{digits}f},{z:.{digits}f}\n" for r, z in polyline(edges_of(corners))))
    return path


def write_dxf(path, *sections, lines=()):
    """With the axis along x, as on a sheet."""
    import ezdxf

    sheet = ezdxf.new(units=ezdxf.units.MM)
    for corners in sections:
        bulges = [(edge.start[1], edge.start[0], -math.tan(edge.sweep / 4)) for edge in edges_of(corners)]
        sheet.modelspace().add_lwpolyline(bulges, format="xyb", close=True)
    for start, end in lines:
        sheet.modelspace().add_line(start[::-1], end[::-1])
    sheet.saveas(path)
    return path


def revolved(occ, corners):
    points = [occ.addPoint(r, 0, z) for r, z, *_ in corners]
    curves = [
        occ.addCircleArc(points[index - 1], occ.addPoint(corner[2], 0, corner[3]), points[index])
        if len(corner) == 4
        else occ.addLine(points[index - 1], points[index])
        for index, corner in enumerate(corners)
    ]
    face = [(2, occ.addPlaneSurface([occ.addCurveLoop(curves)]))]
    solid = [each for each in occ.revolve(face, 0, 0, 0, 0, 0, 1, math.tau) if each[0] == 3]
    occ.remove(face)
    return solid


def write_step(path, sections, balls=(), rollers=(), change=None):
    """A ball is (r, z, diameter), and a roller has a length too. `change(occ, solids)` may work on the sections'."""
    with gmsh_session() as gmsh:
        occ = gmsh.model.occ
        solids = [revolved(occ, corners) for corners in sections]
        for r, z, diameter in balls:
            solids.append([(3, occ.addSphere(0, r, z, diameter / 2))])
        for r, z, diameter, length in rollers:
            occ.addCylinder(0, r, z - length / 2, 0, 0, length, diameter / 2)
        if change:
            change(occ, solids)
        occ.synchronize()
        gmsh.write(str(path))
    return {"file": str(path)}


def drilled(ring, z, low, high, angle=1.0):
    """The change that drills a radial hole of 4 mm in one of the solids, between two radii."""

    def change(occ, solids):
        x, y = math.cos(angle), math.sin(angle)
        occ.cut(solids[ring], [(3, occ.addCylinder(low * x, low * y, z, (high - low) * x, (high - low) * y, 0, 2))])

    return change


def advised(remedy):
    """The keys that a remedy spells out; of two values, the first."""
    return dict(re.findall(r'(\w+) = "([^"]+)"', remedy)[::-1])

"""From a drawing to the outline of a shaft or a housing, placed against the rings that sit on it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

from ...common.errors import InputError, in_file, require
from ...common.si import Floats, floats, mm
from ..assembly import Body, placed_rings
from ..outline import Edge, Outline, Point, area_integral, polyline
from ..seats import Neighbour, Seat
from ..section import INNER, Section
from .drawing import UNITS, Drawing, Span, lines, overlap
from .loops import closed_loops, encloses, regions, require_simple
from .placing import View, axes_of, transformed
from .reading import read_drawing
from .simplify import simplify
from .solids.curves import GAP

MAX_SEAT_OUTLINE_EDGES = 400
TOUCHES = 1e-3  # In ring widths. A face or a corner this near to a ring's is taken to lie on it.


@dataclass(frozen=True)
class ImportedSeat:
    """`outline` is in the frame of the first ring, which stands at `first` in the drawing. `wall` is that under it."""

    outline: Outline
    first: Neighbour
    wall: float
    reading: str
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class _Candidate:
    """One outline of the drawing in one `view`, in metres and in the drawing's own z, with its seats at `radius`.

    `slices` are the numbers of the drawing's outlines that make it up.
    """

    name: str
    view: View
    outline: Outline
    radius: float
    spans: tuple[Span, ...]
    slices: frozenset[int]


def import_seat(
    path: Path, section: Section, seat: Seat, position: float, way: int, layer: str | None = None
) -> ImportedSeat:
    """Read the shaft or the housing of the ring of `section`, and of the neighbours that `seat` gives it.

    The middle of the rings lies at z = `position` in the drawing. The first ring's loaded shoulder points that `way`.
    """
    name, width = "shaft" if section.side == INNER else "housing", section.width
    middle = seat.neighbours[-1].position / 2 if seat.neighbours else 0.0
    first, rings = Neighbour(position - way * middle, way), placed_rings(section, seat)
    bores = [_span(first.edge(ring.place.edge(edge))) for ring in rings for edge in section.seat]
    faces = [first.position + way * ring.end(end) for ring in rings for end in (-1, 1)]
    with in_file(path):
        drawing = read_drawing(path, layer)
        loops = _loops(drawing)
        found = _choose(list(_candidates(drawing, loops, section)), bores, faces, section, position)
        rounding = 0.0 if drawing.envelope else drawing.rounding * UNITS[found.view.unit]
        outline = simplify(found.outline, 1e-4 * width, rounding if rounding < 0.002 * width else 0.0)
        cause = f"it reduces to {len(outline)} lines and arcs, more than {MAX_SEAT_OUTLINE_EDGES}"
        require(len(outline) <= MAX_SEAT_OUTLINE_EDGES, "", cause, "Leave out threads, teeth and all that is far away")
        outline = _snapped(first.seen_from(outline), found.radius, section, rings)
        require_simple(outline)
        for ring in rings:
            require_clear(outline, ring.placed_outline, first, name, "the ring")
    wall = _wall(outline, section)
    doubts = _doubts(drawing, loops, found, bores, section.seat_radius - section.side * wall, path.name)
    low, high = min(faces), max(faces)
    reading = f"in {found.view.unit}, {found.name or found.view}; the rings lie from z = {mm(low)} to {mm(high)}"
    reading += ", on a solid section" if np.isclose(wall, section.seat_radius) and section.side == INNER else ""
    return ImportedSeat(outline, first, wall, reading, (*drawing.warnings, *doubts))


def _span(edge: Edge) -> Span:
    return min(edge.start[1], edge.end[1]), max(edge.start[1], edge.end[1])


def _loops(drawing: Drawing) -> list[tuple[str, Outline]]:
    if drawing.envelope is None:
        try:
            loops = closed_loops(drawing.edges)
        except InputError:  # On a sheet, the edges that lie behind the section end on its outline.
            loops = regions(drawing.edges, all_closed=True)
            if not loops:
                raise
        return [("", loop) for loop in loops]
    remedy = "Export it without ribs, feet and splines, or draw its section"
    solids = drawing.parts | drawing.bars
    require(solids, "", "it is not a solid of revolution", remedy)
    return [(name, loop) for name, edges in solids.items() for loop in closed_loops(edges, GAP)]


def _candidates(drawing: Drawing, loops: list[tuple[str, Outline]], section: Section) -> Iterator[_Candidate]:
    """Each way in which an outline has a cylindrical face of the ring's diameter that looks toward the ring."""
    points = [polyline(loop) for _, loop in loops]
    near = 0.001 * section.seat_radius + 0.002 * section.width
    for unit, radial in product(
        dict.fromkeys([drawing.unit or "mm", *UNITS]), (0,) if drawing.radius_first else (0, 1)
    ):
        for axis, sign in product(dict.fromkeys(axes_of(drawing, points, radial)), (1, -1)):
            view, scale = View(unit, radial, axis, sign), UNITS[unit]
            matrix = [[sign * scale, 0], [0, scale]] if radial == 0 else [[0, sign * scale], [scale, 0]]
            outlines = [transformed(loop, matrix, (-sign * scale * axis, 0)) for _, loop in loops]
            for number, (name, _) in enumerate(loops):
                if _seats(outlines[number], section, near):
                    slices, outline = _with_slices(outlines, number, near)
                    if seats := _seats(outline, section, near):
                        radius = min((edge.start[0] for edge in seats), key=lambda r: abs(r - section.seat_radius))
                        spans = sorted(_span(e) for e in seats if abs(e.start[0] - radius) < 4e-4 * section.width)
                        yield _Candidate(name, view, _one_side(outline, near / 10), radius, _joined(spans), slices)


def _seats(outline: Outline, section: Section, near: float) -> list[Edge]:
    return [
        edge
        for edge in outline
        if not edge.sweep
        and abs(edge.start[0] - edge.end[0]) < 4e-4 * section.width
        and abs(edge.start[0] - section.seat_radius) < near
        and section.side * (edge.end[1] - edge.start[1]) > 0  # An anticlockwise outline rises on its outside.
    ]


def _with_slices(outlines: list[Outline], first: int, near: float) -> tuple[frozenset[int], Outline]:
    """A solid shaft, seen from outside, has a line across it at each step. This joins the slices between those."""
    radii = [[edge.start[0] for edge in outline] for outline in outlines]
    across = {number for number, each in enumerate(radii) if min(each) < -near and max(each) > near}
    joined, edges = {first}, {(edge.start, edge.end): edge for edge in outlines[first]}
    while first in across and (
        beside := [each for each in across - joined if any((e.end, e.start) in edges for e in outlines[each])]
    ):
        joined.add(beside[0])
        for edge in outlines[beside[0]]:
            if edges.pop((edge.end, edge.start), None) is None:
                edges[edge.start, edge.end] = edge
    if len(joined) == 1:
        return frozenset(joined), outlines[first]
    loops = [transformed(loop, [[1, 0], [0, 1]]) for loop in closed_loops(list(edges.values()))]
    return frozenset(joined), max(loops, key=lambda loop: area_integral(loop, lambda r, z: r))


def _joined(spans: list[Span]) -> tuple[Span, ...]:
    joined = spans[:1]
    for low, high in spans[1:]:
        joined[-1:] = [(joined[-1][0], high)] if np.isclose(low, joined[-1][1]) else [joined[-1], (low, high)]
    return tuple(joined)


def _one_side(outline: Outline, near: float) -> Outline:
    """A solid shaft may be drawn on both sides of its axis. This is its part at r >= 0."""
    if min(edge.start[0] for edge in outline) > -near:
        return outline
    kept, cuts = [], []
    for edge in outline:
        first, last = edge.start[0], edge.end[0]
        if min(first, last) > 0:
            kept.append(edge)
        elif max(first, last) > 0:
            share = first / (first - last)
            cuts.append((0.0, float(edge.point(share)[1])))
            outward = Edge(cuts[-1], edge.end, edge.sweep * (1 - share))
            kept.append(outward if last > 0 else Edge(edge.start, cuts[-1], edge.sweep * share))
    cuts.sort()
    along_axis = [edge for pair in zip(cuts[::2], cuts[1::2], strict=True) for edge in lines(pair)]
    loops = [transformed(loop, [[1, 0], [0, 1]]) for loop in closed_loops(kept + along_axis)]
    return max(loops, key=lambda loop: area_integral(loop, lambda r, z: r))


def _bears(candidate: _Candidate, bores: list[Span], shift: float = 0.0, share: float = 0.5) -> bool:
    """Whether over that `share` of every ring bears, once the rings are moved by `shift`."""
    return all(
        sum(max(overlap((low + shift, high + shift), span), 0) for span in candidate.spans) > share * (high - low)
        for low, high in bores
    )


def _choose(
    candidates: list[_Candidate], bores: list[Span], faces: list[float], section: Section, position: float
) -> _Candidate:
    """The first on which the rings bear. `faces` holds z of each ring's two faces."""
    if found := next((candidate for candidate in candidates if _bears(candidate, bores)), None):
        return found
    diameter, is_shaft = mm(2 * section.seat_radius), section.side == INNER
    if not candidates:
        name = "shaft" if is_shaft else "housing"
        remedy = f"Draw the {name}'s section at 1:1, with its axis on a coordinate axis or a centre line"
        raise InputError("", f"it has no seat of {diameter} diameter", remedy)
    where = " and ".join(f"{mm(low)} to {mm(high)}" for low, high in candidates[0].spans[:6])
    cause = f"it has no seat of {diameter} diameter under the rings at z = {mm(position)}, but from {where}"
    shift = _shift_to_a_seat(candidates[0], bores, faces, section)
    remedy = "No position puts every ring on a seat. Check the drawing, the rings' width and any arrangement.spacer"
    if shift is not None:
        remedy = f"Give z of the rings' middle, such as {mm(position + shift)}"
    raise InputError("fit.position" if is_shaft else "housing.position", cause, remedy)


def _shift_to_a_seat(candidate: _Candidate, bores: list[Span], faces: list[float], section: Section) -> float | None:
    """How far to move the rings so that they bear, and stand clear of every shoulder: against one, if they can."""
    near = TOUCHES * section.width
    raised = [
        e for e in candidate.outline if max(section.side * (p[0] - candidate.radius) for p in (e.start, e.end)) > near
    ]
    beside = [
        e for e in raised if min(section.side * (p[0] - candidate.radius) for p in (e.start, e.end)) < section.wall
    ]
    shoulders = [edge.start[1] for edge in beside if abs(edge.start[1] - edge.end[1]) < near]
    shifts = [shoulder - face for shoulder in shoulders for face in faces]
    shifts += [(low + high - min(faces) - max(faces)) / 2 for low, high in candidate.spans]
    rings = [sorted(pair) for pair in zip(faces[::2], faces[1::2], strict=True)]
    for shift in shifts:
        is_clear = not any(low + near < z - shift < high - near for z in shoulders for low, high in rings)
        if is_clear and _bears(candidate, bores, shift, 0.7):
            return shift
    return None


def _snapped(outline: Outline, radius: float, section: Section, rings: list[Body]) -> Outline:
    """With its seat at the ring's own radius, and whatever nearly meets the axis or a ring's corner right on it."""
    corners = floats([edge.start for ring in rings for edge in ring.placed_outline])
    near = TOUCHES * section.width

    def nearest(value: float, known: Floats) -> float:
        best = float(known[np.abs(known - value).argmin()])
        return best if abs(best - value) < near else value

    def moved(point: Point) -> Point:
        r = section.seat_radius if abs(point[0] - radius) < 4e-4 * section.width else point[0]
        return nearest(r, np.append(corners[:, 0], 0.0)), nearest(point[1], corners[:, 1])

    edges = (Edge(moved(edge.start), moved(edge.end), edge.sweep) for edge in outline)
    return tuple(edge for edge in edges if edge.chord > 0)


def require_clear(seat: Outline, other: Outline, first: Neighbour, name: str, other_name: str) -> None:
    """Refuse a drawn seat that overlaps another body. `first` takes their frame to the drawing's, for the message."""
    depth = TOUCHES * np.ptp(polyline(other), axis=0).min()
    for inner, outer in ((seat, other), (other, seat)):
        points = _just_inside(inner, depth)
        within = points[encloses(polyline(outer), points)]
        if len(within):
            r, z = within.mean(axis=0)
            place = f"r = {mm(r)}, z = {mm(first.position + first.way * z)}"
            remedy = "Check the position. A fillet needs a ring with a chamfer, or an undercut"
            raise InputError("", f"the {name} overlaps {other_name} near {place}", remedy)


def _just_inside(outline: Outline, depth: float) -> Floats:
    inward = depth * np.sign(area_integral(outline, lambda r, z: r))
    along = np.linspace(0.03, 0.97, 12)
    normals = [np.column_stack([-np.sin(edge.heading(along)), np.cos(edge.heading(along))]) for edge in outline]
    return np.vstack([edge.point(along) + inward * normal for edge, normal in zip(outline, normals, strict=True)])


def _wall(outline: Outline, section: Section) -> float:
    """The median of its thickness, straight away from the seat, along the first ring."""
    points = polyline(outline)
    (depth, z), (next_depth, next_z) = (
        (section.side * (section.seat_radius - each[:, 0]), each[:, 1])
        for each in (points, np.roll(points, -1, axis=0))
    )
    walls = []
    for height in np.linspace(-0.41, 0.43, 7) * section.width:
        cut = (z <= height) != (next_z <= height)
        depths = np.sort(depth[cut] + (next_depth - depth)[cut] * (height - z[cut]) / (next_z - z)[cut])
        walls += list(depths[depths > -1e-9][1:2])
    return float(np.median(walls))


def _doubts(
    drawing: Drawing, loops: list[tuple[str, Outline]], found: _Candidate, bores: list[Span], far: float, file: str
) -> Iterator[str]:
    """`far` is the radius to which the wall under the rings reaches."""
    scale = UNITS[found.view.unit]
    if drawing.unit not in (None, found.view.unit):
        yield f"{file} states its unit as {drawing.unit}, but has the ring's seat in {found.view.unit}."
    holes = [(scale * low, scale * high) for low, high in drawing.holes.get(found.name, ())]
    if any(overlap(hole, bore) > 0 for hole in holes for bore in bores):
        yield f"{file} is not round beside the rings. It is solved as if its holes and slots there were filled."
    own = polyline(found.outline)
    others = [loop for number, (_, loop) in enumerate(loops) if number not in found.slices]
    for other in () if drawing.envelope else (found.view.places(polyline(loop)) for loop in others):
        radii, heights = ((each.min(), each.max()) for each in other.T)
        along = overlap(heights, (own[:, 1].min(), own[:, 1].max()))
        is_itself = np.isclose(along, np.ptp(own[:, 1]))
        if not is_itself and along > -1e-6 and overlap(radii, (min(found.radius, far), max(found.radius, far))) > 1e-6:
            yield f"{file} has another outline against or within the seat's. It is left out: draw the part as one."
            return

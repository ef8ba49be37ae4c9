"""From a drawing to the outline of a shaft or a housing, placed against the rings that sit on it."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...common.errors import InputError, in_file, require
from ...common.si import Floats, floats, mm
from ..assembly import Body, Grip, placed_rings, seat_grip, slit_sleeve
from ..outline import Edge, Outline, Point, area_integral, polyline
from ..seats import Neighbour, Seat
from ..section import INNER, Section
from .drawing import UNITS, Drawing, Span, overlap
from .loops import encloses, require_simple
from .reading import read_drawing
from .seat_finding import TOUCHES, DrawnSeat, choose_seat, lies_on, outlines_of
from .simplify import simplify

MAX_SEAT_OUTLINE_EDGES = 400


@dataclass(frozen=True)
class ImportedSeat:
    """`outline` is in the frame of the first ring, which stands at `first` in the drawing.

    `far_diameter` is the shaft's bore or the housing's outside at that ring, and `wall` is how far that is from it.
    """

    outline: Outline
    first: Neighbour
    wall: float
    far_diameter: float
    reading: str
    warnings: tuple[str, ...]


def import_seat(
    path: Path, section: Section, seat: Seat, position: float, way: int, layer: str | None = None
) -> ImportedSeat:
    """Read the shaft or the housing of the ring of `section`, and of the neighbours that `seat` gives it.

    The middle of the rings lies at z = `position` in the drawing. The first ring's loaded shoulder points that `way`.
    """
    name, width = "shaft" if section.side == INNER else "housing", section.width
    middle = seat.neighbours[-1].position / 2 if seat.neighbours else 0.0
    first, rings = Neighbour(position - way * middle, way), placed_rings(section, seat)
    sleeve = slit_sleeve(section, seat)
    grips = [seat_grip(ring, seat) for ring in sorted(rings, key=lambda ring: ring.row != 0)]
    faces = [first.position + way * ring.end(end) for ring in rings for end in (-1, 1)]
    with in_file(path):
        drawing = read_drawing(path, layer)
        loops = outlines_of(drawing)
        found = choose_seat(drawing, loops, section, [grip.placed(first) for grip in grips], faces, position)
        rounding = 0.0 if drawing.envelope else drawing.rounding * UNITS[found.view.unit]
        outline = simplify(found.outline, 1e-4 * width, rounding if rounding < 0.002 * width else 0.0)
        cause = f"it reduces to {len(outline)} lines and arcs, more than {MAX_SEAT_OUTLINE_EDGES}"
        require(len(outline) <= MAX_SEAT_OUTLINE_EDGES, "", cause, "Leave out threads, teeth and all that is far away")
        drawn = [each.placed(Neighbour(-way * first.position, way)) for each in found.seats]
        outline = _snapped(first.seen_from(outline), dict(zip(grips, drawn, strict=True)), section, rings)
        require_simple(outline)
        for ring in rings:
            require_clear(outline, ring.placed_outline, first, name, "the ring")
        if sleeve:
            require_clear(outline, sleeve.outline, first, name, "the sleeve")
    far = _far_radius(outline, section, grips[0])
    doubts = _doubts(
        drawing, loops, found, [span for grip in grips for span in grip.placed(first).spans], far, path.name
    )
    low, high = min(faces), max(faces)
    reading = f"in {found.view.unit}, {found.name or found.view}; the rings lie from z = {mm(low)} to {mm(high)}"
    reading += ", on a solid section" if np.isclose(far, 0.0) else ""
    wall = section.side * (section.seat_radius - far)
    return ImportedSeat(outline, first, wall, 2 * far, reading, (*drawing.warnings, *doubts))


def _snapped(outline: Outline, drawn: dict[Grip, Grip], section: Section, rings: list[Body]) -> Outline:
    """With each `drawn` seat on its ring's line, and whatever nearly meets the axis or a ring's corner right on it."""
    corners = floats([edge.start for ring in rings for edge in ring.placed_outline])
    near = TOUCHES * section.width

    def nearest(value: float, known: Floats) -> float:
        best = float(known[np.abs(known - value).argmin()])
        return best if abs(best - value) < near else value

    def moved(point: Point) -> Point:
        z = nearest(point[1], corners[:, 1])
        for grip, seat in drawn.items():
            is_along = not seat.slope or any(low - near < point[1] < high + near for low, high in seat.spans)
            if is_along and lies_on(point, seat, section):
                return grip.radius_at(z), z
        return nearest(point[0], np.append(corners[:, 0], 0.0)), z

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


def _far_radius(outline: Outline, section: Section, grip: Grip) -> float:
    """The median radius at which its wall ends, straight away from the seat, along the first ring."""
    points = polyline(outline)
    (r, z), (next_r, next_z) = points.T, np.roll(points, -1, axis=0).T
    found = []
    for height in np.linspace(-0.41, 0.43, 7) * section.width:
        cut = (z <= height) != (next_z <= height)
        radii = np.sort(r[cut] + (next_r - r)[cut] * (height - z[cut]) / (next_z - z)[cut])[:: -section.side]
        found += list(radii[section.side * (grip.radius_at(height) - radii) > -1e-9][1:2])
    return float(np.median(found))


def _doubts(
    drawing: Drawing, loops: list[tuple[str, Outline]], found: DrawnSeat, bores: list[Span], far: float, file: str
) -> Iterator[str]:
    """`far` is the radius to which the wall under the rings reaches."""
    scale = UNITS[found.view.unit]
    if drawing.unit not in (None, found.view.unit):
        yield f"{file} states its unit as {drawing.unit}, but has the ring's seat in {found.view.unit}."
    holes = [(scale * low, scale * high) for low, high in drawing.holes.get(found.name, ())]
    if any(overlap(hole, bore) > 0 for hole in holes for bore in bores):
        yield f"{file} is not round beside the rings. It is solved as if its holes and slots there were filled."
    own, near = polyline(found.outline), found.seats[0].radius
    others = [loop for number, (_, loop) in enumerate(loops) if number not in found.slices]
    for other in () if drawing.envelope else (found.view.places(polyline(loop)) for loop in others):
        radii, heights = ((each.min(), each.max()) for each in other.T)
        along = overlap(heights, (own[:, 1].min(), own[:, 1].max()))
        is_itself = np.isclose(along, np.ptp(own[:, 1]))
        if not is_itself and along > -1e-6 and overlap(radii, (min(near, far), max(near, far))) > 1e-6:
            yield f"{file} has another outline against or within the seat's. It is left out: draw the part as one."
            return

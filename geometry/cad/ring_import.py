"""From a drawing to the section of a given bearing: unit, axis, loaded side and raceway."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...common.errors import InputError, in_file, require
from ...common.si import mm
from ..bearing import BareRing, Bearing, outer_as_inner
from ..outline import Edge, Outline, polyline
from ..section import INNER, OUTER, Section
from .drawing import UNITS, Drawing, overlap
from .placing import NOT_ROUND, Placed, end_for_end, place_ring, unusable_solid
from .reading import read_drawing
from .simplify import simplify
from .surfaces.bore import agreed_taper
from .surfaces.grooves import check_groove, expected_wall, find_raceway, require_one_row
from .surfaces.inclined import with_whole_tracks
from .surfaces.ring_types import inclined_track, on_inclined
from .surfaces.roller_rings import SPHERICAL, TAPERED, length_doubts, slope_doubts

MAX_OUTLINE_EDGES = 300


@dataclass(frozen=True)
class ImportedRing:
    """The section, how the file was read, and what in it is doubtful."""

    section: Section
    reading: str
    warnings: tuple[str, ...]


def import_ring(
    path: Path | str,
    bearing: Bearing | BareRing,
    layer: str | None = None,
    side: int = INNER,
    taper: float = 0.0,
    estimated: tuple[str, ...] = (),
) -> ImportedRing:
    """Read a ring from a drawing. Its unit and its axis are found from the seat's diameter and the width.

    Args:
        path: a DXF, STEP or Gmsh file, or a table of points.
        bearing: the bearing, or a bare ring with no elements.
        layer: of a DXF file; by default all that show.
        side: INNER or OUTER.
        taper: that of the bearing's bore, 1/12 or 1/30. A bore that is drawn cylindrical is opened to it.
        estimated: the bearing's fields that are only estimates, and so no cause to refuse a drawing.
    """
    path = Path(path)
    ring = bearing if side == INNER else outer_as_inner(bearing)
    with in_file(path):
        drawing = read_drawing(path, layer)
        placed = place_ring(drawing, ring, side, on_sheet=path.suffix.lower() == ".dxf")
        outline = _simplified(placed, drawing, ring.width)
        is_inclined = bearing.type in (TAPERED, SPHERICAL)
        pitch = None if is_inclined and "pitch_diameter" in estimated else bearing.pitch_diameter
        _require_one_ring(drawing, outline, bearing, side, pitch)
        as_drawn = _seated(outline, ring, placed, agreed_taper(placed.bore, taper))
        is_turned = as_drawn.taper < 0  # The large end goes toward +z, unless the raceway decides otherwise.
        as_drawn = end_for_end(as_drawn) if is_turned else as_drawn
        track = inclined_track(as_drawn, drawing, placed, bearing, side)
        if track:
            section, mirrored = on_inclined(as_drawn, track, ring, side)
        else:
            section, mirrored = find_raceway(as_drawn, ring, expected_wall(bearing, side))
        mirrored = mirrored != is_turned
        if _has_hole_at_raceway(placed, section, mirrored):
            raise unusable_solid(drawing, f"{NOT_ROUND} at its raceway", bearing, side, placed.pair)
        if section.seat_length <= 0.1 * ring.width:
            raise _no_seat(drawing, bearing, side, placed)
        if track:
            groove_notes, warnings = list[str](), slope_doubts(section, bearing, side, "contact_angle" in estimated)
        else:
            require_one_row(section, bearing)
            groove_notes, warnings = check_groove(section, ring, of_maker=placed.pair is not None)
        if side == OUTER:
            section = section.turned_over()
        _require_room(section, pitch)
        if (bearing.type, side) != (SPHERICAL, OUTER):  # That track is cut to the rollers.
            warnings += length_doubts(section.raceway.length, bearing, is_inclined and "roller_length" in estimated)
        if taper:
            groove_notes.append("with its tapered bore" if section.taper else "its bore opened to the taper")
            section = section.on_worse_row() if section.taper else section.with_taper(taper)
    if drawing.unit not in (None, placed.unit):
        warnings.append(f"{path.name} states its unit as {drawing.unit}, but fits the bore and width in {placed.unit}.")
    flags = {"half of a split ring": placed.half, "mirrored": mirrored, "without its holes or cam": placed.holes}
    notes = [*placed.notes, *(note for note, holds in flags.items() if holds), *groove_notes]
    return ImportedRing(section, ", ".join(notes), (*drawing.warnings, *placed.warnings, *warnings))


def _simplified(placed: Placed, drawing: Drawing, width: float) -> Outline:
    # Very round coordinates are a designer's dimensions, not the noise of a point list.
    rounding = drawing.rounding * UNITS[placed.unit]
    outline = simplify(placed.outline, 1e-4 * width, rounding if rounding < 0.002 * width else 0.0)
    cause = f"it reduces to {len(outline)} lines and arcs, more than {MAX_OUTLINE_EDGES}"
    require(len(outline) <= MAX_OUTLINE_EDGES, "", cause, "Smooth the profile, or give its coordinates more digits")
    return outline


def _require_one_ring(
    drawing: Drawing, outline: Outline, bearing: Bearing | BareRing, side: int, pitch: float | None
) -> None:
    """A maker's model is often one filled solid, which would pass for a thick ring."""
    radii = polyline(outline)[:, 0]
    reach = 2 * (radii.min() + side * np.ptp(radii))
    far = bearing.outside_diameter if side == INNER else bearing.bore
    beyond = [(name, size) for name, size in (("the pitch circle", pitch), ("the other ring's seat", far)) if size]
    for name, size in beyond:
        # A roller's rib may pass the pitch circle, but by less than half the ring's own height.
        margin = -1e-3 * size if size is far else np.ptp(radii) / 2
        if side * (reach - size) > margin:
            ring = "inner" if side == INNER else "outer"
            cause = (
                f"it reaches {mm(reach)}, beyond {name} of {mm(size)}: this is the whole bearing, not its {ring} ring"
            )
            if drawing.envelope:
                raise unusable_solid(drawing, cause, bearing, side)
            raise InputError("", cause, f"Draw the {ring} ring alone, or remove the key file to use a built-in ring")


def _has_hole_at_raceway(placed: Placed, section: Section, mirrored: bool) -> bool:
    low, high = sorted((-1 if mirrored else 1) * section.raceway.point(np.array([0.1, 0.9]))[:, 1])
    return any(placed.half or overlap(hole, (low, high)) > 0 for hole in placed.holes)


def _no_seat(drawing: Drawing, bearing: Bearing | BareRing, side: int, placed: Placed) -> InputError:
    if side == INNER:
        cause = "it has no straight bore, either parallel to the axis or tapered 1:12 or 1:30"
        return InputError("", cause, "Draw the bore as a line. A cylindrical one will do: bearing.taper opens it")
    cause = "its outer ring has no straight seat parallel to the axis, and a sphered or crowned one is not modelled"
    return unusable_solid(drawing, cause, bearing, side, placed.pair)


def _require_room(section: Section, pitch: float | None) -> None:
    inside = pitch is None or section.side * (pitch - 2 * section.groove_radius) > 0
    cause = f"its raceway is at {mm(2 * section.groove_radius)}, beyond the pitch circle of {mm(pitch or 0)}"
    require(inside, "", cause, "Check bearing.pitch_diameter, or remove the key file to use a built-in ring")


def _seated(outline: Outline, ring: Bearing | BareRing, placed: Placed, taper: float) -> Section:
    """The section, with no raceway chosen yet. A bore and faces that round-off has left uneven are levelled."""
    cause = "it is half of a split ring, which cannot be driven up a cone"
    require(not (placed.half and taper), "", cause, "Draw the whole ring, or check bearing.width")
    near, faces = 4e-4 * ring.width, [extreme(edge.start[1] for edge in outline) for extreme in (min, max)]
    shift = -faces[0] if placed.half else 0.0

    def on_bore(z: float, cone: float, width: float) -> float:
        return ring.bore / 2 + cone * z / 2 + abs(cone) * width / 4

    def moved(point: tuple[float, float]) -> tuple[float, float]:
        r, z = point[0], next((face for face in faces if abs(point[1] - face) < near), point[1])
        drawn, true = on_bore(z, placed.bore.taper, faces[1] - faces[0]), on_bore(z, taper, ring.width)
        return true if r < max(drawn, true) + (2 * near if taper else near) else r, z + shift

    if ring.type in (TAPERED, SPHERICAL):
        outline = with_whole_tracks(outline, ring.width)
    edges = tuple(Edge(moved(edge.start), moved(edge.end), edge.sweep) for edge in outline)
    return Section("file", edges, 0, ring.width, ring.contact_angle, placed.half, taper=taper)

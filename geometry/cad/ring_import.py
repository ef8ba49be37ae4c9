"""From a drawing to the section of a given bearing: unit, axis, loaded side and raceway."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...common.errors import InputError, in_file, require
from ...common.si import DEG, mm
from ..bearing import BareRing, Bearing, not_modelled, outer_as_inner
from ..outline import Edge, Outline, polyline
from ..section import INNER, OUTER, Section
from .assembly.parts import Part
from .assembly.raceways import has_twin, raceways
from .drawing import UNITS, Drawing, overlap
from .placing import NOT_ROUND, Placed, place_ring, transformed, unusable_solid
from .reading import read_drawing
from .simplify import simplify

MAX_OUTLINE_EDGES = 300


@dataclass(frozen=True)
class ImportedRing:
    """The section, how the file was read, and what in it is doubtful."""

    section: Section
    reading: str
    warnings: tuple[str, ...]


def import_ring(
    path: Path | str, bearing: Bearing | BareRing, layer: str | None = None, side: int = INNER
) -> ImportedRing:
    """Read a ring from a drawing. Its unit and its axis are found from the seat's diameter and the width.

    Args:
        path: a DXF, STEP or Gmsh file, or a table of points.
        bearing: the bearing, or a bare ring with no elements.
        layer: of a DXF file; by default all that show.
        side: INNER or OUTER.
    """
    path = Path(path)
    ring = bearing if side == INNER else outer_as_inner(bearing)
    with in_file(path):
        drawing = read_drawing(path, layer)
        placed = place_ring(drawing, ring, side, on_sheet=path.suffix.lower() == ".dxf")
        outline = _simplified(placed, drawing, ring.width)
        _require_one_ring(drawing, outline, bearing, side)
        if side == OUTER and any(_is_sphered(edge, ring.bore / 2) for edge in outline):
            raise not_modelled("it has a sphered outer raceway", "self-aligning")
        section, mirrored = _find_raceway(outline, ring, placed.half, _expected_wall(bearing, side))
        if _has_hole_at_raceway(placed, section, mirrored):
            raise unusable_solid(drawing, f"{NOT_ROUND} at its raceway", bearing, side, placed.pair)
        if section.seat_length <= 0.1 * ring.width:
            raise _no_seat(drawing, bearing, side, placed)
        if isinstance(bearing, Bearing):
            _require_one_row(section, bearing)
        groove_notes, warnings = _check_groove(section, ring, of_maker=placed.pair is not None)
        if side == OUTER:
            section = section.turned_over()
        _require_room(section, bearing)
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


def _require_one_ring(drawing: Drawing, outline: Outline, bearing: Bearing | BareRing, side: int) -> None:
    """A maker's model is often one filled solid, which would pass for a thick ring."""
    radii = polyline(outline)[:, 0]
    reach = 2 * (radii.min() + side * np.ptp(radii))
    pitch, far = bearing.pitch_diameter, bearing.outside_diameter if side == INNER else bearing.bore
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


def _is_sphered(edge: Edge, seat: float) -> bool:
    """Whether it is a hollow about the axis, which in an outer ring's mirror image lies at twice the seat."""
    return edge.sweep < -5 * DEG and abs(edge.centre[0] - 2 * seat) < 0.15 * edge.radius


def _has_hole_at_raceway(placed: Placed, section: Section, mirrored: bool) -> bool:
    low, high = sorted((-1 if mirrored else 1) * section.raceway.point(np.array([0.1, 0.9]))[:, 1])
    return any(placed.half or overlap(hole, (low, high)) > 0 for hole in placed.holes)


def _no_seat(drawing: Drawing, bearing: Bearing | BareRing, side: int, placed: Placed) -> InputError:
    if side == INNER:
        cause = "it has no straight bore parallel to the axis"
        return InputError("", cause, "Tapered bores are not modelled: draw a cylindrical one")
    cause = "its outer ring has no straight seat parallel to the axis, and a sphered or crowned one is not modelled"
    return unusable_solid(drawing, cause, bearing, side, placed.pair)


def _require_one_row(section: Section, bearing: Bearing) -> None:
    drawn = raceways(Part("", section.outline), INNER)
    middle = float(section.raceway.point(0.5)[1])
    for raceway in drawn:
        if raceway.span[0] < middle < raceway.span[1] and has_twin(raceway, drawn, bearing.element_diameter):
            raise not_modelled(
                f"it has raceways for two rows of {'rollers' if bearing.is_roller else 'balls'}", "double-row"
            )


def _require_room(section: Section, bearing: Bearing | BareRing) -> None:
    pitch = bearing.pitch_diameter
    inside = pitch is None or section.side * (pitch - 2 * section.groove_radius) > 0
    cause = f"its raceway is at {mm(2 * section.groove_radius)}, beyond the pitch circle of {mm(pitch or 0)}"
    require(inside, "", cause, "Check bearing.pitch_diameter, or remove the key file to use a built-in ring")
    track = section.raceway.length
    cause = f"its raceway is {mm(track)} wide, less than the rollers' {mm(bearing.roller_length)}"
    require(bearing.roller_length <= 1.01 * track, "", cause, "Give the rollers' effective length on this raceway")


def _expected_wall(bearing: Bearing | BareRing, side: int) -> float | None:
    """The ring's thickness under its raceway, if the elements' pitch and size are known."""
    seat, raceway = bearing.bore, bearing.groove_diameter
    if side == OUTER:
        seat, raceway = bearing.outside_diameter or 0, bearing.outer_groove_diameter
    return raceway and abs(raceway - seat) / 2


def _miss(section: Section, ring: Bearing | BareRing) -> float:
    """How far the groove's radius lies from the bearing's, as a share of it; 0 if that is not known."""
    ball = ring.element_diameter
    return abs(section.raceway.radius / (ring.inner_conformity * ball) - 1) if ball else 0.0


def _hugs_the_ball(section: Section, ring: Bearing | BareRing, most: float = 0.505) -> bool:
    return ring.element_diameter is not None and 0.49 <= section.raceway.radius / ring.element_diameter <= most


def _check_groove(section: Section, ring: Bearing | BareRing, of_maker: bool) -> tuple[list[str], list[str]]:
    """Notes and warnings. Makers keep their conformity to themselves, and draw the groove at or near the ball."""
    if not section.raceway.sweep:
        doubt = "the drawn ring has no groove: it is taken as plain, with the contact in its middle."
        return [], [] if ring.is_roller else [doubt]
    if _miss(section, ring) <= 0.02:
        return [], []
    if _hugs_the_ball(section, ring, 0.525 if of_maker else 0.505):
        return [f"groove drawn tight on the ball: the contact has the conformity {ring.inner_conformity:g}"], []
    curvature = ring.inner_conformity * (ring.element_diameter or 0)
    cause = f"groove has a radius of {mm(section.raceway.radius)}, but the bearing's has {mm(curvature)}"
    require(
        _miss(section, ring) < 0.1, "", f"its {cause}", "Check bearing.element_diameter and that groove's conformity"
    )
    return [], [f"the drawn {cause}."]


def _find_raceway(outline: Outline, ring: Bearing | BareRing, half: bool, wall: float | None) -> tuple[Section, bool]:
    """The section with its higher shoulder toward +z, and whether that took a mirror. `wall` may pick a track."""
    curvature = ring.inner_conformity * ring.element_diameter if ring.element_diameter else None
    least = 0.5 * curvature if curvature else 0.1 * ring.width  # Smaller arcs are fillets and oil grooves.
    grooves, tracks = [], []
    for mirrored in (False, True):
        edges = _seated(transformed(outline, [[1, 0], [0, -1]]) if mirrored else outline, ring, half)
        first = Section("file", edges, 0, ring.width, ring.contact_angle, half)
        for index, edge in enumerate(edges):
            section = replace(first, raceway_index=index)
            low, high = section.groove_angles
            groove = not ring.is_roller and edge.sweep < 0 and edge.radius > least
            if groove and low - DEG < ring.contact_angle < high:
                fits = _miss(section, ring) < 0.1 or _hugs_the_ball(section, ring)
                grooves.append(((fits, round(high / DEG), not mirrored), section, mirrored))
            elif not mirrored and _is_track(edge, ring.width):
                tracks.append(section)
    if grooves:
        return max(grooves, key=lambda found: found[0])[1:]
    # The rollers of a wide ring need not run in its middle.
    near = 0.025 * (ring.element_diameter or 0)
    under_rollers = [each for each in tracks if ring.is_roller and wall and abs(each.wall - wall) < near]
    central = [each for each in tracks if min(-each.raceway.start[1], each.raceway.end[1]) > 0.1 * ring.width]
    cause = "it has no cylindrical raceway across its mid-plane"
    if not ring.is_roller:
        size = f" of radius {mm(curvature)}" if curvature else ""
        cause += f", and no groove{size} that reaches the contact angle"
    require(
        (under_rollers or central) and not half,
        "",
        cause,
        "Draw a groove as an arc, or with a point at least every 20 degrees and to 0.001 mm; "
        "draw a plain raceway as a line",
    )
    return max(under_rollers or central, key=lambda each: each.raceway.length), False


def _seated(outline: Outline, bearing: Bearing | BareRing, half: bool) -> Outline:
    """Level a bore and faces that round-off has left uneven, and put a half ring at z >= 0."""
    bore, shift = bearing.bore / 2, -min(edge.start[1] for edge in outline) if half else 0.0
    near, faces = 4e-4 * bearing.width, [extreme(edge.start[1] for edge in outline) for extreme in (min, max)]

    def moved(point: tuple[float, float]) -> tuple[float, float]:
        z = next((face for face in faces if abs(point[1] - face) < near), point[1])
        return bore if point[0] < bore + near else point[0], z + shift

    return tuple(Edge(moved(edge.start), moved(edge.end), edge.sweep) for edge in outline)


def _is_track(edge: Edge, width: float) -> bool:
    """A cylindrical outer surface of some length."""
    level = not edge.sweep and abs(edge.start[0] - edge.end[0]) < 1e-3 * width
    return level and edge.end[1] - edge.start[1] > 0.2 * width

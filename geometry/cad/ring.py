"""From a drawing to the section of a given bearing: unit, axis, loaded side and raceway."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...common.errors import InputError, in_file, require
from ...common.si import DEG, mm
from ..bearing import BareRing, Bearing, outer_as_inner
from ..outline import Edge, Outline, polyline
from ..section import INNER, OUTER, Section
from .drawing import UNITS, Drawing
from .placing import only_an_envelope, place_ring, transformed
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
    """Read the INNER or the OUTER ring of `bearing`, finding unit and axis from its seat's diameter and its width."""
    path, pitch = Path(path), bearing.pitch_diameter
    far = bearing.outside_diameter if side == INNER else bearing.bore
    if side == OUTER:
        bearing = outer_as_inner(bearing)
    with in_file(path):
        drawing = read_drawing(path, layer)
        placed = place_ring(drawing, bearing, side, on_sheet=path.suffix.lower() == ".dxf")
        outline, unit, half = placed.outline, placed.unit, placed.half
        # Very round coordinates are a designer's dimensions, not the noise of a point list.
        rounding = drawing.rounding * UNITS[unit]
        outline = simplify(outline, 1e-4 * bearing.width, rounding if rounding < 0.002 * bearing.width else 0.0)
        require(
            len(outline) <= MAX_OUTLINE_EDGES,
            "",
            f"it reduces to {len(outline)} lines and arcs, more than {MAX_OUTLINE_EDGES}",
            "Smooth the profile, or give its coordinates more digits",
        )
        _require_one_ring(drawing, outline, side, pitch, far)
        section, mirrored, warnings = _find_raceway(outline, bearing, half)
        require(
            section.seat_length > 0.1 * bearing.width,
            "",
            "it has no straight bore parallel to the axis",
            "Tapered bores are not modelled: draw a cylindrical one",
        )
        if side == OUTER:
            section = section.turned_over()
        inside = pitch is None or side * (pitch - 2 * section.groove_radius) > 0
        cause = f"its raceway is at {mm(2 * section.groove_radius)}, beyond the pitch circle of {mm(pitch or 0)}"
        require(inside, "", cause, "Check bearing.pitch_diameter, or remove the key file to use a built-in ring")
        track = section.raceway.length
        cause = f"its raceway is {mm(track)} wide, less than the rollers' {mm(bearing.roller_length)}"
        require(bearing.roller_length <= 1.01 * track, "", cause, "Give the rollers' effective length on this raceway")
    if drawing.unit not in (None, unit):
        warnings.append(f"{path.name} states its unit as {drawing.unit}, but fits the bore and width in {unit}.")
    notes = list(placed.notes)
    if half:
        notes.append("half of a split ring")
    if mirrored:
        notes.append("mirrored")
    return ImportedRing(section, ", ".join(notes), (*drawing.warnings, *warnings))


def _require_one_ring(drawing: Drawing, outline: Outline, side: int, pitch: float | None, far: float | None) -> None:
    """A maker's model is often one filled solid, which would pass for a thick ring. `far` is the other ring's seat."""
    radii = polyline(outline)[:, 0]
    reach = 2 * (radii.min() + side * np.ptp(radii))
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
                raise only_an_envelope(drawing, cause)
            raise InputError("", cause, f"Draw the {ring} ring alone, or remove the key file to use a built-in ring")


def _find_raceway(outline: Outline, bearing: Bearing | BareRing, half: bool) -> tuple[Section, bool, list[str]]:
    """The section with its higher shoulder toward +z, whether that took a mirror, and any warnings."""
    curvature = bearing.inner_conformity * bearing.element_diameter if bearing.element_diameter else None
    least = 0.5 * curvature if curvature else 0.1 * bearing.width  # Smaller arcs are fillets and oil grooves.

    def miss(section: Section) -> float:
        return abs(section.raceway.radius / curvature - 1) if curvature else 0.0

    grooves, flats = [], []
    for mirrored in (False, True):
        edges = _seated(transformed(outline, [[1, 0], [0, -1]]) if mirrored else outline, bearing, half)
        for index, edge in enumerate(edges):
            section = Section("file", edges, index, bearing.width, bearing.contact_angle, half)
            low, high = section.groove_angles
            groove = not bearing.is_roller and edge.sweep < 0 and edge.radius > least
            if groove and low - DEG < bearing.contact_angle < high:
                grooves.append((round(high / DEG), not mirrored, section))
            elif not mirrored and _is_track(edge, bearing.width):
                flats.append(section)
    if grooves:
        _, upright, section = max(grooves, key=lambda found: (miss(found[2]) < 0.1, *found[:2]))
        cause = f"groove has a radius of {mm(section.raceway.radius)}, but the bearing's has {mm(curvature or 0)}"
        require(miss(section) < 0.1, "", f"its {cause}", "Check bearing.element_diameter and that groove's conformity")
        return section, not upright, [f"the drawn {cause}."] if miss(section) > 0.02 else []
    cause = "it has no cylindrical raceway across its mid-plane"
    if not bearing.is_roller:
        size = f" of radius {mm(curvature)}" if curvature else ""
        cause += f", and no groove{size} that reaches the contact angle"
    require(
        flats and not half,
        "",
        cause,
        "Draw a groove as an arc, or with a point at least every 20 degrees and to 0.001 mm; "
        "draw a plain raceway as a line",
    )
    doubt = "the drawn ring has no groove: it is taken as plain, with the contact in its middle."
    return flats[0], False, [] if bearing.is_roller else [doubt]


def _seated(outline: Outline, bearing: Bearing | BareRing, half: bool) -> Outline:
    """Level a bore and faces that round-off has left uneven, and put a half ring at z >= 0."""
    bore, shift = bearing.bore / 2, -min(edge.start[1] for edge in outline) if half else 0.0
    near, faces = 4e-4 * bearing.width, [extreme(edge.start[1] for edge in outline) for extreme in (min, max)]

    def moved(point: tuple[float, float]) -> tuple[float, float]:
        z = next((face for face in faces if abs(point[1] - face) < near), point[1])
        return bore if point[0] < bore + near else point[0], z + shift

    return tuple(Edge(moved(edge.start), moved(edge.end), edge.sweep) for edge in outline)


def _is_track(edge: Edge, width: float) -> bool:
    """A cylindrical outer surface across the mid-plane."""
    level = not edge.sweep and abs(edge.start[0] - edge.end[0]) < 1e-3 * width
    return level and edge.start[1] < -0.1 * width and edge.end[1] > 0.1 * width

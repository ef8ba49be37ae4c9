"""Where each body and each element of a case stands in a picture. No finite elements are needed for that."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ....common.errors import InputError
from ....common.si import Floats, floats
from ....geometry.assembly import SEAT, Body, assemble
from ....geometry.bearing import Bearing
from ....geometry.elements import element_shapes
from ....geometry.outline import Edge, Point, polyline
from ....geometry.seats import Neighbour
from ....geometry.section import INNER, OUTER, Section
from ....machine.rings import SeatedRing
from ...case.case import Case
from .cutaway import ElementRow, Part, Shapes


def shapes_of(case: Case) -> Shapes:
    """The case's rings, spacers, seats and elements. An outer ring that it leaves out is sketched in."""
    parts = [part for ring in case.rings for part in _parts(case, ring)]
    if case.outer is None and isinstance(case.bearing, Bearing):
        with suppress(InputError):  # A built-in outer ring may not fit round these elements.
            outer = case.bearings[0].ring("outer")
            parts += [replace(part, is_sketched=True) for part in _parts(case, outer)]
    elements = _elements(case) if isinstance(case.bearing, Bearing) else []
    stacked = [part.outline for part in parts if part.kind != SEAT]
    points = np.concatenate([*stacked, *(row.outline for row in elements)])
    low, high = points.min(axis=0), points.max(axis=0)
    height = float(high[0] - low[0])
    is_drawn = any(ring.mounting.seat.outline for ring in case.rings)
    # A drawing has shoulders and flanges to show.
    margin = floats([1.2 * height, 1.1 * case.section.width] if is_drawn else [0.8 * height, 0.5 * case.section.width])
    every = np.concatenate([points, *(part.outline for part in parts)])
    low, high = np.maximum(low - margin, every.min(axis=0)), np.minimum(high + margin, every.max(axis=0))
    return Shapes(parts, elements, low, high, height)


def bodies_of(ring: SeatedRing) -> tuple[Body, ...]:
    """The bodies on the ring's side of the elements. A shaft is there even with no fit, but a housing is not."""
    mounting, fit = ring.mounting, ring.fit
    is_housed = fit.interference is not None or fit.pressure is not None or mounting.seat.outline is not None
    seated = ring.section.side == INNER or is_housed
    assembly = assemble(ring.section, mounting.seat, mounting.abutment_diameter, seated=seated)
    if not assembly.mirrored:
        return assembly.bodies
    half, *seats = assembly.bodies
    return half, replace(half, place=Neighbour(0.0, -1), row=None), *map(_whole_tube, seats)


def _whole_tube(half: Body) -> Body:
    """The seat of a lone split ring is solved from z = 0 up."""
    top = half.end(1)

    def mirrored(point: Point) -> Point:
        return point[0], top if point[1] > top / 2 else -top

    return replace(half, outline=tuple(Edge(mirrored(edge.start), mirrored(edge.end)) for edge in half.outline))


def place_of(case: Case, side: int, body: Body) -> Neighbour:
    """Where a body's own frame stands in the picture. The two rings of a bearing face opposite ways."""
    way = -side * (case.arrangement.directions[0] if case.arrangement else 1)
    bearing, offset = case.bearing, 0.0
    if side == OUTER and isinstance(bearing, Bearing):
        offset = bearing.ring_offset(INNER) + bearing.ring_offset(OUTER)
        if not (case.arrangement and case.arrangement.count > 1):  # In a set, the faces place the rings.
            offset -= sum(_off_middle(ring.section, bearing) for ring in case.rings)
    return Neighbour(way * (body.place.position + offset), way * body.place.way)


def _off_middle(section: Section, bearing: Bearing) -> float:
    """How far along z a drawn ring's raceway lies from that of a built-in one. Two rows are symmetric."""
    if bearing.traits.rows > 1:
        return 0.0
    if bearing.is_roller:
        return float(section.contact_point()[1]) + bearing.raceway_shift(section.side)
    return float(section.raceway.centre[1]) if section.raceway.sweep else 0.0


def placed(points: Floats, place: Neighbour) -> Floats:
    """Points of a body's own frame, in the picture's."""
    return floats(points * [1, place.way] + [0, place.position])


def _parts(case: Case, ring: SeatedRing) -> list[Part]:
    side = ring.section.side
    return [
        Part(body.kind, side, placed(polyline(body.outline), place_of(case, side, body)), body.row)
        for body in bodies_of(ring)
    ]


def _elements(case: Case) -> list[ElementRow]:
    rows = []
    for row, body in sorted((body.row, body) for body in bodies_of(case.inner) if body.row is not None):
        bearing, section, place = case.machine.supports[row].whole, body.section, place_of(case, INNER, body)
        for shape, way in zip(element_shapes(bearing), (1, -1), strict=False):
            centre = floats(shape.centre) + floats([0, _off_middle(section, bearing)])
            toward = floats([-np.cos(bearing.contact_angle), way * np.sin(bearing.contact_angle)])
            rows.append(
                ElementRow(
                    row=row,
                    bearing=bearing,
                    centre=placed(centre, place),
                    axis=floats([np.sin(shape.tilt), place.way * np.cos(shape.tilt)]),
                    profile=shape.profile,
                    contact=placed(centre + bearing.element_diameter / 2 * toward, place),
                )
            )
    return rows

"""Where each body and each element of a case stands in a picture. No finite elements are needed for that."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ....common.errors import InputError
from ....common.si import Floats, floats
from ....geometry.assembly import RING, SEAT, Body, assemble
from ....geometry.bearing import Bearing
from ....geometry.outline import Edge, polyline
from ....geometry.seats import Neighbour
from ....geometry.section import INNER
from ....life.loads.arrangement import Arrangement
from ...case.assumptions import Defaults
from ...case.case import Case
from ...case.parts.rings import SeatedRing, build_loose_outer
from .cutaway import ElementRow, Part, Shapes


def shapes_of(case: Case) -> Shapes:
    """Its rings, spacers, seats and elements. An outer ring that the case leaves out is sketched in."""
    parts = [part for ring in case.rings for part in _parts(case, ring)]
    if case.outer is None and isinstance(case.bearing, Bearing):
        with suppress(InputError):  # A built-in outer ring may not fit round these elements.
            arrangement = case.arrangement or Arrangement(kind="single", count=1)
            outer = case.loose_outer or build_loose_outer(case.bearing, arrangement, case.material, Defaults(case.keys))
            parts += [replace(part, is_sketched=True) for part in _parts(case, outer)]
    elements = _elements(case) if isinstance(case.bearing, Bearing) else []
    points = np.concatenate([each.outline for each in (*parts, *elements) if getattr(each, "kind", RING) != SEAT])
    low, high = points.min(axis=0), points.max(axis=0)
    height = float(high[0] - low[0])
    is_drawn = any(ring.mounting.seat.outline for ring in case.rings)
    # A drawing has shoulders and flanges to show.
    margin = floats([1.2 * height, 1.1 * case.section.width] if is_drawn else [0.8 * height, 0.5 * case.section.width])
    every = np.concatenate([points, *(part.outline for part in parts)])
    low, high = np.maximum(low - margin, every.min(axis=0)), np.minimum(high + margin, every.max(axis=0))
    return Shapes(parts, elements, low, high, height)


def bodies_of(ring: SeatedRing) -> tuple[Body, ...]:
    """Those on that ring's side of the elements. A shaft is there even with no fit, but a housing is not."""
    mounting, fit = ring.mounting, ring.fit
    is_housed = fit.interference is not None or fit.pressure is not None or mounting.seat.outline is not None
    seated = ring.section.side == INNER or is_housed
    assembly = assemble(ring.section, mounting.seat, mounting.abutment_diameter, seated=seated)
    if not assembly.mirrored:
        return assembly.bodies
    half, *seats = assembly.bodies
    seats = [replace(seat, outline=tuple(_mirrored_tube(seat))) for seat in seats]
    return half, replace(half, place=Neighbour(0.0, -1), row=None), *seats


def _mirrored_tube(seat: Body) -> list[Edge]:
    top = seat.end(1)
    return [Edge(*((r, z if z > top / 2 else -top) for r, z in (edge.start, edge.end))) for edge in seat.outline]


def place_of(case: Case, side: int, body: Body) -> Neighbour:
    """Where a body's own frame stands in the picture. The two rings of a bearing face opposite ways."""
    way = -side * (case.arrangement.directions[0] if case.arrangement else 1)
    return Neighbour(way * body.place.position, way * body.place.way)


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
    for body in bodies_of(case.inner):
        if body.row is not None:
            section, bearing, place = case.inner.rows[body.row].section, case.whole_bearing, place_of(case, INNER, body)
            heading = float(section.raceway.heading(section.raceway_fraction()))
            along, radius = floats([np.cos(heading), np.sin(heading)]), bearing.element_diameter / 2
            centre = section.contact_point() + radius * floats([along[1], -along[0]])
            turn, half = np.linspace(0, np.pi, 25), bearing.roller_length / 2
            profile = radius * np.column_stack([-np.cos(turn), np.sin(turn)])
            if half:
                profile = floats([(-half, 0), (-half, radius), (half, radius), (half, 0)])
            rows.append(
                ElementRow(
                    row=body.row,
                    count=bearing.element_count,
                    centre=placed(centre, place),
                    axis=along * [1, place.way],
                    profile=profile,
                    contact=placed(section.contact_point(), place),
                )
            )
    return sorted(rows, key=lambda each: each.row)

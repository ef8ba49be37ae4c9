"""Two rows of barrel rollers in one sphered outer ring, so that the bearing aligns itself and carries no moment."""

import math

from ...common.errors import require
from ...common.si import mm
from ..outline import Edge, Point
from ..section import Section
from .tracks import RingSizes, closed_on_seat, lines
from .traits import Traits


def _arc(centre: Point, radius: float, start: float, end: float) -> Edge:
    """The hollow arc under `centre`, between two angles that count from straight down toward +z."""
    first, last = ((centre[0] - radius * math.cos(each), centre[1] + radius * math.sin(each)) for each in (start, end))
    return Edge(first, last, start - end)


def _mirrored(edge: Edge) -> Edge:
    return Edge((edge.end[0], -edge.end[1]), (edge.start[0], -edge.start[1]), edge.sweep)


def _half_span(sizes: RingSizes, radius: float, height: float) -> float:
    """The angle from the middle of a track to its end. It lies `height` from the mid-plane, and stays on its half."""
    room = 0.95 * min(height, sizes.width / 2 - height) / math.cos(sizes.angle)
    require(
        room > 0.3 * sizes.roller_length,
        "bearing.e",
        f"this contact angle puts each row {mm(height)} from the middle of a ring that is {mm(sizes.width)} wide",
        "Check e or the contact angle, and the width: e is about 0.75 times the width over the pitch diameter",
    )
    return min(sizes.roller_length / 2, room) / radius


def _inner(sizes: RingSizes) -> Section:
    """Each raceway is hollowed to the sphere's radius. On a cylindrical bore, that toward -z is the section's own."""
    cos, sin, face = math.cos(sizes.angle), math.sin(sizes.angle), sizes.width / 2
    radius, height = sizes.track / cos + sizes.roller_diameter, sizes.track * sin / cos
    span = _half_span(sizes, radius, height)
    track = _arc((sizes.track + radius * cos, -height - radius * sin), radius, sizes.angle - span, sizes.angle + span)
    half = (*lines((track.start[0], -face), track.start), track)
    top = (*half, Edge(track.end, _mirrored(track).start), *map(_mirrored, reversed(half)))
    return Section("spherical", closed_on_seat(top, sizes), 1, sizes.width, sizes.angle, is_track=True, other_row=3)


def _outer(sizes: RingSizes) -> Section:
    """The sphere runs from face to face. The section's own raceway is the track on it toward +z."""
    radius = (2 * sizes.seat - sizes.track) / math.cos(sizes.angle)
    cause = f"a sphere of {mm(2 * radius)} does not span a width of {mm(sizes.width)}"
    require(sizes.width < 1.6 * radius, "bearing.width", cause, "Check the width and the diameters")
    require(
        radius < 0.995 * sizes.seat, "ring.groove_diameter", "the sphere breaks through the ring", "Check the sizes"
    )
    span, rim = _half_span(sizes, radius, radius * math.sin(sizes.angle)), math.asin(sizes.width / 2 / radius)
    angles = -rim, sizes.angle - span, sizes.angle + span, rim
    top = tuple(_arc((2 * sizes.seat, 0.0), radius, *angles[index : index + 2]) for index in range(3))
    return Section("spherical", closed_on_seat(top, sizes), 1, sizes.width, sizes.angle, is_track=True)


def _ring(sizes: RingSizes) -> Section:
    require(sizes.shoulder is None, "ring.shoulder_diameter", "the built-in rings have no ribs", "Remove the key")
    return _inner(sizes) if sizes.is_inner else _outer(sizes)


TRAITS = Traits(
    name="spherical-roller",
    line_contact=True,
    thrust_directions=2,
    ring_section="spherical",
    element_share=0.49,
    fill=0.84,
    rows=2,
    has_angle=True,
    has_inside=False,
    length_share=0.38,
    rings=_ring,
    y_times_e=0.45 * 1.5,
)

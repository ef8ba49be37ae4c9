"""The bodies on one side of the rolling elements: the rings, their spacer, and the shaft or the housing.

All stand in the frame of the first row's ring, which has its middle at z = 0 and its loaded shoulder toward +z.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from ..common.errors import InputError, require
from ..common.si import mm
from .outline import Edge, Outline, Point
from .seats import ORIGIN, Neighbour, Seat, abutment, far_radius, has_sleeve, surface_radius
from .section import INNER, Section

RING, SPACER, SLEEVE, SEAT = "ring", "spacer", "sleeve", "seat"
_LEVEL = 1e-6  # In ring widths: faces this close lie in one plane.
_FLARE = 0.2  # The steepest slope of a spacer's wall. A steeper cone would yield like a disc spring.


@dataclass(frozen=True)
class Body:
    """A RING, a SPACER, a slit SLEEVE or the SEAT. `outline` is in its own frame, which stands at `place`.

    `section` is a ring's own, and the first ring's for any other body. `row` is the row whose elements run on it.
    The idle half of a split ring has none.
    """

    kind: str
    outline: Outline
    section: Section
    place: Neighbour = ORIGIN
    row: int | None = None

    @property
    def placed_outline(self) -> Outline:
        """Its outline in the assembly's frame. That of a ring that faces the other way runs clockwise."""
        return tuple(self.place.edge(edge) for edge in self.outline)

    def end(self, direction: int) -> float:
        """z of its face toward +z or -z."""
        return direction * max(direction * edge.start[1] for edge in self.placed_outline)


@dataclass(frozen=True)
class Grip:
    """Where a ring or a sleeve bears: over `spans` of z, on a line with that `slope` and that `radius` at `middle`."""

    radius: float
    slope: float
    middle: float
    spans: tuple[tuple[float, float], ...]

    def radius_at(self, z: float) -> float:
        """That of the line, wherever z is."""
        return self.radius + self.slope * (z - self.middle)

    def spans_of(self, outline: Outline) -> list[tuple[float, float]]:
        """From and to which z an outline runs on the line."""
        ends = [(edge.start, edge.end) for edge in outline if not edge.sweep]
        on_line = [pair for pair in ends if all(abs(r - self.radius_at(z)) <= 1e-9 * self.radius for r, z in pair)]
        return [(min(start[1], end[1]), max(start[1], end[1])) for start, end in on_line]

    def placed(self, place: Neighbour) -> "Grip":
        """The same, in a frame in which its own stands at `place`."""
        ends = [[place.position + place.way * z for z in span] for span in self.spans]
        spans = tuple((min(each), max(each)) for each in ends)
        return Grip(self.radius, place.way * self.slope, place.position + place.way * self.middle, spans)


@dataclass(frozen=True)
class Assembly:
    """`stack` holds the rings and any spacer in the order of z. `seat` is None for free rings.

    `stops` holds (place in the stack, direction) of each face that a drawn seat bears on. Unless `abutting`,
    no faces bear at all. If `mirrored`, there is one split ring, and only the half of all with z >= 0.
    """

    section: Section
    stack: tuple[Body, ...]
    seat: Body | None
    is_drawn: bool = False
    stops: tuple[tuple[int, int], ...] = ()
    abutting: bool = True
    mirrored: bool = False
    sleeve: Body | None = None

    @property
    def bodies(self) -> tuple[Body, ...]:
        """The stack, any sleeve, and then the seat."""
        return (*self.stack, *filter(None, (self.sleeve, self.seat)))

    @property
    def rows(self) -> list[int]:
        """For each row, the place of its ring in the stack."""
        places = {body.row: index for index, body in enumerate(self.stack) if body.row is not None}
        return [places[row] for row in range(len(places))]

    @property
    def plane_of_symmetry(self) -> float | None:
        """z of the plane in which a set of like rings on a tube is its own mirror image; None if it has none."""
        middle = (self.stack[0].end(-1) + self.stack[-1].end(1)) / 2
        is_symmetric = all(
            (body.kind, body.section) == (image.kind, image.section)
            and abs(body.end(1) + image.end(-1) - 2 * middle) < 1e-9 * self.section.width
            and (body.kind != RING or body.place.way == -image.place.way)
            for body, image in zip(self.stack, reversed(self.stack), strict=True)
        )
        return middle if is_symmetric and not self.is_drawn else None

    def image_of(self, index: int) -> int:
        """The body that is that one's mirror image in the plane of symmetry. It is the body itself if that is cut."""
        return len(self.stack) - 1 - index if index < len(self.stack) else index

    def at_end(self, end: int) -> int:
        """The place in the stack of the body at its end toward +z or -z."""
        return len(self.stack) - 1 if end > 0 else 0

    @property
    def open_ends(self) -> tuple[int, ...]:
        """The ends of the stack that no drawn face bears on. A nut or a cover holds each of them."""
        return tuple(end for end in (1, -1) if (self.at_end(end), end) not in self.stops)


def assemble(
    section: Section, seat: Seat, abutment_diameter: float | None = None, *, seated: bool = True, abutting: bool = True
) -> Assembly:
    """The rings of `section` and of the seat's neighbours. They are free unless `seated`.

    A spacer fills any room between two rings, unless a drawn seat does. It is as thick as the faces that it bears
    on, up to `abutment_diameter`.
    """
    drawn = Body(SEAT, seat.outline, section) if seated and seat.outline else None
    mirrored = section.half and not seat.neighbours and drawn is None
    rings = placed_rings(section, seat, mirrored)
    stack = rings[:1]
    for below, above in pairwise(rings):
        has_room = above.end(-1) - below.end(1) > _LEVEL * section.width
        is_filled = drawn and _bears(drawn, below, 1) and _bears(drawn, above, -1)
        if abutting and has_room and not is_filled:
            stack.append(_spacer(section, below, above, abutment_diameter))
        elif abutting and not has_room:
            _common_face(*_facing(section, below, above, None))
        stack.append(above)
    sleeve = slit_sleeve(section, seat) if seated else None
    if drawn is None:
        tube = _tube(section, seat, rings, mirrored) if seated else None
        return Assembly(section, tuple(stack), tube, abutting=abutting, mirrored=mirrored, sleeve=sleeve)
    faces = [(index, direction) for index in range(len(stack)) for direction in (1, -1)]
    stops = tuple((index, way) for index, way in faces if abutting and _bears(drawn, stack[index], way))
    return Assembly(section, tuple(stack), drawn, is_drawn=True, stops=stops, abutting=abutting, sleeve=sleeve)


def placed_rings(section: Section, seat: Seat, mirrored: bool = False) -> list[Body]:
    """Each row's ring, in the order of z. A split ring is two bodies, unless it is `mirrored`."""
    places = [(place.section or section, place) for place in (ORIGIN, *seat.neighbours)]
    require(
        len(places) == 1 or not any(own.taper for own, _ in places),
        "bearing.taper",
        "each tapered bore is held by its own cone, so no spacer or nut sets the play of a set",
        "Give one bearing, or cylindrical bores",
    )
    rings = [Body(RING, own.outline, own, place, row) for row, (own, place) in enumerate(places)]
    halves = [ring for ring in rings if ring.section.half and not mirrored]
    rings += [replace(ring, place=replace(ring.place, way=-ring.place.way), row=None) for ring in halves]
    rings.sort(key=lambda ring: ring.end(1))
    for below, above in pairwise(rings):
        is_clear = above.end(-1) - below.end(1) > -_LEVEL * section.width
        require(is_clear, "arrangement.spacer", "two of the rings overlap", "Give a longer spacer")
    return rings


def slit_sleeve(section: Section, seat: Seat) -> Body | None:
    """The sleeve between a tapered bore and its shaft, if there is one. It is as wide as the ring."""
    if not has_sleeve(seat):
        return None
    seat.wall(section)  # Refuses a sleeve that has no room.
    ring, bore = placed_rings(section, seat)[0], surface_radius(section, seat)
    (low, high), cone = (ring.end(-1), ring.end(1)), own_grip(ring)
    corners = [(bore, low), (cone.radius_at(low), low), (cone.radius_at(high), high), (bore, high)]
    return Body(SLEEVE, _polygon(corners), section)


def own_grip(ring: Body) -> Grip:
    """A ring's bore, or its outside."""
    line = Grip(ring.section.seat_radius, ring.section.taper / 2, 0.0, ())
    return replace(line, spans=tuple(line.spans_of(ring.section.seat))).placed(ring.place)


def seat_grip(ring: Body, seat: Seat) -> Grip:
    """Where a ring needs its shaft or its housing: on itself, or under its sleeve."""
    if has_sleeve(seat):
        return Grip(surface_radius(ring.section, seat), 0.0, 0.0, ((ring.end(-1), ring.end(1)),))
    return own_grip(ring)


def grip_length(section: Section, seat: Seat) -> float:
    """A ring's grip dies away along its seat over about sqrt(r t). Six such lengths are as good as endless."""
    return math.sqrt(section.seat_radius * seat.wall(section))


def covered_share(section: Section, seat: Seat) -> float:
    """The least share of a ring's width that has seat under it. An undercut leaves some of it bare."""
    if not seat.outline:
        return 1.0

    def share(grip: Grip) -> float:
        under = grip.spans_of(seat.outline or ())
        covered = sum(max(min(b, d) - max(a, c), 0) for a, b in grip.spans for c, d in under)
        return covered / sum(b - a for a, b in grip.spans)

    return min(share(seat_grip(ring, seat)) for ring in placed_rings(section, seat))


def own_abutment(first: Section, own: Section, diameter: float | None) -> float | None:
    """For an unlike ring, the diameter of an abutment as high as that of `diameter` is for the first ring."""
    return None if diameter is None else diameter + 2 * (own.seat_radius - first.seat_radius)


def _bears(seat: Body, body: Body, direction: int) -> bool:
    """Whether a face of the drawn `seat` lies on that of `body` toward +z or -z."""
    level, near = body.end(direction), _LEVEL * seat.section.width

    def spans(outline: Outline) -> list[list[float]]:
        flat = (e for e in outline if not e.sweep and max(abs(e.start[1] - level), abs(e.end[1] - level)) < near)
        return [sorted((edge.start[0], edge.end[0])) for edge in flat]

    return any(min(b, d) - max(a, c) > near for a, b in spans(seat.outline) for c, d in spans(body.placed_outline))


def _facing(first: Section, below: Body, above: Body, diameter: float | None) -> list[tuple[float, float]]:
    """The least and the greatest radius of each of the two faces that look at each other."""
    faces = (below.section, below.place.way), (above.section, -above.place.way)
    if any(own.face(face) is None for own, face in faces):
        raise InputError("arrangement", "the rings have no flat faces to bear on", "Draw their faces square")
    return [abutment(own, face, own_abutment(first, own, diameter)) for own, face in faces]


def _common_face(one: tuple[float, float], other: tuple[float, float]) -> tuple[float, float]:
    low, high = max(one[0], other[0]), min(one[1], other[1])
    require(high > low, "arrangement", "the rings' faces do not meet", "Give a spacer, or check the rings' sizes")
    return low, high


def _spacer(section: Section, below: Body, above: Body, diameter: float | None) -> Body:
    """Between unlike rings it is a cone from face to face. A short one is thickened, to keep its walls' slope."""
    ends, (start, end) = _facing(section, below, above, diameter), (below.end(1), above.end(-1))
    if below.section == above.section:
        ends = [_common_face(*ends)] * 2
    (low, high), (next_low, next_high) = ends
    offset = abs(low + high - next_low - next_high) / 2
    require(
        min(high, next_high) > max(low, next_low) or end - start >= offset,
        "arrangement.spacer",
        f"the rings' faces miss each other by {mm(offset)}, so a spacer of {mm(end - start)} would bend like a plate",
        "Give a longer one, or draw the seat with a shoulder for each ring",
    )
    flare = _FLARE * (end - start)
    (low, high), (next_low, next_high) = (
        (min(own[0], other[0] + flare), max(own[1], other[1] - flare)) for own, other in (ends, ends[::-1])
    )
    heights = [start, end]
    if end - start > 3 * section.width:  # Corners at which the mesh of a long one can coarsen.
        heights[1:1] = start + section.width, end - section.width
    inside, outside = (
        [(first + (last - first) * (z - start) / (end - start), z) for z in heights]
        for first, last in ((low, next_low), (high, next_high))
    )
    return Body(SPACER, _polygon([*outside, *reversed(inside)]), section)


def _tube(section: Section, seat: Seat, rings: list[Body], mirrored: bool) -> Body:
    """A cone runs on as a cylinder at each end. Between unlike rings the seat steps, at the one that stands on top."""
    endless = 6 * max(grip_length(ring.section, seat) for ring in rings)
    overhang = endless if seat.overhang is None else min(seat.overhang, endless)
    if overhang < 1e-4 * section.width:
        overhang = 0.0
    grips, first, last = [seat_grip(ring, seat) for ring in rings], rings[0].end(-1), rings[-1].end(1)
    low, high = first - (0.0 if mirrored else overhang), last + overhang
    near = [(grips[0].radius_at(first), low)]
    if grips[0].slope and overhang:
        near += [(grips[0].radius_at(z), z) for z in (first, last)]
    for (below, above), (before, after) in zip(pairwise(rings), pairwise(grips), strict=True):
        if before.radius != after.radius:
            step = above.end(-1) if section.side * (after.radius - before.radius) > 0 else below.end(1)
            near += [(before.radius, step), (after.radius, step)]
    near.append((grips[-1].radius_at(last), high))
    far = max(far_radius(ring.section, seat) for ring in rings)
    if section.side == INNER:
        return Body(SEAT, _polygon([(far, low), *near, (far, high)]), section)
    return Body(SEAT, _polygon([near[0], (far, low), (far, high), *near[:0:-1]]), section)


def upper_half(body: Body, plane: float) -> Body:
    """What lies toward +z of a tube or a spacer that the `plane` cuts."""
    corners = dict.fromkeys((r, max(z, plane)) for r, z in (edge.start for edge in body.outline))
    return replace(body, outline=_polygon(list(corners)))


def _polygon(corners: list[Point]) -> Outline:
    return tuple(Edge(start, end) for start, end in pairwise([*corners, corners[0]]))

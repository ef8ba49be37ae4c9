"""The bodies on one side of the rolling elements: the rings, their spacer, and the shaft or the housing.

All stand in the frame of the first row's ring, which has its middle at z = 0 and its loaded shoulder toward +z.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

from ..common.errors import InputError, require
from .outline import Edge, Outline, Point
from .seats import ORIGIN, Neighbour, Seat, abutment
from .section import INNER, Section

RING, SPACER, SEAT = "ring", "spacer", "seat"
_LEVEL = 1e-6  # In ring widths: faces this close lie in one plane.


@dataclass(frozen=True)
class Body:
    """A RING, a SPACER or the SEAT. `outline` is in its own frame, which stands at `place`.

    `row` is the row whose elements run on it. The idle half of a split ring has none.
    """

    kind: str
    outline: Outline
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

    @property
    def bodies(self) -> tuple[Body, ...]:
        """The stack, and then the seat."""
        return (*self.stack, self.seat) if self.seat else self.stack

    @property
    def rows(self) -> list[int]:
        """For each row, the place of its ring in the stack."""
        places = {body.row: index for index, body in enumerate(self.stack) if body.row is not None}
        return [places[row] for row in range(len(places))]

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
    drawn = Body(SEAT, seat.outline) if seated and seat.outline else None
    mirrored = section.half and not seat.neighbours and drawn is None
    rings = placed_rings(section, seat, mirrored)
    stack = rings[:1]
    for below, above in pairwise(rings):
        has_room = above.end(-1) - below.end(1) > _LEVEL * section.width
        is_filled = drawn and _bears(section, drawn, below, 1) and _bears(section, drawn, above, -1)
        if abutting and has_room and not is_filled:
            stack.append(_spacer(section, below, above, abutment_diameter))
        elif abutting and not has_room:
            _common_face(section, below, above, None)
        stack.append(above)
    if drawn is None:
        tube = _tube(section, seat, stack, mirrored) if seated else None
        return Assembly(section, tuple(stack), tube, abutting=abutting, mirrored=mirrored)
    faces = [(index, direction) for index in range(len(stack)) for direction in (1, -1)]
    stops = tuple((index, way) for index, way in faces if abutting and _bears(section, drawn, stack[index], way))
    return Assembly(section, tuple(stack), drawn, is_drawn=True, stops=stops, abutting=abutting)


def placed_rings(section: Section, seat: Seat, mirrored: bool = False) -> list[Body]:
    """Each row's ring, in the order of z. A split ring is two bodies, unless it is `mirrored`."""
    rings = [Body(RING, section.outline, place, row) for row, place in enumerate((ORIGIN, *seat.neighbours))]
    if section.half and not mirrored:
        rings += [Body(RING, section.outline, Neighbour(ring.place.position, -ring.place.way)) for ring in rings]
    return sorted(rings, key=lambda ring: ring.end(1))


def grip_length(section: Section, seat: Seat) -> float:
    """A ring's grip dies away along its seat over about sqrt(r t). Six such lengths are as good as endless."""
    return math.sqrt(section.seat_radius * seat.wall(section))


def seat_spans(section: Section, body: Body) -> list[list[float]]:
    """From and to which z a body's outline runs at the seat's radius."""
    radii = [(edge, edge.start[0], edge.end[0]) for edge in body.placed_outline if not edge.sweep]
    on_seat = [edge for edge, *ends in radii if max(abs(r - section.seat_radius) for r in ends) <= 1e-9 * section.width]
    return [sorted((edge.start[1], edge.end[1])) for edge in on_seat]


def covered_share(section: Section, seat: Seat) -> float:
    """The least share of a ring's width that has seat under it. An undercut leaves some of it bare."""
    if not seat.outline:
        return 1.0
    under = seat_spans(section, Body(SEAT, seat.outline))

    def share(spans: list[list[float]]) -> float:
        return sum(max(min(b, d) - max(a, c), 0) for a, b in spans for c, d in under) / sum(b - a for a, b in spans)

    return min(share(seat_spans(section, ring)) for ring in placed_rings(section, seat))


def _bears(section: Section, seat: Body, body: Body, direction: int) -> bool:
    """Whether a face of the drawn `seat` lies on that of `body` toward +z or -z."""
    level, near = body.end(direction), _LEVEL * section.width

    def spans(outline: Outline) -> list[list[float]]:
        flat = (e for e in outline if not e.sweep and max(abs(e.start[1] - level), abs(e.end[1] - level)) < near)
        return [sorted((edge.start[0], edge.end[0])) for edge in flat]

    return any(min(b, d) - max(a, c) > near for a, b in spans(seat.outline) for c, d in spans(body.placed_outline))


def _common_face(section: Section, below: Body, above: Body, diameter: float | None) -> tuple[float, float]:
    """The radii between which the faces of two rings look at each other."""
    own_faces = below.place.way, -above.place.way
    if any(section.face(face) is None for face in own_faces):
        raise InputError("arrangement", "the rings have no flat faces to bear on", "Draw their faces square")
    lows, highs = zip(*(abutment(section, face, diameter) for face in own_faces), strict=True)
    require(min(highs) > max(lows), "arrangement", "the rings' faces do not meet", "Check the ring's drawing")
    return max(lows), min(highs)


def _spacer(section: Section, below: Body, above: Body, diameter: float | None) -> Body:
    low, high = _common_face(section, below, above, diameter)
    heights = [below.end(1), above.end(-1)]
    if heights[1] - heights[0] > 3 * section.width:  # Corners at which the mesh of a long one can coarsen.
        heights[1:1] = heights[0] + section.width, heights[1] - section.width
    return Body(SPACER, _polygon([*((high, z) for z in heights), *((low, z) for z in reversed(heights))]))


def _tube(section: Section, seat: Seat, stack: list[Body], mirrored: bool) -> Body:
    endless = 6 * grip_length(section, seat)
    overhang = endless if seat.overhang is None else min(seat.overhang, endless)
    if overhang < 1e-4 * section.width:
        overhang = 0.0
    low = stack[0].end(-1) - (0.0 if mirrored else overhang)
    high = stack[-1].end(1) + overhang
    near = section.seat_radius
    far = near - section.side * seat.wall(section)
    inside, outside = (far, near) if section.side == INNER else (near, far)
    return Body(SEAT, _polygon([(inside, low), (outside, low), (outside, high), (inside, high)]))


def _polygon(corners: list[Point]) -> Outline:
    return tuple(Edge(start, end) for start, end in pairwise([*corners, corners[0]]))

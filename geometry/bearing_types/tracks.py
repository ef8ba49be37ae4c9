"""What the rings of rollers on inclined tracks have in common."""

import math
from dataclasses import dataclass
from itertools import pairwise

from ...common.errors import require
from ...common.si import mm
from ..outline import Edge, Outline, Point


@dataclass(frozen=True, kw_only=True)
class RingSizes:
    """One ring, in metres and radians. An outer one is built as its mirror image in its seat, like an inner one.

    `seat` and `track` are radii: the second is that of the middle of the raceway, which rises toward +z at `angle`.
    `shoulder` is the radius of a rib, if one is given. `middle` is the z of a straight raceway's middle.
    """

    is_inner: bool
    seat: float
    track: float
    width: float
    angle: float
    roller_diameter: float
    roller_length: float
    shoulder: float | None = None
    chamfer: float = 0.0
    middle: float = 0.0

    def along(self, distance: float) -> Point:
        """The point of a straight raceway that far from its middle."""
        return self.track + distance * math.sin(self.angle), self.middle + distance * math.cos(self.angle)


def lines(*corners: Point) -> Outline:
    """Straight edges from each corner to the next."""
    return tuple(Edge(start, end) for start, end in pairwise(corners))


def closed_on_seat(top: Outline, sizes: RingSizes) -> Outline:
    """The outline whose surface toward the elements is `top`, which runs from the face at -z to that at +z."""
    thinnest = min(point[0] for edge in top for point in (edge.start, edge.end)) - sizes.seat
    require(
        thinnest > 0.01 * sizes.width,
        "ring.groove_diameter",
        f"the inclined raceway leaves a wall of {mm(thinnest)} at the ring's thin end",
        "Check the diameters, the width and the contact angle, or give the rollers' size",
    )
    return (*top, *lines(*underside(top[-1].end, top[0].start, sizes.seat, sizes.chamfer, half=False)))


def underside(first: Point, last: Point, bore: float, chamfer: float, half: bool) -> list[Point]:
    """Corners from the top of the loaded face, along the bore, to the top of the other face."""
    most = min(0.95 * (min(first[0], last[0]) - bore), 0.4 * (first[1] - last[1]))
    require(0 <= chamfer <= most, "ring.chamfer", f"{mm(chamfer)} does not fit on this ring", f"Give 0 to {mm(most)}")
    if chamfer <= 1e-3 * most:  # It would only be a sliver in the mesh.
        chamfer = 0.0
    near = [(bore + chamfer, first[1]), (bore, first[1] - chamfer)]
    far = [(bore, last[1])] if half else [(bore, last[1] + chamfer), (bore + chamfer, last[1])]
    return list(dict.fromkeys([first, *near, *far, last]))

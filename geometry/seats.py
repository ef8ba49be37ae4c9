"""What a ring sits on, a shaft or a housing, and the mesh of the two together."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from ..common.errors import InputError, require
from ..common.si import mm
from .gmsh_session import apart_from_callers
from .meshing import Mesh, drawing, element_size
from .outline import Edge
from .section import INNER, Section

THICK_HOUSING = 20  # In bore diameters. An endless housing would be 0.4 % stiffer.


@dataclass(frozen=True)
class Neighbour:
    """A like ring on the same seat. Its middle lies at z = `position`, and its shoulder points the `way` of ±z."""

    position: float
    way: int


@dataclass(frozen=True)
class Shaft:
    """`bore` is 0 for a solid shaft; `overhang` is its length beyond each ring face, None for a long one.

    In a set, `neighbours` are the other rings in order, all on one side, and the overhang is beyond them all.
    """

    bore: float = 0.0
    overhang: float | None = None
    neighbours: tuple[Neighbour, ...] = ()

    def __post_init__(self) -> None:
        require(self.bore >= 0, "fit.shaft_bore", "it is negative", "Give 0 for a solid shaft")
        require((self.overhang or 0) >= 0, "fit.shaft_overhang", "it is negative", "Give 0 or more")

    def wall(self, section: Section) -> float:
        """The wall thickness under `section`."""
        diameter = 2 * section.seat_radius
        require(
            self.bore <= 0.995 * diameter,
            "fit.shaft_bore",
            f"a shaft bore of {mm(self.bore)} leaves no wall inside the bearing bore of {mm(diameter)}",
            f"Give a shaft bore smaller than the bearing bore, at most {mm(0.995 * diameter)}",
        )
        return (diameter - self.bore) / 2


@dataclass(frozen=True)
class Housing:
    """`outside_diameter` is None for a thick housing; `overhang` and `neighbours` are as a shaft's."""

    outside_diameter: float | None = None
    overhang: float | None = None
    neighbours: tuple[Neighbour, ...] = ()

    def __post_init__(self) -> None:
        require((self.overhang or 0) >= 0, "housing.overhang", "it is negative", "Give 0 or more")

    def wall(self, section: Section) -> float:
        """The wall thickness round `section`."""
        diameter = 2 * section.seat_radius
        outside = THICK_HOUSING * diameter if self.outside_diameter is None else self.outside_diameter
        require(
            outside >= 1.005 * diameter,
            "housing.outside_diameter",
            f"a housing of {mm(outside)} leaves no wall round a bearing of {mm(diameter)}",
            f"Give the housing's own outside diameter, at least {mm(1.005 * diameter)}",
        )
        return (min(outside, THICK_HOUSING * diameter) - diameter) / 2


Seat: TypeAlias = Shaft | Housing


def seat_area(section: Section, seat: Seat) -> float:
    """The area of the shaft's or the housing's wall, cut across the axis."""
    far = section.seat_radius - section.side * seat.wall(section)
    return math.pi * abs(far**2 - section.seat_radius**2)


def abutment(section: Section, direction: int, diameter: float | None) -> tuple[float, float]:
    """The radii between which an abutment of `diameter` bears on the ring's face toward +z or -z.

    The halves of a split ring bear on each other, so both their faces take the smaller of the two.
    """
    table = "fit" if section.side == INNER else "housing"
    low, high = 0.0, math.inf
    for each in (1, -1) if section.half else (direction,):
        face = section.face(each)
        if face is None:
            raise InputError(f"{table}.clamp_force", "the ring has no flat face to press on", "Draw its faces square")
        low, high = max(low, face[0]), min(high, face[1])
    if diameter is None:
        return low, high
    remedy = f"Give a diameter between {mm(2 * low)} and {mm(2 * high)}, or leave it out for the whole face"
    low, high = (low, min(high, diameter / 2)) if section.side == INNER else (max(low, diameter / 2), high)
    cause = f"an abutment of {mm(diameter)} does not reach the ring's face"
    require(high - low > 1e-3 * section.width, f"{table}.abutment_diameter", cause, remedy)
    return low, high


def _decay(section: Section, seat: Seat) -> float:
    """In ring widths: a ring's grip dies away over about sqrt(r t). Six such lengths are as good as endless."""
    return math.sqrt(section.radius_factor * seat.wall(section) / section.width)


def meshed_neighbours(section: Section, seat: Seat) -> list[Neighbour]:
    """The neighbours as they stand on the mesh: in ring widths, and with an endless spacer cut short.

    The seat of a split ring is mirrored, and so has none.
    """
    if section.half:
        return []
    endless = 1 + 6 * _decay(section, seat)
    steps = np.diff([0.0, *(each.position for each in seat.neighbours)]) / section.width
    positions = np.cumsum(np.clip(steps, -endless, endless))
    return [Neighbour(float(position), each.way) for position, each in zip(positions, seat.neighbours, strict=True)]


@apart_from_callers
def mesh_on_seat(section: Section, seat: Seat, refinement: int = 0, fine_seat: bool = False) -> tuple[Mesh, Mesh]:
    """Meshes of the ring and of its shaft or housing, whose `seat` rows match node for node.

    Under a split ring only the half with z >= 0 is meshed. A `fine_seat` resolves the pressure under a ball.
    """
    width, size = section.width, element_size(section)
    wall = seat.wall(section) / width
    decay, middles = _decay(section, seat), [0.0, *(each.position for each in meshed_neighbours(section, seat))]
    overhang = 6 * decay if seat.overhang is None else min(seat.overhang / width, 6 * decay)
    overhang = overhang if overhang > 1e-4 else 0.0
    coarse = min(2 * wall, decay / 2)
    heights = [edge.start[1] / width for edge in section.outline]
    low = min(heights) + min(middles) - (0 if section.half else overhang)
    high = max(heights) + max(middles) + overhang
    ends = sorted({z / width for edge in section.seat for _, z in (edge.start, edge.end)})
    ends = [z for z in ends if low + 1e-9 < z < high - 1e-9]
    far = -section.side * wall
    corners = [(far, low), *((0.0, z) for z in (low, *ends, high)), (far, high), (far, low)]
    if section.side != INNER:
        corners.reverse()  # Anticlockwise.

    depth = f"max(({-section.side}) * x, 0)"
    height = f"max(({section.side}) * x, 0)"

    def to_ring(middle: float) -> str:
        return f"sqrt({depth}^2 + max(abs(y - ({middle})) - 0.5, 0)^2)"

    # Where the seat runs on past the ring, the pressure at the ring's edge is singular.
    graded = [f"{size / 10} + 0.8 * sqrt(x^2 + (y - ({z}))^2)" for z in ends]
    graded.append(f"{coarse} + 1e9 * {height}")
    graded += [f"{size} + 0.6 * {to_ring(middle)}" for middle in middles]
    if fine_seat:
        graded.append(f"{0.33 * section.wall / width} + 0.7 * max({to_ring(0.0)}, {height})")

    with drawing(section) as sketch:
        ring = sketch.ring(size)
        body = sketch.surface([tag for a, b in pairwise(corners) for tag in sketch.curves(Edge(a, b), coarse)])
        sketch.generate(refinement, graded)
        return sketch.mesh(ring), sketch.mesh(body, with_raceway=False)

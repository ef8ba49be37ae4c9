"""What a ring sits on: a shaft or a housing."""

import math
from dataclasses import dataclass
from typing import TypeAlias

from ..common.errors import InputError, require
from ..common.si import Values, mm
from .outline import Edge, Outline
from .section import INNER, Section

THICK_HOUSING = 20  # In bore diameters. An endless housing would be 0.4 % stiffer.


@dataclass(frozen=True)
class Neighbour:
    """Another ring on the same seat. Its middle lies at z = `position`, and its shoulder points the `way` of ±z.

    It is like the first ring unless it has a `section`. Its cold, diametral interference is the first ring's and
    `extra_interference`.
    """

    position: float
    way: int
    section: Section | None = None
    extra_interference: Values = 0.0

    def edge(self, own: Edge) -> Edge:
        """An edge of that ring, where it stands."""
        start, end = ((r, self.position + self.way * z) for r, z in (own.start, own.end))
        return Edge(start, end, self.way * own.sweep)

    def seen_from(self, outline: Outline) -> Outline:
        """An outline in that ring's own frame, still running anticlockwise."""
        edges = tuple(map(Neighbour(-self.way * self.position, self.way).edge, outline))
        return edges if self.way > 0 else tuple(edge.reversed() for edge in reversed(edges))


ORIGIN = Neighbour(0.0, 1)  # Where the first ring stands.


@dataclass(frozen=True)
class Shaft:
    """`bore` is 0 for a solid shaft; `overhang` is its length beyond each ring face, None for a long one.

    In a set, `neighbours` are the other rings in order, all on one side, and the overhang is beyond them all.
    A drawn shaft has an `outline` in the first ring's frame. Its `bore` is then that under the ring, for closed forms.
    Under a tapered bore the shaft has that cone. With `sleeve_bore` it is a cylinder of that diameter instead, and a
    slit sleeve lies between the two.
    """

    bore: float = 0.0
    overhang: float | None = None
    neighbours: tuple[Neighbour, ...] = ()
    outline: Outline | None = None
    sleeve_bore: float | None = None

    def __post_init__(self) -> None:
        require(self.bore >= 0, "fit.shaft_bore", "it is negative", "Give 0 for a solid shaft")
        require((self.overhang or 0) >= 0, "fit.shaft_overhang", "it is negative", "Give 0 or more")

    def wall(self, section: Section) -> float:
        """The wall thickness under the middle of `section`.

        A slit sleeve passes the whole force on, so a shaft under it yields as one without it that has the same ratio
        of diameters. The wall is then that shaft's.
        """
        least, name = section.nominal_diameter, "the bearing bore"
        if self.sleeve_bore is not None:
            require(section.taper, "fit.sleeve", "a sleeve needs a tapered bore", "Remove it, or give bearing.taper")
            cause = f"a shaft of {mm(self.sleeve_bore)} leaves no room for a sleeve in a bore of {mm(least)}"
            require(0 < self.sleeve_bore <= 0.998 * least, "fit.sleeve", cause, "Check the shaft's diameter")
            least, name = self.sleeve_bore, "the sleeve's bore"
        require(
            self.bore <= 0.995 * least,
            "fit.shaft_bore",
            f"a shaft bore of {mm(self.bore)} leaves no wall inside {name} of {mm(least)}",
            f"Give a shaft bore smaller than {name}, at most {mm(0.995 * least)}",
        )
        return section.seat_radius - self.bore / 2 * (section.seat_radius / surface_radius(section, self))


@dataclass(frozen=True)
class Housing:
    """`outside_diameter` is None for a thick housing; the rest is as a shaft's."""

    outside_diameter: float | None = None
    overhang: float | None = None
    neighbours: tuple[Neighbour, ...] = ()
    outline: Outline | None = None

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


def has_sleeve(seat: Seat) -> bool:
    """Whether a slit sleeve lies between the ring and its shaft."""
    return isinstance(seat, Shaft) and seat.sleeve_bore is not None


def surface_radius(section: Section, seat: Seat) -> float:
    """The radius of the shaft or the housing itself, under the ring's middle."""
    return seat.sleeve_bore / 2 if isinstance(seat, Shaft) and seat.sleeve_bore else section.seat_radius


def far_radius(section: Section, seat: Seat) -> float:
    """The radius of the shaft's bore, or of the housing's outside."""
    wall = seat.wall(section)
    return seat.bore / 2 if isinstance(seat, Shaft) else section.seat_radius + wall


def seat_area(section: Section, seat: Seat) -> float:
    """The area of the shaft's or the housing's wall, cut across the axis."""
    return math.pi * abs(far_radius(section, seat) ** 2 - surface_radius(section, seat) ** 2)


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

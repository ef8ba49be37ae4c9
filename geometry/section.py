"""The axisymmetric section of a ring, inner or outer."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..common.errors import require
from ..common.si import Floats, Values, floats, mm
from .outline import Edge, Outline, Point, area_integral, polyline

# Which ring. The number is the direction, along the radius, from the ring's seat to its raceway.
INNER, OUTER = 1, -1
MIN_RF, MAX_RF = 0.05, 500.0


@dataclass(frozen=True)
class Section:
    """A ring section in metres: z = 0 on the ring's mid-plane, the loaded shoulder toward +z.

    `outline` runs anticlockwise, and `outline[raceway_index]` is the groove or the plain raceway.
    `width` is that of the whole ring; with `half`, the outline is the loaded half of a split ring.
    `side` is INNER for a ring that sits on its bore, and OUTER for one that sits on its outside.
    With `is_track` rollers run on the raceway, and meet it in its middle even if it is curved.
    `taper` is how much the bore's diameter grows for each unit of z; `with_taper` gives a section one.
    `other_row` is the place in the outline of a second row's raceway, if the ring has one.
    """

    kind: str
    outline: Outline
    raceway_index: int
    width: float
    contact_angle: float
    half: bool = False
    side: int = INNER
    is_track: bool = False
    taper: float = 0.0
    other_row: int | None = None

    def __post_init__(self) -> None:
        require(
            MIN_RF <= self.radius_factor <= MAX_RF,
            "bearing.width",
            f"bore radius over width is {self.radius_factor:.4g}",
            f"Check both sizes and their units: the ratio must be from {MIN_RF:g} to {MAX_RF:g}",
        )

    @cached_property
    def raceway(self) -> Edge:
        """The groove or the plain raceway, running toward +z."""
        edge = self.outline[self.raceway_index]
        return edge if self.side == INNER else edge.reversed()

    @cached_property
    def bore_radius(self) -> float:
        """The least radius of the section."""
        return min(edge.start[0] for edge in self.outline)

    @cached_property
    def outer_radius(self) -> float:
        """The greatest radius of the section."""
        return float(polyline(self.outline)[:, 0].max())

    @cached_property
    def seat_radius(self) -> float:
        """The radius at which the ring bears on its shaft or its housing. On a cone it is the mean one, at z = 0."""
        radii = [r - self.taper * z / 2 for r, z in (edge.start for edge in self.outline)]
        return min(radii) if self.side == INNER else max(radii)

    @property
    def nominal_diameter(self) -> float:
        """The bore or the outside diameter by which tables know the ring. That of a cone is its small end's."""
        return 2 * self.seat_radius - abs(self.taper) * self.width / 2

    @property
    def shoulder_radius(self) -> float:
        """The radius that lies farthest from the seat."""
        return self.outer_radius if self.side == INNER else self.bore_radius

    @property
    def groove_radius(self) -> float:
        """Distance from the axis to the bottom of the raceway."""
        return float(self.contact_point(0.0)[0])

    @cached_property
    def wall(self) -> float:
        """The ring's thickness under the bottom of its raceway."""
        return abs(self.groove_radius - self.seat_radius)

    @property
    def radius_factor(self) -> float:
        """RF: the seat's radius over the width (NASA TM-106874, Eq. 4)."""
        return self.seat_radius / self.width

    @cached_property
    def seat(self) -> Outline:
        """The straight edges that bear on the shaft or the housing."""

        def on_seat(point: Point) -> bool:
            return abs(point[0] - self.seat_radius - self.taper * point[1] / 2) <= 1e-9 * self.width

        return tuple(edge for edge in self.outline if not edge.sweep and on_seat(edge.start) and on_seat(edge.end))

    @property
    def seat_length(self) -> float:
        """The width over which the ring bears on its seat."""
        return sum(abs(edge.end[1] - edge.start[1]) for edge in self.seat)

    def face(self, direction: int) -> tuple[float, float] | None:
        """The least and the greatest radius of the flat face toward +z or -z; None if that end is not flat."""
        end = max(direction * edge.start[1] for edge in self.outline) - 1e-6 * self.width
        flat = [e for e in self.outline if not e.sweep and min(direction * e.start[1], direction * e.end[1]) >= end]
        radii = [point[0] for edge in flat for point in (edge.start, edge.end)]
        return (min(radii), max(radii)) if radii else None

    @cached_property
    def area(self) -> float:
        """The area within the outline."""
        return area_integral(self.outline, lambda r, z: r - self.seat_radius)

    @property
    def groove_angles(self) -> tuple[float, float]:
        """Contact angles at the two ends of the groove; (0, 0) on a roller's raceway."""
        if self.is_track or not self.raceway.sweep:
            return 0.0, 0.0
        low, high = self.side * (math.pi / 2 - self.raceway.heading(np.array([0.0, 1.0])))
        return float(low), float(high)

    def raceway_fraction(self, angle: Values | None = None) -> Floats:
        """Where a contact at `angle` (default: the free angle) lies on the raceway, from 0 to 1.

        An angle beyond the groove maps to its nearer end; a plain raceway is met in its middle.
        """
        angles = floats(self.contact_angle if angle is None else angle)
        low, high = self.groove_angles
        return np.full_like(angles, 0.5) if low == high else np.clip((angles - low) / (high - low), 0, 1)

    def contact_point(self, angle: Values | None = None) -> Floats:
        """(r, z) of the contact at `angle`, along a last axis."""
        return self.raceway.point(self.raceway_fraction(angle))

    def at_radius_factor(self, rf: float) -> "Section":
        """The section moved outward or inward to the radius factor `rf`."""
        shift: Point = (rf * self.width - self.seat_radius, 0.0)
        return replace(self, outline=tuple(edge.mapped(shift=shift) for edge in self.outline))

    @property
    def is_relieved(self) -> bool:
        """Whether the groove has a shoulder on one side only."""
        low, high = self.groove_angles
        return not self.half and -low < high - math.radians(1)

    def with_taper(self, taper: float) -> "Section":
        """The ring with its cylindrical bore opened to a cone, whose small end keeps the bore's diameter.

        Args:
            taper: 1/12 or 1/30 for a large end toward +z, and their negatives for one toward -z.
        """
        key = "bearing.taper"
        require(self.side == INNER and not self.taper, key, "only a cylindrical bore can be given one", "Remove it")
        require(not self.half, key, "a split ring cannot be driven up a cone", "Remove it, or choose another section")
        require(0 < abs(taper) <= 0.1, key, f"{taper:g} is no bearing's taper", 'Give "1:12" or "1:30"')
        corners = [edge.start for edge in self.outline]
        for index in self._underside():
            r, z = corners[index]
            corners[index] = r + taper * z / 2 + abs(taper) * self.width / 4, z
        ends = zip(corners, [*corners[1:], corners[0]], self.outline, strict=True)
        tapered = replace(self, outline=tuple(Edge(start, end, old.sweep) for start, end, old in ends), taper=taper)
        above = np.delete(floats(corners), self._underside(), axis=0)
        r, z = np.vstack([above, tapered.raceway.point(np.linspace(0, 1, 21))]).T
        walls = r - tapered.seat_radius - taper * z / 2
        edges = zip(self.outline, tapered.outline, strict=True)
        is_folded = any(math.cos(float(old.heading(0.5) - new.heading(0.5))) < 0 for old, new in edges)
        cause = f"the cone widens the bore by {mm(abs(taper) * self.width)}, which leaves too little of the ring's wall"
        require(walls.min() > 0.05 * self.wall and not is_folded, key, cause, "Check the taper and the ring's section")
        return tapered.on_worse_row()

    def on_worse_row(self) -> "Section":
        """The ring, with the raceway of the row at its cone's large end if it has two.

        The ring is thinner there, and a hollow shaft thicker, so the fit stretches that raceway more.
        """
        return max(self.on_each_row, key=lambda each: self.taper * each.contact_point()[1])

    @property
    def on_each_row(self) -> list["Section"]:
        """The ring with its own raceway, and then with that of its other row if it has two."""
        if self.other_row is None:
            return [self]
        return [self, replace(self, raceway_index=self.other_row, other_row=self.raceway_index)]

    def _underside(self) -> list[int]:
        """The corners of the outline along the bore, with its chamfers, from one face to the other."""
        heights = [edge.start[1] for edge in self.outline]
        start, found = self.outline.index(self.seat[0]), set()
        for step, face in ((-1, max(heights)), (1, min(heights))):
            index = start
            while abs(heights[index] - face) > 1e-6 * self.width:
                found.add(index)
                index = (index + step) % len(heights)
            found.add(index)
        return sorted(found)

    def turned_over(self) -> "Section":
        """The mirror image in the seat: an outer ring for an inner one, and the reverse."""

        def mirrored(point: Point) -> Point:
            return 2 * self.seat_radius - point[0], point[1]

        # A mirror makes the outline clockwise, and so does running backward: together they cancel.
        outline = tuple(Edge(mirrored(edge.end), mirrored(edge.start), edge.sweep) for edge in self.outline[::-1])
        own, other = len(outline) - 1 - self.raceway_index, self.other_row
        other = None if other is None else len(outline) - 1 - other
        return replace(self, outline=outline, raceway_index=own, other_row=other, side=-self.side)

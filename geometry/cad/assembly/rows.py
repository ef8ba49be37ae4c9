"""What could roll between a raceway of one part and a raceway of another."""

import math
from dataclasses import dataclass
from enum import IntEnum

from ..drawing import Element, overlap
from ..surfaces.inclined import slope
from .raceways import Raceway


class Kind(IntEnum):
    """The shapes of two raceways, from the weakest sign of a bearing to the strongest."""

    PLAIN = 0
    RIBBED = 1
    TAPERED = 2
    ONE_GROOVE = 3
    BARRELLED = 4
    SPHERED = 5
    SPHERICAL = 6  # A sphere round two rows of rollers.
    GROOVED = 7


@dataclass(frozen=True)
class Row:
    """An inner and an outer raceway that face each other."""

    inner: Raceway
    outer: Raceway

    @property
    def room(self) -> float:
        """The diameter of an element that fills it."""
        if self.inner.shape == self.outer.shape == "cone":
            cup, (r, z) = slope(self.outer.edge), self.outer.edge.point(0.5) - self.inner.edge.point(0.5)
            return 2 * float(r * math.cos(cup) - z * math.sin(cup)) / (1 + math.cos(cup - slope(self.inner.edge)))
        return self._to_sphere if self.leans_in_sphere else self.outer.radius - self.inner.radius

    @property
    def pitch(self) -> float:
        """The radius of that element's centre."""
        if self.inner.shape == self.outer.shape == "cone" or self.leans_in_sphere:
            angle = self.angle if self.leans_in_sphere else slope(self.inner.edge)
            return float(self.inner.edge.point(0.5)[0]) + self.room / 2 * math.cos(angle)
        return (self.inner.radius + self.outer.radius) / 2

    @property
    def angle(self) -> float:
        """The contact angle of rollers in a cup or a sphere, signed as the raceways slope."""
        if not self.outer.is_sphered:
            return slope(self.outer.edge)
        r, z = self.inner.edge.point(0.5)
        return math.atan2(self.outer.edge.centre[1] - z, r)

    @property
    def leans_in_sphere(self) -> bool:
        """Whether the inner raceway is a roller's, and faces the sphere about squarely from beside its middle."""
        if not self.outer.is_sphered or self.inner.shape == "track" or not self.angle:
            return False
        is_long = self.inner.edge.radius > 1.2 * self._to_sphere and self.inner.length > 0.4 * self._to_sphere
        return is_long and 0.5 < slope(self.inner.edge) / self.angle < 2

    @property
    def _to_sphere(self) -> float:
        return self.outer.edge.radius - math.dist(self.inner.edge.point(0.5), self.outer.edge.centre)

    @property
    def length(self) -> float:
        """How far the raceways overlap along the axis."""
        return overlap(self.inner.span, self.outer.span)

    @property
    def middle(self) -> float:
        """z of the elements."""
        arcs = [each.middle for each in (self.inner, self.outer) if each.shape == "arc"]
        return arcs[0] if arcs else max(self.inner.span[0], self.outer.span[0]) + self.length / 2

    @property
    def kind(self) -> Kind | None:
        """None if no element fits both raceways."""
        inner, outer = self.inner, self.outer
        if self.room <= 0:
            return None
        if outer.is_sphered and outer.edge.radius > 1.2 * self.room:
            return (Kind.SPHERICAL if self.leans_in_sphere else Kind.SPHERED) if self.length > 0 else None
        if inner.shape == outer.shape == "arc":
            return self._between_arcs()
        if {inner.shape, outer.shape} == {"arc", "track"}:
            arc, track = (inner, outer) if inner.shape == "arc" else (outer, inner)
            fits = 0.45 < arc.edge.radius / self.room < 0.65 and track.span[0] < arc.middle < track.span[1]
            return Kind.ONE_GROOVE if fits else None
        if inner.shape != outer.shape or self.length < 0.4 * self.room:
            return None
        if inner.shape == "cone":
            return Kind.TAPERED if slope(inner.edge) * slope(outer.edge) > 0 else None
        return Kind.RIBBED if inner.is_ribbed or outer.is_ribbed else Kind.PLAIN

    def _between_arcs(self) -> Kind | None:
        least, most = sorted(each.edge.radius / self.room for each in (self.inner, self.outer))
        if least > 1:
            return Kind.BARRELLED if self.length > 0.4 * self.room else None
        level = abs(self.inner.middle - self.outer.middle) < 0.25 * self.room
        return Kind.GROOVED if level and least > 0.4 and most <= 1 else None

    def fits(self, element: Element) -> bool:
        """Whether an element has about its size and its pitch, wherever it lies along the axis."""
        on_pitch = abs(element.r - self.pitch) < 0.3 * self.room
        return (
            on_pitch and 0.85 < element.diameter / self.room < 1.7
        )  # Balls may be sunk in rings that have no grooves.

"""What could roll between a raceway of one part and a raceway of another."""

from dataclasses import dataclass
from enum import IntEnum

from ..drawing import Element, overlap
from .raceways import Raceway


class Kind(IntEnum):
    """The shapes of two raceways, from the weakest sign of a bearing to the strongest."""

    PLAIN = 0
    RIBBED = 1
    TAPERED = 2
    ONE_GROOVE = 3
    BARRELLED = 4
    SPHERED = 5
    GROOVED = 6


@dataclass(frozen=True)
class Row:
    """An inner and an outer raceway that face each other."""

    inner: Raceway
    outer: Raceway

    @property
    def room(self) -> float:
        """The diameter of an element that fills it."""
        return self.outer.radius - self.inner.radius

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
            return Kind.SPHERED if self.length > 0 else None
        if inner.shape == outer.shape == "arc":
            return self._between_arcs()
        if {inner.shape, outer.shape} == {"arc", "track"}:
            arc, track = (inner, outer) if inner.shape == "arc" else (outer, inner)
            fits = 0.45 < arc.edge.radius / self.room < 0.65 and track.span[0] < arc.middle < track.span[1]
            return Kind.ONE_GROOVE if fits else None
        if inner.shape != outer.shape or self.length < 0.4 * self.room:
            return None
        if inner.shape == "cone":
            return Kind.TAPERED if _slope(inner) * _slope(outer) > 0 else None
        return Kind.RIBBED if inner.is_ribbed or outer.is_ribbed else Kind.PLAIN

    def _between_arcs(self) -> Kind | None:
        least, most = sorted(each.edge.radius / self.room for each in (self.inner, self.outer))
        if least > 1:
            return Kind.BARRELLED if self.length > 0.4 * self.room else None
        level = abs(self.inner.middle - self.outer.middle) < 0.25 * self.room
        return Kind.GROOVED if level and least > 0.4 and most <= 1 else None

    def fits(self, element: Element) -> bool:
        """Whether an element has about its size and its pitch, wherever it lies along the axis."""
        on_pitch = abs(element.r - (self.inner.radius + self.outer.radius) / 2) < 0.3 * self.room
        return (
            on_pitch and 0.85 < element.diameter / self.room < 1.7
        )  # Balls may be sunk in rings that have no grooves.


def _slope(cone: Raceway) -> float:
    (r, z), (next_r, next_z) = cone.edge.start, cone.edge.end
    return (next_r - r) / (next_z - z)

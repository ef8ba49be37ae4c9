"""The surfaces of a part on which elements could roll."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ....common.si import DEG
from ...outline import Edge, area_integral
from ..drawing import Span
from ..simplify import simplify
from ..surfaces.inclined import are_opposed, is_inclined, with_whole_tracks
from .parts import TOUCHING, Part


@dataclass(frozen=True)
class Raceway:
    """A hollow arc, a cylindrical track or a cone. An arc's `radius` and `middle` are those of its bottom.

    `shoulders` are the heights of an arc's ends over its bottom, or of the ring beyond a track's ends.
    """

    shape: Literal["arc", "track", "cone"]
    edge: Edge
    radius: float
    middle: float
    span: Span
    shoulders: tuple[float, float] = (0.0, 0.0)

    @property
    def length(self) -> float:
        """Along the axis."""
        return self.span[1] - self.span[0]

    @property
    def is_ribbed(self) -> bool:
        """Whether it is a track between two ribs."""
        return self.shape == "track" and min(self.shoulders) > TOUCHING * self.length

    @property
    def is_sphered(self) -> bool:
        """Whether it is an arc whose centre lies on the axis."""
        return self.shape == "arc" and abs(self.edge.centre[0]) < 0.15 * self.edge.radius


def raceways(part: Part, side: int) -> list[Raceway]:
    """Those that the part would have as the INNER or the OUTER ring."""
    outline = with_whole_tracks(simplify(part.outline, 2e-4 * part.width, 0.0), part.width)
    if area_integral(outline, lambda r, z: r) < 0:
        outline = tuple(edge.reversed() for edge in outline)
    # Anticlockwise, an edge that faces outward runs toward +z.
    facing = [edge for edge in outline if side * (edge.end[1] - edge.start[1]) > 0.5 * edge.chord]
    arcs = [_arc(edge, side) for edge in facing if edge.sweep < -5 * DEG]
    straight = [_straight(e) for e in facing if abs(e.sweep) < (5 * DEG if is_inclined(e, part.width) else DEG)]
    cones = [each for each in straight if each.shape == "cone"]
    tracks = _bridged([each for each in straight if each.shape == "track"], part, side)
    return arcs + cones + [replace(track, shoulders=_ribs(track, part, side)) for track in tracks]


def has_twin(raceway: Raceway, others: list[Raceway], element: float) -> bool:
    """Whether a ring has a second groove, cone or ribbed track like this one, for elements of that diameter."""
    if raceway.shape == "cone":
        return any(other.shape == "cone" and are_opposed(raceway.edge, other.edge) for other in others)
    if not (raceway.shape == "arc" or raceway.is_ribbed):
        return False
    return any(
        (other.shape, other.is_ribbed) == (raceway.shape, raceway.is_ribbed)
        and abs(other.middle - raceway.middle) > 0.6 * element
        and abs(other.radius - raceway.radius) < 0.3 * element
        and 0.75 < _size(other) / _size(raceway) < 1.33
        for other in others
    )


def _size(raceway: Raceway) -> float:
    return raceway.edge.radius if raceway.shape == "arc" else raceway.length


def _span(edge: Edge) -> Span:
    return min(edge.start[1], edge.end[1]), max(edge.start[1], edge.end[1])


def _arc(edge: Edge, side: int) -> Raceway:
    r, z = edge.point(np.linspace(0, 1, 201)).T
    bottom = np.argmin(side * r)
    first, last = np.abs(r[[0, -1]] - r[bottom]).tolist()
    return Raceway("arc", edge, float(r[bottom]), float(z[bottom]), _span(edge), (first, last))


def _straight(edge: Edge) -> Raceway:
    r, z = edge.point(0.5).tolist()
    level = abs(edge.end[0] - edge.start[0]) < DEG * edge.chord
    return Raceway("track" if level else "cone", edge, r, z, _span(edge))


def _height(part: Part, side: int, radius: float, span: Span) -> float:
    """How far the part rises over `radius`, within a span of z."""
    r, z = part.points.T
    return float(np.max(side * (r - radius), where=(z >= span[0]) & (z <= span[1]), initial=0))


def _ribs(track: Raceway, part: Part, side: int) -> tuple[float, float]:
    below, above = ((-np.inf, track.middle), (track.middle, np.inf))
    return _height(part, side, track.radius, below), _height(part, side, track.radius, above)


def _bridged(tracks: list[Raceway], part: Part, side: int) -> list[Raceway]:
    """The tracks, with two that only an oil groove parts taken as one."""
    near = 1e-3 * part.width
    found: list[Raceway] = []
    for track in sorted(tracks, key=lambda each: each.middle):
        for before in found:
            gap = before.span[1], track.span[0]
            narrow = gap[1] - gap[0] < 0.3 * (before.length + track.length)
            if narrow and abs(before.radius - track.radius) < near and _height(part, side, track.radius, gap) < near:
                found.remove(before)
                span = before.span[0], track.span[1]
                track = replace(track, span=span, middle=sum(span) / 2)
                break
        found.append(track)
    return found

"""The sections of a model's solids, and the rings that are drawn in two halves."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations

import numpy as np

from ....common.errors import InputError
from ....common.si import Floats
from ...outline import Outline, polyline
from ...section import INNER
from ..drawing import Drawing, Span
from ..flange import outside_radius
from ..loops import closed_loops
from ..solids.curves import GAP
from ..surfaces.bore import Bore, bore_of

TOUCHING = 0.02  # In ring widths. Parts that lie this close are seated on each other.


@dataclass(frozen=True, eq=False)
class Part:
    """The section of one solid of revolution, or of two `halves`, in the model's (r, z)."""

    name: str
    outline: Outline
    holes: tuple[Span, ...] = ()
    halves: tuple["Part", ...] = ()

    @cached_property
    def points(self) -> Floats:
        """Those round its outline."""
        return polyline(self.outline)

    @cached_property
    def radii(self) -> Span:
        """Its least and its greatest radius."""
        return float(self.points[:, 0].min()), float(self.points[:, 0].max())

    @cached_property
    def span(self) -> Span:
        """z of its two faces."""
        return float(self.points[:, 1].min()), float(self.points[:, 1].max())

    @property
    def width(self) -> float:
        """Its length along the axis."""
        return self.span[1] - self.span[0]

    @property
    def middle(self) -> float:
        """z of its mid-plane."""
        return sum(self.span) / 2

    @cached_property
    def bore(self) -> Bore:
        """Its bore, which may be tapered."""
        return bore_of(self.points)

    @cached_property
    def outside(self) -> float:
        """Its outside radius, less any flange."""
        return outside_radius([np.vstack([self.points, self.points[:1]])])

    def has_seat(self, side: int) -> bool:
        """Whether most of its bore, as the INNER ring, or of its outside, as the OUTER one, is about cylindrical."""
        heights = np.linspace(*self.span, 12)[1:-1]
        radii = [self.across(z)[side != INNER] for z in heights]
        return bool(np.median(np.abs(np.diff(radii) / np.diff(heights))) < 0.05)  # A bore of 1:12 has 0.042.

    def across(self, z: float) -> Span:
        """Its least and its greatest radius in the plane at `z`, or in the nearest plane that cuts it."""
        z = min(max(z, self.span[0] + 1e-3 * self.width), self.span[1] - 1e-3 * self.width)
        (r, heights), (next_r, next_heights) = self.points.T, np.roll(self.points, -1, axis=0).T
        cut = (heights <= z) != (next_heights <= z)
        radii = r[cut] + (next_r - r)[cut] * (z - heights[cut]) / (next_heights - heights)[cut]
        return float(radii.min()), float(radii.max())


@lru_cache(maxsize=2)
def model_parts(drawing: Drawing) -> tuple[Part, ...]:
    """Each solid's outlines. The two halves of a ring also count as one, and come first."""
    loops = [(name, loop) for name, edges in drawing.parts.items() for loop in closed_loops(edges, GAP)]
    found = [part for name, loop in loops if (part := Part(name, loop, drawing.holes.get(name, ()))).width > GAP]
    pairs = combinations(sorted(found, key=lambda part: part.middle), 2)
    return (*(whole for below, above in pairs for whole in _joined(below, above)), *found)


def _joined(below: Part, above: Part) -> list[Part]:
    """The ring whose halves these are. Two whole rings side by side have a shoulder between their raceways."""
    plane, near = below.span[1], 2e-3 * below.width
    first, second = ((part.width, *part.radii) for part in (below, above))
    if abs(above.span[0] - plane) >= near or not np.allclose(first, second, atol=near):
        return []
    in_middle, *toward_joint = (np.ptp(below.across(plane - share * below.width)) for share in (0.5, 0.3, 0.2, 0.1))
    if max(toward_joint) > in_middle + TOUCHING * below.width:
        return []
    edges = (*below.outline, *above.outline)
    rest = [edge for edge in edges if max(abs(edge.start[1] - plane), abs(edge.end[1] - plane)) > near]
    try:
        loops = closed_loops(rest, 2 * near)
    except InputError:  # Their faces differ, so they are no halves of one ring.
        return []
    name = f"{below.name} joined to {above.name}"
    return [Part(name, loop, below.holes + above.holes, (below, above)) for loop in loops]

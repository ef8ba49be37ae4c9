"""What every reader returns: loose edges in the file's own coordinates."""

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from ..outline import Edge

UNITS = {"mm": 1e-3, "in": 0.0254, "m": 1.0, "cm": 1e-2, "um": 1e-6, "ft": 0.3048}
MAX_EDGES = 20_000

Span: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Element:
    """A ball or a roller, with its centre at (r, z). A ball has no `length`; `tilt` is a roller's to the axis."""

    r: float
    z: float
    diameter: float
    length: float = 0.0
    tilt: float = 0.0

    @property
    def is_ball(self) -> bool:
        """Whether it is no roller."""
        return not self.length


@dataclass(frozen=True, eq=False)
class Drawing:
    """`unit` is a key of UNITS if the file states one; with `radius_first`, x is known to be the radius.

    `parts` holds each solid's own section under its name, if the file has solids. `envelope` is then the bore,
    the outside diameter and the width of them all, less any flange. `holes` gives the spans of z in which a solid is
    not round, which its section leaves out. `centre_lines` may show where the axis is. `bars` holds the sections of
    the solids that have no bore.
    """

    edges: list[Edge]
    unit: str | None = None
    radius_first: bool = False
    warnings: tuple[str, ...] = ()
    parts: dict[str, list[Edge]] = field(default_factory=dict)
    envelope: tuple[float, float, float] | None = None
    centre_lines: tuple[Edge, ...] = ()
    holes: dict[str, tuple[Span, ...]] = field(default_factory=dict)
    elements: tuple[Element, ...] = ()
    bars: dict[str, list[Edge]] = field(default_factory=dict)

    @property
    def rounding(self) -> float:
        """The last decimal place that the corners' coordinates use, or 0 if they are not rounded."""
        corners = np.array([edge.start for edge in self.edges])
        return next((10.0**-d for d in range(7) if np.allclose(corners, corners.round(d), rtol=0, atol=1e-10)), 0.0)


def lines(points: Iterable[Sequence[float]]) -> list[Edge]:
    """Straight edges through `points`."""
    return [Edge(a, b) for a, b in pairwise((float(point[0]), float(point[1])) for point in points)]


def arc_through(start: Sequence[float], between: Sequence[float], end: Sequence[float]) -> Edge:
    """The arc, or the line, through three points: it turns twice as far as its two chords do."""
    a, m, b = (complex(point[0], point[1]) for point in (start, between, end))
    sweep = 2 * cmath.phase((b - m) * (m - a).conjugate())
    return Edge((a.real, a.imag), (b.real, b.imag), sweep if abs(sweep) > 1e-7 else 0.0)


def overlap(first: Span, second: Span) -> float:
    """The length that two spans share; negative if there is a gap between them."""
    return min(first[1], second[1]) - max(first[0], second[0])

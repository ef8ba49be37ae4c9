"""Closed outlines of lines and circular arcs in the (r, z) half-plane."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from ..common.si import Floats, Values, floats

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Edge:
    """A line, or an arc that turns through `sweep` radians (anticlockwise positive, r right, z up)."""

    start: Point
    end: Point
    sweep: float = 0.0

    @property
    def chord(self) -> float:
        """The distance from start to end."""
        return math.dist(self.start, self.end)

    @property
    def radius(self) -> float:
        """Infinite for a line."""
        return self.chord / (2 * abs(math.sin(self.sweep / 2))) if self.sweep else math.inf

    @property
    def length(self) -> float:
        """Along the edge."""
        return self.radius * abs(self.sweep) if self.sweep else self.chord

    @property
    def centre(self) -> Point:
        """The centre of an arc."""
        start, end = complex(*self.start), complex(*self.end)
        centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(self.sweep / 2)
        return centre.real, centre.imag

    def heading(self, t: Values) -> Floats:
        """Direction of travel, in radians from the r axis, at the fraction `t` of the edge."""
        chord = math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0])
        return chord + self.sweep * (floats(t) - 0.5)

    def point(self, t: Values) -> Floats:
        """The (r, z) points at the fractions `t` of the edge, along a last axis."""
        t = floats(t)
        chord = self.length * t * np.sinc(self.sweep * t / (2 * math.pi))
        direction = self.heading(t / 2)
        return floats(self.start + chord[..., None] * np.stack([np.cos(direction), np.sin(direction)], -1))

    @cached_property
    def quadrature(self) -> Floats:
        """r and z of Gauss's points along the edge, and their weights in an integral over z."""
        t = (_GAUSS_POINTS + 1) / 2
        return np.vstack([self.point(t).T, _GAUSS_WEIGHTS * np.sin(self.heading(t)) * self.length / 2])

    def fraction(self, points: Floats) -> Floats:
        """The inverse of `point`, for points on the edge."""
        chord = np.linalg.norm(points - self.start, axis=-1)
        if not self.sweep:
            return floats(chord / self.chord)
        return floats(2 * np.arcsin(np.minimum(chord / (2 * self.radius), 1)) / abs(self.sweep))

    def reversed(self) -> "Edge":
        """The same edge, run backward."""
        return Edge(self.end, self.start, -self.sweep)

    def mapped(self, scale: float = 1.0, shift: Point = (0.0, 0.0)) -> "Edge":
        """The edge scaled about the origin, then shifted."""
        start, end = ((r * scale + shift[0], z * scale + shift[1]) for r, z in (self.start, self.end))
        return Edge(start, end, self.sweep)


Outline: TypeAlias = tuple[Edge, ...]

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(16)


def area_integral(outline: Sequence[Edge], primitive: Callable[[Floats, Floats], Floats]) -> float:
    """∬ f dr dz over an anticlockwise outline by Green's theorem, given F(r, z) with ∂F/∂r = f."""
    r, z, rises = np.hstack([np.zeros((3, 0)), *(edge.quadrature for edge in outline)])
    return float(np.sum(primitive(r, z) * rises))


def turn(before: Edge, after: Edge) -> float:
    """The angle between two edges where they meet; on an anticlockwise outline a notch is negative."""
    return math.remainder(float(after.heading(0.0) - before.heading(1.0)), math.tau)


def polyline(outline: Sequence[Edge], step: float = math.radians(2)) -> Floats:
    """Points round the outline, arcs divided every `step` radians; the first is not repeated."""
    counts = (max(1, math.ceil(abs(edge.sweep) / step)) for edge in outline)
    return np.concatenate([edge.point(np.arange(n) / n) for edge, n in zip(outline, counts, strict=True)])

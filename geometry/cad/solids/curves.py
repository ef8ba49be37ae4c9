"""The curves of a Gmsh model, and the axis that they go round."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....common.si import Floats, floats
from ...outline import Edge
from ..drawing import arc_through, lines

GAP = 0.012  # In mm. Ends of edges that are this close are one point.


@dataclass(frozen=True, eq=False)
class Axis:
    """A line through `origin`, along the unit vector `direction`."""

    origin: Floats
    direction: Floats

    def places(self, points: Floats) -> Floats:
        """(r, z) of each point."""
        heights = (points - self.origin) @ self.direction
        radii = np.linalg.norm(points - self.origin - np.outer(heights, self.direction), axis=1)
        return np.column_stack([radii, heights])

    def place(self, point: Floats) -> tuple[float, float]:
        """(r, z) of one point."""
        r, z = self.places(point[None])[0]
        return float(r), float(z)


def length_of(points: Floats) -> float:
    """The length of a polyline."""
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())


@dataclass(frozen=True, eq=False)
class Circle:
    """A circular edge, or an arc of that `length`."""

    centre: Floats
    normal: Floats
    radius: float
    length: float


def points_on(gmsh: Any, curve: int, count: int) -> Floats:
    """Points along a curve, from end to end."""
    (low,), (high,) = gmsh.model.getParametrizationBounds(1, curve)
    return floats(gmsh.model.getValue(1, curve, np.linspace(low, high, count))).reshape(-1, 3)


def boundary_points(gmsh: Any, faces: list[tuple[int, int]]) -> list[Floats]:
    """Points along each curve round `faces`: two for a line, five for an arc, and many for any other."""
    curves = [tag for _, tag in gmsh.model.getBoundary(faces, oriented=False)]
    return [points_on(gmsh, tag, {"Line": 2, "Circle": 5}.get(gmsh.model.getType(1, tag), 65)) for tag in curves]


def as_edges(curves: list[Floats], plane: list[int]) -> list[Edge]:
    """Those curves in two of their coordinates. A spline that is a line or an arc within a few µm becomes one."""
    edges: list[Edge] = []
    for points in (curve[:, plane] for curve in curves):
        first, quarter, middle, last_quarter, last = points[np.linspace(0, len(points) - 1, 5).astype(int)]
        (x, y), (along, across) = (points - first).T, last - first
        circle = circle_through(np.pad(points, ((0, 0), (0, 1))))
        if np.abs(x * across - y * along).max() < GAP / 4 * math.hypot(along, across):
            edges += lines([first, last])
        elif circle and np.ptp(np.linalg.norm(points - circle.centre[:2], axis=1)) < GAP / 2:
            edges += [arc_through(first, quarter, middle), arc_through(middle, last_quarter, last)]
        else:
            edges += lines(points)
    return edges


def circle_through(points: Floats) -> Circle | None:
    """The circle that `points` lie on, if they do."""
    middle = points.mean(axis=0)
    _, sizes, axes = np.linalg.svd(points - middle, full_matrices=False)
    if len(points) < 5 or sizes[1] < 1e-4 * sizes[0] + 1e-9 or sizes[2] > 1e-3 * sizes[0] + GAP / 2:
        return None
    flat = (points - middle) @ axes[:2].T
    *centre, rest = np.linalg.lstsq(np.column_stack([2 * flat, np.ones(len(flat))]), np.sum(flat**2, axis=1))[0]
    radius = math.sqrt(rest + np.dot(centre, centre))
    if np.ptp(np.linalg.norm(flat - centre, axis=1)) > 1e-3 * radius + GAP / 2:
        return None
    return Circle(middle + centre @ axes[:2], axes[2], radius, length_of(points))


def shared_axis(circles: list[Circle]) -> Axis:
    """The axis that the greatest length of circles goes round. Along a coordinate axis, z is that coordinate."""
    centres, normals = floats([each.centre for each in circles]), floats([each.normal for each in circles])
    radii, lengths = floats([(each.radius, each.length) for each in circles]).T

    def weights(index: int) -> Floats:
        aside = np.linalg.norm(np.cross(centres - centres[index], normals[index]), axis=1)
        return floats(lengths * radii * (np.abs(normals @ normals[index]) > 1 - 1e-5) * (aside < 2e-3 * radii))

    best = max(np.argsort(-lengths)[:60].tolist(), key=lambda index: weights(index).sum())
    direction = (weights(best) * np.sign(normals @ normals[best])) @ normals
    direction = direction / np.linalg.norm(direction) * np.sign(direction[np.abs(direction).argmax()])
    on_axis = np.average(centres, axis=0, weights=weights(best))
    return Axis(on_axis - (on_axis @ direction) * direction, direction)

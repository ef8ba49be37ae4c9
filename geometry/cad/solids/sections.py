"""The section of one solid, from its faces' own edges. Cutting the solid instead fails where faces have gaps."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ....common.errors import InputError
from ....common.si import Floats, floats
from ...outline import Edge
from ..drawing import Span
from ..loops import closed_loops
from .curves import GAP, Axis, Circle, as_edges, length_of, points_on

_MOST_CURVES = 300


@dataclass(frozen=True, eq=False)
class Solid:
    """`faces` gives the curves round each of its faces. `rough` points and `circles` are known by a curve's tag."""

    gmsh: Any
    faces: dict[int, list[int]]
    rough: dict[int, Floats]
    circles: dict[int, Circle]
    axis: Axis

    @cached_property
    def curves(self) -> dict[int, Floats]:
        """Points in (r, z) along each of its curves."""
        return {tag: self.axis.places(self.rough[tag]) for face in self.faces.values() for tag in face}

    @property
    def places(self) -> Floats:
        """All those points."""
        return np.vstack(list(self.curves.values()))

    @cached_property
    def is_ring(self) -> bool:
        """Whether it has arcs of a good angle round the axis, as a ring has, whole or in part."""
        return any(length_of(self.rough[tag]) > 0.7 * r for tag, (r, _) in self._level.items())

    @cached_property
    def profiles(self) -> list[Floats]:
        """The curves in (r, z) that sweep its round faces."""
        return [curve for face in self._round_faces for curve in self._profile(face)]

    @property
    def holes(self) -> tuple[Span, ...]:
        """The spans of z of the faces that do not run round the axis, such as a set screw's hole or a cam."""
        uneven = [face for face in self.faces.values() if face and not self._level.keys() & face]
        uneven += self._pocket_ends
        heights = [np.vstack([self.curves[tag] for tag in face])[:, 1] for face in uneven if not self._is_cut(face)]
        return tuple((float(each.min()), float(each.max())) for each in heights)

    def section(self, to_axis: bool = False) -> list[Edge]:
        """The closed outline of the profiles; or nothing, unless the edges of all round faces lie on it.

        With `to_axis`, it may close along the axis, as that of a solid shaft does.
        """
        true = [face for face in self._round_faces if not self._eccentric.keys() & face]
        places = [self.curves[tag] for face in true for tag in face]
        profiles = self.profiles + (self._along_axis() if to_axis else [])
        return _closed(profiles, np.vstack(places)) if places else []

    def _along_axis(self) -> list[Floats]:
        """A radius of each flat end, and the stretches of the axis between those ends and the tips of any cones."""
        rims = [self._rims(face) for face in self._round_faces if self._is_flat(face)]
        radii = [floats([each[0], (0, each[0, 1])]) for each in rims if np.ptp(each[:, 0]) < GAP]
        ends = [end[1] for curve in self.profiles + radii for end in curve[[0, -1]] if end[0] < GAP]
        heights = np.unique(np.round(ends, 3))
        return radii + [floats([(0, low), (0, high)]) for low, high in zip(heights[::2], heights[1::2], strict=False)]

    def _is_flat(self, face: list[int]) -> bool:
        return bool(np.ptp(np.vstack([self.curves[tag] for tag in face])[:, 1]) < GAP)

    @cached_property
    def _level(self) -> dict[int, Floats]:
        """(r, z) of each curve that runs round the axis, so that its places are all one."""
        return {
            tag: places.mean(axis=0)
            for tag, places in self.curves.items()
            if np.ptp(places, axis=0).sum() < min(2 * GAP + 1e-4 * places[0, 0], 0.1 * length_of(self.rough[tag]))
        }

    @cached_property
    def _eccentric(self) -> dict[int, Floats]:
        """(r, z) that each circle a little off the axis would have on it. A locking collar's cam has such."""
        found = {}
        for tag in (self.curves.keys() & self.circles.keys()) - self._level.keys():
            circle = self.circles[tag]
            aside, z = self.axis.place(circle.centre)
            if np.ptp(self.curves[tag][:, 1]) < GAP < aside < 0.15 * circle.radius:
                found[tag] = floats([circle.radius, z])
        return found

    @cached_property
    def _round_faces(self) -> list[list[int]]:
        return [face for face in self.faces.values() if self._rims(face).size and face not in self._pocket_ends]

    @cached_property
    def _pocket_ends(self) -> list[list[int]]:
        """The square ends of keyways and flats. Each has a short arc round the axis, but is no shoulder."""

        def is_end(face: list[int]) -> bool:
            arcs = self._level.keys() & face
            angle = sum(length_of(self.rough[tag]) / self._level[tag][0] for tag in arcs)
            return (
                0 < angle < 0.9 * np.pi
                and self._is_flat(face)
                and not all(self._is_cut([tag]) for tag in {*face} - arcs)
            )

        return [face for face in self.faces.values() if is_end(face)]

    def _rims(self, face: list[int]) -> Floats:
        return floats([known[tag] for known in (self._level, self._eccentric) for tag in face if tag in known])

    def _is_cut(self, face: list[int]) -> bool:
        """Whether curves lie in a plane through the axis, as a seam does, or the end of a ring that is cut open."""
        points = np.vstack([self.rough[tag] for tag in face]) - self.axis.origin
        across = np.cross(points, self.axis.direction)
        farthest = across[np.linalg.norm(across, axis=1).argmax()]
        return bool(np.abs(points @ farthest).max() <= 2 * GAP * np.linalg.norm(farthest))

    def _profile(self, face: list[int]) -> list[Floats]:
        rims = self._rims(face)
        others = sorted((tag for tag in face if tag not in self._level), key=lambda tag: -length_of(self.rough[tag]))
        if self._is_flat(face) or not others or self._eccentric.keys() & face:
            return [rims[[rims.sum(axis=1).argmin(), rims.sum(axis=1).argmax()]]]
        curves = [self.axis.places(points_on(self.gmsh, tag, 65)) for tag in others]
        has_pocket = any({*end} & {*face} for end in self._pocket_ends)
        if not has_pocket and all(self._is_cut([tag]) for tag in others):
            return curves
        # The edge of a hole lies on the face, and so on its profile.
        return [_in_order(np.vstack([rims, *curves]))]


def _in_order(places: Floats) -> Floats:
    """Scattered points of one line or arc, from end to end."""
    local = places - places.mean(axis=0)
    along = local @ np.linalg.svd(local, full_matrices=False)[2][0]
    wanted = np.linspace(along.min(), along.max(), 65)
    nearest = np.abs(along - wanted[:, None]).argmin(axis=1)
    return floats(places[list(dict.fromkeys(nearest.tolist()))])


def _closed(curves: list[Floats], places: Floats) -> list[Edge]:
    from scipy.spatial import KDTree

    distinct: list[Floats] = []
    marks = np.empty((0, 4))
    for curve in curves:  # A face in two halves has each seam twice.
        mark = np.concatenate([curve[0] + curve[-1], np.ptp(curve, axis=0)])
        if length_of(curve) > GAP and np.all(np.abs(marks - mark).max(axis=1) > 2 * GAP):
            distinct.append(curve)
            marks = np.vstack([marks, mark])
        if len(distinct) > _MOST_CURVES:
            return []
    edges = as_edges(distinct, [0, 1])
    try:
        closed_loops(edges, GAP)
    except (InputError, ValueError):
        return []
    step = max(1e-3 * np.ptp(places[:, 1]), 1e-5 * np.ptp(places[:, 0]))
    outline = np.concatenate([edge.point(np.linspace(0, 1, 2 + int(edge.length / step))) for edge in edges])
    return edges if KDTree(outline).query(places)[0].max() < 2 * step + 0.05 * min(1, np.ptp(places[:, 0]) / 4) else []

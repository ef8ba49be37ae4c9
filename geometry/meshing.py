"""Curved six-node triangles from Gmsh.

Meshes are in local coordinates, x = (r - r_seat) / W and y = z / W. One mesh then serves every radius,
and a thin ring far from its axis loses no digits.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ..common.errors import SolverError
from ..common.si import DEG, Floats, Integers
from .gmsh_session import apart_from_callers, gmsh_session
from .outline import Edge, Point, turn
from .seats import ORIGIN, Neighbour
from .section import Section
from .subdivision import SIDES, split_edges, split_triangles

MESH_TOLERANCE = 1e-3  # The mesh error, as a fraction, that a solution must reach by default.
_LINE3, _TRIANGLE6 = 8, 9
_ARC_STEP = 15 * DEG
_SAME_POINT = 2e-6  # In ring widths.
_OPTIONS: dict[str, float] = {
    "Mesh.Algorithm": 6,
    "Mesh.ElementOrder": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeMin": 0,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.MeshSizeFromCurvature": 0,  # On the built-in kernel's arcs this can take minutes.
    "Mesh.LcIntegrationPrecision": 1e-3,
    "Mesh.SecondOrderLinear": 0,
}


@dataclass(frozen=True, eq=False)
class Mesh:
    """`triangles` lists corners anticlockwise, then mid-sides; `seat` rows are end, end, middle."""

    points: Floats
    triangles: Integers
    seat: Integers
    raceway: Integers

    @property
    def unknowns(self) -> int:
        """Two displacements for each node."""
        return int(self.points.size)

    @cached_property
    def boundary(self) -> Integers:
        """The edges round the outside, as rows of start, end and middle. They run anticlockwise."""
        edges = self.triangles[:, SIDES].reshape(-1, 3)
        return np.asarray(edges[np.bincount(edges[:, 2])[edges[:, 2]] == 1])

    def refined(self) -> "Mesh":
        """The same mesh with each element split in four."""
        count, edges = len(self.points), self.boundary
        raceway = split_edges(edges[np.isin(edges[:, 2], self.raceway)], count)
        return _numbered(*split_triangles(self.points, self.triangles), split_edges(self.seat, count), raceway)


def _numbered(points: Floats, triangles: Integers, seat: Integers, raceway: Integers) -> Mesh:
    """The mesh of those `points` that the `triangles` use, in their order."""
    used = np.bincount(triangles.ravel(), minlength=len(points)) > 0
    number = np.cumsum(used) - 1
    return Mesh(points[used], number[triangles], number[seat], np.unique(number[raceway]))


def element_size(section: Section) -> float:
    """Size of the coarsest elements, in widths."""
    extent = math.sqrt(section.area)
    return float(np.clip(section.wall, extent / 30, extent / 4)) / section.width


@apart_from_callers
def mesh_section(section: Section, refinement: int = 0, size: float | None = None) -> Mesh:
    """A mesh of curved six-node triangles.

    Args:
        section: the ring's section.
        refinement: how many times each element is split in four.
        size: of the elements before that, in ring widths; by default it suits the wall.
    """
    with drawing(section) as sketch:
        ring = sketch.ring(size or element_size(section))
        sketch.generate(refinement)
        return sketch.mesh(ring)


@contextmanager
def drawing(section: Section, corners: Sequence[Point] = ()) -> Iterator["Sketch"]:
    """A Gmsh model in the local coordinates of `section`. A line is cut at each of `corners` that lies on it."""
    with gmsh_session(_OPTIONS) as gmsh:
        yield Sketch(gmsh, section, corners)


class Sketch:
    """Surfaces that share the points and lines they have in common, and so their nodes."""

    def __init__(self, gmsh: Any, section: Section, corners: Sequence[Point] = ()) -> None:
        self.model, self.section = gmsh.model, section
        self._corners = (np.reshape(corners, (-1, 2)) - [section.seat_radius, 0]) / section.width
        self._points: dict[tuple[float, float], int] = {}
        self._sizes: dict[int, float] = {}
        self._lines: dict[tuple[int, int], int] = {}
        self._seats: dict[int, list[int]] = {}  # Each ring's curves, under its surface.
        self._raceways: dict[int, list[int]] = {}
        # Once it is generated: each node's place, each surface's triangles, and the edges of those curves.
        self._places = np.zeros((0, 2))
        self._triangles: dict[int, Integers] = {}
        self._edges: dict[int, tuple[Integers, ...]] = {}

    def local(self, edge: Edge) -> Edge:
        """An edge of the section in the mesh's coordinates."""
        return edge.mapped(shift=(-self.section.seat_radius, 0.0)).mapped(1 / self.section.width)

    def ring(
        self, size: float, place: Neighbour = ORIGIN, on_raceway: float = 1.0, section: Section | None = None
    ) -> int:
        """Draw the ring at `place`, with a node at the free contact point. `on_raceway` scales the elements there.

        `section` is that of an unlike ring.
        """
        section = section or self.section
        coarser = max(1, size / (element_size(section) * (section.width / self.section.width)))
        curves: list[int] = []
        seat: list[int] = []
        for index, edge in enumerate(section.outline):
            local = self.local(place.edge(edge))
            if index == section.raceway_index:
                contact = float(edge.fraction(section.contact_point()))
                cuts = [contact] if 0.03 < contact < 0.97 else []
                # Between two shoulders the groove's bottom bends like a notch, and needs more elements.
                step = (4 if section.groove_angles[0] < -10 * DEG else 8) * DEG * coarser
                pieces = raceway = self.curves(local, on_raceway * min(0.6 * size, local.radius * step), cuts)
                if edge.sweep:  # The stress has a cusp at a shoulder's lip, and a kink where a flat joins.
                    self.point(local.start, size / 10)
                    self.point(local.end, size / 10)
            else:
                # A small size at both ends would hold along a whole line, so fillets are divided by count.
                pieces = self.curves(
                    local, float(np.clip(min(local.radius * _ARC_STEP, 2 * local.length), size / 3, size))
                )
                if edge in section.seat:
                    seat += pieces
                if local.radius * _ARC_STEP < size / 3:
                    for piece in pieces:
                        self.model.geo.mesh.setTransfiniteCurve(
                            piece, 1 + math.ceil(abs(edge.sweep) / len(pieces) / _ARC_STEP)
                        )
            curves += pieces
        for before, after in pairwise((*section.outline, section.outline[0])):
            if turn(before, after) < -20 * DEG:  # The stress in a sharp notch is singular.
                self.point(self.local(place.edge(after)).start, size / 8)
        surface = self.surface(curves)
        self._seats[surface], self._raceways[surface] = seat, raceway
        return surface

    def curves(self, edge: Edge, size: float, cuts: Sequence[float] = ()) -> list[int]:
        """Draw a local edge, cut at the given fractions."""
        if not cuts and abs(edge.sweep) > 150 * DEG:  # Gmsh's arcs must span less than a half turn.
            cuts = (1 / 3, 2 / 3)
        if not edge.sweep:
            cuts = sorted([*cuts, *self._corners_on(edge)])
        ends = [self.point(point, size) for point in (edge.start, *edge.point(np.array(cuts)), edge.end)]
        if edge.sweep:
            centre = self.model.geo.addPoint(*edge.centre, 0)
            return [self.model.geo.addCircleArc(a, centre, b) for a, b in pairwise(ends)]
        return [self._line(a, b) for a, b in pairwise(ends) if a != b]

    def surface(self, curves: list[int]) -> int:
        """The surface within a closed chain of curves."""
        return int(self.model.geo.addPlaneSurface([self.model.geo.addCurveLoop(curves)]))

    def generate(self, refinement: int, sizes: Sequence[str] = ()) -> None:
        """Mesh all that is drawn. Each of `sizes` is a formula in x and y that no element may exceed.

        They are Gmsh's own formulas, since an exception in a Python callback, such as Ctrl-C, would be lost.
        """
        try:
            self.model.geo.synchronize()
            if sizes:
                self._limit_sizes(sizes)
            for tag, size in self._sizes.items():
                self.model.mesh.setSize([(0, tag)], size)
            self.model.mesh.generate(2)
            self.model.mesh.setOrder(2)
        except Exception as error:  # Gmsh raises nothing narrower.
            raise SolverError(f"Gmsh could not mesh the section: {error}") from error
        tags, coordinates, _ = self.model.mesh.getNodes()
        self._places = np.zeros((int(tags.max(initial=0)) + 1, 2))
        self._places[tags] = coordinates.reshape(-1, 3)[:, :2]
        for _, surface in self.model.getEntities(2):
            self._triangles[surface] = self._nodes(_TRIANGLE6, [surface]).reshape(-1, 6)
            curves = self._seats.get(surface, []), self._raceways.get(surface, [])
            self._edges[surface] = tuple(self._nodes(_LINE3, each).reshape(-1, 3) for each in curves)
        if not all(map(len, self._triangles.values())):
            raise SolverError("Gmsh could not mesh the section: it made no elements")
        for _ in range(refinement):
            self._refine()

    def _refine(self) -> None:
        count, ends = len(self._places), 4 * np.cumsum([len(each) for each in self._triangles.values()])
        self._places, triangles = split_triangles(self._places, np.vstack(list(self._triangles.values())))
        self._triangles = dict(zip(self._triangles, np.split(triangles, ends[:-1]), strict=True))
        self._edges = {tag: tuple(split_edges(each, count) for each in both) for tag, both in self._edges.items()}

    def mesh(self, surface: int, place: Neighbour = ORIGIN) -> Mesh:
        """The mesh of one surface, with its own node numbers. That of a ring at `place` is in the ring's own frame."""
        points = (self._places - [0, place.position / self.section.width]) * [1, place.way]
        return _numbered(points, self._triangles[surface], *self._edges[surface])

    def _corners_on(self, line: Edge) -> list[float]:
        start, end = complex(*line.start), complex(*line.end)
        along = (self._corners @ [1, 1j] - start) / (end - start)
        near = _SAME_POINT / line.chord
        return list(along.real[(np.abs(along.imag) < near) & (along.real > near) & (along.real < 1 - near)])

    def _limit_sizes(self, formulas: Sequence[str]) -> None:
        fields = self.model.mesh.field
        each = [fields.add("MathEval") for _ in formulas]
        for tag, formula in zip(each, formulas, strict=True):
            fields.setString(tag, "F", formula)
        least = fields.add("Min")
        fields.setNumbers(least, "FieldsList", each)
        fields.setAsBackgroundMesh(least)

    def _nodes(self, element_type: int, entities: list[int]) -> Integers:
        nodes = [self.model.mesh.getElementsByType(element_type, abs(tag))[1] for tag in entities]
        return np.concatenate([[], *nodes]).astype(np.int64)

    def point(self, point: Sequence[float] | Floats, size: float) -> int:
        """The point there, at which the elements are to be no larger than `size`."""
        own = float(point[0]), float(point[1])
        key = next((known for known in self._points if math.dist(known, own) < _SAME_POINT), own)
        if key not in self._points:
            self._points[key] = self.model.geo.addPoint(*own, 0)
        tag = self._points[key]
        self._sizes[tag] = min(size, self._sizes.get(tag, size))
        return tag

    def _line(self, start: int, end: int) -> int:
        if (end, start) in self._lines:
            return -self._lines[end, start]
        if (start, end) not in self._lines:
            self._lines[start, end] = self.model.geo.addLine(start, end)
        return self._lines[start, end]

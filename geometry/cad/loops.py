"""Join loose edges into closed outlines, and refuse what is open, branched or self-crossing."""

import math

import numpy as np
from numpy.typing import NDArray

from ...common.errors import InputError, require
from ...common.si import Floats, floats
from ..outline import Edge, Outline, Point, area_integral, polyline
from .drawing import lines

_Leaving = dict[int, dict[tuple[int, float], Edge]]


def _at(point: Point | Floats) -> str:
    return f"({point[0]:.6g}, {point[1]:.6g})"


def _graph(edges: list[Edge], gap: float | None) -> tuple[dict[int, Point], _Leaving]:
    """Where each node is, and leaving[a][b, sweep], the edge from a to b. An edge drawn twice is kept once."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    ends = floats([(edge.start, edge.end) for edge in edges]).reshape(-1, 2)
    require(np.all(np.abs(ends) < 1e12), "", "it has coordinates that are not usable numbers", "Export it again")
    # The shortest true edges of a dense list must outlast the joining.
    typical = float(np.median([edge.chord for edge in edges]))
    gap = gap or min(1e-4 * float(np.ptp(ends, axis=0).min()), 0.05 * typical)
    unique, index = np.unique(ends, axis=0, return_inverse=True)
    pairs = KDTree(unique).query_pairs(gap, output_type="ndarray")
    graph = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(unique),) * 2)
    nodes = connected_components(graph, directed=False)[1][index.ravel()].tolist()
    place: dict[int, Point] = {node: (float(x), float(y)) for node, (x, y) in zip(nodes, ends, strict=True)}
    leaving: _Leaving = {}
    for edge, a, b in zip(edges, nodes[::2], nodes[1::2], strict=True):
        if a != b:
            joined = Edge(place[a], place[b], edge.sweep)
            leaving.setdefault(a, {})[b, round(edge.sweep, 4)] = joined
            leaving.setdefault(b, {})[a, round(-edge.sweep, 4)] = joined.reversed()
    return place, leaving


def _without_open_ends(place: dict[int, Point], leaving: _Leaving) -> _Leaving:
    """Lone straight lines are dropped, and any other free end is refused."""
    lone = {a for a, out in leaving.items() if len(out) == 1 for b, sweep in out if len(leaving[b]) == 1 and not sweep}
    leaving = {node: out for node, out in leaving.items() if node not in lone}
    open_ends = [_at(place[node]) for node, out in leaving.items() if len(out) == 1]
    require(not open_ends, "", f"the outline is open at {' and '.join(open_ends[:4])}", "Join the ends there")
    return leaving


def regions(edges: list[Edge], all_closed: bool = False) -> list[Outline]:
    """The smallest closed areas of a sheet, whose lines may run along or end on each other.

    Lines with a free end are left out, or refused if `all_closed`.
    """
    place, leaving = _graph(_cut_at_ends(edges), None)
    if all_closed:
        leaving = _without_open_ends(place, leaving)
    while loose := [node for node, out in leaving.items() if len(out) < 2]:
        for node in loose:
            for other, sweep in leaving.pop(node):
                leaving.get(other, {}).pop((node, -sweep), None)

    def direction(edge: Edge) -> float:
        x, y = edge.point(0.05) - edge.start  # A little way along, so that tangent edges differ.
        return math.atan2(y, x)

    found, unused = [], {(node, key) for node, out in leaving.items() for key in out}
    while unused:
        (node, key), loop = min(unused), []
        while (node, key) in unused:
            unused.remove((node, key))
            loop.append(leaving[node][key])
            back, node = direction(loop[-1].reversed()), key[0]
            turns = {each: (back - direction(edge) - 1e-9) % math.tau for each, edge in leaving[node].items()}
            key = min(turns, key=turns.__getitem__)
        if area_integral(tuple(loop), lambda x, y: x) > 0:
            found.append(tuple(loop))
    return found


def _cut_at_ends(edges: list[Edge]) -> list[Edge]:
    """Each straight edge, in pieces between the ends of other edges that lie on it."""
    ends = np.unique(floats([(edge.start, edge.end) for edge in edges]).reshape(-1, 2), axis=0) @ [1, 1j]
    near, pieces = 2e-5 * min(np.ptp(ends.real), np.ptp(ends.imag)), []
    for edge in edges:
        start, end = complex(*edge.start), complex(*edge.end)
        if edge.sweep or edge.chord <= near:
            pieces.append(edge)
            continue
        local = (ends - start) * edge.chord / (end - start)
        on = np.flatnonzero((np.abs(local.imag) < near) & (local.real > near) & (local.real < edge.chord - near))
        between = ends[on[np.argsort(local.real[on])]]
        pieces += lines([edge.start, *zip(between.real, between.imag, strict=True), edge.end])
    return pieces


def closed_loops(edges: list[Edge], gap: float | None = None) -> list[Outline]:
    """Every closed outline. A lone straight line, such as the axis, is no part of one and is dropped.

    Ends within `gap` are one point; by default that is a ten-thousandth of the drawing's size.
    """
    place, leaving = _graph(edges, gap)
    leaving = _without_open_ends(place, leaving)
    for node, out in leaving.items():
        cause = f"the outline branches or crosses itself at {_at(place[node])}"
        require(len(out) == 2, "", cause, "Leave one closed outline; in a DXF, ring.layer picks its layer")

    loops = []
    while leaving:
        node, loop = next(iter(leaving)), []
        while node in leaving:
            (following, sweep), edge = next(iter(leaving.pop(node).items()))
            leaving.get(following, {}).pop((node, -sweep), None)
            node = following
            loop.append(edge)
        loops.append(tuple(loop))
    require(loops, "", "it has no closed outline", "Draw the ring's section as one closed profile")
    return loops


def encloses(corners: Floats, points: Floats) -> NDArray[np.bool]:
    """Whether the polygon winds round each of `points`, whose last axis holds the two coordinates."""
    rays = (corners - points[..., None, :]) @ [1, 1j]
    return np.asarray(np.abs(np.angle(np.roll(rays, -1, axis=-1) * rays.conj()).sum(axis=-1)) > math.pi)


def require_simple(outline: Outline) -> None:
    """Raise InputError, with the place, if the outline crosses itself."""
    x, y = polyline(outline, math.radians(1)).T
    start = x + 1j * y
    step = np.roll(start, -1) - start
    for i in range(len(start) - 2):
        others = slice(i + 2, -1 if i == 0 else None)  # Its neighbours touch it anyway.
        cross = (step[i].conjugate() * step[others]).imag
        cross = np.where(np.abs(cross) > 1e-9 * np.abs(step[i] * step[others]), cross, np.inf)
        apart = (start[others] - start[i]).conjugate()
        here, there = (apart * step[others]).imag / cross, (apart * step[i]).imag / cross
        hit = np.isfinite(cross) & (here >= 0) & (here <= 1) & (there >= 0) & (there <= 1)
        if hit.any():
            point = start[i] + here[hit][0] * step[i]
            cause = f"the outline crosses itself at {_at((point.real, point.imag))}"
            raise InputError("", cause, "Check the order of the points, or trim the edges there")

"""A flange or a snap ring stands proud of an outer ring's seat, and is no part of its outside diameter."""

import numpy as np

from ...common.si import Floats
from ..outline import Edge, Outline


def outside_radius(curves: list[Floats], above: float = 0.0) -> float:
    """The radius of the longest cylinder `above` a radius, if only a narrow collar stands over it; else the greatest.

    `curves` are polylines in (r, z).
    """
    r, z = np.vstack([curve[:-1] for curve in curves]).T
    next_r, next_z = np.vstack([curve[1:] for curve in curves]).T
    greatest = float(max(r.max(), next_r.max()))
    stations = np.linspace(min(z.min(), next_z.min()), max(z.max(), next_z.max()), 202)[1:-1, None]
    cut = (z <= stations) != (next_z <= stations)
    radii = r + (next_r - r) * (stations - z) / np.where(z == next_z, 1, next_z - z)
    skyline = np.where(cut, radii, 0).max(axis=1)
    runs = (np.abs(skyline - skyline[:, None]) < 3e-4 * greatest).sum(axis=1) * (skyline > above)
    seat = float(np.median(skyline[runs == runs.max()]))
    proud = np.flatnonzero(skyline > 1.02 * seat)
    return seat if proud.size and np.ptp(proud) < 0.75 * runs.max() else greatest


def without_flange(outline: Outline, seat: float, near: float) -> Outline:
    """The outline, cut off at the radius `seat`. It is an outer ring's mirror image, so the flange lies below that."""
    kept = [piece for edge in outline if (piece := _beyond(edge, seat, near))]
    closed: list[Edge] = []
    for edge, following in zip(kept, kept[1:] + kept[:1], strict=True):
        closed.append(edge)
        if edge.end != following.start:
            closed.append(Edge(edge.end, following.start))
    return tuple(closed)


def _beyond(edge: Edge, seat: float, near: float) -> Edge | None:
    """The piece of an edge that does not lie below the seat."""
    low, high = sorted((edge.start[0], edge.end[0]))
    if low > seat - near:
        return edge
    if high < seat + near:
        return None
    if edge.start[0] < edge.end[0]:
        piece = _beyond(edge.reversed(), seat, near)
        return piece and piece.reversed()
    shares = np.linspace(0, 1, 1001)
    points = edge.point(shares)
    crossing = int(np.argmax(points[:, 0] < seat))
    return Edge(edge.start, (seat, float(points[crossing, 1])), edge.sweep * float(shares[crossing]))

"""Recover the lines and arcs of an outline that was saved in small pieces.

Left as facets, a groove would have a stress singularity at every corner.
"""

import math

import numpy as np

from ...common.si import DEG, Floats, floats
from ..outline import Edge, Outline, area_integral, turn
from .drawing import arc_through

MAX_FACET = 25 * DEG


def simplify(outline: Outline, exact: float, rounding: float) -> Outline:
    """Replace each run of edges that lies within `exact` of one line or arc.

    Among facets of like length, the `rounding` of the coordinates is allowed for too.
    """
    turns = [abs(turn(before, after)) for before, after in zip(outline[-1:] + outline[:-1], outline, strict=True)]
    # A run never spans the sharpest corner. Of equals, the same one is taken however the outline was drawn.
    first = max(
        range(len(turns)), key=lambda i: (round(turns[i], 3), round(outline[i].start[0] / exact), outline[i].start[1])
    )
    edges, turns = outline[first:] + outline[:first], turns[first:] + turns[:first]
    corners = floats([edge.start for edge in edges] + [edges[0].start])
    middles = floats([edge.point(0.5) for edge in edges])
    lengths = floats([edge.length for edge in edges])
    curved = np.array([bool(edge.sweep) for edge in edges])
    is_long = ~curved & (lengths > 0.2 * np.ptp(corners[:, 1]))
    sense = area_integral(outline, lambda r, z: r)

    def merged(start: int, stop: int, as_arc: bool) -> Edge | None:
        run = slice(start, stop)
        # Facets of an arc are short and alike. A long flat beside them must not be bent to fit.
        ratios = lengths[start + 1 : stop] / lengths[start : stop - 1]
        facets = ~(curved[start + 1 : stop] & curved[start : stop - 1])
        alike = not np.any(facets & (np.abs(np.log(ratios)) > 1.4))
        if as_arc and (not alike or max(turns[start + 1 : stop]) > MAX_FACET):
            return None
        ends, beside = lengths[[start, stop - 1]], lengths[[start + 1, stop - 2]]
        has_land = as_arc and np.any((ends > 1.5 * beside + 3 * rounding) & ~curved[[start, stop - 1]])
        tolerance = max(exact, 1.5 * rounding) if alike and not has_land else exact
        between = corners[start + 1 + np.argmin(np.abs(np.cumsum(lengths[run])[:-1] - lengths[run].sum() / 2))]
        edge = arc_through(corners[start], between, corners[stop])
        edge = edge if as_arc else Edge(edge.start, edge.end)
        if edge.sweep * sense > 0 and is_long[run].any():  # Two cones with a land between them also lie on a circle.
            return None
        points = np.concatenate([corners[start + 1 : stop], middles[run][curved[run]]])
        fits = edge.chord > tolerance and abs(edge.sweep) < 200 * DEG and _distance(edge, points) <= tolerance
        return edge if fits else None

    result, start = [], 0
    while start < len(edges):
        best, end = edges[start], start + 1
        for as_arc in (False, True):
            for stop in range(start + 2, len(edges) + 1):
                edge = merged(start, stop, as_arc)
                if edge is None:
                    break
                # Any two facets lie on a circle; it takes three to show one.
                if stop > end and (not as_arc or stop - start > 2 or curved[start:stop].all()):
                    best, end = edge, stop
        result.append(best if abs(best.sweep) * best.chord / 8 > exact / 100 else Edge(best.start, best.end))
        start = end
    return tuple(result)


def _distance(edge: Edge, points: Floats) -> float:
    if edge.sweep:
        return float(np.abs(np.linalg.norm(points - edge.centre, axis=1) - edge.radius).max())
    heading = float(edge.heading(0.0))
    return float(np.abs((points - edge.start) @ [-math.sin(heading), math.cos(heading)]).max())

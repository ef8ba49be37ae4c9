"""The inclined edges of an outline on which rollers could run. Lengths may be in any unit."""

import math
from itertools import combinations, pairwise

import numpy as np

from ....common.si import DEG, floats
from ...outline import Edge, Outline, turn
from ..drawing import arc_through


def slope(edge: Edge) -> float:
    """The angle of its chord to the axis: positive if its radius grows toward +z."""
    (r, z), (next_r, next_z) = sorted((edge.start, edge.end), key=lambda point: point[1])
    return math.atan2(next_r - r, next_z - z)


def is_inclined(edge: Edge, width: float) -> bool:
    """Whether it leans as a roller's raceway does, and is curved less than a ball's groove in a ring of that width."""
    return DEG < abs(slope(edge)) < 47 * DEG and edge.radius > 0.6 * width


def are_opposed(first: Edge, second: Edge) -> bool:
    """Whether two inclined edges are about each other's mirror image, as the raceways of two rows are."""
    apart = abs(first.point(0.5) - second.point(0.5))
    alike = 0.75 < first.length / second.length < 1.33 and 0.75 < -slope(first) / slope(second) < 1.33
    return alike and bool(apart[0] < 0.2 * first.length < apart[1])


def inclined_tracks(outline: Outline, width: float) -> list[Edge]:
    """The long inclined edges that face outward on an anticlockwise outline, the longest first."""
    facing = [edge for edge in outline if edge.end[1] - edge.start[1] > 0.15 * width and is_inclined(edge, width)]
    return sorted((edge for edge in facing if edge.sweep < 5 * DEG), key=lambda edge: -edge.length)


def two_rows(outline: Outline, width: float) -> tuple[Edge, Edge] | None:
    """The two opposed tracks of an outline, that toward -z first; None if it has none, or has a much longer one."""
    tracks = inclined_tracks(outline, width)
    for first, second in combinations(tracks, 2):
        if are_opposed(first, second) and first.length > 0.75 * tracks[0].length:
            return (first, second) if first.start[1] < second.start[1] else (second, first)
    return None


def one_cone(outline: Outline, width: float) -> Edge | None:
    """The longest inclined track, if it is as long and as straight as the raceway of a cone or a cup."""
    tracks = inclined_tracks(outline, width)
    return tracks[0] if tracks and tracks[0].length > 0.3 * width and abs(tracks[0].sweep) < 5 * DEG else None


def with_whole_tracks(outline: Outline, width: float) -> Outline:
    """The outline with one edge for each inclined track that is drawn in pieces, as a crowned one is."""
    whole, start = [], 0
    while start < len(outline):
        best, end = outline[start], start + 1
        for stop in range(start + 2, len(outline) + 1):
            before, after = outline[stop - 2 : stop]
            if not (is_inclined(before, width) and is_inclined(after, width) and abs(turn(before, after)) < 8 * DEG):
                break
            if edge := _as_one(outline[start:stop], 1e-3 * width):
                best, end = edge, stop
        whole.append(best)
        start = end
    return tuple(whole)


def _as_one(run: Outline, tolerance: float) -> Edge | None:
    corners = floats([edge.start for edge in run[1:]])
    places = np.vstack([corners, [edge.point(0.5) for edge in run]])
    line = Edge(run[0].start, run[-1].end)
    heading = float(line.heading(0.0))
    if np.abs((places - line.start) @ [-math.sin(heading), math.cos(heading)]).max() < tolerance:
        return line
    if all(not first.sweep and abs(first.length / second.length - 1) < 0.1 for first, second in pairwise(run)):
        places = corners  # Only the corners of like facets lie on their arc.
    arc = arc_through(line.start, places[np.linalg.norm(places - line.point(0.5), axis=1).argmin()], line.end)
    fits = arc.sweep and np.abs(np.linalg.norm(places - arc.centre, axis=1) - arc.radius).max() < tolerance
    return arc if fits else None

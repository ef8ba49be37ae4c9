"""Six-node triangles, each split in four.

A new node's number follows from those of its edge, so neighbours agree on it with no search. Some numbers stay unused.
"""

import numpy as np

from ..common.si import Floats, Integers

SIDES = [[0, 1, 3], [1, 2, 4], [2, 0, 5]]  # A triangle's edges, each as start, end and middle.
# Nodes 6 to 11 are the middles of the sides' halves, in turn, and 12 to 14 those of the three new edges.
_NEW_EDGES = [[3, 5], [3, 4], [4, 5]]
_QUARTERS = [[0, 3, 5, 6, 12, 11], [3, 1, 4, 7, 8, 13], [5, 4, 2, 14, 9, 10], [3, 4, 5, 13, 14, 12]]


def split_edges(edges: Integers, node_count: int) -> Integers:
    """Both halves of each edge, in turn. An edge is a row of start, end and middle."""
    start, end, middle = edges.reshape(-1, 3).T
    first = node_count + 2 * middle
    return np.column_stack([start, middle, first + (start > end), middle, end, first + (start < end)]).reshape(-1, 3)


def split_triangles(points: Floats, triangles: Integers) -> tuple[Floats, Integers]:
    """The points, and each triangle's four in turn. A side is a line or an arc, and its new nodes lie on that."""
    count, old = len(points), points[:, 0] + 1j * points[:, 1]
    halves = split_edges(triangles[:, SIDES], count)
    chords = old[halves[:, 1]] - old[halves[:, 0]]
    sweep = np.repeat(np.angle(chords[1::2] / chords[::2]), 2)  # Of each half.
    new = np.concatenate([old, np.zeros(2 * count), old[triangles[:, _NEW_EDGES]].mean(axis=-1).ravel()])
    new[halves[:, 2]] = old[halves[:, :2]].mean(axis=1) - 0.5j * chords * np.tan(sweep / 4)
    nodes = np.hstack([triangles, halves[:, 2].reshape(-1, 6), np.arange(3 * count, len(new)).reshape(-1, 3)])
    return np.column_stack([new.real, new.imag]), nodes[:, _QUARTERS].reshape(-1, 6)

"""Sections and solids of revolution. The axis is x, and a section stands above it in the plane z = 0."""

from typing import Any

import numpy as np
import pyvista as pv

from ....common.si import Floats, Integers, floats
from ...analysis.pictured.cutaway import ElementRow


def in_space(points: Floats) -> Floats:
    """(r, z) points in the plane of the section."""
    return floats(np.stack([points[..., 1], points[..., 0], np.zeros(points.shape[:-1])], axis=-1))


def polygon(outline: Floats) -> Any:
    """The face within a closed outline."""
    return pv.PolyData(in_space(outline), faces=[len(outline), *range(len(outline))]).clean().triangulate()


def meshed(points: Floats, triangles: Integers) -> Any:
    """A face of six-node triangles, each as four flat ones."""
    faces: Any = triangles[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3)
    return pv.PolyData.from_regular_faces(in_space(points), faces)


def border(face: Any) -> Any:
    """The lines round a face, with its values."""
    return face.extract_feature_edges(feature_edges=False, manifold_edges=False, non_manifold_edges=False)


def within(shape: Any, low: Floats, high: Floats) -> Any:
    """What lies between two (r, z) corners."""
    slack = 1e-6 * (high - low)
    for normals, corner in ((("-x", "-y"), low - slack), (("x", "y"), high + slack)):
        for normal in normals:
            shape = shape.clip(normal, origin=in_space(corner)) if shape.n_points else shape
    return shape


def skin(face: Any, opening: float) -> Any:
    """That of the solid of a face, less a wedge of `opening` degrees from the top toward +z."""
    sweep = opening - 360
    turned = border(face).extrude_rotate(
        resolution=round(-sweep / 4), angle=sweep, capping=False, rotation_axis=(1, 0, 0)
    )
    return _smoothed(turned.triangulate(), 20)


def on_both_cuts(shape: Any, opening: float) -> Any:
    """A face or its border, on each side of that wedge."""
    return pv.merge([shape, shape.rotate_x(opening)], merge_points=False)


def _smoothed(surface: Any, sharp: float) -> Any:
    """With normals that round it, but for edges of over `sharp` degrees."""
    return surface.compute_normals(cell_normals=False, split_vertices=True, feature_angle=sharp)


def elements(row: ElementRow, opening: float) -> Any:
    """Those outside that wedge. The first is at the bottom, and "number" counts them from there."""
    along, radius = row.profile.T[:, :, None]
    turn, normal = np.linspace(0, 2 * np.pi, 33), floats([row.axis[1], -row.axis[0]])
    points = in_space(row.centre + along[..., None] * row.axis + (radius * np.cos(turn))[..., None] * normal)
    points[..., 2] = radius * np.sin(turn)
    first = np.arange(points[..., 0].size).reshape(points.shape[:2])[:-1, :-1].reshape(-1, 1)
    quads: Any = first + np.array([0, 1, len(turn) + 1, len(turn)])
    one = pv.PolyData.from_regular_faces(points.reshape(-1, 3), quads).clean(tolerance=1e-6 * float(radius.max()))
    one = _smoothed(one, 40)
    shown = []
    for number in range(row.bearing.element_count):
        angle = (180 + 360 * number / row.bearing.element_count) % 360
        if not 1e-6 < angle < opening:
            shown.append(one.rotate_x(angle, transform_all_input_vectors=True))
            shown[-1].point_data["number"] = np.full(one.n_points, number)
    return pv.merge(shown, merge_points=False)

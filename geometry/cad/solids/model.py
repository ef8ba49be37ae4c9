"""The solids of a Gmsh model, about the axis that most of its circles share."""

from typing import Any

import numpy as np

from ....common.errors import require
from ..drawing import Drawing, Element
from ..flange import outside_radius
from .curves import circle_through, points_on, shared_axis
from .elements import balls_of, roller_of
from .sections import Solid


def read_solids(gmsh: Any) -> Drawing:
    """Each part is named "solid N of M", in the file's order. A solid that has no closed section is left out."""
    remedy = "Export the ring or the bearing"
    entities = gmsh.model.getEntities(3)
    faces = [_faces(gmsh, entity) for entity in entities]
    tags = sorted({tag for of_solid in faces for curves in of_solid.values() for tag in curves})
    rough = {tag: points_on(gmsh, tag, 9) for tag in tags}
    circles = {tag: circle for tag in tags if (circle := circle_through(rough[tag]))}
    require(circles, "", "it is not a solid of revolution: it has no circular edge", remedy)
    axis = shared_axis(list(circles.values()))
    solids = [Solid(gmsh, each, rough, circles, axis) for each in faces]
    rings = {f"solid {number} of {len(solids)}": solid for number, solid in enumerate(solids, 1) if solid.is_ring}
    require(rings, "", "it is not a solid of revolution: no edge runs round an axis", remedy)
    parts = {name: edges for name, ring in rings.items() if (edges := ring.section())}
    bars = {name: edges for name, ring in rings.items() if name not in parts and (edges := ring.section(to_axis=True))}
    return Drawing(
        [edge for edges in parts.values() for edge in edges],
        "mm",
        radius_first=True,
        parts=parts,
        envelope=_envelope(list(rings.values())),
        holes={name: rings[name].holes for name in parts | bars},
        bars=bars,
        elements=_elements(solids),
    )


def _faces(gmsh: Any, solid: tuple[int, int]) -> dict[int, list[int]]:
    """The curves round each face of a solid, but for those that have shrunk to a point."""
    faces = gmsh.model.getAdjacencies(*solid)[1].tolist()
    curves = {face: sorted(set(gmsh.model.getAdjacencies(2, face)[1].tolist())) for face in faces}
    return {face: [tag for tag in tags if gmsh.model.getType(1, tag) != "Unknown"] for face, tags in curves.items()}


def _envelope(rings: list[Solid]) -> tuple[float, float, float]:
    r, z = np.vstack([ring.places for ring in rings]).T
    profiles = [curve for ring in rings for curve in ring.profiles]
    outside = outside_radius(profiles, above=(r.min() + r.max()) / 2)
    return 2 * float(r.min()), 2 * outside, float(np.ptp(z))


def _elements(solids: list[Solid]) -> tuple[Element, ...]:
    """One of each size and place in (r, z)."""
    balls = [ball for solid in solids for ball in balls_of(solid)]
    rollers = [roller for solid in solids if not solid.is_ring and (roller := roller_of(solid))]
    distinct = {(round(each.r, 2), round(each.z, 2), round(each.diameter, 2)): each for each in balls + rollers}
    return tuple(distinct.values())

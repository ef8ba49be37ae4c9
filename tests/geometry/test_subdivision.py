"""Elements that are split in four, against Gmsh's own refinement."""

import numpy as np
import pytest
from scipy.spatial import KDTree

from racelife.geometry import generic_ring, mesh_section
from racelife.geometry.meshing import drawing, element_size


def test_split_elements_have_the_nodes_that_gmsh_gives_them():
    section = generic_ring()
    with drawing(section) as sketch:
        ring = sketch.ring(element_size(section))
        sketch.generate(2)
        own = sketch.mesh(ring)
        for _ in range(2):
            sketch.model.mesh.refine()
        sketch.model.mesh.setOrder(2)
        theirs = sketch.model.mesh.getNodesByElementType(9)[1].reshape(-1, 6, 3)[..., :2]
    for mesh in (own, mesh_section(section).refined().refined()):
        nodes = mesh.points[mesh.triangles]
        nearest = KDTree(theirs.mean(axis=1)).query(nodes.mean(axis=1))[1]
        assert sorted(nearest) == list(range(len(theirs)))
        turned = [np.roll(theirs[nearest].reshape(-1, 2, 3, 2), turn, axis=2).reshape(-1, 6, 2) for turn in range(3)]
        assert np.abs(turned - nodes).max(axis=(2, 3)).min(axis=0).max() < 1e-8
        # Neighbours share their nodes, and the seat and the raceway keep theirs.
        assert not KDTree(mesh.points).query_pairs(1e-9)
        assert set(mesh.seat.ravel()) == set(np.flatnonzero(np.abs(mesh.points[:, 0]) < 1e-12))
        assert mesh.points[mesh.seat[:, 2]] == pytest.approx(mesh.points[mesh.seat[:, :2]].mean(axis=1))
        assert len(mesh.raceway) - 1 == 4 * (len(mesh_section(section).raceway) - 1)

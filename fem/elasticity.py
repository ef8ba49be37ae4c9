"""Axisymmetric linear elasticity on quadratic triangles.

The axis is z, and (u, w) are the radial and axial displacements. The strains are

    ε_r = ∂u/∂r,   ε_z = ∂w/∂z,   ε_θ = u/r,   γ_rz = ∂u/∂z + ∂w/∂r,

and every integral carries the weight r, so forces are per radian. Lengths are in ring widths and
Young's modulus is 1. The mesh's x is measured from the seat, so r = RF + x inside the forms.
"""

from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import bsr_array, csr_array
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP2, MeshTri2
from skfem.quadrature import get_quadrature

from ..common.errors import SolverError
from ..common.si import Floats, Integers, floats
from ..geometry import Mesh

_ELEMENT = ElementTriP2()
_POINTS, _WEIGHTS = get_quadrature(_ELEMENT, 4)


def _shape_functions(points: Floats) -> tuple[Floats, Floats]:
    """Their values (function, point) and slopes (function, axis, point) at `points` of the reference triangle."""
    values, slopes = zip(*(_ELEMENT.lbasis(points, index) for index in range(6)), strict=True)
    return floats(values), floats(slopes)


_VALUES, _SLOPES = _shape_functions(_POINTS)
_SLOPES_AT_NODES = _shape_functions(_ELEMENT.doflocs.T)[1]


def _mapped(nodes: Floats, slopes: Floats) -> tuple[Floats, Floats, Floats]:
    """For elements with `nodes` (element, node, axis): ∂/∂r and ∂/∂z as (element, function, point), and det J."""
    by_s, by_t = slopes[:, 0], slopes[:, 1]
    r_s, r_t, z_s, z_t = ((nodes[..., axis] @ each)[:, None] for axis in (0, 1) for each in (by_s, by_t))
    det = r_s * z_t - r_t * z_s
    return z_t / det * by_s - z_s / det * by_t, r_s / det * by_t - r_t / det * by_s, det[:, 0]


class Discretisation:
    """The shape functions of a mesh, which serve every radius and material.

    `x` and `weights` are those of the quadrature points. `values` takes a nodal field to them. `shapes`, `d_r` and
    `d_z` hold the shape functions and their slopes there, as (element, function, point).
    """

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, triangles, count = mesh, mesh.triangles, len(mesh.points)
        self.d_r, self.d_z, det = _mapped(mesh.points[triangles], _SLOPES)
        self.shapes = np.broadcast_to(_VALUES, self.d_r.shape)
        nodes = np.repeat(triangles, len(_WEIGHTS), axis=0)
        entries = np.swapaxes(self.shapes, 1, 2).ravel(), nodes.ravel(), np.arange(0, nodes.size + 1, 6)
        self.values = csr_array(entries, shape=(len(nodes), count))
        self.x, self.weights = self.values @ mesh.points[:, 0], (np.abs(det) * _WEIGHTS).ravel()
        # The pairs of nodes that share an element, and the pair of each entry of the element matrices.
        pairs, self._pair = np.unique((triangles[..., None] * count + triangles[:, None]).ravel(), return_inverse=True)
        self.rows, self.columns = np.divmod(pairs, count)
        self.starts = np.searchsorted(self.rows, np.arange(count + 1))

    def by_element(self, values: Floats) -> Floats:
        """`values` at the quadrature points, as (element, 1, point)."""
        return values.reshape(len(self.d_r), 1, -1)

    def summed(self, matrices: Floats) -> Floats:
        """Element matrices (element, function, function), added up for each pair of `rows` and `columns`."""
        return floats(np.bincount(self._pair, matrices.ravel()))

    @cached_property
    def gradient(self) -> list[Any]:
        """The two matrices that take a nodal field to ∂/∂r and ∂/∂z at the nodes, averaged over the elements there."""
        return self._gradient_at(np.arange(len(self.mesh.points)))

    @cached_property
    def raceway_gradient(self) -> list[Any]:
        """Their rows for the raceway's nodes."""
        return self._gradient_at(self.mesh.raceway)

    def _gradient_at(self, nodes: Integers) -> list[Any]:
        row_of = np.full(len(self.mesh.points), -1)
        row_of[nodes] = np.arange(len(nodes))
        triangles = self.mesh.triangles[np.any(row_of[self.mesh.triangles] >= 0, axis=1)]
        element, corner = np.nonzero(row_of[triangles] >= 0)
        rows = row_of[triangles[element, corner]]
        places, shares = (np.repeat(rows, 6), triangles[element].ravel()), 1 / np.bincount(rows)[rows, None]
        return [
            csr_array(((slopes[element, :, corner] * shares).ravel(), places), shape=(len(nodes), len(row_of)))
            for slopes in _mapped(self.mesh.points[triangles], _SLOPES_AT_NODES)[:2]
        ]

    @cached_property
    def basis(self) -> Any:
        """The same shape functions for scikit-fem's forms."""
        curved = MeshTri2(np.ascontiguousarray(self.mesh.points.T), np.ascontiguousarray(self.mesh.triangles.T))
        return Basis(curved, _ELEMENT, quadrature=(_POINTS, _WEIGHTS), disable_doflocs=True)

    def matrix(self, form: Any) -> Any:
        """A bilinear form of one scalar field, assembled in the order of the mesh's nodes."""
        entries = self.summed(BilinearForm(form).elemental(self.basis).data.reshape(6, 6, -1).T)
        return csr_array((entries, self.columns, self.starts))

    @property
    def seat_weights(self) -> Floats:
        """Each node's share of the seat's length."""
        return self.length_shares(self.mesh.seat)

    def length_shares(self, edges: Integers) -> Floats:
        """Each node's share of the length of some straight `edges` along z; Simpson's weights are exact on them."""
        heights = self.mesh.points[:, 1]
        lengths = np.abs(heights[edges[:, 0]] - heights[edges[:, 1]])
        return floats(np.bincount(edges.ravel(), np.outer(lengths, [1 / 6, 1 / 6, 4 / 6]).ravel(), len(heights)))


def edge_shapes(s: Floats) -> Floats:
    """The shape functions of an edge's start, end and middle, along a last axis, at the fraction `s` of it."""
    return np.stack([(1 - s) * (1 - 2 * s), s * (2 * s - 1), 4 * s * (1 - s)], axis=-1)


class ElasticBody:
    """An elastic body at the radius factor `rf`, factorised once and held axially at the nodes `held`.

    Vectors hold each node's radial part, then its axial one.
    """

    def __init__(self, space: Discretisation, rf: float, poisson_ratio: float, held: Integers) -> None:
        self.space, self.rf = space, rf
        self.mu = 1 / (2 * (1 + poisson_ratio))
        self.lam = 2 * self.mu * poisson_ratio / (1 - 2 * poisson_ratio)
        self.radius = rf + space.mesh.points[:, 0]
        self.free = np.column_stack([self.radius > 1e-9, np.ones(len(self.radius), dtype=bool)])
        self.free[held, 1] = False
        self.stiffness = self.assemble(rf + space.x, 1 / (rf + space.x))
        try:
            # Symmetric positive definite: no pivoting, and an ordering that keeps the symmetry.
            self.lu = splu(self.stiffness, "MMD_AT_PLUS_A", 0.0, relax=1, panel_size=1, options={"SymmetricMode": True})
        except RuntimeError as error:
            raise SolverError(f"the stiffness matrix of the section is singular: {error}") from error

    def assemble(self, r: Floats, per_r: Floats) -> Any:
        """The stiffness, given r and 1/r at the quadrature points. A held displacement keeps only its diagonal."""
        space, lam, mu = self.space, self.lam, self.mu
        d_r, d_z, hoop = space.d_r, space.d_z, space.shapes * space.by_element(per_r)
        weights = space.by_element(r * space.weights)

        def integral(test: Floats, trial: Floats) -> Floats:
            return floats((test * weights) @ np.swapaxes(trial, 1, 2))

        # The virtual work σ(u) : ε(v) r, in blocks, for all pairs of shape functions at once.
        of_r, of_z, dilation = integral(d_r, d_r), integral(d_z, d_z), d_r + hoop
        radial = lam * integral(dilation, dilation) + mu * (2 * (of_r + integral(hoop, hoop)) + of_z)
        axial = (lam + 2 * mu) * of_z + mu * of_r
        radial_from_axial = lam * integral(dilation, d_z) + mu * integral(d_z, d_r)
        parts = radial, radial_from_axial, np.swapaxes(radial_from_axial, 1, 2), axial
        blocks = np.column_stack([space.summed(part) for part in parts]).reshape(-1, 2, 2)
        held = ~(self.free[:, 0] & self.free[:, 1])
        touched = np.flatnonzero(held[space.rows] | held[space.columns])
        rows, columns = space.rows[touched], space.columns[touched]
        diagonal = (rows == columns)[:, None, None] & np.eye(2, dtype=bool)
        blocks[touched] *= diagonal | (self.free[rows, :, None] & self.free[columns, None, :])
        return bsr_array((blocks, space.columns, space.starts)).tocsr().T

    @property
    def pressure_load(self) -> Floats:
        """Radial nodal forces of a unit pressure on the seat, as if it pushed outward."""
        return self.rf * self.space.seat_weights

    @property
    def spin_load(self) -> Floats:
        """Radial nodal forces of ρω² = 1."""
        return floats(self.space.values.T @ ((self.rf + self.space.x) ** 2 * self.space.weights))

    def face_load(self, direction: int, radii: tuple[float, float] | Floats) -> Floats:
        """Nodal shares, which sum to 1, of an even pressure on the face toward +z or -z, between two radii."""
        mesh = self.space.mesh
        heights, edges = direction * mesh.points[:, 1], mesh.boundary
        edges = edges[np.all(heights[edges] > heights.max() - 1e-6, axis=1)]
        start, end = self.radius[edges[:, :2]].T
        low, high = np.clip(np.sort([start, end], axis=0), *radii)
        # Two Gauss points on the pressed part of each edge.
        r = (low + high) / 2 + np.outer([-1, 1], high - low) / np.sqrt(12)
        shapes = edge_shapes((r - start) / (end - start))
        forces = np.sum(shapes * (r * (high - low))[..., None], axis=0)
        return floats(np.bincount(edges.ravel(), forces.ravel(), len(self.radius)) / forces.sum())

    def expansion_load(self, expansion: Floats) -> Floats:
        """Radial and axial nodal forces (2, node) of a free thermal strain that is given at the nodes."""
        space, r = self.space, self.space.by_element(self.rf + self.space.x)
        stress = space.by_element((3 * self.lam + 2 * self.mu) * (space.values @ expansion) * space.weights)
        works = stress * (space.d_r * r + space.shapes), stress * space.d_z * r
        return np.stack([np.bincount(space.mesh.triangles.ravel(), work.sum(axis=-1).ravel()) for work in works])

    def as_vector(self, radial: Floats) -> Floats:
        """Radial nodal forces (node, ...) as a load vector."""
        vector = np.zeros((self.free.size, *radial.shape[1:]))
        vector[::2] = radial
        vector[~self.free.ravel()] = 0
        return vector

    @staticmethod
    def as_nodal(vector: Floats) -> Floats:
        """A vector as (2, node, ...)."""
        return np.stack([vector[::2], vector[1::2]])

    def displacement(self, radial_forces: Floats, axial_forces: Floats | None = None) -> Floats:
        """Displacements (2, node, ...) under nodal forces (node, ...). The axial ones must balance."""
        vector = self.as_vector(radial_forces)
        if axial_forces is not None:
            vector[1::2] = (axial_forces.T * self.free[:, 1]).T
        return self.as_nodal(self.lu.solve(vector))

    def stress(
        self, radial: Floats, gradients: list[Floats], radius: Floats, expansion: Floats | float = 0.0
    ) -> Floats:
        """Radial, axial, hoop and shear stress on axis 0, from u, then u_r, u_z, w_r and w_z, at `radius`.

        `expansion` is the free thermal strain, which makes no stress.
        """
        u_r, u_z, w_r, w_z = gradients
        normal = np.stack([u_r, w_z, np.divide(radial, radius, out=u_r.copy(), where=radius > 1e-9)]) - expansion
        return np.concatenate([self.lam * normal.sum(axis=0) + 2 * self.mu * normal, [self.mu * (u_z + w_r)]])

    def free_surface(self, stress: Floats, heading: Floats) -> Floats:
        """Stresses on an unloaded surface that runs at `heading` radians from the r axis.

        The elements give the two strains within the surface far better than the one across it. So
        the traction that they leave there is relaxed to zero, at constant surface strain.
        """
        radial, axial, hoop, shear = stress
        cos, sin = np.cos(heading), np.sin(heading)
        along = radial * cos**2 + axial * sin**2 + 2 * shear * cos * sin
        relaxed = self.lam / (self.lam + 2 * self.mu) * (radial + axial - along)
        along = along - relaxed
        return np.stack([along * cos**2, along * sin**2, hoop - relaxed, along * cos * sin])

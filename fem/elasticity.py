"""Axisymmetric linear elasticity on quadratic triangles.

The axis is z, and (u, w) are the radial and axial displacements. The strains are

    ε_r = ∂u/∂r,   ε_z = ∂w/∂z,   ε_θ = u/r,   γ_rz = ∂u/∂z + ∂w/∂r,

and every integral carries the weight r, so forces are per radian. Lengths are in ring widths and
Young's modulus is 1. The mesh's x is measured from the seat, so r = RF + x inside the forms.
"""

from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import bsr_array, coo_array
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP2, LinearForm, MeshTri2

from ..common.errors import SolverError
from ..common.si import Floats, Integers, floats
from ..geometry import Mesh


class Discretisation:
    """The shape functions of a mesh, which serve every radius and material.

    `x` and `weights` are those of the quadrature points. `values` takes a nodal field to them.
    """

    def __init__(self, mesh: Mesh) -> None:
        triangles, count = mesh.triangles, len(mesh.points)
        curved = MeshTri2(np.ascontiguousarray(mesh.points.T), np.ascontiguousarray(triangles.T))
        self.mesh, self.basis = mesh, Basis(curved, ElementTriP2(), intorder=4, disable_doflocs=True)
        # The pairs of nodes that share an element, and the pair of each entry of the element matrices.
        pairs, self.pair = np.unique((triangles.T * count + triangles.T[:, None]).ravel(), return_inverse=True)
        self.rows, self.columns = np.divmod(pairs, count)
        self.values = self._at_points(floats([function for (function,) in self.basis.basis]))
        self.x, self.weights = self.values @ mesh.points[:, 0], floats(self.basis.dx).ravel()

    @cached_property
    def gradient(self) -> list[Any]:
        """The two matrices that take a nodal field to ∂/∂r and ∂/∂z at the nodes, averaged over the elements there."""
        return self._gradient_in(np.arange(len(self.mesh.triangles)))

    @cached_property
    def raceway_gradient(self) -> list[Any]:
        """Their rows for the raceway's nodes."""
        beside = np.flatnonzero(np.isin(self.mesh.triangles, self.mesh.raceway).any(axis=1))
        return [matrix.tocsr()[self.mesh.raceway] for matrix in self._gradient_in(beside)]

    @cached_property
    def slopes(self) -> list[Any]:
        """The two matrices that take a nodal field to ∂/∂r and ∂/∂z at the quadrature points."""
        slopes = floats([function.grad for (function,) in self.basis.basis])
        return [self._at_points(slopes[:, axis]) for axis in (0, 1)]

    def _gradient_in(self, elements: Integers) -> list[Any]:
        basis, triangles = self.basis, self.mesh.triangles[elements]
        nodes = basis.elem.doflocs.T, np.ones(6)
        at_nodes = Basis(
            basis.mesh, basis.elem, elements=elements, quadrature=nodes, dofs=basis.dofs, disable_doflocs=True
        )
        slopes = floats([function.grad for (function,) in at_nodes.basis]) / np.bincount(triangles.ravel())[triangles]
        return [self._operator(slopes[:, axis], triangles, triangles, len(self.mesh.points)) for axis in (0, 1)]

    def _at_points(self, entries: Floats) -> Any:
        points = np.arange(self.basis.dx.size).reshape(self.basis.dx.shape)
        return self._operator(entries, points, self.mesh.triangles, points.size)

    def _operator(self, entries: Floats, rows: Integers, triangles: Integers, count: int) -> Any:
        """A matrix of `count` rows. `entries` is (shape function, element, point), and `rows` is (element, point)."""
        places = (np.broadcast_to(index, entries.shape).ravel() for index in (rows, triangles.T[..., None]))
        return coo_array((entries.ravel(), tuple(places)), shape=(count, len(self.mesh.points)))

    def matrix(self, form: Any) -> Any:
        """A bilinear form of one scalar field, assembled in the order of the mesh's nodes."""
        entries = np.bincount(self.pair, BilinearForm(form).elemental(self.basis).data)
        return coo_array((entries, (self.rows, self.columns))).tocsr()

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
            self.lu = splu(self.stiffness, "MMD_AT_PLUS_A", 0.0, relax=4, panel_size=2, options={"SymmetricMode": True})
        except RuntimeError as error:
            raise SolverError(f"the stiffness matrix of the section is singular: {error}") from error

    def assemble(self, r: Floats, per_r: Floats) -> Any:
        """The stiffness, given r and 1/r at the quadrature points. A held displacement keeps only its diagonal."""
        space, shape = self.space, self.space.basis.dx.shape
        lam, mu, weights = self.lam, self.mu, (r * space.weights).reshape(shape)[:, None]
        # Each shape function's ∂/∂r, ∂/∂z and hoop strain, as (element, function, point).
        d_r, d_z = floats([function.grad for (function,) in space.basis.basis]).transpose(1, 2, 0, 3)
        hoop = np.stack([function * per_r.reshape(shape) for (function,) in space.basis.basis], axis=1)

        def integral(trial: Floats, test: Floats) -> Floats:
            return floats((trial * weights) @ np.swapaxes(test, 1, 2))

        # The virtual work σ(u) : ε(v) r, in blocks, for all pairs of shape functions at once.
        of_r, of_z, dilation = integral(d_r, d_r), integral(d_z, d_z), d_r + hoop
        radial = lam * integral(dilation, dilation) + mu * (2 * (of_r + integral(hoop, hoop)) + of_z)
        axial = (lam + 2 * mu) * of_z + mu * of_r
        radial_from_axial = lam * integral(d_z, dilation) + mu * integral(d_r, d_z)
        parts = radial, radial_from_axial, np.swapaxes(radial_from_axial, 1, 2), axial
        sums = [np.bincount(space.pair, np.moveaxis(part, 0, -1).ravel()) for part in parts]
        blocks = np.column_stack(sums).reshape(-1, 2, 2)
        held = np.flatnonzero(~self.free.all(axis=1))
        touched = np.flatnonzero(np.isin(space.rows, held) | np.isin(space.columns, held))
        rows, columns = space.rows[touched], space.columns[touched]
        diagonal = (rows == columns)[:, None, None] & np.eye(2, dtype=bool)
        blocks[touched] *= diagonal | (self.free[rows, :, None] & self.free[columns, None, :])
        starts = np.searchsorted(space.rows, np.arange(len(self.radius) + 1))
        return bsr_array((blocks, space.columns, starts)).tocsr().T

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
        basis = self.space.basis
        r = (self.rf + self.space.x).reshape(basis.dx.shape)
        stress = (3 * self.lam + 2 * self.mu) * (self.space.values @ expansion).reshape(basis.dx.shape)
        forms = LinearForm(lambda v, _: stress * (v.grad[0] * r + v)), LinearForm(lambda v, _: stress * v.grad[1] * r)
        return np.stack([np.bincount(self.space.mesh.triangles.T.ravel(), f.elemental(basis).data) for f in forms])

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

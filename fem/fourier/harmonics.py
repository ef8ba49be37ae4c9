"""An elastic body of revolution under loads that go as cos nθ.

The displacements are u = U cos nθ, w = W cos nθ and v = V sin nθ: radial, axial and round the axis. Each n
is a problem of its own on the section's mesh, with the strains

    ε_r = U_r,   ε_z = W_z,   ε_θ = (U + n V)/r,   γ_rz = U_z + W_r,   γ_rθ = V_r - (V + n U)/r,   γ_θz = V_z - n W/r.

Vectors hold U at every node, then W, then V. The units are those of `elasticity`.
"""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import block_array, coo_array, csc_array, diags_array, eye_array, kron
from scipy.sparse.linalg import splu

from ...common.numerics import Spline
from ...common.si import Floats, Integers, floats
from ..elasticity import ElasticBody

_EACH_UP_TO = 6  # Above this order the solutions vary so smoothly that a few stand for all.
_STEP = 1.3


def solved_orders(highest: int) -> list[int]:
    """The orders that are solved so that all up to `highest` can be interpolated."""
    orders = list(range(_EACH_UP_TO + 1))
    while orders[-1] < max(highest, 4 * _EACH_UP_TO):
        orders.append(round(orders[-1] * _STEP))
    return orders


def order_weights(highest: int) -> Floats:
    """(order, solved order): the weights that give every order from the solved ones, by a spline in log n."""
    solved, first = solved_orders(highest), _EACH_UP_TO - 1
    weights = np.eye(highest + 1, len(solved))
    spline = Spline(np.log(solved[first:]), np.eye(len(solved))[first:], degree=5)
    weights[first:] = spline(np.log(np.arange(first, highest + 1)))
    return weights


def _strains(per_r: Any, by_r: Any, by_z: Any, none: Any) -> tuple[list[list[Any]], list[list[Any]]]:
    """The blocks of B₀ and B₁, so that the six strains are (B₀ + n B₁) times the displacements."""
    plain = [[by_r, none, none], [none, by_z, none], [per_r, none, none], [by_z, by_r, none]]
    plain += [[none, none, by_r - per_r], [none, none, by_z]]
    with_n = [[none] * 3, [none] * 3, [none, none, per_r], [none] * 3, [-per_r, none, none], [none, -per_r, none]]
    return plain, with_n


def strain_operators(values: Any, slopes: list[Any], r: Floats) -> tuple[Any, Any]:
    """B₀ and B₁ at points of radius `r`. `values` and `slopes` take a nodal field to its value and slopes there."""
    plain, with_n = _strains(diags_array(1 / r) @ values, slopes[0], slopes[1], coo_array(values.shape))
    return block_array(plain).tocsr(), block_array(with_n).tocsr()


def hookes_law(body: ElasticBody) -> Floats:
    """The 6 × 6 matrix from those strains to the stresses."""
    return floats(np.diag([2, 2, 2, 1, 1, 1]) * body.mu + np.pad(np.full((3, 3), body.lam), (0, 3)))


def _stiffness_parts(body: ElasticBody) -> Floats:
    """K₀, K₁ and K₂ of K = K₀ + n K₁ + n² K₂, as (part, component, component, pair of nodes)."""
    space = body.space
    r, count = space.by_element(body.rf + space.x), len(space.d_r)
    root = np.sqrt(r * space.by_element(space.weights))
    blocks = [np.swapaxes(root * each, 1, 2) for each in (space.shapes / r, space.d_r, space.d_z, 0 * space.d_r)]
    # With Hooke's law as G Gᵀ, the energy is the square of Gᵀ B u.
    half_law = np.linalg.cholesky(hookes_law(body)).T
    plain, with_n = (
        (half_law @ np.block(each).reshape(count, 6, -1)).reshape(count, -1, 18) for each in _strains(*blocks)
    )
    coupled = plain.mT @ with_n
    parts = (part.reshape(count, 3, 6, 3, 6) for part in (plain.mT @ plain, coupled + coupled.mT, with_n.mT @ with_n))
    return floats([[[space.summed(part[:, i, :, j]) for j in range(3)] for i in range(3)] for part in parts])


def _factorised(matrix: Any) -> Any:
    """It is in the order of elimination already, and needs no pivoting."""
    return splu(matrix, "NATURAL", 0.0, relax=1, panel_size=1, options={"SymmetricMode": True})


class HarmonicBody:
    """A body that nothing holds. A body force within `support` widths of z = 0 takes any net force or moment.

    Displacements count from the mean motion of that same part. With `mirrored`, z = 0 is a plane of symmetry.
    """

    def __init__(self, body: ElasticBody, support: float, mirrored: bool = False) -> None:
        space, self.count = body.space, len(body.radius)
        r, heights = body.rf + space.x, space.mesh.points[:, 1]
        first = self.count * np.arange(3)
        places = np.broadcast_arrays(first[:, None, None] + space.rows, first[:, None] + space.columns)
        self._rows, self._columns = (each.ravel() for each in places)
        self._parts = _stiffness_parts(body).reshape(3, -1)
        # The order of the nodes that kept the axisymmetric factors sparse does so here too.
        self._sequence = (np.argsort(body.lu.perm_c.reshape(-1, 2).max(axis=1))[:, None] + first).ravel()
        inside = np.abs(space.values @ heights) <= support
        self._mass = kron(np.eye(3), space.values.T @ diags_array(r * space.weights * inside) @ space.values).tocsr()
        self._radius, self._heights = body.radius, heights
        self._plane = self.count + np.flatnonzero(mirrored & (np.abs(heights) < 1e-9))

    def rigid_modes(self, order: int) -> Floats:
        """The motions (displacement, mode) that strain nothing: along the axis for n = 0; across and tilt for 1."""
        one, none = np.ones(self.count), np.zeros(self.count)
        along, across = np.concatenate([none, one, none]), np.concatenate([one, none, -one])
        tilt = np.concatenate([self._heights, -self._radius, -self._heights])
        modes = {0: [along], 1: [across, tilt]}.get(order, [])
        if self._plane.size:
            modes = modes[:order]
        return floats(modes).reshape(-1, 3 * self.count).T

    def solve(self, order: int, forces: Floats) -> Floats:
        """The displacements under nodal forces per radian, both as (displacement, case)."""
        modes, free = self.rigid_modes(order), self._free()
        if order == 0:  # Nothing twists the body round its axis.
            free[2 * self.count :] = False
        # The loads balance, so these supports carry nothing. They only make the stiffness regular.
        outermost = int(self._radius.argmax())
        free[[outermost, self.count + outermost][1 - order : 1 - order + modes.shape[1]]] = False
        mean = np.linalg.solve(modes.T @ self._mass @ modes, (self._mass @ modes).T)
        balanced = forces - mean.T @ (modes.T @ forces)
        moved, (kept, matrix) = np.zeros_like(forces), self._arranged(free) if order < 2 else self._unsupported
        moved[kept] = _factorised(self._at_order(matrix, order)).solve(balanced[kept])
        return floats(moved - modes @ (mean @ moved))

    def compliance(self, orders: list[int], forces: Floats, readings: Floats) -> list[Floats]:
        """For each order, Rᵀ K⁻¹ F: the `readings` of the displacements under `forces`, both (displacement, case).

        With no rigid mode, that needs no solving: the factors of [[K, F], [Rᵀ, ∞]] hold it as L₂₁ U₁₂.
        """
        (kept, matrix), found = self._unsupported, []
        size, extra = len(kept), max(forces.shape[1], readings.shape[1])
        right, below = (
            csc_array(np.pad(each[kept], ((0, 0), (0, extra - each.shape[1])))) for each in (forces, readings)
        )
        border = block_array([[None, right], [below.T, 1e30 * eye_array(extra)]], format="csc")
        matrix = matrix.copy()
        matrix.resize(border.shape)
        for order in orders:
            if order < 2:
                found.append(readings.T @ self.solve(order, forces))
                continue
            factors = _factorised(self._at_order(matrix, order) + border)
            product = factors.L[size:, :size] @ factors.U[:size, size:].toarray()
            found.append(product[: readings.shape[1], : forces.shape[1]])
        return found

    def _free(self) -> NDArray[np.bool]:
        return ~np.isin(np.arange(3 * self.count), self._plane)

    @cached_property
    def _unsupported(self) -> tuple[Integers, Any]:
        return self._arranged(self._free())

    def _arranged(self, free: NDArray[np.bool]) -> tuple[Integers, Any]:
        """The `free` displacements in their order of elimination, and a matrix that says where each entry goes."""
        kept, place = self._sequence[free[self._sequence]], np.zeros(len(free), dtype=np.int32)
        place[kept] = np.arange(len(kept))
        entries = np.flatnonzero(free[self._rows] & free[self._columns])
        return kept, csc_array((entries, (place[self._rows[entries]], place[self._columns[entries]])))

    def _at_order(self, arranged: Any, order: int) -> Any:
        entries = (floats([1, order, order**2]) @ self._parts)[arranged.data]
        return csc_array((entries, arranged.indices, arranged.indptr), shape=arranged.shape)

"""An elastic body of revolution under loads that go as cos nθ.

The displacements are u = U cos nθ, w = W cos nθ and v = V sin nθ: radial, axial and round the axis. Each n
is a problem of its own on the section's mesh, with the strains

    ε_r = U_r,   ε_z = W_z,   ε_θ = (U + n V)/r,   γ_rz = U_z + W_r,   γ_rθ = V_r - (V + n U)/r,   γ_θz = V_z - n W/r.

Vectors hold U at every node, then W, then V. The units are those of `elasticity`.
"""

from typing import Any

import numpy as np
from scipy.sparse import block_array, coo_array, diags_array, kron
from scipy.sparse.linalg import splu

from ...common.numerics import Spline
from ...common.si import Floats, floats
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


def strain_operators(values: Any, slopes: list[Any], r: Floats) -> tuple[Any, Any]:
    """B₀ and B₁, so that the six strains at some points are (B₀ + n B₁) times the displacements.

    `values` and `slopes` take a nodal field to its value, ∂/∂r and ∂/∂z at those points, of radius `r`.
    """
    by_r, by_z = slopes
    per_r, none = diags_array(1 / r) @ values, coo_array(values.shape)
    plain = [[by_r, none, none], [none, by_z, none], [per_r, none, none], [by_z, by_r, none]]
    plain += [[none, none, by_r - per_r], [none, none, by_z]]
    with_n = [[none] * 3, [none] * 3, [none, none, per_r], [none] * 3, [-per_r, none, none], [none, -per_r, none]]
    return block_array(plain).tocsr(), block_array(with_n).tocsr()


def hookes_law(body: ElasticBody) -> Floats:
    """The 6 × 6 matrix from those strains to the stresses."""
    return floats(np.diag([2, 2, 2, 1, 1, 1]) * body.mu + np.pad(np.full((3, 3), body.lam), (0, 3)))


class HarmonicBody:
    """A body that nothing holds. A body force within `support` widths of z = 0 takes any net force or moment.

    Displacements count from the mean motion of that same part. With `mirrored`, z = 0 is a plane of symmetry.
    """

    def __init__(self, body: ElasticBody, support: float, mirrored: bool = False) -> None:
        space, self.count = body.space, len(body.radius)
        r, heights = body.rf + space.x, space.mesh.points[:, 1]
        plain, with_n = strain_operators(space.values, space.slopes, r)
        law = kron(hookes_law(body), diags_array(r * space.weights)).tocsr()
        coupled = plain.T @ law @ with_n
        self._parts = plain.T @ law @ plain, coupled + coupled.T, with_n.T @ law @ with_n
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
        stiffness = self._parts[0] + order * self._parts[1] + order**2 * self._parts[2]
        modes, free = self.rigid_modes(order), np.ones(3 * self.count, dtype=bool)
        free[self._plane] = False
        if order == 0:  # Nothing twists the body round its axis.
            free[2 * self.count :] = False
        # The loads balance, so these supports carry nothing. They only make the stiffness regular.
        outermost = int(self._radius.argmax())
        free[[outermost, self.count + outermost][1 - order : 1 - order + modes.shape[1]]] = False
        mean = np.linalg.solve(modes.T @ self._mass @ modes, (self._mass @ modes).T)
        balanced = forces - mean.T @ (modes.T @ forces)
        factors = splu(stiffness[free][:, free].tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
        moved = np.zeros_like(forces)
        moved[free] = factors.solve(balanced[free])
        return floats(moved - modes @ (mean @ moved))

"""One section at many radii, from one factorisation.

With r = RF + x, the stiffness is K(RF) = K₀ + (RF - RF₀) A + (λ + 2μ) ∫ u v (1/r - 1/r₀). The solutions
at all radii lie close to a few vectors. These are gathered by solving with K₀ for the residuals at a few
Chebyshev points in 1/r, and each radius is then solved within their span.
"""

import numpy as np

from ..common.errors import SolverError
from ..common.si import Floats, floats
from ..geometry import Section
from ..geometry.meshing import MESH_TOLERANCE
from .elasticity import Discretisation, ElasticBody
from .recovery import raceway_hoop

_PROBES = 5


class _Span:
    """Orthonormal vectors, with each part of the stiffness applied to them and projected on them."""

    def __init__(self, body: ElasticBody, radii: Floats) -> None:
        space, self.body, self.shift = body.space, body, radii - body.rf
        self.slope = body.assemble(np.ones_like(space.x), np.zeros_like(space.x))
        self.values, self.to_nodes = space.values, space.values.T
        # Each load is a mix of these four: the pressure goes as RF, and the spin as (RF + x)².
        powers = self.to_nodes @ (np.vander(space.x, 3) * space.weights[:, None])
        self.patterns = body.as_vector(np.column_stack([space.seat_weights, powers]))
        self.loads = np.zeros((len(radii), 4, 2))
        self.loads[:, 0, 0], self.loads[:, 1:, 1] = radii, np.vander(radii, 3, increasing=True) * [1, 2, 1]
        self.forces = self.patterns @ np.hstack(list(self.loads[:_PROBES]))
        r = radii[:, None] + space.x
        # Over the radii, the hoop term's weight is a mix of a few shapes.
        hoop = (body.lam + 2 * body.mu) * space.weights * (1 / r - 1 / (body.rf + space.x))
        sizes, mixes = np.linalg.eigh(hoop @ hoop.T)
        self.mix = mixes[:, sizes > 1e-13 * sizes[-1]]
        self.shapes = self.mix.T @ hoop
        self.weights = np.column_stack([np.ones_like(radii), self.shift, self.mix])
        self.hoop = np.repeat(self.mix[:_PROBES] @ self.shapes, 2, axis=0).T
        self.basis, self.plain, self.sloped = np.zeros((3, len(self.patterns), 0))
        self.radial = np.zeros((len(space.x), 0))
        self.projected = np.zeros((2 + len(self.shapes), 0, 0))

    def extend(self, vectors: Floats) -> None:
        for _ in range(2):  # Twice, against round-off.
            vectors = vectors - self.basis @ (self.basis.T @ vectors)
            vectors = vectors / np.linalg.norm(vectors, axis=0)
            vectors = vectors @ np.linalg.inv(np.linalg.cholesky(vectors.T @ vectors)).T
        new = (
            vectors,
            self.body.stiffness @ vectors,
            self.slope @ vectors,
            self.values @ vectors[::2],
        )
        old, added = (self.basis, self.plain, self.sloped, self.radial), vectors.shape[1]
        self.basis, self.plain, self.sloped, self.radial = map(np.hstack, zip(old, new, strict=True))
        columns = [self.basis.T @ new[1], self.basis.T @ new[2]]
        columns += [self.radial.T @ (shape[:, None] * new[3]) for shape in self.shapes]
        before, size = self.projected, self.basis.shape[1]
        self.projected = np.empty((len(columns), size, size))
        self.projected[:, :-added, :-added] = before
        self.projected[:, :, -added:], self.projected[:, -added:, :] = columns, np.swapaxes(columns, 1, 2)

    def amounts(self, rows: slice) -> Floats:
        """The solution (vector, 2 × radius) at the radii `rows`."""
        weights, size = self.weights[rows], self.basis.shape[1]
        stiffness = (weights @ self.projected.reshape(len(self.projected), -1)).reshape(len(weights), size, size)
        solved = np.linalg.solve(stiffness, self.basis.T @ self.patterns @ self.loads[rows])
        return floats(np.swapaxes(solved, 0, 1).reshape(size, 2 * len(weights)))

    def residual(self, amounts: Floats) -> Floats:
        """What is left of the `forces` at the probes, which are the first radii."""
        residual = self.forces - self.plain @ amounts - self.sloped @ (amounts * np.repeat(self.shift[:_PROBES], 2))
        residual[::2] -= self.to_nodes @ (self.hoop * (self.radial @ amounts))
        return floats(residual)


def hoop_over_radii(
    section: Section, poisson_ratio: float, space: Discretisation, radii: Floats, tolerance: float = MESH_TOLERANCE
) -> Floats:
    """Hoop stress (raceway node, radius, 2): over the bore pressure, and over ρ ω² W². `radii` rise."""
    allowed = max(0.1 * tolerance, 1e-4) ** 2  # In energy. It leaves a hundredth of the tolerance in the stresses.
    middle = float(space.x.mean())
    ends = 1 / (radii[[0, -1]] + middle)
    body = ElasticBody(space, 1 / ends.mean() - middle, poisson_ratio, space.mesh.seat[0, :1])
    probes = 1 / (ends.mean() + np.ptp(ends) / 2 * np.cos(np.linspace(0, np.pi, _PROBES))) - middle
    span = _Span(body, np.concatenate([probes, radii]))
    for _ in range(60):
        amounts = span.amounts(slice(_PROBES))
        residual = span.residual(amounts)
        correction = body.lu.solve(residual)
        energy = np.sum(span.forces * (span.basis @ amounts if amounts.size else correction), axis=0)
        errors = (residual.T @ correction) / np.sqrt(np.outer(energy, energy))
        if errors.diagonal().max() < allowed:
            displacement = body.as_nodal(span.basis @ span.amounts(slice(_PROBES, None)))
            return raceway_hoop(body, displacement, section, np.repeat(radii, 2)).reshape(-1, len(radii), 2)
        # Only the combinations of corrections that hold a real share of the error join the span.
        shares, combinations = np.linalg.eigh(errors)
        span.extend((correction / np.sqrt(energy)) @ combinations[:, shares > max(allowed / 2, 1e-7 * shares[-1])])
    raise SolverError("the sweep of the radius factor did not converge: try a narrower range")

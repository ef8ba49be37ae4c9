"""One-sided contact over the whole seat, at 2 N angles round it for a series of order N.

The forces are f = f₀ + S g, where f₀ are those of a seat that stays closed, g the gaps, and S the stiffness of
each order. The gaps are found by opening the points that pull, and closing those that overlap, until none do.
"""

from typing import Any

import numpy as np
from numpy.fft import irfft, rfft
from numpy.typing import NDArray

from ...common.errors import SolverError
from ...common.si import Floats, floats

_EXACT = 1e-7


def by_order(matrices: Any, values: Floats) -> Floats:
    """Apply each order's matrix to that order of `values`, which are (angle, row, case)."""
    orders = np.ascontiguousarray(rfft(values, axis=0))
    return floats(irfft((matrices @ orders.view(float)).view(complex), axis=0))


class RoundSeat:
    """`compliance` is that of the two bodies together, as (order, node, node).

    `rigid` holds the seat's motion in each mode in which the ring can move bodily, at order 1. Only the contact
    holds the ring in those, so each gets a spring too soft to matter, which keeps a loose ring's place defined.
    """

    def __init__(self, compliance: Floats, rigid: Floats) -> None:
        self.compliance, self.rigid = compliance, rigid
        self.softness = 1e5 * float(np.abs(compliance[2]).max())
        sprung = compliance.copy()
        sprung[1] += self.softness * rigid @ rigid.T
        self.stiffness = floats(np.linalg.inv(sprung))
        self._guide = compliance.copy()
        self._guide[1] += 1e-5 * self.softness * rigid @ rigid.T

    def gaps(self, closed_forces: Floats, is_open: NDArray[np.bool], start: Floats | None, tolerance: float) -> Floats:
        """The gaps (angle, node, case) that leave no force on the open points, by conjugate gradients."""
        mask = is_open[..., None]

        def dot(first: Floats, second: Floats) -> Any:
            return np.einsum("anc,anc->c", first, second) + 1e-300

        gaps = np.zeros_like(closed_forces) if start is None else start * mask
        residual = -(closed_forces + by_order(self.stiffness, gaps)) * mask
        enough = tolerance**2 * dot(closed_forces, closed_forces)
        direction, before = np.zeros_like(gaps), 1.0
        for _ in range(3000):
            if np.all(dot(residual, residual) <= enough + 1e-300):
                return gaps
            guided = by_order(self._guide, residual) * mask
            now = dot(residual, guided)
            direction = guided + now / before * direction
            pushed = by_order(self.stiffness, direction) * mask
            length, before = now / dot(direction, pushed), now
            gaps, residual = gaps + length * direction, residual - length * pushed
        raise SolverError("the gaps round the ring's seat did not converge: tighten the fit")

    def settle(self, closed_forces: Floats, start: Floats | None = None) -> tuple[Floats, Floats]:
        """The forces and the gaps (angle, node). `start` may hold the gaps of a similar load."""
        closed = closed_forces[..., None]
        if start is not None and np.abs(by_order(self.stiffness, start[..., None])).max() > 1e3 * np.abs(closed).max():
            start = None  # It is that of a far heavier load, and its round-off would drown this one.
        gaps = np.zeros_like(closed) if start is None else start[..., None]
        is_open = closed_forces < 0 if start is None else start > 0
        tolerance = 1e-4  # Rough gaps will do while many points still change.
        for attempt in range(150):
            gaps = self.gaps(closed, is_open, gaps, tolerance)
            forces = np.where(is_open, 0.0, (closed + by_order(self.stiffness, gaps))[..., 0])
            pulls, overlaps = forces < -1e-6 * np.abs(closed).max(), gaps[..., 0] < -1e-7 * np.abs(gaps).max()
            changes = np.count_nonzero(pulls | overlaps)
            if not changes and tolerance == _EXACT:
                return np.maximum(forces, 0), np.maximum(gaps[..., 0], 0)
            if changes < 0.002 * pulls.size or attempt > 20:
                tolerance = _EXACT
            is_open = (is_open & ~overlaps) | pulls
        raise SolverError("the contact round the ring's seat did not converge: tighten the fit")

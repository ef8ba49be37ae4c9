"""Frictionless, one-sided contact between condensed bodies, with no penalty.

With f the forces at the contact nodes and a the rigid shifts of the bodies that only contact holds,

    gaps = C f + A a + g₀,   Aᵀ f + t = 0,   f >= 0,   gaps >= 0,   f gaps = 0.

g₀ and t are the gaps and the net thrusts that the loads leave with the bodies apart. While the same nodes touch, all is
linear in the loads' amounts. Each such solution is kept, so that many operating points are array arithmetic.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...common.errors import SolverError
from ...common.si import Floats, Integers, floats

Touching = NDArray[np.bool]  # (point, node)
_KEPT_NUMBERS = 2_000_000
_SOFT = 1e-14  # A spring on each shift, for the trials in which nothing holds a body.


class ContactProblem:
    """`compliance` is C and `rigid` is A. Each column of `gaps` and `thrusts` is that of one unit of a load.

    `nudge` is a slight thrust on each body, which brings faces together that carry no force. It is in no result.
    """

    def __init__(self, compliance: Floats, rigid: Floats, gaps: Floats, thrusts: Floats, nudge: Floats) -> None:
        self.count = len(compliance)
        self._matrix = np.block([[compliance, rigid], [rigid.T, -_SOFT * np.eye(rigid.shape[1])]])
        self._loads = np.block([[gaps, np.zeros((self.count, 1))], [thrusts, nudge[:, None]]])
        self._sizes = np.abs(self._loads).max(axis=0, initial=0.0)
        self._kept: dict[bytes, tuple[Floats, Floats]] = {}
        self._last = np.ones(self.count, dtype=bool)

    def linear(self, touching: NDArray[np.bool]) -> Floats:
        """(forces and then shifts, load) for one unit of each load, if just those nodes touch."""
        return self._solved(touching)[0][:, :-1]

    def solve(self, amounts: Floats, start: Touching | None = None) -> tuple[Floats, Touching]:
        """The forces and then the shifts, as (unknown, point), under `amounts` (load, point); and where it touches.

        Nodes that pull are opened and those that overlap are closed, all at once. Where that stops gaining, only one
        is changed at a time, which must end (Murty's rule).
        """
        points = amounts.shape[1]
        if start is None and points > 8:  # Most points lie near a middle one.
            self.solve(np.median(amounts, axis=1, keepdims=True))
        touching = np.tile(self._last, (points, 1)) if start is None else start.copy()
        nudged, found = np.vstack([amounts, np.ones(points)]), np.empty((points, len(self._matrix)))
        round_off = 1e-11 * (self._sizes @ np.abs(nudged))
        todo, fewest, idle = np.arange(points), np.full(points, self.count + 1), np.zeros(points)
        for _ in range(100 + 20 * self.count):
            wrong = np.empty((len(todo), self.count), dtype=bool)
            for pattern, members in self.groups(touching[todo]):
                unknowns, slack = self._solved(pattern)
                chosen = todo[members]
                found[chosen] = amounts[:, chosen].T @ unknowns[:, :-1].T
                wrong[members] = -round_off[chosen, None] > nudged[:, chosen].T @ slack.T
            going = wrong.any(axis=1)
            todo, wrong = todo[going], wrong[going]
            if not todo.size:
                self._last = touching[-1].copy() if points else self._last
                return found.T, touching
            count = wrong.sum(axis=1)
            idle[todo] = np.where(count < fewest[todo], 0, idle[todo] + 1)
            fewest[todo] = np.minimum(count, fewest[todo])
            is_first = wrong.cumsum(axis=1) == 1
            touching[todo] ^= wrong & (is_first | (idle[todo, None] < 12))
        raise SolverError("the contact between the rings and their seat did not converge")

    def groups(self, touching: Touching) -> Iterator[tuple[NDArray[np.bool], Integers]]:
        """Each pattern of `touching`, with the points that have it."""
        if np.all(touching == touching[:1]):
            yield from ((pattern, np.arange(len(touching))) for pattern in touching[:1])
            return
        packed = np.packbits(touching, axis=1)
        _, first, group = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True)
        members = np.split(np.argsort(group, kind="stable"), np.cumsum(np.bincount(group))[:-1])
        yield from zip(touching[first], members, strict=True)

    def _solved(self, touching: NDArray[np.bool]) -> tuple[Floats, Floats]:
        """For one unit of each load: the unknowns, and at each node the force or the gap that must not be negative."""
        key = touching.tobytes()
        if (solved := self._kept.get(key)) is None:
            if len(self._kept) * self._loads.size > _KEPT_NUMBERS:
                self._kept.clear()
            used = np.flatnonzero(np.append(touching, np.ones(len(self._matrix) - self.count, dtype=bool)))
            rows, unknowns = self._matrix[used], np.zeros_like(self._loads)
            unknowns[used] = np.linalg.solve(rows[:, used], -self._loads[used])
            gaps = (rows.T @ unknowns[used] + self._loads)[: self.count]
            solved = self._kept[key] = unknowns, floats(np.where(touching[:, None], unknowns[: self.count], gaps))
        return solved

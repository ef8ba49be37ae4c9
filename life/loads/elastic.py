"""Equilibrium with raceways that give way under their elements.

Newton's method runs on how far they give at each element, round the rigid-ring solver.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from scipy.linalg import block_diag

from ...common.errors import SolverError
from ...common.si import Floats, Values, floats
from .contacts import LoadDistribution, at_point
from .layout import SLIDE, Layout
from .stiffness import element_rates, rigid_stiffness

# (row, operating point, that row there) -> the give at each element round it, and its change with their loads
Raceways: TypeAlias = Callable[[int, tuple[int, ...], LoadDistribution], tuple[Floats, Floats]]
Solved: TypeAlias = tuple[list[LoadDistribution], Floats]


def with_elastic_rings(
    solve: Callable[[Sequence[Values]], Solved], raceways: Raceways, layout: Layout, tilt_free: bool
) -> Solved:
    """`solve` takes each row's give, as (axial or radial, point, element), to the rows and the shaft's position."""
    rows, position = solve([0.0] * len(layout.directions))
    shape, count, held = rows[0].speed.shape, rows[0].bearing.element_count, len(rows[0].azimuth)
    give, compliance = np.zeros((*shape, len(rows), count)), np.zeros((len(rows), *shape, count, count))
    todo, last = np.ones(shape, dtype=bool), dict[tuple[int, ...], _Iterate]()
    for _ in range(80):
        for index in filter(todo.__getitem__, np.ndindex(shape)):
            here = [at_point(row, index) for row in rows]
            found, rates = zip(*(raceways(number, index, row) for number, row in enumerate(here)), strict=True)
            compliance[:, *index], loads = rates, floats([row.inner.load[row.element_order] for row in here])
            now = _Iterate(give[index].copy(), floats(found) - give[index], loads)
            if index in last and (share := _overshoot(last[index], now)):
                give[index] = last[index].give + share * (now.give - last[index].give)
                continue
            step, change = _newton_step(here, layout, tilt_free, block_diag(*rates), now.miss)
            size = max(row.inner.hertz.approach.max() for row in here) + 1e-9
            todo[index] = np.abs(change).max() > 5e-4 * loads.max() or np.abs(step).max() > 1e-2 * size
            give[index], last[index] = now.give + todo[index] * step, now
        if not todo.any():
            return [
                replace(row, ring_compliance=compliance[number], ring_give=give[..., number, :held])
                for number, row in enumerate(rows)
            ], position
        normals = [floats([np.sin(row.inner.angle), np.cos(row.inner.angle)]) for row in rows]
        rows, position = solve([(n * give[..., i, :held]).reshape(2, -1, held) for i, n in enumerate(normals)])
    raise SolverError("the load distribution on elastic rings did not converge: is a thin ring loose?").at(todo)


@dataclass(frozen=True, eq=False)
class _Iterate:
    """The `give` that was assumed, how far the raceways' own differs from it, and the elements' loads."""

    give: Floats
    miss: Floats
    loads: Floats


def _overshoot(before: _Iterate, after: _Iterate) -> float | None:
    """The share of a step to keep, if it went well past the least complementary energy.

    A loose ring is soft until it meets its seat, and hard from there, so a whole step can go far too far.
    """
    start, end = (float(np.sum(each.miss * (after.loads - before.loads))) for each in (before, after))
    return float(np.clip(start / (start - end), 0.15, 0.7)) if 0 < -0.6 * start < end else None


def _newton_step(
    rows: list[LoadDistribution], layout: Layout, tilt_free: bool, compliance: Floats, miss: Floats
) -> tuple[Floats, Floats]:
    """The change of the give at one operating point, and that of the elements' loads."""
    free = [0, 1, 2, *([3, 4] if tilt_free else []), *range(SLIDE, layout.freedoms)]
    pushes, alongs = zip(*(element_rates(rows, layout, number) for number in range(len(rows))), strict=True)
    push, along = np.vstack(pushes)[:, free], np.concatenate(alongs)
    # How the elements' loads change with the give, while the shaft moves to keep its load.
    loads = push @ np.linalg.pinv(rigid_stiffness(rows, layout)[np.ix_(free, free)], 1e-12) @ push.T - np.diag(along)
    step = np.linalg.solve(np.eye(miss.size) - compliance @ loads, miss.ravel())
    return floats(step.reshape(miss.shape)), floats(loads @ step)

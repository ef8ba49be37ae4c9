"""A root finder and two interpolations.

SciPy has all three, and the tests compare with it. But its `optimize` and `interpolate` take longer to import than
the finite elements of a ring take to solve.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .errors import SolverError
from .si import Floats, Values, floats


def find_root(
    function: Callable[[float], float], low: float, high: float, absolute: float = 0.0, relative: float = 1e-15
) -> float:
    """Where `function`, whose signs at `low` and `high` differ, is 0; within `absolute` plus `relative` of itself.

    It is Chandrupatla's method: a parabola through the last three points where that is safe, and otherwise halving.
    """
    new, other = float(low), float(high)
    at_new, at_other = float(function(new)), float(function(other))
    if at_new == 0 or at_other == 0:
        return new if at_new == 0 else other
    if not (at_new < 0 < at_other or at_other < 0 < at_new):
        raise SolverError(f"an equation has no solution between {low:.6g} and {high:.6g}")
    share = at_new / (at_new - at_other)
    for _ in range(300):
        best = new if abs(at_new) < abs(at_other) else other
        allowed = absolute + max(relative, 1e-15) * abs(best)
        if at_new == 0 or abs(other - new) <= allowed:
            return best
        margin = allowed / abs(other - new) / 2
        trial = new + min(max(share if math.isfinite(share) else 0.5, margin), 1 - margin) * (other - new)
        at_trial = float(function(trial))
        if math.isnan(at_trial):
            break
        if (at_trial < 0) != (at_new < 0):
            new, at_new, other, at_other = other, at_other, new, at_new
        old, at_old, new, at_new = new, at_new, trial, at_trial
        along, risen = (new - other) / (old - other), (at_new - at_other) / (at_old - at_other)
        share = 0.5
        if risen * risen < along and (1 - risen) * (1 - risen) < 1 - along:
            share = at_new / (at_other - at_new) * at_old / (at_other - at_old)
            share += (old - new) / (other - new) * at_new / (at_old - at_new) * at_other / (at_old - at_other)
    raise SolverError(f"the search for a solution between {low:.6g} and {high:.6g} did not converge")


class Spline:
    """The not-a-knot spline of odd `degree` through `values` (axis 0) at rising `places`. Its end pieces run on.

    Through too few places for that degree, it is one polynomial.
    """

    def __init__(self, places: Floats, values: Floats, degree: int = 3) -> None:
        from scipy.sparse.linalg import splu

        self._degree, skipped = min(degree, len(places) - 1), (degree + 1) // 2
        first, last = (np.full(self._degree + 1, places[end]) for end in (0, -1))
        self._knots, self._shape = np.concatenate([first, places[skipped:-skipped], last]), values.shape[1:]
        self._amounts = splu(self._basis(places).tocsc(), "NATURAL").solve(values.reshape(len(places), -1))

    def __call__(self, places: Values) -> Floats:
        """The values there. The axes of `places` come first."""
        return floats((self._basis(np.ravel(places)) @ self._amounts).reshape(np.shape(places) + self._shape))

    def _basis(self, places: Floats) -> Any:
        """The B-splines as a matrix (place, spline), by the recurrence of Cox and de Boor."""
        from scipy.sparse import csr_array

        knots, degree = self._knots, self._degree
        count = len(knots) - degree - 1
        piece = np.clip(np.searchsorted(knots, places, "right") - 1, degree, count - 1)[:, None]
        heights = np.zeros((len(places), degree + 1))
        heights[:, 0] = 1
        for step in range(1, degree + 1):
            ends = piece + np.arange(1, step + 1)
            rising = heights[:, :step] * (places[:, None] - knots[ends - step]) / (knots[ends] - knots[ends - step])
            heights[:, :step] -= rising
            heights[:, 1 : step + 1] += rising
        columns, starts = piece + np.arange(-degree, 1), (degree + 1) * np.arange(len(places) + 1)
        return csr_array((heights.ravel(), columns.ravel(), starts), shape=(len(places), count))


def between_grid(axes: Sequence[Floats], values: Floats, points: Sequence[Floats]) -> Floats:
    """`values` on the grid of rising `axes`, linear along each, at `points` within it: an array for each axis."""
    # Each corner of the cell round a point, as its place in the flattened grid and its weight.
    corners: list[tuple[Any, Any]] = [(np.zeros(np.shape(points[0]), dtype=int), 1.0)]
    for axis, places in zip(axes, points, strict=True):
        if len(axis) > 1:
            steps = np.interp(places, axis, np.arange(len(axis)))
            below = np.minimum(steps.astype(int), len(axis) - 2)
            sides = (below, below + 1 - steps), (below + 1, steps - below)
            corners = [(at * len(axis) + index, weight * share) for at, weight in corners for index, share in sides]
    return floats(sum(values.ravel()[at] * weight for at, weight in corners))

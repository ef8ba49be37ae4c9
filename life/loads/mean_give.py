"""Rings that yield to their elements' mean load, as springs in series with the rows.

Each row has a give, axial and radial, that eases all its elements alike. It is one more pair of unknowns of the
equilibrium. The rings are linear springs between updates, as the balls' compliance and orbit are fixed between theirs.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from ...common.si import Floats, Integers, floats

# (which operating points, the mean loads on the inner rings, those on the outer) -> (the give, its compliance).
# Loads and give are (point, 2 × row), axial before radial. The compliance is (point, 2 × row, 2 × row).
MeanGive: TypeAlias = Callable[[Integers, Floats, Floats], tuple[Floats, Floats]]


class RingSprings:
    """The rings of `count` operating points, as the straight line through their last true state."""

    def __init__(self, rings: MeanGive, count: int, rows: int) -> None:
        self.rings = rings
        self.load, self.give = np.zeros((2, count, 2 * rows))
        self.compliance, self.stiffness = np.zeros((2, count, 2 * rows, 2 * rows))
        self.update(np.arange(count), self.load, self.load)

    def update(self, points: Integers, inner: Floats, outer: Floats) -> None:
        """Solve the rings under these mean loads."""
        give, compliance = self.rings(points, inner, outer)
        compliance = (compliance + np.swapaxes(compliance, 1, 2)) / 2
        changed = np.any(compliance != self.compliance[points], axis=(1, 2))
        self.load[points], self.give[points], self.compliance[points] = inner, give, compliance
        # The line only steers the search, and the search needs it to rise in every direction.
        sizes, axes = np.linalg.eigh(compliance[changed])
        sizes = np.maximum(sizes, 1e-3 * sizes[:, -1:])
        self.stiffness[points[changed]] = (axes / sizes[:, None]) @ np.swapaxes(axes, 1, 2)

    def force(self, points: Integers, give: Floats) -> Floats:
        """The mean loads under which the rings would give that far."""
        return floats(self.load[points] + np.einsum("pij,pj->pi", self.stiffness[points], give - self.give[points]))

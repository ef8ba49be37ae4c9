"""What the shaft's equilibrium needs of a row of rolling elements.

The inner ring's displacement is (axial, radial, tilt × R), with R the row's `tilt_arm`. Where the rings yield to the
mean load there is a fourth part: how far the raceways close radially, evenly all round.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....common.si import Floats, Integers, floats
from ....geometry import Bearing
from ..contacts import OperatingPoints, RaceContacts, distinct_elements


@dataclass(frozen=True, eq=False, kw_only=True)
class RowContacts:
    """The parts of a LoadDistribution that the elements know, with one leading axis over the points."""

    inner: RaceContacts
    outer: RaceContacts
    cage_ratio: Floats
    element_stiffness: Floats
    element_tilt_stiffness: Floats | None = None


class Row(ABC):
    """The elements of `copies` like rows at every operating point. `free` is how many of the displacements vary.

    The copies' points follow each other, so that all are solved in one pass. `held` picks some of them.
    """

    span: float  # A displacement that is large for these elements.

    def __init__(self, bearing: Bearing, modulus: float, points: OperatingPoints, free: int, copies: int) -> None:
        self.bearing, self.modulus, self.free, self.turning = bearing, modulus, free, points.turning
        self.speed, self.clearance = (np.tile(each.ravel(), copies) for each in (points.speed, points.clearance))
        self.azimuth, self.count = distinct_elements(bearing.element_count, symmetric=free == 1)
        cos = np.cos(self.azimuth) if free > 1 else np.zeros(1)
        # What sums a figure of the distinct elements round the bearing: plainly, times cos, and times cos².
        self.sums = floats([self.count, self.count * cos, self.count * (cos**2 if free > 1 else 0.5)])

    @abstractmethod
    def start(self, load: Floats, offset: Floats | None) -> tuple[Floats, Floats]:
        """For each point, how much softer the contacts should be at first, and the axial displacement under `load`.

        `offset` is that of rows which are squeezed together.
        """

    @abstractmethod
    def move(self, held: Integers, position: Floats, softness: Floats) -> tuple[Floats, Floats]:
        """Seat the elements with the ring at `position`, and return their `reaction`."""

    @abstractmethod
    def reaction(self, held: Integers, parts: int = 3) -> tuple[Floats, Floats]:
        """The force (axial, radial, moment / R) that the elements carry, and its stiffness.

        Of four `parts`, the last is the sum of their radial loads.
        """

    @abstractmethod
    def update(self, held: Integers) -> Floats:
        """Bring what is fixed between moves up to the present loads; return its largest relative change."""

    @abstractmethod
    def mean_loads(self, held: Integers) -> tuple[Floats, Floats]:
        """The sums (point, axial or radial) of the elements' loads on the inner ring, and on the outer."""

    @abstractmethod
    def contacts(self, held: Integers) -> RowContacts:
        """Their contacts as they stand."""

    def has_left(self, position: Floats) -> NDArray[np.bool]:
        """Where the ring has gone so far that it may have no equilibrium at all. `require_sound` refuses those."""
        return np.zeros(len(position), dtype=bool)

    @abstractmethod
    def require_sound(self, inner: RaceContacts, position: Floats) -> None:
        """Refuse a state in which they could not run. `inner` and `position` have the operating points' shape."""

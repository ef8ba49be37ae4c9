"""What the shaft's equilibrium needs of a row of rolling elements."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....common.si import Floats, Integers
from ....geometry import Bearing
from ..contacts import OperatingPoints, RaceContacts, distinct_elements


@dataclass(frozen=True, eq=False, kw_only=True)
class RowContacts:
    """The parts of a LoadDistribution that the elements know, with one leading axis over the points."""

    inner: RaceContacts
    outer: RaceContacts
    cage_ratio: Floats


class Row(ABC):
    """The elements of some like rows, as springs. Arrays are (operating point, row, distinct element).

    `clearance` is (point, row), and so is each element's `centrifugal` force. `force` has a first axis for the parts of
    `element_moves`, and `stiffness` one for the TERMS. If `is_even`, one element stands for all.
    """

    span: float  # A displacement that is large for these elements.
    centrifugal: Floats
    force: Floats
    stiffness: Floats

    def __init__(self, bearing: Bearing, modulus: float, points: OperatingPoints, clearance: Floats, is_even: bool):
        self.bearing, self.modulus, self.turning, self.clearance = bearing, modulus, points.turning, clearance
        self.speed = np.broadcast_to(points.speed.reshape(-1, 1), clearance.shape)
        self.azimuth, self.count = distinct_elements(bearing.element_count, is_even)
        self.shape = *clearance.shape, len(self.azimuth)

    @abstractmethod
    def start(self, load: Floats, offset: Floats | None) -> tuple[Floats, Floats]:
        """For each point, how much softer the contacts should be at first, and the axial displacement under `load`.

        `offset` is the axial displacement of rows that are squeezed together.
        """

    @abstractmethod
    def seat(self, points: Integers, moves: Floats, softness: Floats) -> None:
        """Find `force` and `stiffness` at those points, with the inner raceway moved by `moves` at each element."""

    def update(self, points: Integers) -> Floats:
        """Bring what is fixed between moves up to the present loads; return its largest relative change."""
        return np.zeros(len(points))

    @abstractmethod
    def contacts(self, row: int) -> RowContacts:
        """One row's contacts as they stand."""

    def has_left(self, displacement: Floats) -> NDArray[np.bool]:
        """Where a ring's (axial, radial, tilt) is so large that it may have no equilibrium."""
        return np.zeros(len(displacement), dtype=bool)

    @abstractmethod
    def require_sound(self, inner: RaceContacts, displacement: Floats) -> None:
        """Refuse a state in which the elements could not run. Both arguments have the operating points' shape."""

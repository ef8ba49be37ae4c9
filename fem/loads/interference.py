"""The fit itself."""

from dataclasses import dataclass

from ...common.si import MPA, Values
from ...geometry.materials import Material
from ...geometry.section import Section
from .load import ElasticPart, Load, UnitState


@dataclass(frozen=True)
class Interference(Load):
    """Its amount is the diametral overlap in metres: the interference after smoothing, at temperature.

    With a `row`, it is what that row's ring has beyond the others.
    """

    row: int | None = None

    def overlap(self, row: int) -> float:
        """All of it, or none."""
        return float(self.row in (None, row))

    def stress_floor(self, section: Section, material: Material, amount: Values) -> Values:
        """A ring that barely touches its seat has next to no stress, and is not worth a fine mesh."""
        return 1 * MPA


@dataclass(frozen=True)
class SeatPressure(Load):
    """A fit that is given as an even pressure on a free ring. Its amount is that pressure in Pa."""

    def on_ring(self, ring: ElasticPart) -> UnitState:
        """The ring is pressed away from its seat."""
        return UnitState(ring.body.displacement(ring.section.side * ring.body.pressure_load))

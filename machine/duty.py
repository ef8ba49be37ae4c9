"""How a machine runs: its speed, its loads and its temperatures."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ..common.errors import require
from ..common.si import Values
from ..geometry.mounting import ROOM_TEMPERATURE, Seating
from ..geometry.section import INNER, OUTER
from ..life.loads.contacts import rotating_load_ring
from ..life.rings.makers import USUAL_RING_DIFFERENCE

AnySeating = TypeVar("AnySeating", bound=Seating)


@dataclass(frozen=True)
class Duty:
    """SI values. Each is a number, or an array over steps; one operating point is a duty of one step.

    The loads act on the shaft at its origin. With no `moment`, the rest of the machine holds a lone bearing or a
    matched set square. The rings that are `turning` have the `speed`, and the others stand.
    A seat with no temperature is as warm as its ring, and an outer ring with none is as warm as the inner one.
    Each raceway is warmer than its ring's seat by its `warming`.
    """

    speed: Values = 0.0
    axial_load: Values = 0.0
    radial_load: Values = 0.0
    moment: Values | None = None
    outer_ring_temperature: Values | None = None
    turning: int = INNER
    load_turns: bool = False
    is_indeterminate: bool = False  # The load's direction is not known, so it may turn on either ring.
    ring_temperature: Values = ROOM_TEMPERATURE
    shaft_temperature: Values | None = None
    housing_temperature: Values | None = None
    raceway_warming: Values = 0.0
    outer_raceway_warming: Values = 0.0

    def __post_init__(self) -> None:
        require(self.turning in (INNER, OUTER), "turning", "it is no ring", "Give INNER or OUTER, of racelife.life")

    @property
    def is_loaded(self) -> bool:
        """Whether there is any load, in any step."""
        return any(np.any(load) for load in (self.axial_load, self.radial_load, self.moment) if load is not None)

    def speed_of(self, side: int) -> Values:
        """The speed of the INNER or the OUTER rings."""
        return self.speed if side == self.turning else 0 * self.speed

    def temperature_of(self, side: int) -> Values:
        """The temperature of the INNER or the OUTER rings, at their seats."""
        outer = self.outer_ring_temperature
        return outer if side == OUTER and outer is not None else self.ring_temperature

    def has_rotating_load(self, side: int) -> bool:
        """Whether the INNER or the OUTER rings turn, or may turn, relative to the radial load."""
        return self.is_indeterminate or side == rotating_load_ring(self.turning, self.load_turns)

    def warmed(self, mounting: AnySeating, side: int) -> AnySeating:
        """The `mounting` of an INNER or an OUTER ring, at this duty's temperatures."""
        ring = self.temperature_of(side)
        seat = self.shaft_temperature if side == INNER else self.housing_temperature
        warming = self.raceway_warming if side == INNER else self.outer_raceway_warming
        return mounting.at(ring, ring if seat is None else seat, warming)

    def under_thrust(self, thrust: Values = 0.0) -> "Duty":
        """The duty with that thrust, and no other load."""
        return replace(self, axial_load=thrust, radial_load=0.0, moment=None)

    def with_even_rings(self) -> "Duty":
        """The duty with each raceway as warm as the rest of its ring."""
        return replace(self, raceway_warming=0.0, outer_raceway_warming=0.0)

    def cold(self) -> "Duty":
        """The duty at 20 °C throughout."""
        even = replace(self.with_even_rings(), shaft_temperature=None, housing_temperature=None)
        return replace(even, ring_temperature=ROOM_TEMPERATURE, outer_ring_temperature=ROOM_TEMPERATURE)

    def as_mounted(self) -> "Duty":
        """The duty at 20 °C and at rest."""
        return replace(self.cold(), speed=0.0)

    def with_usual_heat(self) -> "Duty":
        """The duty with its inner rings warmer than the outer ones by the makers' usual difference, if it has none.

        Advice assumes this, since a clearance or a setting that is chosen without it would run too tight.
        """
        if self.outer_ring_temperature is not None:
            return self
        inner, shaft = self.ring_temperature, self.shaft_temperature
        if np.all(inner == ROOM_TEMPERATURE):  # A running bearing is not colder than its room.
            inner, shaft = inner + USUAL_RING_DIFFERENCE, None if shaft is None else shaft + USUAL_RING_DIFFERENCE
        outer = inner - USUAL_RING_DIFFERENCE
        return replace(
            self,
            ring_temperature=inner,
            shaft_temperature=shaft,
            outer_ring_temperature=outer,
            housing_temperature=None,
        )

"""How a ring is mounted: its seat, the two materials and their temperatures."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

from ..common.errors import require
from ..common.si import UM, ZERO_CELSIUS, Floats, Values, floats
from .materials import STEEL, Material
from .seats import Housing, Neighbour, Seat, Shaft
from .section import Section

ROOM_TEMPERATURE = ZERO_CELSIUS + 20
SMOOTHING = 4 * UM  # Two accurately ground surfaces (NASA TM-2009-215285).
# NTN 2203/E, p. A-77, gives 1 to 2.5 µm for a ground seat and 5 to 7 µm for a turned one.
SMOOTHING_BY_FINISH = {"ground": 2 * UM, "turned": 6 * UM}


def require_temperature(kelvin: Values, key: str) -> None:
    """Refuse a temperature that no bearing could have."""
    inside = (floats(kelvin) > 0) & (floats(kelvin) <= ZERO_CELSIUS + 800)
    require(inside, key, "it is out of range", "Give -273 to 800 degC")


@dataclass(frozen=True, kw_only=True)
class Seating(ABC):
    """What Mounting and HousingMounting share. Temperatures are in kelvin; `smoothing` is lost from the diameter.

    `clamp_force` presses on both faces of the ring, from the seat to `abutment_diameter` or else all over.
    `ring_temperature` is that at the seat, and the raceway is warmer by `raceway_warming`.
    """

    seat_name: ClassVar[str]  # "shaft" or "housing".
    table: ClassVar[str]  # The case file's table for this fit.

    material: Material = STEEL
    ring_temperature: Values = ROOM_TEMPERATURE
    smoothing: float = SMOOTHING
    clamp_force: Values = 0.0
    abutment_diameter: float | None = None
    raceway_warming: Values = 0.0

    def __post_init__(self) -> None:
        require(0 <= self.smoothing <= 200 * UM, f"{self.table}.smoothing", "it is out of range", "Give 0 to 200 um")
        require(floats(self.clamp_force) >= 0, f"{self.table}.clamp_force", "it is negative", "Give its size")
        require_temperature(self.ring_temperature, "operation.ring_temperature")
        require_temperature(self.seat_temperature, f"operation.{self.seat_name}_temperature")

    @property
    @abstractmethod
    def seat(self) -> Seat:
        """The shaft or the housing."""

    @property
    @abstractmethod
    def seat_material(self) -> Material:
        """The material of the shaft or the housing."""

    @property
    @abstractmethod
    def seat_temperature(self) -> Values:
        """The temperature of the shaft or the housing, which is uniform."""

    def at(self, ring: Values, seat: Values, raceway_warming: Values = 0.0) -> Self:
        """The mounting with its `ring` and its `seat` at those temperatures."""
        changed: dict[str, Any] = {f"{self.seat_name}_temperature": seat}
        return replace(self, ring_temperature=ring, raceway_warming=raceway_warming, **changed)

    def cold(self) -> Self:
        """The mounting at 20 °C throughout."""
        return self.at(ROOM_TEMPERATURE, ROOM_TEMPERATURE)

    def shared_with(self, neighbours: tuple[Neighbour, ...]) -> Self:
        """The mounting, with the other rings of a set on its seat."""
        return self.on(replace(self.seat, neighbours=neighbours))

    def on(self, seat: Seat) -> Self:
        """The mounting on another shaft, or in another housing."""
        changed: dict[str, Any] = {self.seat_name: seat}
        return replace(self, **changed)

    def without(self, *causes: str) -> Self:
        """The mounting with no "clamp", or no "raceway_heat", or neither."""
        force = 0.0 if "clamp" in causes else self.clamp_force
        warming = 0.0 if "raceway_heat" in causes else self.raceway_warming
        return replace(self, clamp_force=force, raceway_warming=warming)

    @property
    def raceway_temperature(self) -> Values:
        """The temperature of the ring's surface toward the rolling elements."""
        return self.ring_temperature + self.raceway_warming

    @property
    def raceway_strain(self) -> Values:
        """The free thermal strain of the raceway, less that at the seat."""
        return self.material.thermal_strain(self.raceway_warming, "material")

    @property
    def ring_strain(self) -> Values:
        """The ring's free thermal strain from 20 °C."""
        return self.material.thermal_strain(self.ring_temperature - ROOM_TEMPERATURE, "material")

    @property
    def seat_strain(self) -> Values:
        """The free thermal strain of the shaft or the housing, from 20 °C."""
        return self.seat_material.thermal_strain(self.seat_temperature - ROOM_TEMPERATURE, f"{self.seat_name}_material")

    def overlap(self, section: Section, interference: Values) -> Floats:
        """What is left of a cold diametral `interference` after smoothing, at temperature and at rest."""
        by_heat = section.side * 2 * section.seat_radius * (self.seat_strain - self.ring_strain)
        return floats(interference - self.smoothing + by_heat)


@dataclass(frozen=True, kw_only=True)
class Mounting(Seating):
    """An inner ring on its shaft."""

    seat_name, table = "shaft", "fit"

    shaft: Shaft = field(default_factory=Shaft)
    shaft_material: Material = STEEL
    shaft_temperature: Values = ROOM_TEMPERATURE

    @property
    def seat(self) -> Shaft:
        """The shaft."""
        return self.shaft

    @property
    def seat_material(self) -> Material:
        """The shaft's."""
        return self.shaft_material

    @property
    def seat_temperature(self) -> Values:
        """The shaft's."""
        return self.shaft_temperature


@dataclass(frozen=True, kw_only=True)
class HousingMounting(Seating):
    """An outer ring in its housing."""

    seat_name, table = "housing", "housing"

    housing: Housing = field(default_factory=Housing)
    housing_material: Material = STEEL
    housing_temperature: Values = ROOM_TEMPERATURE

    @property
    def seat(self) -> Housing:
        """The housing."""
        return self.housing

    @property
    def seat_material(self) -> Material:
        """The housing's."""
        return self.housing_material

    @property
    def seat_temperature(self) -> Values:
        """The housing's."""
        return self.housing_temperature

"""One support of a machine under a duty: its rings on their seats, and what they take from its clearance."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from ..common.errors import require
from ..common.si import Floats, Values, floats
from ..geometry.bearing import BareRing, Bearing
from ..geometry.materials import Material
from ..geometry.mounting import ROOM_TEMPERATURE
from ..geometry.seats import Neighbour
from ..geometry.section import INNER, OUTER
from ..life.loads.layout import free_clearance
from ..life.rings.clearance import thermal_clearance_loss
from .description import Machine, Support
from .duty import Duty
from .hoop_methods import ring_growth
from .rings import SeatedRing


@dataclass(frozen=True, eq=False)
class Installed:
    """The support in place `index` of `machine`, at the speed and the temperatures of `duty`. It bears no load yet."""

    machine: Machine
    duty: Duty
    index: int = 0

    @property
    def support(self) -> Support:
        """The bearing's description."""
        return self.machine.supports[self.index]

    @property
    def bearing(self) -> Bearing | BareRing:
        """The bearing, whose rolling elements may not be known."""
        return self.support.sized

    @property
    def has_life(self) -> bool:
        """Whether there are rolling elements, and a load or a preload on them."""
        return self.machine.has_inside and (self.duty.is_loaded or self.machine.has_preload)

    @property
    def material(self) -> Material:
        """The material of both rings."""
        return self.support.ring(INNER).mounting.material

    @property
    def element_material(self) -> Material:
        """The material of the rolling elements."""
        return self.support.element_material or self.material

    @cached_property
    def inner(self) -> SeatedRing:
        """The inner ring on its shaft."""
        return self.seated(INNER)

    @cached_property
    def outer(self) -> SeatedRing | None:
        """The outer ring in its housing, if it is described, or turns, or gives way under each element."""
        is_solved = self.support.outer or self.duty.turning == OUTER or self.machine.elastic
        return self.seated(OUTER) if is_solved else None

    @property
    def rings(self) -> list[SeatedRing]:
        """The inner ring, and the outer one if that is solved."""
        return [self.inner, self.outer] if self.outer else [self.inner]

    def ring(self, name: str) -> SeatedRing:
        """The "inner" or the "outer" ring."""
        return self.inner if name == "inner" else self.outer or self.seated(OUTER)

    def seated(self, side: int) -> SeatedRing:
        """The INNER or the OUTER ring, among the others of its set. A closed form sees no clamp or warm raceway."""
        machine, duty = self.machine, self.duty
        members = machine.members if self.index in machine.members else [self.index]
        first = machine.supports[members[0]].ring(side)
        mounting = duty.warmed(first.mounting, side).shared_with(
            _neighbours([machine.supports[i] for i in members], side)
        )
        stack = SeatedRing(
            section=first.section,
            mounting=mounting if machine.method.name == "fe" else mounting.without("clamp", "raceway_heat"),
            fit=first.fit,
            speed=duty.speed_of(side),
            mesh_tolerance=first.mesh_tolerance,
            needs_grip=duty.has_rotating_load(side),
        )
        row = members.index(self.index)
        return replace(stack.rows[row], fit=self.support.ring(side).fit) if row else stack

    def ring_strain(self, side: int) -> Values:
        """The free thermal strain of the INNER or the OUTER ring."""
        return self.material.thermal_strain(self.duty.temperature_of(side) - ROOM_TEMPERATURE)

    @property
    def element_warming(self) -> Floats:
        """How far the elements are over 20 °C. They are as warm as the mean of the two raceways."""
        rings = self.duty.temperature_of(INNER) + self.duty.temperature_of(OUTER) - 2 * ROOM_TEMPERATURE
        return floats((rings + sum(ring.mounting.raceway_warming for ring in self.rings)) / 2)

    @property
    def element_strain(self) -> Values:
        """The elements' free thermal strain."""
        return self.element_material.thermal_strain(self.element_warming, "element_material")

    @property
    def thermal_loss(self) -> Floats:
        """The diametral clearance that the free growth of both rings and of the elements takes."""
        strains = self.ring_strain(INNER), self.element_strain, self.ring_strain(OUTER)
        return thermal_clearance_loss(self.support.whole, *strains)

    def elastic_loss(self, ring: SeatedRing) -> Floats:
        """The diametral clearance that an inner ring takes by growing, or an outer one by shrinking."""
        return 2 * ring.section.side * ring_growth(ring, self.machine.method, self.machine.mesh_level)

    @cached_property
    def clearance_loss(self) -> Floats:
        """All that fits, speed and heat take from the clearance as made."""
        return floats(sum(map(self.elastic_loss, self.rings)) + self.thermal_loss)

    @property
    def clearance(self) -> Floats:
        """The diametral clearance in operation. For an angular contact, it is the play behind its angle."""
        own = free_clearance(self.support.whole) + self.support.extra_clearance
        return floats(own - (self.clearance_loss if self.support.as_made else 0.0))


AnyInstalled = TypeVar("AnyInstalled", bound=Installed)


def installed(machine: Machine, duty: Duty) -> list[Installed]:
    """Each support of the machine under that duty."""
    return [Installed(machine, duty, index) for index in range(len(machine.supports))]


def distinct(bearings: list[AnyInstalled]) -> list[AnyInstalled]:
    """The first of `bearings`, and each other one that differs from it in its inside, its rings or their fits."""
    first, *others = bearings
    return [
        first,
        *(each for each in others if each.bearing != first.bearing or any(not ring.row for ring in each.rings)),
    ]


def ring_position(support: Support, side: int) -> float:
    """Where the middle of a support's INNER or OUTER ring stands on the shaft."""
    return support.at - side * support.direction * support.whole.ring_offset(side)


def _neighbours(members: list[Support], side: int) -> tuple[Neighbour, ...]:
    """The other rings of a set, as the first one sees them with its own shoulder toward +z."""
    first, *others = members
    own, found = first.ring(side), []
    for support in others:
        ring = support.ring(side)
        apart = (
            ring_position(support, side) - ring_position(first, side)
            if ring.beyond_first is None
            else ring.beyond_first
        )
        has_both = own.fit.interference is not None and ring.fit.interference is not None
        extra = floats(ring.fit.interference) - floats(own.fit.interference) if has_both else floats(0)
        is_alike = ring.section == own.section and not extra.any()
        cause = "only two bearings of a set can be unlike"
        require(is_alike or len(others) == 1, "supports", cause, "Give them all the same rings and fits")
        position, way = float(-side * first.direction * apart), support.direction * first.direction
        extra_interference = extra if extra.ndim else float(extra)
        found.append(
            Neighbour(position, way) if is_alike else Neighbour(position, way, ring.section, extra_interference)
        )
    return tuple(found)

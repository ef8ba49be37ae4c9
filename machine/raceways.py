"""Where the raceways stand along the shaft, and how they yield to the rolling elements.

A row's offset is how far its inner ring is pressed toward its own shoulder while the shaft is at its origin. It is that
of the set as made, plus the free growth by heat, plus the elastic movement of the rings and their spacers.
"""

from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ..common.si import Floats, Integers, Values
from ..geometry.bearing import Bearing
from ..geometry.materials import Material
from ..geometry.section import INNER, OUTER
from ..life.loads.as_made import offsets_for_play, offsets_for_preload
from ..life.loads.bearing_set import from_centred
from ..life.loads.distribution import distribute
from ..life.loads.layout import SINGLE, Layout, free_clearance
from ..life.loads.shaft import Running
from ..life.rings.clearance import ball_misfit_stretch
from .description import Setting
from .elastic import ElasticRaceways
from .hoop_methods import on_seat
from .installed import Installed, ring_position
from .rings import SeatedRing

if TYPE_CHECKING:
    from ..fem.assembly.stack_give import StackGive

GIVE_LEVEL = 0  # Movements are integrals of strain, and have settled on the first mesh.


class Stacks:
    """A set's inner and outer `rings` with their spacers and seats, at operating points of that `shape`.

    Called, it is the `MeanGive` of a shaft with `count` bearings, of which those in the places `members` are the set's.
    """

    def __init__(self, rings: list[SeatedRing], members: list[int], count: int, shape: tuple[int, ...], level: int):
        self.sides: list[StackGive] = [
            on_seat(ring).stack(ring.fit.interference, ring.fit.seat_pressure, ring.speed, shape, level)
            for ring in rings
        ]
        self._own = np.eye(2 * count)[[2 * index + axis for index in members for axis in (0, 1)]]

    def __call__(self, points: Integers, on_inner: Floats, on_outer: Floats) -> tuple[Floats, Floats]:
        """The give of both stacks together, and its compliance. They meet only through the elements."""
        own, (inner, outer) = self._own, self.sides
        give, compliance = map(np.add, inner(points, on_inner @ own.T), outer(points, on_outer @ own.T))
        return give @ own, own.T @ compliance @ own


def stacks_of(bearings: list[Installed], shape: tuple[int, ...]) -> Stacks | None:
    """The stacks of the machine's set, or None if it has none. Rigid rings that nothing strains are left out."""
    machine = bearings[0].machine
    if len(machine.members) < 2:
        return None
    first = bearings[machine.members[0]]
    rings = [first.inner, first.ring("outer")] if machine.yields else [ring for ring in first.rings if ring.is_strained]
    return Stacks(rings, machine.members, len(bearings), shape, machine.mesh_level or GIVE_LEVEL)


def layout_of(bearings: list[Installed], stacks: Stacks | None) -> Layout:
    """Where the rows stand in operation. The machine's setting must be one as made."""
    machine = bearings[0].machine
    setting, directions = machine.setting or Setting(), [each.direction for each in machine.supports]
    offsets = [_by_heat(each) if machine.setting or len(bearings) > 1 else 0.0 for each in bearings]
    ways = [directions[index] for index in machine.members]
    stretches = [stack.stretch(ways) for stack in stacks.sides] if stacks else []
    for index, made, *moved in zip(machine.members, _as_made(bearings, setting), *stretches, strict=True):
        offsets[index] = offsets[index] + made + directions[index] * sum(moved)
    return Layout(
        directions=tuple(directions),
        positions=tuple(each.at for each in machine.supports),
        offsets=tuple(offsets),
        spring_force=setting.preload if setting.spring else None,
        spring_rate=setting.spring_rate if setting.spring else 0.0,
        floating=tuple(index for index, each in enumerate(machine.supports) if each.holds == "none"),
    )


def _by_heat(one: Installed) -> Values:
    """A row's offset by free growth. Between the rows, the shaft and the housing grow as the rings on them do."""
    support, setting = one.support, one.machine.setting
    moved = (one.ring_strain(INNER) - one.ring_strain(OUTER)) * support.at
    if setting and setting.on_shoulders:
        moved = moved + by_shoulders(one)
    misfit = one.element_strain - one.material.thermal_strain(one.element_warming)
    wedged = ball_misfit_stretch(support.whole, misfit) if one.index in one.machine.members else 0.0
    return support.direction * moved + wedged


def by_shoulders(one: Installed) -> Values:
    """How much farther along z heat moves a row, if shaft and housing hold its rings' backs themselves.

    A drawn seat is left out, since its faces bear on the rings in the finite elements.
    """
    moved: Values = 0.0
    for ring in (ring for ring in one.rings if not ring.mounting.seat.outline):
        support, side = one.support, ring.section.side
        back = ring_position(support, side) - side * support.direction * support.whole.ring_width(side) / 2
        moved = moved + side * (ring.mounting.seat_strain - ring.mounting.ring_strain) * back
    return moved


def _as_made(bearings: list[Installed], setting: Setting) -> list[Values]:
    """The offset of each of the set's rows while its rings are free, cold and at rest."""
    machine = bearings[0].machine
    members = [bearings[index] for index in machine.members]
    parts = tuple((each.support.whole, each.material, each.element_material) for each in members)
    directions = tuple(each.support.direction for each in members)
    if not setting.preload:
        play = 0.0 if setting.axial_clearance is None else setting.axial_clearance
        return offsets_for_play([each.support.whole for each in members], play) if members else []
    offsets = offsets_for_preload([_free(*each) for each in parts], directions, setting.preload)
    if (setting.spring and not setting.spring_rate) or not (machine.yields or machine.elastic):
        return offsets  # A constant force does not care where it started.
    cold = Installed(machine, members[0].duty.as_mounted(), members[0].index)
    rings = tuple(_freed(cold.seated(side)) for side in (INNER, OUTER))
    if machine.yields:
        offsets = list(_on_yielding_rings(parts, directions, rings, setting.preload, machine.mesh_level or GIVE_LEVEL))
    if machine.elastic:
        thrusts = [setting.preload / directions.count(direction) for direction in directions]
        gives = [_round_the_rings(parts[0], rings, thrust, machine.yields) for thrust in thrusts]
        offsets = [offset + give for offset, give in zip(offsets, gives, strict=True)]
    return offsets


def _free(bearing: Bearing, material: Material, element_material: Material) -> Running:
    return Running(bearing, material, element_material, free_clearance(bearing))


def _freed(ring: SeatedRing) -> SeatedRing:
    """The ring and its neighbours with no fits and no clamp."""
    neighbours = tuple(replace(each, extra_interference=0.0) for each in ring.mounting.seat.neighbours)
    return replace(ring, mounting=ring.mounting.without("clamp").shared_with(neighbours), fit=ring.fit.at(None))


@lru_cache(maxsize=16)
def _on_yielding_rings(
    parts: tuple[tuple[Bearing, Material, Material], ...],
    directions: tuple[int, ...],
    rings: tuple[SeatedRing, ...],
    preload: float,
    level: int,
) -> tuple[float, ...]:
    """Each row's offset when a spring presses the free `rings` together with that `preload`."""
    free, rows = [_free(*each) for each in parts], list(range(len(parts)))
    offsets = tuple(offsets_for_preload(free, directions, preload))
    layout = Layout(directions=directions, positions=(0.0,) * len(rows), offsets=offsets, spring_force=preload)
    whole = distribute(free, layout, rings=Stacks(list(rings), rows, len(rows), (), level))
    return tuple(float(from_centred(row)) for row in whole.rows)


@lru_cache(maxsize=8)
def _round_the_rings(
    parts: tuple[Bearing, Material, Material], rings: tuple[SeatedRing, ...], thrust: float, about_mean: bool
) -> float:
    """How much farther one row moves under `thrust`, when its free rings give way under each element."""
    with_play = [ring.with_interference(-2e-3 * ring.section.seat_radius * 2) for ring in rings]
    elastic = distribute(
        [_free(*parts)], SINGLE, axial_load=thrust, raceways=ElasticRaceways(with_play, (), about_mean)
    )
    return float(from_centred(elastic.rows[0]) - offsets_for_preload([_free(*parts)], [1], thrust)[0])

"""The two stacks of a mounted set's rings, as its balls feel them: in operation, and as made."""

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ....common.si import Values
from ....geometry.bearing import Bearing
from ....geometry.materials import Material
from ....life.loads.arrangement import Arrangement
from ....life.released import distribute_load
from ....life.set_preload import give_under_preload
from ....machine.elastic import ElasticRaceways
from ....machine.hoop_methods import HoopMethod, on_seat
from ....machine.rings import SeatedRing
from ...case.case import Case
from ..clearance import clearance_loss

if TYPE_CHECKING:
    from ....fem.assembly.stack_give import Stacks

GIVE_LEVEL = 0  # Movements are integrals of strain, and have settled on the first mesh.


def mounted_stacks(case: Case, method: HoopMethod, loss: Values, shape: tuple[int, ...]) -> "Stacks":
    """At operating points of that `shape`.

    A sampled assembly's `loss` of clearance is not the case's own. The difference is put down to the fit that grips.
    """
    rings, more = case.both_rings, loss - clearance_loss(case, method)
    fitted = [index for index, ring in enumerate(rings) if ring.fit.interference is not None]
    if fitted and np.any(np.abs(more) > 1e-12):
        index = next((index for index in fitted if rings[index].needs_grip), fitted[0])
        rings[index] = _grown(rings[index], more / 2)
    return stacks_of(rings, shape, GIVE_LEVEL)


def _grown(ring: SeatedRing, toward_elements: Values) -> SeatedRing:
    own = 0.0 if ring.fit.interference is None else ring.fit.interference
    growth = ring.section.side * toward_elements
    return ring.with_interference(on_seat(ring).interference_for_growth(growth, own, ring.speed))


def stacks_of(rings: list[SeatedRing], shape: tuple[int, ...], level: int) -> "Stacks":
    """Those of the inner and the outer `rings`, on the mesh of that `level`."""
    from ....fem.assembly.stack_give import Stacks

    inner, outer = (
        on_seat(ring).stack(ring.fit.interference, ring.fit.pressure, ring.speed, shape, level) for ring in rings
    )
    return Stacks(inner, outer)


def give_as_made(case: Case, level: int) -> list[float]:
    """How much farther than rigid ones each row's free rings had moved under their preload, along the thrust."""
    arrangement = case.arrangement or Arrangement()
    gives, directions = np.zeros(arrangement.count), arrangement.directions
    # A constant force does not care where it started.
    if not (arrangement.preload and (case.yields or case.elastic)) or (
        arrangement.spring and not arrangement.spring_rate
    ):
        return [0.0] * arrangement.count
    free, parts = case.mounting_steps()["as_made"], (case.whole_bearing, case.element_material)
    if case.yields:
        sizes = arrangement.kind, arrangement.count, arrangement.spacer, arrangement.pair
        gives += _mean_give(*parts, tuple(free.both_rings), *sizes, arrangement.preload, level)
    if case.elastic:
        play = -2e-3 * case.bearing.bore
        rings = tuple(free.assembled(play, 2 * play, None).rings)
        thrusts = [arrangement.preload / directions.count(direction) for direction in directions]
        gives += [_give_round_the_rings(*parts, rings, thrust, case.yields) for thrust in thrusts]
    return [float(direction * give) for direction, give in zip(directions, gives, strict=True)]


@lru_cache(maxsize=16)
def _mean_give(
    bearing: Bearing,
    balls: Material,
    rings: tuple[SeatedRing, ...],
    kind: str,
    count: int,
    spacer: float,
    pair: tuple[Bearing, Bearing] | None,
    preload: float,
    level: int,
) -> tuple[float, ...]:
    sprung = Arrangement(kind=kind, count=count, spacer=spacer, pair=pair, preload=preload, spring=True)
    return give_under_preload(bearing, sprung, rings[0].mounting.material, balls, stacks_of(list(rings), (), level))


@lru_cache(maxsize=8)
def _give_round_the_rings(
    bearing: Bearing, balls: Material, rings: tuple[SeatedRing, ...], thrust: float, about_mean: bool
) -> float:
    parts = bearing, rings[0].mounting.material, balls
    elastic = distribute_load(*parts, axial_load=thrust, raceways=ElasticRaceways(rings, (), about_mean))
    return float(elastic.axial_deflection - distribute_load(*parts, axial_load=thrust).axial_deflection)

"""The rows of a case in equilibrium, as mounted and warm."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ....common.errors import NO_LOAD, InputError, require
from ....common.si import Floats, Integers, Values, floats
from ....life.loads.arrangement import Arrangement
from ....life.loads.bearing_set import SetDistribution
from ....life.loads.contacts import LoadDistribution
from ....life.loads.distribution import induced_thrust
from ....life.loads.mean_give import MeanGive
from ....life.loads.rows.roller_row import speed_induced_thrust
from ....life.pairs import with_catalogue_loads
from ....life.rating.pair import USUAL_FACTOR
from ....life.released import Alone, distribute_load, distribute_set
from ....life.rings.stretch import free_stretch, shoulder_stretch, thermal_stretch
from ....life.set_preload import axial_clearance_for, on_a_spring
from ....machine.hoop_methods import HoopMethod, ring_response
from ....machine.rings import SeatedRing
from ...case.case import Case
from ..clearance import clearance_loss, elastic_loss, thermal_loss, thermal_misfits
from ..under_elements import elastic_raceways, points_shape
from .stacks import GIVE_LEVEL, give_as_made, mounted_stacks, stacks_of


def arrangement_of(case: Case) -> Arrangement:
    """The case's, or an error if it has none."""
    if case.arrangement is None:
        raise InputError("arrangement", "the case has no set", "Add an [arrangement] table", case.path)
    return case.arrangement


def equilibrium(case: Case, method: HoopMethod, loss: Values) -> SetDistribution:
    """The case's one bearing or its set, with that much of each bearing's clearance lost. It must carry something."""
    if case.arrangement is None:
        return Alone.of(_distribute_alone(case, loss))
    whole = distribute_rows(case, method, loss)
    cause = "the set has no load, and no preload is left in operation, so there is no fatigue life"
    require(whole.most_loaded.inner.peak_load > 0, "operation", cause, "Give its load, or more preload", NO_LOAD)
    if case.arrangement.pair:
        factor = case.keys.life.induced_thrust_factor
        return with_catalogue_loads(whole, case.arrangement, USUAL_FACTOR if factor is None else factor)
    return whole


def needs_induced_thrust(case: Case) -> NDArray[np.bool]:
    """Where one angular-contact or tapered roller bearing has a radial load, and nothing to hold it together."""
    operation, is_alone = case.operation, case.arrangement is None and case.bearing.traits.needs_thrust
    return np.asarray(np.equal(operation.axial_load, 0) & np.greater(operation.radial_load, 0) & is_alone)


def _distribute_alone(case: Case, loss: Values) -> LoadDistribution:
    bearing, operation, shape = case.whole_bearing, case.operation, points_shape(case, loss)
    induced = induced_thrust(bearing, operation.radial_load)
    if bearing.traits.conical:  # Centrifugal force wedges its rings apart too. ISO 281 knows nothing of that.
        density = case.element_material.density
        induced = induced + 1.02 * speed_induced_thrust(bearing, density, floats(operation.speed), operation.turning)
    found = distribute_load(
        bearing,
        case.material,
        case.element_material,
        speed=np.broadcast_to(operation.speed, shape),
        axial_load=np.where(needs_induced_thrust(case), induced, operation.axial_load),
        radial_load=operation.radial_load,
        moment=operation.moment,
        clearance_loss=loss,
        turning=operation.turning,
        load_turns=operation.load_turns,
        raceways=elastic_raceways(case, shape),
    )
    if not bearing.traits.conical:
        return found
    return replace(found, catalogue_load=found.load * np.where(needs_induced_thrust(case)[..., None], [0, 1, 0], 1))


def distribute_rows(case: Case, method: HoopMethod, loss: Values) -> SetDistribution:
    """The set under the case's loads, with that much of each bearing's clearance lost."""
    arrangement, second = arrangement_of(case), case.second
    if case.keys.cold_setting is not None:  # Each assembly is adjusted after it is fitted, so none is tighter.
        loss = np.broadcast_arrays(clearance_loss(case, method), loss)[0]
    losses = loss, loss + (clearance_loss(second, method) - clearance_loss(case, method) if second else 0.0)
    shape = points_shape(case, loss, *thermal_misfits(case))
    if not case.is_mounted_set:
        return _in_place(case, losses, [_free_stretch(ring, arrangement, method) for ring in case.rings], None, shape)
    stacks = mounted_stacks(case, method, loss, shape)
    by_rings = [stack.stretch(arrangement.directions) for stack in (stacks.inner, stacks.outer)]
    return _in_place(case, losses, by_rings, _beyond_losses(stacks, case, method, shape), shape)


def preload_on_mesh(case: Case, level: int) -> float:
    """A mounted set's preload at one operating point, with the raceways' growth too from the mesh of that `level`."""
    stacks, directions = stacks_of(case.both_rings, (), level), arrangement_of(case).directions
    by_growth = 2 * (stacks.inner.growth - stacks.outer.growth).item()
    losses = by_growth + thermal_loss(case), by_growth + thermal_loss(case.second or case)
    by_rings = [stack.stretch(directions) for stack in (stacks.inner, stacks.outer)]
    return float(_in_place(under_thrust(case), losses, by_rings, stacks, (), level).preload)


def _in_place(
    case: Case,
    losses: tuple[Values, Values],
    by_rings: list[list[Floats]],
    give: MeanGive | None,
    shape: tuple[int, ...],
    level: int = GIVE_LEVEL,
) -> SetDistribution:
    """With the clearance that the first and any second bearing lose, and how each stack's rings stretch the rows."""
    operation, arrangement, raceways = case.operation, arrangement_of(case), elastic_raceways(case, shape)
    by_heat = thermal_stretch(case.whole_bearing, arrangement, *thermal_misfits(case))
    by_seats = by_shoulders(case) if case.keys.arrangement.on_shoulders else []
    whole = distribute_set(
        case.whole_bearing,
        arrangement,
        case.material,
        case.element_material,
        speed=np.broadcast_to(operation.speed, shape),
        axial_load=operation.axial_load,
        radial_load=operation.radial_load,
        moment=operation.moment,
        clearance_loss=losses[0],
        stretch=[sum(causes) for causes in zip(by_heat, give_as_made(case, level), *by_rings, *by_seats, strict=True)],
        turning=operation.turning,
        load_turns=operation.load_turns,
        raceways=raceways,
        rings=give if case.yields else None,
        second_loss=losses[1],
    )
    return replace(whole, rows=raceways.held(whole.rows)) if raceways and give else whole


def by_shoulders(case: Case) -> list[list[Floats]]:
    """For each seat of a pair, how its own growth would move the rows. The assembly knows a drawn seat's faces."""
    tubes = [ring for ring in case.rings if not ring.mounting.seat.outline]
    return [shoulder_stretch(ring.section.side, ring.mounting, arrangement_of(case)) for ring in tubes]


def _beyond_losses(stacks: MeanGive, case: Case, method: HoopMethod, shape: tuple[int, ...]) -> MeanGive:
    """The `stacks` count every row's give from the first row's growth, but an unlike one's own is in its clearance."""
    if (second := case.second) is None:
        return stacks
    own, first = (sum(elastic_loss(ring, method) for ring in each.rings) for each in (second, case))
    counted = np.outer(np.broadcast_to((own - first) / 2, shape), [0, 0, 0, 1])

    def give(points: Integers, on_inner: Floats, on_outer: Floats) -> tuple[Floats, Floats]:
        found, compliance = stacks(points, on_inner, on_outer)
        return found + counted[points], compliance

    return give


def _free_stretch(ring: SeatedRing, arrangement: Arrangement, method: HoopMethod) -> list[Floats]:
    return free_stretch(ring.section, ring.mounting, arrangement, ring_response(ring, method).growth, ring.speed)


def under_thrust(case: Case, thrust: Values = 0.0) -> Case:
    """The case with that thrust, and no other load."""
    return replace(case, operation=replace(case.operation, axial_load=thrust, radial_load=0.0, moment=None))


def preload_at(case: Case, method: HoopMethod, loss: Values) -> Floats:
    """The thrust between the rows when the set has no other load; for bearings that face one way, their spring's."""
    if not arrangement_of(case).can_be_preloaded:
        return floats(np.zeros_like(loss))
    return distribute_rows(under_thrust(case), method, loss).preload


def preload_of(case: Case, method: HoopMethod) -> Floats:
    """The same, with the case's own loss of clearance."""
    return preload_at(case, method, clearance_loss(case, method))


def axial_play(case: Case, method: HoopMethod) -> Floats:
    """That of a rigid opposed set, as mounted and warm."""
    return floats(distribute_rows(under_thrust(case), method, clearance_loss(case, method)).axial_play)


def set_to(case: Case, play: Values) -> Case:
    """The case with that axial `play` as made."""
    arrangement = replace(arrangement_of(case), preload=None, axial_clearance=play)
    return replace(case, arrangement=arrangement, keys=case.keys.overridden({"arrangement.axial_clearance": play}))


def made_for(case: Case, method: HoopMethod, preload: float) -> Case:
    """The case with the axial clearance as made that gives `preload` in operation.

    A spring of that force is put on the set, and the clearance is what makes up for its travel.
    """
    arrangement = arrangement_of(case)
    sprung = on_a_spring(arrangement, preload)
    slide = distribute_rows(under_thrust(replace(case, arrangement=sprung)), method, clearance_loss(case, method)).slide
    play = axial_clearance_for(case.whole_bearing, sprung, case.material, case.element_material, slide)
    return replace(case, arrangement=replace(arrangement, preload=None, axial_clearance=play))


def with_set_made(case: Case, method: HoopMethod) -> Case:
    """The case as `method` solves it, with any `operating_preload` or `cold_setting` turned into the set as made.

    Only the finite elements know a clamp or a warm raceway. The other methods leave out all that these do.
    """
    if method.name != "fe":
        case = case.without("clamp", "raceway_heat")
    if (cold := case.keys.cold_setting) is not None:
        made = set_to(case, cold - axial_play(set_to(case, 0.0).mounting_steps()["clamp"], method))
        return replace(case, arrangement=made.arrangement)
    wanted = case.keys.arrangement.operating_preload
    if wanted is None or case.arrangement is None or case.arrangement.axial_clearance is not None:
        return case
    return made_for(case, method, wanted)

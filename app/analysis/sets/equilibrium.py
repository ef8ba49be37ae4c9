"""The rows of a case in equilibrium, as mounted and warm."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ....common.errors import NO_LOAD, InputError, require
from ....common.si import Floats, Values, floats
from ....life.loads.arrangement import Arrangement
from ....life.loads.bearing_set import Alone, SetDistribution, distribute_set
from ....life.loads.contacts import LoadDistribution
from ....life.loads.distribution import distribute_load, induced_thrust
from ....life.rings.stretch import free_stretch, thermal_stretch
from ....life.set_preload import axial_clearance_for, on_a_spring
from ...case.case import Case
from ...case.parts.rings import SeatedRing
from ..clearance import clearance_loss, thermal_misfits
from ..hoop_methods import HoopMethod, ring_response
from ..under_elements import elastic_raceways, points_shape
from .stacks import GIVE_LEVEL, give_as_made, mounted_stacks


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
    return whole


def needs_induced_thrust(case: Case) -> NDArray[np.bool]:
    """Where one angular-contact bearing has a radial load, and nothing to hold it together."""
    operation, is_alone = case.operation, case.arrangement is None and case.bearing.contact_angle > 0
    return np.asarray(np.equal(operation.axial_load, 0) & np.greater(operation.radial_load, 0) & is_alone)


def _distribute_alone(case: Case, loss: Values) -> LoadDistribution:
    bearing, operation, shape = case.whole_bearing, case.operation, points_shape(case, loss)
    induced = induced_thrust(bearing, operation.radial_load)
    return distribute_load(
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


def distribute_rows(case: Case, method: HoopMethod, loss: Values, level: int = GIVE_LEVEL) -> SetDistribution:
    """The set under the case's loads, with that much of each bearing's clearance lost.

    A mounted set's rings are on the mesh of that `level`.
    """
    operation, arrangement = case.operation, arrangement_of(case)
    by_heat = thermal_stretch(case.whole_bearing, arrangement, *thermal_misfits(case))
    shape = points_shape(case, loss, *by_heat)
    stacks = mounted_stacks(case, method, loss, shape, level) if case.is_mounted_set else None
    if stacks:
        by_rings = [stack.stretch(arrangement.directions) for stack in (stacks.inner, stacks.outer)]
    else:
        by_rings = [_free_stretch(ring, arrangement, method) for ring in case.rings]
    raceways = elastic_raceways(case, shape)
    whole = distribute_set(
        case.whole_bearing,
        arrangement,
        case.material,
        case.element_material,
        speed=np.broadcast_to(operation.speed, shape),
        axial_load=operation.axial_load,
        radial_load=operation.radial_load,
        moment=operation.moment,
        clearance_loss=loss,
        stretch=[sum(causes) for causes in zip(by_heat, give_as_made(case, level), *by_rings, strict=True)],
        turning=operation.turning,
        load_turns=operation.load_turns,
        raceways=raceways,
        rings=stacks if case.yields else None,
    )
    return replace(whole, rows=raceways.held(whole.rows)) if raceways and stacks else whole


def _free_stretch(ring: SeatedRing, arrangement: Arrangement, method: HoopMethod) -> list[Floats]:
    return free_stretch(ring.section, ring.mounting, arrangement, ring_response(ring, method).growth, ring.speed)


def under_thrust(case: Case, thrust: Values = 0.0) -> Case:
    """The case with that thrust, and no other load."""
    return replace(case, operation=replace(case.operation, axial_load=thrust, radial_load=0.0, moment=None))


def preload_at(case: Case, method: HoopMethod, loss: Values, level: int = GIVE_LEVEL) -> Floats:
    """The thrust between the rows when the set has no other load; for bearings that face one way, their spring's."""
    if not arrangement_of(case).can_be_preloaded:
        return floats(np.zeros_like(loss))
    return distribute_rows(under_thrust(case), method, loss, level).preload


def preload_of(case: Case, method: HoopMethod) -> Floats:
    """The same, with the case's own loss of clearance."""
    return preload_at(case, method, clearance_loss(case, method))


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
    """The case as `method` solves it, with its `operating_preload`, if it has one, turned into the set as made.

    Only the finite elements know a clamp or a warm raceway. The other methods leave out all that these do.
    """
    if method.name != "fe":
        case = case.without("clamp", "raceway_heat")
    wanted = case.keys.arrangement.operating_preload
    if wanted is None or case.arrangement is None or case.arrangement.axial_clearance is not None:
        return case
    return made_for(case, method, wanted)

"""The one solve. Every command finds a machine's loads here."""

from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ..common.errors import InputError, require
from ..common.si import Floats, floats
from ..geometry.section import INNER
from ..life.loads.bearing_set import SetDistribution, play_between
from ..life.loads.distribution import distribute, holding_thrust
from ..life.loads.shaft import Running
from .catalogue import catalogue_shares
from .description import Machine
from .duty import Duty
from .elastic import ElasticRaceways
from .installed import Installed, installed
from .raceways import layout_of, stacks_of
from .state import BearingState, State

_UNLOADED: WeakKeyDictionary[State, State] = WeakKeyDictionary()


def solve(machine: Machine, duty: Duty) -> State:
    """Find how the bearings of a `machine` share the loads of a `duty`, as fits, speed and heat leave them.

    Arrays in either broadcast, and every result has their shape.
    """
    if not machine.has_inside:
        return State(machine, duty)
    machine = as_made(machine, duty)
    bearings = installed(machine, duty)
    whole = _equilibrium(bearings)
    for support, row in zip(machine.supports, whole.rows, strict=True):
        if machine.setting is None and support.holds in ("+z", "-z"):
            cause = f'the thrust pulls at a bearing that holds only "{support.holds}"'
            require(row.axial_load > -1e-3, "operation.axial_load", cause, 'Let it hold "both", or oppose it')
    if not machine.is_unit or (machine.setting is None and machine.supports[0].bearing.traits.conical):
        # The catalogues rate these bearings one by one, whatever their tilt.
        shares, shape = catalogue_shares(machine, duty, whole), whole.points.speed
        loads = (np.stack(np.broadcast_arrays(each.axial, each.radial, 0 * shape), axis=-1) for each in shares)
        whole = replace(
            whole, rows=[replace(row, catalogue_load=load) for row, load in zip(whole.rows, loads, strict=True)]
        )
    return State(machine, duty, whole, tuple(map(BearingState, bearings, whole.rows)))


def _equilibrium(bearings: list[Installed]) -> SetDistribution:
    machine, duty, shape = bearings[0].machine, bearings[0].duty, _shape(bearings)
    running = [Running(each.support.whole, each.material, each.element_material, each.clearance) for each in bearings]
    stacks, raceways, thrust = stacks_of(bearings, shape), None, duty.axial_load
    if machine.elastic:
        raceways = ElasticRaceways(bearings[0].rings, shape, about_mean=machine.yields)
    if np.any(lacking := lacks_thrust(machine, duty)):
        held = holding_thrust(running[0], duty.radial_load, duty.speed, duty.turning, machine.options.thrust_factor)
        thrust = np.where(lacking, machine.supports[0].direction * held, thrust)
    whole = distribute(
        running,
        layout_of(bearings, stacks),
        speed=np.broadcast_to(duty.speed, shape),
        axial_load=thrust,
        radial_load=duty.radial_load,
        moment=0.0 if duty.moment is None and not machine.is_unit else duty.moment,  # Nothing else holds the shaft.
        turning=duty.turning,
        load_turns=duty.load_turns,
        raceways=raceways,
        rings=stacks if machine.yields else None,
    )
    return replace(whole, rows=raceways.held(whole.rows)) if raceways and machine.yields else whole


def _shape(bearings: list[Installed]) -> tuple[int, ...]:
    """The shape of the operating points, to which all arrays in the machine and its duty broadcast."""
    duty, machine = bearings[0].duty, bearings[0].machine
    values: list[Any] = [
        *vars(duty).values(),
        machine.method.stress,
        machine.setting and machine.setting.axial_clearance,
    ]
    for each in bearings:
        values.append(each.support.extra_clearance)
        for ring in each.rings:
            values += ring.fit.interference, ring.fit.pressure, ring.mounting.clamp_force
    try:
        return np.broadcast_shapes(*(np.shape(each) for each in values))
    except ValueError:
        raise InputError("duty", "its arrays differ in length", "Give each one value for each step") from None


def lacks_thrust(machine: Machine, duty: Duty) -> NDArray[np.bool]:
    """Where a lone bearing that needs a thrust has a radial load and none. An opposed one is then taken to hold it."""
    is_lone = machine.is_unit and machine.setting is None and machine.supports[0].bearing.traits.needs_thrust
    return np.asarray(np.equal(duty.axial_load, 0) & np.greater(duty.radial_load, 0) & is_lone)


def as_made(machine: Machine, duty: Duty) -> Machine:
    """The machine with the axial clearance as made that gives its set's cold setting, or its preload under `duty`.

    A set that has been made for its operating preload stays so. Each assembly is adjusted to a cold setting anew.
    """
    setting = machine.setting
    if setting is None:
        return machine
    machine = replace(machine, yielding=machine.yields)
    if setting.cold is not None or (setting.operating_preload and machine.supports[0].bearing.traits.conical):
        # Such a pair is adjusted on its shaft, so even with no fit the shaft is under its rings.
        touching = (each.with_fit(INNER, replace(each.ring(INNER).fit, touches=True)) for each in machine.supports)
        machine = replace(machine, supports=tuple(touching))
    if setting.cold is not None:
        play = setting.cold - axial_play(machine.set_to(0.0), duty.as_mounted())
    elif setting.operating_preload and setting.axial_clearance is None:
        play = play_for(machine, duty, setting.operating_preload)
    else:
        return machine
    return replace(machine, setting=replace(setting, axial_clearance=play))


def axial_play(machine: Machine, duty: Duty) -> Floats:
    """How far the shaft can move between a rigid set's opposed rows, under any load. A preload is negative."""
    bearings = installed(as_made(machine, duty), duty)
    layout = layout_of(bearings, stacks_of(bearings, _shape(bearings)))
    rows = [(each.support.whole, each.clearance, offset) for each, offset in zip(bearings, layout.offsets, strict=True)]
    return play_between(layout, rows)


def play_for(machine: Machine, duty: Duty, preload: float) -> Floats:
    """The axial clearance as made that gives a rigid set that `preload` in operation, found with a spring."""
    rigid = machine.set_to(0.0)
    sprung = replace(
        rigid, setting=rigid.setting and replace(rigid.setting, axial_clearance=None, preload=preload, spring=True)
    )
    return floats(solve(sprung, duty.under_thrust()).whole.axial_play) - axial_play(rigid, duty)


def unloaded(state: State) -> State:
    """The state's machine with no load but its preload. It is solved once for each state."""
    if state not in _UNLOADED:
        _UNLOADED[state] = solve(state.machine, state.duty.under_thrust(0 * state.whole.points.speed))
    return _UNLOADED[state]


def preload_of(machine: Machine, duty: Duty) -> Floats:
    """The thrust between a set's rows when it has no other load; for bearings that face one way, their spring's."""
    if not (machine.is_opposed or machine.is_sprung):
        return floats(np.zeros(_shape(installed(machine, duty))))
    return solve(machine, duty.under_thrust()).whole.preload

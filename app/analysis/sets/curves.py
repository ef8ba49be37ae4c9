"""A set against speed, and against thrust."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ....common.errors import InputError, where_it_holds
from ....common.si import Floats, floats
from ....life.loads.layout import X, Z
from ....machine.solving import preload_of, solve
from ....machine.state import State


@dataclass(frozen=True, eq=False)
class ThrustCurves:
    """The set's thrust and that of its rows of each direction, against its deflection from no load."""

    deflection: Floats
    thrust: Floats
    by_direction: dict[int, Floats]


def against_thrust(state: State, reach: float) -> ThrustCurves:
    """To `reach` either way, as far as the set holds together. What varies round elastic rings is left out."""
    machine = state.machine.axisymmetric()
    every = floats(np.linspace(-reach, reach, 41))
    thrusts, whole = where_it_holds(lambda thrust: solve(machine, state.duty.under_thrust(thrust)).whole, every)
    if whole is None:
        return ThrustCurves(thrusts, thrusts, dict.fromkeys((1, -1), thrusts))
    deflection = whole.deflection[:, 0] - np.interp(0.0, thrusts, whole.deflection[:, 0])
    return ThrustCurves(deflection, thrusts, {way: whole.thrust(way) for way in (1, -1)})


@dataclass(frozen=True, eq=False)
class SpeedCurves:
    """A set's preload, and its (axial, radial) stiffness, at the case's temperatures."""

    speeds: Floats
    preload: Floats
    stiffness: Floats


def against_speed(state: State) -> SpeedCurves | None:
    """From rest to past the state's speed, or as far as it can run. What varies round elastic rings is left out."""
    machine, top = state.machine.axisymmetric(), max(float(state.duty.speed), 100.0)
    for reach in (1.5, 1.0):
        with suppress(InputError):
            duty = replace(state.duty, speed=floats(np.linspace(0, reach * top, 31)))
            stiffness = solve(machine, duty).whole.stiffness_matrix[:, [Z, X], [Z, X]]
            return SpeedCurves(floats(duty.speed), preload_of(machine, duty), stiffness)
    return None

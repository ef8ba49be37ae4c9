"""A bearing or a set against speed, and a set against thrust."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ....common.errors import InputError, where_it_holds
from ....common.si import Floats, floats
from ....machine.hoop_methods import HoopMethod
from ...case.case import Case
from ..clearance import clearance_loss
from ..operating_state import OperatingState, run
from .equilibrium import distribute_rows, under_thrust, with_set_made


def at_speeds(case: Case, method: HoopMethod, speeds: Floats) -> OperatingState:
    """The bearing or the set as it is made, with the case's loads and temperatures, at other speeds."""
    made = with_set_made(case, method).arrangement
    return run(replace(case.with_values({"operation.speed": speeds}), arrangement=made), method)


def against_speed(case: Case, method: HoopMethod) -> OperatingState | None:
    """From rest to past the case's speed, or as far as it can run. What varies round elastic rings is left out."""
    top = max(float(case.operation.speed), 100.0)
    for reach in (1.5, 1.0):
        with suppress(InputError):
            return at_speeds(case.axisymmetric(), method, floats(np.linspace(0, reach * top, 31)))
    return None


@dataclass(frozen=True, eq=False)
class ThrustCurves:
    """The set's thrust and that of its rows of each direction, against its deflection from no load."""

    deflection: Floats
    thrust: Floats
    by_direction: dict[int, Floats]


def against_thrust(case: Case, method: HoopMethod, reach: float) -> ThrustCurves:
    """To `reach` either way, as far as the set holds together. What varies round elastic rings is left out."""
    case, loss = case.axisymmetric(), clearance_loss(case, method)
    every = floats(np.linspace(-reach, reach, 41))
    thrusts, whole = where_it_holds(lambda thrust: distribute_rows(under_thrust(case, thrust), method, loss), every)
    if whole is None:
        return ThrustCurves(thrusts, thrusts, dict.fromkeys((1, -1), thrusts))
    deflection = whole.deflection[:, 0] - np.interp(0.0, thrusts, whole.deflection[:, 0])
    return ThrustCurves(deflection, thrusts, {way: whole.thrust(way) for way in (1, -1)})

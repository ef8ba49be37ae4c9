"""The states that a case's fits must meet, and the load on its rings in each."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ....common.errors import InputError, require
from ....common.si import floats
from ....geometry.bearing import Bearing
from ....life.pairs import on_each
from ....life.rating.basic import as_rated
from ....life.rating.iso import equivalent_load, ratings, set_equivalent_load, set_factor
from ....life.rating.pair import USUAL_FACTOR, pair_thrusts
from ....machine.hoop_methods import FINITE_ELEMENTS
from ...case.case import Case
from ...case.keys import TEMPERATURE_KEYS
from ...case.points import Points
from ..sets.equilibrium import arrangement_of, distribute_rows

MAX_STEPS = 200


@dataclass(frozen=True, eq=False)
class State:
    """One condition that the fits must meet, under a name such as "in operation". The others are cold starts."""

    name: str
    case: Case
    is_operating: bool = True

    @cached_property
    def ring_load(self) -> float:
        """The radial load that would make a ring creep."""
        return load_on_a_ring(self.case)

    @cached_property
    def load_ratio(self) -> float:
        """P/C of ISO 281, as the makers' tables take it. A set counts as a unit, or a row if a moment loads it more.

        Each bearing of a pair that holds its shaft counts alone.
        """
        bearing, operation, arrangement = self.case.bearing, self.case.operation, self.case.arrangement
        if not isinstance(bearing, Bearing):
            return 0.0
        if arrangement and arrangement.pair:
            return max(ratio for _, ratio in _on_own_bearings(self.case))
        rating = ratings(bearing).dynamic
        if arrangement is None:
            return float(equivalent_load(bearing, operation.radial_load, operation.axial_load)) / rating
        spring = 0.0 if arrangement.is_opposed else arrangement.preload or 0.0
        thrust = operation.axial_load + spring
        load = set_equivalent_load(bearing, arrangement.count, arrangement.is_opposed, operation.radial_load, thrust)
        of_a_row = self.ring_load / rating if self.ring_load > operation.radial_load else 0.0
        return max(float(load) / (set_factor(bearing.traits, arrangement.count) * rating), of_a_row)


def load_on_a_ring(case: Case) -> float:
    """The whole radial load, or more if a moment puts more on a row of a set."""
    radial, arrangement = float(case.operation.radial_load), case.arrangement
    if arrangement and arrangement.pair:
        return max(load for load, _ in _on_own_bearings(case))
    if arrangement is None or not case.operation.moment:
        return radial
    if arrangement.is_opposed:  # The preload is not known until the fits are, and it hardly moves the rows' shares.
        arrangement = replace(arrangement, preload=None, axial_clearance=0.0, spring=False)
    rows = distribute_rows(replace(case, arrangement=arrangement), FINITE_ELEMENTS, 0.0).rows
    return max(radial, *(abs(float(row.radial_load)) for row in rows))


def _on_own_bearings(case: Case) -> list[tuple[float, float]]:
    """The radial load and P/C, by the catalogues' method, of the first bearing of a pair and of a like second one."""
    operation, arrangement = case.operation, arrangement_of(case)
    rated = [as_rated(each) for each in arrangement.bearings(case.whole_bearing)]
    radial = np.abs(on_each(arrangement, operation.radial_load, operation.moment or 0.0))
    factor = case.keys.life.induced_thrust_factor or USUAL_FACTOR
    thrusts = pair_thrusts(rated[0], rated[1], radial[0], radial[1], operation.axial_load, factor)
    if arrangement.spring:
        # It sets the thrusts, whatever the radial loads induce. A thrust against it is not credited as a relief.
        spring, thrust = arrangement.preload or 0.0, floats(operation.axial_load)
        thrusts = spring + np.maximum(thrust, 0.0), spring + np.maximum(-thrust, 0.0)
    found = [
        (float(across), float(each.equivalent_load(across, along)) / each.dynamic)
        for each, across, along in zip(rated, radial, thrusts, strict=True)
    ]
    return found[:1] if arrangement.second else found


def states_of(case: Case, duty: Points | None = None) -> list[State]:
    """In operation, each distinct step of the duty cycle, cold at rest under the heaviest load, and cold at speed."""
    states = [State("in operation", case), *(_steps(case, duty) if duty else [])]
    cold = dict.fromkeys(TEMPERATURE_KEYS)
    heaviest = max(states, key=lambda state: state.ring_load).case
    fastest = max(states, key=lambda state: float(state.case.operation.speed)).case
    states.append(State("cold at rest", heaviest.with_values(cold | {"operation.speed": 0.0}), is_operating=False))
    # A machine is up to speed before it is warm.
    for name, each in {"cold at speed": case, "cold at top speed": None if fastest is case else fastest}.items():
        if each and any(each.keys.value(key) is not None for key in cold):
            states.append(State(name, each.with_values(cold), is_operating=False))
    return states


def _steps(case: Case, duty: Points) -> list[State]:
    for row, error in duty.errors.items():
        raise InputError(f"step {row + 1}", error.rstrip("."), "Correct the row")
    columns = {key: column for key, column in duty.values.items() if key.startswith("operation.")}
    steps: dict[tuple[Any, ...], int] = {}
    for row, values in enumerate(zip(*columns.values(), strict=True)):
        steps.setdefault(values, row)
    cause = f"it has {len(steps)} different steps, over {MAX_STEPS}"
    require(len(steps) <= MAX_STEPS, "DUTY", cause, "Keep the fastest, the hottest and the most loaded")
    return [
        State(f"in step {row + 1}", case.with_values(dict(zip(columns, values, strict=True))))
        for values, row in steps.items()
    ]


def second_states(states: list[State]) -> list[State]:
    """The same states as the second bearing of an unlike pair sees them; none if there is no such bearing."""
    return [replace(state, case=second) for state in states if (second := state.case.second)]

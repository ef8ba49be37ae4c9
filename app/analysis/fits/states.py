"""The states that a case's fits must meet, and the load on its rings in each."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ....common.errors import InputError, require
from ....machine.catalogue import Share, catalogue_shares
from ....machine.changes import (
    at_clearance,
)
from ....machine.installed import Installed, distinct, installed
from ....machine.solving import solve
from ...case.case import Case
from ...case.keys import TEMPERATURE_KEYS
from ...case.points import Points

MAX_STEPS = 200


@dataclass(frozen=True, eq=False)
class Condition(Installed):
    """One bearing in a state that its fits must meet, under a `name` such as "in operation", or in a cold start."""

    name: str = "in operation"
    is_operating: bool = True

    @cached_property
    def shares(self) -> list[Share]:
        """The bearing's loads as the catalogues rate it, and those of any like bearing that shares its seats."""
        shares = catalogue_shares(self.machine, self.duty)
        is_unlike = len(distinct(installed(self.machine, self.duty))) > 1
        return [shares[self.index]] if is_unlike else shares

    @cached_property
    def ring_load(self) -> float:
        """The radial load that would make a ring creep: the whole, or more if a moment puts more on a row of a set."""
        machine, radial = self.machine, float(self.duty.radial_load)
        if machine.is_pair:
            return max(float(each.radial) for each in self.shares)
        if machine.setting is None or not self.duty.moment:
            return radial
        # The preload is not known until the fits are, and it hardly moves the rows' shares.
        rows = solve(at_clearance(machine.set_to(0.0) if machine.is_opposed else machine, 0.0), self.duty).whole.rows
        return max(radial, *(abs(float(row.radial_load)) for row in rows))

    @cached_property
    def load_ratio(self) -> float:
        """P/C of ISO 281, as the makers' tables take it. A set counts as a unit, or a row if a moment loads it more."""
        if not self.machine.has_inside:
            return 0.0
        of_a_row = self.ring_load / self.support.rating.dynamic if self.ring_load > self.duty.radial_load else 0.0
        return max(of_a_row, *(float(each.load) / each.rated.unit_rating for each in self.shares))


def states_of(case: Case, duty: Points | None = None) -> list[Condition]:
    """In operation, each distinct step of the duty cycle, cold at rest under the heaviest load, and cold at speed.

    They are those of the first bearing.
    """
    cases = {"in operation": case, **(_steps(case, duty) if duty else {})}
    states = [_condition(name, each) for name, each in cases.items()]
    cold = dict.fromkeys(TEMPERATURE_KEYS)
    heaviest = cases[max(states, key=lambda state: state.ring_load).name]
    fastest = cases[max(states, key=lambda state: float(state.duty.speed)).name]
    starts = {"cold at rest": heaviest.with_values(cold | {"operation.speed": 0.0})}
    # A machine is up to speed before it is warm.
    for name, each in {"cold at speed": case, "cold at top speed": None if fastest is case else fastest}.items():
        if each and each.gives(*cold):
            starts[name] = each.with_values(cold)
    return [*states, *(_condition(name, each, is_operating=False) for name, each in starts.items())]


def _condition(name: str, case: Case, is_operating: bool = True) -> Condition:
    return Condition(case.bearings[0].machine, case.duty, name=name, is_operating=is_operating)


def _steps(case: Case, duty: Points) -> dict[str, Case]:
    for row, error in duty.errors.items():
        raise InputError(f"step {row + 1}", error.rstrip("."), "Correct the row")
    columns = {key: column for key, column in duty.values.items() if key.startswith("operation.")}
    steps: dict[tuple[Any, ...], int] = {}
    for row, values in enumerate(zip(*columns.values(), strict=True)):
        steps.setdefault(values, row)
    cause = f"it has {len(steps)} different steps, over {MAX_STEPS}"
    require(len(steps) <= MAX_STEPS, "DUTY", cause, "Keep the fastest, the hottest and the most loaded")
    return {
        f"in step {row + 1}": case.with_values(dict(zip(columns, values, strict=True))) for values, row in steps.items()
    }

"""What a bearing must stand: a wanted life under steady loads, or under a duty cycle."""

from dataclasses import dataclass, replace

import numpy as np

from ....common.errors import NO_LOAD, in_file, require
from ....common.si import Floats, floats
from ....life.combination import classical_slope_of, combined_life
from ....life.rating.basic import RatedBearing, required_rating
from ....life.rating.iso import reliability_factor
from ....machine.catalogue import Share
from ....machine.lives import by_catalogue, combine
from ...case.points import Points
from ...case.rating.rated_case import RatedCase
from ...case.rating.wanted import KEY as WANTED_KEY
from ...case.rating.wanted import read_wanted

_ROUNDS = 12  # One is enough unless a thrust counts by C0, and then each gains about a digit.


@dataclass(frozen=True, eq=False)
class Demand:
    """`case` has the loads of each step, and `turns` is in proportion to each step's revolutions.

    `speed` is the mean over time in rad/s. `wanted` is in revolutions, at the reliability whose factor is `a1`.
    Of two unlike bearings, the one in `place` 0 or 1 is sought, and the other stays as the case has it.
    If that one `is_chosen` already, it must still meet its own demand.
    """

    case: RatedCase
    turns: Floats
    speed: float
    wanted: float
    a1: float
    place: int = 0
    is_chosen: bool = False

    @property
    def like(self) -> RatedBearing:
        """The case's own bearing in that place."""
        return (self.case.rows or [self.case])[self.place].bearing

    def with_bearing(self, bearing: RatedBearing) -> list[RatedCase]:
        """A case for each place that `bearing` would take. In a pair its own Y moves the thrusts."""
        case, opposed = self.case, self.case.opposed
        if opposed is None:
            return [replace(case, bearing=bearing)]
        if opposed.is_twin:
            return replace(case, bearing=bearing, opposed=replace(opposed, bearing=bearing)).rows
        if self.place:
            return replace(case, opposed=replace(opposed, bearing=bearing)).rows[1:]
        return replace(case, bearing=bearing).rows[:1]

    def for_mate_of(self, bearing: RatedBearing) -> "Demand":
        """The demand on the other bearing of an unlike pair, once `bearing` is chosen for this place."""
        case, opposed = self.case, self.case.opposed
        if self.place and opposed:
            return replace(self, case=replace(case, opposed=replace(opposed, bearing=bearing)), place=0, is_chosen=True)
        return replace(self, case=replace(case, bearing=bearing), place=1, is_chosen=True)

    def load(self, bearing: RatedBearing) -> float:
        """The steady equivalent load on `bearing`, in N; of twins, the greater."""
        return max(bearing.mean_load(*each.loads, self.turns) for each in self.with_bearing(bearing))

    def life(self, bearing: RatedBearing) -> float:
        """The bearing's life at the wanted reliability, in revolutions. For twins it is the life of both together."""
        shares = [Share(bearing, *each.loads) for each in self.with_bearing(bearing)]
        return float(combine(by_catalogue(shares, 1.0, self.a1), self.turns).life)

    @property
    def needed_life(self) -> float:
        """What that life must be. Two unlike bearings each need more than is wanted of the two together."""
        is_unlike = self.case.opposed and not self.case.opposed.is_twin
        return (
            self.wanted / float(combined_life([1.0, 1.0], [classical_slope_of(self.like.traits)] * 2))
            if is_unlike
            else self.wanted
        )

    def static_safety(self, bearing: RatedBearing) -> float | None:
        """The bearing's least C0 / P0 in any step, or None if its C0 is not known."""
        if bearing.static is None:
            return None
        return min(float(np.min(floats(bearing.static_safety(*each.loads)))) for each in self.with_bearing(bearing))

    def is_in_range(self, bearing: RatedBearing) -> bool:
        """Whether its load is at most C/2 in every step that turns, as ISO 281 asks, and never dents it."""
        loads = (bearing.equivalent_load(*each.loads) for each in self.with_bearing(bearing))
        heaviest = max(np.max(np.where(self.turns > 0, load, 0.0)) for load in loads)
        safety = self.static_safety(bearing)
        return bool(heaviest <= 0.5 * bearing.unit_rating) and (safety is None or safety >= 1)

    def is_carried_by(self, bearing: RatedBearing) -> bool:
        """Whether its ribs take the thrust, if it has cylindrical rollers."""
        faults = [] if bearing.traits.carries_thrust else bearing.ribs.faults(*self.case.loads)
        return not any(np.any(where) for where, *_ in faults)

    def is_met_by(self, bearing: RatedBearing) -> bool:
        """Whether the bearing carries the loads and reaches the wanted life, within the range of ISO 281."""
        if self.is_chosen:  # Its Y sets the thrust on its mate.
            mate = replace(self.for_mate_of(bearing), is_chosen=False)
            if not mate.is_met_by(mate.like):
                return False
        return self.life(bearing) >= self.needed_life and self.is_in_range(bearing) and self.is_carried_by(bearing)

    def required_rating(self, like: RatedBearing) -> float:
        """The C in N that gives one bearing of that kind the wanted life."""
        if self.case.opposed is None:
            return required_rating(like, self.wanted / self.a1, *self.case.loads, self.turns)
        trial = replace(like, dynamic=self.load(like), static=None)
        for _ in range(_ROUNDS):
            trial = replace(
                trial, dynamic=trial.dynamic * (self.needed_life / self.life(trial)) ** (1 / trial.exponent)
            )
        return trial.dynamic


def _time_shares(steps: Points) -> Floats:
    for row, reason in sorted(steps.errors.items()):
        require(False, f"step {row + 1} of the duty cycle", reason, "Correct or remove it")
    has_time = steps.time is not None and steps.time.sum() > 0
    require(has_time, "DUTY", "its steps have no time", "Add a column time_share [%], or duration [h]")
    return floats(steps.time) / np.sum(floats(steps.time))


def demand_of(case: RatedCase, steps: Points | None = None) -> Demand:
    """The demand of the case's own speed and loads, or of the `steps` of a duty cycle."""
    shares = _time_shares(steps) if steps else floats(1.0)
    case = case.at_steps(steps) if steps else case
    case.require_ratable(is_chosen=False)
    turns = floats(shares * case.operation.speed)
    speed = float(np.sum(turns))
    with in_file(case.path):
        remedy = 'Add it under [life], as in wanted = "20000 h" or "500 Mrev"'
        require(case.wanted, WANTED_KEY, "this key is missing", remedy)
        wanted = read_wanted(str(case.wanted)).revolutions(speed)
        demand = Demand(case, turns if speed else shares, speed, wanted, reliability_factor(case.reliability))
        cause = "there is no load while the bearing turns, so any size will do"
        key = "operation.radial_load"
        sought = [demand]
        if case.opposed and not case.opposed.is_twin:
            cause = "one of the two bearings has no load while it turns, so any size will do for it"
            key, sought = "operation.radial_loads", [demand, replace(demand, place=1)]
        require(all(each.load(each.like) > 1e-6 for each in sought), key, cause, "Give the bearing's load", NO_LOAD)
    return demand

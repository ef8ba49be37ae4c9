"""What a bearing must stand: a wanted life under steady loads, or under a duty cycle."""

from dataclasses import dataclass

import numpy as np

from ....common.errors import NO_LOAD, in_file, require
from ....common.si import Floats, Values, floats
from ....life.rating.basic import RatedBearing, required_rating
from ....life.rating.iso import reliability_factor
from ...case.points import Points
from ...case.rating.rated_case import RatedCase
from ...case.rating.wanted import KEY as WANTED_KEY
from ...case.rating.wanted import read_wanted


@dataclass(frozen=True, eq=False)
class Demand:
    """Loads are in N, one for each step, and `turns` is in proportion to each step's revolutions.

    `speed` is the mean over time in rad/s. `wanted` is in revolutions, at the reliability whose factor is `a1`.
    """

    radial: Values
    axial: Values
    turns: Floats
    speed: float
    wanted: float
    a1: float

    def load(self, bearing: RatedBearing) -> float:
        """The steady equivalent load on `bearing`, in N."""
        return bearing.mean_load(self.radial, self.axial, self.turns)

    def life(self, bearing: RatedBearing) -> float:
        """Its life at the wanted reliability, in revolutions."""
        return self.a1 * float(bearing.life(self.load(bearing), 0.0))

    def static_safety(self, bearing: RatedBearing) -> float | None:
        """Its least C0 / P0 in any step, or None if its C0 is not known."""
        safety = bearing.static_safety(self.radial, self.axial)
        return None if safety is None else float(np.min(safety))

    def is_in_range(self, bearing: RatedBearing) -> bool:
        """Whether its load is at most C/2 in every step that turns, as ISO 281 asks, and never dents it."""
        heaviest = np.max(np.where(self.turns > 0, bearing.equivalent_load(self.radial, self.axial), 0.0))
        safety = self.static_safety(bearing)
        return bool(heaviest <= 0.5 * bearing.unit_rating) and (safety is None or safety >= 1)

    def is_met_by(self, bearing: RatedBearing) -> bool:
        """Whether it reaches the wanted life, within that range."""
        return self.life(bearing) >= self.wanted and self.is_in_range(bearing)

    def required_rating(self, like: RatedBearing) -> float:
        """The C in N that gives one bearing of that kind the wanted life."""
        return required_rating(like, self.wanted / self.a1, self.radial, self.axial, self.turns)


def _time_shares(steps: Points) -> Floats:
    for row, reason in sorted(steps.errors.items()):
        require(False, f"step {row + 1} of the duty cycle", reason, "Correct or remove it")
    has_time = steps.time is not None and steps.time.sum() > 0
    require(has_time, "DUTY", "its steps have no time", "Add a column time_share [%], or duration [h]")
    return floats(steps.time) / np.sum(floats(steps.time))


def demand_of(case: RatedCase, steps: Points | None = None) -> Demand:
    """That of the case's own speed and loads, or of the `steps` of a duty cycle."""
    shares = _time_shares(steps) if steps else floats(1.0)
    case = case.at_steps(steps) if steps else case
    case.require_ratable()
    turns = floats(shares * case.operation.speed)
    speed = float(np.sum(turns))
    with in_file(case.path):
        remedy = 'Add it under [life], as in wanted = "20000 h" or "500 Mrev"'
        require(case.keys.life.wanted, WANTED_KEY, "this key is missing", remedy)
        wanted = read_wanted(str(case.keys.life.wanted)).revolutions(speed)
        demand = Demand(*case.loads, turns if speed else shares, speed, wanted, reliability_factor(case.reliability))
        cause = "there is no load while the bearing turns, so any size will do"
        require(demand.load(case.bearing) > 1e-6, "operation.radial_load", cause, "Give the bearing's load", NO_LOAD)
    return demand

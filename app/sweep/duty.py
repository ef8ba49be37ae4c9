"""The combined life of a duty cycle, by Palmgren and Miner's rule."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ...common.errors import require
from ...common.si import MREV, Floats, floats, revolutions_per_hour
from ...life.combination import inverse
from ...life.model import life_ratio
from ..analysis.rating.factors import HOOP, OF_MODEL, Factor, factors_between
from ..analysis.rating.wanted import shortfall_warnings, wanted_revolutions
from ..case.keys import CaseKeys
from ..case.points import Points

NO_COMBINED_LIFE = "the duty cycle has no combined life, since a step has an error."


@dataclass(frozen=True, eq=False)
class DutyCycle:
    """`lives` holds the cycle's results under their JSON names. `speed` is its mean over time, in rad/s.

    `factors` lead from the catalogue's life to the model's. `rows` holds the lives of each bearing of a pair that is
    rated one by one.
    """

    time_share: Floats
    damage_share: Floats
    lives: dict[str, float | None]
    speed: float = 0.0
    factors: list[Factor] = field(default_factory=list)
    rows: list[dict[str, float | None]] = field(default_factory=list)

    @property
    def catalogue_life(self) -> float | None:
        """The basic rating life of ISO 281 in revolutions, if every step has one."""
        life = self.lives["catalogue_life_Mrev"]
        return life and life * MREV

    def with_catalogue_first(self) -> "DutyCycle":
        """The same, with the catalogue's life at the head of `lives`."""
        first = {name: life for name, life in self.lives.items() if name.startswith("catalogue")}
        return replace(self, lives=first | self.lives)


def _damage(turns: Floats, lives: Floats) -> Floats:
    return np.divide(turns, lives, out=np.zeros_like(turns), where=turns > 0)


def _mean_life(turns: Floats, lives: Floats) -> float:
    """Of steps with those shares of the revolutions. It is NaN if a step that turns has no life."""
    damage = _damage(turns, lives).sum()
    return math.nan if math.isnan(damage) else float(inverse(damage))


def combine(
    time: Floats, speed: Floats, results: Mapping[str, Floats], stages: Mapping[str, Floats] | None = None
) -> DutyCycle:
    """Of steps with a `time` in any unit and a `speed` in rad/s. A step at rest does no damage.

    `results` holds their lives under the JSON names, and `stages` those on the way from the catalogue's, in Mrev.
    """
    share = time / (time.sum() or 1)
    mean_speed = float(np.sum(share * speed))
    require(mean_speed > 0, "time_share", "the bearing never turns in this cycle", "Give a step time and speed")
    turns = share * speed / mean_speed
    per_hour = float(revolutions_per_hour(mean_speed)) / MREV
    life = _mean_life(turns, results["life_Mrev"])
    basic = _mean_life(turns, results["catalogue_life_Mrev"])
    catalogue = basic if math.isfinite(basic) else None
    lives = {
        "life_h": life / per_hour,
        "life_Mrev": life,
        "catalogue_life_h": catalogue and catalogue / per_hour,
        "catalogue_life_Mrev": catalogue,
    }
    factors = []
    if "life_without_hoop_Mrev" in results:
        plain = _mean_life(turns, results["life_without_hoop_Mrev"])
        lives |= {"life_without_hoop_Mrev": plain, "life_factor": float(life_ratio(floats(life), floats(plain)))}
        way = {cause: _mean_life(turns, each) for cause, each in stages.items()} if stages else {OF_MODEL: plain}
        in_revolutions = {cause: each * MREV for cause, each in (way | {HOOP: life}).items()}
        factors = factors_between(catalogue and catalogue * MREV, in_revolutions)
    damage = _damage(turns, results["life_Mrev"])
    return DutyCycle(share, damage / (damage.sum() or 1), lives, mean_speed, factors)


def wanted_warnings(keys: CaseKeys, points: Points, duty: DutyCycle | None) -> list[str]:
    """That the cycle's life is under the wanted one; or that a sweep has no use for a wanted life."""
    if "life.wanted" in points.values or (keys.life.wanted and points.time is None):
        return ["life.wanted has no effect on single rows: only the case's is set against the life of a duty cycle."]
    if duty is None:
        return []
    lives = {"the cycle's life": (duty.lives["life_Mrev"] or 0.0) * MREV}
    return shortfall_warnings(keys, lives, wanted_revolutions(keys, duty.speed))

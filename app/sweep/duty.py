"""The combined life of a duty cycle, by Palmgren and Miner's rule."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ...common.errors import require
from ...common.si import MREV, Floats, revolutions_per_hour
from ...life.combination import damage_shares
from ...life.model import life_ratio
from ...machine.lives import Rating, combine
from ..analysis.rating.factors import HOOP, Factor, factors_between
from ..case.points import Points
from ..case.source import CaseSource

CATALOGUE = "catalogue"
_LIVES = ("life_h", "life_Mrev", "catalogue_life_h", "catalogue_life_Mrev")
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
        """The cycle with the catalogue's life at the head of `lives`."""
        first = {name: life for name, life in self.lives.items() if name.startswith("catalogue")}
        return replace(self, lives=first | self.lives)


def cycle_of(time: Floats, speed: Floats, ratings: Mapping[str, Rating], by_bearing: bool = False) -> DutyCycle:
    """The cycle of steps with a `time` in any unit and a `speed` in rad/s. A step at rest does no damage.

    `ratings` holds each bearing's life at each step: under CATALOGUE, then under each cause on the way to the model's,
    which is the last. With `by_bearing`, the cycle has each bearing's own lives too.
    """
    share = time / (time.sum() or 1)
    mean_speed = float(np.sum(share * speed))
    require(mean_speed > 0, "time_share", "the bearing never turns in this cycle", "Give a step time and speed")
    per_hour, (*_, own) = float(revolutions_per_hour(mean_speed)), ratings.values()

    def figures(rating: Rating, basic: Rating) -> dict[str, float | None]:
        life, catalogue = (float(combine(each, share).life) for each in (rating, basic))
        of_catalogue = [catalogue / unit if math.isfinite(catalogue) else None for unit in (per_hour, MREV)]
        return dict(zip(_LIVES, [life / per_hour, life / MREV, *of_catalogue], strict=True))

    lives, factors = figures(own, ratings[CATALOGUE]), []
    if HOOP in ratings:
        way = {cause: combine(each, share).life for cause, each in ratings.items() if cause != CATALOGUE}
        *_, plain, life = way.values()
        lives |= {"life_without_hoop_Mrev": float(plain) / MREV, "life_factor": float(life_ratio(life, plain))}
        basic = lives["catalogue_life_Mrev"]
        factors = factors_between(basic and basic * MREV, {cause: float(each) for cause, each in way.items()})
    rows = [figures(own.of(index), ratings[CATALOGUE].of(index)) for index in range(len(own.parts)) if by_bearing]
    damage = damage_shares([each.life for each in own.parts], own.slopes, share * speed)
    return DutyCycle(share, damage, lives, mean_speed, factors, rows)


def wanted_warnings(case: CaseSource, points: Points, duty: DutyCycle | None) -> list[str]:
    """The warning that the cycle's life is under the wanted one, or that a sweep has no use for a wanted life."""
    if "life.wanted" in points.values or (case.wanted and points.time is None):
        return ["life.wanted has no effect on single rows: only the case's is set against the life of a duty cycle."]
    if duty is None or case.wanted is None:
        return []
    return case.wanted.shortfall("the cycle's life", (duty.lives["life_Mrev"] or 0.0) * MREV, duty.speed)

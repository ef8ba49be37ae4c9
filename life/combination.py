"""The life of several bearings over several steps."""

from collections.abc import Sequence

import numpy as np

from ..common.si import Floats, Values, floats, revolutions_per_hour
from ..geometry.bearing_types.traits import Traits

BALL_SLOPE, ROLLER_SLOPE = 10 / 9, 9 / 8


def classical_slope_of(traits: Traits) -> float:
    """Lundberg and Palmgren's Weibull slope for point or line contact."""
    return ROLLER_SLOPE if traits.line_contact else BALL_SLOPE


def inverse(damage: Values) -> Floats:
    """Life from damage per revolution. No damage is an unlimited life, and an unknown one stays NaN."""
    damage = floats(damage)
    return np.divide(1, damage, out=np.full_like(damage, np.inf), where=~(damage <= 1e-200))


def in_hours(revolutions: Values, speed: Values) -> Floats:
    """`revolutions` at a `speed` in rad/s, in hours; infinite at rest."""
    return floats(revolutions * inverse(revolutions_per_hour(speed)))


def series_life(*lives: Values, slope: float) -> Floats:
    """The life of parts that must all survive: L^-e = Σ L_k^-e (NASA TM-106874, Eq. 18).

    >>> round(float(series_life(2303.0, 14240.0, slope=1.125)))
    2068
    """
    return inverse(sum(floats(life) ** -slope for life in lives) ** (1 / slope))


def step_damage(lives: Values, turns: Values) -> Floats:
    """Each step's damage in one revolution of a cycle. `turns` is in proportion to the steps' revolutions."""
    lives, turns = np.broadcast_arrays(*map(np.atleast_1d, (floats(lives), floats(turns))))
    return floats(np.divide(turns / turns.sum(), lives, out=np.zeros(lives.shape), where=turns > 0))


def combined_life(lives: Sequence[Values], slopes: Sequence[float | None], turns: Values | None = None) -> Floats:
    """The life L until the first of some bearings fails, from Σ (L / L_k)^e_k = 1 with their Weibull `slopes` e_k.

    With `turns`, each bearing's `lives` are those of a cycle's steps, and Palmgren and Miner's rule combines these
    first. Bearings with no slope do not scatter, so the shortest life counts.

    >>> round(float(combined_life([[100, 400], [400, 100]], [1.0, 1.0], turns=[1, 1])))
    80
    """
    each = np.broadcast_arrays(
        *(floats(life) if turns is None else inverse(step_damage(life, turns).sum()) for life in lives)
    )
    shortest = floats(np.min(each, axis=0))
    if len(each) == 1 or None in slopes:
        return shortest
    powers, is_limited = floats(slopes).reshape(-1, *(1,) * shortest.ndim), np.isfinite(shortest)
    ratios, share = np.divide(shortest, each, out=np.ones(np.shape(each)), where=is_limited), floats(1)
    for _ in range(1 if len(set(slopes)) == 1 else 6):  # Newton's method on the logarithms; one step for one slope.
        risks = (share * ratios) ** powers
        share = share * risks.sum(axis=0) ** -(risks.sum(axis=0) / (powers * risks).sum(axis=0))
    return shortest * share


def damage_shares(lives: Sequence[Values], slopes: Sequence[float | None], turns: Values) -> Floats:
    """Each step's part in a cycle's damage: the share by which `combined_life` falls as that step's damage grows.

    Each bearing's own shares count with e_k (L / L_k)^e_k, its part in the risk of failure. They are 0 with no damage.
    """
    damage, life = floats([step_damage(each, turns) for each in lives]), combined_life(lives, slopes, turns)
    totals = damage.sum(axis=1)
    if not np.isfinite(life):
        return floats(0 * damage[0])
    weights = totals == totals.max() if None in slopes else floats(slopes) * (life * totals) ** floats(slopes)
    return floats(weights * np.where(totals > 0, inverse(totals), 0.0) @ damage / weights.sum())

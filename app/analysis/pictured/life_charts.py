"""The curves that go with a life, solved once so that a plot only draws them."""

from dataclasses import dataclass, replace

import numpy as np

from ....common.errors import RacelifeError
from ....common.si import DEG, Floats, floats
from ....life.models import MODELS
from ....life.prediction import DEFAULT_MODEL
from ...case.case import Case
from ..clearance import clearance_loss
from ..curves import (
    DepthCurves,
    LifeCurve,
    life_against_clearance,
    life_against_load,
    life_curves,
    stress_against_depth,
)
from ..life import LifeResult
from ..sets.curves import ThrustCurves, against_speed, against_thrust
from ..sets.equilibrium import arrangement_of, distribute_rows


@dataclass(frozen=True, eq=False)
class SettingCurve:
    """The life by `model` against the axial clearance as made, which is negative for a preload.

    `own` is the case's, or that which makes its preload. Fits, speed and heat add `shift` to any setting.
    """

    lives: LifeCurve
    model: str
    own: float
    shift: float

    @property
    def best(self) -> float | None:
        """The setting of the longest life, unless the curve still rises where it ends."""
        limited = np.flatnonzero(np.isfinite(self.lives.life))
        peak = limited[np.argmax(self.lives.life[limited])]
        return float(self.lives.x[peak]) if limited[0] < peak < limited[-1] else None


@dataclass(frozen=True, eq=False)
class SpeedCurves:
    """A set's preload, and its (axial, radial) stiffness, at the case's temperatures."""

    speeds: Floats
    preload: Floats
    stiffness: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class LifeCharts:
    """Each is None, or empty, where it does not apply to the `result`."""

    result: LifeResult
    depth: DepthCurves
    by_load: dict[str, LifeCurve]
    by_clearance: LifeCurve | None
    by_setting: SettingCurve | None
    by_speed: SpeedCurves | None
    by_thrust: ThrustCurves | None


def life_charts(result: LifeResult) -> LifeCharts:
    """A set has its curves against setting, speed and thrust; one bearing that against its clearance."""
    is_set = bool(result.rows)
    return LifeCharts(
        result=result,
        depth=stress_against_depth(result),
        by_load=life_against_load(result) if result.models else {},
        by_clearance=life_against_clearance(result) if not is_set and result.budget else None,
        by_setting=life_against_setting(result),
        by_speed=_against_speed(result) if is_set else None,
        by_thrust=thrust_curves(result) if is_set else None,
    )


def thrust_curves(result: LifeResult) -> ThrustCurves:
    """Those of a set, to past where a row unloads."""
    thrust = abs(float(result.case.operation.axial_load))
    reach = max(4 * float(result.running.preload), 1.5 * thrust, 0.02 * result.ratings.static)
    return against_thrust(result.case, result.running.method, reach)


def _against_speed(result: LifeResult) -> SpeedCurves | None:
    running = against_speed(result.case, result.running.method)
    if running is None:
        return None
    stiffness = running.distribution.stiffness[:, [0, 1], [0, 1]]
    return SpeedCurves(running.distribution.speed, running.preload, floats(stiffness))


def life_against_setting(result: LifeResult) -> SettingCurve | None:
    """Of a rigid opposed set, from a heavy preload to end play. What varies round elastic rings is left out."""
    case, method = result.case.axisymmetric(), result.running.method
    if not (case.arrangement and case.arrangement.is_rigid):
        return None

    def play_of(each: Case) -> float:
        return float(floats(distribute_rows(each, method, clearance_loss(each, method)).axial_play))

    try:
        play, shift = play_of(case), play_of(_set_to(case, floats(0.0)))
    except RacelifeError:
        return None
    # Life changes over an approach of some thousandths of the elements' diameter, along their line of contact.
    bearings = [row.bearing for row in result.running.whole.rows]
    usual = max(2e-3 * each.element_diameter / np.sin(max(each.contact_angle, 12 * DEG)) for each in bearings)
    plays = np.union1d(np.linspace(min(-usual, 1.3 * play), max(usual, 1.3 * play), 61), [play])
    # The catalogue's rule for a set does not see its setting.
    model = DEFAULT_MODEL if MODELS[result.life.model].as_unit else result.life.model
    lives = life_curves(lambda settings: _set_to(case, settings), floats(plays - shift), method, [model])[model]
    return SettingCurve(lives, model, play - shift, shift) if np.isfinite(lives.life).sum() > 1 else None


def _set_to(case: Case, settings: Floats) -> Case:
    """The same set, made with each of those axial clearances."""
    arrangement = replace(arrangement_of(case), preload=None, axial_clearance=settings)
    spread = case.with_values({"operation.speed": np.full(settings.shape, case.operation.speed)})
    return replace(spread if settings.ndim else case, arrangement=arrangement)

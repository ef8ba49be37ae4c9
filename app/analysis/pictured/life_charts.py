"""The curves that go with a life, solved once so that a plot only draws them."""

from dataclasses import dataclass

import numpy as np

from ....common.errors import RacelifeError
from ....common.si import DEG, Floats, floats
from ....life.models import MODELS
from ...case.case import Case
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
from ..sets.equilibrium import axial_play, set_to


@dataclass(frozen=True, eq=False)
class SettingCurve:
    """The life by `model` against a setting, which is negative for a preload.

    The setting is the end play of the mounted pair at 20 °C if it `is_mounted`, and otherwise the axial clearance as
    made. `own` is the case's, or that which makes its preload. In operation there is `shift` more play. `best` is the
    setting of the longest life, unless the curve still rises where it ends.
    """

    settings: Floats
    lives: Floats
    model: str
    own: float
    shift: float
    best: float | None
    is_mounted: bool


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
    is_set, has_inside = bool(result.rows), result.case.bearing.traits.has_inside
    return LifeCharts(
        result=result,
        depth=stress_against_depth(result),
        by_load=life_against_load(result) if result.models else {},
        by_clearance=life_against_clearance(result) if has_inside and result.budget and not is_set else None,
        by_setting=life_against_setting(result),
        by_speed=_against_speed(result) if is_set else None,
        by_thrust=_against_thrust(result) if is_set else None,
    )


def _against_thrust(result: LifeResult) -> ThrustCurves:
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
    if found := result.setting:
        settings, budget = found.cold(found.plays), found.budget
        shift, best = budget.operating - budget.mounted, _within(settings, found.best)
        return SettingCurve(settings, found.lives, found.model, budget.mounted, shift, best, is_mounted=True)
    return _of_matched_set(result) if result.case.arrangement and result.case.arrangement.is_rigid else None


def _of_matched_set(result: LifeResult) -> SettingCurve | None:
    case, method = result.case.axisymmetric(), result.running.method
    try:
        play, shift = float(axial_play(case, method)), float(axial_play(set_to(case, 0.0), method))
    except RacelifeError:
        return None
    # Life changes over an approach of some thousandths of the elements' diameter, along their line of contact.
    bearings = [row.bearing for row in result.running.whole.rows]
    usual = max(2e-3 * each.element_diameter / np.sin(max(each.contact_angle, 12 * DEG)) for each in bearings)
    plays = np.union1d(np.linspace(min(-usual, 1.3 * play), max(usual, 1.3 * play), 61), [play])
    model = "iso-16281" if MODELS[result.life.model].as_unit else result.life.model  # The catalogues see no setting.

    def made_with(settings: Floats) -> Case:
        return set_to(case.with_values({"operation.speed": np.full(settings.shape, case.operation.speed)}), settings)

    curve = life_curves(made_with, floats(plays - shift), method, [model])[model]
    settings, lives = curve.x[np.isfinite(curve.life)], curve.life[np.isfinite(curve.life)]
    if len(lives) < 2:
        return None
    best = _within(settings, int(np.argmax(lives)))
    return SettingCurve(settings, lives, model, play - shift, shift, best, is_mounted=False)


def _within(settings: Floats, place: int) -> float | None:
    return float(settings[place]) if 0 < place < len(settings) - 1 else None

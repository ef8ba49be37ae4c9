"""The curves that go with a life, solved once so that a plot only draws them."""

from dataclasses import dataclass

import numpy as np

from ....common.errors import RacelifeError
from ....common.si import DEG, Floats, floats
from ....machine.solving import axial_play, solve
from ..curves import (
    DepthCurves,
    LifeCurve,
    life_against_clearance,
    life_against_load,
    life_curves,
    stress_against_depth,
)
from ..life import LifeResult
from ..sets.curves import SpeedCurves, ThrustCurves, against_speed, against_thrust
from ..sets.setting import seeing_the_setting


@dataclass(frozen=True, eq=False)
class SettingCurve:
    """The life by `model` against a setting, which is negative for a preload.

    The setting is the end play of the mounted pair at 20 °C if it `is_mounted`, and otherwise the axial clearance as
    made. `own` is the case's, or that which makes its preload. In operation there is `shift` more play. `best` is the
    setting of the longest life, unless the curve still rises where it ends. If it `has_usual_heat`, the inner rings are
    warmer than the case says.
    """

    settings: Floats
    lives: Floats
    model: str
    own: float
    shift: float
    best: float | None
    is_mounted: bool
    has_usual_heat: bool = False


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
        by_speed=against_speed(result.running.state) if is_set else None,
        by_thrust=_against_thrust(result) if is_set else None,
    )


def _against_thrust(result: LifeResult) -> ThrustCurves:
    """A set's curves, to past where a row unloads."""
    thrust = abs(float(result.case.operation.axial_load))
    reach = max(4 * float(result.running.preload), 1.5 * thrust, 0.02 * result.ratings.static)
    return against_thrust(result.running.state, reach)


def life_against_setting(result: LifeResult) -> SettingCurve | None:
    """Of a rigid opposed set, from a heavy preload to end play. What varies round elastic rings is left out."""
    if found := result.setting:
        settings, budget = found.cold(found.plays), found.budget
        shift, best = -float(found.cold(0.0)), _within(settings, found.best)
        return SettingCurve(
            settings, found.lives, found.model, budget.mounted, shift, best, True, bool(found.by_usual_heat)
        )
    return _of_matched_set(result) if result.running.state.machine.is_rigid else None


def _of_matched_set(result: LifeResult) -> SettingCurve | None:
    state = result.running.state
    machine, duty = state.machine.axisymmetric(), state.duty
    try:
        play, shift = float(axial_play(machine, duty)), float(axial_play(machine.set_to(0.0), duty))
    except RacelifeError:
        return None
    # Life changes over an approach of some thousandths of the elements' diameter, along their line of contact.
    bearings = [row.bearing for row in result.running.whole.rows]
    usual = max(2e-3 * each.element_diameter / np.sin(max(each.contact_angle, 12 * DEG)) for each in bearings)
    plays = np.union1d(np.linspace(min(-usual, 1.3 * play), max(usual, 1.3 * play), 61), [play])
    model = seeing_the_setting(result.life.model)
    curve = life_curves(lambda made: solve(machine.set_to(made), duty), floats(plays - shift), [model])[model]
    settings, lives = curve.x[np.isfinite(curve.life)], curve.life[np.isfinite(curve.life)]
    if len(lives) < 2:
        return None
    best = _within(settings, int(np.argmax(lives)))
    return SettingCurve(settings, lives, model, play - shift, shift, best, is_mounted=False)


def _within(settings: Floats, place: int) -> float | None:
    return float(settings[place]) if 0 < place < len(settings) - 1 else None

"""A set's preload, judged at the probable limits of its fits; or the end play to set, where each pair is adjusted."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....common.si import MPA, UM, Floats, floats
from ....geometry.section import INNER
from ....life.rings.makers import USUAL_RING_DIFFERENCE
from ....life.scatter import PROBABLE
from ....machine.changes import with_interference
from ....machine.description import Machine
from ....machine.duty import Duty
from ....machine.sample import Sample
from ....machine.solving import axial_play, play_for, preload_of, solve
from ..quantities import Quantity
from ..sets.notices import PRELOAD_STRESS, spring_notice
from ..sets.setting import Setting, analyse_setting
from .states import Condition


@dataclass(frozen=True, eq=False, kw_only=True)
class PreloadVerdict:
    """`probable` holds the least and the most preload in operation. `objection` is empty if the set passes.

    `passing` marks the sampled assemblies in which it does.
    """

    probable: tuple[float, float]
    objection: str
    reason: str
    help: str
    passing: NDArray[np.bool]


def judge_preload(states: list[Condition], target: tuple[float, float] | None, knows_smoothing: bool) -> PreloadVerdict:
    """No preloaded row may unload, nor the preload harm, nor a spring be blocked.

    `states` have the chosen fits, and start with that in operation. `target` is the interference on the shaft of a
    spindle's matched parts. The case `knows_smoothing` if it gives the shaft's.
    """
    judged = {state.name: _Judged(state) for state in states}
    objections = [text for each in judged.values() for text in each.objections]
    first, (machine, duty) = judged[states[0].name], (states[0].machine, states[0].duty)
    least, most = np.sort(first.preloads)
    reason = f"In operation it is probably {least:.0f} N to {most:.0f} N."
    if most - least < 0.5:
        reason = f"In operation it is {most:.0f} N, whatever the fits' scatter."
    if machine.is_rigid and machine.setting and machine.setting.has_play:
        plays = np.sort(axial_play(first.sample.probable, duty) + np.zeros(2)) / UM
        reason = (
            f"The set is made with play. In operation that is probably {plays[0]:.1f} µm to {plays[1]:.1f} µm, axially."
        )
    elif machine.is_rigid and (cold := judged.get("cold at rest")):
        reason += f" As mounted it is {_span(cold.preloads)}."
    if target is not None and machine.is_rigid:
        reason += _at_target(states[0], target, knows_smoothing)
    return PreloadVerdict(
        probable=(float(least), float(most)),
        objection="; ".join(list(dict.fromkeys(objections))[:2]),
        reason=reason + _how_to_make(machine, duty),
        passing=np.all([each.passing for each in judged.values()], axis=0),
        help="Change the preload as made, match the parts, or use a spring that is free to act." if objections else "",
    )


class _Judged:
    """A set in one state, solved for a row of assemblies from the loosest probable one to the tightest."""

    def __init__(self, state: Condition) -> None:
        machine, duty, self.sample = state.machine, state.duty, Sample.of(state.machine, state.duty)
        loosest, tightest = np.quantile(self.sample.tightness[0], PROBABLE)
        row = floats(np.linspace(loosest, tightest, 61))
        assemblies, self.preloads, failures = self.sample.like(row), floats(np.zeros(2)), {}
        if duty.speed and not (machine.setting and machine.setting.has_play):
            failures[f"a row unloads {state.name}"] = np.any(solve(assemblies, duty).whole.unloaded, axis=0)
        if machine.is_opposed or machine.is_sprung:
            alone = solve(assemblies, duty.under_thrust(0 * row)).whole
            self.preloads, stress = alone.preload[[0, -1]], alone.most_loaded.inner.peak_stress
            text = f"the preload alone makes {stress.max() / MPA:.0f} MPa {state.name}"
            failures[f"{text}, over {PRELOAD_STRESS / MPA:.0f} MPa"] = (stress > PRELOAD_STRESS) & machine.is_opposed
        failures["no ring is free to slide on the spring"] = spring_notice(state).where
        self.objections = [text for text, where in failures.items() if np.any(where)]
        fails = np.any(np.broadcast_arrays(*failures.values(), row > np.inf), axis=0)
        self.passing = np.interp(self.sample.tightness[0], row, fails) < 0.5


def _span(preloads: Floats) -> str:
    least, most = np.sort(preloads)
    return f"{most:.0f} N" if most - least < 0.5 else f"{least:.0f} N to {most:.0f} N"


def _at_target(state: Condition, target: tuple[float, float], knows_smoothing: bool) -> str:
    """A spindle's few microns of interference are less than the default smoothing, so the preload hangs on that too."""

    def span(interferences: Floats) -> str:
        return _span(preload_of(with_interference(state.machine, INNER, interferences), state.duty))

    text, smoothing = (
        f" In operation at the target interference it is {span(floats(target))}.",
        state.inner.mounting.smoothing,
    )
    if knows_smoothing:
        return text
    return (
        f"{text} These count the default {smoothing / UM:g} µm of smoothing. On a seat so fine that it loses none, the "
        f"target gives {span(floats(target) + smoothing)}: set fit.smoothing."
    )


def _how_to_make(machine: Machine, duty: Duty) -> str:
    """The axial clearance that gives a rigid set, at its mean fits, the preload that its case names."""
    wanted = machine.setting and (machine.setting.operating_preload or machine.setting.preload)
    if not (wanted and machine.is_rigid):
        return ""
    play = play_for(machine, duty, wanted)
    if axial_play(machine.set_to(play), duty) > 0:
        return f" At this speed the balls' centrifugal force alone makes over {wanted:.0f} N in any preloaded set."
    return f" For {wanted:.0f} N in operation, make the set with an axial clearance of {play / UM:.1f} µm."


@dataclass(frozen=True)
class SettingChoice:
    """The `setting` of the state that takes the most end play, which is named by `state`."""

    setting: Setting
    state: str
    is_heat_assumed: bool

    @property
    def cold(self) -> float:
        """The end play to set on the mounted pair at 20 °C, in whole microns. It is negative for a preload."""
        return UM * round(float(self.setting.cold(0.0)) / UM)

    @property
    def tightest(self) -> float | None:
        """The cold setting that costs a tenth of the life."""
        return None if self.setting.tightest is None else float(self.setting.cold(self.setting.tightest))

    @property
    def in_short(self) -> str:
        """What to set."""
        force = f", or {self.setting.cold_preload:.0f} N" if self.cold < 0 else ""
        return f"Adjust the mounted pair at 20 °C to {_in_words(self.cold)}{force}."

    @property
    def reason(self) -> str:
        """What to set, with its ground and how much tighter it may be."""
        text = f"{self.in_short} That leaves neither play nor preload {self.state}."
        if self.tightest is not None:
            text += f" At {_in_words(self.tightest)} it has lost a tenth of its life, without the friction's heat."
        if self.is_heat_assumed:
            text += f" The inner rings are taken as {USUAL_RING_DIFFERENCE:.0f} K warmer than the outer ones."
        return text


SETTING_CHOICE: list[Quantity[SettingChoice]] = [
    Quantity("cold_um", "", "small", lambda each: each.cold),
    Quantity("cold_preload_N", "", "force", lambda each: each.setting.cold_preload),
    Quantity("tightest_cold_um", "", "small", lambda each: each.tightest),
    Quantity("state", "", "", lambda each: each.state),
]


def _in_words(play: float) -> str:
    microns = round(play / UM)
    return f"{abs(microns)} µm of {'preload' if microns < 0 else 'end play'}" if microns else "no end play"


def choose_setting(states: list[Condition], model: str) -> SettingChoice | None:
    """The setting for the loaded state that takes the most play; None unless a rigid pair is to be adjusted."""
    machine = states[0].machine
    loaded = [state for state in states if state.is_operating and state.duty.is_loaded]
    own = machine.setting
    is_made = own and (own.preload, own.axial_clearance, own.operating_preload) != (None, None, None)
    if is_made or not (loaded and machine.is_pair and machine.is_rigid):
        return None

    def left(state: Condition) -> float:
        made = state.machine.set_to(0.0)
        return float(axial_play(made, state.duty.with_usual_heat()) - axial_play(made, state.duty.as_mounted()))

    worst = min(loaded, key=left)
    setting = analyse_setting(solve(worst.machine, worst.duty), model)
    return SettingChoice(setting, worst.name, bool(setting.by_usual_heat)) if setting else None


def setting_for_preload(state: Condition) -> str:
    """What to adjust a pair to, if its case asks for a preload in operation. The `state` has the chosen fits."""
    wanted = state.machine.setting and state.machine.setting.operating_preload
    if not (wanted and state.machine.is_pair):
        return ""
    cold = float(axial_play(state.machine, state.duty.as_mounted()))
    return f"Adjust the mounted pair at 20 °C to {_in_words(cold)}, for {wanted:.0f} N in operation."

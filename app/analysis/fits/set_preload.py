"""A set's preload, judged at the probable limits of its fits; or the end play to set, where each pair is adjusted."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ....common.si import MPA, UM, Floats, Values, floats
from ....geometry.mounting import ROOM_TEMPERATURE
from ....life.rings.makers import USUAL_RING_DIFFERENCE
from ....life.scatter import PROBABLE
from ....machine.hoop_methods import FINITE_ELEMENTS
from ...case.case import Case
from ...case.keys import TEMPERATURE_KEYS
from ..clearance import clearance_loss
from ..operating_state import operate
from ..quantities import Quantity
from ..sets.equilibrium import (
    arrangement_of,
    axial_play,
    distribute_rows,
    made_for,
    preload_at,
    preload_of,
    under_thrust,
    with_set_made,
)
from ..sets.preload import PRELOAD_STRESS, is_made_with_play, spring_notice
from ..sets.setting import Setting, analyse_setting
from .group_choice import assumes_ring_difference
from .states import State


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


def preload_stress(case: Case, loss: Values) -> Floats:
    """The greatest inner contact stress under the preload alone, with that much of the clearance lost."""
    return distribute_rows(under_thrust(case), FINITE_ELEMENTS, loss).most_loaded.inner.peak_stress


@dataclass(frozen=True, eq=False)
class SampledSet:
    """A set with its chosen fits in one state, and the clearance that each sampled assembly loses there."""

    case: Case
    loss: Floats

    @property
    def probable(self) -> Floats:
        """The probable least and most of that loss."""
        return floats(np.quantile(self.loss, PROBABLE))


def judge_preload(states: dict[str, SampledSet], target: tuple[float, float] | None = None) -> PreloadVerdict:
    """No preloaded row may unload, nor the preload harm, nor a spring be blocked.

    `states` starts with that in operation. `target` is the interference on the shaft of a spindle's matched parts.
    """
    objections = [text for name, state in states.items() for text in _objections(state, name)]
    first = next(iter(states.values()))
    least, most = np.sort(preload_at(first.case, FINITE_ELEMENTS, first.probable))
    reason = f"In operation it is probably {least:.0f} N to {most:.0f} N."
    if most - least < 0.5:
        reason = f"In operation it is {most:.0f} N, whatever the fits' scatter."
    if is_made_with_play(first.case):
        plays = np.sort(floats(distribute_rows(first.case, FINITE_ELEMENTS, first.probable).axial_play)) / UM
        reason = (
            f"The set is made with play. In operation that is probably {plays[0]:.1f} µm to {plays[1]:.1f} µm, axially."
        )
    elif arrangement_of(first.case).is_rigid and (cold := states.get("cold at rest")):
        reason += f" As mounted it is {_span(preload_at(cold.case, FINITE_ELEMENTS, cold.probable))}."
    return PreloadVerdict(
        probable=(float(least), float(most)),
        objection="; ".join(list(dict.fromkeys(objections))[:2]),
        reason=reason + _at_target(first.case, target) + _how_to_make(first.case),
        passing=np.all([_passing(state) for state in states.values()], axis=0),
        help="Change the preload as made, match the parts, or use a spring that is free to act." if objections else "",
    )


def _span(preloads: Floats) -> str:
    least, most = np.sort(preloads)
    return f"{most:.0f} N" if most - least < 0.5 else f"{least:.0f} N to {most:.0f} N"


def _at_target(case: Case, target: tuple[float, float] | None) -> str:
    """A spindle's few microns of interference are less than the default smoothing, so the preload hangs on that too."""
    if target is None or not arrangement_of(case).is_rigid:
        return ""

    def span(interferences: Floats) -> str:
        return _span(preload_of(case.assembled(interferences, None, None), FINITE_ELEMENTS))

    text = f" In operation at the target interference it is {span(floats(target))}."
    if case.keys.fit.given("smoothing", "finish"):
        return text
    smoothing = case.mounting.smoothing
    return (
        f"{text} These count the default {smoothing / UM:g} µm of smoothing. On a seat so fine that it loses none, the "
        f"target gives {span(floats(target) + smoothing)}: set fit.smoothing."
    )


def _must_stay_loaded(case: Case) -> bool:
    return bool(case.operation.speed) and not is_made_with_play(case)


def _objections(state: SampledSet, name: str) -> Iterator[str]:
    case = state.case
    if _must_stay_loaded(case) and np.any(distribute_rows(case, FINITE_ELEMENTS, state.probable).unloaded):
        yield f"a row unloads {name}"
    if arrangement_of(case).is_opposed and (stress := preload_stress(case, state.probable).max()) > PRELOAD_STRESS:
        yield f"the preload alone makes {stress / MPA:.0f} MPa {name}, over {PRELOAD_STRESS / MPA:.0f} MPa"
    if spring_notice(case, FINITE_ELEMENTS).where:
        yield "no ring is free to slide on the spring"


def _passing(state: SampledSet) -> NDArray[np.bool]:
    """The same conditions for each assembly, by the nearest of a row of losses between the probable limits."""
    case, (least, most) = state.case, state.probable
    losses = floats(np.linspace(least, most, 61))
    passes = np.full(len(losses), not spring_notice(case, FINITE_ELEMENTS).where)
    if _must_stay_loaded(case):
        passes &= ~np.any(distribute_rows(case, FINITE_ELEMENTS, losses).unloaded, axis=0)
    if arrangement_of(case).is_opposed:
        passes &= preload_stress(case, losses) <= PRELOAD_STRESS
    return np.asarray(np.interp(state.loss, losses, passes) > 0.5)


def _how_to_make(case: Case) -> str:
    """The axial clearance that gives a rigid set, at its mean fits, the preload that its case names."""
    wanted = case.keys.arrangement.operating_preload or case.keys.arrangement.preload
    if not (wanted and arrangement_of(case).is_rigid):
        return ""
    made = made_for(case, FINITE_ELEMENTS, wanted)
    if (
        floats(distribute_rows(under_thrust(made), FINITE_ELEMENTS, clearance_loss(made, FINITE_ELEMENTS)).axial_play)
        > 0
    ):
        return f" At this speed the balls' centrifugal force alone makes over {wanted:.0f} N in any preloaded set."
    play = floats(arrangement_of(made).axial_clearance)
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
        """The same, with its ground and how much tighter it may be."""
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


def with_usual_heat(case: Case) -> Case:
    """The case with its inner rings warmer than its outer ones by the makers' usual difference, if it gives none."""
    if not assumes_ring_difference(case):
        return case
    inner = float(case.mounting.ring_temperature)
    if all(case.keys.value(key) is None for key in TEMPERATURE_KEYS):
        inner = ROOM_TEMPERATURE + USUAL_RING_DIFFERENCE
    temperatures = {"ring_temperature": inner, "outer_ring_temperature": inner - USUAL_RING_DIFFERENCE}
    return case.with_values({f"operation.{name}": value for name, value in temperatures.items()})


def is_to_be_set(case: Case) -> bool:
    """Whether it is a rigid pair that holds its shaft, and is not made to a preload that the case gives."""
    is_made = any(case.keys.arrangement.given("preload", "axial_clearance", "operating_preload"))
    return bool(case.arrangement and case.arrangement.pair and case.arrangement.is_rigid and not is_made)


def choose_setting(states: list[State], model: str, is_heat_assumed: bool) -> SettingChoice | None:
    """That of the loaded state which takes the most end play. The states' cases have the chosen fits."""

    def taken(state: State) -> float:
        made = with_set_made(state.case, FINITE_ELEMENTS)
        return float(axial_play(made.mounting_steps()["clamp"], FINITE_ELEMENTS) - axial_play(made, FINITE_ELEMENTS))

    loaded = [state for state in states if state.case.operation.is_loaded]
    if not loaded:
        return None
    worst = max(loaded, key=taken) if len(loaded) > 1 else loaded[0]
    setting = analyse_setting(operate(worst.case, FINITE_ELEMENTS), model)
    return SettingChoice(setting, worst.name, is_heat_assumed) if setting else None


def setting_for_preload(made: Case) -> str:
    """What to adjust a pair to, if its case asks for a preload in operation. `made` has the chosen fits."""
    wanted = made.keys.arrangement.operating_preload
    if not (wanted and made.arrangement and made.arrangement.pair):
        return ""
    cold = float(axial_play(made.mounting_steps()["clamp"], FINITE_ELEMENTS))
    return f"Adjust the mounted pair at 20 °C to {_in_words(cold)}, for {wanted:.0f} N in operation."


def set_cold(case: Case, play: float) -> Case:
    """The case, with each assembly adjusted to that end play when it is mounted and cold."""
    return replace(case, keys=case.keys.overridden({"arrangement.cold_setting": play}))

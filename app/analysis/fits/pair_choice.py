"""What a pair that holds its shaft needs beyond one bearing's choices: the second one's seats, and the setting."""

from dataclasses import dataclass, replace

from ....common.si import UM
from ....geometry.mounting import ROOM_TEMPERATURE
from ....geometry.section import INNER, OUTER
from ....life.rings.makers import USUAL_RING_DIFFERENCE
from ...case.case import Case
from ...case.keys import TEMPERATURE_KEYS
from ...case.parts.rings import Fit
from ..hoop_methods import FINITE_ELEMENTS
from ..operating_state import operate
from ..quantities import Quantity
from ..sets.equilibrium import axial_play, with_set_made
from ..sets.setting import Setting, analyse_setting
from .group_choice import assumes_ring_difference
from .states import State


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


def second_states(states: list[State]) -> list[State]:
    """The same states as the second bearing of an unlike pair sees them; none if there is no such bearing."""
    return [replace(state, case=second) for state in states if (second := state.case.second)]


def with_second_on(case: Case, fits: dict[int, Fit]) -> Case:
    """The unlike pair with those `fits` of its second bearing's INNER and OUTER ring. The first one's stay."""
    own, arrangement = case.second_bearing, case.arrangement
    if own is None or arrangement is None:
        return case
    own = replace(own, fits=fits)
    arrangement = replace(arrangement, second_rings=own.beside({ring.section.side: ring.fit for ring in case.rings}))
    mounting = case.mounting.shared_with(arrangement.neighbours(INNER, case.section.width))
    outer = case.outer
    if outer:
        outer = replace(outer, mounting=outer.mounting.shared_with(arrangement.neighbours(OUTER, outer.section.width)))
    return replace(case, second_bearing=own, arrangement=arrangement, mounting=mounting, outer=outer)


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


def set_cold(case: Case, play: float) -> Case:
    """The case, with each assembly adjusted to that end play when it is mounted and cold."""
    return replace(case, keys=case.keys.overridden({"arrangement.cold_setting": play}))

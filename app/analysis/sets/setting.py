"""The setting of two opposed bearings: their end play or preload as made, cold on the shaft, and in operation."""

from dataclasses import dataclass

import numpy as np

from ....common.errors import InputError, where_it_holds
from ....common.si import UM, Floats, Values, floats
from ....life.models import MODELS
from ....machine.changes import unadjusted
from ....machine.lives import combine, rate
from ....machine.solving import axial_play, preload_of, solve
from ....machine.state import State
from ..clearance import Budget, budget_figures
from ..quantities import Quantity

# The plays in operation that are tried, in units of how far the load itself squeezes the pair along its axis.
_PLAYS = floats([*np.linspace(-4, -2, 5), *np.linspace(-1.8, 0, 19), 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4])


@dataclass(frozen=True, eq=False, kw_only=True)
class Setting:
    """A play is axial and in metres, and negative for a preload. `budget` is that of the case's own.

    `plays` are in operation, and have those `lives` in revolutions by `model`. The aim is no play in operation: a
    little preload lengthens the life, but more shortens it fast, and heat is never known well. `cold_preload` is the
    force that the aim makes while the pair is cold and at rest.

    Where the case gives no difference between its rings' temperatures, all but the budget allow for the usual one,
    which takes the play `by_usual_heat`.
    """

    budget: Budget
    model: str
    plays: Floats
    lives: Floats
    cold_preload: float
    by_usual_heat: float = 0.0

    def cold(self, play: Values) -> Floats:
        """What a dial gauge shows on the mounted pair at 20 °C, for that `play` in operation."""
        return floats(play + self.budget.mounted - self.budget.operating + self.by_usual_heat)

    @property
    def aim_as_made(self) -> float:
        """The play of the free rings and their spacers that meets the aim."""
        return self.budget.as_made - self.budget.operating + self.by_usual_heat

    @property
    def life_at_aim(self) -> float:
        """With no play in operation."""
        return float(np.interp(0.0, self.plays, self.lives))

    @property
    def best(self) -> int:
        """The place of the longest life. Of lives within a thousandth of it, it is the one nearest the aim."""
        near = np.flatnonzero(self.lives >= 0.999 * self.lives.max())
        return int(near[np.abs(self.plays[near]).argmin()])

    @property
    def tightest(self) -> float | None:
        """The play in operation at which preload has brought the life down to 90 % of that at the aim."""
        rising, limit = self.lives[: self.best + 1], 0.9 * self.life_at_aim
        return float(np.interp(limit, rising, self.plays[: self.best + 1])) if rising[0] < limit < np.inf else None


SETTING: list[Quantity[Setting]] = [
    Quantity("cold_um", "end play to set cold, for none in operation", "small", lambda each: each.cold(0.0)),
    Quantity(
        "cold_preload_N", "  a preload of", "force", lambda each: each.cold_preload, lambda each: each.cold_preload
    ),
    Quantity("as_made_um", "  and before the rings are fitted", "small", lambda each: each.aim_as_made),
    Quantity("life_Mrev", "  life then", "life", lambda each: each.life_at_aim),
    Quantity(
        "best_cold_um", "cold setting of the longest life", "small", lambda each: each.cold(each.plays[each.best])
    ),
    Quantity("best_life_Mrev", "  life then", "life", lambda each: each.lives[each.best]),
    Quantity(
        "tightest_cold_um",
        "tightest cold setting that keeps 90 % of the first life",
        "small",
        lambda each: None if each.tightest is None else each.cold(each.tightest),
    ),
    Quantity(
        "by_usual_heat_um",
        "play allowed for the inner rings' usual heat",
        "small",
        lambda each: each.by_usual_heat,
        lambda each: each.by_usual_heat,
    ),
    Quantity("model", "", "", lambda each: each.model),
]
SETTING_BUDGET = budget_figures("small")


def seeing_the_setting(model: str) -> str:
    """The life `model`, or the nearest one if it is the catalogues' method, which sees no setting."""
    return "iso-16281" if MODELS[model].as_unit else model


def analyse_setting(state: State, model: str) -> Setting | None:
    """At one operating point. It is None unless a loaded pair holds its shaft, with no spring."""
    machine, duty, warm = unadjusted(state.machine.axisymmetric()), state.duty, state.duty.with_usual_heat()
    if not (machine.is_pair and machine.is_rigid and duty.is_loaded):
        return None
    model, budget = seeing_the_setting(model), Budget.over(machine, duty, axial_play, noise=1e-5)
    by_usual_heat = 0.0 if warm is duty else budget.operating - float(axial_play(machine, warm))
    aim = budget.as_made - budget.operating + by_usual_heat

    def lives(plays: Floats) -> Floats:
        return combine(rate(solve(machine.set_to(aim + plays), warm).with_hoop_of(state), model)).life

    try:
        plays, found = where_it_holds(lives, _axial_squeeze(solve(machine.set_to(aim), warm)) * _PLAYS)
        cold_preload = float(preload_of(machine.set_to(aim), duty.as_mounted()))
    except InputError:  # With no play it cannot run.
        return None
    if found is None or not np.any(plays == 0):
        return None
    return Setting(
        budget=budget, model=model, plays=plays, lives=found, cold_preload=cold_preload, by_usual_heat=by_usual_heat
    )


def _axial_squeeze(state: State) -> float:
    """How far the loads press the more loaded row together along the axis, with its rings' give."""
    squeezes = (
        squeeze / np.maximum(np.sin(row.inner.peak_angle), 0.1) + (0 if row.mean_give is None else row.mean_give[0])
        for row, squeeze in zip(state.whole.rows, state.whole.squeezes, strict=True)
    )
    return max(*map(float, squeezes), 0.5 * UM)

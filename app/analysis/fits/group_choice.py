"""The clearance group that goes with the chosen fits."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ....common.si import UM, Floats
from ....geometry.bearing import Bearing
from ....geometry.tolerances.iso5753 import clearance_groups
from ....geometry.tolerances.seat_classes import BANDS
from ....life.preload import harmless_preload
from ....life.rating.iso import ratings
from ....life.rings.makers import USUAL_RING_DIFFERENCE
from ....life.scatter import PROBABLE, Draws
from ....machine.changes import at_clearance
from ....machine.installed import Installed
from ....machine.sample import DEFAULT_SEED, Sample
from ....machine.solving import as_made, solve
from .candidates import Candidate, Choice
from .states import Condition

_BY_TABLE = "NSK asks for more than the normal clearance under a heavy load"


@dataclass(frozen=True, eq=False)
class _Demand:
    """In one state, the clearance that each assembly loses, and the preload that it can bear."""

    state: str
    loss: Floats
    harmless: float


def choose_group(
    states: list[Condition], draws: Draws, needs_more: bool = False, ruled_out: Mapping[str, str] = {}
) -> Choice | None:
    """The smallest group from the normal one up that leaves play on average, and probably no harmful preload.

    The states have the chosen fits. `needs_more` tells that a maker's table rules out the normal group, and
    `ruled_out` holds an objection for each other group that it does.
    """
    bearing = states[0].bearing
    groups = clearance_groups(bearing.type, bearing.bore, states[0].inner.fit.cone is not None)
    if not (groups and isinstance(bearing, Bearing)):
        return None
    demands = [
        _Demand(state.name, _sampled_loss(state, draws) + by_usual_heat(state), _harmless(state)) for state in states
    ]
    candidates = [
        _judged(name, group.mean + draws.clearance * (group.most - group.least), demands)
        for name, group in groups.items()
    ]
    by_table = {**ruled_out, **dict.fromkeys(("C2", "CN") if needs_more else (), _BY_TABLE)}
    candidates = [replace(each, objection=each.objection or by_table.get(each.name, "")) for each in candidates]
    worst = max(demands, key=lambda demand: demand.loss.mean())
    reason = f"Fits, speed and heat take {worst.loss.mean() / UM:.1f} µm on average, {worst.state}."
    if by_heat := by_usual_heat(states[0]):
        reason += (
            f" The case gives no difference between the rings' temperatures, so the inner one is taken as "
            f"{USUAL_RING_DIFFERENCE:.0f} K warmer, which accounts for {by_heat / UM:.1f} µm."
        )
    chosen = next((each for each in candidates if not each.objection and each.name != "C2"), None)
    if chosen is None:
        least = max(max(np.quantile(each.loss, PROBABLE[1]) - each.harmless, each.loss.mean()) for each in demands)
        special = f"A special clearance of at least {least / UM:.0f} µm would pass."
        return Choice(chosen=candidates[-1], candidates=candidates, reason=reason, help=special)
    for index, each in enumerate(candidates):
        if not each.objection and each is not chosen:
            remark = "a special order, for no gain" if each.name == "C2" else "more play and noise than is needed"
            candidates[index] = replace(each, remark=remark)
    reason += " This is the smallest usual group that leaves play on average, and no harmful preload."
    if needs_more:
        reason += f" {_BY_TABLE}."
    elif ruled_out:
        reason += " It also leaves the makers' least clearance after mounting."
    return Choice(chosen=chosen, candidates=candidates, reason=reason)


def _judged(name: str, clearance: Floats, demands: list[_Demand]) -> Candidate:
    """One group, given each assembly's clearance as made. Its probable limits are those of the first state."""
    least, most = np.quantile(clearance - demands[0].loss, PROBABLE)
    return Candidate(
        name=name,
        probable=(float(least), float(most)),
        objection=next(filter(None, (_objection(clearance, demand) for demand in demands)), ""),
        passing=np.all([demand.loss - clearance <= demand.harmless for demand in demands], axis=0),
    )


def _objection(clearance: Floats, demand: _Demand) -> str:
    preload = demand.loss - clearance
    if preload.mean() > 0:  # Life may bear it, but its friction heats the rings further.
        return f"the mean assembly has {preload.mean() / UM:.1f} µm of preload {demand.state}"
    most = np.quantile(preload, PROBABLE[1])
    return f"up to {most / UM:.1f} µm of preload {demand.state}" if most > demand.harmless else ""


def _sampled_loss(state: Condition, draws: Draws) -> Floats:
    """The clearance that the first bearing of each assembly loses."""
    sample = Sample(state.machine, state.duty, [draws], DEFAULT_SEED)
    return sample.by_fits(lambda machine: Installed(machine, state.duty).clearance_loss)


def by_usual_heat(state: Condition) -> float:
    """The clearance that the makers' usual difference between the rings takes, if the case gives none."""
    warm = replace(state, duty=state.duty.with_usual_heat())
    return float(warm.thermal_loss - state.thermal_loss) if state.is_operating else 0.0


def _harmless(state: Condition) -> float:
    """The harmless preload. A light load counts as the heaviest light one, 0.05 C, since its life has much to spare."""
    bearing = state.support.whole
    if bearing.contact_angle:  # A spherical roller bearing must keep some play, or it cannot align itself.
        return 0.0
    radial = max(float(state.duty.radial_load), BANDS["SKF"][0] * ratings(bearing).dynamic)
    snug = at_clearance(as_made(state.machine, state.duty), -bearing.clearance)
    return harmless_preload(solve(snug, replace(state.duty, radial_load=radial)).whole.most_loaded)

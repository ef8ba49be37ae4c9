"""The clearance group that goes with the chosen fits."""

from dataclasses import replace

import numpy as np

from ....common.si import UM, Floats
from ....geometry.bearing import Bearing
from ....geometry.tolerances.iso5753 import clearance_groups
from ....life.loads.contacts import LoadDistribution
from ....life.preload import harmless_preload
from ....life.scatter import PROBABLE, Draws
from ...case.case import Case
from ...case.parts.rings import class_range
from ..clearance import thermal_loss
from ..hoop_methods import FINITE_ELEMENTS
from ..sets.equilibrium import equilibrium
from .scatter import sampled_clearance, tabulate
from .seat_choice import Candidate, Choice, closest
from .seat_window import State


def choose_group(states: list[State], seats: dict[str, str], draws: Draws) -> Choice | None:
    """The smallest group from the normal one up that leaves play on average, and probably no harmful preload."""
    bearing = states[0].case.bearing
    groups = clearance_groups(bearing.type, bearing.bore)
    if not (groups and isinstance(bearing, Bearing)):
        return None
    sampled = {name: sampled_clearance(draws, group) for name, group in groups.items()}
    needed = np.full(len(draws.clearance), -np.inf)  # For each assembly, the clearance as made that it needs.
    worst, mean_loss, objections = "", 0.0, dict.fromkeys(groups, "")
    limits: dict[str, tuple[float, float]] = {}
    by_state = {state: harmless_preload(_with_no_clearance(state.case)) for state in states if state.case.has_life}
    for state in states:
        loss = sampled_loss(state.case, seats, draws)
        harmless = by_state.get(state, min(by_state.values(), default=0.0))  # With no load, the strictest holds.
        if np.mean(loss - harmless) > needed.mean():
            worst = (
                f"{state.name}, fits, speed and heat take {loss.mean() / UM:.1f} µm on average. "
                f"A preload of over {harmless / UM:.1f} µm shortens the life"
            )
        needed, mean_loss = np.maximum(needed, loss - harmless), max(mean_loss, loss.mean())
        for name, clearance in sampled.items():
            least, most = np.quantile(clearance - loss, PROBABLE)
            mean = np.mean(clearance - loss)
            limits.setdefault(name, (float(least), float(most)))
            if -least > harmless and not objections[name]:
                objections[name] = f"{-least / UM:.1f} µm of preload {state.name}"
            elif mean < 0 and not objections[name]:  # Life may bear it, but its friction heats the rings further.
                objections[name] = f"the mean assembly has {-mean / UM:.1f} µm of preload {state.name}"
    candidates = [
        Candidate(name=name, probable=limits[name], objection=objections[name], passing=sampled[name] >= needed)
        for name in groups
    ]
    reason = f"At the worst, {worst}."
    allowed = [each for each in candidates if not each.objection and each.name != "C2"]
    if not allowed:
        least = max(np.quantile(needed, PROBABLE[1]), mean_loss)
        special = f"A special clearance of at least {least / UM:.0f} µm would pass."
        return Choice(chosen=closest(candidates), candidates=candidates, reason=reason, help=special)
    for index, each in enumerate(candidates):
        if not each.objection and each is not allowed[0]:
            remark = "a special order, for no gain" if each.name == "C2" else "more play and noise than is needed"
            candidates[index] = replace(each, remark=remark)
    reason += " This is the smallest usual group that stays clear of that, and leaves play on average."
    return Choice(chosen=allowed[0], candidates=candidates, reason=reason)


def _with_no_clearance(case: Case) -> LoadDistribution:
    """The bearing, or the most loaded one of a set."""
    return equilibrium(case, FINITE_ELEMENTS, case.whole_bearing.clearance).most_loaded


def sampled_loss(case: Case, seats: dict[str, str], draws: Draws) -> Floats:
    """The clearance that each assembly loses in one state."""
    loss = thermal_loss(case)
    for name, seat_class in seats.items():
        ring = case.ring(name)
        limits = class_range(ring.section, seat_class, ring.fit.tolerance_class)
        table = tabulate(ring, FINITE_ELEMENTS, limits.loosest, limits.tightest)
        loss = loss + table.at(table.loss, draws.interference(limits, ring.section.side))
    return loss

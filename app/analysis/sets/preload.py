"""A set's preload from the factory to operation, and the thrust that unloads a row."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

from ....common.errors import InputError
from ....common.numerics import find_root
from ....life.loads.arrangement import Arrangement
from ....machine.changes import unadjusted
from ....machine.installed import distinct
from ....machine.solving import preload_of, solve, unloaded
from ....machine.state import State
from ...case.case import Case
from ..clearance import Budget, budget_figures
from ..operating_state import OperatingState
from ..quantities import Quantity


@dataclass(frozen=True, eq=False, kw_only=True)
class Preload:
    """`lift_off` is the positive thrust at which the opposing rows unload, and `reverse_lift_off` the negative one.

    Either is None where no such thrust exists. `mesh_error` is the preload's relative change when a mounted set's
    elements are halved.
    """

    case: Case
    budget: Budget
    lift_off: float | None
    reverse_lift_off: float | None
    mesh_error: float | None


def _arrangement(case: Case) -> Arrangement:
    return case.arrangement or Arrangement(kind="single", count=1)


def _as_made_clearance(preload: Preload) -> float | None:
    play = _arrangement(preload.case).axial_clearance
    return None if play is None else float(play)


PRELOAD: list[Quantity[Preload]] = [
    Quantity("kind", "kind", "", lambda each: _arrangement(each.case).kind),
    Quantity("count", "bearings", "", lambda each: _arrangement(each.case).count),
    Quantity("preload_N", "preload in operation", "force", lambda each: each.budget.operating),
    Quantity("mesh_error", "  its mesh error", "percent", lambda each: each.mesh_error),
    Quantity("axial_clearance_um", "axial clearance as made", "small", _as_made_clearance),
    Quantity("lift_off_load_N", "thrust at which a row unloads", "force", lambda each: each.lift_off),
    Quantity("reverse_lift_off_load_N", "  and in reverse", "force", lambda each: each.reverse_lift_off),
]
PRELOAD_BUDGET = budget_figures("force")


def analyse_preload(running: OperatingState) -> Preload:
    """At one operating point. What varies round elastic rings is the last cause."""
    state, operating = running.state, float(running.preload)
    machine, duty = state.machine.axisymmetric(), state.duty
    budget = Budget.over(machine, duty, preload_of, noise=5e-4 if machine.would_yield else 1e-7)
    if state.machine.elastic:
        budget = replace(budget, elastic_rings=operating - budget.operating)
    forward = reverse = _unloading_thrust(state, 1)
    if not _is_symmetric(state):
        reverse = _unloading_thrust(state, -1)
    error = None
    if machine.would_yield:
        coarse, fine = (float(preload_of(replace(unadjusted(machine), mesh_level=level), duty)) for level in (0, 1))
        error = abs(coarse - fine) / max(fine, coarse, 1.0)
    return Preload(case=running.case, budget=budget, lift_off=forward, reverse_lift_off=reverse, mesh_error=error)


def _is_symmetric(state: State) -> bool:
    """Whether the set looks the same from both its ends."""
    bearings = [each.installed for each in state.bearings]
    is_drawn = any(ring.mounting.seat.outline for ring in bearings[0].rings)
    is_balanced = state.machine.is_rigid and sum(state.whole.layout.directions) == 0
    return is_balanced and not is_drawn and len(distinct(bearings)) == 1


def _unloading_thrust(state: State, way: int) -> float | None:
    """The thrust that `way` under which the rows of the other direction unload. By Hertz alone it is 2.83 preloads."""
    machine, layout = unadjusted(state.machine), state.whole.layout
    if not machine.is_opposed or (machine.is_sprung and way > 0):
        return None
    preload = float(unloaded(state).whole.preload)
    if machine.is_sprung and not layout.spring_rate:
        return preload

    @cache
    def squeeze(thrust: float) -> float:
        whole = (solve(machine, state.duty.under_thrust(way * thrust)) if thrust else unloaded(state)).whole
        return max(float(each) for each, own in zip(whole.squeezes, layout.directions, strict=True) if own != way)

    if squeeze(0.0) <= 0:
        return 0.0
    with suppress(InputError):  # The other rows may give out first.
        brackets = pairwise(preload * times for times in (0, 2.5, 4, 10, 40, 1e9))
        low, high = next((low, high) for low, high in brackets if squeeze(high) <= 0)
        # The solution for elastic rings is itself no finer than this.
        return find_root(squeeze, low, high, relative=2e-3 if machine.elastic else 1e-5)
    return None

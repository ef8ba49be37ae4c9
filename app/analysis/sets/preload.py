"""A set's preload from the factory to operation, the thrust that unloads a row, and the warnings about both."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ....common.errors import InputError
from ....common.notices import Notice
from ....common.si import MPA, UM, Floats, Values, floats
from ....life.loads.bearing_set import SetDistribution
from ....life.rating.iso import ratings
from ....life.set_preload import unloading_thrust
from ....machine.hoop_methods import HoopMethod, ring_response
from ....machine.rings import SeatedRing
from ...case.case import Case
from ..clearance import Budget, budget_figures, clearance_loss
from ..quantities import Quantity
from .equilibrium import arrangement_of, by_shoulders, distribute_rows, preload_of, preload_on_mesh, under_thrust
from .stacks import GIVE_LEVEL

# A preload should not fatigue a bearing by itself. This is the contact stress of ISO 281's fatigue load limit.
PRELOAD_STRESS = 1500 * MPA
SLIGHT_PLAY = 1e-4  # Of the pitch diameter. Less end play than this is not worth a warning.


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


def _as_made_clearance(preload: Preload) -> float | None:
    play = arrangement_of(preload.case).axial_clearance
    return None if play is None else float(play)


PRELOAD: list[Quantity[Preload]] = [
    Quantity("kind", "kind", "", lambda each: arrangement_of(each.case).kind),
    Quantity("count", "bearings", "", lambda each: arrangement_of(each.case).count),
    Quantity("preload_N", "preload in operation", "force", lambda each: each.budget.operating),
    Quantity("mesh_error", "  its mesh error", "percent", lambda each: each.mesh_error),
    Quantity("axial_clearance_um", "axial clearance as made", "small", _as_made_clearance),
    Quantity("lift_off_load_N", "thrust at which a row unloads", "force", lambda each: each.lift_off),
    Quantity("reverse_lift_off_load_N", "  and in reverse", "force", lambda each: each.reverse_lift_off),
]
PRELOAD_BUDGET = budget_figures("force")


def analyse_preload(case: Case, method: HoopMethod, operating: float) -> Preload:
    """At one operating point, where the preload is `operating`. What varies round elastic rings is the last cause."""
    budget = Budget.of(case.axisymmetric(), method, preload_of, noise=5e-4 if case.is_mounted_set else 1e-7)
    if case.elastic:
        budget = replace(budget, elastic_rings=operating - budget.operating)
    forward = reverse = _unloading_thrust(case, method, budget.operating, 1)
    if not _is_symmetric(case):
        reverse = _unloading_thrust(case, method, budget.operating, -1)
    error = _mesh_error(case.axisymmetric()) if case.is_mounted_set else None
    return Preload(case=case, budget=budget, lift_off=forward, reverse_lift_off=reverse, mesh_error=error)


def _is_symmetric(case: Case) -> bool:
    """Whether the set looks the same from both its ends."""
    arrangement, is_drawn = arrangement_of(case), any(ring.mounting.seat.outline for ring in case.rings)
    return arrangement.is_rigid and sum(arrangement.directions) == 0 and not (is_drawn or arrangement.second)


def _mesh_error(case: Case) -> float:
    coarse, fine = (preload_on_mesh(case, level) for level in (GIVE_LEVEL, GIVE_LEVEL + 1))
    return abs(coarse - fine) / max(fine, coarse, 1.0)


def _unloading_thrust(case: Case, method: HoopMethod, preload: float, way: int) -> float | None:
    """The thrust that way under which the rows of the other direction are unloaded."""
    arrangement, loss = arrangement_of(case), clearance_loss(case, method)
    if not arrangement.is_opposed or (arrangement.spring and way > 0):
        return None
    if arrangement.spring and not arrangement.spring_rate:
        return preload

    @cache
    def squeeze(thrust: float) -> float:
        whole = distribute_rows(under_thrust(case, way * thrust), method, loss)
        return max(
            float(each)
            for each, direction in zip(whole.squeezes, arrangement.directions, strict=True)
            if direction != way
        )

    with suppress(InputError):  # The other rows may give out first.
        # The solution for elastic rings is itself no finer than this.
        return unloading_thrust(squeeze, preload, 2e-3 if case.elastic else 1e-5)
    return None


def _clamp_force(case: Case, ring: SeatedRing) -> Floats:
    """As the case gives it: a clamp holds its ring even if the hoop method leaves out its stress."""
    given = case.keys.value(f"{ring.mounting.table}.clamp_force")
    return floats(0.0 if given is None else given)


def spring_notice(case: Case, method: HoopMethod) -> Notice:
    """The warning that a spring between opposed rows has no ring to slide: each is gripped by its seat, or clamped."""
    arrangement, blocked = arrangement_of(case), np.asarray(False)
    if arrangement.spring and arrangement.is_opposed and case.outer:
        held = [(ring_response(ring, method).pressure > 0) | (_clamp_force(case, ring) > 0) for ring in case.rings]
        blocked = held[0] & held[1]
    text = (
        "both rings are gripped or clamped, so the spring cannot move them: unless they sit in a sliding sleeve, "
        "the preload will not stay as shown."
    )
    return Notice("spring-blocked", blocked, text)


def _clamp_notices(case: Case, whole: SetDistribution) -> Iterator[Notice]:
    """The elements push apart the inner rings of a back-to-back set, and the outer rings of a face-to-face one."""
    arrangement = arrangement_of(case)
    ring = case.inner if arrangement.kind == "back-to-back" else case.outer
    if ring and arrangement.is_rigid:
        clamp, apart = _clamp_force(case, ring), np.maximum(whole.thrust(1), whole.thrust(-1))
        text = (
            f"{ring.mounting.table}.clamp_force is {{:.0f}} N, but the elements push the rings apart with {{:.0f}} N: "
            "their faces can open, and the preload is then not as shown."
        )
        yield Notice("weak-clamp", (clamp > 0) & (clamp < apart), text, (clamp, apart))


def _closed_form_notices(case: Case, method: HoopMethod) -> Iterator[Notice]:
    """Lamé's pressure is too low on a seat that runs on past its ring, and so is the raceway's growth."""
    if method.name in ("fe", "given"):
        return
    by_lame = [ring for ring in case.rings if ring.fit.interference is not None and not method.is_for_seat(ring)]
    pressure = sum(ring_response(ring, method).pressure for ring in by_lame)
    text = f"the {method.name} method can put a rigid preload too low by a fifth or more, and life too long. Use fe."
    yield Notice("uneven-pressure", np.greater(pressure, 0), text)


def _shoulder_notices(case: Case) -> Iterator[Notice]:
    """Most pairs that hold a shaft stand on its shoulders and on the housing's. Say where that would matter."""
    pair = arrangement_of(case).pair
    if pair and case.keys.arrangement.on_shoulders is None:
        opened = floats(sum(second - first for first, second in by_shoulders(case)))
        matters = np.abs(opened) > SLIGHT_PLAY * pair[0].pitch_diameter
        text = (
            "the rings are taken to stand on spacers of their own steel. On shoulders of the shaft and the housing, "
            "heat changes the end play by {:+.0f} µm. State arrangement.on_shoulders = true or false."
        )
        yield Notice("shoulders", matters, text, (opened / UM,))


def rigid_notices(case: Case, method: HoopMethod, whole: SetDistribution, alone: SetDistribution) -> Iterator[Notice]:
    """A rigid preload that is doubtful, gone or harmful, or that heat has doubled. `alone` has no other load."""
    arrangement = arrangement_of(case)
    text = "ring.elastic is false, so the rings do not yield to the elements: the preload can be up to 60 % too high."
    yield Notice("rigid-rings", case.is_mounted_set and not case.yields, text)
    yield from _closed_form_notices(case, method)
    yield from _shoulder_notices(case)
    preload, stress = alone.preload, alone.most_loaded.inner.peak_stress
    meant = bool(arrangement.preload or case.keys.arrangement.operating_preload) | np.less(_given_play(case), 0)
    # A radial load can close both rows at its own side, and so hide the loss.
    if case.keys.cold_setting is not None:  # A pair may be set tight only so as to run with no play.
        meant = meant & (floats(alone.axial_play) > SLIGHT_PLAY * case.whole_bearing.pitch_diameter)
    lost = meant & np.any(alone.unloaded, axis=0) & ~np.any(whole.unloaded, axis=0)
    text = "the set has lost its preload in operation, but for any centrifugal force: its elements can skid."
    yield Notice("preload-lost", lost, text)
    text = f"the preload of {{:.0f}} N alone makes {{:.0f}} MPa of contact stress, over {PRELOAD_STRESS / MPA:.0f} MPa."
    yield Notice("heavy-preload", stress > PRELOAD_STRESS, text, (preload, stress / MPA))
    if np.any(case.mounting.raceway_temperature != case.operation.outer_ring_temperature):
        cold = preload_of(case.mounting_steps()["speed"].axisymmetric(), method)
        text = (
            "heat raises the preload from {:.0f} N to {:.0f} N. More preload makes more heat, so it may run away: "
            + (
                "set the pair looser."
                if arrangement.pair
                else "use a spring, less preload, or a longer back-to-back spacer."
            )
        )
        runs_away = (preload > 2 * cold) & (preload > 0.01 * ratings(case.whole_bearing).static)
        yield Notice("preload-runaway", runs_away, text, (cold, preload))


def _given_play(case: Case) -> Values:
    given = case.keys.arrangement.given("axial_clearance", "cold_setting")
    return next(iter(given.values()), 0.0)


def is_made_with_play(case: Case) -> bool:
    """Whether the case gives its set an axial clearance. A thrust then unloads the opposing row, and is meant to."""
    return bool(np.all(np.greater(_given_play(case), 0)))


def set_notices(case: Case, method: HoopMethod, whole: SetDistribution) -> Iterator[Notice]:
    """Rows that are unloaded, and a spring or a clamp that cannot act."""
    for number, unloaded in enumerate(whole.unloaded, 1):
        text = f"row {number} is unloaded, but for any centrifugal force: its elements can skid. Raise the preload."
        yield Notice("unloaded-row", unloaded & (not is_made_with_play(case)), text)
    yield spring_notice(case, method)
    yield from _clamp_notices(case, whole)

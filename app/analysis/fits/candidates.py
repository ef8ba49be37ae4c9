"""A choice beside its neighbours, with the share of assemblies that the makers' two formulas would pass."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....common.errors import InputError
from ....common.si import MPA, UM
from ....geometry.section import INNER
from ....geometry.tolerances.fits import FitRange, SeatLimits
from ....geometry.tolerances.iso492 import COARSE_CLASSES
from ....life.rings.departure import closing_by_heat, is_bound_by_heat
from ....life.rings.limits import FIT_HOOP_LIMIT, SPLIT_HOOP_STRESS, bore_hoop_stress
from ....life.rings.makers import creep_interference
from ....life.scatter import Draws
from ....machine.hoop_methods import FINITE_ELEMENTS, on_seat, ring_response
from ....machine.rings import SeatedRing
from ..ring_notices import ring_notices
from .seat_choice import SeatChoice
from .states import Condition

# The first list of each pair is for the Normal class and class 6.
_SHAFTS = (
    ("f6", "g6", "h6", "j5", "js5", "j6", "k5", "k6", "m5", "m6", "n5", "n6", "p5", "p6", "r5", "r6", "s6"),
    ("f5", "g5", "h5", "h4", "js4", "j5", "k4", "k5", "m4", "m5", "n4", "n5", "p4", "p5", "r4", "r5", "s5"),
)
_HOUSINGS = (
    ("F7", "G7", "H7", "J7", "K7", "M7", "N7", "N6", "P7", "P6"),
    ("F6", "G6", "H6", "J6", "K6", "M6", "N6", "N5", "P6", "P5"),
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Candidate:
    """One class or group, with its `probable` limits. `objection` is empty if it will do.

    `passing` marks the sampled assemblies that are clear of creep and of the hoop limit, or of a harmful preload.
    `remark` says why a candidate that will do is not the one chosen.
    """

    name: str
    probable: tuple[float, float]
    objection: str
    passing: NDArray[np.bool]
    remark: str = ""

    @property
    def share(self) -> float:
        """Of the sampled assemblies, those that pass."""
        return float(self.passing.mean())


@dataclass(frozen=True, eq=False, kw_only=True)
class Choice:
    """The `chosen` one of `candidates`, which is the closest if none will do. `help` then says what would.

    `caveat` is a warning about the choice, and `note` says what the candidates' shares count. A table shows
    `reach` candidates either side of the chosen one.
    """

    chosen: Candidate
    candidates: list[Candidate]
    reason: str
    help: str = ""
    caveat: str = ""
    note: str = ""
    reach: int = 2

    @property
    def neighbours(self) -> list[Candidate]:
        """The chosen one, with the candidates either side of it."""
        place = [each.name for each in self.candidates].index(self.chosen.name)
        return self.candidates[max(place - self.reach, 0) : place + self.reach + 1]


def with_candidates(
    seat: SeatChoice, states: list[Condition], name: str, classes: Sequence[str] | None, draws: Draws
) -> Choice:
    """The seat of the "inner" or the "outer" ring, among `classes` or else the usual ones."""
    ring = states[0].ring(name)
    is_clamped = seat.table[0].is_for_spindle  # A spindle's ring is held by its nut, and not by its fit.
    least = -np.inf if is_clamped else max(against_creep(state, name) for state in states)
    most = at_hoop_limit(states) if name == "inner" else np.inf
    broken = "" if seat.is_makers else breaks(seat.limits.fit(ring.fit.tolerance_class), states, name)
    candidates = []
    for limits in _listed(seat, ring, classes):
        fit = limits.fit(ring.fit.tolerance_class)
        sampled = draws.interference(fit, ring.section.side)
        objection, remark = (seat.objection or broken, "") if limits == seat.limits else _why_not(limits, seat, ring)
        passing = (sampled > least) & (sampled <= most)
        candidates.append(
            Candidate(name=limits.name, probable=fit.probable, objection=objection, passing=passing, remark=remark)
        )
    chosen = next(each for each in candidates if each.name == seat.limits.name)
    return Choice(
        chosen=chosen,
        candidates=candidates,
        reason=seat.reason,
        help="A stiffer or stronger seat, or less load, speed or heat, would help." if broken else "",
        caveat=seat.caveat or _hoop_caveat(seat, chosen, most, states),
        note=(limits_note(least, most) + _no_pressure(seat, ring)).strip(),
    )


def _listed(seat: SeatChoice, ring: SeatedRing, classes: Sequence[str] | None) -> list[SeatLimits]:
    """From the loosest to the tightest. The makers' seats and the chosen one join the usual classes."""
    coarse, fine = _SHAFTS if ring.section.side == INNER else _HOUSINGS
    found = [seat.limits] if classes else [seat.limits, *(each.limits for each in seat.table)]
    for name in classes or (coarse if ring.fit.tolerance_class in COARSE_CLASSES else fine):
        with suppress(InputError):  # Not every class is defined for every size.
            found.append(SeatLimits.of_class(name, seat.limits.diameter, seat.limits.is_shaft))
    return sorted({each.name: each for each in reversed(found)}.values(), key=lambda each: each.tightness)


def _why_not(limits: SeatLimits, seat: SeatChoice, ring: SeatedRing) -> tuple[str, str]:
    """The objection to a seat that is not chosen, or else a remark."""
    makers = " and ".join(dict.fromkeys(each.maker for each in seat.table if each.limits == limits))
    if makers and seat.is_makers:
        return "", f"also given by {makers}"
    if makers:
        return f"given by {makers}, but for an ordinary case", ""
    if limits.tightness < seat.limits.tightness:
        return ("less grip than is needed", "") if ring.needs_grip else ("", "more play than is needed")
    if limits.tightness == seat.limits.tightness:
        return "", "the same mean fit, with another tolerance"
    return "", "more stress and less clearance than is needed" if ring.needs_grip else "harder to mount and to slide"


def against_creep(state: Condition, name: str) -> float:
    """The interference of the makers' formula, carried to this seat and state by the pressure that it makes."""
    ring = state.ring(name)
    if not ring.needs_grip:
        return -np.inf
    from ....fem.table_grip import interference_to_keep

    rating = state.support.rating.static if state.machine.has_inside else None
    needed = creep_interference(2 * ring.section.seat_radius, ring.section.width, state.ring_load, rating)
    return interference_to_keep(on_seat(ring.without("clamp")), float(ring.speed), needed + ring.mounting.smoothing)


def at_hoop_limit(states: list[Condition]) -> float:
    """The interference at which the bore reaches NTN's limit: at rest, unclamped, and with what heat adds."""
    rings = [state.inner for state in states]
    cold = rings[0].cold_at_rest().without("clamp")
    pressure = FIT_HOOP_LIMIT / float(bore_hoop_stress(cold.section, 1.0))
    closing = max(0.0, *(closing_by_heat(ring.section, ring.mounting) for ring in rings))
    return on_seat(cold).required_interference(pressure, 0.0) - closing


def breaks(fit: FitRange, states: list[Condition], name: str) -> str:
    """The objection to a fit whose tightest probable assembly yields, or may split its ring."""
    for state in states:
        ring = state.ring(name)
        tightest = ring.with_interference(fit.probable[1])
        codes = {each.code for each in ring_notices(tightest, ring_response(tightest, FINITE_ELEMENTS)) if each.where}
        if "yield" in codes:
            return f"too tight: the {ring.name} or the {ring.mounting.seat_name} yields {state.name}"
        if "ring-split" in codes:
            return f"too tight: the hoop stress is over {SPLIT_HOOP_STRESS / MPA:.0f} MPa {state.name}"
    return ""


def _hoop_caveat(seat: SeatChoice, chosen: Candidate, most: float, states: list[Condition]) -> str:
    """The makers answer for their classes in ordinary cases. Elsewhere the mean assembly should keep the limit."""
    is_heated = any(is_bound_by_heat(state.inner.section, state.inner.mounting) for state in states)
    if (seat.is_makers and not is_heated) or sum(chosen.probable) / 2 <= most:
        return ""
    return over_hoop_limit(f"on {chosen.name}")


def over_hoop_limit(how: str) -> str:
    """The warning about a seat that the makers do not answer for."""
    return (
        f"{how}, most rings have over NTN's limit of {FIT_HOOP_LIMIT / MPA:.0f} MPa of hoop stress "
        "at the bore: ask the bearing's maker."
    )


def _no_pressure(seat: SeatChoice, ring: SeatedRing) -> str:
    """The makers' lightest fits are under the usual smoothing."""
    mean, smoothing = seat.limits.fit(ring.fit.tolerance_class).mean, ring.mounting.smoothing
    if not (ring.needs_grip and seat.is_makers and mean <= smoothing):
        return ""
    return (
        f" The makers' mean fit of {mean / UM:.1f} µm leaves no pressure after {smoothing / UM:.1f} µm of smoothing, "
        "which life and hoop warn of. Only a nut or a cover then keeps the ring from turning."
    )


def limits_note(least: float, most: float, what: str = "class") -> str:
    """The `least` interference against creep and the `most` for the hoop limit, in a sentence."""
    parts = []
    if np.isfinite(least):
        parts.append(f"the makers' formula against creep asks for {least / UM:.1f} µm")
    if np.isfinite(most):
        parts.append(f"the bore reaches NTN's {FIT_HOOP_LIMIT / MPA:.0f} MPa of hoop stress at {most / UM:.1f} µm")
    if not parts:
        return ""
    return f"For information, {', and '.join(parts)}. That does not decide the {what}."

"""The least and the most interference that one seat may have, in every state of a case."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ....common.si import MPA, Floats, floats
from ....geometry.bearing import Bearing
from ....geometry.mounting import HousingMounting, Mounting, Seating
from ....geometry.section import INNER, OUTER
from ....life.rating.iso import ratings
from ....life.rings.hoop import ring_theory
from ....life.rings.lame import LameFit
from ....life.rings.limits import FIT_HOOP_LIMIT, SPLIT_HOOP_STRESS, seat_stress
from ....life.rings.makers import creep_interference
from ...case.case import Case
from ...case.parts.rings import SeatedRing
from ..hoop_methods import FINITE_ELEMENTS, on_seat
from ..sets.equilibrium import distribute_rows
from ..sets.preload import PRELOAD_STRESS
from .set_preload import most_interference


@dataclass(frozen=True, eq=False)
class State:
    """One condition that the fits must meet, under a name such as "in operation"."""

    name: str
    case: Case


@dataclass(frozen=True)
class Bound:
    """A limit on the interference, and why it is there."""

    interference: float
    reason: str


def creep_pressure(ring: SeatedRing, radial_load: float, static_rating: float | None) -> float:
    """The makers' rule against creep, as a pressure, so that it holds for any seat and at speed.

    It is the pressure that their interference makes on a solid shaft, or in a thick housing, of the ring's steel.
    """
    section, steel = ring.section, ring.mounting.material
    needed = creep_interference(2 * section.seat_radius, section.width, radial_load, static_rating)
    as_in_rule: Seating = Mounting(material=steel, shaft_material=steel, smoothing=0.0)
    if section.side == OUTER:
        as_in_rule = HousingMounting(material=steel, housing_material=steel, smoothing=0.0)
    return float(on_seat(replace(ring, mounting=as_in_rule)).pressure(needed, 0.0))


def load_on_a_ring(case: Case) -> float:
    """The radial load for the rule against creep: all of it, or more if a moment puts more on a row of a set."""
    radial, arrangement = float(case.operation.radial_load), case.arrangement
    if arrangement is None or not case.operation.moment:
        return radial
    if arrangement.is_opposed:  # The preload is not known until the fits are, and it hardly moves the rows' shares.
        arrangement = replace(arrangement, preload=None, axial_clearance=0.0, spring=False)
    rows = distribute_rows(replace(case, arrangement=arrangement), FINITE_ELEMENTS, 0.0).rows
    return max(radial, *(abs(float(row.radial_load)) for row in rows))


def least_bound(states: list[State], name: str) -> Bound | None:
    """The interference that keeps the ring from creeping in every state; None if it may be loose."""
    bounds = []
    for state in states:
        case, ring = state.case, state.case.ring(name)
        asked = case.keys.value(f"{ring.mounting.table}.min_pressure")
        if asked is not None:
            pressure, why = asked, "min_pressure"
        elif ring.needs_grip:
            rating = ratings(case.bearing).static if isinstance(case.bearing, Bearing) else None
            pressure, why = creep_pressure(ring, load_on_a_ring(case), rating), "against creep"
        else:
            continue
        reason = f"{pressure / MPA:.2g} MPa {why}, {state.name}" if pressure else f"to grip {state.name}"
        bounds.append(Bound(on_seat(ring).required_interference(pressure, float(ring.speed)), reason))
    return max(bounds, key=lambda bound: bound.interference, default=None)


def most_bound(states: list[State], name: str) -> Bound:
    """The interference at which the first of the ring's and the seat's limits is reached, in any state."""
    pressed_on = states[0].case.ring(name).cold_at_rest().without("clamp")
    bounds = [*_ring_bounds(pressed_on, "cold at rest"), _as_warned(pressed_on)]
    for state in states:
        ring = state.case.ring(name)
        bounds += _ring_bounds(ring, state.name)
        if ring.section.side == INNER and (by_preload := most_interference(state.case)) is not None:
            reason = f"{PRELOAD_STRESS / MPA:.0f} MPa of contact stress by preload alone, {state.name}"
            bounds.append(Bound(by_preload, reason))
        if _must_slide(state.case, ring):
            touching = on_seat(ring).required_interference(0.0, float(ring.speed))
            bounds.append(Bound(touching, f"a grip that blocks the spring, {state.name}"))
    return min(bounds, key=lambda bound: bound.interference)


def _ring_bounds(ring: SeatedRing, state: str) -> Iterator[Bound]:
    """Where the ring reaches its limits of hoop stress, and where its seat yields."""
    section, mounting, seat, speed = ring.section, ring.mounting, on_seat(ring), float(ring.speed)
    # Near the limits the seat is closed, so the stress is a straight line through two tight fits.
    tight = seat.required_interference(0.0, speed) + floats([1e-3, 2e-3]) * section.seat_radius
    hoop = seat.response(tight, speed).hoop
    by_fit = _where(section.side * FIT_HOOP_LIMIT, hoop.press, tight)
    yield Bound(by_fit, f"{FIT_HOOP_LIMIT / MPA:.0f} MPa of hoop stress, {state}")
    if section.side == INNER:
        with_spin = _where(SPLIT_HOOP_STRESS, hoop.total, tight)
        yield Bound(with_spin, f"{SPLIT_HOOP_STRESS / MPA:.0f} MPa with its spin, {state}")
    if strength := mounting.seat_material.yield_strength:
        at_yield = seat.required_interference(strength / float(seat_stress(section, mounting.seat, 1.0)), speed)
        yield Bound(at_yield, f"the {mounting.seat_name}'s yield strength, {state}")


def _as_warned(cold: SeatedRing) -> Bound:
    """The warnings judge a cold ring by Lamé, and must not object to the class that is chosen."""
    pressure = FIT_HOOP_LIMIT / abs(float(ring_theory(cold.section)[0]))
    interference = LameFit(cold.section, cold.mounting).required_interference(pressure, 0.0)
    return Bound(interference, f"{FIT_HOOP_LIMIT / MPA:.0f} MPa of hoop stress, cold at rest")


def _must_slide(case: Case, ring: SeatedRing) -> bool:
    """A spring between opposed rows moves the rings that need no grip."""
    return bool(case.arrangement and case.arrangement.spring and case.arrangement.is_opposed and not ring.needs_grip)


def _where(stress: float, stresses: Floats, interferences: Floats) -> float:
    """The interference that gives `stress`, on the line through two points."""
    return float(np.polyval(np.polyfit(stresses, interferences, 1), stress))
